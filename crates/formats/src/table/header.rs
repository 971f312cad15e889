//! Finds the row of a sheet that heads its table, and the row of units that may follow it.

use rondo_model::unit::Unit;

use super::grid::{Cell, Row};
use super::headings::{Column, Heading, unit_in};
use super::names::{is_blank, narrow};

/// The headings are among this many first rows.
const MOST_TITLES: usize = 30;

/// Where the table starts among `rows`, and whether it starts with headings.
pub(super) fn find(rows: &[Row]) -> (usize, bool) {
    let top = &rows[..rows.len().min(MOST_TITLES)];
    let merit = |row: &Row| {
        let known = known_columns(row);
        let has_durations = known.contains(&Column::Duration);
        let is_header =
            known.len() > 1 && (has_durations || !row.cells.iter().any(Cell::is_figure));
        is_header.then_some((has_durations, known.len()))
    };
    let best = top.iter().enumerate().rev().filter_map(|(index, row)| Some((index, merit(row)?)));
    if let Some((index, _)) = best.max_by_key(|&(_, merit)| merit) {
        return (index, true);
    }
    let first = top.iter().position(|row| row.cells.len() > 1).unwrap_or(0);
    (first, top.get(first).is_some_and(|row| heads(row, rows.get(first + 1))))
}

/// The different columns that a row's cells would head.
pub(super) fn known_columns(row: &Row) -> Vec<Column> {
    let names = row.cells.iter().filter(|cell| !cell.is_figure());
    let known: Vec<Column> =
        names.filter_map(|cell| Some(Heading::read(&cell.text)?.column)).collect();
    Column::ALL.into_iter().filter(|column| known.contains(column)).collect()
}

/// A row of unknown headings has no figures, unless it numbers the columns of a matrix. Then its
/// corner is empty, or says what stands under it.
fn heads(row: &Row, next: Option<&Row>) -> bool {
    let corner = &row.cells[0];
    let heads_matrix = next.map(|next| &next.cells[0]).is_some_and(|label| {
        let is_named = Heading::read(&corner.text).is_some() && label.text != corner.text;
        label.place < corner.place || (!corner.is_figure() && (label.is_figure() || is_named))
    });
    heads_matrix || !row.cells.iter().any(Cell::is_figure)
}

/// Whether the first of these rows gives the units of the columns, as `min` or `[pcs]`.
pub(super) fn starts_with_units(body: &[Row]) -> bool {
    let Some((row, rest)) = body.split_first() else { return false };
    let is_unit = |cell: &Cell| {
        let unit = unit_in(&format!("({})", unbracketed(&cell.text)));
        unit.is_some_and(|unit| {
            Unit::known(&unit).is_some() || unit.contains(":mm") || unit.contains(":ss")
        })
    };
    let is_over_figures = |cell: &Cell| {
        let mut below = rest.iter().filter_map(|row| row.cell(cell.place));
        below.find(|other| !is_blank(&other.text)).is_none_or(Cell::is_figure)
    };
    let is_remark = |cell: &Cell| {
        is_blank(&cell.text)
            || narrow(&cell.text).starts_with(['(', '['])
            || is_over_figures(cell)
            || Heading::read(&cell.text).is_some()
    };
    row.cells.iter().all(|cell| !cell.is_figure() && is_remark(cell))
        && row.cells.iter().any(|cell| is_unit(cell) && is_over_figures(cell))
}

pub(super) fn unbracketed(text: &str) -> String {
    narrow(text).trim_matches(['(', ')', '[', ']', ' ']).to_owned()
}
