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
        let (shop, period) = (&instance.shop, instance.period()?);
        let groups = shop.groups();
        let mut starts = self.starts.clone();
        for (group, members) in groups.members.iter().enumerate() {
            let mut least_delay = i64::MIN;
            for &operation in members {
                let task = &shop.tasks[operation];
                let earlier = task.inputs.iter().filter(|lag| groups.of_task[lag.from] < group);
                let ready = earlier.map(|lag| starts[lag.from] + lag.length).fold(0, i64::max);
                let is_buffered = task.may_have_buffer() && ready > aim;
                least_delay =
                    least_delay.max(if is_buffered { 0 } else { ready } - starts[operation]);
            }
            let delay = num_integer::div_ceil(least_delay, period) * period;
            for &operation in members {
                for &task in shop.tasks[operation].markers().iter().chain([&operation]) {
                    starts[task] =
                        Some(starts[task] + delay).filter(|&start| start < LONGEST_FLOW)?;
                }
            }
        }
        Some(Plan::of(instance, Layout { starts, ..self.clone() }))
    }
}
