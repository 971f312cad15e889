//! Gives each column of a table its meaning, from its heading and from what stands under it.

use std::collections::{HashMap, HashSet};

use rondo_model::unit::Unit;

use super::grid::{Cell, Grid};
use super::header::unit_in_cell;
use super::headings::vocabulary::{LOT, OPERATION, ORDER, TOTAL};
use super::headings::{Basis, Column, Content, Heading};
use super::names::{answer, narrow, step_number, whole};
use super::predecessors::LinkKind;
use super::records::Table;

/// What ERP systems give every step until someone puts them in order.
const UNSET_STEPS: [&str; 2] = ["0", "100"];

/// The table of a sheet, with the columns that its headings give.
pub(crate) fn recognised(grid: Grid) -> Table {
    let mut table = Table::new(grid);
    let mut meanings: Vec<Option<Heading>> =
        (0..table.width()).map(|place| meaning(&table, place)).collect();
    find_work_orders(&table, &mut meanings);
    find_steps(&table, &mut meanings);
    prefer_orders(&table, &mut meanings);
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
        let may_tie =
            rank.0 == Basis::UsualHeading || matches!(column, Column::Duration | Column::Setup);
        let adds_up =
            matches!(column, Column::MoveTime | Column::Operator | Column::Needs | Column::Unit);
        (adds_up || place == first || (rank == best_rank && (may_tie || column.may_repeat())))
            .then_some(column)
    };
    table.set_columns(meanings.iter().enumerate().map(column).collect());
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
        words.pieces().is_none()
            && !table.has(Column::BaseQuantity)
            && (is_duration
                || [LOT, TOTAL, "planned expected prevu prevue attendu attendue"]
                    .iter()
                    .any(|group| words.has(group)))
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
        Content::References => {
            cells.clone().next().is_none() || cells.any(|cell| cell.is_figure() || !is_answer(cell))
        }
        Content::Units => cells.any(|cell| Unit::known(&unit_in_cell(&cell.text)).is_some()),
        Content::Answers => cells.any(is_answer),
        Content::LinkKinds => table.is_mostly(place, |cell| LinkKind::named(&cell.text).is_some()),
    }
}

fn places_of(meanings: &[Option<Heading>], column: Column) -> Vec<usize> {
    let is_wanted =
        |&place: &usize| meanings[place].as_ref().is_some_and(|heading| heading.column == column);
    (0..meanings.len()).filter(is_wanted).collect()
}

fn reassign(meanings: &mut [Option<Heading>], place: usize, column: Column) {
    meanings[place].iter_mut().for_each(|heading| heading.column = column);
}

/// In Odoo, a manufacturing order is the job, and its work orders are the operations.
fn find_work_orders(table: &Table, meanings: &mut [Option<Heading>]) {
    let mut orders = places_of(meanings, Column::Job);
    orders.retain(|&place| table.words(place).has(ORDER));
    let of_work = orders.iter().find(|&&place| {
        table.words(place).has("work travail") && !table.is_mostly(place, Cell::is_figure)
    });
    if let Some(&place) =
        of_work.filter(|_| orders.len() > 1 && places_of(meanings, Column::Operation).is_empty())
    {
        reassign(meanings, place, Column::Operation);
    }
}

/// A routing may number its steps under "Operation", "Operation ID" or "Order", and may name its
/// operations under "Step".
fn find_steps(table: &Table, meanings: &mut [Option<Heading>]) {
    let of = |column| places_of(meanings, column);
    let (jobs, names, ids) = (of(Column::Job), of(Column::Operation), of(Column::Id));
    if let Some(&place) = of(Column::Step).first() {
        if names.is_empty() && table.cells(place).all(|cell| step_number(&cell.text).is_none()) {
            reassign(meanings, place, Column::Operation);
        } else if UNSET_STEPS.iter().any(|unset| {
            table.body.len() > 1 && table.body.iter().all(|row| row.text(place) == *unset)
        }) {
            meanings[place] = None;
        }
        return;
    }
    let has_links = !(of(Column::Predecessors).is_empty() && of(Column::Successors).is_empty());
    let is_step = |&place: &usize| {
        let is_whole = |cell: &Cell| {
            let tidied = narrow(&cell.text);
            let text = if table.is_own() { &cell.text } else { whole(&tidied) };
            text.bytes().all(|byte| byte.is_ascii_digit())
        };
        let is_usual =
            meanings[place].as_ref().is_some_and(|heading| heading.rank.0 != Basis::Words);
        let has_numbers = table.cells(place).next().is_some() && table.cells(place).all(is_whole);
        let has_role = if ids.contains(&place) {
            // The ids that predecessors name are steps only if they begin again in each job.
            let begins_again = distinct(table, place) < table.cells(place).count();
            table.words(place).has(OPERATION) && (begins_again || !has_links)
        } else if jobs.contains(&place) {
            let is_order = table.headings[place].eq_ignore_ascii_case("order");
            is_order && jobs.iter().any(|&job| job != place && !splits_jobs(table, place, job))
        } else {
            !has_links
        };
        is_usual && has_numbers && has_role
    };
    let candidates = names.iter().chain(&ids).chain(&jobs).copied().filter(|_| !jobs.is_empty());
    if let Some(place) = candidates.into_iter().find(is_step) {
        reassign(meanings, place, Column::Step);
    }
}

/// Where one product is ordered twice, each order is a job.
fn prefer_orders(table: &Table, meanings: &mut [Option<Heading>]) {
    let (orders, products): (Vec<usize>, Vec<usize>) =
        places_of(meanings, Column::Job).iter().partition(|&&place| table.words(place).has(ORDER));
    let Some(&order) = orders.first() else { return };
    for product in products {
        if splits_jobs(table, order, product) && distinct(table, order) > distinct(table, product) {
            meanings[product] = None;
        }
    }
}

/// Whether each order has one product, and some order has several rows.
fn splits_jobs(table: &Table, order: usize, product: usize) -> bool {
    let mut products = HashMap::new();
    let rows = table.body.iter().filter(|row| row.cell(order).is_some());
    let has_one = rows.into_iter().all(|row| {
        *products.entry(row.text(order)).or_insert(row.text(product)) == row.text(product)
    });
    has_one && products.len() < table.body.len()
}

pub(super) fn distinct(table: &Table, place: usize) -> usize {
    table.cells(place).map(|cell| &cell.text).collect::<HashSet<_>>().len()
}
