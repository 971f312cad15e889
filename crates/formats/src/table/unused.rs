//! The columns of a table that were given no meaning, and those whose meaning is a guess.

use rondo_model::{Quoted, Suggestion, say};

use super::Column;
use super::grid::{Cell, Kind};
use super::headings::Words;
use super::names::narrow;
use super::recognition::meaning;
use super::records::Table;

fn unused(table: &Table) -> impl Iterator<Item = usize> {
    let is_unused = |&place: &usize| {
        table.columns()[place].is_none() && table.body.iter().any(|row| row.cell(place).is_some())
    };
    (0..table.width()).filter(is_unused)
}

/// The unused columns that hold numbers or times, any of which could change the result.
pub(super) fn of_numbers(table: &Table) -> Vec<usize> {
    let is_number = |cell: &Cell| {
        let text = narrow(&cell.text);
        let is_date = cell.kind == Kind::Date
            || ['/', '-', '.'].iter().any(|&mark| text.matches(mark).count() > 1);
        // GanttProject's `0:100.00` is a resource and its share.
        let is_pair = text
            .split([':', '.'])
            .nth(1)
            .is_some_and(|minutes| text.contains(':') && minutes.len() != 2);
        cell.is_figure() && !is_date && !is_pair
    };
    let is_nonzero = |cell: &Cell| narrow(&cell.text).contains(|digit| matches!(digit, '1'..='9'));
    let has_numbers =
        |&place: &usize| table.is_mostly(place, is_number) && table.cells(place).any(is_nonzero);
    unused(table).filter(has_numbers).collect()
}

pub(super) fn warnings(table: &Table) -> Vec<String> {
    // Whoever said what the columns hold has left these out on purpose.
    let is_asked = !table.is_told;
    let numbers = if is_asked { of_numbers(table) } else { Vec::new() };
    let others: Vec<usize> = unused(table).filter(|place| !numbers.contains(place)).collect();
    let absent = || Column::ALL.into_iter().filter(|&column| !table.has(column)).map(Column::name);
    let listed = |places: &[usize]| {
        let mut slips = places
            .iter()
            .map(|&place| &table.headings[place])
            .filter(|heading| Words::of(heading).has_unknown())
            .map(|heading| Suggestion::nearest(heading, absent()));
        let slip = slips.find(|suggestion| is_asked && !table.is_further && suggestion.0.is_some());
        (table.listed(places.iter().copied()), slip.unwrap_or(Suggestion(None)))
    };
    let mut warnings = Vec::new();
    if !numbers.is_empty() {
        let (columns, suggestion) = listed(&numbers);
        warnings.push(say!("columns of numbers left unused, though they may be times or quantities: {columns}{suggestion}", columns, suggestion));
    }
    if !others.is_empty() {
        let (columns, suggestion) = listed(&others);
        warnings.push(say!("columns left unused: {columns}{suggestion}", columns, suggestion));
    }
    warnings
}

/// One warning for each column of a table of operations whose heading does not plainly say what it holds.
pub(super) fn guesses(table: &Table) -> Vec<String> {
    let guess = |place: usize| {
        let column = table.columns()[place]?;
        let is_guess = match meaning(table, place) {
            Some(heading) if column == Column::Job => {
                heading.is_guess() || heading.column != column
            }
            Some(heading) => heading.is_guess(),
            None => true,
        };
        let (heading, name) = (Quoted(&table.headings[place]), Quoted(column.name()));
        is_guess.then(|| say!("the column {heading} was taken for {name}", heading, name))
    };
    (0..table.width()).filter(|_| !table.is_told).filter_map(guess).collect()
}
