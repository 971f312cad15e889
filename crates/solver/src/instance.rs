//! A problem under its settings, in whole ticks, with each operation on one machine copy.

use num_integer::Integer;
use rondo_model::{Buffers, Cost, Objective, Period, Problem, Settings, Time};

use crate::split::greedy_split;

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

/// A machine copy that has work.
pub(crate) struct Resource {
    pub(crate) machine: usize,
    /// From 1.
    pub(crate) copy: u32,
    pub(crate) tasks: Vec<usize>,
    pub(crate) load: i64,
}

/// A schedule's *cost* is its objective scaled to a whole number: `flow_weight` for each tick of
/// flow time, plus the weights of its buffers.
pub(crate) struct Instance {
    pub(crate) tasks: Vec<Task>,
    /// Those of one machine are next to each other.
    pub(crate) resources: Vec<Resource>,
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
    pub(crate) fn new(problem: &Problem, settings: &Settings, tick: Time) -> Instance {
        let ticks = |time: Time| (time.thousandths() / tick.thousandths()) as i64;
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
        let resources = assign_copies(problem, &mut tasks);
        let period = match settings.period {
            Period::Once => None,
            Period::Fixed(period) => Some(ticks(period)),
            _ => resources.iter().map(|resource| resource.load).max(),
        };
        let flow_weight = weigh_buffers(problem, settings, period.unwrap_or(1), &mut tasks);
        Instance {
            tasks,
            resources,
            order: problem.precedence_order().to_vec(),
            period,
            flow_limit: period.filter(|_| settings.single_period),
            charges_each_lot: settings.buffers == Buffers::Lots,
            flow_weight,
            tick,
        }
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

fn assign_copies(problem: &Problem, tasks: &mut [Task]) -> Vec<Resource> {
    let mut holders: Vec<(usize, usize)> = (0..tasks.len())
        .filter(|&task| tasks[task].size() > 0)
        .filter_map(|task| Some((problem.machine_of(task)?, task)))
        .collect();
    holders.sort_unstable();
    let mut resources: Vec<Resource> = Vec::new();
    for members in holders.chunk_by(|first, second| first.0 == second.0) {
        let machine = members[0].0;
        let sizes: Vec<i64> = members.iter().map(|&(_, task)| tasks[task].size()).collect();
        let copy_of = greedy_split(&sizes, problem.machines()[machine].copies as usize);
        let first = resources.len();
        let used = copy_of.iter().max().map_or(0, |&last| last as u32 + 1);
        resources.extend((1..=used).map(|copy| Resource {
            machine,
            copy,
            tasks: Vec::new(),
            load: 0,
        }));
        for (&(_, task), copy) in members.iter().zip(copy_of) {
            tasks[task].resource = Some(first + copy);
            resources[first + copy].tasks.push(task);
            resources[first + copy].load += tasks[task].size();
        }
    }
    resources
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
