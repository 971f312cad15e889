//! Moves the tasks of a valid plan within their slack, keeping the order on every copy.
//!
//! A task can come forward by at most what the one before it does, plus the slack between the two.
//! Slacks are never negative, so Dijkstra's algorithm finds how far each can move.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Plan;
use super::layout::Layout;
use super::sequence::Restraints;
use crate::instance::{Charging, Instance, Lag};

/// Each try to save a lot goes over every task, so a larger plan gets fewer tries.
const MOST_TASK_MOVES: usize = 60_000;

/// What a move may do to a buffer that is there already.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lots {
    Kept,
    MayGrow,
}

impl Plan {
    /// The same orders and buffers, with every task as early as they allow.
    pub(crate) fn compacted(&self, instance: &Instance) -> Plan {
        let lots = match instance.weights.charging {
            Charging::PerLot => Lots::Kept,
            Charging::PerBuffer => Lots::MayGrow,
        };
        // Each task asks to come forward to time 0.
        self.advanced(instance, self.starts.clone(), lots)
    }

    /// A plan of the same cost whose buffers need fewer lots, where a delay achieves that. The
    /// paper's model is indifferent to lots, and whoever has to stock them is not.
    pub(crate) fn with_fewer_lots(&self, instance: &Instance) -> Plan {
        let mut plan = self.clone();
        let count = plan.starts.len();
        let mut with_several: Vec<usize> = (0..count).filter(|&task| plan.lots[task] > 1).collect();
        for _ in 0..MOST_TASK_MOVES / count {
            let Some(task) = with_several.pop() else { break };
            let ready = instance.shop.tasks[task].ready(&plan.starts);
            let ready = ready.expect("a task with a buffer has an input");
            let start_with_one_fewer = ready - instance.repetition.time_of(plan.lots[task] - 1);
            let mut advances = vec![0; count];
            advances[task] = plan.starts[task] - start_with_one_fewer;
            let delayed = plan.advanced(instance, advances, Lots::Kept);
            let is_as_good = delayed.cost == plan.cost && delayed.flow == plan.flow;
            if is_as_good && delayed.lots[task] < plan.lots[task] {
                plan = delayed;
                if plan.lots[task] > 1 {
                    with_several.push(task);
                }
            }
        }
        plan
    }

    /// Brings each task forward by its entry of `advances`, or by less where it would run into one
    /// before it. A negative advance is a delay.
    fn advanced(&self, instance: &Instance, mut advances: Vec<i64>, lots: Lots) -> Plan {
        let shop = &instance.shop;
        let restraints = Restraints::new(shop, self, instance.repetition, instance.repetition);
        let binding = |output: &Lag| {
            let held = self.lots[output.to];
            let is_binding = held == 0 || lots == Lots::Kept;
            is_binding.then(|| output.lengthened(-instance.repetition.time_of(held)))
        };
        let mut least_first: BinaryHeap<Reverse<(i64, usize)>> =
            advances.iter().copied().zip(0..).map(Reverse).collect();
        while let Some(Reverse((advance, task))) = least_first.pop() {
            if advance > advances[task] {
                continue;
            }
            let outputs = shop.tasks[task].outputs.iter().filter_map(binding);
            for lag in outputs.chain(restraints.out_of(shop, task)) {
                let slack = lag.slack(&self.starts);
                debug_assert!(slack >= 0, "only a valid plan can be retimed");
                if advance + slack < advances[lag.to] {
                    advances[lag.to] = advance + slack;
                    least_first.push(Reverse((advance + slack, lag.to)));
                }
            }
        }
        let starts = self.starts.iter().zip(advances).map(|(start, advance)| start - advance);
        let (modes, copies) = (self.modes.clone(), self.copies.clone());
        let plan = Plan::of(instance, Layout { starts: starts.collect(), modes, copies });
        // A blocked machine may now be held for no time, and so no longer spare a changeover.
        if plan.copies == self.copies || plan.is_valid(instance) { plan } else { self.clone() }
    }
}
