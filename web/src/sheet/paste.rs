//! Cells from a spreadsheet, which reach the clipboard as lines of tab-separated text.

use std::collections::{HashMap, HashSet};

use rondo_model::{Quoted, Shop};

use super::{Cell, Column};

/// In lower case. A unit in brackets may follow.
const HEADINGS: [(Column, &[&str]); 8] = [
    (Column::Name, &["operation", "opération", "task", "tâche", "name", "nom", "id"]),
    (Column::Machine, &["machine", "resource", "ressource", "work centre", "work center", "poste"]),
    (Column::Duration, &["duration", "durée", "time", "temps"]),
    (Column::Predecessors, &["predecessors", "predecessor", "prédécesseurs", "after", "après"]),
    (Column::Job, &["job", "part", "pièce"]),
    (Column::Setup, &["setup", "réglage"]),
    (Column::BufferCost, &["buffer cost", "buffer_cost", "coût du stock"]),
    (Column::Copies, &["copies", "exemplaires"]),
];

/// Under a row of headings, each row changes the operation of its name or adds one. Without it,
/// the cells fill the table from `row` and `column` on, as in a spreadsheet.
pub(crate) fn pasted_cells(
    shop: &Shop,
    text: &str,
    row: usize,
    column: Column,
) -> Result<Vec<Cell>, String> {
    let mut reader = csv::ReaderBuilder::new();
    let reader =
        reader.delimiter(b'\t').has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut lines: Vec<csv::StringRecord> =
        reader.into_records().collect::<Result<_, _>>().map_err(|error| error.to_string())?;
    lines.retain(|line| line.iter().any(|text| !text.trim().is_empty()));

    let headings: Vec<Option<Column>> = lines.first().into_iter().flatten().map(heading).collect();
    let has_headings = headings.iter().flatten().count() >= headings.len().min(2);
    let columns: Vec<Option<Column>> = match has_headings {
        true => headings,
        false => Column::ALL.into_iter().filter(|&other| other >= column).map(Some).collect(),
    };
    let name_at = columns.iter().position(|&column| has_headings && column == Some(Column::Name));
    let rows: HashMap<&str, usize> =
        shop.operations.iter().enumerate().map(|(row, operation)| (&*operation.id, row)).collect();
    let mut new_rows = shop.operations.len()..;

    let (mut cells, mut seen) = (Vec::new(), HashSet::new());
    for (offset, line) in lines.iter().skip(has_headings.into()).enumerate() {
        let named = name_at.map(|place| rows.get(line.get(place).unwrap_or_default().trim()));
        let row = named
            .and_then(|known| known.copied().or_else(|| new_rows.next()))
            .unwrap_or(row + offset);
        if !seen.insert(row) {
            return Err(format!("two rows are called {}", Quoted(&shop.operations[row].id)));
        }
        for (place, text) in line.iter().enumerate() {
            match columns.get(place).copied().flatten() {
                Some(column) => cells.push(Cell { row, column, text: text.to_owned() }),
                None if text.trim().is_empty() => {}
                None => return Err(homeless(text, lines[0].get(place).filter(|_| has_headings))),
            }
        }
    }
    Ok(cells)
}

fn heading(text: &str) -> Option<Column> {
    let name = text.split(['(', '[']).next()?.trim().to_lowercase();
    HEADINGS.iter().find(|(_, names)| names.contains(&&*name)).map(|&(column, _)| column)
}

fn homeless(text: &str, heading: Option<&str>) -> String {
    match heading {
        Some(heading) => format!("the table has no column {}; paste the others", Quoted(heading)),
        None => format!("{} would fall past the last column; paste further left", Quoted(text)),
    }
}
