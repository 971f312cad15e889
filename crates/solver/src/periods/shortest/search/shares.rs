//! The parts of the search for the shortest period, and how much of the work each gets.

use super::CellSearch;
use crate::context::{Role, SolveContext};

#[derive(Clone, Copy)]
pub(super) enum Part {
    Balancer,
    Lists,
    Partition,
    Loads,
    Prover,
    Sweep,
    Descent,
    Shots,
}

/// In the order in which they get their first stint.
pub(super) const PARTS: [Part; 8] = [
    Part::Balancer,
    Part::Lists,
    Part::Partition,
    Part::Loads,
    Part::Prover,
    Part::Sweep,
    Part::Descent,
    Part::Shots,
];

impl CellSearch {
    /// `None` if it has nothing to do.
    pub(super) fn share(&self, context: &SolveContext, part: Part) -> Option<f64> {
        let (tuning, shop) = (&context.tuning.cells, &context.shop);
        let proving = match context.role {
            Role::Improving if self.best.is_some() => 0.0,
            Role::Proving => tuning.proving_role,
            Role::Alone | Role::Improving => 1.0,
        };
        let smallness =
            self.encoding_size.map_or(0.0, |size| (tuning.provable_size / size as f64).min(1.0));
        let is_monotone = shop.properties.longer_period_is_never_worse;
        let loads_are_open =
            self.least < self.loads_fit_at.min(self.balancer.record) && self.balancer.has_choices();
        // Where laying the loads end to end gives a cycle, no timing can do better than they do.
        let timing = if self.loads_decide { tuning.timing_where_loads_decide } else { 1.0 };
        let share = match part {
            Part::Balancer if self.balancer.record == i64::MAX || self.unused_balance.is_some() => {
                tuning.balancer
            }
            Part::Balancer if self.balancer.has_choices() && self.balancer.record > self.least => {
                // It matters most while the loads are what keeps the period up.
                if self.balancer.record >= self.last_open() {
                    tuning.balancer
                } else {
                    tuning.balancer / 8.0
                }
            }
            Part::Lists => tuning.lists_for_the_period * timing,
            Part::Partition if self.partition.largest() > self.least => tuning.partition * proving,
            Part::Loads if loads_are_open && shop.tasks.len() <= tuning.most_tasks_for_loads => {
                tuning.loads * proving
            }
            Part::Prover if is_monotone && !self.prover.is_beaten => {
                tuning.prover * proving * smallness * timing
            }
            Part::Sweep if !self.sweep.is_beaten => {
                (if is_monotone { tuning.probe } else { tuning.prover })
                    * proving
                    * smallness
                    * timing
            }
            Part::Descent if self.best.is_some() => tuning.descent * timing,
            Part::Shots
                if !is_monotone
                    && self.encoding_size.is_some()
                    && self.least < self.last_open() =>
            {
                tuning.shots * timing
            }
            _ => 0.0,
        };
        (share > 0.0).then_some(share)
    }
}
