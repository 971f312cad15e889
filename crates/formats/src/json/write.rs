//! Writes a problem file: a line for each machine, operation and precedence, with defaults left out.

use std::fmt::Display;

use rondo_model::{Machine, Period, Precedence, Schedule, Settings, Shop, Time};

use super::problem::VERSION;
use crate::{Draft, Position};

/// A key, and its value as JSON unless it is left out.
type Member = (&'static str, Option<String>);

pub(crate) fn write_problem(draft: &Draft) -> String {
    let Draft { shop, .. } = draft;
    let operations = shop.operations.iter().enumerate().map(|(index, operation)| {
        let position = draft.positions.get(index).copied().flatten();
        line([
            ("id", text(&operation.id)),
            ("job", operation.job.as_ref().and_then(text)),
            ("machine", operation.machine.as_ref().and_then(text)),
            ("duration", Some(operation.duration.to_string())),
            ("setup", unless(operation.setup, Time::ZERO)),
            ("buffer_cost", operation.buffer_cost.map(|cost| cost.to_string())),
            ("position", position.map(|Position { x, y }| format!("[{x}, {y}]"))),
        ])
    });
    let machine = |Machine { id, copies, .. }: &Machine| {
        line([("id", text(id)), ("copies", unless(*copies, 1))])
    };
    let precedence = |Precedence { from, to, lag, .. }: &Precedence| {
        line([("from", text(from)), ("to", text(to)), ("lag", unless(*lag, Time::ZERO))])
    };
    let file = [
        ("rondo", Some(VERSION.to_string())),
        ("name", shop.name.as_ref().and_then(text)),
        ("time_unit", shop.time_unit.as_ref().and_then(text)),
        ("machines", list(shop.machines.iter().map(machine), "  ")),
        ("operations", list(operations, "  ")),
        ("precedences", list(shop.precedences.iter().map(precedence), "  ")),
        (
            "settings",
            (draft.settings != Settings::default()).then(|| write_settings(&draft.settings)),
        ),
        (
            "schedule",
            draft.schedule.as_ref().map(|saved| {
                schedule(
                    shop,
                    &saved.schedule,
                    text(if saved.claims_optimal { "optimal" } else { "feasible" }),
                )
            }),
        ),
        ("attempt", draft.attempt.as_ref().map(|attempt| schedule(shop, attempt, None))),
        ("hide_solution", unless(draft.hide_solution, false)),
    ];
    format!("{{\n  {}\n}}\n", members(file, ",\n  "))
}

pub(crate) fn write_settings(settings: &Settings) -> String {
    let default = Settings::default();
    let period = match settings.period {
        Period::Fixed(period) => Some(period.to_string()),
        word => unless(word, default.period).and_then(text),
    };
    line([
        ("period", period),
        ("buffers", unless(settings.buffers, default.buffers).and_then(text)),
        ("buffer_cost", settings.buffer_cost.map(|cost| cost.to_string())),
        ("single_period", unless(settings.single_period, false)),
        ("copies", unless(settings.copies, default.copies).and_then(text)),
        ("revenue", settings.revenue.map(|revenue| revenue.to_string())),
        ("max_wip", settings.max_wip.map(|limit| limit.to_string())),
        ("period_step", settings.period_step.map(|step| step.to_string())),
        ("engine", unless(settings.engine, default.engine).and_then(text)),
    ])
}

fn schedule(shop: &Shop, schedule: &Schedule, status: Option<String>) -> String {
    let placed = shop.operations.iter().zip(&schedule.placements).map(|(operation, placement)| {
        let start = Some(placement.start.to_string());
        line([("id", text(&operation.id)), ("start", start), ("copy", unless(placement.copy, 1))])
    });
    let saved = [
        ("status", status),
        ("period", schedule.period.map(|period| period.to_string())),
        ("operations", list(placed, "    ")),
    ];
    format!("{{\n    {}\n  }}", members(saved, ",\n    "))
}

/// As a JSON string.
pub(crate) fn quoted(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}

fn text(text: impl AsRef<str>) -> Option<String> {
    Some(quoted(text.as_ref()))
}

fn unless<T: Display + PartialEq>(value: T, default: T) -> Option<String> {
    (value != default).then(|| value.to_string())
}

fn members(members: impl IntoIterator<Item = Member>, separator: &str) -> String {
    let given =
        members.into_iter().filter_map(|(key, value)| Some(format!("\"{key}\": {}", value?)));
    given.collect::<Vec<_>>().join(separator)
}

fn line(entries: impl IntoIterator<Item = Member>) -> String {
    format!("{{ {} }}", members(entries, ", "))
}

fn list(lines: impl Iterator<Item = String>, indent: &str) -> Option<String> {
    let lines = lines.collect::<Vec<_>>().join(&format!(",\n{indent}  "));
    Some(if lines.is_empty() {
        "[]".to_owned()
    } else {
        format!("[\n{indent}  {lines}\n{indent}]")
    })
}
