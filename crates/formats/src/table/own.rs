//! Tells the tables that Rondo wrote, in English or French, from those that people keep. Its own
//! say all that they mean, so nothing is assumed in them.

use super::grid::Grid;
use super::headings::without_unit;

/// The first headings of a shop's table, and of a schedule's.
const STARTS: [&[&str]; 4] = [
    &["Operation", "Machine", "Duration", "Predecessors"],
    &["Opération", "Machine", "Durée", "Prédécesseurs"],
    &["Machine", "Copy", "Operation"],
    &["Machine", "Exemplaire", "Opération"],
];
const SHEETS: [&str; 2] = ["Operations", "Opérations"];

pub(super) fn has_own_headings(headings: &[String]) -> bool {
    STARTS.iter().any(|start| {
        let names = headings.iter().map(|heading| without_unit(heading).0.trim_end());
        names.take(start.len()).eq(start.iter().copied())
    })
}

/// People use those headings too. This asks that the file be stored as Rondo stores it.
pub(super) fn is_stored_as_own(grid: &Grid) -> bool {
    (grid.has_byte_order_mark && !grid.has_semicolons) || SHEETS.contains(&&*grid.name)
}
