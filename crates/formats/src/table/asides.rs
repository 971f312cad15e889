//! The rows of a printed report that are no operations: totals, notes and repeats of the headings.

use super::grid::Row;
use super::names::{folded, is_total};
use super::{Column, Layout};

/// For each row of the body, whether it is one.
pub(super) fn among(layout: &Layout) -> impl Iterator<Item = bool> {
    let last_full_row = layout.body.iter().rposition(|row| row.cells.len() > 1);
    (0..layout.body.len()).map(move |index| is_aside(layout, index, Some(index) > last_full_row))
}

/// The foot of a table is its last rows, if they have one cell each.
fn is_aside(layout: &Layout, index: usize, is_in_foot: bool) -> bool {
    let row = &layout.body[index];
    let lacks = |column| layout.cell(row, column).is_none();
    let repeats = |header: &Row| {
        row.cells.len() > 1
            && row.cells.iter().all(|cell| folded(&cell.text) == folded(header.text(cell.place)))
    };
    let is_set_apart = index > 0 && layout.body[index - 1].number + 1 < row.number;
    let first = &row.cells[0];
    let is_sum = is_total(&first.text)
        && lacks(Column::Predecessors)
        && (lacks(Column::Machine) || layout.place(Column::Machine) == Some(first.place));
    let is_note =
        row.cells.len() == 1 && (first.text.starts_with('#') || (is_set_apart && is_in_foot));
    let is_bare_sum = index > 0
        && index + 1 == layout.body.len()
        && row.cells.iter().all(|cell| {
            matches!(layout.columns[cell.place], Some(Column::Duration | Column::Setup))
        });
    is_sum || is_bare_sum || is_note || layout.header.is_some_and(repeats)
}
