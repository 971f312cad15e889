//! Gives each answer its mark. Only its schedule is taken from an answer: that is checked in the shop
//! that was set, so a student gains nothing by altering theirs.

use rondo_formats::{Draft, ReadError, Target, read_starts_and_choices};
use rondo_model::{
    Choices, Objective, Period, Placement, Problem, ProblemError, Schedule, Time, Violation, say,
};

use crate::alteration::{alteration, other_shop};
use crate::finding::{Found, Submission, find_answers};
use crate::rules::{Best, from_zero, judge, meets};

/// The marks of a class.
#[derive(Clone, Debug, PartialEq)]
pub struct Marks {
    pub(crate) exercise: Draft,
    /// What the answers are compared with.
    pub best: Option<Best>,
    /// In the order in which the answers were given.
    pub marks: Vec<Mark>,
}

/// One line of the marks.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    /// The file, or the line of a text.
    pub origin: String,
    /// The name that it is signed with.
    pub student: Option<String>,
    /// The error says why it cannot be read.
    pub answer: Result<Answer, String>,
}

/// An answer that could be read.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    /// The problem file that was handed in.
    pub file: String,
    /// Its schedule, by the positions of the shop that was set, if it has one of that shop.
    pub placed: Option<(Schedule, Choices)>,
    /// The error says why it is not valid.
    pub score: Result<Score, String>,
    /// How its shop differs from the one that was set, if it does.
    pub alteration: Option<String>,
    /// Whether its author's page showed the solution.
    pub solution_shown: bool,
    /// The positions of the other answers that have the same schedule.
    pub identical: Vec<usize>,
}

/// The figures of a valid schedule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Score {
    /// As the checker measured it.
    pub flow_time: Time,
    /// As the checker measured it.
    pub objective: Objective,
    /// By how many per cent the objective is above the best, to one place. It is 0 only at the best.
    pub gap: Option<f64>,
    /// `None` if only a proof could tell.
    pub meets_target: Option<bool>,
}

/// Marks every answer in the `submissions`. `best` is the solver's result for the `exercise`.
pub fn mark(
    exercise: &Draft,
    best: Option<Best>,
    submissions: &[Submission],
) -> Result<Marks, ProblemError> {
    let marker = Marker { exercise, problem: Problem::new(exercise.shop.clone())?, best };
    let mark = |Found { origin, student, draft }| {
        let student = student.map(|name| name.trim().to_owned()).filter(|name| !name.is_empty());
        Mark { origin, student, answer: draft.map(|draft| marker.answer(draft)) }
    };
    let mut marks: Vec<Mark> = submissions.iter().flat_map(find_answers).map(mark).collect();
    note_identical(&mut marks);
    Ok(Marks { exercise: exercise.clone(), best, marks })
}

struct Marker<'a> {
    exercise: &'a Draft,
    problem: Problem,
    best: Option<Best>,
}

impl Marker<'_> {
    fn answer(&self, draft: Draft) -> Answer {
        let placed = self.placed(draft.clone());
        let score = placed.as_ref().map_err(String::clone).and_then(|placed| self.score(placed));
        Answer {
            file: draft.to_json(),
            placed: placed.ok(),
            score,
            alteration: alteration(self.exercise, &draft, self.best.and_then(|best| best.period)),
            // An answer from a page that hid nothing has had the solution beside it.
            solution_shown: draft.solution_shown || !draft.hide_solution,
            identical: Vec::new(),
        }
    }

    /// The answer's own schedule, or else the solver's that it came with.
    fn placed(&self, mut draft: Draft) -> Result<(Schedule, Choices), String> {
        if let Some(cause) = other_shop(self.exercise, &draft) {
            return Err(cause);
        } else if draft.attempt.is_some() {
            draft.schedule = None;
        } else if draft.schedule.is_none() {
            // A schedule that does not fit its own shop is left out by the reader, with a warning.
            let why = draft.warnings.last().filter(|last| !self.exercise.warnings.contains(last));
            let blank = say!("it holds no schedule; it may be the exercise itself");
            return Err(why.cloned().unwrap_or_else(|| blank.to_owned()));
        }
        let shop = self.problem.shop();
        // Read back, the starts are matched to the shop that was set by their ids.
        let (starts, given) = read_starts_and_choices(draft.to_json().as_bytes(), &self.problem)
            .map_err(|error| match error {
                ReadError::Line { cause, .. } => cause,
                other => other.to_string(),
            })?;
        if let Some(fault) = given.faults(shop).first() {
            return Err(fault.to_string());
        }
        let placements = (starts.placements.into_iter())
            .map(|(start, copy)| Placement { start, copy: copy.unwrap_or(1) });
        let schedule = Schedule { period: starts.period, placements: placements.collect() };
        Ok((schedule, given.or_defaults(shop)))
    }

    fn score(&self, (schedule, choices): &(Schedule, Choices)) -> Result<Score, String> {
        let settings = &self.exercise.settings;
        let period = match settings.period {
            Period::Once => None,
            Period::Fixed(period) => Some(period),
            _ => self.best.and_then(|best| best.period).or(schedule.period),
        };
        let checked = judge(&self.problem, settings, period, schedule, choices)
            .map_err(|violations| first_of(&violations))?;
        let (flow_time, objective) = (checked.flow_time(), checked.objective());
        let target = self.exercise.exercise.as_ref().map_or(Target::Optimum, |task| task.target);
        Ok(Score {
            flow_time,
            objective,
            gap: self.best.and_then(|best| gap(objective, best.objective)),
            meets_target: meets(target, flow_time, objective, self.best),
        })
    }
}

fn first_of(violations: &[Violation]) -> String {
    match violations {
        [] => String::new(),
        [only] => only.to_string(),
        [first, others @ ..] => say!("{first} (and {count} more)", first, count = others.len()),
    }
}

/// `None` if the best is 0, of which no share can be taken.
fn gap(objective: Objective, best: Objective) -> Option<f64> {
    if objective == best {
        return Some(0.0);
    }
    let tenths = 1000.0 * (objective.to_f64() / best.to_f64() - 1.0);
    let least = if objective > best { 1.0 } else { -1.0 };
    tenths.is_finite().then(|| least * tenths.abs().round().max(1.0) / 10.0)
}

/// A schedule that was only shifted as a whole is the same schedule.
fn note_identical(marks: &mut [Mark]) {
    let schedule_of = |mark: &Mark| {
        let (schedule, choices) = mark.answer.as_ref().ok()?.placed.clone()?;
        Some((from_zero(schedule), choices))
    };
    let schedules: Vec<_> = marks.iter().map(schedule_of).collect();
    for (position, mark) in marks.iter_mut().enumerate() {
        let (Ok(answer), Some(own)) = (&mut mark.answer, &schedules[position]) else { continue };
        let is_twin = |&other: &usize| other != position && schedules[other].as_ref() == Some(own);
        answer.identical = (0..schedules.len()).filter(is_twin).collect();
    }
}
