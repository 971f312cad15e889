//! What holds for a schedule that is made by hand, in the student's page and in the marks alike.

use rondo_formats::{Draft, Exercise, Target};
use rondo_model::{
    CheckedSchedule, Choices, Copies, Engine, Factor, Objective, Outcome, Period, Problem,
    Schedule, Settings, Shop, Status, Time, Violation, check_with, say,
};
use serde::{Deserialize, Serialize};

/// The solver's result for an exercise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Best {
    /// `None` for one set alone.
    pub period: Option<Time>,
    /// That of its schedule.
    pub flow_time: Time,
    /// That of its schedule.
    pub objective: Objective,
    /// Whether it is the optimum.
    pub is_proved: bool,
}

impl Best {
    /// `None` if there is no schedule.
    pub fn of(outcome: &Outcome) -> Option<Best> {
        outcome.schedule().map(|schedule| Best::at(schedule, outcome.status() == Status::Optimal))
    }

    /// The figures of a schedule that the solver found.
    pub fn at(schedule: &CheckedSchedule, is_proved: bool) -> Best {
        Best {
            period: schedule.period(),
            flow_time: schedule.flow_time(),
            objective: schedule.objective(),
            is_proved,
        }
    }

    /// As a sentence, in the unit of its `shop`.
    pub fn in_words(&self, shop: &Shop) -> String {
        let objective = format!("{:#.4}", self.objective);
        let unit = shop.time_unit.as_deref().unwrap_or_default();
        let flow_time = format!("{:#} {unit}", self.flow_time);
        let flow_time = flow_time.trim_end();
        if self.is_proved {
            say!(
                "The optimum is proved: objective {objective}, flow time {flow_time}.",
                objective,
                flow_time
            )
        } else {
            say!(
                "The best found is not proved: objective {objective}, flow time {flow_time}.",
                objective,
                flow_time
            )
        }
    }
}

/// The settings of a shop as a student meets them. `period` is the one that the solver found.
///
/// A student moves bars and chooses their copies, but does not choose the period. Fixing it gives the
/// whole class the same one, however far each browser's search gets.
pub(crate) fn for_students(mut settings: Settings, period: Option<Time>) -> Settings {
    if let Some(period) =
        period.filter(|_| !matches!(settings.period, Period::Once | Period::Fixed(_)))
    {
        settings.period = Period::Fixed(period);
    }
    if settings.copies == Copies::Paper {
        settings.copies = Copies::Joint;
    }
    settings.engine = Engine::Auto;
    settings
}

/// The shop of `draft` with this task, and with no schedule of any kind.
pub fn as_exercise(draft: Draft, exercise: Exercise, period: Option<Time>) -> Draft {
    let mut blank = Draft::default();
    blank.shop = draft.shop;
    blank.positions = draft.positions;
    blank.settings = for_students(draft.settings, period);
    blank.hide_solution = true;
    blank.exercise = Some(exercise);
    blank
}

/// The same, with its first start at 0.
pub fn from_zero(mut schedule: Schedule) -> Schedule {
    let first =
        schedule.placements.iter().map(|placement| placement.start).min().unwrap_or_default();
    for placement in &mut schedule.placements {
        placement.start = placement.start - first;
    }
    schedule
}

/// Checks a schedule whose first start may be anywhere, at the period that it is meant for. The
/// violations name the times as they were placed.
pub fn judge(
    problem: &Problem,
    settings: &Settings,
    period: Option<Time>,
    schedule: &Schedule,
    choices: &Choices,
) -> Result<CheckedSchedule, Vec<Violation>> {
    let mut rules = settings.clone();
    rules.period = period.map_or(Period::Once, Period::Fixed);
    let check = |schedule| check_with(problem, &rules, schedule, choices.clone());
    check(from_zero(schedule.clone())).map_err(|from_zero| {
        let mut violations = check(schedule.clone()).err().unwrap_or_default();
        violations.retain(|violation| !matches!(violation, Violation::FirstStart(_)));
        if violations.is_empty() { from_zero } else { violations }
    })
}

/// Whether a schedule with these figures meets the target. `None` if only a proof could tell.
pub fn meets(
    target: Target,
    flow_time: Time,
    objective: Objective,
    best: Option<Best>,
) -> Option<bool> {
    match target {
        Target::FlowTime(longest) => Some(flow_time <= longest),
        Target::Objective(largest) => {
            // Objectives are shown to a target's number of places, and one that reads the same will do.
            let halves = 2 * i128::from(largest.scaled()) + 1;
            Some(objective < Objective::from_fraction(halves, 2 * i128::from(Factor::SCALE))?)
        }
        Target::Optimum => match best? {
            best if objective > best.objective => Some(false),
            best => best.is_proved.then_some(true),
        },
    }
}
