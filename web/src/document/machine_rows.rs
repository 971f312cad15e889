//! Rows from a spreadsheet, pasted into the table of machines: a name, copies, and whether they
//! take turns.

use std::collections::HashMap;

use csv::StringRecord;
use rondo_formats::table::{Column, Heading};
use rondo_model::{Machine, Quoted, Settings, Shop, say};

use super::cells::says_yes;
use super::machines::set_copies;
use super::numbers::copies;
use super::paste::{MOST_TITLES, filled_lines_of};
use super::spellings::{Spellings, name_in};

const COLUMNS: [Column; 3] = [Column::Machine, Column::Copies, Column::Rotate];

/// What was pasted, with its headings read. That is done before the edit, so that the code which
/// knows headings is only downloaded with the table.
#[derive(Clone, Debug)]
pub(crate) struct PastedMachines {
    columns: Vec<Option<Column>>,
    body: Vec<StringRecord>,
    cursor_row: usize,
}

/// Headings, if there are any, choose the columns.
pub(crate) fn pasted_machines(
    text: &str,
    cursor_row: usize,
    cursor_column: usize,
) -> PastedMachines {
    let mut lines = filled_lines_of(text);
    // Beside copies, a column of names can only be of machines.
    let column_of = |text: &str| match Heading::read(text)?.column {
        Column::Operation => Some(Column::Machine),
        column => Some(column),
    };
    let headings = lines.iter().take(MOST_TITLES).position(|line| {
        line.iter().filter_map(column_of).any(|column| COLUMNS[1..].contains(&column))
    });
    let columns = match headings {
        Some(line) => lines[line].iter().map(column_of).collect(),
        None => COLUMNS.into_iter().skip(cursor_column).map(Some).collect(),
    };
    let body = lines.split_off(headings.map_or(0, |line| line + 1));
    PastedMachines { columns, body, cursor_row }
}

/// A line that has a name changes that machine, or adds it. Without names, the lines fill the rows
/// from the cursor on.
pub(super) fn paste_machines(
    shop: &mut Shop,
    settings: &Settings,
    PastedMachines { columns, body, cursor_row }: PastedMachines,
) -> Result<(), String> {
    let mut spellings = Spellings::of(shop.machines.iter().map(|machine| &machine.id));
    let mut rows: HashMap<String, usize> =
        shop.machines.iter().map(|machine| machine.id.clone()).zip(0..).collect();
    for (line, row) in body.iter().zip(cursor_row..) {
        if let Some(text) = line.iter().skip(columns.len()).find_map(name_in) {
            return Err(say!(
                "{text} would fall past the last column; paste further left",
                text = Quoted(&text)
            ));
        }
        let cell = |column| line.get(columns.iter().position(|&other| other == Some(column))?);
        let row = match cell(Column::Machine).map(name_in) {
            Some(Some(name)) if spellings.heads_a_sum(&name) => continue,
            Some(Some(mut name)) => {
                if !spellings.settle(&mut name) {
                    rows.insert(name.clone(), shop.machines.len());
                    shop.machines.push(Machine::new(&name));
                }
                rows[&name]
            }
            None if row < shop.machines.len() => row,
            _ => return Err(say!("a machine needs a name").to_owned()),
        };
        let machine = &mut shop.machines[row];
        let name = Quoted(&machine.id).to_string();
        let placed = |cause: String| format!("{name}: {cause}");
        if let Some(text) = cell(Column::Copies).filter(|text| !text.trim().is_empty()) {
            set_copies(machine, copies(text).map_err(placed)?, settings);
        }
        if let Some(text) = cell(Column::Rotate) {
            machine.rotate = says_yes(text).map_err(placed)?;
        }
    }
    Ok(())
}
