//! The JSON of the Python package job_shop_lib: one instance, or several in a list or by their names.

use std::collections::{BTreeSet, HashSet};

use rondo_model::{Alternative, Machine, Shop, Time, limits, say};

use super::value::{Object, Value};
use crate::ReadError;
use crate::error::{listed_briefly, too_many_occupations, too_many_operations};
use crate::instances::choose;
use crate::shop_text::numbered_jobs::add_operation;
use crate::understood::Understood;

const DURATIONS: &str = "duration_matrix";
const MACHINES: &str = "machines_matrix";
const MOST_INSTANCES: usize = 10_000;

pub(crate) fn is_its_text(text: &str) -> bool {
    text.contains(&format!("\"{DURATIONS}\"")) && !text.contains("\"rondo\"")
}

pub(crate) fn read(text: &str, wanted: Option<&str>) -> Result<Understood, ReadError> {
    let instances = instances(Value::parse(text)?)?;
    let names: Vec<Option<&str>> = instances.iter().map(|(name, _)| name.as_deref()).collect();
    let (name, instance) = &instances[choose(&names, wanted)?];
    let mut shop = shop_of(instance)?;
    shop.name = name.clone();
    // Release dates and deadlines are matrices too, which are of zeros or nulls where there are none.
    let is_left_out = |(key, value): &(&str, Value)| {
        key.ends_with("_matrix")
            && ![DURATIONS, MACHINES].contains(key)
            && value.text().contains(|digit| matches!(digit, '1'..='9'))
    };
    let left_out: Vec<&str> = instance.members().filter(is_left_out).map(|(key, _)| key).collect();
    let warning = (!left_out.is_empty())
        .then(|| say!("not read: {others}", others = listed_briefly(&left_out)));
    Ok(Understood::of_chains(shop, Vec::from_iter(warning), say!("a job shop from job_shop_lib")))
}

/// Each with its name.
fn instances(file: Value<'_>) -> Result<Vec<(Option<String>, Object<'_>)>, ReadError> {
    let entries: Vec<(Option<String>, Value)> = match file.list(MOST_INSTANCES) {
        Ok(list) => list.entries.into_iter().map(|entry| (None, entry)).collect(),
        Err(_) => {
            let object = file.object_up_to(MOST_INSTANCES, say!("the file").to_owned())?;
            match object.members().any(|(key, _)| key == DURATIONS) {
                true => vec![(None, file)],
                false => object
                    .members()
                    .filter(|(_, entry)| is_its_text(entry.text()))
                    .map(|(key, entry)| (Some(key.to_owned()), entry))
                    .collect(),
            }
        }
    };
    let mut instances = Vec::new();
    for (key, entry) in entries {
        let object = entry.object(say!("the instance").to_owned())?;
        instances.push((key.or(object.optional("name", Value::string)?), object));
    }
    Ok(instances)
}

/// A job is a list of steps. In the matrix of machines, a step is a number or a list of them.
fn shop_of(instance: &Object) -> Result<Shop, ReadError> {
    let (durations, machines) =
        (instance.required(DURATIONS, Ok)?, instance.required(MACHINES, Ok)?);
    let mut shop = Shop::default();
    let mut numbers = BTreeSet::new();
    let mut room = limits::OCCUPATIONS;
    for (job, [durations, machines]) in (1..).zip(side_by_side(instance, durations, machines)?) {
        for (step, [duration, machines]) in (1..).zip(side_by_side(instance, durations, machines)?)
        {
            let fault = |cause| instance.error_at(MACHINES, machines, cause);
            let choices = if machines.is_number() {
                vec![machines]
            } else {
                machines.list(room + 1).map_err(fault)?.entries
            };
            let too_many = || fault(too_many_occupations());
            room = room.checked_sub(choices.len()).ok_or_else(too_many)?;
            let mut choices: Vec<u32> = choices
                .into_iter()
                .map(Value::whole_number)
                .collect::<Result<_, _>>()
                .map_err(fault)?;
            let mut seen = HashSet::new();
            choices.retain(|&number| seen.insert(number));
            numbers.extend(seen);
            let mut names = choices.iter().map(|number| format!("M{number}"));
            let machine =
                names.next().ok_or_else(|| fault(say!("a step has no machine").to_owned()))?;
            let time = duration
                .number::<Time>()
                .map_err(|cause| instance.error_at(DURATIONS, duration, cause))?;
            if shop.operations.len() == limits::OPERATIONS {
                return Err(duration.error(too_many_operations()));
            }
            add_operation(&mut shop, [job, step], machine, time).alternatives =
                names.map(Alternative::new).collect();
        }
    }
    shop.machines = numbers.iter().map(|number| Machine::new(format!("M{number}"))).collect();
    Ok(shop)
}

/// The entries of a list of the durations, each with its own among the machines.
fn side_by_side<'a>(
    instance: &Object,
    durations: Value<'a>,
    machines: Value<'a>,
) -> Result<Vec<[Value<'a>; 2]>, ReadError> {
    let list = |key, value: Value<'a>| {
        value.list(limits::OPERATIONS).map_err(|cause| instance.error_at(key, value, cause))
    };
    let (times, places) = (list(DURATIONS, durations)?, list(MACHINES, machines)?);
    if times.count != places.count {
        let cause = say!(
            "this list has {count} entries, and that of the durations has {other}",
            count = places.count,
            other = times.count
        );
        return Err(instance.error_at(MACHINES, machines, cause));
    } else if times.count > limits::OPERATIONS {
        return Err(durations.error(too_many_operations()));
    }
    Ok(times.entries.into_iter().zip(places.entries).map(Into::into).collect())
}
