//! Flow times that some optimal schedule keeps within, if there is any schedule.

use rondo_model::Time;
use rondo_model::cell::Cell;

use super::holds::{Group, range};

/// For one set alone. Cut out each tick that is in no setup, duration, lag or changeover, and the
/// schedule stays valid. A negative lag counts by its size, as a blocked machine stays held for so
/// long after the successor starts. An operation of no duration keeps a tick, because an occupation
/// that became empty would no longer stand between two families.
pub(super) fn serial_length(cell: &Cell, groups: &[Group], tick: Time) -> Time {
    let operations = cell.operations.iter().map(|operation| {
        let is_instant = range(operation, |way| way.duration).0 == Time::ZERO;
        range(operation, |way| way.setup + way.duration).1 + tick * i64::from(is_instant)
    });
    let lags = cell.links.iter().map(|link| link.lag.max(Time::ZERO - link.lag));
    let changeovers = groups.iter().map(|group| {
        let longest = cell.machines[group.machine].changeovers.values().max();
        longest.map_or(Time::ZERO, |&time| time * group.holds.len() as i64)
    });
    operations.chain(lags).chain(changeovers).sum()
}

/// At a period. `order` has each operation after its predecessors.
pub(super) fn longest_flow(cell: &Cell, order: &[usize], period: Time) -> Time {
    let longest = |operation: usize| range(&cell.operations[operation], |way| way.duration).1;
    if cell.operations.iter().any(|operation| operation.is_tied) {
        // A tied operation cannot move alone. But after a whole period in which nothing of the set
        // runs and no lag elapses, all that follows can run a period sooner.
        let lags: Time = cell.links.iter().map(|link| link.lag.max(Time::ZERO)).sum();
        return lags + order.iter().map(|&operation| period + longest(operation)).sum();
    }
    // An operation that waits a whole period could run a period sooner (§1), so each may wait for one.
    let mut outputs = vec![Vec::new(); order.len()];
    cell.links.iter().for_each(|link| outputs[link.from].push(link));
    let mut ready = vec![Time::ZERO; order.len()];
    let mut flow = Time::ZERO;
    for &operation in order {
        let end = ready[operation] + period + longest(operation);
        flow = flow.max(end);
        for link in &outputs[operation] {
            ready[link.to] = ready[link.to].max(end + link.lag);
        }
    }
    flow
}
