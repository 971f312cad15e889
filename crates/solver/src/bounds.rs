//! What can be proved without search: a least flow time, and the plain kinds of infeasibility.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rondo_model::Reason;

use crate::brief::Brief;
use crate::chains::Chains;
use crate::instance::Instance;

/// A figure that a machine forces, and that machine.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Forced {
    ticks: i64,
    machine: Reverse<usize>,
}

pub(crate) struct Bounds {
    chains: Chains,
    machine_flow: Forced,
}

impl Bounds {
    pub(crate) fn new(instance: &Instance) -> Bounds {
        let chains = Chains::unbreakable(instance);
        let mut machine_flow = Forced::default();
        for resource in &instance.resources {
            let pieces: Vec<Piece> =
                resource.tasks.iter().map(|&task| Piece::of(task, instance, &chains)).collect();
            let ticks = if resource.copies == 1 {
                preemptive_flow(pieces)
            } else {
                let least = |of: fn(&Piece) -> i64| pieces.iter().map(of).min().unwrap_or(0);
                least(|piece| piece.release) + resource.least_load + least(|piece| piece.after)
            };
            machine_flow = machine_flow.max(Forced { ticks, machine: Reverse(resource.machine) });
        }
        Bounds { chains, machine_flow }
    }

    pub(crate) fn least_flow(&self) -> i64 {
        self.chains.length().max(self.machine_flow.ticks)
    }

    /// Why there is plainly no schedule, if that is so.
    pub(crate) fn infeasibility(&self, brief: &Brief, instance: &Instance) -> Option<Reason> {
        let (problem, period) = (&brief.problem, instance.period?);
        let name = |machine: usize| problem.machines()[machine].id.clone();
        if let Some(group) = brief.partition.bottleneck().filter(|group| group.least > period) {
            let [load, period] = [group.least, period].map(|ticks| instance.time(ticks));
            return Some(Reason::Overloaded { machine: name(group.machine), load, period });
        }
        let (longest, limit) = instance.flow_limit.zip(instance.limit(&brief.settings))?;
        if self.chains.length() > longest {
            let length = instance.time(self.chains.length());
            let ids =
                self.longest_chain(instance).map(|task| problem.operations()[task].id.clone());
            let mut operations: Vec<String> = ids.collect();
            return Some(match operations.len() {
                1 => Reason::OperationTooLong {
                    operation: operations.remove(0),
                    duration: length,
                    limit,
                },
                _ => Reason::ChainTooLong { operations, length, limit },
            });
        }
        (self.machine_flow.ticks > longest).then(|| Reason::MachineTooLate {
            machine: name(self.machine_flow.machine.0),
            length: instance.time(self.machine_flow.ticks),
            limit,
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
    pieces.sort_by_cached_key(|piece| -piece.release);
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
