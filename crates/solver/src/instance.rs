//! A problem under its settings and at one period, in whole ticks.

use num_integer::Integer;
use rondo_model::{Buffers, Cost, Factor, FlowLimit, Objective, Problem, Settings, Time};

use crate::brief::Brief;
use crate::chains::Chains;
use crate::partition::Partition;

/// No flow time within the limits comes near it.
const LONGEST_FLOW: i64 = 1 << 61;

/// An operation.
pub(crate) struct Task {
    pub(crate) duration: i64,
    /// Zero unless the task holds a resource.
    pub(crate) setup: i64,
    pub(crate) resource: Option<usize>,
    /// What one charged lot before it adds to the cost, if it may have a buffer.
    pub(crate) buffer_weight: Option<i128>,
    pub(crate) inputs: Vec<Neighbour>,
    pub(crate) outputs: Vec<Neighbour>,
}

impl Task {
    /// How long it holds its resource.
    pub(crate) fn size(&self) -> i64 {
        self.setup + self.duration
    }

    /// When its last input is ready, given each task's start. `None` if it has no inputs.
    pub(crate) fn ready(&self, start: impl Fn(usize) -> i64) -> Option<i64> {
        self.inputs.iter().map(|input| start(input.task) + input.delay).max()
    }
}

/// The other end of a precedence.
#[derive(Clone, Copy)]
pub(crate) struct Neighbour {
    pub(crate) task: usize,
    /// From the start of the supplier until its output is ready: duration plus lag.
    pub(crate) delay: i64,
}

/// Copies of a machine among which some tasks may choose. If the split is given, it has one copy.
pub(crate) struct Resource {
    pub(crate) machine: usize,
    /// The machine's number for the first of them, from 1.
    pub(crate) first_copy: u32,
    pub(crate) copies: usize,
    pub(crate) tasks: Vec<usize>,
    /// Some copy has at least this much work.
    pub(crate) least_load: i64,
}

/// A machine copy, with the tasks that one split gives it.
#[derive(Clone, Default)]
pub(crate) struct Unit {
    pub(crate) tasks: Vec<usize>,
    pub(crate) load: i64,
}

/// A schedule's *cost* is its objective scaled to a whole number: `flow_weight` for each tick of
/// flow time, plus the weights of its buffers.
pub(crate) struct Instance {
    pub(crate) tasks: Vec<Task>,
    pub(crate) resources: Vec<Resource>,
    /// A copy for each task, from 0 within its resource, that overloads none if any split does not.
    pub(crate) split: Vec<u32>,
    /// Every task, each after its inputs.
    pub(crate) order: Vec<usize>,
    /// `None` for one set alone.
    pub(crate) period: Option<i64>,
    /// The longest flow time allowed.
    pub(crate) flow_limit: Option<i64>,
    /// Whether a buffer is charged for each lot, rather than once.
    pub(crate) charges_each_lot: bool,
    pub(crate) flow_weight: i128,
    tick: Time,
}

impl Instance {
    pub(crate) fn new(brief: &Brief, period: Option<i64>) -> Instance {
        let Brief { problem, settings, .. } = brief;
        let ticks = |time: Time| brief.ticks(time);
        let mut tasks: Vec<Task> = (problem.operations().iter())
            .map(|operation| Task {
                duration: ticks(operation.duration),
                setup: operation.machine.as_ref().map_or(0, |_| ticks(operation.setup)),
                resource: None,
                buffer_weight: None,
                inputs: Vec::new(),
                outputs: Vec::new(),
            })
            .collect();
        for link in problem.links() {
            let delay = tasks[link.from].duration + ticks(link.lag);
            tasks[link.from].outputs.push(Neighbour { task: link.to, delay });
            tasks[link.to].inputs.push(Neighbour { task: link.from, delay });
        }
        let (resources, split) = resources(&brief.partition, &mut tasks);
        let flow_limit = period.and_then(|period| {
            let share = |limit: Factor| {
                i128::from(period) * i128::from(limit.scaled()) / i128::from(Factor::SCALE)
            };
            let by_wip = settings.max_wip.map(|limit| share(limit).min(LONGEST_FLOW.into()) as i64);
            by_wip.into_iter().chain(settings.single_period.then_some(period)).min()
        });
        let flow_weight = weigh_buffers(problem, settings, period.unwrap_or(1), &mut tasks);
        Instance {
            tasks,
            resources,
            order: problem.precedence_order().to_vec(),
            period,
            flow_limit,
            split,
            charges_each_lot: settings.buffers == Buffers::Lots,
            flow_weight,
            tick: brief.tick,
        }
    }

    /// Makes the least cost that of the cheapest buffers within `flow_limit`, and then of the
    /// shortest flow time. A cost is then no objective.
    pub(crate) fn put_stock_first(&mut self, flow_limit: i64) {
        self.flow_limit =
            self.flow_limit.into_iter().chain((flow_limit < i64::MAX).then_some(flow_limit)).min();
        let common = self
            .tasks
            .iter()
            .filter_map(|task| task.buffer_weight)
            .fold(0, |common, weight| weight.gcd(&common));
        // With no buffers, no task need wait a whole period.
        let waits = self.tasks.len() as i128 * i128::from(self.period.unwrap_or(0));
        let factor =
            self.flow_limit.map_or(i128::from(Chains::whole(self).length()) + waits, i128::from)
                + 1;
        for weight in self.tasks.iter_mut().filter_map(|task| task.buffer_weight.as_mut()) {
            *weight = *weight / common * factor;
        }
        self.flow_weight = 1;
    }

