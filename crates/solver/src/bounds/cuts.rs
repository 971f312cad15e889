//! A bound with buffers: a chain that is longer than the flow time must be cut, and cuts cost.
//!
//! Take a chain of three tasks of 4. A flow time of 12 needs no buffer, 8 needs one, and 4 needs
//! two. The least cost over all flow times is a bound. It is worked out for a forest of the lags.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::chains::Chains;
use super::forest::{Cuts, Feeder, Node};
use crate::instance::{Instance, PlainInstance};

/// How often the range of flow times with the lowest bound is halved.
const MOST_REFINEMENTS: usize = 48;
/// Each goes over the forest, and the first schedule waits for them. So a large one gets fewer.
const MOST_NODES_VISITED: usize = 200_000;

/// Cutting a forest leaves chains through the lags that it lacks, and seldom more than a few times.
const CUTTING_ROUNDS: usize = 12;

/// Stands for the cost of what no buffers achieve. It leaves room to add to.
const UNATTAINABLE: i128 = i128::MAX / 2;

/// The flow times from `low` to `high`. Ranges compare by their bound.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct FlowRange {
    /// The cost of the shortest flow time in it, plus the stock that even the longest needs.
    bound: i128,
    low: i64,
    high: i64,
    stock_at_high: i128,
}

pub(crate) struct CostBound {
    /// No schedule costs less.
    pub(crate) cost: i128,
    /// A flow time at which the bound is least.
    pub(crate) flow: i64,
}

/// Given that no flow time is below `least_flow`.
pub(crate) fn least_cost(instance: &Instance, least_flow: i64) -> CostBound {
    let forest = forest(instance, least_flow, &vec![false; instance.task_count()]);
    let uncut = forest.iter().map(|node| node.uncut_tail).fold(least_flow, i64::max);
    let longest = instance.flow_limit.map_or(uncut, |limit| uncut.min(limit).max(least_flow));
    let stock = |flow: i64| Cuts::within(&forest, flow).map_or(UNATTAINABLE, |cuts| cuts.stock());
    let range = |low: i64, high: i64, stock_at_high: i128| {
        let bound = stock_at_high + instance.weights.of_flow(low);
        Reverse(FlowRange { bound, low, high, stock_at_high })
    };
    let mut lowest_first = BinaryHeap::from([range(least_flow, longest, stock(longest))]);
    let mut refinements_left = MOST_REFINEMENTS.min(MOST_NODES_VISITED / forest.len().max(1));
    loop {
        let Reverse(lowest) = lowest_first.pop().expect("the ranges cover every flow time");
        if lowest.low == lowest.high || refinements_left == 0 {
            return CostBound { cost: lowest.bound.min(UNATTAINABLE), flow: lowest.high };
        }
        let middle = lowest.low.midpoint(lowest.high);
        lowest_first.push(range(lowest.low, middle, stock(middle)));
        lowest_first.push(range(middle + 1, lowest.high, lowest.stock_at_high));
        refinements_left -= 1;
    }
}

/// For each task, whether to give it a buffer so that chains take at most `flow`, where they can.
pub(crate) fn buffers_within(instance: PlainInstance, flow: i64) -> Vec<bool> {
    let shop = &instance.shop;
    let mut is_buffered = vec![false; shop.tasks.len()];
    let flow = flow.max(Chains::unbreakable(shop).length());
    for _ in 0..CUTTING_ROUNDS {
        let forest = forest(&instance, flow, &is_buffered);
        let tasks = Cuts::within(&forest, flow).map_or(Vec::new(), |cuts| cuts.tasks());
        if tasks.is_empty() {
            break;
        }
        tasks.into_iter().for_each(|task| is_buffered[task] = true);
    }
    // A later cut can make an earlier one needless.
    let Chains { mut heads, tails } = Chains::cut_at(shop, &is_buffered);
    for &task in instance.order {
        let Some(ready) = shop.tasks[task].ready(&heads) else { continue };
        is_buffered[task] &= ready + tails[task] > flow;
        heads[task] = if is_buffered[task] { 0 } else { ready.max(0) };
    }
    is_buffered
}

/// The tasks on a chain that passes no buffer and is longer than `flow`. Each feeds only the next
/// task on its longest such chain.
fn forest(instance: &Instance, flow: i64, is_buffered: &[bool]) -> Vec<Node> {
    let shop = &instance.shop;
    let (uncut, unbreakable) = (Chains::cut_at(shop, is_buffered), Chains::unbreakable(shop));
    let mut feeders = vec![Vec::new(); shop.tasks.len()];
    let mut forest = Vec::new();
    for &task in &shop.lag_order {
        if uncut.heads[task] + uncut.tails[task] <= flow {
            continue;
        }
        let outputs = shop.tasks[task].outputs.iter().filter(|lag| !is_buffered[lag.to]);
        if let Some(lag) = outputs.max_by_key(|lag| lag.length + uncut.tails[lag.to]) {
            feeders[lag.to].push(Feeder { node: forest.len(), lag: lag.length });
        }
        forest.push(Node {
            task,
            least_head: unbreakable.heads[task],
            least_tail: unbreakable.tails[task],
            uncut_tail: uncut.tails[task],
            weight: instance.weights.buffers[task],
            feeders: std::mem::take(&mut feeders[task]),
        });
    }
    forest
}
