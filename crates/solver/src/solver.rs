//! The public face of the search: slices of work in, checked schedules and honest claims out.

use rondo_model::trace::Trace;
use rondo_model::{
    Engine, News, Objective, Outcome, Period, Placement, Problem, Reason, Settings, SettingsError,
    Time, Warning,
};

use crate::adapt::Earlier;
use crate::brief::{Brief, PARTITION_WORK, Rejected, Role};
use crate::instance::Instance;
use crate::paper::BranchAndBound;
use crate::periods::Periods;

/// A partition that its first share of work did not settle gets one part in this many of the rest.
const PARTITION_SHARE: u64 = 5;
/// The work between two of its turns.
const PARTITION_INTERVAL: u64 = 1_000_000;

/// A search that can be advanced, read and dropped at any time.
pub struct Solver {
    brief: Brief,
    /// `None` until there is a partition to start from.
    periods: Option<Periods>,
    /// Waits for that.
    earlier: Option<Earlier>,
    /// The work of searches that a better partition made obsolete.
    obsolete_work: u64,
}

/// Where a search stands. Unlike [`Solver::outcome`], it costs little to get.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Whether more work would change nothing.
    pub finished: bool,
    /// The work done so far.
    pub work: u64,
    /// The period of the best schedule.
    pub period: Option<Time>,
    /// The objective of the best schedule.
    pub objective: Option<Objective>,
    /// No schedule at this period has a smaller objective.
    pub bound: Objective,
}

impl Solver {
    /// Prepares a search. The same seed and the same work give the same result everywhere.
    pub fn new(problem: Problem, settings: Settings, seed: u64) -> Result<Solver, SettingsError> {
        Solver::in_team(problem, settings, seed, 0, 1)
    }

    /// One of a team of `size` that work on the same problem at once, each on a thread or a worker
    /// of its own, and pass each other their [`Solver::news`]. Rank 0 does most of the proving.
    pub fn in_team(
        problem: Problem,
        settings: Settings,
        seed: u64,
        rank: u32,
        size: u32,
    ) -> Result<Solver, SettingsError> {
        let mut brief = Brief::new(problem, settings, seed.wrapping_add(u64::from(rank) << 32))?;
        brief.role = match (rank, size) {
            (0, 0 | 1) => Role::Alone,
            (0, _) => Role::Prover,
            _ => Role::Improver,
        };
        let mut solver = Solver { brief, periods: None, earlier: None, obsolete_work: 0 };
        solver.follow_partition();
        Ok(solver)
    }

    /// What the rest of its team should know, if anything.
    pub fn news(&self) -> Option<News> {
        let attempt = self.periods.as_ref()?.chosen();
        Some(News { schedule: attempt.best()?.schedule(&attempt.instance), bound: attempt.bound() })
    }

    /// Takes the news of a solver that has the same problem and settings. Its bound is believed.
    pub fn hear(&mut self, News { schedule, bound }: &News) {
        self.start_from(
            schedule.period,
            &Vec::from_iter(schedule.placements.iter().copied().map(Some)),
        );
        if let Some(periods) = &mut self.periods {
            periods.raise_bound(schedule.period.map(|period| self.brief.ticks(period)), *bound);
        }
    }

    /// Starts from a schedule of an earlier version of the shop, or of other settings: its period,
    /// and the placement of each operation that it had. If it is still valid, it is kept until a
    /// better one is found. If not, its order on each machine is tried.
    pub fn start_from(&mut self, period: Option<Time>, placements: &[Option<Placement>]) {
        let earlier = Earlier { period, placements: placements.to_vec() };
        self.brief.partition.adopt(placements);
        self.follow_partition();
        match &mut self.periods {
            Some(periods) => periods.start_from(&self.brief, &earlier),
            None => self.earlier = Some(earlier),
        }
    }

    /// Does about `work` more elementary steps; a million take a few milliseconds.
    pub fn run(&mut self, work: u64) -> Progress {
        let until = self.work().saturating_add(work);
        loop {
            let (spare, owed_from) =
                (until.saturating_sub(self.work()), self.partition_is_due_at());
            let searching = self
                .periods
                .as_mut()
                .filter(|periods| !periods.is_finished && periods.work < owed_from);
            if let Some(periods) = searching {
                periods.run(&self.brief, periods.work.saturating_add(spare).min(owed_from));
            } else if !self.partition_is_done() && spare > 0 {
                self.brief.partition.step(self.brief.given_period());
                self.follow_partition();
            }
            if self.is_finished() || self.work() >= until {
                return self.progress();
            }
        }
    }

