//! The shortest period at which a schedule's starts can be repeated, whatever else it leaves open.

use super::budget::{Budget, Miss};
use super::completion::{Completer, Completion};
use super::folding::{folded_period, ticks_to_cover};
use super::open_schedule::OpenSchedule;
use crate::Time;
use crate::ring::rings;

/// Tries each period below `limit` that the machines with nothing left open allow.
pub(super) fn shortest_below(
    schedule: &OpenSchedule,
    limit: Time,
    tick: Time,
) -> Result<(Time, Completion), Miss> {
    let (cell, ways) = (schedule.cell, schedule.first_ways());
    let mut least = tick;
    let mut settled = Vec::new();
    for (machine, users) in schedule.users.iter().enumerate().filter(|(_, users)| !users.is_empty())
    {
        let (claims, copies) = (schedule.claims(machine, &ways), cell.machines[machine].copies);
        let is_sure = |user| schedule.deciders(user).next().is_none();
        let sure = claims.iter().filter(|claim| is_sure((claim.held.operation, claim.held.need)));
        let load = sure.map(|claim| claim.held.length()).sum();
        least = least.max(ticks_to_cover(load, copies.into(), tick));
        if users.iter().all(|&user| is_sure(user))
            && claims.iter().all(|claim| claim.is_given || copies == 1)
            && schedule.rotation(machine).is_some()
        {
            settled.extend(claims.iter().map(|claim| claim.held));
        }
    }
    let mut settled = rings(cell, &settled, &schedule.choices.rotations, Some(least));

    let mut budget = Budget::new();
    while let Some(period) =
        folded_period(cell, &mut settled, least, tick).filter(|&period| period < limit)
    {
        budget.spend(1)?;
        let mut completer = Completer::new(schedule, Some(period), &mut budget);
        match completer.search() {
            Ok(()) => return Ok((period, completer.completion())),
            Err(Miss::GaveUp) => return Err(Miss::GaveUp),
            Err(Miss::Impossible) => least = period + tick,
        }
    }
    Err(Miss::Impossible)
}
