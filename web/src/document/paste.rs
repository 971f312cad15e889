//! Cells from a spreadsheet, which reach the clipboard as lines of tab-separated text.

use std::collections::{HashMap, HashSet};

use csv::StringRecord;
use rondo_formats::table::Heading;
use rondo_formats::table::names::folded;
use rondo_model::unit::Unit;
use rondo_model::{Quoted, Shop, say};

use super::columns::{Cell, Column};

/// Headings may stand under a title, so they are looked for in this many lines.
pub(super) const MOST_TITLES: usize = 10;

pub(crate) enum Pasted {
    /// They fill the table from the cursor on, as in a spreadsheet.
    Bare(Vec<Cell>),
    /// Under the table's own headings, each row changes the operation of its name or adds one.
    Headed(Vec<Cell>),
    /// With titles, other columns or other units, it is to be read as a file would be.
    Foreign,
}

/// Reads text that was pasted with the cursor in this row of the table. `columns` are those on show
/// from the cursor on.
pub(crate) fn pasted_cells(
    shop: &Shop,
    text: &str,
    cursor_row: usize,
    columns: &[Column],
) -> Result<Pasted, String> {
    let lines = filled_lines_of(text);
    if let Some(columns) = lines.first().and_then(|line| own_headings(shop, line)) {
        let lines = &lines[1..];
        let rows = match columns.iter().position(|&column| column == Column::Name) {
            Some(name_place) => rows_by_name(shop, lines, name_place),
            None => (cursor_row..cursor_row + lines.len()).collect(),
        };
        return cells(shop, lines, &rows, &columns).map(Pasted::Headed);
    }
    let has_headings = |line: &StringRecord| {
        // An operation may be called "Transport" and its machine "Worker", but its row has a duration.
        let has_number =
            line.iter().any(|text| text.trim().starts_with(|first: char| first.is_ascii_digit()));
        !has_number && line.iter().filter_map(Heading::read).count() >= 2
    };
    if lines.iter().take(MOST_TITLES).any(has_headings) {
        return Ok(Pasted::Foreign);
    }
    let rows: Vec<usize> = (cursor_row..cursor_row + lines.len()).collect();
    cells(shop, &lines, &rows, columns).map(Pasted::Bare)
}

/// The lines that are not blank. Text with no tab is parted at semicolons or commas only under
/// headings that are, since a cell may hold either.
pub(super) fn filled_lines_of(text: &str) -> Vec<StringRecord> {
    let first = text.trim_start().lines().next().unwrap_or_default();
    let parts_headings = |&separator: &u8| {
        !text.contains('\t')
            && first.split(char::from(separator)).filter_map(Heading::read).count() >= 2
    };
    let mut lines = lines_of(text, [b';', b','].into_iter().find(parts_headings).unwrap_or(b'\t'));
    lines.retain(|line| !is_empty(line));
    lines
}

pub(super) fn lines_of(text: &str, separator: u8) -> Vec<StringRecord> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    // Text in memory cannot fail to be read.
    builder.from_reader(text.as_bytes()).into_records().flatten().collect()
}

pub(super) fn is_empty(line: &StringRecord) -> bool {
    line.iter().all(|text| text.trim().is_empty())
}

/// The columns that a line names, if each of its cells is a different heading of the page's table,
/// in the shop's own unit.
fn own_headings(shop: &Shop, line: &StringRecord) -> Option<Vec<Column>> {
    let mut columns = Vec::new();
    let empty_at_end = line.iter().rev().take_while(|text| text.trim().is_empty()).count();
    for text in line.iter().take(line.len() - empty_at_end) {
        let heading = Heading::read(text);
        let in_files = heading.as_ref().map(|heading| heading.column);
        let column = Column::ALL.into_iter().find(|own| {
            folded(own.heading()) == folded(text)
                || (in_files.is_some() && own.in_files() == in_files)
        })?;
        let unit = heading.and_then(|heading| heading.unit).map(|unit| Unit::named(&unit));
        let has_other_unit = unit.is_some() && unit != shop.time_unit.as_deref().map(Unit::named);
        if has_other_unit || columns.contains(&column) {
            return None;
        }
        columns.push(column);
    }
    Some(columns)
}

/// For each line, the row of the operation that it names, or else a new row.
fn rows_by_name(shop: &Shop, lines: &[StringRecord], name_place: usize) -> Vec<usize> {
    let known: HashMap<&str, usize> =
        shop.operations.iter().map(|operation| &*operation.id).zip(0..).collect();
    let mut next_new = shop.operations.len();
    let mut rows = Vec::new();
    for line in lines {
        match known.get(line.get(name_place).unwrap_or_default().trim()) {
            Some(&row) => rows.push(row),
            None => {
                rows.push(next_new);
                next_new += 1;
            }
        }
    }
    rows
}

/// Each line goes to its one of `rows`, and its texts to `columns` in order.
fn cells(
    shop: &Shop,
    lines: &[StringRecord],
    rows: &[usize],
    columns: &[Column],
) -> Result<Vec<Cell>, String> {
    let mut cells = Vec::new();
    let mut seen = HashSet::new();
    for (line, &row) in lines.iter().zip(rows) {
        if !seen.insert(row) {
            return Err(say!(
                "two rows are called {name}",
                name = Quoted(&shop.operations[row].id)
            ));
        }
        for (place, text) in line.iter().enumerate() {
            match columns.get(place) {
                Some(&column) => cells.push(Cell { row, column, text: text.to_owned() }),
                None if text.trim().is_empty() => {}
                None => {
                    return Err(say!(
                        "{text} would fall past the last column; paste further left",
                        text = Quoted(text)
                    ));
                }
            }
        }
    }
    Ok(cells)
}
