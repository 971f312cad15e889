//! Changing the shop by the cells of its table. The inspector and the boxes change it this way too.

use std::collections::{BTreeMap, HashMap, HashSet};

use rondo_formats::table::names::{answer, is_blank};
use rondo_model::{Operation, Quoted, Settings, Shop, Time, limits, say};

use super::columns::{Cell, CellError, Column, in_column};
use super::inputs::{set_longest_waits, set_predecessors};
use super::machines::{add_named_machines, set_copies};
use super::namer::Namer;
use super::numbers::{copies, optional_number};
use super::rules::{read_alternatives, read_needs};
use super::spellings::name_in;
use super::times::Times;

const NEW_DURATION: i64 = 5;

pub(super) fn new_operation(namer: &mut Namer) -> Operation {
    Operation::new(namer.numbered(say!("step"), 1), Time::from(NEW_DURATION))
}

/// Writes the cells into the shop. If there are several, the error names the one that was refused.
pub(super) fn set_cells(
    shop: &mut Shop,
    mut cells: Vec<Cell>,
    settings: &Settings,
    times: &Times,
) -> Result<(), String> {
    let rows = cells.iter().map(|cell| cell.row + 1).max().unwrap_or(0);
    if rows > limits::OPERATIONS {
        return Err(say!("the limit is {limit} operations", limit = limits::OPERATIONS));
    }
    let old_ids: Vec<String> =
        shop.operations.iter().map(|operation| operation.id.clone()).collect();
    let mut namer = Namer::among(old_ids.iter().cloned());
    while shop.operations.len() < rows {
        shop.operations.push(new_operation(&mut namer));
    }
    cells.sort_by_key(|cell| cell.column);
    write_cells(shop, &cells, &old_ids, settings, times).map_err(|CellError { cell, cause }| {
        if cells.len() == 1 {
            return cause;
        }
        say!(
            "row {row}, {column}: {cause}",
            row = cell.row + 1,
            column = cell.column.heading(),
            cause
        )
    })
}

/// Names and machines come first, because the other columns refer to them.
fn write_cells<'a>(
    shop: &mut Shop,
    cells: &'a [Cell],
    old_ids: &[String],
    settings: &Settings,
    times: &Times,
) -> Result<(), CellError<'a>> {
    for cell in cells {
        set_own(&mut shop.operations[cell.row], cell, times)
            .map_err(|cause| cell.refused(cause))?;
    }
    check_names_are_unique(shop, cells)?;
    follow_renaming(shop, old_ids);
    for cell in in_column(cells, Column::Needs) {
        shop.operations[cell.row].needs =
            read_needs(&cell.text).map_err(|cause| cell.refused(cause))?;
    }
    add_named_machines(shop);
    set_predecessors(shop, cells, times)?;
    set_longest_waits(shop, cells, times)?;
    set_copies_of_rows(shop, cells, settings)?;
    set_turns(shop, cells)
}

fn check_names_are_unique<'a>(shop: &Shop, cells: &'a [Cell]) -> Result<(), CellError<'a>> {
    let mut uses = HashMap::<&str, usize>::new();
    for operation in &shop.operations {
        *uses.entry(&operation.id).or_default() += 1;
    }
    match in_column(cells, Column::Name).rfind(|cell| uses[&*shop.operations[cell.row].id] > 1) {
        Some(cell) => Err(cell
            .refused(say!("another operation is called {name}", name = Quoted(cell.text.trim())))),
        None => Ok(()),
    }
}

fn set_copies_of_rows<'a>(
    shop: &mut Shop,
    cells: &'a [Cell],
    settings: &Settings,
) -> Result<(), CellError<'a>> {
    // In a pasted column, a machine's copies are often given on one of its rows only. So an empty
    // cell among several says nothing, while one that is emptied alone means one copy.
    let says_something = |cell: &&Cell| cells.len() == 1 || !cell.text.trim().is_empty();
    let mut wanted = BTreeMap::new();
    for cell in in_column(cells, Column::Copies).filter(says_something) {
        let count = copies(&cell.text).map_err(|cause| cell.refused(cause))?;
        let Some(machine) = &shop.operations[cell.row].machine else {
            if count > 1 {
                return Err(cell.refused(say!("give the operation a machine first").into()));
            }
            continue;
        };
        let earlier = *wanted.entry(machine).or_insert(count);
        if earlier != count {
            return Err(cell.refused(say!(
                "another row gives {machine} {copies} copies",
                machine = Quoted(machine),
                copies = earlier
            )));
        }
    }
    for machine in &mut shop.machines {
        if let Some(&count) = wanted.get(&machine.id) {
            set_copies(machine, count, settings);
        }
    }
    Ok(())
}

/// Of the machines in these rows, those take turns for which any row says so.
fn set_turns<'a>(shop: &mut Shop, cells: &'a [Cell]) -> Result<(), CellError<'a>> {
    let (mut named, mut rotating) = (HashSet::new(), HashSet::new());
    for cell in in_column(cells, Column::Rotate) {
        let machine = shop.operations[cell.row].machine.as_ref();
        named.extend(machine);
        if says_yes(&cell.text).map_err(|cause| cell.refused(cause))? {
            rotating.extend(machine);
        }
    }
    for machine in shop.machines.iter_mut().filter(|machine| named.contains(&machine.id)) {
        machine.rotate = rotating.contains(&machine.id);
    }
    Ok(())
}

pub(super) fn says_yes(text: &str) -> Result<bool, String> {
    let text = text.trim();
    let nothing = (text.is_empty() || is_blank(text)).then_some(false);
    answer(text)
        .or(nothing)
        .ok_or_else(|| say!("{text} is neither yes nor no", text = Quoted(text)))
}

/// Takes the columns that concern one operation alone.
fn set_own(operation: &mut Operation, cell: &Cell, times: &Times) -> Result<(), String> {
    let text = &cell.text;
    match cell.column {
        Column::Name => operation.id = name_in(text).ok_or(say!("an operation needs a name"))?,
        Column::Machine => operation.machine = name_in(text),
        Column::Job => operation.job = name_in(text),
        Column::Duration => operation.duration = times.read(text)?,
        Column::Setup => operation.setup = times.optional(text)?.unwrap_or_default(),
        Column::BufferCost => operation.buffer_cost = optional_number(text)?,
        Column::Alternatives => operation.alternatives = read_alternatives(text, times)?,
        Column::Blocking => operation.blocking = says_yes(text)?,
        Column::Family => operation.family = name_in(text),
        Column::EndFamily => operation.end_family = name_in(text),
        Column::Predecessors
        | Column::LongestWait
        | Column::Needs
        | Column::Copies
        | Column::Rotate => {}
    }
    Ok(())
}

/// Precedences and needs know operations by name, so they must follow one that is renamed.
fn follow_renaming(shop: &mut Shop, old_ids: &[String]) {
    let new_ids = shop.operations.iter().map(|operation| &operation.id);
    let renamed: HashMap<&String, String> = (old_ids.iter().zip(new_ids))
        .filter(|(old, new)| old != new)
        .map(|(old, new)| (old, new.clone()))
        .collect();
    let ends = shop.precedences.iter_mut().flat_map(|arrow| [&mut arrow.from, &mut arrow.to]);
    let needs = shop.operations.iter_mut().flat_map(|operation| &mut operation.needs);
    for name in ends.chain(needs.filter_map(|need| need.through.as_mut())) {
        if let Some(id) = renamed.get(name) {
            name.clone_from(id);
        }
    }
}
