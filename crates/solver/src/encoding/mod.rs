//! States an instance, with a limit on its cost, as variables and edges of the engine.
//!
//! Each task has a start. Two tasks on one resource have a *turn* `k`: the second runs between
//! repetitions `k` and `k + 1` of the first. With `b` the begin of a setup, `p` a size and `d`
//! the period,
//!
//! ```text
//! b[second] − b[first] ≥ p[first] + k·d        b[first] − b[second] ≥ p[second] − (k + 1)·d
//! ```
//!
//! A task that may have a buffer has a number of lots, each of which loosens its precedences.

mod copies;
mod neighbourhood;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use num_integer::{div_ceil, div_floor};

use crate::chains::Chains;
use crate::engine::{Edge, Engine, Member, View};
use crate::instance::Instance;
use crate::plan::Plan;
use copies::{Choices, Sharing};

/// A pair takes about 500 bytes, and pairs grow with the square of a resource's tasks.
const MOST_PAIRS: u64 = 150_000;

/// With fewer tasks on a resource, queues add nothing to the edges; with more, they cost too much.
const QUEUED_TASKS: RangeInclusive<usize> = 3..=32;

struct Pair {
    first: usize,
    second: usize,
    turn: View,
    /// Unless the two are sure to be on one copy.
    sharing: Option<Sharing>,
}

pub(crate) struct Encoding {
    pub(crate) engine: Engine,
    starts: Vec<View>,
    lots: Vec<(usize, View)>,
    pairs: Vec<Pair>,
    choices: Vec<Choices>,
    /// For one set alone, a period so long that sets never meet.
    period: i64,
}

/// The earliest and the latest start of a task.
#[derive(Clone, Copy)]
struct Window {
    earliest: i64,
    latest: i64,
}

impl Encoding {
    /// The size of the encoding, or `None` if it would take too much memory.
    pub(crate) fn size(instance: &Instance) -> Option<u64> {
        let pairs = instance.resources.iter().map(|resource| {
            let (count, copies) = (resource.tasks.len() as u64, resource.copies as u64);
            // A pair that may be apart takes three variables, and clauses for each copy.
            count * count.saturating_sub(1) / 2 * if copies > 1 { 2 + copies } else { 1 }
        });
        let pairs: u64 = pairs.sum();
        (pairs <= MOST_PAIRS).then_some(pairs + instance.tasks.len() as u64)
    }

    /// Has a solution if some schedule costs at most `cost_limit` and has one of these flow
    /// times. The search first tries the choices of `guide`.
    pub(crate) fn new(
        instance: &Instance,
        flows: RangeInclusive<i64>,
        cost_limit: i128,
        guide: &Plan,
    ) -> Encoding {
        let (mut encoding, windows) =
            Encoding::without_resources(instance, flows, cost_limit, guide, true);
        let ends =
            windows.iter().zip(&instance.tasks).map(|(window, task)| window.latest + task.duration);
        let span = ends.max().unwrap_or(0) + longest_setup(instance);
        for resource in &instance.resources {
            match resource.copies {
                1 => encoding.add_resource(instance, &resource.tasks, &windows),
                _ => encoding.add_copies(instance, resource, &windows, encoding.period.min(span)),
            }
        }
        encoding.follow(instance, guide);
        encoding
    }

    /// `turns_are_free` says whether every task will be free to change its turn.
    fn without_resources(
        instance: &Instance,
        flows: RangeInclusive<i64>,
        cost_limit: i128,
        guide: &Plan,
        turns_are_free: bool,
    ) -> (Encoding, Vec<Window>) {
        let affordable = i64::try_from(cost_limit / instance.flow_weight).unwrap_or(i64::MAX);
        let flow_limit = affordable.min(instance.flow_limit.unwrap_or(i64::MAX)).min(*flows.end());
        let (windows, horizon) =
            windows(instance, flow_limit, instance.period.filter(|_| turns_are_free));
        let mut engine = Engine::new(cost_limit);
        let starts =
            windows.iter().map(|window| engine.add_variable(window.earliest, window.latest));
        let mut encoding = Encoding {
            starts: starts.collect(),
            engine,
            lots: Vec::new(),
            pairs: Vec::new(),
            choices: Vec::new(),
            period: instance
                .period
                .unwrap_or(horizon.max(guide.flow) + longest_setup(instance) + 1),
        };
        let zero = encoding.engine.add_variable(0, 0);
        encoding.add_flow(instance, *flows.start(), horizon, zero);
        for &task in &instance.order {
            encoding.add_inputs(instance, task, &windows, zero);
        }
        (encoding, windows)
    }

    fn add_flow(&mut self, instance: &Instance, least_flow: i64, horizon: i64, zero: View) {
        let flow = self.engine.add_variable(least_flow, horizon);
        self.engine.add_cost(flow, instance.flow_weight);
        for (task, &source) in instance.tasks.iter().zip(&self.starts) {
            let mut followers = task.outputs.iter().map(|output| &instance.tasks[output.task]);
            if followers.all(|follower| follower.buffer_weight.is_some()) {
                let base = task.duration;
                self.engine.add_edge(Edge { source, target: flow, base, step: 0, control: zero });
            }
        }
    }

