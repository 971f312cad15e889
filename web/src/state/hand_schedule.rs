//! The schedule that the user makes by hand, and what the checker says of it.

use std::rc::Rc;

use rondo_formats::Draft;
use rondo_model::{
    CheckedSchedule, Period, Placement, Problem, Schedule, Settings, Time, Violation, check, say,
};

use super::State;
use super::shown_result::{ResultSource, ShownResult};
use super::view::View;
use crate::document::ValidShop;

/// Nobody would move more bars than this one by one.
const MOST_OPERATIONS: usize = 300;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct HandSchedule {
    pub(crate) valid_shop: Rc<ValidShop>,
    pub(crate) settings: Settings,
    /// As it was placed, so its first start need not be 0.
    pub(crate) schedule: Schedule,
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

/// The operations that one machine copy is given, in order.
#[derive(Clone, Default)]
struct CopyQueue {
    load: Time,
    operations: Vec<usize>,
}

/// An order for each machine copy in use: the operations as they are given, each on the copy that
/// has the least load so far.
fn plain_orders(problem: &Problem) -> Vec<Vec<usize>> {
    let mut machines: Vec<Vec<CopyQueue>> = vec![Vec::new(); problem.machines().len()];
    for (index, operation) in problem.operations().iter().enumerate() {
        let Some(machine) = problem.machine_of(index) else { continue };
        let queues = &mut machines[machine];
        if queues.len() < problem.machines()[machine].copies as usize {
            queues.push(CopyQueue::default());
        }
        if let Some(queue) = queues.iter_mut().min_by_key(|queue| queue.load) {
            queue.load = queue.load + operation.machine_time();
            queue.operations.push(index);
        }
    }
    machines.into_iter().flatten().map(|queue| queue.operations).collect()
}

/// Where the bars stand before the user has moved any: Sussmann's construction on the plain
/// orders, which gives nothing of the solution away. It rests on the solver's properties
/// `construction_always_succeeds` and `longer_period_is_never_worse`, which the paper's model has.
fn first_placements(problem: &Problem, period: Option<Time>) -> Vec<Placement> {
    let orders = plain_orders(problem);
    let Ok(built) = rondo_solver::sussmann(problem, &orders) else {
        return vec![Placement { start: Time::ZERO, copy: 1 }; problem.operations().len()];
    };
    // The construction has its own, shortest period. A longer one adds idle time at the end of each
    // period, so a start moves on by that much for each whole period before it.
    let shortest = built.period().map_or(1, Time::thousandths);
    let idle = period.map_or(0, |period| (period.thousandths() - shortest).max(0));
    let stretched = |&Placement { start, copy }| Placement {
        start: start + Time::from_thousandths(start.thousandths() / shortest * idle),
        copy,
    };
    built.placements().iter().map(stretched).collect()
}

impl State {
    pub(crate) fn is_by_hand(&self) -> bool {
        self.view == View::ByHand || self.open_shop.hides_solution
    }

    /// `None` if the shop can be scheduled by hand.
    pub(crate) fn why_not_by_hand(&self) -> Option<&'static str> {
        if self.open_shop.operation_count() > MOST_OPERATIONS {
            return Some(say!("This shop has too many operations to be scheduled by hand."));
        }
        self.open_shop.is_cell().then_some(say!(
            "A shop with turns, blocking, longest waits, overlaps, needs, changeovers or alternatives cannot be scheduled by hand."
        ))
    }

    /// The user's starts at the model's period.
    /// `None` while the solver has yet to find that period.
    fn schedule_to_judge(&self, problem: &Problem) -> Option<Schedule> {
        let placed = self.open_shop.placed_by_hand.as_deref();
        let period = match self.open_shop.settings.period {
            Period::Once => None,
            Period::Fixed(period) => Some(period),
            _ => {
                let solved = self.shown.as_ref().and_then(|shown| shown.schedule()?.period());
                Some(solved.or(placed.and_then(|placed| placed.period))?)
            }
        };
        let placements = match placed {
            Some(placed) => placed.placements.clone(),
            None => first_placements(problem, period),
        };
        Some(Schedule { period: period.filter(|&period| period > Time::ZERO), placements })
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
        let schedule = self.schedule_to_judge(problem)?;
        let valid_shop = self.open_shop.valid_shop.clone();
        let settings = self.open_shop.settings.clone();
        if let Some(old) = &self.hand_schedule
            && old.valid_shop == valid_shop
            && old.settings == settings
            && old.schedule == schedule
        {
            return Some(old.clone());
        }
        // The user cannot choose the period, so the checker must not hold it against the bars.
        let mut rules = settings.clone();
        rules.period = schedule.period.map_or(Period::Once, Period::Fixed);
        let verdict = check(problem, &rules, from_zero(schedule.clone())).map(|checked| {
            Rc::new(ShownResult::valid(valid_shop.clone(), checked, ResultSource::Hand))
        });
        Some(Rc::new(HandSchedule { valid_shop, settings, schedule, verdict }))
    }

    /// What a link or a file takes to someone else. While the user schedules by hand, it has their
    /// starts and not the solver's.
    pub(crate) fn draft_to_share(&self) -> Draft {
        let mut draft = self.draft();
        if self.is_by_hand() {
            draft.schedule = None;
            if let Some(hand_schedule) = &self.hand_schedule {
                draft.attempt = Some(from_zero(hand_schedule.schedule.clone()));
            }
        }
        draft
    }
}
