//! Writes a problem file: a line for each machine, operation and precedence, with defaults left out.

use std::fmt::Display;

use rondo_model::{
    Alternative, Choices, Goal, Machine, Need, Operation, Period, Precedence, Schedule, Settings,
    Shop, Time,
};

use super::problem::{FIRST_VERSION, NEWEST_VERSION};
use crate::{Draft, Exercise, Position, Target};

/// A key, and its value as JSON unless it is left out.
type Member = (&'static str, Option<String>);

pub(crate) fn write_problem(draft: &Draft) -> String {
    let Draft { shop, .. } = draft;
    let operations = (shop.operations.iter().enumerate())
        .map(|(index, entry)| operation(entry, draft.positions.get(index).copied().flatten()));
    let saved = draft.schedule.as_ref().map(|saved| {
        let status = text(if saved.claims_optimal { "optimal" } else { "feasible" });
        schedule(shop, &saved.schedule, &draft.choices, status)
    });
    let attempt =
        draft.attempt.as_ref().map(|attempt| schedule(shop, attempt, &draft.attempt_choices, None));
    let file = [
        ("rondo", Some(version(draft).to_string())),
        // It comes first, so that a link that is cut short still tells whose it is.
        ("student", draft.student.as_ref().and_then(text)),
        ("name", shop.name.as_ref().and_then(text)),
        ("time_unit", shop.time_unit.as_ref().and_then(text)),
        ("machines", list(shop.machines.iter().map(machine), "  ")),
        ("operations", list(operations, "  ")),
        ("precedences", list(shop.precedences.iter().map(precedence), "  ")),
        ("goal", (shop.goal != Goal::default()).then(|| goal(&shop.goal))),
        (
            "settings",
            (draft.settings != Settings::default()).then(|| write_settings(&draft.settings)),
        ),
        ("schedule", saved),
        ("attempt", attempt),
        (
            "hide_solution",
            (draft.hide_solution || draft.exercise.is_some())
                .then(|| draft.hide_solution.to_string()),
        ),
        ("exercise", draft.exercise.as_ref().map(exercise)),
        ("solution_shown", unless(draft.solution_shown, false)),
    ];
    format!("{{\n  {}\n}}\n", members(file, ",\n  "))
}

/// The oldest that has every key that is written, so that as many releases as possible open the file.
fn version(draft: &Draft) -> u32 {
    let Draft { shop, .. } = draft;
    let has_family = |entry: &Operation| entry.family.is_some() || entry.end_family.is_some();
    // A schedule's other keys are written only for a shop that has alternatives or needs.
    let rotates = |choices| rotations(shop, choices).is_some();
    let is_newest = !shop.is_of_the_paper(&draft.settings)
        || shop.operations.iter().any(has_family)
        || shop.goal != Goal::default()
        || draft.exercise.is_some()
        || draft.student.is_some()
        || draft.solution_shown
        || (draft.schedule.is_some() && rotates(&draft.choices))
        || (draft.attempt.is_some() && rotates(&draft.attempt_choices));
    if is_newest { NEWEST_VERSION } else { FIRST_VERSION }
}

fn machine(machine: &Machine) -> String {
    let rows = machine.changeovers.iter().map(|(before, row)| {
        let times = row.iter().map(|(after, time)| named(after, time));
        named(before, enclosed("{ ", times, ", ", " }").as_deref().unwrap_or("{}"))
    });
    line([
        ("id", text(&machine.id)),
        ("copies", unless(machine.copies, 1)),
        ("rotate", unless(machine.rotate, false)),
        ("changeovers", enclosed("{\n      ", rows, ",\n      ", "\n    }")),
    ])
}

fn operation(operation: &Operation, position: Option<Position>) -> String {
    line([
        ("id", text(&operation.id)),
        ("job", operation.job.as_ref().and_then(text)),
        ("machine", operation.machine.as_ref().and_then(text)),
        ("duration", Some(operation.duration.to_string())),
        ("setup", unless(operation.setup, Time::ZERO)),
        ("buffer_cost", operation.buffer_cost.map(|cost| cost.to_string())),
        ("blocking", unless(operation.blocking, false)),
        ("family", operation.family.as_ref().and_then(text)),
        ("end_family", operation.end_family.as_ref().and_then(text)),
        ("alternatives", short_list(operation.alternatives.iter().map(alternative))),
        ("needs", short_list(operation.needs.iter().map(need))),
        ("position", position.and_then(|Position { x, y }| short_list([x, y]))),
    ])
}

fn alternative(alternative: &Alternative) -> String {
    line([
        ("machine", text(&alternative.machine)),
        ("duration", alternative.duration.map(|duration| duration.to_string())),
        ("setup", alternative.setup.map(|setup| setup.to_string())),
    ])
}

fn need(need: &Need) -> String {
    line([
        ("machine", text(&need.machine)),
        ("during", need.during.and_then(|during| text(during.to_string()))),
        ("through", need.through.as_ref().and_then(text)),
        ("family", need.family.as_ref().and_then(text)),
    ])
}

fn precedence(precedence: &Precedence) -> String {
    line([
        ("from", text(&precedence.from)),
        ("to", text(&precedence.to)),
        ("lag", unless(precedence.lag, Time::ZERO)),
        ("max_lag", precedence.max_lag.map(|max_lag| max_lag.to_string())),
    ])
}

fn goal(goal: &Goal) -> String {
    line([
        ("set_name", goal.set_name.as_ref().and_then(text)),
        ("shift_hours", goal.shift_hours.map(|hours| hours.to_string())),
        ("demand", goal.demand.map(|demand| demand.to_string())),
    ])
}

fn exercise(Exercise { instructions, target }: &Exercise) -> String {
    let target = match target {
        Target::Optimum => None,
        Target::FlowTime(time) => Some(line([("flow_time", Some(time.to_string()))])),
        Target::Objective(most) => Some(line([("objective", Some(most.to_string()))])),
    };
    line([("instructions", text(instructions)), ("target", target)])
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
        ("blocking", unless(settings.blocking, false)),
        ("no_wait", unless(settings.no_wait, false)),
    ])
}

