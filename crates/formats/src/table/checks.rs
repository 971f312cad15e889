//! What makes a table, or one of its rows, unfit to be read at all.

use rondo_model::unit::Unit;
use rondo_model::{Quoted, limits, say};

use super::grid::{Cell, Kind};
use super::headings::{Column, Heading};
use super::records::{Record, Table};
use crate::ReadError;

/// A spreadsheet keeps 15 digits of a number for sure, and none after 2⁵³.
const LARGEST_EXACT: f64 = 9_007_199_254_740_992.0;

pub(super) fn missing(table: &Table, column: Column) -> ReadError {
    let found = table.listed(0..table.width());
    if table.is_told {
        let wanted = Quoted(column.name());
        return ReadError::Table(say!(
            "none of the columns {found} was given as {wanted}",
            found,
            wanted
        ));
    }
    ReadError::MissingColumn { wanted: column.name(), found }
}

/// Refuses a table of operations that lacks a column, or has one twice. Its layout may have
/// several of those in `repeated`.
pub(super) fn columns(table: &Table, repeated: &[Column]) -> Result<(), ReadError> {
    if !table.has(Column::Duration) {
        return Err(missing(table, Column::Duration));
    }
    // The unit of a shop may be any text.
    if !table.is_own() {
        units(table)?;
    }
    let is_twice = |&column: &Column| {
        !column.may_repeat() && !repeated.contains(&column) && table.places(column).len() > 1
    };
    match Column::ALL.into_iter().find(is_twice) {
        Some(column) => Err(ReadError::Table(say!(
            "the columns {both} both stand for {name}; keep one",
            both = table.listed(table.places(column).iter().copied()),
            name = Quoted(column.name())
        ))),
        None => Ok(()),
    }
}

/// Refuses a column of times whose heading says that its numbers are something else.
fn units(table: &Table) -> Result<(), ReadError> {
    let times =
        [Column::Duration, Column::Setup].into_iter().flat_map(|column| table.places(column));
    if let Some(&place) = times.into_iter().find(|&&place| table.words(place).is_rate()) {
        return Err(ReadError::Table(say!(
            "the column {heading} holds a rate, and Rondo needs the time that an operation takes",
            heading = table.listed([place])
        )));
    }
    let in_minutes = |&place: &usize| {
        table.units[place]
            .as_ref()
            .is_some_and(|unit| unit.ends_with(".mm") || unit.ends_with(".ss"))
    };
    if let Some(place) =
        (0..table.width()).filter(|&place| table.columns()[place].is_some()).find(in_minutes)
    {
        let heading = table.listed([place]);
        return Err(ReadError::Table(say!(
            "the numbers under {heading} are no decimals; write the times as 1:30, or in one unit",
            heading
        )));
    }
    Ok(())
}

/// Refuses what a spreadsheet could not calculate or has mistaken, and cells that have slipped.
pub(super) fn cells(record: Record) -> Result<(), ReadError> {
    match record.row.cells.iter().find_map(|cell| Some((cell.place, fault(record, cell)?))) {
        Some((place, cause)) => Err(record.fault_at(place, cause)),
        None => Ok(()),
    }
}

fn fault(Record { table, row }: Record, cell: &Cell) -> Option<String> {
    let text = Quoted(&cell.text);
    let Some(column) = table.columns()[cell.place] else {
        let is_past_headings =
            table.header.as_ref().is_some_and(|header| cell.place >= header.width());
        return (is_past_headings && !table.is_told && table.grid.name.is_empty()).then(|| {
            say!("{text} stands under no heading; put quotation marks round a cell that holds the separator, or give the column a heading", text)
        });
    };
    let is_more_headings = || {
        column == Column::Duration
            && row.number == table.body[0].number
            && !cell.is_figure()
            && (Heading::read(&cell.text).is_some() || Unit::known(&cell.text).is_some())
    };
    let is_name = matches!(column, Column::Job | Column::Id | Column::Operation | Column::Machine);
    Some(match cell.kind {
        Kind::Date => say!("the spreadsheet holds a date here; format the cell as a number or as text, and type it again").to_owned(),
        Kind::Fault => say!("the formula here has no value ({text}); mend it in a spreadsheet, and save again", text),
        Kind::Uncalculated => say!("the formula here has no value, as it was never calculated; open the workbook in a spreadsheet, recalculate it, and save again").to_owned(),
        _ if is_name && !table.has_own_headings && has_lost_digits(cell) => {
            say!("a spreadsheet has cut the last digits off {text}, so two names may have become one; format the column as text, and type it again", text)
        }
        _ if is_more_headings() => {
            say!("{text} looks like more of the headings; put them on one row, as in \"Duration (min)\"", text)
        }
        Kind::Text | Kind::Number => return None,
    })
}

/// A spreadsheet saves a long order number in CSV as `1.23457E+14`.
fn has_lost_digits(cell: &Cell) -> bool {
    let Ok(number) = cell.text.replace(',', ".").parse::<f64>() else { return false };
    match cell.kind {
        Kind::Number => number >= LARGEST_EXACT,
        _ => cell.text.contains("E+") && number >= 1e11,
    }
}

/// A name that is written once may hold for thousands of rows, and is then stored for each.
const MOST_NAME_BYTES: usize = 4 * limits::FILE_BYTES;

pub(super) fn name_bytes(bytes: impl Iterator<Item = usize>) -> Result<(), ReadError> {
    if bytes.fold(0, usize::saturating_add) <= MOST_NAME_BYTES {
        return Ok(());
    }
    Err(ReadError::Table(say!(
        "once they are written out for each operation, the names go past the limit of {limit} MiB; shorten them",
        limit = MOST_NAME_BYTES >> 20
    )))
}

/// The length of all that a row says, with what is merged over it.
pub(super) fn length(record: Record) -> usize {
    Column::ALL
        .into_iter()
        .flat_map(|column| record.cells(column))
        .map(|cell| cell.text.len())
        .sum()
}

pub(super) fn size(table: &Table) -> Result<(), ReadError> {
    let mut job_above = 0;
    name_bytes(table.records().map(|record| {
        job_above = record.cell(Column::Job).map_or(job_above, |cell| cell.text.len());
        job_above + length(record)
    }))
}
