//! A schedule in JSON. It has the keys of `rondo solve --json`, of which only ids and starts are needed.

use std::collections::HashMap;

use rondo_model::{Placement, Quoted, Schedule, Shop, Suggestion, limits};

use super::value::{Object, Value, read_each};
use crate::{ReadError, SavedSchedule};

/// The figures among these are measured again, never believed.
const KEYS: [&str; 8] =
    ["status", "period", "operations", "flow_time", "objective", "bound", "seconds", "warnings"];

/// The inner error says why a well-formed schedule is not one of this shop.
pub(super) fn read_schedule(
    object: &Object,
    shop: &Shop,
) -> Result<Result<SavedSchedule, String>, ReadError> {
    object.allow_only(&KEYS)?;
    let (entries, _) = object.required("operations", |value| value.list(limits::OPERATIONS + 1))?;
    let placed = read_each("scheduled operation", entries, placement)?;
    let period = object.optional("period", Value::number)?;
    let claims_optimal = object.optional("status", Value::string)?.as_deref() == Some("optimal");
    Ok(in_order_of(shop, placed).map(|placements| SavedSchedule {
        schedule: Schedule { period, placements },
        claims_optimal,
    }))
}

fn placement(object: &Object) -> Result<(String, Placement), ReadError> {
    object.allow_only(&["id", "start", "copy", "lots"])?;
    let (id, start) =
        (object.required("id", Value::string)?, object.required("start", Value::number)?);
    Ok((id, Placement { start, copy: object.optional("copy", Value::whole_number)?.unwrap_or(1) }))
}

fn in_order_of(shop: &Shop, placed: Vec<(String, Placement)>) -> Result<Vec<Placement>, String> {
    let ids = || shop.operations.iter().map(|operation| operation.id.as_str());
    let mut placements: HashMap<&str, Option<Placement>> = ids().map(|id| (id, None)).collect();
    for (id, placement) in &placed {
        let Some(slot) = placements.get_mut(id.as_str()) else {
            let suggestion = Suggestion::nearest(id, ids());
            return Err(format!("the shop has no operation {}{suggestion}", Quoted(id)));
        };
        if slot.replace(*placement).is_some() {
            return Err(format!("operation {} has two starts", Quoted(id)));
        }
    }
    ids()
        .map(|id| placements[id].ok_or_else(|| format!("operation {} has no start", Quoted(id))))
        .collect()
}
