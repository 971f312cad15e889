//! What is said of a table as a whole: the parts of its summary, and the last of its warnings.

use rondo_model::unit::Unit;
use rondo_model::{Quoted, Shop, say};

use super::Reader;
use super::chains::Order;
use super::identities::Directory;
use super::quantities::Quantities;
use crate::error::listed;
use crate::table::headings::vocabulary::TOTAL;
use crate::table::layouts::Routing;
use crate::table::measure::Measure;
use crate::table::{Column, Layout};

pub(super) fn order(routing: &Routing, shop: &Shop, order: Order) -> String {
    match (order, shop.precedences.len()) {
        (_, 0) => say!("in any order"),
        (Order::Links, 1) => say!("with 1 link"),
        (Order::Links, count) => return say!("with {count} links", count),
        (Order::Steps, _) => say!("in step order"),
        (Order::Rows, _) if has_steps_in_columns(routing) => say!("in column order"),
        (Order::Rows, _) => say!("in row order"),
    }
    .to_owned()
}

fn has_steps_in_columns(routing: &Routing) -> bool {
    matches!(routing.layout, Layout::JobsByMachines | Layout::StepPairs | Layout::TwoSheets)
        && routing.operations.places(Column::Operation).len() != 1
}

/// `counts` says how many times each operation of the table is made.
pub(super) fn details(
    routing: &Routing,
    shop: &Shop,
    quantities: &Quantities,
    counts: &[usize],
) -> Vec<String> {
    let has = |column| routing.operations.records().any(|record| record.filled(column).is_some());
    let flags = [
        (routing.layout == Layout::JobsByMachines, say!("a column for each machine")),
        (routing.layout == Layout::MachinesByJobs, say!("a column for each job")),
        (routing.layout == Layout::TwoSheets, say!("times and machines from two sheets")),
        (quantities.lots.is_given, say!("run time × quantity")),
        (counts.iter().any(|&count| count > 1), say!("jobs repeated in each period")),
        (has(Column::Setup), say!("setups")),
        (has(Column::MoveTime), say!("move times")),
        (has(Column::Operator), say!("operators")),
        (
            shop.precedences.iter().any(|precedence| precedence.max_lag.is_some()),
            say!("longest waits"),
        ),
        (shop.machines.iter().any(|machine| !machine.changeovers.is_empty()), say!("changeovers")),
    ];
    let mut details: Vec<String> = flags
        .into_iter()
        .filter(|(holds, _)| *holds)
        .map(|(_, detail)| detail.to_owned())
        .collect();
    details.extend(shop.time_unit.as_deref().map(|unit| match Unit::known(unit) {
        Some(_) => say!("times in {unit}", unit),
        None => say!("times in {unit}", unit = Quoted(unit)),
    }));
    let sheets: Vec<String> =
        routing.further.iter().map(|sheet| sheet.table.grid.name.clone()).collect();
    details
        .extend((!sheets.is_empty()).then(|| say!("also read {sheets}", sheets = listed(&sheets))));
    details
}

pub(super) fn warnings(
    reader: &mut Reader,
    directory: &Directory,
    measure: &Measure,
    order: Order,
) -> Vec<String> {
    let routing = reader.routing;
    let table = &routing.operations;
    let mut warnings = std::mem::take(&mut reader.findings.warnings);
    warnings.extend(measure.warning());
    for (written, taken) in [&reader.machines.spellings, &reader.families]
        .iter()
        .filter_map(|names| names.changed.as_ref())
    {
        let (written, taken) = (Quoted(written), Quoted(taken));
        warnings.push(say!("names that differ only in how they were typed were taken as one, such as {written} and {taken}", written, taken));
    }
    warnings.extend(reader.machine_lists.warnings());
    if let Some(place) =
        table.place(Column::Step).filter(|_| order == Order::Links && table.has(Column::Operation))
    {
        warnings.push(say!(
            "the order was taken from the links, and not from the column {heading}",
            heading = table.listed([place])
        ));
    }
    let has_links = super::tables(routing)
        .any(|table| table.has(Column::Predecessors) || table.has(Column::Successors));
    let has_machines = super::tables(routing)
        .any(|table| table.has(Column::Machine) || table.has(Column::Operator));
    let notes = [
        (
            directory.has_renamed,
            say!("operations that share a name were told apart by their job, step or row id"),
        ),
        (
            directory.has_counted.get(),
            say!(
                "there is no column of row ids, so predecessors that are numbers count the operations from 1"
            ),
        ),
        (
            order == Order::Rows
                && !has_steps_in_columns(routing)
                && routing.layout != Layout::MachinesByJobs,
            say!(
                "there is no column of steps or of predecessors, so each job is a chain in row order"
            ),
        ),
        (
            order == Order::Links && !has_links,
            say!(
                "there is no column of predecessors or of steps, so the operations may run in any order"
            ),
        ),
        (
            table.has(Column::Setup)
                && table.place(Column::Duration).is_some_and(|place| table.words(place).has(TOTAL)),
            say!(
                "the setups were added to the total times; if those include them, leave the setups unused"
            ),
        ),
        (!has_machines, say!("there is no column of machines, so no operation needs one")),
    ];
    warnings.extend(notes.into_iter().filter(|(holds, _)| *holds).map(|(_, note)| note.to_owned()));
    warnings
}
