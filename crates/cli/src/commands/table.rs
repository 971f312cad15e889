//! The outcome as a person would like to read it in a terminal.

use std::time::Duration;

use rondo_formats::{Document, rotation_in_short};
use rondo_model::occupation::Occupation;
use rondo_model::{
    CheckedSchedule, Machine, Objective, Outcome, PeriodCause, Problem, Profits, Time, changeover,
};

use crate::text::{Column, align, labelled, printable, remarks};

pub(crate) fn render(
    document: &Document,
    understood: Option<&str>,
    outcome: &Outcome,
    cause: Option<&PeriodCause>,
    elapsed: Duration,
) -> String {
    let problem = &document.problem;
    let mut blocks: Vec<String> = problem.shop().name.iter().map(|name| printable(name)).collect();
    let mut summary =
        vec![("Status", format!("{} after {:.3} s", outcome.status(), elapsed.as_secs_f64()))];
    let mut warnings = document.warnings.clone();
    match outcome {
        Outcome::Unscheduled(reason) => summary.push(("Reason", reason.to_string())),
        Outcome::Scheduled { schedule, bound, warnings: own, profits, .. } => {
            // The table comes first, so that the figures are not scrolled away by a long one.
            blocks.push(align(&columns(problem, schedule)));
            summary.extend(figures(problem, schedule, cause, *bound));
            summary.extend(rotations(problem, schedule));
            summary.extend(profits.as_ref().map(profit));
            warnings.extend(own.iter().map(ToString::to_string));
        }
    }
    summary.extend(remarks(understood, &warnings));
    blocks.push(labelled(&summary));
    blocks.join("\n\n")
}

fn figures(
    problem: &Problem,
    schedule: &CheckedSchedule,
    cause: Option<&PeriodCause>,
    bound: Objective,
) -> Vec<(&'static str, String)> {
    let with_unit = |time: Time| match &problem.shop().time_unit {
        Some(unit) => format!("{time} {}", printable(unit)),
        None => time.to_string(),
    };
    let mut figures = Vec::new();
    let flow_time = with_unit(schedule.flow_time());
    match schedule.period() {
        Some(period) => {
            let sets = schedule.flow_time().to_f64() / period.to_f64();
            let buffers = schedule.lots().iter().filter(|&&lots| lots > 0).count();
            figures.push(("Period", with_unit(period)));
            figures.extend(cause.map(|cause| ("Set by", cause.to_string())));
            figures.push(("Flow time", format!("{flow_time} ({sets:.2} sets in progress)")));
            figures.push(("Buffers", buffers.to_string()));
        }
        None => figures.push(("Flow time", format!("{flow_time} (one set alone)"))),
    }
    let objective = schedule.objective();
    figures.push(("Objective", format!("{objective:.6}")));
    if bound < objective {
        // Rounded up: an open gap must not read as none.
        let gap = (1000.0 * (1.0 - bound.to_f64() / objective.to_f64())).ceil() / 10.0;
        figures.push(("Bound", format!("{bound:.6} (a gap of {gap:.1} %)")));
    }
    figures
}

/// A line for each machine whose copies take turns.
fn rotations(problem: &Problem, schedule: &CheckedSchedule) -> Vec<(&'static str, String)> {
    let machines = problem.machines().iter().zip(&schedule.choices().rotations);
    let moving = machines.filter(|(_, rotation)| !rotation.is_sorted());
    let line = |(machine, rotation): (&Machine, &Vec<u32>)| {
        let (machine, rounds) = (printable(&machine.id), rotation_in_short(rotation));
        ("Rotation", format!("{machine}, from each set to the next: {rounds}"))
    };
    moving.map(line).collect()
}

fn profit(Profits { profit, bound, curve }: &Profits) -> (&'static str, String) {
    let open = if bound > profit { format!(", and at most {bound:.6}") } else { String::new() };
    ("Profit", format!("{profit:.6}{open} (periods tried: {})", curve.len()))
}

/// One row for each operation in the order of their starts, without the columns that are empty.
fn columns(problem: &Problem, schedule: &CheckedSchedule) -> Vec<Column<'static>> {
    let (operations, placements) = (problem.operations(), schedule.placements());
    let mut order: Vec<usize> = (0..operations.len()).collect();
    order.sort_by_key(|&index| placements[index].start);
    let column = |heading, is_numeric, cell: &dyn Fn(usize) -> Option<String>| {
        let cells = order.iter().map(|&index| printable(&cell(index).unwrap_or_default()));
        Column { heading, cells: cells.collect(), is_numeric }
    };
    let (machines, ways) = (problem.machines(), schedule.ways());
    let machine = |index: usize| ways[index].machine.map(|machine| &machines[machine]);
    let mut leaves = vec![None; operations.len()];
    let mut needs = vec![Vec::new(); operations.len()];
    let end = |index: usize| placements[index].start + ways[index].duration;
    let mut changeovers = vec![Time::ZERO; operations.len()];
    let before_each = changeover::times_before(problem, schedule);
    for (held, changeover) in schedule.occupations().iter().zip(before_each) {
        let index = held.operation;
        let is_with_the_work = held.end == end(index);
        let Some(position) = held.need else {
            changeovers[index] = changeover;
            leaves[index] = (!is_with_the_work).then_some(held.end);
            continue;
        };
        let extent = match operations[index].needs[position].during {
            Some(_) => " during setup".to_owned(),
            None if is_with_the_work => String::new(),
            None => format!(" until {}", held.end),
        };
        needs[index].push(need(&machines[held.machine], held, &extent, changeover));
    }
    let mut columns = vec![
        column("Operation", false, &|index| Some(operations[index].id.clone())),
        column("Job", false, &|index| operations[index].job.clone()),
        column("Machine", false, &|index| Some(machine(index)?.id.clone())),
        column("Copy", true, &|index| {
            (machine(index)?.copies > 1).then(|| placements[index].copy.to_string())
        }),
        column("Changeover", true, &|index| nonzero(changeovers[index])),
        column("Setup", true, &|index| nonzero(ways[index].setup)),
        column("Start", true, &|index| Some(placements[index].start.to_string())),
        column("End", true, &|index| Some(end(index).to_string())),
        column("Leaves", true, &|index| leaves[index].map(|time| time.to_string())),
        column("Buffer lots", true, &|index| nonzero(schedule.lots()[index])),
        column("Needs", false, &|index| Some(needs[index].join(", "))),
    ];
    columns.retain(|column| column.cells.iter().any(|cell| !cell.is_empty()));
    columns
}

/// As in `rack #2 until 75`.
fn need(machine: &Machine, held: &Occupation, extent: &str, changeover: Time) -> String {
    let copy = if machine.copies > 1 { format!(" #{}", held.copy) } else { String::new() };
    let changeover = nonzero(changeover).map(|time| format!(" (changeover {time})"));
    format!("{}{copy}{extent}{}", machine.id, changeover.unwrap_or_default())
}

fn nonzero<T: Default + PartialEq + ToString>(value: T) -> Option<String> {
    (value != T::default()).then(|| value.to_string())
}
