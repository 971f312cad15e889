//! Chooses among the periods of a grid, by paying the visits that a goal asks for.

use std::collections::VecDeque;

use rondo_model::{Period, Profits};

use super::best::Best;
use super::fastest::Fastest;
use super::grid::{Ending, Grid, Next, Visit, VisitPurpose};
use super::shortest::ShortestPeriod;
use super::sweep::{Sweep, Swept};
use crate::context::SolveContext;
use crate::encoding::{Encoding, Question};
use crate::instance::Repetition;
use crate::plan::WarmStart;
use crate::portfolio::{ANY_COST, Portfolio};

/// The work of setting a portfolio up, for each task.
pub(crate) const SETUP_WORK: u64 = 300;
/// The work of choosing a visit, for each period that has been tried.
const CHOICE_WORK: u64 = 1_000;
/// An allowance doubles at most this often, which keeps it from overflowing.
const MOST_DOUBLINGS: u32 = 30;

enum Goal {
    Fastest(Fastest),
    Best(Box<Best>),
}

impl Goal {
    fn next(&mut self, grid: &Grid) -> Next {
        match self {
            Goal::Fastest(fastest) => fastest.next(grid),
            Goal::Best(best) => best.next(grid),
        }
    }

    /// How often the allowance of a visit has doubled.
    fn round(&self) -> u32 {
        match self {
            Goal::Fastest(fastest) => fastest.round,
            Goal::Best(best) => best.round(),
        }
    }
}

enum Activity {
    NotStarted,
    Chosen(Visit),
    /// Until the work of the period's portfolio reaches `ends_at`.
    Visiting {
        visit: Visit,
        ends_at: u64,
    },
    Ended(Ending),
}

pub(super) struct PeriodChoice {
    grid: Grid,
    goal: Goal,
    activity: Activity,
    /// The indices whose portfolios keep their engines, the latest first.
    awake: VecDeque<i64>,
    /// The index whose portfolio was last given work or a warm start.
    latest: i64,
    /// Rules out periods under a limit on the flow time, where one refutation does not cover others.
    sweep: Option<Sweep>,
    /// The work at which it next gets a spell. It gets as much as the visits do.
    sweep_is_due_at: u64,
    pub(super) work: u64,
}

impl PeriodChoice {
    /// The grid starts at `first`, the shortest period so far.
    pub(super) fn new(
        context: &SolveContext,
        shortest: &ShortestPeriod,
        first: i64,
    ) -> PeriodChoice {
        let instance = context.instance(Repetition::Every(first), shortest.split(context));
        let longer_period_is_never_worse = context.shop.properties.longer_period_is_never_worse;
        let needs_a_sweep = !longer_period_is_never_worse && instance.flow_limit.is_some();
        let grid = Grid {
            first,
            step: context.period_step(),
            portfolios: [(0, Portfolio::new(context, instance))].into(),
            longer_period_is_never_worse,
            first_unswept: 0,
        };
        let goal = match context.settings.period {
            Period::Best => Goal::Best(Box::new(Best::new(context, &grid))),
            _ => Goal::Fastest(Fastest::new(context)),
        };
        PeriodChoice {
            grid,
            goal,
            activity: Activity::NotStarted,
            awake: VecDeque::new(),
            latest: 0,
            sweep: needs_a_sweep.then(|| Sweep::by_ranges(context)),
            sweep_is_due_at: 0,
            work: 0,
        }
    }

    /// A schedule goes to its own period, or the next longer one on the grid.
    pub(super) fn start_from(
        &mut self,
        context: &SolveContext,
        shortest: &ShortestPeriod,
        start: &WarmStart,
    ) {
        let index = start.period.map_or(0, |period| self.grid.reaching(period.into()));
        self.portfolio_at(context, shortest, index.min(self.grid.last())).start_from(start);
    }

    /// A new one starts from the plans of the nearest periods on either side.
    fn portfolio_at(
        &mut self,
        context: &SolveContext,
        shortest: &ShortestPeriod,
        index: i64,
    ) -> &mut Portfolio {
        self.latest = index;
        if !self.grid.portfolios.contains_key(&index) {
            let instance = context.instance(self.grid.repetition(index), shortest.split(context));
            let mut portfolio = Portfolio::new(context, instance);
            let warm_start = |(_, other): (&i64, &Portfolio)| other.warm_start();
            let shorter = self.grid.portfolios.range(..index).rev().find_map(warm_start);
            let longer = self.grid.portfolios.range(index..).find_map(warm_start);
            for start in [shorter, longer].into_iter().flatten() {
                portfolio.start_from(&start);
            }
            self.work += SETUP_WORK * context.shop.tasks.len() as u64;
            self.grid.portfolios.insert(index, portfolio);
        }
        self.grid.portfolios.get_mut(&index).expect("it was just made")
    }

    /// Begins the visit that [`PeriodChoice::move_on`] chose, or goes on with it until its own work
    /// reaches `until` or there is a new guide.
    pub(super) fn run(&mut self, context: &SolveContext, shortest: &ShortestPeriod, until: u64) {
        if self.sweep.is_some() && self.work >= self.sweep_is_due_at {
            return self.sweep(context, shortest);
        }
        let until = if self.sweep.is_some() { until.min(self.sweep_is_due_at) } else { until };
        match self.activity {
            Activity::Chosen(visit) => self.begin(context, shortest, visit),
            Activity::Visiting { visit, ends_at } => {
                let spare = until.saturating_sub(self.work);
                let portfolio = self.portfolio_at(context, shortest, visit.index);
                let before = portfolio.work();
                portfolio.run(context, before.saturating_add(spare).min(ends_at));
                self.work += portfolio.work() - before;
            }
            Activity::NotStarted | Activity::Ended(_) => {}
        }
    }