    fn work(&self) -> u64 {
        self.obsolete_work
            + self.brief.partition.work
            + self.periods.as_ref().map_or(0, |periods| periods.work)
    }

    /// One set alone has no period, so its partition is only a start and a bound.
    fn partition_is_done(&self) -> bool {
        self.brief.partition.is_settled(self.brief.given_period())
            || (self.brief.settings.period == Period::Once && self.periods.is_some())
    }

    /// The search's work at which the partition has its next turn.
    fn partition_is_due_at(&self) -> u64 {
        if self.partition_is_done() {
            return u64::MAX;
        }
        let earned = self.brief.partition.work.saturating_sub(PARTITION_WORK) * PARTITION_SHARE;
        (earned / PARTITION_INTERVAL + 1)
            .saturating_mul(PARTITION_INTERVAL)
            .saturating_sub(self.obsolete_work)
    }

    /// Starts the search when there is a partition for it, and again when the period has shortened.
    fn follow_partition(&mut self) {
        let (partition, given) = (&self.brief.partition, self.brief.given_period());
        let is_due = match &self.periods {
            None => {
                partition.is_settled(given) || (given.is_none() && partition.work >= PARTITION_WORK)
            }
            Some(periods) => given.is_none() && periods.shortest() > partition.largest(),
        };
        if is_due {
            if let Some(obsolete) = self.periods.take() {
                self.obsolete_work += obsolete.work;
                let attempt = obsolete.chosen();
                self.earlier = attempt.best().map(|plan| Earlier::of_plan(&attempt.instance, plan));
            }
            self.periods = Some(Periods::new(&self.brief, self.earlier.take().as_ref()));
        }
    }

    fn is_finished(&self) -> bool {
        self.partition_is_done() && self.periods.as_ref().is_some_and(|periods| periods.is_finished)
    }

    fn progress(&self) -> Progress {
        let attempt = self.periods.as_ref().map(Periods::chosen);
        Progress {
            finished: self.is_finished(),
            work: self.work(),
            period: attempt
                .and_then(|attempt| Some(attempt.instance.time(attempt.instance.period?))),
            objective: attempt.and_then(|attempt| attempt.objective()),
            bound: attempt.map_or(Objective::ZERO, |attempt| attempt.bound()),
        }
    }

    /// The best schedule so far, once the checker has accepted it, or why there is none.
    pub fn outcome(&self) -> Result<Outcome, Rejected> {
        let (brief, Some(periods)) = (&self.brief, &self.periods) else {
            return Ok(Outcome::Unscheduled(Reason::Stopped));
        };
        let attempt = periods.chosen();
        let Some(plan) = attempt.best() else {
            // A shorter period, which a better partition might give, has no schedule either.
            return Ok(Outcome::Unscheduled(periods.reason(brief)));
        };
        let schedule = brief.checked(&brief.settings, &attempt.instance, plan)?;
        let mut warnings = brief.undercharged_buffers(&schedule);
        let least = if self.partition_is_done() {
            periods.least_period()
        } else {
            Some(brief.partition.least())
        };
        if let Some(least) = least.filter(|&least| Some(least) < attempt.instance.period) {
            warnings.insert(0, Warning::PeriodNotProved { least: brief.tick * least });
        }
        let optimal = self.is_finished();
        // The period search may have proved more of this period than its own attempt has.
        let bound = if optimal { schedule.objective() } else { attempt.bound() };
        Ok(Outcome::Scheduled { schedule, bound, optimal, warnings, profits: periods.profits() })
    }
}

/// The first `most_nodes` of the paper's branch and bound at the given or the shortest period.
pub fn trace(
    problem: Problem,
    mut settings: Settings,
    most_nodes: usize,
) -> Result<Trace, SettingsError> {
    settings.engine = Engine::Paper;
    let brief = Brief::new(problem, settings, 0)?;
    let period = brief.given_period().unwrap_or(brief.partition.largest());
    let (instance, mut tree) = (Instance::new(&brief, Some(period)), BranchAndBound::new());
    let is_overloaded = period < brief.partition.largest();
    tree.trace = Some(Vec::new());
    for _ in (0..most_nodes).take_while(|_| !is_overloaded) {
        tree.step(&instance);
        if tree.is_finished() {
            break;
        }
    }
    let is_complete = tree.is_finished() || is_overloaded;
    let copies = crate::greedy_copies(&brief.problem, &brief.settings)?;
    Ok(Trace {
        period: instance.time(period),
        copies,
        nodes: tree.trace.unwrap_or_default(),
        is_complete,
    })
}