/// A way or a list of copies that the operation does not offer is left out.
fn schedule(shop: &Shop, schedule: &Schedule, choices: &Choices, status: Option<String>) -> String {
    let placed = shop.operations.iter().zip(&schedule.placements).enumerate();
    let placed = placed.map(|(index, (operation, placement))| {
        let machine = match choices.ways.get(index).and_then(|way| way.checked_sub(1)) {
            Some(way) => operation.alternatives.get(way).map(|other| &other.machine),
            None => operation.machine.as_ref().filter(|_| !operation.alternatives.is_empty()),
        };
        let need_copies = choices.need_copies.get(index).filter(|copies| {
            copies.len() <= operation.needs.len() && copies.iter().any(|&copy| copy != 1)
        });
        let in_full = |copies: &Vec<u32>| {
            short_list((0..operation.needs.len()).map(|need| copies.get(need).unwrap_or(&1)))
        };
        line([
            ("id", text(&operation.id)),
            ("start", Some(placement.start.to_string())),
            ("machine", machine.and_then(text)),
            ("copy", unless(placement.copy, 1)),
            ("need_copies", need_copies.and_then(in_full)),
        ])
    });
    let saved = [
        ("status", status),
        ("period", schedule.period.map(|period| period.to_string())),
        ("rotations", rotations(shop, choices)),
        ("operations", list(placed, "    ")),
    ];
    format!("{{\n    {}\n  }}", members(saved, ",\n    "))
}

/// Those that move a copy.
fn rotations(shop: &Shop, choices: &Choices) -> Option<String> {
    let moving = (shop.machines.iter().zip(&choices.rotations))
        .filter(|(machine, rotation)| !rotation.iter().copied().eq(1..=machine.copies))
        .filter_map(|(machine, rotation)| Some(named(&machine.id, short_list(rotation)?)));
    enclosed("{ ", moving, ", ", " }")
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

/// A member whose key is the user's own text.
fn named(name: &str, value: impl Display) -> String {
    format!("{}: {value}", quoted(name))
}

/// `None` if there are no entries.
fn enclosed(
    open: &str,
    entries: impl IntoIterator<Item: Display>,
    separator: &str,
    close: &str,
) -> Option<String> {
    let entries: Vec<String> = entries.into_iter().map(|entry| entry.to_string()).collect();
    (!entries.is_empty()).then(|| format!("{open}{}{close}", entries.join(separator)))
}

/// On one line, and left out if it is empty.
fn short_list(entries: impl IntoIterator<Item: Display>) -> Option<String> {
    enclosed("[", entries, ", ", "]")
}

/// A line for each entry, and written even if it is empty.
fn list(lines: impl Iterator<Item = String>, indent: &str) -> Option<String> {
    let new_line = format!("\n{indent}  ");
    enclosed(&format!("[{new_line}"), lines, &format!(",{new_line}"), &format!("\n{indent}]"))
        .or(Some("[]".to_owned()))
}
