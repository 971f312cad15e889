//! A row for each job, with a machine and a time for each of its steps: `Job, Machine 1, Time 1,
//! Machine 2, Time 2`. If the rows are operations, a row's machines are its alternatives.

use rondo_model::say;

use super::matrix::{self, NewRows};
use crate::ReadError;
use crate::table::headings::vocabulary::{MACHINE, OTHER, SETUP, TIME};
use crate::table::names::is_blank;
use crate::table::records::Table;
use crate::table::{Column, Heading};

/// What a step may have a column of.
pub(super) const OF_A_STEP: [Column; 4] =
    [Column::Machine, Column::Duration, Column::Setup, Column::Operation];

/// What a column holds, once the step's number is taken out of its heading.
fn of_step(table: &Table, place: usize) -> Option<Column> {
    let heading = table.written_heading(place)?;
    let words = table.words(place);
    match matrix::stem(heading).as_deref() {
        _ if words.has(OTHER) && words.has(TIME) && !words.has(SETUP) => Some(Column::Duration),
        _ if words.has(OTHER) && words.has(MACHINE) => Some(Column::Machine),
        Some("m") => Some(Column::Machine),
        Some("t" | "p" | "pt") => Some(Column::Duration),
        _ => {
            let heading =
                Heading::read(&heading.replace(|letter: char| letter.is_ascii_digit(), " "))?;
            Some(heading.column).filter(|column| OF_A_STEP.contains(column))
        }
    }
}

pub(super) fn fits(table: &Table) -> bool {
    // "Machine ID, Machine name, Run time, Total time" has two of each too, under different words.
    let alike = |column| {
        let places = (0..table.width()).filter(|&place| of_step(table, place) == Some(column));
        let words = |place: usize| {
            table.headings[place].replace(|letter: char| !letter.is_alphabetic(), "").to_lowercase()
        };
        let headings: Vec<String> = places.map(words).collect();
        headings.iter().filter(|&heading| Some(heading) == headings.last()).count()
    };
    let machines = alike(Column::Machine);
    // "Machine, Time, Alt machine, Alt time" is a pair for each alternative.
    let has_other = |column| {
        (0..table.width())
            .any(|place| table.words(place).has(OTHER) && of_step(table, place) == Some(column))
    };
    let has_operations = table.has(Column::Operation) || table.has(Column::Step);
    (machines > 1 && machines == alike(Column::Duration))
        || (has_operations && has_other(Column::Machine) && has_other(Column::Duration))
}

pub(super) fn columns(table: &Table) -> Vec<Option<Column>> {
    if (0..table.width()).all(|place| of_step(table, place) != Some(Column::Duration)) {
        // With no headings to go by, the pairs end with the row.
        let pairs = [Column::Machine, Column::Duration].into_iter().cycle();
        return (table.width() % 2 == 1)
            .then_some(Column::Job)
            .into_iter()
            .chain(pairs)
            .take(table.width())
            .map(Some)
            .collect();
    }
    let column = |place: usize| {
        let own = table.columns()[place];
        let known = own.filter(|&column| column == Column::Step).or(of_step(table, place)).or(own);
        match known {
            None | Some(Column::Id) if place == 0 && !table.has(Column::Job) => Some(Column::Job),
            _ => known,
        }
    };
    (0..table.width()).map(column).collect()
}

pub(super) fn rows(mut table: Table) -> Result<Table, ReadError> {
    let steps = table.places(Column::Duration).len();
    // A single column, of setups say, is for all the steps.
    let is_of_step =
        |&column: &Column| column == Column::Duration || table.places(column).len() > 1;
    let of_one: Vec<Column> = OF_A_STEP.into_iter().filter(is_of_step).collect();
    if let Some(&column) = of_one.iter().find(|&&column| table.places(column).len() != steps) {
        let [these, times] = [column, Column::Duration]
            .map(|column| table.listed(table.places(column).iter().copied()));
        return Err(ReadError::Table(say!(
            "the columns {these} do not pair up with {times}",
            these,
            times
        )));
    }
    if of_one.contains(&Column::Operation) && !table.has(Column::Job) {
        return Err(crate::table::checks::missing(&table, Column::Job));
    }
    let mut rows = NewRows::for_table(&mut table);
    for (index, row) in table.body.iter().enumerate() {
        let shared = rows.shared(&table, index, &of_one);
        for step in 0..steps {
            let own = of_one.iter().filter_map(|&column| row.cell(table.places(column)[step]));
            if own.clone().any(|cell| !is_blank(&cell.text)) {
                rows.add(row.number, &shared, own.cloned())?;
            }
        }
    }
    Ok(rows.into_table(table))
}
