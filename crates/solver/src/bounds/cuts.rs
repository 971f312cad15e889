//! A bound with buffers: a chain that is longer than the flow time must be cut, and cuts cost.
//!
//! Take a chain of three tasks of 4. A flow time of 12 needs no buffer, 8 needs one, and 4 needs
//! two. The least cost over all flow times is a bound, and chains that share no task add up.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::chains::Chains;
use crate::instance::{Instance, PlainInstance};
use crate::order::order_by;

/// How often the range of flow times with the lowest bound is halved.
const REFINEMENTS: usize = 48;

/// Cutting some chains leaves others that cross them, and seldom more than a few times.
const CUTTING_ROUNDS: usize = 12;

/// Stands for the cost of what no buffers achieve. It leaves room to add to.
const UNATTAINABLE: i128 = i128::MAX / 2;

/// A task of a chain.
struct Stage {
    task: usize,
    /// When it starts and ends if nothing on the chain waits.
    start: i64,
    end: i64,
    /// The weight of a buffer before it, if it may have one.
    weight: Option<i128>,
}

/// Buffers that cut a chain.
struct Cuts {
    weight: i128,
    tasks: Vec<usize>,
}

/// The flow times from `low` to `high`. Ranges compare by their bound.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct FlowRange {
    /// The cost of the shortest flow time in it, plus the stock that even the longest needs.
    bound: i128,
    low: i64,
    high: i64,
    stock_at_high: i128,
}

/// No schedule costs less, given that no flow time is below `least_flow`.
pub(crate) fn least_cost(instance: &Instance, least_flow: i64) -> i128 {
    let order = &instance.shop.lag_order;
    let chains = disjoint_chains(instance, order, least_flow, &vec![false; order.len()]);
    let uncut = chains.iter().flatten().map(|stage| stage.end).fold(least_flow, i64::max);
    let longest = instance.flow_limit.map_or(uncut, |limit| uncut.min(limit).max(least_flow));
    let stock = |flow: i64| {
        let weights = chains.iter().map(|chain| Some(cheapest_cuts(chain, flow)?.weight));
        weights.sum::<Option<i128>>().unwrap_or(UNATTAINABLE)
    };
    let range = |low: i64, high: i64, stock_at_high: i128| {
        let bound = stock_at_high + instance.weights.of_flow(low);
        Reverse(FlowRange { bound, low, high, stock_at_high })
    };
    let mut lowest_first = BinaryHeap::from([range(least_flow, longest, stock(longest))]);
    let mut refinements = 0;
    loop {
        let Reverse(lowest) = lowest_first.pop().expect("the ranges cover every flow time");
        if lowest.low == lowest.high || refinements == REFINEMENTS {
            return lowest.bound.min(UNATTAINABLE);
        }
        let middle = lowest.low.midpoint(lowest.high);
        lowest_first.push(range(lowest.low, middle, stock(middle)));
        lowest_first.push(range(middle + 1, lowest.high, lowest.stock_at_high));
        refinements += 1;
    }
}

/// For each task, whether to give it a buffer so that chains take at most `flow`, where they can.
pub(crate) fn buffers_within(instance: PlainInstance, flow: i64) -> Vec<bool> {
    let shop = &instance.shop;
    let mut is_buffered = vec![false; shop.tasks.len()];
    let flow = flow.max(Chains::unbreakable(shop).length());
    for _ in 0..CUTTING_ROUNDS {
        let chains = disjoint_chains(&instance, instance.order, flow, &is_buffered);
        if chains.is_empty() {
            break;
        }
        let cuts = chains.iter().filter_map(|chain| cheapest_cuts(chain, flow));
        for task in cuts.flat_map(|cuts| cuts.tasks) {
            is_buffered[task] = true;
        }
    }
    // A later cut can make an earlier one needless.
    let Chains { mut heads, tails } = Chains::cut_at(shop, &is_buffered);
    for &task in instance.order {
        let Some(ready) = shop.tasks[task].ready(&heads) else { continue };
        is_buffered[task] &= ready + tails[task] > flow;
        heads[task] = if is_buffered[task] { 0 } else { ready };
    }
    is_buffered
}

