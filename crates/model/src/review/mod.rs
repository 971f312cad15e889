//! What can be said of bare start times: the three periods of the paper's §1, and the checker's verdict.

mod backjumping;
mod budget;
mod completion;
mod copies;
mod folding;
mod machine;
mod mending;
mod open_schedule;
mod shortest;
mod turns;
mod window;

use self::budget::{Budget, Miss};
use self::completion::{Completer, Completion};
use self::open_schedule::OpenSchedule;
use crate::cell::Cell;
use crate::ring::rings;
use crate::{
    CheckedSchedule, Choices, Factor, GivenChoices, Period, Placement, Problem, Schedule, Settings,
    Time, Violation, check_with,
};

/// A schedule as someone wrote it, which may leave out its period and its copies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Starts {
    /// The period, if it names one.
    pub period: Option<Time>,
    /// For each operation, its start and perhaps its copy.
    pub placements: Vec<(Time, Option<u32>)>,
}

/// The findings of [`review`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Review {
    /// The period that it was checked at. `None` for one set alone.
    pub period: Option<Time>,
    /// The checker's verdict.
    pub verdict: Result<CheckedSchedule, Vec<Violation>>,
    /// From the first start to the last end.
    pub flow_time: Time,
    /// The longest that a copy takes from its first setup to its last end, (1.1), with the changeover
    /// back to that setup.
    pub span_period: Time,
    /// The shortest period, in whole ticks, at which these very starts do not collide. `None` if
    /// they collide at any, or hold no machine.
    pub folded_period: Option<Time>,
    /// Whether the search for that period gave up, so that other choices may allow a shorter one.
    pub may_fold_further: bool,
}

impl Review {
    /// Whether the schedule is refused only because the search for what it leaves out gave up.
    pub fn is_undecided(&self) -> bool {
        self.verdict
            .as_ref()
            .is_err_and(|violations| violations.contains(&Violation::ChoicesNotFound))
    }
}

/// Checks at the period of `starts`, and without one at the folded period. The machines, copies and
/// rotations that are left out are chosen so as to avoid collisions. Of the period in `settings`, only
/// `once` counts.
pub fn review(problem: &Problem, settings: &Settings, starts: &Starts) -> Review {
    review_with(problem, settings, starts, &GivenChoices::default())
}

/// Like [`review`], for a schedule that gives some of its choices.
pub fn review_with(
    problem: &Problem,
    settings: &Settings,
    starts: &Starts,
    given: &GivenChoices,
) -> Review {
    let is_once = settings.period == Period::Once;
    let written = starts.period.filter(|_| !is_once);
    let (placed, operations) = (starts.placements.len(), problem.operations().len());
    if placed != operations {
        return Review {
            period: written,
            verdict: Err(vec![Violation::WrongCount { placed, operations }]),
            flow_time: Time::ZERO,
            span_period: Time::ZERO,
            folded_period: None,
            may_fold_further: false,
        };
    }
    let cell = Cell::new(problem, settings);
    let reviewer = Reviewer { problem, settings, starts, given, cell: &cell };

    let mut found = reviewer.complete(written.filter(|&period| period > Time::ZERO));
    let fold = reviewer.fold(&found.completion);
    let first_span = reviewer.span_period(&found.completion);
    let period = written
        .or(fold.period)
        .or(Some(first_span).filter(|&span| span > Time::ZERO))
        .filter(|_| !is_once);
    if written.is_none() && period.is_some() {
        found = match fold.completion {
            Some(completion) => Found { completion, miss: None },
            None => found,
        };
        // These choices took no account of a limit on the flow time, which depends on the period.
        if reviewer
            .latest_end(period)
            .is_some_and(|latest| reviewer.last_end(&found.completion) > latest)
        {
            found = Some(reviewer.complete(period))
                .filter(|again| again.miss != Some(Miss::Impossible))
                .unwrap_or(found);
        }
    }
    Review {
        period,
        flow_time: reviewer.last_end(&found.completion) - reviewer.first_start(),
        span_period: reviewer.span_period(&found.completion),
        folded_period: fold.period,
        may_fold_further: fold.has_given_up,
        verdict: reviewer.verdict(found, period),
    }
}

/// The span period and the folded period of placements that leave nothing to be chosen. Unlike
/// [`review`] it needs no search, which a page would have to download.
#[doc(hidden)]
pub fn span_and_folded_period(problem: &Problem, placements: &[Placement]) -> (Time, Option<Time>) {
    let (cell, tick) = (Cell::new(problem, &Settings::default()), tick_with(problem, placements));
    let occupations = cell.occupations(placements, &Choices::default());
    let span = folding::span_period(&cell, &rings(&cell, &occupations, &[], None));
    let mut rings = rings(&cell, &occupations, &[], Some(tick));
    (
        span,
        folding::folded_period(&cell, &mut rings, tick, tick).filter(|_| !occupations.is_empty()),
    )
}

