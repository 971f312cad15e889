//! The schedule that the user makes by hand, and what the checker says of it.

use std::rc::Rc;

use rondo_formats::Draft;
use rondo_model::cell::Cell;
use rondo_model::{
    CheckedSchedule, Choices, Period, Problem, Schedule, Settings, Time, Violation, check_with, say,
};

use super::shown_result::{ResultSource, ShownResult};
use super::view::View;
use super::{State, first_placements};
use crate::document::ValidShop;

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
    pub(crate) fn problem(&self) -> &Problem {
        self.valid_shop.problem().expect("an empty shop has nothing to schedule")
    }

    pub(crate) fn checked(&self) -> Option<&CheckedSchedule> {
        self.verdict.as_ref().ok()?.schedule()
    }
}

/// The same, with its first start at 0.
fn from_zero(mut schedule: Schedule) -> Schedule {
    let first =
        schedule.placements.iter().map(|placement| placement.start).min().unwrap_or_default();
    for placement in &mut schedule.placements {
        placement.start = placement.start - first;
    }
    schedule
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
        (self.open_shop.operation_count() > MOST_OPERATIONS)
            .then_some(say!("This shop has too many operations to be scheduled by hand."))
    }

    /// The user's starts at the model's period, and their choices.
    /// `None` while the solver has yet to find that period.
    fn schedule_to_judge(&self, problem: &Problem, cell: &Cell) -> Option<(Schedule, Choices)> {
        let placed = self.open_shop.placed_by_hand.as_deref();
        let period = match self.open_shop.settings.period {
            Period::Once => None,
            Period::Fixed(period) => Some(period),
            _ => {
                let solved = self.shown.as_ref().and_then(|shown| shown.schedule()?.period());
                Some(solved.or(placed.and_then(|placed| placed.period))?)
            }
        };
        let (placements, choices) = match placed {
            Some(placed) => {
                (placed.placements.clone(), Choices::clone(&self.open_shop.choices_by_hand))
            }
            None if self.open_shop.is_cell() => first_placements::in_a_cell(problem, cell),
            None => (first_placements::in_the_papers_model(problem, period), Choices::default()),
        };
        let period = period.filter(|&period| period > Time::ZERO);
        Some((Schedule { period, placements }, fitted(&choices, cell)))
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
        let problem = self.open_shop.problem()?;
        let cell = Cell::new(problem, &self.open_shop.settings);
        let (schedule, choices) = self.schedule_to_judge(problem, &cell)?;
        let valid_shop = self.open_shop.valid_shop.clone();
        let settings = self.open_shop.settings.clone();
        if let Some(old) = &self.hand_schedule
            && old.valid_shop == valid_shop
            && old.settings == settings
            && old.schedule == schedule
            && old.choices == choices
        {
            return Some(old.clone());
        }
        // The user cannot choose the period, so the checker must not hold it against the bars.
        let mut rules = settings.clone();
        rules.period = schedule.period.map_or(Period::Once, Period::Fixed);
        let check = |schedule| check_with(problem, &rules, schedule, choices.clone());
        let verdict = match check(from_zero(schedule.clone())) {
            Ok(checked) => {
                Ok(Rc::new(ShownResult::valid(valid_shop.clone(), checked, ResultSource::Hand)))
            }
            // The times that a violation names must be those of the chart.
            Err(_) => {
                let mut violations = check(schedule.clone()).err().unwrap_or_default();
                violations.retain(|violation| !matches!(violation, Violation::FirstStart(_)));
                Err(violations)
            }
        };
        Some(Rc::new(HandSchedule { valid_shop, settings, cell, schedule, choices, verdict }))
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