    /// Gives the sweep one spell, on the periods below the first that has a plan.
    fn sweep(&mut self, context: &SolveContext, shortest: &ShortestPeriod) {
        let grid = &self.grid;
        let first = Fastest::new(context).first_possible(grid);
        let open = first..=grid.first_with_a_plan().map_or(grid.last(), |index| index - 1);
        let Some(sweep) = self.sweep.as_mut().filter(|sweep| !sweep.is_beaten && !open.is_empty())
        else {
            self.sweep = None;
            return;
        };
        let (swept, work) = sweep.step(context, open, context.tuning.cells.stint, |indices| {
            let instance =
                &context.instance(grid.repetition(*indices.end()), shortest.split(context));
            let question =
                Question { context, instance, least_flow: grid.least_flow(), cost_limit: ANY_COST };
            Some(Encoding::since(grid.period(*indices.start()), question))
        });
        self.work += 10 + work;
        self.sweep_is_due_at = self.work + work + 1;
        match swept {
            Swept::Nothing => {}
            Swept::RefutedUpTo(index) => self.grid.first_unswept = index + 1,
            Swept::Solved { index, layout } => {
                self.start_from(
                    context,
                    shortest,
                    &WarmStart::of_layout(&layout, self.grid.repetition(index)),
                );
            }
        }
    }

    /// Asks the goal what comes next, unless a visit is under way.
    ///
    /// It does not begin that visit. Thousands in a row can be over as soon as they begin, and the
    /// caller must be able to stop between any two.
    pub(super) fn move_on(&mut self) {
        let is_due = match self.activity {
            Activity::NotStarted => true,
            Activity::Visiting { visit, ends_at } => self.is_over(visit, ends_at),
            Activity::Chosen(_) | Activity::Ended(_) => false,
        };
        if is_due {
            self.activity = match self.goal.next(&self.grid) {
                Next::Visit(visit) => Activity::Chosen(visit),
                Next::End(ending) => Activity::Ended(ending),
            };
        }
    }

    fn is_over(&self, visit: Visit, ends_at: u64) -> bool {
        let portfolio = &self.grid.portfolios[&visit.index];
        let has_what_it_came_for =
            visit.purpose == VisitPurpose::FindAPlan && portfolio.best().is_some();
        has_what_it_came_for
            || self.grid.is_refuted(visit.index)
            || portfolio.is_finished()
            || portfolio.work() >= ends_at
    }

    fn begin(&mut self, context: &SolveContext, shortest: &ShortestPeriod, visit: Visit) {
        let tuning = &context.tuning.periods;
        self.work += CHOICE_WORK * self.grid.portfolios.len() as u64;
        self.keep_awake(visit.index, tuning.periods_kept_awake);
        let tasks = context.shop.tasks.len() as u64;
        let first_allowance = tuning.first_visit + tuning.first_visit_per_task * tasks;
        let allowance = first_allowance << self.goal.round().min(MOST_DOUBLINGS);
        let ends_at = self.portfolio_at(context, shortest, visit.index).work() + allowance;
        self.activity = Activity::Visiting { visit, ends_at };
    }

    fn keep_awake(&mut self, index: i64, most: usize) {
        self.awake.retain(|&other| other != index);
        self.awake.push_front(index);
        for tired in self.awake.split_off(most.min(self.awake.len())) {
            self.grid.portfolios.get_mut(&tired).expect("it has been visited").rest();
        }
    }

    pub(super) fn ending(&self) -> Option<Ending> {
        match self.activity {
            Activity::Ended(ending) => Some(ending),
            _ => None,
        }
    }

    /// Whether `fastest` has no use for a period below the first, even if one should turn out to fit.
    /// With a larger step it has, since the others would move with the first.
    pub(super) fn rules_out_shorter_periods(&self) -> bool {
        let Goal::Fastest(fastest) = &self.goal else { return false };
        let is_ruled_out = if self.grid.longer_period_is_never_worse {
            fastest.first_possible(&self.grid) > 0
        } else {
            fastest.first_allowing(&self.grid, self.grid.least_flow()) > 0
        };
        self.grid.step == 1 && is_ruled_out
    }

    /// The portfolio that has the best plan, or if none has any, the first.
    pub(super) fn chosen(&self) -> &Portfolio {
        let index = match &self.goal {
            Goal::Fastest(_) => self.grid.first_with_a_plan(),
            Goal::Best(best) => best.leader(&self.grid),
        };
        &self.grid.portfolios[&index.unwrap_or(0)]
    }

    pub(super) fn latest(&self) -> &Portfolio {
        &self.grid.portfolios[&self.latest]
    }

    pub(super) fn portfolios_mut(&mut self) -> impl Iterator<Item = &mut Portfolio> {
        self.grid.portfolios.values_mut()
    }

    /// The shortest period that has not been ruled out, where the goal is a short one.
    pub(super) fn period_bound(&self) -> Option<i64> {
        match &self.goal {
            Goal::Fastest(fastest) => Some(self.grid.period(fastest.first_possible(&self.grid))),
            Goal::Best(_) => None,
        }
    }

    pub(super) fn profits(&self) -> Option<Profits> {
        let Goal::Best(best) = &self.goal else { return None };
        best.profits(&self.grid)
    }
}
