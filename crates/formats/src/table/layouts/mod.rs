//! The ways to lay a routing out. Each has a file, which tells its sheets from others and turns them
//! into the same thing: a table with a row for each operation.

mod changeover_sheet;
mod choice;
mod jobs_by_machines;
mod linked_sheets;
mod matrix;
mod second_table;
mod step_pairs;
mod two_sheets;

use rondo_model::{Quoted, say};
use serde::{Deserialize, Serialize};

use super::findings::Findings;
use super::grid::Row;
use super::records::Table;
use super::{Choices, Column, Survey, asides, checks, unused};
use crate::ReadError;
use crate::error::listed;
use crate::faults::Faults;
use choice::Chosen;
pub(crate) use choice::is_laid_out;
pub(super) use linked_sheets::{FurtherSheet, Topic};

/// How a table lays its operations out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "`name` describes each")]
pub enum Layout {
    Operations,
    LinkedSheets,
    JobsByMachines,
    MachinesByJobs,
    StepPairs,
    TwoSheets,
}

impl Layout {
    /// Every one.
    pub const ALL: [Layout; 6] = {
        use Layout::*;
        [Operations, LinkedSheets, JobsByMachines, MachinesByJobs, StepPairs, TwoSheets]
    };

    /// What the page calls it.
    pub fn name(self) -> &'static str {
        match self {
            Layout::Operations => say!("A row for each operation"),
            Layout::LinkedSheets => say!("A row for each operation, and further sheets"),
            Layout::JobsByMachines => say!("A row for each job, a column for each machine"),
            Layout::MachinesByJobs => say!("A row for each machine, a column for each job"),
            Layout::StepPairs => say!("A row for each job, a machine and a time for each step"),
            Layout::TwoSheets => say!("Times on one sheet, machines on another"),
        }
    }

    /// The columns that it has several of, beside those that any table may repeat.
    pub fn repeated(self) -> &'static [Column] {
        match self {
            Layout::Operations | Layout::LinkedSheets => &[],
            Layout::StepPairs => &step_pairs::OF_A_STEP,
            Layout::JobsByMachines | Layout::MachinesByJobs | Layout::TwoSheets => {
                &[Column::Duration]
            }
        }
    }

    /// What the columns of a sheet hold if it is laid out so.
    fn columns(self, table: &Table) -> Vec<Option<Column>> {
        match self {
            Layout::Operations | Layout::LinkedSheets => table.columns().to_vec(),
            Layout::JobsByMachines | Layout::TwoSheets => matrix::columns(table, Column::Job),
            Layout::MachinesByJobs => matrix::columns(table, Column::Machine),
            Layout::StepPairs => step_pairs::columns(table),
        }
    }
}

/// What any layout yields.
pub(super) struct Routing {
    pub(super) layout: Layout,
    /// It has a row for each operation, or for each machine that can do one.
    pub(super) operations: Table,
    pub(super) further: Vec<FurtherSheet>,
    pub(super) title: Option<String>,
}

/// `survey` is filled as soon as the main sheet is known, so that a refused one has it too.
pub(super) fn arrange(
    sheets: Vec<Table>,
    choices: &Choices,
    told: Option<Layout>,
    survey: &mut Option<Survey>,
    findings: &mut Findings,
) -> Result<Routing, ReadError> {
    let Chosen { mut layout, mut table, routes, mut others } =
        choice::choose(sheets, choices, told)?;
    table.is_told = choices.columns.is_some();
    table.set_columns(choices.columns.clone().unwrap_or_else(|| layout.columns(&table)));
    let second_table = second_table::split_off(&mut table);
    others.extend(second_table);
    if layout == Layout::Operations && told.is_none() && !others.is_empty() {
        layout = Layout::LinkedSheets;
    }
    let survey = survey.insert(Survey::of(&table, layout, routes.is_some() || !others.is_empty()));
    if let Some(excess) = table.grid.excess.take() {
        return Err(excess);
    }
    checks::columns(&table, layout.repeated())?;

    let title = (table.titles.first().is_some_and(|row| row.cells.len() == 1))
        .then(|| table.titles.remove(0).cells[0].text.to_string());
    findings.warnings = tidy(&mut table, &mut findings.faults)?;
    survey.unused_numbers = unused::of_numbers(&table);
    let operations = match layout {
        Layout::Operations | Layout::LinkedSheets => {
            findings.warnings.extend(unused::guesses(&table));
            table
        }
        Layout::JobsByMachines => jobs_by_machines::rows_of_jobs(table, findings)?,
        Layout::MachinesByJobs => jobs_by_machines::rows_of_machines(table, findings)?,
        Layout::StepPairs => step_pairs::rows(table)?,
        Layout::TwoSheets => two_sheets::rows(table, routes, findings)?,
    };
    checks::size(&operations)?;

    let (mut further, unread) = match layout {
        Layout::Operations => (Vec::new(), others),
        _ => linked_sheets::sort_out(others, &operations)?,
    };
    for FurtherSheet { table, .. } in &mut further {
        tidy_further(table, findings)?;
    }
    findings.warnings.splice(
        0..0,
        unread_warning(&operations, &unread, further.is_empty() && layout != Layout::TwoSheets),
    );
    Ok(Routing { layout, operations, further, title })
}

/// Leaves out the rows that hold no data and checks the others. Gives the warnings.
fn tidy(table: &mut Table, faults: &mut Faults) -> Result<Vec<String>, ReadError> {
    let left_out: Vec<Row> = asides::take(table);
    for record in table.records() {
        faults.keep(checks::cells(record))?;
    }
    let titles = table.titles.iter().filter(|_| !table.is_further);
    Ok(asides::warning(titles.chain(&left_out))
        .into_iter()
        .chain(unused::warnings(table))
        .collect())
}

/// Like [`tidy`], for a sheet that its warnings must name.
fn tidy_further(table: &mut Table, findings: &mut Findings) -> Result<(), ReadError> {
    checks::size(table)?;
    for warning in tidy(table, &mut findings.faults)? {
        findings.warnings.push(say!(
            "sheet {name}: {warning}",
            name = Quoted(&table.grid.name),
            warning
        ));
    }
    Ok(())
}

/// A sheet that has nothing but its headings was left empty on purpose.
fn unread_warning(main: &Table, unread: &[Table], is_alone: bool) -> Option<String> {
    let has_content = |table: &&Table| !table.body.is_empty() || table.width() == 1;
    let names: Vec<String> =
        unread.iter().filter(has_content).map(|table| table.grid.name.clone()).collect();
    let (name, others) = (Quoted(&main.grid.name), listed(&names));
    (!names.is_empty()).then(|| match is_alone && !main.grid.name.is_empty() {
        true => say!("only the sheet {name} was read, and not {others}", name, others),
        false => say!("not read: {others}", others),
    })
}
