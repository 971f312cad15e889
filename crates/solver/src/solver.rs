//! The public face of the search: slices of work in, checked schedules and honest claims out.

use rondo_model::{
    Buffers, CheckedSchedule, Copies, Objective, Outcome, Period, Placement, Problem, Reason,
    Schedule, Settings, SettingsError, Time, Violation, Warning, check,
};

use crate::adapt::Sketch;
use crate::bounds::{Bounds, Splits};
use crate::instance::Instance;
use crate::plan::Plan;
use crate::search::Search;

/// A search that can be advanced, read and dropped at any time.
pub struct Solver {
    problem: Problem,
    settings: Settings,
    instance: Instance,
    /// An error if the instance plainly has no schedule.
    search: Result<Search, Reason>,
    /// What holds for every split over machine copies, when the settings allow splits other than
    /// the one that is searched. Nothing beyond it may then be claimed.
    any_split: Option<Bounds>,
}

/// Where a search stands. Unlike [`Solver::outcome`], it costs nothing to get.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Whether more work would change nothing.
    pub finished: bool,
    /// The work done so far.
    pub work: u64,
    /// The objective of the best schedule.
    pub objective: Option<Objective>,
    /// No schedule at this period has a smaller objective.
    pub bound: Objective,
}

/// The checker refused the solver's schedule. This is a bug in Rondo.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the solver made a schedule that the checker refuses, which is a bug in Rondo: {0}")]
pub struct Rejected(Violation);

impl Solver {
    /// Prepares a search. The same seed and the same work give the same result everywhere.
    pub fn new(problem: Problem, settings: Settings, seed: u64) -> Result<Solver, SettingsError> {
        let instance = Instance::new(&problem, &settings, settings.validate(&problem)?);
        let bounds = Bounds::new(&problem, &instance, Splits::Given);
        let search = match bounds.infeasibility(&problem, &instance) {
            Some(reason) => Err(reason),
            None => Ok(Search::new(&instance, bounds.least_flow(), seed)),
        };
        // No split beats one that gives each operation a copy of its own.
        let other_splits_matter = instance.resources.iter().any(|resource| {
            resource.tasks.len() > 1 && problem.machines()[resource.machine].copies > 1
        });
        let any_split = (settings.copies != Copies::Paper && other_splits_matter)
            .then(|| Bounds::new(&problem, &instance, Splits::Any));
        Ok(Solver { problem, settings, instance, search, any_split })
    }

    /// Starts from a schedule of an earlier version of the shop, or of other settings: its period,
    /// and the placement of each operation that it had. If it is still valid, it is kept until a
    /// better one is found. If not, its order on each machine is tried.
    pub fn start_from(&mut self, period: Option<Time>, placements: &[Option<Placement>]) {
        let Ok(search) = &mut self.search else { return };
        let sketch = Sketch::new(&self.instance, period, placements);
        search.start_from(&self.instance, &sketch);
    }

    /// Does about `work` more elementary steps; a million take a few milliseconds.
    pub fn run(&mut self, work: u64) -> Progress {
        if let Ok(search) = &mut self.search {
            search.run(&self.instance, search.work().saturating_add(work));
        }
        let search = self.search.as_ref().ok();
        Progress {
            finished: search.is_none_or(Search::is_finished),
            work: search.map_or(0, Search::work),
            objective: self.best().map(|plan| self.instance.objective(plan.cost)),
            bound: self.bound(),
        }
    }

    /// The best schedule so far, once the checker has accepted it, or why there is none.
    pub fn outcome(&self) -> Result<Outcome, Rejected> {
        let Some(plan) = self.best() else {
            return Ok(Outcome::Unscheduled(self.reason()));
        };
        let schedule = check(
            &self.problem,
            &self.settings,
            self.schedule(&plan.with_fewer_lots(&self.instance)),
        )
        .map_err(|mut violations| Rejected(violations.swap_remove(0)))?;
        let bound = self.bound();
        let optimal = bound == schedule.objective() && self.period_is_proved();
        let mut warnings = self.undercharged_buffers(&schedule);
        if self.any_split.is_some() && !optimal {
            warnings.insert(0, Warning::OnlyOneSplitTried);
        }
        Ok(Outcome::Scheduled { schedule, bound, optimal, warnings })
    }

    fn best(&self) -> Option<&Plan> {
        self.search.as_ref().ok()?.best(&self.instance)
    }

    fn bound(&self) -> Objective {
        self.instance.objective(match &self.any_split {
            Some(bounds) => self.instance.flow_weight * i128::from(bounds.least_flow()),
            None => self.search.as_ref().map_or(0, Search::bound),
        })
    }

    fn period_is_proved(&self) -> bool {
        let is_least = |bounds: &Bounds| Some(bounds.least_period()) == self.instance.period;
        self.settings.period != Period::Min || self.any_split.as_ref().is_none_or(is_least)
    }

    fn reason(&self) -> Reason {
        let for_this_split = match (&self.search, self.instance.period) {
            (Err(reason), _) => reason.clone(),
            (Ok(search), Some(period)) if search.is_finished() => {
                Reason::NoOrderFits { period: self.instance.time(period) }
            }
            _ => return Reason::Stopped,
        };
        match &self.any_split {
            Some(bounds) => bounds
                .infeasibility(&self.problem, &self.instance)
                .unwrap_or_else(|| Reason::OnlyOneSplitTried(Box::new(for_this_split))),
            None => for_this_split,
        }
    }

    fn schedule(&self, plan: &Plan) -> Schedule {
        let instance = &self.instance;
        let placements = instance.tasks.iter().zip(&plan.starts).map(|(task, &start)| Placement {
            start: instance.time(start),
            copy: task.resource.map_or(1, |resource| instance.resources[resource].copy),
        });
        let period = instance.period.map(|period| instance.time(period));
        Schedule { period, placements: placements.collect() }
    }

    fn undercharged_buffers(&self, schedule: &CheckedSchedule) -> Vec<Warning> {
        let buffers = self.problem.operations().iter().zip(schedule.lots());
        buffers
            .filter(|&(_, &lots)| lots > 1 && self.settings.buffers == Buffers::Paper)
            .map(|(operation, &lots)| Warning::Undercharged {
                operation: operation.id.clone(),
                lots,
            })
            .collect()
    }
}
