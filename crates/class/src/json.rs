//! The JSON of `rondo mark --json`.

use std::fmt::Display;

use serde::Serialize;
use serde_json::value::RawValue;

use crate::marking::{Mark, Marks};

/// A number that is written as it displays, never by way of a float.
type Exact = Box<RawValue>;

fn exact(number: impl Display) -> Option<Exact> {
    RawValue::from_string(number.to_string()).ok()
}

#[derive(Serialize)]
struct Report<'a> {
    status: &'static str,
    period: Option<Exact>,
    objective: Option<Exact>,
    answers: Vec<Line<'a>>,
}

#[derive(Serialize)]
struct Line<'a> {
    number: usize,
    name: Option<&'a str>,
    source: &'a str,
    readable: bool,
    valid: bool,
    reason: Option<&'a str>,
    flow_time: Option<Exact>,
    objective: Option<Exact>,
    gap_percent: Option<f64>,
    meets_target: Option<bool>,
    same_shop: Option<bool>,
    alteration: Option<&'a str>,
    solution_shown: Option<bool>,
    identical_to: Vec<usize>,
}

fn line(number: usize, mark: &Mark) -> Line<'_> {
    let answer = mark.answer.as_ref().ok();
    let score = mark.answer.as_ref().and_then(|answer| answer.score.as_ref());
    let identical = answer.into_iter().flat_map(|answer| &answer.identical);
    Line {
        number,
        name: mark.student.as_deref(),
        source: &mark.origin,
        readable: answer.is_some(),
        valid: score.is_ok(),
        reason: score.err().map(String::as_str),
        flow_time: score.ok().and_then(|score| exact(score.flow_time)),
        objective: score.ok().and_then(|score| exact(score.objective)),
        gap_percent: score.ok().and_then(|score| score.gap),
        meets_target: answer.and_then(|_| score.map_or(Some(false), |score| score.meets_target)),
        same_shop: answer.map(|answer| answer.alteration.is_none()),
        alteration: answer.and_then(|answer| answer.alteration.as_deref()),
        solution_shown: answer.map(|answer| answer.solution_shown),
        identical_to: identical.map(|position| position + 1).collect(),
    }
}

/// The figures of the best schedule, and a line for each answer.
pub fn marks_json(Marks { best, marks, .. }: &Marks) -> String {
    let report = Report {
        status: best.map_or("unknown", |best| if best.is_proved { "optimal" } else { "feasible" }),
        period: best.and_then(|best| exact(best.period?)),
        objective: best.and_then(|best| exact(best.objective)),
        answers: (1..).zip(marks).map(|(number, mark)| line(number, mark)).collect(),
    };
    serde_json::to_string_pretty(&report).expect("a report holds only text and plain decimals")
}
