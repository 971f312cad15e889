//! Settles which column holds the jobs and which the steps, where the headings alone would mislead.

use std::collections::HashMap;

use super::grid::Cell;
use super::headings::vocabulary::{LOT, OPERATION, ORDER, STEP};
use super::headings::{Basis, Column, Content, Heading};
use super::names::{narrow, step_number, whole};
use super::records::Table;

/// What ERP systems give every step until someone puts them in order.
const UNSET_STEPS: [&str; 2] = ["0", "100"];

/// `meanings` has one for each column.
pub(super) fn settle(table: &Table, meanings: &mut [Option<Heading>]) {
    find_work_orders(table, meanings);
    find_groups(table, meanings);
    find_steps(table, meanings);
    prefer_orders(table, meanings);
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
            let begins_again = table.distinct(place) < table.cells(place).count();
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
        if splits_jobs(table, order, product) && table.distinct(order) > table.distinct(product) {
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

/// An export may head its jobs "ID", "Name", "Parent" or "Batch". Such a column holds them if it
/// groups the rows, and another names the operations.
fn find_groups(table: &Table, meanings: &mut [Option<Heading>]) {
    let of = |column| places_of(meanings, column);
    if [Column::Job, Column::Predecessors, Column::Successors]
        .into_iter()
        .any(|column| !of(column).is_empty())
    {
        return;
    }
    let names = [of(Column::Operation), of(Column::Step)].concat();
    let groups = |&place: &usize| {
        let words = table.words(place);
        let may_hold_jobs = match &meanings[place] {
            Some(_) => words.has_only(&["id name nom"]),
            // A number under "Lot" may be its size.
            None => {
                (words.has_only(&[LOT]) || table.headings[place].eq_ignore_ascii_case("parent"))
                    && !table.is_mostly(place, Cell::is_figure)
            }
        };
        may_hold_jobs
            && names.iter().any(|&other| {
                other > place && [OPERATION, STEP].iter().any(|group| table.words(other).has(group))
            })
            && table.body.first().is_some_and(|row| row.cell(place).is_some())
            && table.distinct(place)
                < names.iter().map(|&other| table.cells(other).count()).max().unwrap_or(0)
    };
    if let Some(place) = (0..table.width()).find(groups) {
        let rank = (Basis::Guess, 0);
        meanings[place] =
            Some(Heading { column: Column::Job, unit: None, rank, content: Content::Anything });
    }
}
