//! What can be proved without search: a least flow time, a least cost, and the plain reasons for
//! which an instance has no schedule.

mod chains;
mod cuts;
mod forest;
mod loads;
mod resources;
mod tour;

use std::cmp::Reverse;

use crate::instance::Instance;
pub(crate) use chains::Chains;
pub(crate) use cuts::{buffers_within, least_cost};
pub(crate) use loads::{LoadBounds, least_load, price_of, price_of_a_tick};
pub(crate) use tour::{TOUR_SCALE, TourBound};

/// Why an instance has no schedule. Times are in ticks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Refutation {
    /// Some copy of the resource has more work than a period holds.
    Overloaded { resource: usize, load: i64 },
    /// These tasks follow each other with no buffer, for longer than the flow limit.
    ChainTooLong { tasks: Vec<usize>, length: i64 },
    /// The resource's work, with what comes before and after, takes longer than the flow limit.
    ResourceTooLate { resource: usize, length: i64 },
    /// These operations cannot all be scheduled, even by themselves.
    Clash(Vec<usize>),
    /// None of those, but a search has ruled out every order.
    Searched,
}

/// The least flow time of an instance, and where it comes from. It holds at every period.
pub(crate) struct FlowBound {
    chains: Chains,
    /// For each resource, the flow time that it forces.
    by_resource: Vec<i64>,
}

impl FlowBound {
    pub(crate) fn new(instance: &Instance) -> FlowBound {
        let chains = Chains::unbreakable(&instance.shop);
        let forced = |resource: usize| resources::least_flow(instance, &chains, resource);
        let by_resource = (0..instance.shop.resources.len()).map(forced).collect();
        FlowBound { chains, by_resource }
    }

    pub(crate) fn least_flow(&self) -> i64 {
        self.by_resource.iter().copied().fold(self.chains.length(), i64::max)
    }

    /// Why there is plainly no schedule, if that is so.
    pub(crate) fn refutation(&self, instance: &Instance) -> Option<Refutation> {
        if let Some((resource, load)) = first_largest(&instance.split.least_loads)
            && !instance.repetition.has_room_for(load)
        {
            return Some(Refutation::Overloaded { resource, load });
        }
        let limit = instance.flow_limit?;
        if self.chains.length() > limit {
            let tasks = self.longest_chain(instance);
            return Some(Refutation::ChainTooLong { tasks, length: self.chains.length() });
        }
        let (resource, length) = first_largest(&self.by_resource)?;
        (length > limit).then_some(Refutation::ResourceTooLate { resource, length })
    }

    /// Its operations.
    fn longest_chain(&self, instance: &Instance) -> Vec<usize> {
        let tasks = &instance.shop.tasks;
        let order = &instance.shop.lag_order;
        let tails = &self.chains.tails;
        let length = self.chains.length();
        let first = order.iter().copied().find(|&task| tails[task] == length);
        let next = |&task: &usize| {
            let mut unbreakable =
                tasks[task].outputs.iter().filter(|lag| !tasks[lag.to].may_have_buffer());
            unbreakable.find(|lag| lag.length + tails[lag.to] == tails[task]).map(|lag| lag.to)
        };
        let is_operation = |&task: &usize| task < instance.shop.operation_count;
        std::iter::successors(first, next).filter(is_operation).collect()
    }
}

/// The position and the value of the largest, and of several the first.
fn first_largest(values: &[i64]) -> Option<(usize, i64)> {
    values.iter().copied().enumerate().min_by_key(|&(_, value)| Reverse(value))
}
