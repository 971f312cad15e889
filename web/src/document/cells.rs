//! The shop as a table, a row an operation.
//! The inspector and the editor's boxes change it this way too.

use std::collections::{BTreeMap, HashMap, HashSet};

use rondo_formats::table::{self, predecessors};
use rondo_model::{Operation, Precedence, Quoted, Shop, Suggestion, Time, limits, say};

use super::machines::add_named_machines;
use super::namer::Namer;
use super::numbers::{copies, number, optional_number};

const NEW_DURATION: i64 = 5;

/// In the order of the table, which is also the order in which a change must take them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Column {
    Name,
    Machine,
    Duration,
    Predecessors,
    Job,
    Setup,
    BufferCost,
    Copies,
}

/// New text for a cell. A row past the last adds operations.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cell {
    pub(crate) row: usize,
    pub(crate) column: Column,
    pub(crate) text: String,
}

impl Column {
    pub(crate) const ALL: [Column; 8] = [
        Column::Name,
        Column::Machine,
        Column::Duration,
        Column::Predecessors,
        Column::Job,
        Column::Setup,
        Column::BufferCost,
        Column::Copies,
    ];

    /// The same column of a file.
    pub(super) fn in_files(self) -> table::Column {
        match self {
            Column::Name => table::Column::Operation,
            Column::Machine => table::Column::Machine,
            Column::Duration => table::Column::Duration,
            Column::Predecessors => table::Column::Predecessors,
            Column::Job => table::Column::Job,
            Column::Setup => table::Column::Setup,
            Column::BufferCost => table::Column::BufferCost,
            Column::Copies => table::Column::Copies,
        }
    }

    pub(crate) fn heading(self) -> &'static str {
        self.in_files().name()
    }

    pub(crate) fn is_numeric(self) -> bool {
        matches!(self, Column::Duration | Column::Setup | Column::BufferCost | Column::Copies)
    }

    pub(crate) fn text(self, shop: &Shop, row: usize) -> String {
        let operation = &shop.operations[row];
        let text = match self {
            Column::Name => Some(operation.id.clone()),
            Column::Machine => operation.machine.clone(),
            Column::Duration => Some(operation.duration.to_string()),
            Column::Predecessors => {
                let inputs =
                    shop.precedences.iter().filter(|precedence| precedence.to == operation.id);
                Some(predecessors::write(inputs, |text| {
                    shop.operations.iter().any(|other| other.id == text)
                }))
            }
            Column::Job => operation.job.clone(),
            Column::Setup => (operation.setup > Time::ZERO).then(|| operation.setup.to_string()),
            Column::BufferCost => operation.buffer_cost.map(|cost| cost.to_string()),
            Column::Copies => (shop.machines.iter())
                .find(|machine| Some(&machine.id) == operation.machine.as_ref())
                .map(|machine| machine.copies.to_string()),
        };
        text.unwrap_or_default()
    }
}

/// The row of each operation, by its name.
struct Names<'a>(HashMap<&'a str, usize>);

impl predecessors::Context for Names<'_> {
    type Lag = Time;

    fn find(&self, name: &str) -> Result<Option<usize>, String> {
        Ok(self.0.get(name).copied())
    }

    fn lag(&self, text: &str) -> Result<Time, String> {
        number(text)
    }

    fn suggest(&self, name: &str) -> Suggestion {
        Suggestion::nearest(name, self.0.keys().copied())
    }
}

pub(super) fn new_operation(namer: &mut Namer) -> Operation {
    Operation::new(namer.numbered(say!("step"), 1), Time::from(NEW_DURATION))
}

/// Why the text of a cell was refused.
struct CellError<'a> {
    cell: &'a Cell,
    cause: String,
}

impl Cell {
    fn refused(&self, cause: String) -> CellError<'_> {
        CellError { cell: self, cause }
    }
}

/// Writes the cells into the shop. If there are several, the error names the one that was refused.
pub(super) fn set_cells(shop: &mut Shop, mut cells: Vec<Cell>) -> Result<(), String> {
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
    write_cells(shop, &cells, &old_ids).map_err(|CellError { cell, cause }| {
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

/// Names and machines come first, because predecessors and copies refer to them.
fn write_cells<'a>(
    shop: &mut Shop,
    cells: &'a [Cell],
    old_ids: &[String],
) -> Result<(), CellError<'a>> {
    for cell in cells {
        set_own(&mut shop.operations[cell.row], cell).map_err(|cause| cell.refused(cause))?;
    }
    check_names_are_unique(shop, cells)?;
    follow_renaming(shop, old_ids);
    add_named_machines(shop);
    set_predecessors(shop, cells)?;
    set_copies(shop, cells)
}

fn in_column(cells: &[Cell], column: Column) -> impl DoubleEndedIterator<Item = &Cell> {
    cells.iter().filter(move |cell| cell.column == column)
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

fn set_predecessors<'a>(shop: &mut Shop, cells: &'a [Cell]) -> Result<(), CellError<'a>> {
    let names = Names(shop.operations.iter().map(|operation| &*operation.id).zip(0..).collect());
    let replaced: HashSet<&str> =
        in_column(cells, Column::Predecessors).map(|cell| &*shop.operations[cell.row].id).collect();
    // The cell does not show a longest wait, so an arrow that is written again keeps its own.
    let mut max_lags: HashMap<(String, String), Time> = (shop.precedences)
        .extract_if(.., |precedence| replaced.contains(&*precedence.to))
        .filter_map(|Precedence { from, to, max_lag, .. }| Some(((from, to), max_lag?)))
        .collect();
    for cell in in_column(cells, Column::Predecessors) {
        let inputs = predecessors::read(&cell.text, &names).map_err(|cause| cell.refused(cause))?;
        for (from, lag) in inputs {
            let mut precedence =
                Precedence::new(&shop.operations[from].id, &shop.operations[cell.row].id);
            precedence.lag = lag;
            precedence.max_lag = max_lags.remove(&(precedence.from.clone(), precedence.to.clone()));
            shop.precedences.push(precedence);
        }
    }
    Ok(())
}

fn set_copies<'a>(shop: &mut Shop, cells: &'a [Cell]) -> Result<(), CellError<'a>> {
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
            machine.copies = count;
        }
    }
    Ok(())
}

/// Takes the columns that concern one operation alone.
fn set_own(operation: &mut Operation, Cell { column, text, .. }: &Cell) -> Result<(), String> {
    let name = || Some(text.trim().to_owned()).filter(|name| !name.is_empty());
    match column {
        Column::Name => operation.id = name().ok_or(say!("an operation needs a name"))?,
        Column::Machine => operation.machine = name(),
        Column::Job => operation.job = name(),
        Column::Duration => operation.duration = number(text)?,
        Column::Setup => operation.setup = optional_number(text)?.unwrap_or_default(),
        Column::BufferCost => operation.buffer_cost = optional_number(text)?,
        Column::Predecessors | Column::Copies => {}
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
