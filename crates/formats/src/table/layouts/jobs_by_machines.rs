//! A row for each job and a column for each machine, or the other way round. A job visits the
//! machines in the order in which they stand. If the rows are operations, a row's machines are
//! its alternatives.

use rondo_model::say;
use rondo_model::unit::Unit;

use super::Layout;
use super::matrix::{self, NewRows, is_series, lettered, name_cell, names_job, names_machine};
use crate::ReadError;
use crate::error::listed;
use crate::table::Column;
use crate::table::findings::Findings;
use crate::table::grid::Cell;
use crate::table::headings::{Basis, unit_in, without_unit};
use crate::table::names::{is_blank, narrow};
use crate::table::recognition::meaning;
use crate::table::records::Table;

/// Which way round the matrix is, if the table is one. Any table may have two columns of numbers,
/// so the headings must be a series, or the rows be plainly those of jobs.
pub(super) fn orientation(table: &Table) -> Option<Layout> {
    table.header.as_ref()?;
    let columns = matrix::columns(table, Column::Job);
    let places =
        |wanted| (0..columns.len()).filter(|&place| columns[place] == wanted).collect::<Vec<_>>();
    let times = places(Some(Column::Duration));
    let label = matrix::label_place(table);
    let has_machine_column = table.place(Column::Machine).is_some_and(|place| {
        Some(place) != label
            && meaning(table, place).is_some_and(|heading| heading.rank.0 < Basis::Guess)
    });
    if times.len() < 2 || has_machine_column {
        return None;
    }
    let headings = || times.iter().map(|&place| &*table.headings[place]);
    let first_label =
        label.and_then(|place| table.cells(place).next()).map_or("", |cell| &cell.text);
    let corner = label.and_then(|place| table.written_heading(place));
    let jobs_in_rows = names_job(first_label) || headings().all(names_machine);
    let machines_in_rows = names_machine(first_label) || headings().all(names_job);
    let is_turned = match (jobs_in_rows, machines_in_rows) {
        (false, false) => corner.is_some_and(|corner| names_machine(corner) && !names_job(corner)),
        _ => !jobs_in_rows,
    };
    let has_plain_rows = label.is_some_and(|place| {
        let says_what = corner.is_none_or(|corner| {
            names_job(corner)
                || names_machine(corner)
                || table.columns()[place] == Some(Column::Duration)
        });
        let is_unknown_text = |&other: &usize| {
            // Text among the numbers may be machines under an unknown heading. After them it is a remark.
            Some(&other) < times.last()
                && meaning(table, other).is_none()
                && table.is_mostly(other, |cell| !cell.is_figure())
        };
        says_what
            && table.distinct(place) == table.cells(place).count()
            && !places(None).iter().any(is_unknown_text)
    });
    let has_operations =
        columns.contains(&Some(Column::Operation)) || columns.contains(&Some(Column::Step));
    let layout = if is_turned { Layout::MachinesByJobs } else { Layout::JobsByMachines };
    (is_series(headings()) || headings().all(names_machine) || (has_plain_rows && !has_operations))
        .then_some(layout)
}

pub(super) fn rows_of_jobs(mut table: Table, findings: &mut Findings) -> Result<Table, ReadError> {
    let mut rows = NewRows::for_table(&mut table);
    let machines = named_columns(&mut table, Column::Machine, 'M');
    let columns = names_of(&machines);
    let has_operations = table.has(Column::Operation) || table.has(Column::Step);
    findings.warnings.push(match has_operations {
        true => say!(
            "each row was taken for an operation that may run on any of the machines {columns}",
            columns
        ),
        false => say!(
            "each row was taken for a job that visits the machines {columns} in that order",
            columns
        ),
    });
    for (index, row) in table.body.iter().enumerate() {
        let shared = rows.shared(&table, index, &[Column::Duration, Column::Machine]);
        let times =
            machines.iter().filter_map(|(place, machine)| Some((time(row.cell(*place))?, machine)));
        // Among the machines that could do an operation, a 0 marks one that cannot.
        let is_zero = |(time, _): &(&Cell, &Cell)| time.text.parse() == Ok(0.0);
        let skips_zeros = has_operations && !times.clone().all(|time| is_zero(&time));
        let mut times = times.filter(|time| !(skips_zeros && is_zero(time))).peekable();
        if times.peek().is_none() && !shared.is_empty() {
            rows.add(row.number, &shared, [])?;
        }
        for (time, machine) in times {
            rows.add(row.number, &shared, [time.clone(), machine.clone()])?;
        }
    }
    Ok(rows.into_table(table))
}

pub(super) fn rows_of_machines(
    mut table: Table,
    findings: &mut Findings,
) -> Result<Table, ReadError> {
    let jobs = named_columns(&mut table, Column::Job, 'J');
    let machine_place = (!table.has(Column::Machine)).then(|| table.add_column(Column::Machine));
    let mut rows = NewRows::for_table(&mut table);
    let columns = names_of(&jobs);
    findings.warnings.push(say!("each of the columns {columns} was taken for a job that visits the machines from the top down", columns));
    for (place, job) in &jobs {
        for (index, row) in table.body.iter().enumerate() {
            let Some(time) = time(row.cell(*place)) else { continue };
            let machine = machine_place.map(|place| name_cell(place, &format!("M{}", index + 1)));
            let shared = rows.shared(&table, index, &[Column::Duration, Column::Job]);
            rows.add(row.number, &shared, [time.clone(), job.clone()].into_iter().chain(machine))?;
        }
    }
    Ok(rows.into_table(table))
}

fn names_of(columns: &[(usize, Cell)]) -> String {
    listed(&columns.iter().map(|(_, name)| name.text.to_string()).collect::<Vec<_>>())
}

/// A job passes by a machine that has no time for it.
fn time(cell: Option<&Cell>) -> Option<&Cell> {
    cell.filter(|cell| !is_blank(&cell.text) && !cell.text.eq_ignore_ascii_case("x"))
}

/// Adds a `column` for what the headings of the durations name. Gives the place of each of those,
/// and the cell that has its name.
fn named_columns(table: &mut Table, column: Column, letter: char) -> Vec<(usize, Cell)> {
    let corner = matrix::label_place(table).and_then(|place| table.written_heading(place));
    let general_unit = corner.and_then(unit_in).filter(|unit| Unit::known(unit).is_some());
    let name_place = table.add_column(column);
    let mut named = Vec::new();
    for (place, number) in table.places(Column::Duration).to_vec().into_iter().zip(1..) {
        let heading = table
            .written_heading(place)
            .map_or(number.to_string(), |heading| narrow(heading).into_owned());
        // "Line D" is not in days, and the brackets of "Saw (old)" hold no unit.
        let (name, unit) = match without_unit(&heading) {
            (name, Some(unit))
                if Unit::known(unit).is_some()
                    && (unit.len() > 1 || heading.ends_with([')', ']'])) =>
            {
                (name.trim(), Some(unit.to_owned()))
            }
            _ => (&*heading, general_unit.clone()),
        };
        table.units[place] = unit;
        named.push((place, name_cell(name_place, &lettered(letter, name))));
    }
    named
}
