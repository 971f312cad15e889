//! The JSON Schema of a problem file. The model's types describe themselves, and these add the rest.

#![allow(dead_code, reason = "these types exist to be described")]

use std::collections::BTreeMap;

use rondo_model::{Factor, Goal, Machine, Precedence, Settings, limits};
use schemars::JsonSchema;
use serde_json::Value;

use super::problem::{FIRST_VERSION, NEWEST_VERSION};
use crate::Position;

/// Far beyond any schedule within the limits, and within what the reader takes.
const LATEST: i64 = 1_000_000_000_000_000_000;

/// A shop that makes the same set of operations every period.
#[derive(JsonSchema)]
#[schemars(title = "Rondo problem file", deny_unknown_fields)]
struct ProblemFile {
    /// The address of this schema, for editors.
    #[schemars(rename = "$schema")]
    schema: Option<String>,
    /// The format version. Rondo writes 2 if the file has a key that version 1 lacks, and reads every key under either.
    #[schemars(range(min = FIRST_VERSION, max = NEWEST_VERSION))]
    rondo: u32,
    /// A title.
    name: Option<String>,
    /// What one unit of time is called.
    time_unit: Option<String>,
    /// The machine types.
    machines: Vec<Machine>,
    /// The operations of one set.
    #[schemars(length(max = limits::OPERATIONS))]
    operations: Vec<Operation>,
    /// Which operation feeds which.
    #[schemars(length(max = limits::PRECEDENCES))]
    precedences: Option<Vec<Precedence>>,
    /// The shift, the demand, and what a set is called.
    goal: Option<Goal>,
    /// The flags of the command line.
    settings: Option<Settings>,
    /// A schedule, which is checked when the file is opened.
    schedule: Option<Schedule>,
    /// A schedule that someone is making by hand.
    attempt: Option<Schedule>,
    /// Whether the page hides the solver's schedule.
    hide_solution: Option<bool>,
    /// A task for students. The page then locks the shop, and hides the solver's schedule.
    exercise: Option<Exercise>,
    /// The name that the attempt is signed with.
    student: Option<String>,
    /// Whether the page has shown the solution to whoever makes the attempt.
    solution_shown: Option<bool>,
}

#[derive(JsonSchema)]
#[schemars(deny_unknown_fields)]
struct Exercise {
    /// The teacher's own words.
    instructions: Option<String>,
    /// What a valid schedule must reach. By default, the optimum.
    target: Option<Target>,
}

/// One of the two.
#[derive(JsonSchema)]
#[schemars(deny_unknown_fields, extend("not" = {
    "type": "object",
    "properties": { "flow_time": { "type": "number" }, "objective": { "type": "number" } },
    "required": ["flow_time", "objective"]
}))]
struct Target {
    /// The longest flow time that will do, with up to 3 decimal places.
    #[schemars(range(min = 0, max = LATEST))]
    flow_time: Option<f64>,
    /// The largest objective that will do.
    objective: Option<Factor>,
}

#[derive(JsonSchema)]
#[schemars(deny_unknown_fields)]
struct Operation {
    #[schemars(flatten)]
    own: rondo_model::Operation,
    /// The top left corner of its box in the graph, in pixels.
    #[schemars(inner(range(min = -Position::LIMIT, max = Position::LIMIT)))]
    position: Option<[f64; 2]>,
}

/// It may be the whole output of `rondo solve --json`, whose figures are measured again.
#[derive(JsonSchema)]
#[schemars(deny_unknown_fields)]
struct Schedule {
    /// `optimal`, if its author claims so.
    status: Option<String>,
    /// With up to 3 decimal places. Left out for one set alone.
    #[schemars(range(min = 0, max = LATEST))]
    period: Option<f64>,
    /// For each machine that rotates: what one set does on copy `c`, the next does on the `c`-th entry.
    rotations: Option<BTreeMap<String, Vec<CopyNumber>>>,
    operations: Vec<Placement>,
    period_bound: Option<f64>,
    period_cause: Option<String>,
    flow_time: Option<f64>,
    objective: Option<f64>,
    bound: Option<f64>,
    seconds: Option<f64>,
    understood: Option<String>,
    warnings: Option<Vec<String>>,
    profit: Option<f64>,
    profit_bound: Option<f64>,
    curve: Option<Vec<Value>>,
}

/// When and where one operation runs.
#[derive(JsonSchema)]
#[schemars(deny_unknown_fields)]
struct Placement {
    id: String,
    /// With up to 3 decimal places.
    #[schemars(range(min = -LATEST, max = LATEST))]
    start: f64,
    /// Its own machine, or the alternative that was chosen.
    machine: Option<String>,
    /// Which copy of that machine it holds in set 0, from 1.
    copy: Option<CopyNumber>,
    /// The copy of each of its needs in set 0.
    need_copies: Option<Vec<CopyNumber>>,
    lots: Option<u64>,
}

/// A copy of a machine.
#[derive(JsonSchema)]
struct CopyNumber(#[schemars(range(max = u32::MAX))] u32);

/// The JSON Schema of a problem file.
pub fn problem_schema() -> String {
    let mut schema = schemars::schema_for!(ProblemFile).to_value();
    tidy(&mut schema);
    super::exact::pretty(&schema)
}

/// Rust's number formats mean nothing to a validator, and its links nothing to an editor.
fn tidy(value: &mut Value) {
    match value {
        Value::Object(members) => {
            members.remove("format");
            members.values_mut().for_each(tidy);
        }
        Value::Array(entries) => entries.iter_mut().for_each(tidy),
        Value::String(text) => {
            *text = text
                .replace("[`Period::Best`]", "the period `best`")
                .replace("[`Period::Fastest`]", "The period `fastest`")
                .replace("`None`", "absent")
        }
        _ => {}
    }
}
