//! A second table under the first, as GanttProject lists its resources under its tasks.

use rondo_model::say;

use crate::table::grid::{Cell, Grid};
use crate::table::recognition::recognised;
use crate::table::records::Table;
use crate::table::{Column, header};

/// Reading a row as headings is slow, and prose may have an empty line before each.
const MOST_LOOKED_AT: usize = 100;

/// Takes the rows from an empty one on, if new headings follow it, as a sheet of their own.
pub(super) fn split_off(table: &mut Table) -> Option<Table> {
    let is_set_apart = |&index: &usize| {
        let row = &table.body[index];
        table.body[index - 1].number + 1 < row.number && !row.cells.iter().any(Cell::is_figure)
    };
    let has_new_headings = |&index: &usize| {
        let row = &table.body[index];
        let known = header::known_columns(row);
        known.len() > 1
            && !known.contains(&Column::Duration)
            && table.header.iter().all(|header| header.cells != row.cells)
    };
    let start =
        (1..table.body.len()).filter(is_set_apart).take(MOST_LOOKED_AT).find(has_new_headings)?;
    let mut grid =
        Grid::named(say!("the table from row {number} on", number = table.body[start].number));
    grid.has_semicolons = table.grid.has_semicolons;
    grid.rows = table.body.split_off(start);
    Some(recognised(grid))
}
