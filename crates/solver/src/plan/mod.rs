//! A schedule in ticks, with its cost: what every method takes and gives.

mod group_turns;
mod layout;
mod retime;
mod schedule;
mod sequence;
mod tighten;
mod turns;
mod validate;
mod warm_start;

use std::ops::Deref;

use crate::instance::Instance;
pub(crate) use layout::Layout;
pub(crate) use sequence::{Orders, Slot, in_period_order, successions};
pub(crate) use tighten::Cycle;
pub(crate) use turns::{with_best_turns, without_buffers};
pub(crate) use warm_start::WarmStart;

/// The choices of a plain shop's schedule, with its buffers. They may still break constraints.
#[derive(Clone)]
pub(crate) struct Draft {
    /// For each task.
    pub(crate) starts: Vec<i64>,
    /// For each occupation, from 0 within its resource.
    pub(crate) copies: Vec<u32>,
    /// For each task, the lots that it may draw on.
    pub(crate) lots: Vec<i64>,
}

/// A layout with what it costs. Nothing relies on one until [`Plan::is_valid`] says so.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    /// Its earliest start is 0.
    pub(crate) layout: Layout,
    /// For each task, the lots that it really needs.
    pub(crate) lots: Vec<i64>,
    pub(crate) flow: i64,
    pub(crate) cost: i128,
}

/// Orders plans from the best: first by how near they are to the flow limit, then by cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    overrun: i64,
    cost: i128,
}

impl Deref for Plan {
    type Target = Layout;
    fn deref(&self) -> &Layout {
        &self.layout
    }
}

impl Plan {
    /// With every operation in its first mode.
    pub(crate) fn new(instance: &Instance, starts: Vec<i64>, copies: Vec<u32>) -> Plan {
        Plan::of(instance, Layout { starts, modes: vec![0; instance.shop.operation_count], copies })
    }

    /// Completes the layout, moves its earliest start to 0, and measures the result.
    pub(crate) fn of(instance: &Instance, layout: Layout) -> Plan {
        let Layout { mut starts, modes, copies } = layout.completed(&instance.shop);
        let first = *starts.iter().min().expect("a shop has a task");
        for start in &mut starts {
            *start -= first;
        }
        let mut lots = vec![0; starts.len()];
        for (index, task) in instance.shop.tasks.iter().enumerate() {
            if let Some(ready) = task.ready(&starts) {
                lots[index] = instance.repetition.lots(ready - starts[index]);
            }
        }
        let flow = instance.shop.last_end(&starts);
        let cost = instance.weights.of_flow(flow) + instance.weights.stock(&lots);
        Plan { layout: Layout { starts, modes, copies }, lots, flow, cost }
    }

    pub(crate) fn draft(&self) -> Draft {
        Draft { starts: self.starts.clone(), copies: self.copies.clone(), lots: self.lots.clone() }
    }

    /// The part of its cost that is for buffers.
    pub(crate) fn stock(&self, instance: &Instance) -> i128 {
        self.cost - instance.weights.of_flow(self.flow)
    }

    /// A plan over the limit is no answer, but can still guide the search towards one.
    pub(crate) fn meets_flow_limit(&self, instance: &Instance) -> bool {
        instance.flow_limit.is_none_or(|limit| self.flow <= limit)
    }

    pub(crate) fn rank(&self, instance: &Instance) -> Rank {
        let overrun = instance.flow_limit.map_or(0, |limit| (self.flow - limit).max(0));
        Rank { overrun, cost: self.cost }
    }
}
