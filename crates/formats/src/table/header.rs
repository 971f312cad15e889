//! Finds the row of a sheet that heads its table, and the second row that its headings may have.

use rondo_model::unit::Unit;

use super::grid::{Cell, Row};
use super::headings::{Column, Heading, unit_in, without_unit};
use super::names::{self, is_blank, narrow};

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
    let starts = |index: &usize| {
        top[*index].cells.len() > 1
            && !rows.get(index + 1).is_some_and(|next| is_banner(&top[*index], next))
    };
    let first = (0..top.len()).find(starts).unwrap_or(0);
    (first, top.get(first).is_some_and(|row| heads(row, rows.get(first + 1))))
}

/// A few words above a fuller row of headings, each perhaps over several columns.
fn is_banner(row: &Row, next: &Row) -> bool {
    let has_gap = row.cells.len() < row.width() - row.cells[0].place;
    let is_all_text = !row.cells.iter().chain(&next.cells).any(Cell::is_figure);
    is_all_text && row.cells.len() + usize::from(!has_gap) < next.cells.len()
}

/// The different columns that a row's cells would head.
pub(super) fn known_columns(row: &Row) -> Vec<Column> {
    let names = row.cells.iter().filter(|cell| !cell.is_figure());
    let known: Vec<Column> =
        names.filter_map(|cell| Some(Heading::read(&cell.text)?.column)).collect();
    Column::ALL.into_iter().filter(|column| known.contains(column)).collect()
}

/// A row of unknown headings has no figures, unless it numbers the columns of a matrix. Then its
/// corner is empty, or its numbers count up and its corner is unlike the cell under it.
fn heads(row: &Row, next: Option<&Row>) -> bool {
    let corner = &row.cells[0];
    let number = |cell: &Cell| cell.text.trim_end_matches(char::is_alphabetic).parse::<u32>().ok();
    let numbers: Vec<u32> = row.cells.iter().filter_map(number).collect();
    let counts_up = numbers.len() > 1
        && numbers[0] <= 1
        && numbers.iter().copied().eq((numbers[0]..).take(numbers.len()));
    let heads_matrix = next.map(|next| &next.cells[0]).is_some_and(|label| {
        let is_corner =
            !corner.is_figure() && (label.is_figure() || Heading::read(&corner.text).is_some());
        (label.place < corner.place && row.cells.iter().all(Cell::is_figure))
            || (is_corner && counts_up)
    });
    heads_matrix || !row.cells.iter().any(Cell::is_figure)
}

/// Whether the first of these rows goes on with the headings: with units such as `min` or `[pcs]`,
/// or with `Setup` and `Run` under `Time`.
pub(super) fn starts_with_more_headings(body: &[Row]) -> bool {
    let Some((row, rest)) = body.split_first() else { return false };
    let names_times = |cell: &Cell| {
        let unit = unit_in(&format!("({})", unbracketed(&cell.text)));
        let column = Heading::read(&cell.text).map(|heading| heading.column);
        unit.is_some_and(|unit| {
            Unit::known(&unit).is_some() || unit.contains(":mm") || unit.contains(":ss")
        }) || column == Some(Column::Duration)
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
    let has_no_name = rest.first().is_some_and(|next| next.cells[0].place < row.cells[0].place);
    row.cells.iter().all(|cell| !cell.is_figure() && (has_no_name || is_remark(cell)))
        && row.cells.iter().any(|cell| names_times(cell) && is_over_figures(cell))
}

/// The heading at this place, with what the second row adds to it.
pub(super) fn heading(first: Option<&Row>, second: Option<&Row>, place: usize) -> Option<String> {
    let text = |cell: &Cell| names::read(&cell.text).text;
    let upper = first?.cell(place).map(text);
    let Some(lower) = second.and_then(|row| row.cell(place)).filter(|cell| !is_blank(&cell.text))
    else {
        return upper;
    };
    let is_a_time = |heading: Heading| {
        heading.unit.is_none()
            && matches!(heading.column, Column::Duration | Column::Setup | Column::MoveTime)
    };
    if !Heading::read(&lower.text).is_some_and(is_a_time) {
        let upper = upper?;
        let (name, unit) = without_unit(&upper);
        let name = if unit.and_then(Unit::known).is_some() && upper.ends_with([')', ']']) {
            name.trim_end()
        } else {
            &upper
        };
        return Some(format!("{name} ({})", unbracketed(&lower.text)));
    }
    // A heading over several times stands above the first of them.
    let over = first?.cells.iter().rfind(|cell| cell.place <= place).map(text).unwrap_or_default();
    Some(match Heading::read(&over).is_some_and(|heading| heading.column == Column::Duration) {
        true => format!("{} {over}", lower.text),
        false => format!("{} {}", upper.unwrap_or_default(), lower.text).trim().to_owned(),
    })
}

/// `min` for `min/pc`.
pub(super) fn unit_in_cell(text: &str) -> String {
    let text = narrow(text);
    let unit = text.split('/').next().filter(|unit| Unit::known(unit).is_some());
    unit.unwrap_or(&text).to_owned()
}

fn unbracketed(text: &str) -> String {
    narrow(text).trim_matches(['(', ')', '[', ']', ' ']).to_owned()
}
