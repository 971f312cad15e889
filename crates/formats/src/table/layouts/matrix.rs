//! What the layouts share that have several operations on one row.

use rondo_model::{limits, say};

use crate::ReadError;
use crate::table::Column;
use crate::table::grid::{Cell, Kind, Row};
use crate::table::headings::vocabulary::{Group, MACHINE, ORDER, PRODUCT};
use crate::table::headings::{Basis, Heading, Words};
use crate::table::names::narrow;
use crate::table::recognition::meaning;
use crate::table::records::Table;

/// Each new row repeats the cells that it shares with the others of its job.
const MOST_CELLS: usize = 10 * limits::OCCUPATIONS;
/// Numbers about a job that are no time on a machine.
const OF_THE_JOB: Group = "total totale due date deadline echeance release arrival start end \
    weight poids priority priorite cost cout price prix profit demand length width height";

/// The column that names the rows. It is the first, unless that is a column of times like the others.
pub(super) fn label_place(table: &Table) -> Option<usize> {
    let first = (0..table.width()).find(|&place| table.cells(place).next().is_some())?;
    // A column that numbers the rows may stand before their names.
    let is_index =
        table.columns()[first] == Some(Column::Id) || table.written_heading(first).is_none();
    let names_rows = |heading: Heading| {
        heading.rank.0 <= Basis::Words && matches!(heading.column, Column::Job | Column::Machine)
    };
    if is_index
        && table.is_mostly(first, Cell::is_figure)
        && meaning(table, first + 1).is_some_and(names_rows)
    {
        return Some(first + 1);
    }
    let is_like_next = match table.written_heading(first) {
        Some(heading) => {
            table.written_heading(first + 1).is_some_and(|next| is_series([heading, next]))
        }
        None => table.header.is_none(),
    };
    (!is_like_next || (table.header.is_none() && !table.is_mostly(first, Cell::is_figure)))
        .then_some(first)
}

/// `label` is what the rows stand for. Every other column of numbers holds durations, unless its
/// heading says what else.
pub(super) fn columns(table: &Table, label: Column) -> Vec<Option<Column>> {
    let label_place = label_place(table);
    let column = |place: usize| {
        let heading = meaning(table, place);
        let named = heading
            .as_ref()
            .filter(|heading| heading.rank.0 <= Basis::Words)
            .map(|heading| heading.column);
        match named {
            Some(Column::Operation | Column::Step) if label == Column::Job => named,
            _ if Some(place) == label_place => Some(label),
            _ if Some(place) < label_place => None,
            Some(Column::Id) => None,
            // Of two columns that name the rows, the first is taken.
            Some(column) if column == label && !table.is_mostly(place, Cell::is_figure) => None,
            Some(Column::Duration | Column::Machine) | None
                if table.is_mostly(place, Cell::is_figure) =>
            {
                (!table.words(place).has(OF_THE_JOB)).then_some(Column::Duration)
            }
            _ => table.columns()[place].filter(|_| named.is_some()),
        }
    };
    (0..table.width()).map(column).collect()
}

/// `M` for `M12`, and `Machine` for `Machine B`.
pub(super) fn stem(name: &str) -> Option<String> {
    let name = narrow(name).to_lowercase();
    let name = name.split(['(', '[']).next().unwrap_or_default().trim();
    let stem = name.trim_end_matches(|last: char| last.is_ascii_digit());
    let lettered = || {
        name.rsplit_once([' ', '_', '-']).filter(|(_, last)| last.len() == 1).map(|(stem, _)| stem)
    };
    let stem = if stem.len() < name.len() { stem } else { lettered()? };
    Some(stem.trim_end_matches([' ', '_', '-', '.', '#']).to_owned())
}

/// Whether the names differ only in their numbers or their last letters.
pub(super) fn is_series<'a>(names: impl IntoIterator<Item = &'a str>) -> bool {
    let mut stems = names.into_iter().map(stem);
    stems.next().flatten().is_some_and(|first| stems.all(|stem| stem.as_ref() == Some(&first)))
}

pub(super) fn names_machine(name: &str) -> bool {
    stem(name).as_deref() == Some("m") || Words::of(name).has(MACHINE)
}

pub(super) fn names_job(name: &str) -> bool {
    stem(name).as_deref() == Some("j")
        || [PRODUCT, ORDER, "piece"].iter().any(|group| Words::of(name).has(group))
}

/// A bare number gets a letter, as in job-shop text.
pub(super) fn lettered(letter: char, name: &str) -> String {
    let is_number = name.bytes().all(|byte| byte.is_ascii_digit());
    if is_number { format!("{letter}{name}") } else { name.to_owned() }
}

pub(super) fn name_cell(place: usize, name: &str) -> Cell {
    Cell { place, text: name.into(), kind: Kind::Text }
}

/// Gathers the rows that a layout yields. Each keeps the number and the places that its cells have
/// in the sheet, so that messages point there.
pub(super) struct NewRows {
    rows: Vec<Row>,
    cells: usize,
    /// The column for the jobs' numbers, if the sheet does not name its rows.
    job_place: Option<usize>,
}

impl NewRows {
    pub(super) fn for_table(table: &mut Table) -> NewRows {
        let is_named = [Column::Job, Column::Operation, Column::Step, Column::Id]
            .iter()
            .any(|&column| table.has(column));
        let job_place = (!is_named).then(|| table.add_column(Column::Job));
        NewRows { rows: Vec::new(), cells: 0, job_place }
    }

    /// The cells of the row at `index` that hold for each of its operations, which are all but
    /// those in the columns `of_one`.
    pub(super) fn shared(&self, table: &Table, index: usize, of_one: &[Column]) -> Vec<Cell> {
        let is_shared = |cell: &&Cell| {
            table.columns()[cell.place].is_some_and(|column| !of_one.contains(&column))
        };
        let job = self.job_place.map(|place| name_cell(place, &format!("J{}", index + 1)));
        table.body[index].cells.iter().filter(is_shared).cloned().chain(job).collect()
    }

    pub(super) fn add(
        &mut self,
        number: usize,
        shared: &[Cell],
        own: impl IntoIterator<Item = Cell>,
    ) -> Result<(), ReadError> {
        let mut cells: Vec<Cell> = shared.iter().cloned().chain(own).collect();
        cells.sort_by_key(|cell| cell.place);
        self.cells += cells.len();
        if self.rows.len() >= limits::OCCUPATIONS || self.cells > MOST_CELLS {
            return Err(ReadError::Table(say!(
                "the table has more times than Rondo can take; the limit is {limit} operations",
                limit = limits::OPERATIONS
            )));
        }
        self.rows.push(Row { number, cells });
        Ok(())
    }

    pub(super) fn into_table(self, mut table: Table) -> Table {
        table.body = self.rows;
        table
    }
}
