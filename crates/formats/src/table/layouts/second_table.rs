//! A second table under the first, as GanttProject lists its resources under its tasks.

use rondo_model::say;

use crate::table::grid::{Cell, Grid, Row};
use crate::table::recognition::recognised;
use crate::table::records::Table;
use crate::table::{Column, header};

/// Takes the rows from an empty one on, if new headings follow it, as a sheet of their own.
pub(super) fn split_off(table: &mut Table) -> Option<Table> {
    let is_new_header = |[above, row]: &[Row; 2]| {
        let has_headings = || {
            let known = header::known_columns(row);
            known.len() > 1
                && !known.contains(&Column::Duration)
                && !table.header.iter().any(|header| header.cells == row.cells)
        };
        above.number + 1 < row.number && !row.cells.iter().any(Cell::is_figure) && has_headings()
    };
    let start = table.body.array_windows().position(is_new_header)? + 1;
    let mut grid =
        Grid::named(say!("the table from row {number} on", number = table.body[start].number));
    grid.has_semicolons = table.grid.has_semicolons;
    grid.rows = table.body.split_off(start);
    Some(recognised(grid))
}