    /// The setting behind `flow_limit`.
    pub(crate) fn limit(&self, settings: &Settings) -> Option<FlowLimit> {
        let is_tighter = |limit: &Factor| !settings.single_period || limit.scaled() < Factor::SCALE;
        let period = self.time(self.flow_limit.and(self.period)?);
        Some(FlowLimit { period, max_wip: settings.max_wip.filter(is_tighter) })
    }

    /// The copies that have work under a split.
    pub(crate) fn units(&self, copies: &[u32]) -> Vec<Unit> {
        let mut units = Vec::new();
        for resource in &self.resources {
            let first = units.len();
            units.resize(first + resource.copies, Unit::default());
            for &task in &resource.tasks {
                let unit = &mut units[first + copies[task] as usize];
                unit.tasks.push(task);
                unit.load += self.tasks[task].size();
            }
        }
        units.retain(|unit| unit.load > 0);
        units
    }

    /// Gives the tasks of a resource these copies, if they exist and none is overloaded.
    pub(crate) fn reassign(
        &self,
        resource: &Resource,
        chosen: impl IntoIterator<Item = (usize, u32)> + Clone,
        copies: &mut [u32],
    ) {
        let mut loads = vec![0; resource.copies];
        let fits = chosen.clone().into_iter().all(|(task, copy)| {
            loads.get_mut(copy as usize).is_some_and(|load| {
                *load += self.tasks[task].size();
                self.period.is_none_or(|period| *load <= period)
            })
        });
        chosen.into_iter().filter(|_| fits).for_each(|(task, copy)| copies[task] = copy);
    }

    /// What these lots before each task add to the cost.
    pub(crate) fn stock(&self, lots: &[i64]) -> i128 {
        let charged =
            |lots: i64| i128::from(if self.charges_each_lot { lots } else { lots.min(1) });
        self.tasks
            .iter()
            .zip(lots)
            .map(|(task, &lots)| task.buffer_weight.unwrap_or(0) * charged(lots))
            .sum()
    }

    pub(crate) fn has_buffers(&self) -> bool {
        self.tasks.iter().any(|task| task.buffer_weight.is_some())
    }

    pub(crate) fn time(&self, ticks: i64) -> Time {
        self.tick * ticks
    }

    /// Rounded down. `None` for a time that no schedule within the limits has.
    pub(crate) fn ticks(&self, time: Time) -> Option<i64> {
        let ticks = time.thousandths().div_euclid(self.tick.thousandths());
        (ticks.unsigned_abs() < 1 << 60).then_some(ticks as i64)
    }

    pub(crate) fn objective(&self, cost: i128) -> Objective {
        let fraction = match self.period {
            Some(period) => Objective::from_fraction(cost, self.flow_weight * i128::from(period)),
            None => Objective::from_fraction(cost * self.tick.thousandths(), 1000),
        };
        fraction.expect("a cost is not negative, and a period is positive")
    }
}

/// Also gives the split.
fn resources(partition: &Partition, tasks: &mut [Task]) -> (Vec<Resource>, Vec<u32>) {
    let (mut resources, mut split) = (Vec::new(), vec![0; tasks.len()]);
    for group in &partition.groups {
        let machine = group.machine;
        if partition.is_free && (2..group.operations.len()).contains(&group.copies) {
            group
                .operations
                .iter()
                .zip(&group.copy_of)
                .for_each(|(&task, &copy)| split[task] = copy);
            let tasks = group.operations.clone();
            resources.push(Resource {
                machine,
                first_copy: 1,
                copies: group.copies,
                tasks,
                least_load: group.least,
            });
            continue;
        }
        // With a copy for each task, no other split can do better.
        let has_copy_each = partition.is_free && group.copies > 1;
        let mut members: Vec<(u32, usize)> = (group.copy_of.iter().zip(&group.operations).zip(0..))
            .map(|((&copy, &task), own)| (if has_copy_each { own } else { copy }, task))
            .collect();
        members.sort_by_cached_key(|&(copy, task)| i64::from(copy) << 32 | task as i64);
        for members in members.chunk_by(|first, second| first.0 == second.0) {
            let own: Vec<usize> = members.iter().map(|&(_, task)| task).collect();
            let least_load = own.iter().map(|&task| tasks[task].size()).sum();
            resources.push(Resource {
                machine,
                first_copy: members[0].0 + 1,
                copies: 1,
                tasks: own,
                least_load,
            });
        }
    }
    for (index, resource) in resources.iter().enumerate() {
        resource.tasks.iter().for_each(|&task| tasks[task].resource = Some(index));
    }
    (resources, split)
}

/// Sets the buffer weights and gives the flow weight. They have no common factor, so that one
/// unit of cost is as large a step as it can be.
fn weigh_buffers(problem: &Problem, settings: &Settings, period: i64, tasks: &mut [Task]) -> i128 {
    for (task, operation) in tasks.iter_mut().zip(problem.operations()) {
        let cost = settings.buffer_cost_of(operation).filter(|_| !task.inputs.is_empty());
        task.buffer_weight = cost.map(|cost| i128::from(cost.scaled()) * i128::from(period));
    }
    let scale = i128::from(Cost::SCALE);
    let weights = tasks.iter().filter_map(|task| task.buffer_weight);
    let common = weights.fold(scale, |common, weight| common.gcd(&weight));
    for weight in tasks.iter_mut().filter_map(|task| task.buffer_weight.as_mut()) {
        *weight /= common;
    }
    scale / common
}
