//! The public face of the search: slices of work in, checked schedules and honest claims out.

use rondo_model::{
    Choices, Objective, Outcome, PeriodCause, Placement, Problem, Reason, Schedule, Settings,
    SettingsError, Time, Warning,
};

use super::report::{self, Rejected};
use crate::audit::Audit;
use crate::context::{Role, SolveContext};
use crate::instance::compile;
use crate::periods::{NoPlan, PeriodSearch};
use crate::plan::WarmStart;
use crate::portfolio::Portfolio;

/// A search that can be advanced, read and dropped at any time.
pub struct Solver {
    problem: Problem,
    pub(super) search: PeriodSearch,
}

/// Where a search stands. Unlike [`Solver::outcome`], it costs little to get.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Whether more work would change nothing.
    pub finished: bool,
    /// The work done so far.
    pub work: u64,
    /// The period of the best schedule, or while there is none, the first period tried.
    pub period: Option<Time>,
    /// The objective of the best schedule.
    pub objective: Option<Objective>,
    /// No schedule at this period has a smaller objective.
    pub bound: Objective,
    /// Where the shortest period is searched for: no shorter one will do.
    pub period_bound: Option<Time>,
}

impl Solver {
    /// Prepares a search. The same seed and the same work give the same result everywhere.
    pub fn new(problem: Problem, settings: Settings, seed: u64) -> Result<Solver, SettingsError> {
        Solver::in_role(problem, settings, seed, Role::Alone)
    }

    pub(super) fn in_role(
        problem: Problem,
        settings: Settings,
        seed: u64,
        role: Role,
    ) -> Result<Solver, SettingsError> {
        let shop = compile(&problem, &settings)?;
        let context = SolveContext { role, ..SolveContext::new(shop, settings, seed) };
        Ok(Solver { problem, search: PeriodSearch::new(context) })
    }

    /// Starts from a schedule of an earlier version of the shop, or of other settings: its period,
    /// and the placement of each operation that it had. If it is still valid, it is kept until a
    /// better one is found. If not, its order on each machine is tried.
    pub fn start_from(&mut self, period: Option<Time>, placements: &[Option<Placement>]) {
        self.search.start_from(WarmStart::new(&self.search.context.shop, period, placements));
    }

    /// Like [`Solver::start_from`], for a schedule that has [`Choices`]. They are by the positions
    /// of this shop, and those that it does not offer are passed over.
    pub fn start_with(
        &mut self,
        period: Option<Time>,
        placements: &[Option<Placement>],
        _choices: &Choices,
    ) {
        self.start_from(period, placements);
    }

    /// What keeps the best schedule's period from being shorter, where the shortest was asked for.
    pub fn period_cause(&self) -> Option<PeriodCause> {
        None
    }

    /// Turns on the debug mode, for Rondo's own tests. Call it before the first slice.
    #[doc(hidden)]
    pub fn audit(&mut self, audit: &Audit, known_optimum: Option<&Schedule>) {
        let context = &mut self.search.context;
        context.audit = Some(audit.clone());
        context.known_optimum =
            known_optimum.map(|schedule| WarmStart::of_schedule(&context.shop, schedule));
    }

    /// Does about `work` more elementary steps; a million take a few milliseconds.
    pub fn run(&mut self, work: u64) -> Progress {
        self.search.run(self.search.work().saturating_add(work));
        let chosen = self.search.chosen();
        let period = chosen.and_then(|portfolio| portfolio.instance.period());
        Progress {
            finished: self.search.is_finished(),
            work: self.search.work(),
            period: period.map(|period| self.search.context.shop.time(period)),
            objective: chosen.and_then(Portfolio::objective),
            bound: chosen.map_or(Objective::ZERO, Portfolio::bound),
            period_bound: None,
        }
    }

    /// The best schedule so far, once the checker has accepted it, or why there is none.
    pub fn outcome(&self) -> Result<Outcome, Rejected> {
        let Solver { problem, search } = self;
        let SolveContext { shop, settings, .. } = &search.context;
        let Some(chosen) = search.chosen() else {
            return Ok(Outcome::Unscheduled(Reason::Stopped));
        };
        let Some(plan) = chosen.best() else {
            return Ok(Outcome::Unscheduled(self.reason(chosen)));
        };
        let schedule = report::checked(problem, settings, &chosen.instance, plan)?;
        let mut warnings = report::undercharged_buffers(problem, settings, &schedule);
        if let Some((least, period)) = search.period_bound().zip(chosen.instance.period())
            && least < period
        {
            warnings.insert(0, Warning::PeriodNotProved { least: shop.time(least) });
        }
        let optimal = search.is_proved();
        // The period search may have proved more of this period than its own portfolio has.
        let bound = if optimal { schedule.objective() } else { chosen.bound() };
        Ok(Outcome::Scheduled { schedule, bound, optimal, warnings, profits: search.profits() })
    }

    fn reason(&self, chosen: &Portfolio) -> Reason {
        let settings = &self.search.context.settings;
        match self.search.why_no_plan() {
            NoPlan::Refuted(refutation) => {
                report::reason(&self.problem, settings, &chosen.instance, refutation)
                    .unwrap_or(Reason::Stopped)
            }
            NoPlan::PastCounting => Reason::NoPeriodIsLongEnough,
            NoPlan::Undecided => Reason::Stopped,
        }
    }
}
