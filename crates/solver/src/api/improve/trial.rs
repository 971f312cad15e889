//! One search of one changed shop, and what is kept of it.

use rondo_model::{
    Change, CheckedSchedule, Objective, Outcome, Period, Reason, Settings, Status, Time,
};

use super::candidates::candidates;
use super::pressure::Pressure;
use super::subject::Subject;
use crate::api::report::Rejected;
use crate::api::solver::{Progress, Solver};

/// What is known of the shop with some changes.
pub(super) struct Solved {
    pub(super) changes: Vec<Change>,
    pub(super) outcome: Outcome,
    /// Under its settings, its period is no shorter.
    pub(super) least_period: Option<Time>,
    /// The further changes that are worth a trial, the most promising first.
    pub(super) candidates: Vec<Change>,
    /// For each machine, how long its copies together are taken for one set.
    pub(super) held: Vec<Time>,
    /// That of its last trial, or 0.
    pub(super) pass: u32,
    /// Whether more work would change nothing.
    pub(super) is_final: bool,
    pub(super) is_valid: bool,
}

impl Solved {
    pub(super) fn untried(changes: Vec<Change>, outcome: Outcome) -> Solved {
        Solved {
            changes,
            outcome,
            least_period: None,
            candidates: Vec::new(),
            held: Vec::new(),
            pass: 0,
            is_final: false,
            is_valid: true,
        }
    }

    /// For changes that Rondo would refuse, such as a duration that is too short for a negative lag.
    pub(super) fn invalid(changes: Vec<Change>) -> Solved {
        let untried = Solved::untried(changes, Outcome::Unscheduled(Reason::Stopped));
        Solved { is_final: true, is_valid: false, ..untried }
    }

    pub(super) fn schedule(&self) -> Option<&CheckedSchedule> {
        self.outcome.schedule()
    }

    pub(super) fn period(&self) -> Option<Time> {
        self.schedule()?.period()
    }

    /// No schedule at its period has a smaller objective.
    pub(super) fn bound(&self) -> Objective {
        match self.outcome {
            Outcome::Scheduled { bound, .. } => bound,
            Outcome::Unscheduled(_) => Objective::ZERO,
        }
    }

    pub(super) fn is_optimal(&self) -> bool {
        self.outcome.status() == Status::Optimal
    }

    /// Whether it has a schedule, and more work would not change its period.
    pub(super) fn has_its_period(&self) -> bool {
        self.schedule().is_some() && self.period() == self.least_period
    }
}

pub(super) struct Trial {
    pub(super) changes: Vec<Change>,
    settings: Settings,
    solver: Solver,
    progress: Progress,
    pass: u32,
    allowance: u64,
    /// The allowance while there is no schedule.
    longest_allowance: u64,
}

impl Trial {
    /// `None` if the changes do not give a valid shop.
    pub(super) fn new(
        subject: &Subject,
        changes: &[Change],
        start: Option<&CheckedSchedule>,
        pass: u32,
    ) -> Option<Trial> {
        let (problem, settings) = subject.changed(changes)?;
        // With the seed of the pass before, it would begin by repeating that pass.
        let seed = subject.seed.wrapping_add((pass - 1).into());
        let mut solver = Solver::new(problem, settings.clone(), seed).ok()?;
        if let Some(start) = start {
            solver.start_from_checked(start);
        }
        let tuning = &subject.tuning;
        let usual =
            tuning.first_allowance.saturating_mul(tuning.allowance_growth.saturating_pow(pass - 1));
        let longest_allowance = usual.saturating_mul(tuning.patience);
        Some(Trial {
            changes: changes.to_vec(),
            settings,
            progress: solver.run(0),
            solver,
            pass,
            allowance: if changes.is_empty() { longest_allowance } else { usual },
            longest_allowance,
        })
    }

    /// Does at most about `work`, and gives what it did.
    pub(super) fn run(&mut self, work: u64) -> u64 {
        let before = self.progress.work;
        self.progress = self.solver.run(work.min(self.allowance.saturating_sub(before)));
        if self.progress.work >= self.allowance && self.progress.objective.is_none() {
            self.allowance = self.longest_allowance;
        }
        self.progress.work - before
    }

    pub(super) fn is_over(&self) -> bool {
        self.progress.finished || self.progress.work >= self.allowance
    }

    /// What is known now, together with what an `earlier` trial of the same shop found.
    pub(super) fn end(
        self,
        subject: &Subject,
        earlier: Option<&Solved>,
    ) -> Result<Solved, Rejected> {
        let mut outcome = self.solver.outcome()?;
        let mut least_period = self.least_period(&outcome);
        if let Some(earlier) = earlier {
            outcome = merged(outcome, earlier, self.settings.period);
            least_period = least_period.max(earlier.least_period);
        }
        let problem = &self.solver.problem;
        let pressure = Pressure::new(subject, problem, &outcome, self.solver.period_cause());
        Ok(Solved {
            candidates: candidates(subject, problem, &self.settings, outcome.schedule(), &pressure),
            held: pressure.held,
            is_final: self.progress.finished || outcome.status() == Status::Optimal,
            is_valid: true,
            changes: self.changes,
            outcome,
            least_period,
            pass: self.pass,
        })
    }

    fn least_period(&self, outcome: &Outcome) -> Option<Time> {
        let search = &self.solver.search;
        match self.settings.period {
            Period::Fixed(period) => Some(period),
            Period::Best if outcome.status() == Status::Optimal => self.progress.period,
            Period::Best => Some(search.context.shop.time(search.shortest.least())),
            _ => self.progress.period_bound,
        }
    }
}

/// The better of two outcomes for one shop, with the better bound.
fn merged(mut new: Outcome, earlier: &Solved, asked: Period) -> Outcome {
    let Some(old) = earlier.schedule().filter(|_| new.status() != Status::Optimal) else {
        return new;
    };
    let Outcome::Scheduled { schedule, bound, .. } = &mut new else {
        return earlier.outcome.clone();
    };
    let has_lost_its_period = schedule.period() > old.period() && asked != Period::Best;
    if earlier.is_optimal() || has_lost_its_period {
        return earlier.outcome.clone();
    }
    if schedule.period() == old.period() {
        *bound = earlier.bound().max(*bound);
        if old.objective() < schedule.objective() {
            *schedule = old.clone();
        }
    }
    new
}
