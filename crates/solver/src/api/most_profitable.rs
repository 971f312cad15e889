//! The search for the most profitable period, which gives the trade-off one more point.

use rondo_model::{CheckedSchedule, Outcome, Period, Problem, Settings, Time};

use super::report::Rejected;
use super::solver::{Progress, Solver};
use super::trade_off_point::TradeOffPoint;

pub(super) struct MostProfitable {
    solver: Solver,
    progress: Progress,
    /// It may go on until it has done this much work.
    allowed: u64,
}

impl MostProfitable {
    /// `None` without a revenue, and for a shop that has no shortest period to measure a profit by.
    pub(super) fn new(
        problem: &Problem,
        settings: &Settings,
        around: &CheckedSchedule,
        seed: u64,
    ) -> Option<MostProfitable> {
        let mut settings = settings.clone();
        settings.period = Period::Best;
        settings.revenue?;
        let mut solver = Solver::new(problem.clone(), settings, seed).ok()?;
        solver.start_from_checked(around);
        Some(MostProfitable { progress: solver.run(0), solver, allowed: 0 })
    }

    pub(super) fn allow(&mut self, work: u64) {
        self.allowed = self.allowed.saturating_add(work);
    }

    pub(super) fn is_finished(&self) -> bool {
        self.progress.finished
    }

    pub(super) fn is_due(&self) -> bool {
        !self.is_finished() && self.progress.work < self.allowed
    }

    /// Does at most about `work`, and gives what it did. It must be due.
    pub(super) fn run(&mut self, work: u64) -> u64 {
        let before = self.progress.work;
        self.progress = self.solver.run(work.min(self.allowed - before));
        self.progress.work - before
    }

    /// The shortest period that it has found, which its profits are measured against.
    pub(super) fn shortest(&self) -> Option<Time> {
        let search = &self.solver.search;
        Some(search.context.shop.time(search.shortest.found()?))
    }

    pub(super) fn point(&self) -> Result<Option<TradeOffPoint>, Rejected> {
        if self.progress.objective.is_none() {
            return Ok(None);
        }
        let Outcome::Scheduled { schedule, bound, profits, .. } = self.solver.outcome()? else {
            return Ok(None);
        };
        let proved = bound >= schedule.objective();
        Ok(Some(TradeOffPoint { schedule, profit: profits.map(|profits| profits.profit), proved }))
    }
}
