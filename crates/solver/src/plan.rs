//! A schedule in ticks, with its cost: what every search method takes and gives.

use crate::instance::Instance;

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    /// The first is 0.
    pub(crate) starts: Vec<i64>,
    /// The lots that each task really needs.
    pub(crate) lots: Vec<i64>,
    pub(crate) flow: i64,
    pub(crate) cost: i128,
}

impl Plan {
    /// Measures starts that keep clear of each other, and are early only where a buffer may be.
    pub(crate) fn new(instance: &Instance, mut starts: Vec<i64>) -> Plan {
        let first = starts.iter().copied().min().unwrap_or(0);
        starts.iter_mut().for_each(|start| *start -= first);
        let mut plan = Plan { starts, lots: Vec::new(), flow: 0, cost: 0 };
        for (task, &start) in instance.tasks.iter().zip(&plan.starts) {
            let ready = task.ready(|input| plan.starts[input]);
            let early_by = ready.map_or(0, |ready| (ready - start).max(0));
            let lots = num_integer::div_ceil(early_by, instance.period.unwrap_or(1));
            let charged = if instance.charges_each_lot { lots } else { lots.min(1) };
            plan.lots.push(lots);
            plan.cost += task.buffer_weight.unwrap_or(0) * i128::from(charged);
            plan.flow = plan.flow.max(start + task.duration);
        }
        plan.cost += instance.flow_weight * i128::from(plan.flow);
        plan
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
