//! The rows of a printed report that are no operations: titles, totals, notes and repeats of the headings.

use rondo_model::say;

use super::Column;
use super::grid::Row;
use super::names::{folded, is_blank, is_total};
use super::records::{Record, Table};

/// Takes them out of the table's body, and gives them.
pub(super) fn take(table: &mut Table) -> Vec<Row> {
    let last_full_row = table.body.iter().rposition(|row| row.cells.len() > 1);
    let is_aside = |index| is_aside(table, index, Some(index) > last_full_row);
    let mut verdicts = Vec::from_iter((0..table.body.len()).map(is_aside)).into_iter();
    table.body.extract_if(.., |_| verdicts.next().unwrap_or(false)).collect()
}

pub(super) fn warning<'a>(rows: impl IntoIterator<Item = &'a Row>) -> Option<String> {
    let start = |row: &Row| format!("{}: {}", row.number, row.cells[0].text);
    let starts: Vec<String> = rows.into_iter().map(start).collect();
    (!starts.is_empty()).then(|| {
        say!(
            "rows left out as titles, totals or notes: {rows}",
            rows = crate::error::listed(&starts)
        )
    })
}

/// The foot of a table is its last rows, if they have one cell each.
fn is_aside(table: &Table, index: usize, is_in_foot: bool) -> bool {
    let row = &table.body[index];
    let lacks = |column| Record { table, row }.cell(column).is_none();
    let repeats = |header: &Row| {
        row.cells.len() > 1
            && row.cells.iter().all(|cell| folded(&cell.text) == folded(header.text(cell.place)))
    };
    let is_set_apart = index > 0 && table.body[index - 1].number + 1 < row.number;
    let first = &row.cells[0];
    let is_sum = is_total(&first.text)
        && lacks(Column::Predecessors)
        && (lacks(Column::Machine) || table.place(Column::Machine) == Some(first.place));
    let is_note =
        row.cells.len() == 1 && (first.text.starts_with('#') || (is_set_apart && is_in_foot));
    // With no column of names, a row of times alone is like any other.
    let is_bare_sum = index > 0
        && index + 1 == table.body.len()
        && !has_only_times(table, &table.body[index - 1])
        && has_only_times(table, row);
    // An export may go on with other lists, such as components, beside and below its operations.
    let says_nothing = row.cells.iter().all(|cell| {
        is_blank(&cell.text)
            || (table.columns()[cell.place].is_none()
                && table.written_heading(cell.place).is_some())
    });
    says_nothing || is_sum || is_bare_sum || is_note || table.header.as_ref().is_some_and(repeats)
}

fn has_only_times(table: &Table, row: &Row) -> bool {
    row.cells.iter().all(|cell| {
        matches!(
            table.columns()[cell.place],
            Some(Column::Duration | Column::Setup | Column::MoveTime)
        )
    })
}
