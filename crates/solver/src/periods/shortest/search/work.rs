//! Lets one contributor of the search for the shortest period do a piece of work, and passes on what it finds.

use super::shares::Contributor;
use super::{CellSearch, Obstacle};
use crate::context::SolveContext;
use crate::encoding::{Encoding, LoadEncoding, LoadVerdict};
use crate::methods::{ListGoal, Listed};
use crate::periods::sweep::Swept;
use crate::plan::Cycle;

impl CellSearch {
    /// Gives a cycle if it has found one.
    pub(super) fn work_on(
        &mut self,
        context: &SolveContext,
        contributor: Contributor,
        allowance: u64,
    ) -> Option<Cycle> {
        match contributor {
            Contributor::Balancer => {
                let is_record = self.balancer.step(&context.shop);
                self.use_balance(context, is_record)
            }
            Contributor::Lists => {
                let listed = self.lists.advance(context, ListGoal::ShortestPeriod, allowance);
                self.use_list(context, listed)
            }
            Contributor::Partition => {
                let before = self.partition.work;
                if !self.partition.is_settled(None) {
                    self.partition.step(None);
                }
                self.work += 10 + self.partition.work - before;
                self.raise_least(self.partition.least(), Obstacle::Loads);
                None
            }
            Contributor::Loads => self.work_on_loads(context, allowance),
            Contributor::Prover | Contributor::Sweep => {
                self.work_on_sweep(context, contributor, allowance)
            }
            Contributor::Shots => {
                let last = self.last_open();
                let (cycle, work) = self.shots.step(context, self.least, last, allowance);
                self.work += 10 + work;
                cycle
            }
            Contributor::Descent => {
                let (cycle, work) =
                    self.descent.step(context, self.best.as_ref()?, self.least, allowance);
                self.work += work;
                cycle
            }
        }
    }

    /// A large shop has many records in a row, and a cycle takes far longer to make than a record. So
    /// the latest is set aside until there has been as much balancing.
    fn use_balance(&mut self, context: &SolveContext, is_record: bool) -> Option<Cycle> {
        let shop = &context.shop;
        let work = std::mem::take(&mut self.balancer.work);
        self.work += work;
        self.work_until_balance_is_used = self.work_until_balance_is_used.saturating_sub(work);
        if is_record {
            self.unused_balance = Some(self.balancer.balance(shop));
            self.work += 20 * shop.tasks.len() as u64;
        }
        let is_due = self.work_until_balance_is_used == 0 || self.balancer.record <= self.least;
        let balance = self.unused_balance.take_if(|_| is_due)?;
        if self.best.as_ref().is_some_and(|best| best.period <= balance.load) {
            return None;
        }
        self.work_until_balance_is_used =
            context.tuning.cells.balancing_per_task_and_cycle * shop.tasks.len() as u64;
        if self.loads_decide {
            return Cycle::tightest(
                shop,
                &balance.layout.completed(shop),
                balance.load,
                self.least,
                &mut self.work,
            );
        }
        let listed = self.lists.try_hint(
            shop,
            ListGoal::ShortestPeriod,
            &balance.layout.modes,
            &balance.keys,
        );
        self.use_list(context, listed)
    }

    fn use_list(&mut self, context: &SolveContext, (listed, work): (Listed, u64)) -> Option<Cycle> {
        self.work += work;
        match listed {
            Listed::Nothing => None,
            Listed::Record { layout, span } => {
                Cycle::tightest(&context.shop, &layout, span, self.least, &mut self.work)
            }
            Listed::Clash(operations) => {
                self.raise_least(self.longest + 1, Obstacle::Clash(operations));
                None
            }
        }
    }

    fn work_on_loads(&mut self, context: &SolveContext, allowance: u64) -> Option<Cycle> {
        let wanted = self.last_open().min(self.loads_fit_at.min(self.balancer.record) - 1);
        let Some((encoding, period)) = self.loads.as_mut().filter(|(_, period)| *period == wanted)
        else {
            let (encoding, _) = self
                .loads
                .insert((LoadEncoding::new(context, wanted, self.balancer.modes()), wanted));
            self.work += encoding.engine.work();
            return None;
        };
        let before = encoding.engine.work();
        let verdict = encoding.search(before + allowance);
        self.work += 10 + encoding.engine.work() - before;
        match verdict {
            LoadVerdict::Undecided => None,
            LoadVerdict::Refuted => {
                let least = *period + 1;
                self.raise_least(least, Obstacle::Loads);
                None
            }
            LoadVerdict::Fits(modes) => {
                self.loads_fit_at = *period;
                let is_record = self.balancer.take_modes(&context.shop, &modes);
                self.use_balance(context, is_record)
            }
        }
    }

    fn work_on_sweep(
        &mut self,
        context: &SolveContext,
        contributor: Contributor,
        allowance: u64,
    ) -> Option<Cycle> {
        let open = self.least..=self.last_open();
        let sweep = if matches!(contributor, Contributor::Prover) {
            &mut self.prover
        } else {
            &mut self.sweep
        };
        let guide = self.best.as_ref();
        let (swept, work) = sweep.step(context, open, allowance, |periods| {
            Encoding::of_periods(context, periods, guide)
        });
        self.work += 10 + work;
        match swept {
            Swept::Nothing => None,
            Swept::RefutedUpTo(period) => {
                self.raise_least(period + 1, Obstacle::Other);
                None
            }
            Swept::Solved { index, layout } => {
                Cycle::tightest(&context.shop, &layout, index, self.least, &mut self.work)
            }
        }
    }
}
