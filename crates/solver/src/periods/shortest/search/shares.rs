//! The contributors of the search for the shortest period, and how much of the work each gets.

use super::CellSearch;
use crate::context::{Role, SolveContext};

#[derive(Clone, Copy)]
pub(super) enum Contributor {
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
pub(super) const CONTRIBUTORS: [Contributor; 8] = [
    Contributor::Balancer,
    Contributor::Lists,
    Contributor::Partition,
    Contributor::Loads,
    Contributor::Prover,
    Contributor::Sweep,
    Contributor::Descent,
    Contributor::Shots,
];

impl CellSearch {
    /// `None` if it has nothing to do.
    pub(super) fn share(&self, context: &SolveContext, contributor: Contributor) -> Option<f64> {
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
        let share = match contributor {
            Contributor::Balancer
                if self.balancer.record == i64::MAX || self.unused_balance.is_some() =>
            {
                tuning.balancer
            }
            Contributor::Balancer
                if self.balancer.has_choices() && self.balancer.record > self.least =>
            {
                if self.balancer.record >= self.last_open() {
                    tuning.balancer
                } else {
                    tuning.balancer_otherwise
                }
            }
            Contributor::Lists => tuning.lists_for_the_period * timing,
            Contributor::Partition if self.partition.largest() > self.least => {
                tuning.partition * proving
            }
            Contributor::Loads
                if loads_are_open && shop.tasks.len() <= tuning.most_tasks_for_loads =>
            {
                tuning.loads * proving
            }
            Contributor::Prover if is_monotone && !self.prover.is_beaten => {
                tuning.prover * proving * smallness * timing
            }
            Contributor::Sweep if !self.sweep.is_beaten => {
                (if is_monotone { tuning.probe } else { tuning.prover })
                    * proving
                    * smallness
                    * timing
            }
            Contributor::Descent if self.best.is_some() => tuning.descent * timing,
            Contributor::Shots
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
