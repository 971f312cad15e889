//! What can be proved without search: a least flow time, and the plain kinds of infeasibility.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rondo_model::{Problem, Reason};

use crate::chains::Chains;
use crate::instance::{Instance, Resource};
use crate::split::least_largest_load;

/// Which splits over machine copies a bound must hold for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Splits {
    /// The one in the instance.
    Given,
    Any,
}

/// A figure that a machine forces, and that machine.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Forced {
    ticks: i64,
    machine: Reverse<usize>,
}

pub(crate) struct Bounds {
    chains: Chains,
    load: Forced,
    machine_flow: Forced,
}

impl Bounds {
    pub(crate) fn new(problem: &Problem, instance: &Instance, splits: Splits) -> Bounds {
        let chains = Chains::unbreakable(instance);
        let (mut load, mut machine_flow) = (Forced::default(), Forced::default());
        let pooled = |first: &Resource, second: &Resource| {
            splits == Splits::Any && first.machine == second.machine
        };
        for pool in instance.resources.chunk_by(pooled) {
            let machine = pool[0].machine;
            let copies = match splits {
                Splits::Given => 1,
                Splits::Any => problem.machines()[machine].copies as usize,
            };
            let tasks = pool.iter().flat_map(|resource| &resource.tasks);
            let pieces: Vec<Piece> =
                tasks.map(|&task| Piece::of(task, instance, &chains)).collect();
            let sizes: Vec<i64> = pieces.iter().map(|piece| piece.size).collect();
            let least_load = least_largest_load(&sizes, copies);
            let least_flow = if copies == 1 {
                preemptive_flow(pieces)
            } else {
                let least = |of: fn(&Piece) -> i64| pieces.iter().map(of).min().unwrap_or(0);
                least(|piece| piece.release) + least_load + least(|piece| piece.after)
            };
            load = load.max(Forced { ticks: least_load, machine: Reverse(machine) });
            machine_flow =
                machine_flow.max(Forced { ticks: least_flow, machine: Reverse(machine) });
        }
        Bounds { chains, load, machine_flow }
    }

    pub(crate) fn least_period(&self) -> i64 {
        self.load.ticks
    }

    pub(crate) fn least_flow(&self) -> i64 {
        self.chains.length().max(self.machine_flow.ticks)
    }

    /// Why there is plainly no schedule, if that is so.
    pub(crate) fn infeasibility(&self, problem: &Problem, instance: &Instance) -> Option<Reason> {
        let name = |forced: Forced| problem.machines()[forced.machine.0].id.clone();
        let period = instance.time(instance.period?);
        if self.load.ticks > instance.period? {
            let load = instance.time(self.load.ticks);
            return Some(Reason::Overloaded { machine: name(self.load), load, period });
        }
        let limit = instance.flow_limit?;
        if self.chains.length() > limit {
            let length = instance.time(self.chains.length());
            let ids =
                self.longest_chain(instance).map(|task| problem.operations()[task].id.clone());
            let mut operations: Vec<String> = ids.collect();
            return Some(match operations.len() {
                1 => Reason::OperationTooLong {
                    operation: operations.remove(0),
                    duration: length,
                    period,
                },
                _ => Reason::ChainTooLong { operations, length, period },
            });
        }
        (self.machine_flow.ticks > limit).then(|| Reason::MachineTooLate {
            machine: name(self.machine_flow),
            length: instance.time(self.machine_flow.ticks),
            period,
        })
    }

    fn longest_chain(&self, instance: &Instance) -> impl Iterator<Item = usize> {
        let (tails, length) = (&self.chains.tails, self.chains.length());
        let first = instance.order.iter().copied().find(|&task| tails[task] == length);
        std::iter::successors(first, move |&task| {
            let mut outputs = instance.tasks[task].outputs.iter();
            let next = outputs.find(|output| {
                instance.tasks[output.task].buffer_weight.is_none()
                    && output.delay + tails[output.task] == tails[task]
            });
            next.map(|output| output.task)
        })
    }
}

/// A task as its machine sees it.
struct Piece {
    release: i64,
    size: i64,
    after: i64,
}

impl Piece {
    fn of(index: usize, instance: &Instance, chains: &Chains) -> Piece {
        let task = &instance.tasks[index];
        Piece {
            release: chains.heads[index] - task.setup,
            size: task.size(),
            after: chains.tails[index] - task.duration,
        }
    }
}

/// The least flow time on one machine if tasks could be interrupted: always run the one with
/// most to follow (Jackson's rule). One set's tasks never overlap, so it bounds every model.
fn preemptive_flow(mut pieces: Vec<Piece>) -> i64 {
    pieces.sort_by_key(|piece| Reverse(piece.release));
    let mut waiting: BinaryHeap<(i64, i64)> = BinaryHeap::new();
    let mut flow = 0;
    while let Some(piece) = pieces.pop() {
        waiting.push((piece.after, piece.size));
        let mut now = piece.release;
        let next_release = pieces.last().map_or(i64::MAX, |next| next.release);
        while let Some((after, left)) = waiting.pop() {
            if now + left > next_release {
                waiting.push((after, now + left - next_release));
                break;
            }
            now += left;
            flow = flow.max(now + after);
        }
    }
    flow
}
