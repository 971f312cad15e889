//! The schedule that the user makes by hand, and what the checker says of it.

use std::rc::Rc;

use rondo_class::{from_zero, judge};
use rondo_formats::Draft;
use rondo_model::cell::Cell;
use rondo_model::{
    CheckedSchedule, Choices, Outcome, Period, Problem, Schedule, Settings, Time, Violation, say,
};

use super::shown_result::{ResultSource, ShownResult};
use super::view::View;
use super::{State, first_placements};
use crate::document::{OpenShop, ValidShop};
use crate::language::wording::sentence;

/// Nobody would move more bars than this one by one.
const MOST_OPERATIONS: usize = 300;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct HandSchedule {
    pub(crate) valid_shop: Rc<ValidShop>,
    pub(crate) settings: Settings,
    /// The shop under those settings.
    pub(crate) cell: Cell,
    /// As it was placed, so its first start need not be 0.
    pub(crate) schedule: Schedule,
    /// With nothing left out, and a rotation for just the machines that take turns.
    pub(crate) choices: Choices,
    /// The schedule as a result if it is valid, and otherwise what is wrong with it.
    pub(crate) verdict: Result<Rc<ShownResult>, Vec<Violation>>,
}

impl HandSchedule {
    /// What was placed by hand in a shop, or else the start. `solved` is the period that the solver
    /// found. It gives `None` while the period is not known.
    pub(crate) fn of(open_shop: &OpenShop, solved: Option<Time>) -> Option<Rc<HandSchedule>> {
        HandSchedule::after(None, open_shop, solved)
    }

    /// The same, but the `last` one is kept if nothing has changed.
    fn after(
        last: Option<&Rc<HandSchedule>>,
        open_shop: &OpenShop,
        solved: Option<Time>,
    ) -> Option<Rc<HandSchedule>> {
        let problem = open_shop.problem()?;
        let cell = Cell::new(problem, &open_shop.settings);
        let (schedule, choices) = schedule_to_judge(open_shop, &cell, solved)?;
        let valid_shop = open_shop.valid_shop.clone();
        let settings = open_shop.settings.clone();
        if let Some(last) = last
            && last.valid_shop == valid_shop
            && last.settings == settings
            && last.schedule == schedule
            && last.choices == choices
        {
            return Some(last.clone());
        }
        // The user cannot choose the period, so the checker must not hold it against the bars.
        let verdict =
            judge(problem, &settings, schedule.period, &schedule, &choices).map(|valid| {
                Rc::new(ShownResult::valid(valid_shop.clone(), valid, ResultSource::Hand))
            });
        Some(Rc::new(HandSchedule { valid_shop, settings, cell, schedule, choices, verdict }))
    }

    /// `None` if the shop can be scheduled by hand.
    pub(crate) fn refusal(open_shop: &OpenShop) -> Option<&'static str> {
        (open_shop.operation_count() > MOST_OPERATIONS)
            .then_some(say!("This shop has too many operations to be scheduled by hand."))
    }

    pub(crate) fn problem(&self) -> &Problem {
        self.valid_shop.problem().expect("an empty shop has nothing to schedule")
    }

    pub(crate) fn checked(&self) -> Option<&CheckedSchedule> {
        self.verdict.as_ref().ok()?.schedule()
    }
}

/// The user's starts at the model's period, and their choices.
fn schedule_to_judge(
    open_shop: &OpenShop,
    cell: &Cell,
    solved: Option<Time>,
) -> Option<(Schedule, Choices)> {
    let (problem, placed) = (open_shop.problem()?, open_shop.placed_by_hand.as_deref());
    let period = match open_shop.settings.period {
        Period::Once => None,
        Period::Fixed(period) => Some(period),
        _ => Some(solved.or(placed.and_then(|placed| placed.period))?),
    };
    let (placements, choices) = match placed {
        Some(placed) => (placed.placements.clone(), Choices::clone(&open_shop.choices_by_hand)),
        None if open_shop.is_cell() => first_placements::in_a_cell(problem, cell),
        None => (first_placements::in_the_papers_model(problem, period), Choices::default()),
    };
    let period = period.filter(|&period| period > Time::ZERO);
    Some((Schedule { period, placements }, fitted(&choices, cell)))
}

/// The same without what the shop does not offer. They may come from a file, or from before a change
/// of the settings.
fn fitted(choices: &Choices, cell: &Cell) -> Choices {
    let mut fitted = Choices::default();
    for (index, operation) in cell.operations.iter().enumerate() {
        let way = choices.ways.get(index).filter(|&&way| way < operation.ways.len());
        fitted.ways.push(way.copied().unwrap_or(0));
        let copies = operation.needs.iter().enumerate().map(|(position, need)| {
            let copy = choices.need_copies.get(index).and_then(|copies| copies.get(position));
            copy.map_or(1, |&copy| copy.clamp(1, cell.machines[need.machine].copies))
        });
        fitted.need_copies.push(copies.collect());
    }
    for (index, machine) in cell.machines.iter().enumerate() {
        let turning = if machine.rotates { machine.copies } else { 0 };
        let copies: Vec<u32> = (1..=turning).collect();
        let rotation = choices.rotations.get(index).filter(|rotation| {
            rotation.len() == copies.len() && copies.iter().all(|copy| rotation.contains(copy))
        });
        fitted.rotations.push(rotation.cloned().unwrap_or(copies));
    }
    fitted
}

impl State {
    pub(crate) fn is_by_hand(&self) -> bool {
        self.view == View::ByHand || self.open_shop.hides_solution
    }

    /// `None` if the shop can be scheduled by hand.
    pub(crate) fn why_not_by_hand(&self) -> Option<&'static str> {
        HandSchedule::refusal(&self.open_shop)
    }

    /// Why there are no bars to move.
    pub(crate) fn why_no_bars(&self) -> String {
        match (self.why_not_by_hand(), self.current().map(|shown| &shown.outcome)) {
            (Some(reason), _) => reason.to_owned(),
            (_, Some(Outcome::Unscheduled(reason))) if !self.search.is_running() => {
                sentence(reason)
            }
            _ => say!("The bars appear once the period is known.").to_owned(),
        }
    }

    /// Brings the schedule by hand and its verdict up to date. It is called after every action.
    pub(super) fn refresh_hand_schedule(&mut self) {
        // Hiding the solution may have taken the current view away.
        if !self.views().contains(&self.view) {
            self.view = View::ByHand;
        }
        let is_wanted = self.is_by_hand() && self.why_not_by_hand().is_none();
        self.hand_schedule = if is_wanted { self.judged_hand_schedule() } else { None };
    }

    fn judged_hand_schedule(&self) -> Option<Rc<HandSchedule>> {
        let solved = self.shown.as_ref().and_then(|shown| shown.schedule()?.period());
        HandSchedule::after(self.hand_schedule.as_ref(), &self.open_shop, solved)
    }

    /// What a link or a file takes to someone else. While the user schedules by hand, it has their
    /// starts and not the solver's.
    pub(crate) fn draft_to_share(&self) -> Draft {
        let mut draft = self.draft();
        if self.is_by_hand() {
            draft.schedule = None;
            if let Some(hand_schedule) = &self.hand_schedule {
                draft.attempt = Some(from_zero(hand_schedule.schedule.clone()));
                draft.attempt_choices = hand_schedule.choices.clone();
            }
        }
        draft
    }
}
