//! The keys of a problem file that hold lists or tables of their own: changeovers, alternatives and
//! needs.

use std::collections::BTreeMap;

use rondo_model::{Alternative, Need, ProblemError, Quoted, Time, limits, say};

use super::value::{Object, Value, read_each};
use crate::ReadError;

type Changeovers = BTreeMap<String, BTreeMap<String, Time>>;

pub(super) fn changeovers<'a>(machine: &Object<'a>, id: &str) -> Result<Changeovers, ReadError> {
    let Some(value) = machine.optional("changeovers", Ok)? else {
        return Ok(Changeovers::new());
    };
    let by_family = |value: Value<'a>, place| -> Result<Object<'a>, ReadError> {
        let object = value.object_up_to(limits::FAMILIES + 1, place)?;
        if object.member_count() > limits::FAMILIES {
            return Err(ProblemError::TooManyFamilies { machine: id.to_owned() }.into());
        }
        Ok(object)
    };
    let table = by_family(value, format!("{}, changeovers", machine.place))?;
    table.by_name(|before, row| {
        let row = by_family(row, format!("{}, {}", table.place, Quoted(before)))?;
        row.by_name(|after, time| {
            time.number().map_err(|cause| row.error_at(Quoted(after), time, cause))
        })
    })
}

pub(super) fn alternatives(operation: &Object) -> Result<Vec<Alternative>, ReadError> {
    inner_list(operation, "alternatives", say!("alternative"), |object| {
        object.allow_only(&["machine", "duration", "setup"])?;
        let mut alternative = Alternative::new(object.required("machine", Value::string)?);
        alternative.duration = object.optional("duration", Value::number)?;
        alternative.setup = object.optional("setup", Value::number)?;
        Ok(alternative)
    })
}

pub(super) fn needs(operation: &Object) -> Result<Vec<Need>, ReadError> {
    inner_list(operation, "needs", say!("need"), |object| {
        object.allow_only(&["machine", "during", "through", "family"])?;
        let mut need = Need::new(object.required("machine", Value::string)?);
        need.during = object.optional("during", Value::choice)?;
        need.through = object.optional("through", Value::string)?;
        need.family = object.optional("family", Value::string)?;
        Ok(need)
    })
}

fn inner_list<T>(
    operation: &Object,
    key: &str,
    kind: &str,
    read: fn(&Object) -> Result<T, ReadError>,
) -> Result<Vec<T>, ReadError> {
    let Some(list) = operation.optional(key, |value| value.list(limits::OCCUPATIONS))? else {
        return Ok(Vec::new());
    };
    if list.count > limits::OCCUPATIONS {
        return Err(ProblemError::TooManyOccupations(list.count).into());
    }
    read_each(&format!("{}, {kind}", operation.place), list.entries, read)
}
