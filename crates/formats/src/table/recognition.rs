//! Gives each column of a table its meaning, from its heading and from what stands under it.

use rondo_model::unit::Unit;

use super::grid::{Cell, Grid};
use super::header::unit_in_cell;
use super::headings::vocabulary::{LOT, TOTAL};
use super::headings::{Basis, Column, Content, Heading};
use super::job_columns;
use super::names::answer;
use super::predecessors::LinkKind;
use super::records::Table;

/// The table of a sheet, with the columns that its headings give.
pub(crate) fn recognised(grid: Grid) -> Table {
    let mut table = Table::new(grid);
    let mut meanings: Vec<Option<Heading>> =
        (0..table.width()).map(|place| meaning(&table, place)).collect();
    job_columns::settle(&table, &mut meanings);
    let best = |column: Column| {
        let rivals = meanings.iter().zip(0..).filter_map(|(heading, place)| {
            Some((heading.as_ref().filter(|heading| heading.column == column)?.rank, place))
        });
        rivals.min()
    };
    let column = |(place, heading): (usize, &Option<Heading>)| {
        let Heading { column, rank, .. } = *heading.as_ref()?;
        let (best_rank, first) = best(column)?;
        // Two columns of times, or two with one usual heading, are left for the user to settle.
        let may_tie = (rank.0 == Basis::UsualHeading && column != Column::Id)
            || matches!(column, Column::Duration | Column::Setup);
        let adds_up =
            matches!(column, Column::MoveTime | Column::Operator | Column::Needs | Column::Unit);
        (adds_up || place == first || (rank == best_rank && (may_tie || column.may_repeat())))
            .then_some(column)
    };
    table.set_columns(meanings.iter().enumerate().map(column).collect());
    // With no other column of machines, one such as "Eligible machines" lists them all.
    let lists_names = |&place: &usize| {
        !table.has(Column::Machine) && table.cells(place).all(|cell| !cell.text.contains('('))
    };
    if let Some(place) = table.place(Column::Alternatives).filter(lists_names) {
        table.set_column(place, Some(Column::Machine));
    }
    if let Some(place) = table.place(Column::Quantity).filter(|_| has_times_of_lots(&table)) {
        table.set_column(place, None);
    }
    table
}

/// Whether the heading of the durations says that they are for a whole lot, so that no quantity
/// is to multiply them. "Duration" says so, and "Run time" does not.
pub(super) fn has_times_of_lots(table: &Table) -> bool {
    table.place(Column::Duration).map(|place| table.words(place)).is_some_and(|words| {
        let is_duration = words.has("duration duree dur") && !words.has("run cycle");
        let is_planned = words.has("planned expected prevu prevue attendu attendue");
        let counts_pieces = words.pieces().is_some() || table.has(Column::BaseQuantity);
        !counts_pieces && (is_duration || is_planned || words.has(LOT) || words.has(TOTAL))
    })
}

/// The likeliest meaning of a heading that its column bears out.
pub(super) fn meaning(table: &Table, place: usize) -> Option<Heading> {
    let meanings = Heading::meanings(table.written_heading(place)?);
    meanings.into_iter().find(|heading| {
        let content = match heading.column {
            // A routing's "Unit" may as well be that of its quantities.
            Column::Unit => Content::Units,
            // A project tool's "Blocking" lists tasks, and a plant's "Rotation" may be that of its shifts.
            Column::Blocking | Column::Rotate => Content::Answers,
            _ => heading.content,
        };
        holds(table, place, content) && !(heading.is_guess() && table.cells(place).next().is_none())
    })
}

fn holds(table: &Table, place: usize, content: Content) -> bool {
    let mut cells = table.cells(place);
    let is_answer = |cell: &Cell| answer(&cell.text).is_some();
    match content {
        Content::Anything => true,
        Content::Numbers => cells.next().is_none() || table.is_mostly(place, Cell::is_figure),
        Content::Names => {
            cells.clone().next().is_none()
                || cells.any(|cell| !cell.is_figure() && !is_answer(cell))
        }
        Content::Numerals => cells.any(|cell| cell.is_figure() && !is_answer(cell)),
        Content::References => {
            cells.clone().next().is_none() || cells.any(|cell| cell.is_figure() || !is_answer(cell))
        }
        Content::Units => cells.any(|cell| Unit::known(&unit_in_cell(&cell.text)).is_some()),
        Content::Answers => cells.any(is_answer),
        Content::LinkKinds => table.is_mostly(place, |cell| LinkKind::named(&cell.text).is_some()),
    }
}
