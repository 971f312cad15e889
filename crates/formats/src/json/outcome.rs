//! The JSON of `rondo solve --json`.

use std::fmt::Display;
use std::time::Duration;

use rondo_model::{Objective, Outcome, Time};
use serde::ser::Error as _;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::Document;

/// A decimal written digit for digit, never by way of a float.
struct Exact<T>(T);

impl<T: Display> Serialize for Exact<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.0.to_string()).map_err(S::Error::custom)?.serialize(serializer)
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum Report<'a> {
    Scheduled {
        status: String,
        period: Option<Exact<Time>>,
        flow_time: Exact<Time>,
        objective: Exact<Objective>,
        bound: Exact<Objective>,
        seconds: Exact<String>,
        warnings: Vec<String>,
        operations: Vec<Row<'a>>,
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

/// The outcome of solving `document`, which took `elapsed`.
pub fn outcome_json(document: &Document, outcome: &Outcome, elapsed: Duration) -> String {
    let status = outcome.status().to_string();
    let seconds = Exact(format!("{:.6}", elapsed.as_secs_f64()));
    let report = match outcome {
        Outcome::Unscheduled(reason) => {
            Report::Unscheduled { status, reason: reason.to_string(), seconds }
        }
        Outcome::Scheduled { schedule, bound, warnings, .. } => {
            let placed = schedule.placements().iter().zip(schedule.lots());
            let rows = document.problem.operations().iter().zip(placed);
            let warnings = warnings.iter().map(ToString::to_string);
            Report::Scheduled {
                status,
                period: schedule.period().map(Exact),
                flow_time: Exact(schedule.flow_time()),
                objective: Exact(schedule.objective()),
                bound: Exact(*bound),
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
    serde_json::to_string_pretty(&report).expect("a report holds only text and plain decimals")
}
