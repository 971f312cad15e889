//! Chooses the sheet that holds the operations, and its layout.

use super::{Layout, changeover_sheet, jobs_by_machines, linked_sheets, step_pairs, two_sheets};
use crate::table::recognition::meaning;
use crate::table::records::Table;
use crate::table::{Choices, Column};
use crate::{ReadError, instances};

pub(super) struct Chosen {
    pub(super) layout: Layout,
    pub(super) table: Table,
    /// The sheet of machines that goes with a sheet of times.
    pub(super) routes: Option<Table>,
    pub(super) others: Vec<Table>,
}

/// How likely a sheet is to be the main one, from the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Merit {
    NoTimes,
    /// It may list the hours of machines.
    TimesWithoutNames,
    Likely,
    NamesAndDurations,
}

/// The sheet that is asked for, or else the one that is likelier than all the others.
pub(super) fn choose(
    mut sheets: Vec<Table>,
    choices: &Choices,
    told: Option<Layout>,
) -> Result<Chosen, ReadError> {
    let is_told_pair = told == Some(Layout::TwoSheets);
    let pairs = if told.is_none() || is_told_pair {
        two_sheets::pairs(&sheets, is_told_pair)
    } else {
        Vec::new()
    };
    let mut merits: Vec<Merit> = sheets.iter().map(merit).collect();
    for pair in &pairs {
        merits[pair.times] = if is_told_pair { Merit::NamesAndDurations } else { Merit::Likely };
        merits[pair.routes] = Merit::NoTimes;
    }
    let best = merits.iter().max();
    let likeliest: Vec<usize> =
        (0..sheets.len()).filter(|&sheet| Some(&merits[sheet]) == best).collect();
    let names: Vec<Option<&str>> = sheets.iter().map(|table| Some(&*table.grid.name)).collect();
    let position = match (choices.instance.as_deref(), &likeliest[..]) {
        (None, &[only]) => only,
        (wanted, _) => instances::choose(&names, wanted)?,
    };

    let pair = pairs
        .iter()
        .find(|pair| pair.times == position)
        .or(pairs.iter().find(|pair| pair.routes == position));
    let mut slots: Vec<Option<Table>> = sheets.drain(..).map(Some).collect();
    let routes = pair.and_then(|pair| slots[pair.routes].take());
    let table =
        slots[pair.map_or(position, |pair| pair.times)].take().expect("a pair is of two sheets");
    let layout = match (told, &choices.columns) {
        (Some(layout), _) => layout,
        _ if routes.is_some() => Layout::TwoSheets,
        (_, Some(columns)) => layout_of_columns(columns),
        _ => layout_of(&table),
    };
    Ok(Chosen { layout, table, routes, others: slots.into_iter().flatten().collect() })
}

/// Whether the headings show a table of times, in whatever layout.
pub(crate) fn is_laid_out(table: &Table) -> bool {
    table.has(Column::Duration)
        || (table.header.is_some() && layout_of(table) != Layout::Operations)
}

fn has_sure_durations(table: &Table) -> bool {
    table.places(Column::Duration).iter().any(|&place| {
        // The corner of a matrix may say "Time", above the names of the jobs.
        let is_corner = place == 0 && !table.is_mostly(place, |cell| cell.is_figure());
        !is_corner && meaning(table, place).is_some_and(|heading| !heading.is_guess())
    })
}

fn layout_of(table: &Table) -> Layout {
    if step_pairs::fits(table) {
        Layout::StepPairs
    } else if has_sure_durations(table) || changeover_sheet::is_matrix(table) {
        Layout::Operations
    } else {
        jobs_by_machines::orientation(table).unwrap_or(Layout::Operations)
    }
}

/// Several columns of durations make a matrix.
fn layout_of_columns(columns: &[Option<Column>]) -> Layout {
    let count = |column| columns.iter().filter(|&&other| other == Some(column)).count();
    match (count(Column::Duration), count(Column::Machine)) {
        (0 | 1, _) => Layout::Operations,
        (_, 0) => Layout::JobsByMachines,
        (_, 1) if count(Column::Job) + count(Column::Operation) == 0 => Layout::MachinesByJobs,
        (_, 1) => Layout::Operations,
        _ => Layout::StepPairs,
    }
}

fn merit(table: &Table) -> Merit {
    let is_named = [Column::Operation, Column::Job, Column::Step, Column::Id]
        .iter()
        .any(|&column| table.has(column));
    match layout_of(table) {
        Layout::Operations if !table.has(Column::Duration) => Merit::NoTimes,
        _ if !is_named && linked_sheets::ends(table).is_some() => Merit::NoTimes,
        Layout::Operations if !is_named => Merit::TimesWithoutNames,
        Layout::Operations if has_sure_durations(table) => Merit::NamesAndDurations,
        _ => Merit::Likely,
    }
}