/// Takes chains that share no task and pass no buffer, from the longest down. Gives those that
/// are longer than `flow`.
fn disjoint_chains(
    instance: &Instance,
    order: &[usize],
    flow: i64,
    is_buffered: &[bool],
) -> Vec<Vec<Stage>> {
    let tasks = &instance.shop.tasks;
    let tails = Chains::cut_at(&instance.shop, is_buffered).tails;
    let stage = |task: usize, start: i64| Stage {
        task,
        start,
        end: start + tasks[task].duration(),
        weight: instance.weights.buffers[task],
    };
    let mut longest_first = order.to_vec();
    order_by(&mut longest_first, |task| -tails[task]);
    let mut chains = Vec::new();
    let mut is_taken = vec![false; tasks.len()];
    for first in longest_first {
        if is_taken[first] {
            continue;
        }
        let follow = |last: &Stage| {
            is_taken[last.task] = true;
            let outputs = tasks[last.task].outputs.iter();
            let free = outputs.filter(|lag| !is_taken[lag.to] && !is_buffered[lag.to]);
            let longest = free.max_by_key(|lag| lag.length + tails[lag.to])?;
            Some(stage(longest.to, last.start + longest.length))
        };
        let chain: Vec<Stage> = std::iter::successors(Some(stage(first, 0)), follow).collect();
        if chain.last().is_some_and(|last| last.end > flow) {
            chains.push(chain);
        }
    }
    chains
}

/// A stage at which the last piece of a chain could start, with the weight of the cuts up to there.
#[derive(Clone, Copy)]
struct Opening {
    position: usize,
    weight: i128,
}

/// The cheapest buffers that leave no piece of the chain longer than `flow`, if any do.
fn cheapest_cuts(chain: &[Stage], flow: i64) -> Option<Cuts> {
    // From front to back, openings are later and dearer. An earlier one that is no cheaper is of
    // no use, and one too far back to reach the current stage is of no use any more.
    let mut openings = VecDeque::from([Opening { position: 0, weight: 0 }]);
    let mut opening_before = vec![0; chain.len()];
    for (position, stage) in chain.iter().enumerate() {
        let cheapest = *openings.front()?;
        if let Some(own_weight) = stage.weight {
            let weight = cheapest.weight + own_weight;
            while openings.pop_back_if(|other| other.weight >= weight).is_some() {}
            openings.push_back(Opening { position, weight });
            opening_before[position] = cheapest.position;
        }
        let is_too_far = |opening: &mut Opening| stage.end - chain[opening.position].start > flow;
        while openings.pop_front_if(is_too_far).is_some() {}
    }
    let Opening { mut position, weight } = *openings.front()?;
    let mut tasks = Vec::new();
    while position > 0 {
        tasks.push(chain[position].task);
        position = opening_before[position];
    }
    Some(Cuts { weight, tasks })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cheapest_cuts_are_those_that_enumeration_finds() {
        let (mut random, mut cut) = (fastrand::Rng::with_seed(1972), 0);
        for _ in 0..3_000 {
            let mut chain: Vec<Stage> = Vec::new();
            for task in 0..random.usize(1..9) {
                let start = chain.last().map_or(0, |last| last.end + random.i64(0..3));
                chain.push(Stage {
                    task,
                    start,
                    end: start + random.i64(0..6),
                    weight: random.bool().then(|| random.i128(1..9)),
                });
            }
            let flow = random.i64(4..20);
            let cost = |tasks: &[usize]| {
                let first = |stage: &Stage| {
                    tasks.iter().copied().filter(|&task| task <= stage.task).max().unwrap_or(0)
                };
                let fits = chain.iter().all(|stage| stage.end - chain[first(stage)].start <= flow);
                tasks.iter().map(|&task| chain[task].weight).sum::<Option<i128>>().filter(|_| fits)
            };
            let subsets = (0..1 << chain.len()).map(|bits| {
                (0..chain.len()).filter(|task| bits >> task & 1 == 1).collect::<Vec<_>>()
            });
            let least = subsets.filter_map(|tasks| cost(&tasks)).min();
            let Cuts { weight, tasks } =
                cheapest_cuts(&chain, flow).unwrap_or(Cuts { weight: i128::MAX, tasks: vec![] });
            assert_eq!((weight, cost(&tasks)), (least.unwrap_or(i128::MAX), least));
            cut += usize::from(tasks.len() > 1);
        }
        assert!(cut > 100);
    }
}
