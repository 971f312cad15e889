//! What a worker can be busy with, behind one interface: here a search and the trade-off.

use rondo_model::{
    Bulletin, CheckedSchedule, Choices, Copies, Outcome, Problem, Schedule, Settings, Status, Time,
    check_with,
};
use rondo_solver::{Progress, Solver, TradeOff, TradeOffPoint};

use crate::messages::{CurvePoint, Curves, Finding, GreedySplit, TeamSeat, WarmStart};

pub(crate) const SEED: u64 = 1;
/// Work between two looks at the clock.
pub(crate) const WORK_PER_STEP: u64 = 200_000;
/// The most work that goes into what the greedy split would give, which is only for comparison.
const GREEDY_WORK: u64 = 10_000_000;

pub(crate) trait Job {
    /// Does one step of work, and says whether there is none left.
    fn run(&mut self) -> bool;
    /// Takes what a teammate has found.
    fn hear(&mut self, _bulletin: &Bulletin) {}
    /// No schedule has a shorter period, as far as was known at the last finding.
    fn least_period(&self) -> Option<Time> {
        None
    }
    /// What there is to show.
    fn finding(&mut self, when: When) -> Result<Option<Finding>, String>;
}

/// When a job is to give its finding.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum When {
    First,
    /// Only if it differs from the last that was given.
    Changed,
    /// The job has paused or finished.
    Last,
}

pub(crate) struct SolveJob {
    solver: Solver,
    /// The same shop under the paper's split over the copies, while that is worth more work.
    greedy_solver: Option<Solver>,
    /// What that solver ended on.
    greedy: Option<GreedySplit>,
    work_limit: Option<u64>,
    /// `None` before the first step.
    progress: Option<Progress>,
    /// The progress at the last finding. `None` if the next finding must be given in any case.
    reported: Option<Progress>,
    /// The bound on the period at the last finding.
    least_period: Option<Time>,
}

impl SolveJob {
    pub(crate) fn new(
        problem: Problem,
        settings: Settings,
        start: Option<WarmStart>,
        seat: TeamSeat,
    ) -> Result<SolveJob, String> {
        let has_copies = problem.machines().iter().any(|machine| machine.copies > 1);
        // Only the leader reports to the page, so only it makes the comparison.
        let greedy_solver = if has_copies && seat.rank == 0 && settings.copies == Copies::Joint {
            let mut settings = settings.clone();
            settings.copies = Copies::Paper;
            Solver::new(problem.clone(), settings, SEED).ok()
        } else {
            None
        };
        let mut solver = Solver::in_team(problem, settings, SEED, seat.rank, seat.size)
            .map_err(|error| error.to_string())?;
        if let Some(WarmStart { period, placements, choices }) = start {
            solver.start_with(period, &placements, &choices);
        }
        Ok(SolveJob {
            solver,
            greedy_solver,
            work_limit: seat.work_limit.map(u64::from),
            greedy: None,
            progress: None,
            reported: None,
            least_period: None,
        })
    }

    /// Gives the comparison half a step, and keeps its result once it is over.
    fn run_greedy_solver(&mut self) {
        let Some(solver) = &mut self.greedy_solver else { return };
        let Progress { finished, work, .. } = solver.run(WORK_PER_STEP / 2);
        if !finished && work < GREEDY_WORK {
            return;
        }
        if let Ok(outcome) = solver.outcome() {
            self.reported = None;
            self.greedy = (outcome.status() != Status::Unknown).then(|| GreedySplit {
                period: outcome.schedule().and_then(CheckedSchedule::period),
                objective: outcome.schedule().map(CheckedSchedule::objective),
                is_proved: outcome.status() != Status::Feasible,
            });
        }
        self.greedy_solver = None;
    }
}

impl Job for SolveJob {
    fn run(&mut self) -> bool {
        let done = self.progress.map_or(0, |progress| progress.work);
        let allowed = self.work_limit.map_or(WORK_PER_STEP, |limit| limit.saturating_sub(done));
        let progress = self.solver.run(allowed.min(WORK_PER_STEP));
        self.progress = Some(progress);
        self.run_greedy_solver();
        let is_spent = self.work_limit.is_some_and(|limit| progress.work >= limit);
        (progress.finished || is_spent) && self.greedy_solver.is_none()
    }

    fn hear(&mut self, bulletin: &Bulletin) {
        self.solver.read_bulletin(bulletin);
    }

    fn least_period(&self) -> Option<Time> {
        self.least_period
    }

    fn finding(&mut self, when: When) -> Result<Option<Finding>, String> {
        let figures = |progress: Progress| (progress.period, progress.objective, progress.bound);
        let least_period = self.solver.bulletin().least_period;
        let has_changed = self.reported.map(figures) != self.progress.map(figures)
            || self.least_period != least_period;
        self.least_period = least_period;
        self.reported = self.progress;
        if when == When::Changed && !has_changed {
            return Ok(None);
        }
        Ok(Some(match self.solver.outcome().map_err(|error| error.to_string())? {
            Outcome::Scheduled { schedule, bound, optimal, warnings, profits } => {
                Finding::Scheduled {
                    schedule: schedule.schedule().clone(),
                    choices: schedule.choices().clone(),
                    bound,
                    optimal,
                    warnings,
                    profits,
                    greedy: self.greedy,
                    period_cause: (when == When::Last)
                        .then(|| self.solver.period_cause())
                        .flatten(),
                }
            }
            Outcome::Unscheduled(reason) => Finding::Unscheduled(reason),
        }))
    }
}

pub(crate) struct TradeOffJob {
    trade_off: TradeOff,
    reported: Option<Curves>,
}

impl TradeOffJob {
    pub(crate) fn new(
        problem: Problem,
        settings: Settings,
        around: Schedule,
        choices: Choices,
    ) -> Result<TradeOffJob, String> {
        let around = check_with(&problem, &settings, around, choices)
            .map_err(|violations| violations[0].to_string())?;
        let trade_off =
            TradeOff::new(problem, settings, &around, SEED).map_err(|error| error.to_string())?;
        Ok(TradeOffJob { trade_off, reported: None })
    }
}

impl Job for TradeOffJob {
    fn run(&mut self) -> bool {
        self.trade_off.run(WORK_PER_STEP)
    }

    fn finding(&mut self, when: When) -> Result<Option<Finding>, String> {
        let point = |TradeOffPoint { schedule, profit, proved, .. }| CurvePoint {
            schedule: schedule.schedule().clone(),
            choices: schedule.choices().clone(),
            profit,
            proved,
        };
        let [periods, front] = [self.trade_off.periods(), self.trade_off.front()].map(|points| {
            points
                .map(|points| points.into_iter().map(point).collect())
                .map_err(|error| error.to_string())
        });
        let curves = Curves { periods: periods?, front: front? };
        let has_changed = self.reported.as_ref() != Some(&curves);
        self.reported = Some(curves.clone());
        Ok((has_changed || when != When::Changed).then_some(Finding::Curves(curves)))
    }
}
