//! A workbook to fill in, with a small example.

use rondo_model::say;

use super::sheet::{Sheet, Value, number};
use super::xlsx;
use crate::table::Column;

/// A heading, and what the spreadsheet shows when a cell under it is selected.
type Headed = (String, &'static str);

fn plain(column: Column, hint: &'static str) -> Headed {
    (column.name().to_owned(), hint)
}

fn in_minutes(heading: &str, hint: &'static str) -> Headed {
    (format!("{heading} (min)"), hint)
}

/// A text of digits becomes a number.
fn sheet<const WIDTH: usize>(
    name: &'static str,
    columns: [Headed; WIDTH],
    rows: &[[&str; WIDTH]],
) -> Sheet {
    let value = |text: &&str| match text.parse::<f64>() {
        _ if text.is_empty() => Value::Empty,
        Ok(_) => number(text),
        Err(_) => Value::Text((*text).to_owned()),
    };
    let (headings, hints) = columns.into_iter().unzip();
    Sheet {
        name,
        headings,
        hints,
        rows: rows.iter().map(|row| row.iter().map(value).collect()).collect(),
    }
}

/// In the reader's language. The error says what a workbook cannot hold.
pub fn template_workbook() -> Result<Vec<u8>, String> {
    let (shelf, bracket) = (say!("shelf"), say!("bracket"));
    let (saw, drill, booth, painter) =
        (say!("saw"), say!("drill"), say!("paint booth"), say!("painter"));
    let operations = sheet(
        say!("Operations"),
        [
            plain(
                Column::Job,
                say!("The part or the order. Write it on each row, or only on its first."),
            ),
            plain(
                Column::Step,
                say!("Its place in the job. Steps with the same number run side by side."),
            ),
            plain(
                Column::Operation,
                say!("What is done. Give it a second row if it can also run on another machine."),
            ),
            plain(
                Column::Machine,
                say!("Leave it empty for a step that needs none, such as drying."),
            ),
            in_minutes(Column::Setup.name(), say!("Once for the whole lot. It may be empty.")),
            in_minutes(
                say!("Run time per piece"),
                say!(
                    "It is multiplied by the quantity. To count in hours, change the unit in the heading."
                ),
            ),
            plain(
                Column::Quantity,
                say!("The pieces in a lot. Write 1 if the time is for the whole lot."),
            ),
            in_minutes(
                Column::MoveTime.name(),
                say!("The least wait before the next step. It may be empty."),
            ),
            plain(Column::Operator, say!("Who must be there as well, if anyone.")),
        ],
        &[
            [shelf, "10", say!("cut board"), saw, "10", "0.5", "40", "5", ""],
            [shelf, "20", say!("bore holes"), drill, "5", "0.75", "40", "5", ""],
            [shelf, "30", say!("varnish"), booth, "", "1", "40", "", painter],
            [bracket, "10", say!("cut bar"), saw, "8", "0.2", "80", "5", ""],
            [bracket, "20", say!("punch holes"), drill, "5", "0.25", "80", "", ""],
        ],
    );
    let machines = sheet(
        say!("Machines"),
        [
            plain(
                Column::Machine,
                say!("A machine or a person. One that is not listed has one copy."),
            ),
            plain(Column::Copies, say!("How many identical ones there are.")),
        ],
        &[[saw, "1"], [drill, "2"], [booth, "1"], [painter, "1"]],
    );
    let links = sheet(
        say!("Links"),
        [
            plain(
                Column::Predecessors,
                say!(
                    "An operation that one of another job must wait for, as in an assembly. This sheet may stay empty."
                ),
            ),
            plain(Column::Successors, say!("The operation that waits for it.")),
            in_minutes(Column::Lag.name(), say!("The least wait between them. It may be empty.")),
        ],
        &[],
    );
    let changeovers = sheet(
        say!("Changeovers"),
        [
            plain(
                Column::Machine,
                say!(
                    "A machine whose setup depends on what it did before. This sheet may stay empty."
                ),
            ),
            plain(Column::ChangeoverFrom, say!("The job that it has just worked on.")),
            plain(Column::ChangeoverTo, say!("The job that it works on next.")),
            in_minutes(Column::Duration.name(), say!("The free time that it needs between them.")),
        ],
        &[],
    );
    xlsx::write([operations, machines, links, changeovers].iter())
}
