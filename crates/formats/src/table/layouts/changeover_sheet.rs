//! A sheet of changeovers: a matrix with the same families along both sides, or a list with a row
//! for each pair. Either may have a column of machines.

use std::collections::HashSet;

use crate::table::Column;
use crate::table::grid::Cell;
use crate::table::headings::Words;
use crate::table::headings::vocabulary::SETUP;
use crate::table::names::folded;
use crate::table::records::Table;

/// Whether the sheet's name, its title or its first heading speaks of changeovers.
pub(super) fn is_captioned(table: &Table) -> bool {
    let first_cells =
        table.titles.first().into_iter().chain(&table.header).map(|row| &*row.cells[0].text);
    first_cells.chain([&*table.grid.name]).any(|text| Words::of(text).has(SETUP))
}

/// The column whose cells are the headings of the columns after it.
fn label_place(table: &Table) -> Option<usize> {
    let header = table.header.as_ref()?;
    (0..table.width().min(3)).find(|&place| {
        let after = header.cells.iter().filter(|cell| cell.place > place);
        let headings: HashSet<String> = after.map(|cell| folded(&cell.text)).collect();
        // Jobs and machines may both be numbered 1, 2, 3.
        let is_family = |cell: &Cell| headings.contains(&folded(&cell.text));
        headings.len() > 1
            && table.is_mostly(place, is_family)
            && (is_captioned(table) || !table.is_mostly(place, Cell::is_figure))
    })
}

pub(super) fn is_matrix(table: &Table) -> bool {
    label_place(table).is_some()
}

/// In a matrix, each column of times is headed by the family that follows.
pub(super) fn columns_of_matrix(table: &Table) -> Option<Vec<Option<Column>>> {
    let label = label_place(table)?;
    let column = |place: usize| match place {
        _ if place < label => table.columns()[place].filter(|&column| column == Column::Machine),
        _ if place == label => Some(Column::ChangeoverFrom),
        _ => table.written_heading(place).map(|_| Column::Duration),
    };
    Some((0..table.width()).map(column).collect())
}

/// `ends` are the places of the two families.
pub(super) fn columns_of_list(table: &Table, [from, to]: [usize; 2]) -> Vec<Option<Column>> {
    let times = table.place(Column::Setup).or(table.place(Column::Duration));
    let column = |place: usize| match place {
        _ if place == from => Some(Column::ChangeoverFrom),
        _ if place == to => Some(Column::ChangeoverTo),
        _ if Some(place) == times => Some(Column::Duration),
        _ => {
            table.columns()[place].filter(|column| matches!(column, Column::Machine | Column::Unit))
        }
    };
    (0..table.width()).map(column).collect()
}