/// The tick that measures the shop and these starts.
fn tick_with(problem: &Problem, placements: &[Placement]) -> Time {
    let ticks = placements.iter().map(|placement| placement.start.tick());
    ticks.chain(problem.tick([None, None])).min().unwrap_or(Time::from(1))
}

struct Reviewer<'a> {
    problem: &'a Problem,
    settings: &'a Settings,
    starts: &'a Starts,
    given: &'a GivenChoices,
    cell: &'a Cell,
}

struct Found {
    completion: Completion,
    /// Why something collides in it.
    miss: Option<Miss>,
}

struct Fold {
    period: Option<Time>,
    /// If that period needs other choices than those that were folded.
    completion: Option<Completion>,
    has_given_up: bool,
}

impl Reviewer<'_> {
    fn open(&self, latest_end: Option<Time>) -> OpenSchedule<'_> {
        OpenSchedule::new(self.problem, self.cell, self.starts, self.given, latest_end)
    }

    fn first_start(&self) -> Time {
        self.starts.placements.iter().map(|&(start, _)| start).min().unwrap_or_default()
    }

    fn last_end(&self, completion: &Completion) -> Time {
        let placed = completion.placements.iter().zip(self.cell.chosen_ways(&completion.choices));
        placed.map(|(placement, way)| placement.start + way.duration).max().unwrap_or_default()
    }

    /// What a limit on the flow time allows.
    fn latest_end(&self, period: Option<Time>) -> Option<Time> {
        let single = self.settings.single_period.then_some(Factor::SCALE);
        let periods = self.settings.max_wip.map(Factor::scaled).into_iter().chain(single).min()?;
        let flow_time = (period? * periods).thousandths() / i128::from(Factor::SCALE);
        Some(self.first_start() + Time::from_thousandths(flow_time))
    }

    fn complete(&self, period: Option<Time>) -> Found {
        let (schedule, mut budget) = (self.open(self.latest_end(period)), Budget::new());
        let mut completer = Completer::new(&schedule, period, &mut budget);
        let mut miss = completer.search().err();
        if miss.is_some() {
            *completer.budget = Budget::new();
            // Where nothing can be found, a few moves for each operation are enough to tidy up.
            completer.mend(if miss == Some(Miss::GaveUp) {
                usize::MAX
            } else {
                4 * schedule.ways.len()
            });
            *completer.budget = Budget::new();
        }
        if miss == Some(Miss::GaveUp) && completer.clashes.iter().all(Vec::is_empty) {
            miss = completer.search().err();
        }
        Found { completion: completer.completion(), miss }
    }

    fn span_period(&self, Completion { placements, choices }: &Completion) -> Time {
        let occupations = self.cell.occupations(placements, choices);
        folding::span_period(self.cell, &rings(self.cell, &occupations, &[], None))
    }

    /// In the paper's model, the folded period is that of the copies as they were chosen. Beyond it
    /// the choices can matter far more, as those of three ovens do, so all of them are searched.
    fn fold(&self, Completion { placements, choices }: &Completion) -> Fold {
        let tick = tick_with(self.problem, placements);
        let occupations = self.cell.occupations(placements, choices);
        let mut fold = Fold { period: None, completion: None, has_given_up: false };
        if occupations.is_empty() {
            return fold;
        }
        let mut rings = rings(self.cell, &occupations, &choices.rotations, Some(tick));
        fold.period = folding::folded_period(self.cell, &mut rings, tick, tick);
        if !self.problem.shop().is_of_the_paper(self.settings) {
            let schedule = self.open(None);
            let limit = fold.period.unwrap_or(schedule.endless_period);
            match shortest::shortest_below(&schedule, limit, tick) {
                Ok((period, completion)) => {
                    (fold.period, fold.completion) = (Some(period), Some(completion))
                }
                Err(miss) => fold.has_given_up = miss == Miss::GaveUp,
            }
        }
        fold
    }

    fn verdict(
        &self,
        Found { completion, miss }: Found,
        period: Option<Time>,
    ) -> Result<CheckedSchedule, Vec<Violation>> {
        let mut settings = self.settings.clone();
        settings.period = period.map_or(Period::Once, Period::Fixed);
        let schedule = Schedule { period, placements: completion.placements };
        let mut violations = self.given.faults(self.problem.shop());
        match check_with(self.problem, &settings, schedule, completion.choices) {
            Ok(checked) if violations.is_empty() => return Ok(checked),
            verdict => violations.extend(verdict.err().unwrap_or_default()),
        }
        if miss == Some(Miss::GaveUp) && violations.iter().all(is_on_a_copy) {
            violations.insert(0, Violation::ChoicesNotFound);
        }
        Err(violations)
    }
}

/// Whether other machines, copies or rotations might avoid it.
fn is_on_a_copy(violation: &Violation) -> bool {
    matches!(
        violation,
        Violation::Overlap { .. }
            | Violation::OverlapsItself { .. }
            | Violation::CopyTaken { .. }
            | Violation::ChangeoverTooShort { .. }
            | Violation::MoreOverlaps
    )
}
