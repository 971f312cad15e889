//! Finds what keeps a plan's period from being a tick shorter.

use rondo_model::{PeriodCause, Problem, Time};

use crate::instance::{CompiledShop, MachineCopy, Purpose, Repetition};
use crate::plan::{Cycle, Layout, Orders};

/// A copy's idle time is a fraction of a tick, and is compared in this many parts.
const IDLE_SCALE: i64 = 1 << 20;

/// `None` if the layout's own orders would fit a shorter period.
pub(super) fn period_cause(
    problem: &Problem,
    shop: &CompiledShop,
    layout: &Layout,
    period: i64,
) -> Option<PeriodCause> {
    let machine =
        |occupation: usize| problem.machines()[shop.resource_of(occupation).machine].id.clone();
    let id = |task: usize| problem.operations()[shop.tasks[task].operation].id.clone();
    let orders = Orders::read(shop, Repetition::Every(period), layout);
    let work = |lane: &MachineCopy| -> i64 {
        let size =
            |&index: &usize| shop.size_in(index, layout.modes[shop.occupations[index].owner]);
        lane.occupations.iter().map(size).sum()
    };
    let changeovers = |lane: &MachineCopy| -> i64 {
        let next = lane.occupations.iter().filter_map(|&index| orders.next[index]);
        next.map(|next| shop.changeover(next.earlier, next.later)).sum()
    };
    let capacity = |lane: &MachineCopy| shop.resource_of(lane.occupations[0]).capacity() as i64;
    let lanes = shop.machine_copies(&layout.copies);
    // The period is rounded up, so several may be too full for one tick less. The fullest is named.
    let fullest = (lanes.iter())
        .map(|lane| (lane, changeovers(lane)))
        .map(|(lane, changeovers)| {
            (lane, changeovers, period * capacity(lane) - work(lane) - changeovers)
        })
        .filter(|&(lane, _, idle)| idle < capacity(lane))
        .min_by_key(|&(lane, changeovers, idle)| {
            (idle * IDLE_SCALE / capacity(lane), changeovers > 0)
        });
    if let Some((full, changeovers, _)) = fullest {
        let machine = machine(full.occupations[0]);
        let [work, changeovers] = [work(full), changeovers].map(|ticks| shop.time(ticks));
        if changeovers > Time::ZERO {
            return Some(PeriodCause::Changeovers { machine, work, changeovers });
        }
        let held = full.occupations.iter().map(|&index| &shop.occupations[index]);
        // What a pallet is full of is mostly work on other machines.
        let carried = held.filter(|held| {
            matches!(held.purpose, Purpose::Need { .. })
                && shop.tasks[held.end.task].operation != held.owner
        });
        let operations = without_repeats(carried.map(|held| id(held.owner)));
        return Some(if operations.is_empty() {
            PeriodCause::FullMachine { machine }
        } else {
            let copies = capacity(full) as u32;
            PeriodCause::HeldMachine { machine, operations, time: work, copies }
        });
    }

    let critical = Cycle::tightest(shop, layout, period, period - 1, &mut 0)?.critical;
    let handovers: Vec<usize> =
        critical.iter().filter_map(|arc| Some(arc.succession?.earlier)).collect();
    let machines = without_repeats(handovers.iter().map(|&index| machine(index)));
    let held_on = handovers
        .iter()
        .map(|&index| &shop.occupations[index])
        .filter(|held| !held.has_fixed_length());
    let holders = without_repeats(held_on.map(|held| id(held.owner)));
    let time = shop.time(critical.iter().map(|arc| arc.lag.length).sum());
    let sets: i64 = critical.iter().filter_map(|arc| Some(arc.succession?.sets_on)).sum();
    let sets = sets.try_into().ok()?;
    match &machines[..] {
        [] => None,
        [only] if !holders.is_empty() && critical.iter().all(|arc| arc.lag.length >= 0) => {
            Some(PeriodCause::HeldMachine {
                machine: only.clone(),
                operations: holders,
                time,
                copies: sets,
            })
        }
        _ => {
            let operations = without_repeats(critical.iter().map(|arc| id(arc.lag.from)));
            Some(PeriodCause::Loop { operations, machines, time, sets })
        }
    }
}

fn without_repeats(ids: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    ids.filter(|id| seen.insert(id.clone())).collect()
}
