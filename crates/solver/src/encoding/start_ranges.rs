//! The earliest and the latest start of each task. Narrow ranges leave a pair few turns to choose
//! from.

use std::ops::RangeInclusive;

use super::distances::Distances;
use crate::bounds::Chains;
use crate::instance::{CompiledShop, Instance, LONGEST_FLOW, Lag};

pub(super) struct StartRanges {
    /// For each task.
    pub(super) earliest: Vec<i64>,
    /// For each task.
    pub(super) latest: Vec<i64>,
    /// The latest that any task can end.
    pub(super) last_end: i64,
    pub(super) distances: Distances,
}

impl StartRanges {
    /// Ranges that hold every plan within the cost limit whose flow time is at most `longest_flow`.
    pub(super) fn within(instance: &Instance, cost_limit: i128, longest_flow: i64) -> StartRanges {
        let affordable = (cost_limit / instance.weights.flow).min(longest_flow.into()) as i64;
        let flow = instance.flow_limit.map_or(affordable, |limit| limit.min(affordable));
        let Chains { heads, tails } = Chains::unbreakable(&instance.shop);
        let latest = tails.iter().map(|tail| flow - tail).collect();
        StartRanges::new(&instance.shop, heads, latest)
    }

    /// Ranges that hold a cheapest plan, if there is one within the cost limit. They leave out
    /// plans in which a task waits a whole period needlessly, and so serve only a search in which
    /// every turn is free.
    pub(super) fn for_any_order(instance: &Instance, cost_limit: i128) -> StartRanges {
        let horizon = instance.horizon().unwrap_or(LONGEST_FLOW);
        let StartRanges { earliest, mut latest, .. } =
            StartRanges::within(instance, cost_limit, horizon);
        let shop = &instance.shop;
        if let Some(period) = instance.period()
            && shop.properties.waiting_task_can_run_sooner
        {
            // A task need never start a whole period after its inputs are ready.
            for task in shop.lag_order.iter().copied() {
                let ready = shop.tasks[task].ready(&latest).map_or(0, |ready| ready.max(0));
                latest[task] = latest[task].min(ready + period - 1);
            }
        }
        StartRanges::new(&instance.shop, earliest, latest)
    }

    pub(super) fn new(shop: &CompiledShop, earliest: Vec<i64>, latest: Vec<i64>) -> StartRanges {
        let last_end = shop.last_end(&latest).max(0);
        StartRanges { earliest, latest, last_end, distances: Distances::default() }
    }

    pub(super) fn narrow(&mut self, ranges: impl Iterator<Item = RangeInclusive<i64>>) {
        for (task, range) in ranges.enumerate() {
            self.earliest[task] = self.earliest[task].max(*range.start());
            self.latest[task] = self.latest[task].min(*range.end());
        }
    }

    /// Whether every two starts within the ranges keep the lag.
    pub(super) fn ensure(&self, lag: Lag) -> bool {
        self.most_between(lag.to, lag.from) + lag.length <= 0
    }

    /// The most that one task can start after another.
    pub(super) fn most_between(&self, from: usize, to: usize) -> i64 {
        let by_ranges = if from == to { 0 } else { self.latest[to] - self.earliest[from] };
        self.distances.most_between(from, to).map_or(by_ranges, |most| most.min(by_ranges))
    }
}
