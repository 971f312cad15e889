//! A schedule in ticks, with its cost: what every search method takes and gives.

use rondo_model::{Placement, Schedule};

use crate::instance::Instance;

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    /// The first is 0.
    pub(crate) starts: Vec<i64>,
    /// From 0 within each task's resource.
    pub(crate) copies: Vec<u32>,
    /// The lots that each task really needs.
    pub(crate) lots: Vec<i64>,
    pub(crate) flow: i64,
    pub(crate) cost: i128,
}

impl Plan {
    /// Measures starts that keep clear of each other, and are early only where a buffer may be.
    pub(crate) fn new(instance: &Instance, mut starts: Vec<i64>, copies: Vec<u32>) -> Plan {
        let first = starts.iter().copied().min().unwrap_or(0);
        starts.iter_mut().for_each(|start| *start -= first);
        let mut plan = Plan { starts, copies, lots: Vec::new(), flow: 0, cost: 0 };
        for (task, &start) in instance.tasks.iter().zip(&plan.starts) {
            let ready = task.ready(|input| plan.starts[input]);
            let early_by = ready.map_or(0, |ready| (ready - start).max(0));
            let lots = num_integer::div_ceil(early_by, instance.period.unwrap_or(1));
            plan.lots.push(lots);
            plan.flow = plan.flow.max(start + task.duration);
        }
        plan.cost = instance.flow_weight * i128::from(plan.flow) + instance.stock(&plan.lots);
        plan
    }

    pub(crate) fn schedule(&self, instance: &Instance) -> Schedule {
        let placements = instance.tasks.iter().enumerate().map(|(index, task)| Placement {
            start: instance.time(self.starts[index]),
            copy: task
                .resource
                .map_or(1, |resource| instance.resources[resource].first_copy + self.copies[index]),
        });
        Schedule {
            period: instance.period.map(|period| instance.time(period)),
            placements: placements.collect(),
        }
    }

    /// How far the flow time is over its limit. Only a plan with none is a solution.
    pub(crate) fn overrun(&self, instance: &Instance) -> i64 {
        instance.flow_limit.map_or(0, |limit| (self.flow - limit).max(0))
    }

    /// Smaller is better: first nearer to being a solution, then cheaper.
    pub(crate) fn rank(&self, instance: &Instance) -> (i64, i128) {
        (self.overrun(instance), self.cost)
    }
}