    fn add_inputs(&mut self, instance: &Instance, index: usize, windows: &[Window], zero: View) {
        let task = &instance.tasks[index];
        let (mut step, mut control) = (0, zero);
        if let Some(weight) = task.buffer_weight {
            let latest_ready = task.ready(|input| windows[input].latest).unwrap_or(0);
            let most_early_by = (latest_ready - windows[index].earliest).max(1);
            // The paper's one lot frees the task altogether.
            step = if instance.charges_each_lot { self.period } else { most_early_by };
            let lots = self.engine.add_variable(0, div_ceil(most_early_by, step));
            self.engine.add_cost(lots, weight);
            self.lots.push((index, lots));
            control = lots.negated();
        }
        for input in &task.inputs {
            let (source, target) = (self.starts[input.task], self.starts[index]);
            self.engine.add_edge(Edge { source, target, base: input.delay, step, control });
        }
    }

    fn add_resource(&mut self, instance: &Instance, tasks: &[usize], windows: &[Window]) {
        // For each task, the queue of what runs before it and that of what runs after.
        let queued = if QUEUED_TASKS.contains(&tasks.len()) { tasks.len() } else { 0 };
        let mut queues = vec![[Vec::new(), Vec::new()]; queued];
        let size = |position: usize| instance.tasks[tasks[position]].size();
        for second in 0..tasks.len() {
            for first in 0..second {
                let edges = self.add_pair(instance, tasks[first], tasks[second], windows);
                let ends = [(first, second), (second, first)];
                for (edge, (from, to)) in edges.into_iter().zip(ends).filter(|_| queued > 0) {
                    queues[to][0].push(Member { edge, size: size(from) });
                    queues[from][1].push(Member { edge: edge.mirrored(), size: size(to) });
                }
            }
        }
        queues.into_iter().flatten().for_each(|members| self.engine.add_queue(members));
    }

    /// Gives the edge from the first task to the second, and the one back.
    fn add_pair(
        &mut self,
        instance: &Instance,
        first: usize,
        second: usize,
        windows: &[Window],
    ) -> [Edge; 2] {
        let period = self.period;
        // The setups cancel out of one side each, which leaves distances between starts.
        let ahead = instance.tasks[first].duration + instance.tasks[second].setup;
        let behind = instance.tasks[second].duration + instance.tasks[first].setup - period;
        let turn = self.engine.add_variable(
            div_ceil(windows[second].earliest - windows[first].latest + behind, period),
            div_floor(windows[second].latest - windows[first].earliest - ahead, period),
        );
        let ends = [self.starts[first], self.starts[second]];
        self.pairs.push(Pair { first, second, turn, sharing: None });
        [(ends[0], ends[1], ahead, turn), (ends[1], ends[0], behind, turn.negated())].map(
            |(source, target, base, control)| {
                let edge = Edge { source, target, base, step: period, control };
                self.engine.add_edge(edge);
                edge
            },
        )
    }

    /// Makes the search try the choices of `guide` first.
    pub(crate) fn follow(&mut self, instance: &Instance, guide: &Plan) {
        let begin = |task: usize| guide.starts[task] - instance.tasks[task].setup;
        for &(task, lots) in &self.lots {
            self.engine.set_phase(lots, guide.lots[task]);
        }
        for &Pair { first, second, turn, ref sharing } in &self.pairs {
            let value = div_floor(begin(second) - begin(first), self.period);
            self.engine.set_phase(turn, value);
            if let Some(Sharing { is_shared, back_turn }) = *sharing {
                self.engine.set_phase(back_turn, -value);
                self.engine
                    .set_phase(is_shared, (guide.copies[first] == guide.copies[second]).into());
            }
        }
        self.follow_copies(guide);
    }

    /// The schedule, once the engine has solved.
    pub(crate) fn solution(&self, instance: &Instance) -> Plan {
        self.solution_on(instance, self.chosen_copies())
    }

    pub(crate) fn solution_on(&self, instance: &Instance, copies: Vec<u32>) -> Plan {
        let starts = self.starts.iter().map(|&start| self.engine.value(start));
        Plan::new(instance, starts.collect(), copies).compacted(instance)
    }
}

fn longest_setup(instance: &Instance) -> i64 {
    instance.tasks.iter().map(|task| task.setup).max().unwrap_or(0)
}

/// Windows that hold a cheapest schedule among those within `flow_limit`, and their last end.
fn windows(instance: &Instance, flow_limit: i64, period: Option<i64>) -> (Vec<Window>, i64) {
    let Chains { heads, tails } = Chains::unbreakable(instance);
    let mut windows: Vec<Window> =
        heads.iter().map(|&earliest| Window { earliest, latest: 0 }).collect();
    let mut horizon = 0;
    for &index in &instance.order {
        let task = &instance.tasks[index];
        let mut latest = flow_limit - tails[index];
        if let Some(period) = period {
            // A task that waits a whole period can run a period sooner, at no cost to anything.
            let ready = task.ready(|input| windows[input].latest).unwrap_or(0);
            latest = latest.min(ready.max(0) + period - 1);
        }
        windows[index].latest = latest;
        horizon = horizon.max(latest + task.duration);
    }
    (windows, horizon)
}
