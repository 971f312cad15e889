//! A schedule in JSON. It has the keys of `rondo solve --json`, of which only ids and starts are needed.

use std::collections::{BTreeMap, HashMap};

use rondo_model::{
    Choices, GivenChoices, Placement, Quoted, Schedule, Shop, Starts, Suggestion, Time, limits, say,
};

use super::value::{Object, Value, read_each};
use crate::{ReadError, SavedSchedule};

/// The figures among these are measured again, never believed.
const KEYS: [&str; 15] = [
    "status",
    "period",
    "operations",
    "rotations",
    "period_bound",
    "period_cause",
    "flow_time",
    "objective",
    "bound",
    "seconds",
    "understood",
    "warnings",
    "profit",
    "profit_bound",
    "curve",
];

/// What a schedule says of one operation.
#[derive(Clone)]
struct Placed {
    start: Time,
    copy: Option<u32>,
    machine: Option<String>,
    need_copies: Option<Vec<u32>>,
}

/// The inner error says why a well-formed schedule is not one of this shop.
pub(super) fn read_schedule(
    object: &Object,
    shop: &Shop,
) -> Result<Result<(SavedSchedule, Choices), String>, ReadError> {
    let claims_optimal = object.optional("status", Value::string)?.as_deref() == Some("optimal");
    Ok(starts(object, shop)?.and_then(|(Starts { period, placements }, given)| {
        let placements = placements
            .into_iter()
            .map(|(start, copy)| Placement { start, copy: copy.unwrap_or(1) });
        let schedule = Schedule { period, placements: placements.collect() };
        match given.faults(shop).first() {
            Some(fault) => Err(fault.to_string()),
            None => Ok((SavedSchedule { schedule, claims_optimal }, given.or_defaults(shop))),
        }
    }))
}

pub(crate) fn read_starts(text: &str, shop: &Shop) -> Result<(Starts, GivenChoices), ReadError> {
    let mut object = Value::parse(text)?.object(say!("the schedule").to_owned())?;
    if object.optional("rondo", Ok)?.is_some() {
        object.place = say!("the file").to_owned();
        let attempt = object
            .optional("attempt", Ok)?
            .filter(|_| matches!(object.optional("schedule", Ok), Ok(None)));
        object = attempt
            .map_or_else(|| object.required("schedule", Ok), Ok)?
            .object(say!("the schedule").to_owned())?;
    }
    starts(&object, shop)?.map_err(|cause| object.error(cause))
}

fn starts(
    object: &Object,
    shop: &Shop,
) -> Result<Result<(Starts, GivenChoices), String>, ReadError> {
    let entries =
        object.required("operations", |value| value.list(limits::OPERATIONS + 1))?.entries;
    object.allow_only(&KEYS)?;
    let placed = read_each(say!("scheduled operation"), entries, placement)?;
    let period = object.optional("period", Value::number)?;
    let rotations = rotations(object, shop)?;
    Ok(in_order_of(shop, placed).and_then(|placed| {
        let placements = placed.iter().map(|placed| (placed.start, placed.copy)).collect();
        let (machines, need_copies) =
            placed.into_iter().map(|placed| (placed.machine, placed.need_copies)).unzip();
        let given = GivenChoices { machines, need_copies, rotations: by_machine(shop, rotations)? };
        Ok((Starts { period, placements }, given))
    }))
}

fn placement(object: &Object) -> Result<(String, Placed), ReadError> {
    object.allow_only(&["id", "start", "machine", "copy", "need_copies", "lots"])?;
    let id = object.required("id", Value::string)?;
    let placed = Placed {
        start: object.required("start", Value::number)?,
        copy: object.optional("copy", Value::whole_number)?,
        machine: object.optional("machine", Value::string)?,
        need_copies: object.optional("need_copies", copies)?,
    };
    Ok((id, placed))
}

/// A list that is too long for any shop keeps one entry too many, so that the checker refuses it.
fn copies(value: Value) -> Result<Vec<u32>, String> {
    value.list(limits::OCCUPATIONS + 1)?.entries.into_iter().map(Value::whole_number).collect()
}

type Rotations = BTreeMap<String, Vec<u32>>;

fn rotations(schedule: &Object, shop: &Shop) -> Result<Rotations, ReadError> {
    let Some(value) = schedule.optional("rotations", Ok)? else { return Ok(Rotations::new()) };
    // Of more names than there are machines, one is unknown or repeated, and is refused.
    let object =
        value.object_up_to(shop.machines.len() + 1, format!("{}, rotations", schedule.place))?;
    object.by_name(|name, list| {
        copies(list).map_err(|cause| object.error_at(Quoted(name), list, cause))
    })
}

fn by_machine(shop: &Shop, mut rotations: Rotations) -> Result<Vec<Option<Vec<u32>>>, String> {
    let ids = || shop.machines.iter().map(|machine| machine.id.as_str());
    let in_order = ids().map(|id| rotations.remove(id)).collect();
    match rotations.keys().next() {
        None => Ok(in_order),
        Some(id) => Err(say!(
            "the shop has no machine {id}{suggestion}",
            id = Quoted(id),
            suggestion = Suggestion::nearest(id, ids())
        )),
    }
}

fn in_order_of(shop: &Shop, placed: Vec<(String, Placed)>) -> Result<Vec<Placed>, String> {
    let ids = || shop.operations.iter().map(|operation| operation.id.as_str());
    let mut placements: HashMap<&str, Option<&Placed>> = ids().map(|id| (id, None)).collect();
    for (id, placement) in &placed {
        let Some(slot) = placements.get_mut(id.as_str()) else {
            let suggestion = Suggestion::nearest(id, ids());
            return Err(say!(
                "the shop has no operation {id}{suggestion}",
                id = Quoted(id),
                suggestion
            ));
        };
        if slot.replace(placement).is_some() {
            return Err(say!("operation {id} has two starts", id = Quoted(id)));
        }
    }
    ids()
        .map(|id| {
            placements[id]
                .cloned()
                .ok_or_else(|| say!("operation {id} has no start", id = Quoted(id)))
        })
        .collect()
}
