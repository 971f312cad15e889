//! The JSON of `rondo solve --json`.

use std::collections::BTreeMap;
use std::time::Duration;

use rondo_model::{
    CheckedSchedule, CurvePoint, Objective, Operation, Outcome, Period, PeriodCause, Problem,
    Profit, Settings, Time, Warning,
};
use serde::Serialize;

use super::exact::{Exact, pretty};
use crate::Document;

#[derive(Serialize)]
#[serde(untagged)]
#[allow(clippy::large_enum_variant, reason = "one is made, to be written")]
enum Report<'a> {
    Scheduled {
        status: String,
        period: Option<Exact<Time>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        period_bound: Option<Exact<Time>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        period_cause: Option<String>,
        flow_time: Exact<Time>,
        objective: Exact<Objective>,
        bound: Exact<Objective>,
        #[serde(skip_serializing_if = "Option::is_none")]
        profit: Option<Exact<Profit>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        profit_bound: Option<Exact<Profit>>,
        seconds: Exact<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        understood: Option<&'a str>,
        warnings: Vec<String>,
        rotations: BTreeMap<&'a str, &'a [u32]>,
        operations: Vec<Row<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        curve: Option<Vec<Tried>>,
    },
    Unscheduled {
        status: String,
        reason: String,
        seconds: Exact<String>,
    },
}

#[derive(Serialize)]
struct Row<'a> {
    id: &'a str,
    start: Exact<Time>,
    machine: Option<&'a str>,
    copy: u32,
    need_copies: &'a [u32],
    lots: u64,
}

#[derive(Serialize)]
struct Tried {
    period: Exact<Time>,
    objective: Option<Exact<Objective>>,
    bound: Exact<Objective>,
    profit: Option<Exact<Profit>>,
}

fn tried(&CurvePoint { period, objective, bound, profit }: &CurvePoint) -> Tried {
    Tried {
        period: Exact(period),
        objective: objective.map(Exact),
        bound: Exact(bound),
        profit: profit.map(Exact),
    }
}

fn rows<'a>(problem: &'a Problem, schedule: &'a CheckedSchedule) -> Vec<Row<'a>> {
    let row = |(index, operation): (usize, &'a Operation)| Row {
        id: &operation.id,
        start: Exact(schedule.placements()[index].start),
        machine: schedule.ways()[index].machine.map(|machine| &*problem.machines()[machine].id),
        copy: schedule.placements()[index].copy,
        need_copies: &schedule.choices().need_copies[index],
        lots: schedule.lots()[index],
    };
    problem.operations().iter().enumerate().map(row).collect()
}

/// Of each machine that rotates, even if its copies stay as they are.
fn rotations<'a>(
    problem: &'a Problem,
    settings: &Settings,
    schedule: &'a CheckedSchedule,
) -> BTreeMap<&'a str, &'a [u32]> {
    (problem.machines().iter().zip(&schedule.choices().rotations))
        .filter(|(machine, rotation)| settings.rotates(machine) || !rotation.is_sorted())
        .map(|(machine, rotation)| (machine.id.as_str(), rotation.as_slice()))
        .collect()
}

/// The outcome of solving `document`, which took `elapsed`. An outcome does not say which kind of
/// period was asked for, so `period_bound` is given only while it is below the period.
pub fn outcome_json(document: &Document, outcome: &Outcome, elapsed: Duration) -> String {
    report(document, None, None, outcome, None, elapsed)
}

/// Like [`outcome_json`], for a caller that knows what the file was taken to mean, the settings of
/// the search, and what sets its period.
pub fn search_json(
    document: &Document,
    understood: Option<&str>,
    settings: &Settings,
    outcome: &Outcome,
    cause: Option<&PeriodCause>,
    elapsed: Duration,
) -> String {
    report(document, understood, Some(settings), outcome, cause, elapsed)
}

fn report(
    document: &Document,
    understood: Option<&str>,
    settings: Option<&Settings>,
    outcome: &Outcome,
    cause: Option<&PeriodCause>,
    elapsed: Duration,
) -> String {
    let status = outcome.status().to_string();
    let seconds = Exact(format!("{:.6}", elapsed.as_secs_f64()));
    let report = match outcome {
        Outcome::Unscheduled(reason) => {
            Report::Unscheduled { status, reason: reason.to_string(), seconds }
        }
        Outcome::Scheduled { schedule, bound, warnings, profits, .. } => {
            let least = warnings.iter().find_map(|warning| match warning {
                Warning::PeriodNotProved { least } => Some(*least),
                _ => None,
            });
            let period_bound = match settings.map(|settings| settings.period) {
                Some(Period::Min | Period::Fastest) => least.or(schedule.period()),
                Some(_) => None,
                None => least,
            };
            let warnings = warnings.iter().map(ToString::to_string);
            Report::Scheduled {
                status,
                period: schedule.period().map(Exact),
                period_bound: period_bound.map(Exact),
                period_cause: cause.map(ToString::to_string),
                flow_time: Exact(schedule.flow_time()),
                objective: Exact(schedule.objective()),
                bound: Exact(*bound),
                profit: profits.as_ref().map(|profits| Exact(profits.profit)),
                profit_bound: profits.as_ref().map(|profits| Exact(profits.bound)),
                curve: profits.as_ref().map(|profits| profits.curve.iter().map(tried).collect()),
                seconds,
                understood,
                warnings: document.warnings.iter().cloned().chain(warnings).collect(),
                rotations: rotations(
                    &document.problem,
                    settings.unwrap_or(&document.settings),
                    schedule,
                ),
                operations: rows(&document.problem, schedule),
            }
        }
    };
    pretty(&report)
}
