//! The public face of the search: slices of work in, checked schedules and honest claims out.

use rondo_model::{
    CheckedSchedule, Choices, Objective, Outcome, Period, PeriodCause, Placement, Problem,
    Schedule, Settings, SettingsError, Time, Warning,
};

use super::cause::period_cause;
use super::report::{self, Rejected};
use super::rotation::RotationTrial;
use super::twin::Twin;
use crate::audit::Audit;
use crate::context::{Role, SolveContext};
use crate::instance::compile;
use crate::periods::PeriodSearch;
use crate::plan::WarmStart;
use crate::portfolio::Portfolio;

/// A search that can be advanced, read and dropped at any time.
pub struct Solver {
    pub(super) problem: Problem,
    pub(super) search: PeriodSearch,
    rotation: RotationTrial,
    twin: Option<Twin>,
    /// The work of those two.
    side_work: u64,
    /// The work of the search at which one of them is next due.
    side_is_due_at: u64,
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
        let mut context = SolveContext::new(shop, settings, seed);
        context.role = role;
        let rotation = RotationTrial::new(&problem, &context);
        let twin = Twin::new(&problem, &context);
        let search = PeriodSearch::new(context);
        Ok(Solver { problem, search, rotation, twin, side_work: 0, side_is_due_at: 0 })
    }

    /// Starts from a schedule of an earlier version of the shop, or of other settings: its period,
    /// and the placement of each operation that it had. If it is still valid, it is kept until a
    /// better one is found. If not, its order on each machine is tried.
    pub fn start_from(&mut self, period: Option<Time>, placements: &[Option<Placement>]) {
        self.start_with(period, placements, &Choices::default());
    }

    /// Like [`Solver::start_from`], for a schedule that has [`Choices`]. They are by the positions
    /// of this shop, and those that it does not offer are passed over.
    pub fn start_with(
        &mut self,
        period: Option<Time>,
        placements: &[Option<Placement>],
        choices: &Choices,
    ) {
        self.search.start_from(WarmStart::new(
            &self.search.context.shop,
            period,
            placements,
            choices,
        ));
    }

    /// Like [`Solver::start_with`], for a whole schedule of a shop with the same operations.
    #[doc(hidden)]
    pub fn start_from_checked(&mut self, schedule: &CheckedSchedule) {
        let shop = &self.search.context.shop;
        let start = WarmStart::of_schedule(shop, schedule.schedule(), schedule.choices());
        self.search.start_from(start);
    }

    /// What keeps the best schedule's period from being shorter, where the shortest was asked for
    /// and is proved.
    pub fn period_cause(&self) -> Option<PeriodCause> {
        let chosen = self
            .search
            .chosen()
            .filter(|_| self.wants_a_short_period() && self.search.shortest.is_settled())?;
        let period = chosen
            .instance
            .period()
            .filter(|&period| Some(period) == self.search.shortest.found())?;
        period_cause(&self.problem, &chosen.instance.shop, chosen.best()?, period)
    }

    fn wants_a_short_period(&self) -> bool {
        matches!(self.search.context.settings.period, Period::Min | Period::Fastest)
    }

    /// Turns on the debug mode, for Rondo's own tests. Call it before the first slice.
    #[doc(hidden)]
    pub fn audit(&mut self, audit: &Audit, known_optimum: Option<&Schedule>) {
        let context = &mut self.search.context;
        context.audit = Some(audit.clone());
        context.known_optimum = known_optimum
            .map(|schedule| WarmStart::of_schedule(&context.shop, schedule, &Choices::default()));
    }

    /// Does about `work` more elementary steps; a million take a few milliseconds.
    pub fn run(&mut self, work: u64) -> Progress {
        let until = self.work().saturating_add(work);
        loop {
            self.search.run(until.saturating_sub(self.side_work).min(self.side_is_due_at));
            if self.work() >= until || self.is_finished() {
                break;
            }
            self.work_on_the_side();
        }
        let chosen = self.search.chosen();
        let time = |ticks: i64| self.search.context.shop.time(ticks);
        let period = chosen.and_then(|portfolio| portfolio.instance.period());
        Progress {
            finished: self.is_finished(),
            work: self.work(),
            period: period.map(time),
            objective: chosen.and_then(Portfolio::objective),
            bound: chosen.map_or(Objective::ZERO, Portfolio::bound),
            period_bound: self
                .search
                .period_bound()
                .or(period)
                .filter(|_| self.wants_a_short_period())
                .map(time),
        }
    }

    fn work(&self) -> u64 {
        self.search.work().saturating_add(self.side_work)
    }

    fn is_finished(&self) -> bool {
        self.search.is_finished() && self.rotation.is_over()
    }

    /// Gives the rotation trial or the twin a spell of work, and sets when the next is due.
    fn work_on_the_side(&mut self) {
        let Solver { problem, search, rotation, twin, .. } = self;
        let trial_is_due_at = search.context.tuning.cells.before_rotation_trial;
        if !rotation.is_over() && (search.is_finished() || search.work() >= trial_is_due_at) {
            self.side_work += rotation.step(problem, &search.context, search.shortest.found());
            return;
        }
        twin.take_if(|twin| !twin.is_of_use(search));
        self.side_is_due_at = if rotation.is_over() { u64::MAX } else { trial_is_due_at };
        if let Some(twin) = twin {
            let tuning = &search.context.tuning.cells;
            let (spell, pause) = (tuning.twin_spell, tuning.twin_pause);
            self.side_work += twin.help(search, spell);
            self.side_is_due_at = self.side_is_due_at.min(search.work() + pause);
        }
    }

    /// The best schedule so far, once the checker has accepted it, or why there is none.
    pub fn outcome(&self) -> Result<Outcome, Rejected> {
        let Solver { problem, search, .. } = self;
        let SolveContext { shop, settings, .. } = &search.context;
        let Some((chosen, plan)) =
            search.chosen().and_then(|chosen| Some((chosen, chosen.best()?)))
        else {
            return Ok(Outcome::Unscheduled(report::why_no_schedule(problem, search)));
        };
        let schedule = report::checked(problem, settings, &chosen.instance, plan)?;
        let mut warnings = Vec::new();
        if let Some(period) = chosen.instance.period() {
            let least = search.period_bound().filter(|&least| least < period);
            warnings
                .extend(least.map(|least| Warning::PeriodNotProved { least: shop.time(least) }));
            // At a longer period than the shortest, something other than the copies keeps it up.
            if Some(period) == search.shortest.found() {
                warnings.extend(self.rotation.warning(problem, &search.context, plan, period));
            }
        }
        warnings.extend(report::ignored_buffer_costs(problem, settings));
        warnings.extend(report::undercharged_buffers(problem, settings, &schedule));
        let optimal = search.is_proved();
        // The period search may have proved more of this period than its own portfolio has.
        let bound = if optimal { schedule.objective() } else { chosen.bound() };
        Ok(Outcome::Scheduled { schedule, bound, optimal, warnings, profits: search.profits() })
    }
}
