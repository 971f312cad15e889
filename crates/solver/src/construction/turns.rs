//! Sussmann's construction (§1): given each task's place within the period, choose its period.

use crate::instance::Instance;
use crate::plan::Plan;

/// How many flow times are aimed at when buying buffers.
const AIMS: i64 = 6;

/// The best choice of turns and buffers for these places, given that some tasks have a buffer.
pub(crate) fn settle(
    instance: &Instance,
    period: i64,
    places: &[i64],
    copies: &[u32],
    is_buffered: &[bool],
) -> Plan {
    let unbuffered = choose_turns(instance, period, places, copies, is_buffered, None);
    let shortest = instance.flow_limit.map_or(period, |limit| limit.min(period));
    let excess = unbuffered.flow - shortest;
    // Squared, because the short flow times are the likely ones.
    let aims = (0..AIMS).map(|step| shortest + excess / (AIMS * AIMS) * step * step);
    let aims = aims
        .chain(instance.flow_limit.filter(|&limit| limit > shortest))
        .filter(|_| instance.has_buffers() && excess > 0);
    let buffered =
        aims.map(|aim| choose_turns(instance, period, places, copies, is_buffered, Some(aim)));
    let best = buffered.fold(unbuffered, |best, plan| {
        std::cmp::min_by_key(best, plan, |plan| plan.rank(instance))
    });
    best.compacted(instance)
}

/// The plan's places, with every task waiting for its inputs.
pub(crate) fn without_buffers(instance: &Instance, period: i64, plan: &Plan) -> Plan {
    choose_turns(
        instance,
        period,
        &plan.starts,
        &plan.copies,
        &vec![false; plan.starts.len()],
        None,
    )
    .compacted(instance)
}

/// Moves each of `places` by whole periods, to the first time at which its inputs are ready.
///
/// Where that would carry the set past `aim`, a buffer is bought instead, as late in the chain as
/// there may be one.
fn choose_turns(
    instance: &Instance,
    period: i64,
    places: &[i64],
    copies: &[u32],
    is_buffered: &[bool],
    aim: Option<i64>,
) -> Plan {
    let first_from = |task: usize, time: i64| time + (places[task] - time).rem_euclid(period);
    let latest = aim.map(|aim| latest_starts(instance, period, places, aim));
    let mut starts = vec![0; places.len()];
    for &index in &instance.order {
        let task = &instance.tasks[index];
        let ready = task.ready(|input| starts[input]).filter(|_| !is_buffered[index]);
        starts[index] = first_from(index, ready.unwrap_or(0));
        if let Some(latest) = &latest
            && task.buffer_weight.is_some()
            && starts[index] > latest[index]
        {
            let from = if instance.charges_each_lot { latest[index].max(0) } else { 0 };
            starts[index] = first_from(index, from);
        }
    }
    Plan::new(instance, starts, copies.to_vec())
}

/// The last time at each task's place from which what must wait for it ends by `aim`.
fn latest_starts(instance: &Instance, period: i64, places: &[i64], aim: i64) -> Vec<i64> {
    let mut latest = vec![0; places.len()];
    for &index in instance.order.iter().rev() {
        let task = &instance.tasks[index];
        let limit = (task.outputs.iter())
            .filter(|output| instance.tasks[output.task].buffer_weight.is_none())
            .map(|output| latest[output.task] - output.delay)
            .fold(aim - task.duration, i64::min);
        latest[index] = limit - (limit - places[index]).rem_euclid(period);
    }
    latest
}
