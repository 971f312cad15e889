//! A schedule as the shop floor needs it: what each machine copy does in one period, in order.

use rondo_model::{CheckedSchedule, Problem, Time, changeover, say};

use super::rotation::Rotation;
use super::sheet::{Sheet, Value, number};
use super::spreadsheet::Spreadsheet;

/// An operation on the machine that does it, or on one that it needs.
struct Row {
    operation: usize,
    machine: Option<usize>,
    is_need: bool,
    /// In set 0.
    copy: u32,
    /// `None` if it holds nothing.
    held_until: Option<Time>,
    /// From what its copy did last.
    changeover: Time,
    start_in_period: Time,
    /// The set that it works for during the period in which set 0 is launched.
    set: i128,
    /// The copy on which it does so.
    copy_in_period: u32,
}

fn rows(problem: &Problem, schedule: &CheckedSchedule, rotations: &[Rotation]) -> Vec<Row> {
    // One set alone has no period, so its starts all lie in the first of an endless one.
    let period = schedule.period().map_or(i128::MAX, Time::thousandths);
    let row = |operation: usize, machine: Option<usize>, copy| {
        let start = schedule.placements()[operation].start.thousandths();
        let set = -(start / period);
        Row {
            operation,
            machine,
            is_need: false,
            copy,
            held_until: None,
            changeover: Time::ZERO,
            start_in_period: Time::from_thousandths(start % period),
            set,
            copy_in_period: machine
                .map_or(copy, |machine| rotations[machine].copy_of_set(copy, set)),
        }
    };
    let own = |index: usize| {
        row(index, schedule.ways()[index].machine, schedule.placements()[index].copy)
    };
    let mut rows: Vec<Row> = (0..problem.operations().len()).map(own).collect();
    let changeovers = changeover::times_before(problem, schedule);
    for (held, changeover) in schedule.occupations().iter().zip(changeovers) {
        let held_until = Some(held.end);
        match held.need {
            None => rows[held.operation] = Row { held_until, changeover, ..own(held.operation) },
            Some(_) => rows.push(Row {
                is_need: true,
                held_until,
                changeover,
                ..row(held.operation, Some(held.machine), held.copy)
            }),
        }
    }
    // Operations with no machine come last.
    rows.sort_by_key(|row| {
        (row.machine.unwrap_or(usize::MAX), row.copy_in_period, row.start_in_period)
    });
    rows
}

fn text(text: Option<&String>) -> Value {
    text.map_or(Value::Empty, |text| Value::Text(text.clone()))
}

/// A row for each operation and each need. A workbook also gets a sheet of the figures, which says
/// whether the schedule `is_optimal`.
pub fn schedule_table(
    problem: &Problem,
    schedule: &CheckedSchedule,
    is_optimal: bool,
) -> Spreadsheet {
    let rotations: Vec<Rotation> =
        schedule.choices().rotations.iter().map(|next| Rotation::new(next)).collect();
    let rows = rows(problem, schedule, &rotations);
    let operation = |row: &Row| &problem.operations()[row.operation];
    let way = |row: &Row| schedule.ways()[row.operation];
    let start = |row: &Row| schedule.placements()[row.operation].start;
    let end = |row: &Row| start(row) + way(row).duration;
    let copy = |row: &Row, copy: u32| row.machine.map_or(Value::Empty, |_| number(copy));

    let mut main = Sheet {
        name: say!("Schedule"),
        hints: Vec::new(),
        headings: Vec::new(),
        rows: rows.iter().map(|_| Vec::new()).collect(),
    };
    let mut column = |heading: &str, value: &mut dyn FnMut(&Row) -> Value| {
        main.headings.push(heading.to_owned());
        main.rows.iter_mut().zip(&rows).for_each(|(values, row)| values.push(value(row)));
    };
    column(say!("Machine"), &mut |row| {
        text(row.machine.map(|machine| &problem.machines()[machine].id))
    });
    column(say!("Copy"), &mut |row| copy(row, row.copy));
    column(say!("Operation"), &mut |row| text(Some(&operation(row).id)));
    column(say!("Job"), &mut |row| text(operation(row).job.as_ref()));
    column(say!("Start in period"), &mut |row| number(row.start_in_period));
    column(say!("Set"), &mut |row| number(row.set));
    column(say!("Setup"), &mut |row| number(way(row).setup));
    column(say!("Duration"), &mut |row| number(way(row).duration));
    // An operation's stock is counted once.
    column(say!("Lots"), &mut |row| {
        if row.is_need { Value::Empty } else { number(schedule.lots()[row.operation]) }
    });
    column(say!("Start"), &mut |row| number(start(row)));
    column(say!("End"), &mut |row| number(end(row)));
    column(say!("Period"), &mut |_| schedule.period().map_or(Value::Empty, number));
    if problem.machines().iter().any(|machine| !machine.changeovers.is_empty()) {
        column(say!("Changeover"), &mut |row| number(row.changeover));
    }
    if rows.iter().any(|row| row.is_need) {
        column(say!("Need"), &mut |row| {
            if row.is_need { Value::Text(say!("yes").to_owned()) } else { Value::Empty }
        });
    }
    if rows.iter().any(|row| row.is_need || row.held_until > Some(end(row))) {
        column(say!("Held until"), &mut |row| row.held_until.map_or(Value::Empty, number));
    }
    if schedule.period().is_some() && rotations.iter().any(Rotation::turns) {
        column(say!("Copy in period"), &mut |row| copy(row, row.copy_in_period));
        // It may be long, so only the first row of its machine has it.
        let mut above = None;
        column(say!("Rotation"), &mut |row| {
            let machine = row.machine.filter(|&machine| above.replace(machine) != Some(machine));
            let rotation =
                machine.map(|machine| &rotations[machine]).filter(|rotation| rotation.turns());
            rotation.map_or(Value::Empty, |rotation| Value::Text(rotation.to_string()))
        });
    }
    Spreadsheet { main, appendix: Some(figures(problem, schedule, is_optimal)) }
}

fn figures(problem: &Problem, schedule: &CheckedSchedule, is_optimal: bool) -> Sheet {
    let status = if is_optimal { say!("optimal") } else { say!("feasible") };
    let figures = [
        (say!("Shop name"), text(problem.shop().name.as_ref())),
        (say!("Time unit"), text(problem.shop().time_unit.as_ref())),
        (say!("Status"), Value::Text(status.to_owned())),
        (say!("Period"), schedule.period().map_or(Value::Empty, number)),
        (say!("Flow time"), number(schedule.flow_time())),
        (say!("Buffer cost"), number(schedule.buffer_cost())),
        (say!("Objective"), number(schedule.objective())),
    ];
    let (names, values) = figures.into_iter().map(|(name, value)| (name.to_owned(), value)).unzip();
    Sheet { name: say!("Result"), hints: Vec::new(), headings: names, rows: vec![values] }
}
