//! The JSON of `rondo solve --json`.

use std::time::Duration;

use rondo_model::{CurvePoint, Objective, Outcome, Profit, Time};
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
        flow_time: Exact<Time>,
        objective: Exact<Objective>,
        bound: Exact<Objective>,
        #[serde(skip_serializing_if = "Option::is_none")]
        profit: Option<Exact<Profit>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        profit_bound: Option<Exact<Profit>>,
        seconds: Exact<String>,
        warnings: Vec<String>,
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
    copy: u32,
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

/// The outcome of solving `document`, which took `elapsed`.
pub fn outcome_json(document: &Document, outcome: &Outcome, elapsed: Duration) -> String {
    let status = outcome.status().to_string();
    let seconds = Exact(format!("{:.6}", elapsed.as_secs_f64()));
    let report = match outcome {
        Outcome::Unscheduled(reason) => {
            Report::Unscheduled { status, reason: reason.to_string(), seconds }
        }
        Outcome::Scheduled { schedule, bound, warnings, profits, .. } => {
            let placed = schedule.placements().iter().zip(schedule.lots());
            let rows = document.problem.operations().iter().zip(placed);
            let warnings = warnings.iter().map(ToString::to_string);
            Report::Scheduled {
                status,
                period: schedule.period().map(Exact),
                flow_time: Exact(schedule.flow_time()),
                objective: Exact(schedule.objective()),
                bound: Exact(*bound),
                profit: profits.as_ref().map(|profits| Exact(profits.profit)),
                profit_bound: profits.as_ref().map(|profits| Exact(profits.bound)),
                curve: profits.as_ref().map(|profits| profits.curve.iter().map(tried).collect()),
                seconds,
                warnings: document.warnings.iter().cloned().chain(warnings).collect(),
                operations: rows
                    .map(|(operation, (placement, &lots))| Row {
                        id: &operation.id,
                        start: Exact(placement.start),
                        copy: placement.copy,
                        lots,
                    })
                    .collect(),
            }
        }
    };
    pretty(&report)
}
