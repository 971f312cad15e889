//! Sorts the rows into those of operations, of jobs and of machines.

use std::collections::HashMap;

use rondo_model::{Settings, limits, say};

use super::Reader;
use super::identities::Task;
use super::machine_lists::Assigned;
use super::machines::is_of_machine;
use crate::table::layouts::Topic;
use crate::table::records::{Record, Table};
use crate::table::{Column, asides, checks, names, unused};
use crate::{ReadError, json};

/// Rows for alternatives and summaries are not operations, so they are counted exactly only later.
const MOST_TASKS: usize = limits::OPERATIONS + limits::OCCUPATIONS;
const DITTO: [&str; 6] = ["〃", "\"", "''", "idem", "ditto", "Ditto"];
/// A row that has only these heads the rows of a job.
const OF_A_JOB: [Column; 3] = [Column::Job, Column::Quantity, Column::Repeats];

#[derive(Default)]
pub(super) struct Rows<'a> {
    pub(super) tasks: Vec<Task<'a>>,
    /// The rows that are about a whole job, each with its name.
    pub(super) job_rows: Vec<(Record<'a>, String)>,
    /// The rows that have changeovers, each with its machine.
    pub(super) changeover_rows: Vec<(Record<'a>, Option<String>)>,
    pub(super) shop_name: Option<String>,
    pub(super) settings: Settings,
}

pub(super) fn read<'a>(reader: &mut Reader<'a>) -> Result<Rows<'a>, ReadError> {
    let table = &reader.routing.operations;
    check_names(table)?;
    let mut rows = Rows::default();
    let is_written_once = jobs_are_written_once(table);
    let mut job_above = None;
    let mut steps_so_far = HashMap::<Option<String>, usize>::new();
    for record in table.records() {
        read_about_shop(reader, record, &mut rows)?;
        let machines = Assigned::read(reader, record)?;
        if record.cell(Column::ChangeoverFrom).or(record.cell(Column::ChangeoverTo)).is_some() {
            rows.changeover_rows.push((record, machines.own.clone()));
        }
        if is_of_machine(record) {
            let is_declared = record.cell(Column::Copies).or(record.cell(Column::Rotate)).is_some();
            machines
                .own
                .iter()
                .filter(|_| is_declared)
                .for_each(|name| reader.machines.note_own_row(name));
            continue;
        }
        match record.cell(Column::Job) {
            Some(cell) if !table.has_own_headings && DITTO.contains(&&*cell.text) => {}
            Some(cell) => job_above = reader.families.read(&cell.text),
            None if is_written_once || record.cell(Column::Step).is_some() => {
                let warning = say!("a row with no job was taken to belong to the job above it");
                reader.findings.warn_once_if(job_above.is_some(), warning);
            }
            None => job_above = None,
        }
        if let Some(job) = job_above
            .clone()
            .filter(|_| record.cell(Column::Job).is_some() && record.has_only(&OF_A_JOB))
        {
            rows.job_rows.push((record, job));
            continue;
        }
        if rows.tasks.len() == MOST_TASKS {
            return Err(ReadError::Table(say!(
                "the table has too many rows; the limits are {operations} operations, and {occupations} occupations with their alternatives",
                operations = limits::OPERATIONS,
                occupations = limits::OCCUPATIONS
            )));
        }
        machines.all().for_each(|name| reader.machines.note_use(name));
        let count = steps_so_far.entry(job_above.clone()).or_default();
        *count += 1;
        rows.tasks.push(Task::new(record, job_above.clone(), *count, machines));
    }
    let empty_jobs =
        rows.job_rows.iter().filter(|(_, job)| !steps_so_far.contains_key(&Some(job.clone())));
    reader.findings.warnings.extend(asides::warning(empty_jobs.map(|(record, _)| record.row)));

    for record in reader.further(Topic::Machines) {
        Assigned::read(reader, record)?
            .own
            .iter()
            .for_each(|name| reader.machines.note_own_row(name));
    }
    for record in reader.further(Topic::Jobs) {
        let job = record.cell(Column::Job).and_then(|cell| reader.families.read(&cell.text));
        rows.job_rows.extend(job.map(|job| (record, job)));
    }
    Ok(rows)
}

/// Operations with no names are numbered, unless a column that was not recognised may hold them.
fn check_names(table: &Table) -> Result<(), ReadError> {
    let is_named = [Column::Operation, Column::Id, Column::Step, Column::Job]
        .iter()
        .any(|&column| table.has(column));
    if is_named
        || table.is_told
        || (table.has(Column::Machine) && unused::warnings(table).is_empty())
    {
        return Ok(());
    }
    Err(checks::missing(table, Column::Operation))
}

/// Where a job is written on each of its rows, a row without one has none.
fn jobs_are_written_once(table: &Table) -> bool {
    let Some(place) = table.place(Column::Job).filter(|_| !table.has_own_headings) else {
        return false;
    };
    !table.body.array_windows().any(|[above, row]| {
        above.number != row.number
            && row.cell(place).is_some()
            && row.text(place) == above.text(place)
    })
}

fn read_about_shop(reader: &mut Reader, record: Record, rows: &mut Rows) -> Result<(), ReadError> {
    if let Some(cell) = record.cell(Column::ShopName) {
        rows.shop_name = Some(names::read(&cell.text).text);
    }
    if let Some(cell) = record.cell(Column::Settings) {
        let settings =
            json::read_settings(&cell.text).map_err(|cause| record.fault(Column::Settings, cause));
        rows.settings = reader.keep(settings)?.unwrap_or_default();
    }
    Ok(())
}
