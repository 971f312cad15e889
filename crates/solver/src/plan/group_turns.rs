//! Makes a plan of a cycle, by running each group in the first period that has its inputs ready.

use std::cmp::min_by_key;

use super::Plan;
use super::layout::Layout;
use super::tighten::Cycle;
use crate::instance::{Instance, LONGEST_FLOW};

/// How many flow times are aimed at when buying buffers.
const AIMS: i64 = 4;

impl Cycle {
    /// `instance` must have the same period. `None` if the flow time would be too long to count.
    pub(crate) fn plan(&self, instance: &Instance) -> Option<Plan> {
        let mut best = self.layout.with_turns(instance, i64::MAX)?;
        if instance.shop.has_buffers() {
            let longest = best.flow;
            // The aims are spaced as squares, because the short flow times are the likely ones.
            for aim in (0..AIMS).map(|step| longest / (AIMS * AIMS) * step * step) {
                let plan = self.layout.with_turns(instance, aim)?;
                best = min_by_key(best, plan, |plan| plan.rank(instance));
            }
        }
        // Compacting moves the places, which may let a group run a whole period sooner.
        let compact = best.compacted(instance);
        let again = compact.with_turns(instance, i64::MAX)?.compacted(instance);
        Some(min_by_key(compact, again, |plan| plan.rank(instance)))
    }
}

impl Layout {
    /// An input that is not ready by `aim` is not waited for, if a buffer may stand in for it.
    pub(crate) fn with_turns(&self, instance: &Instance, aim: i64) -> Option<Plan> {
        let may_start = |operation: usize, ready: i64| {
            let is_buffered = instance.shop.tasks[operation].may_have_buffer() && ready > aim;
            if is_buffered { 0 } else { ready }
        };
        self.with_groups_moved(instance, may_start, |_| None)
    }

    /// Moves each group as early as `may_start` lets its operations, given when their inputs are ready.
    ///
    /// A group keeps its place in the period, unless `margin` gives a time for it. It then starts that
    /// much later than it could, and the plan may have overlaps.
    pub(crate) fn with_groups_moved(
        &self,
        instance: &Instance,
        may_start: impl Fn(usize, i64) -> i64,
        margin: impl Fn(usize) -> Option<i64>,
    ) -> Option<Plan> {
        let (shop, period) = (&instance.shop, instance.period()?);
        let groups = shop.groups();
        let mut starts = self.starts.clone();
        for (group, members) in groups.members.iter().enumerate() {
            let mut least_delay = i64::MIN;
            for &operation in members {
                let inputs = shop.tasks[operation].inputs.iter();
                let earlier = inputs.filter(|lag| groups.of_task[lag.from] < group);
                let ready = earlier.map(|lag| starts[lag.from] + lag.length).fold(0, i64::max);
                least_delay = least_delay.max(may_start(operation, ready) - starts[operation]);
            }
            let delay = match margin(group) {
                Some(margin) => least_delay + margin,
                None => num_integer::div_ceil(least_delay, period) * period,
            };
            for &operation in members {
                for task in shop.tasks_of(operation) {
                    starts[task] =
                        Some(starts[task] + delay).filter(|&start| start < LONGEST_FLOW)?;
                }
            }
        }
        Some(Plan::of(instance, Layout { starts, ..self.clone() }))
    }
}
