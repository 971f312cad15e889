//! The shop as a table, a row an operation.

use rondo_formats::table;
use rondo_model::{Machine, Operation, Shop, Time, say};

use super::rules::{alternatives_text, needs_text};
use super::times::time_text;
use super::waits::{longest_waits_text, predecessors_text};

/// In the order of the table.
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
    Rotate,
    Needs,
    Alternatives,
    Blocking,
    LongestWait,
    Family,
    EndFamily,
}

/// New text for a cell. A row past the last adds operations.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cell {
    pub(crate) row: usize,
    pub(crate) column: Column,
    pub(crate) text: String,
}

/// Why the text of a cell was refused.
pub(super) struct CellError<'a> {
    pub(super) cell: &'a Cell,
    pub(super) cause: String,
}

impl Cell {
    pub(super) fn refused(&self, cause: String) -> CellError<'_> {
        CellError { cell: self, cause }
    }
}

pub(super) fn in_column(cells: &[Cell], column: Column) -> impl DoubleEndedIterator<Item = &Cell> {
    cells.iter().filter(move |cell| cell.column == column)
}

impl Column {
    pub(crate) const ALL: [Column; 15] = [
        Column::Name,
        Column::Machine,
        Column::Duration,
        Column::Predecessors,
        Column::Job,
        Column::Setup,
        Column::BufferCost,
        Column::Copies,
        Column::Rotate,
        Column::Needs,
        Column::Alternatives,
        Column::Blocking,
        Column::LongestWait,
        Column::Family,
        Column::EndFamily,
    ];

    /// The same column of a file. There, a longest wait is written with its predecessor.
    pub(super) fn in_files(self) -> Option<table::Column> {
        Some(match self {
            Column::Name => table::Column::Operation,
            Column::Machine => table::Column::Machine,
            Column::Duration => table::Column::Duration,
            Column::Predecessors => table::Column::Predecessors,
            Column::Job => table::Column::Job,
            Column::Setup => table::Column::Setup,
            Column::BufferCost => table::Column::BufferCost,
            Column::Copies => table::Column::Copies,
            Column::Rotate => table::Column::Rotate,
            Column::Needs => table::Column::Needs,
            Column::Alternatives => table::Column::Alternatives,
            Column::Blocking => table::Column::Blocking,
            Column::Family => table::Column::Family,
            Column::EndFamily => table::Column::EndFamily,
            Column::LongestWait => return None,
        })
    }

    pub(crate) fn heading(self) -> &'static str {
        match (self, self.in_files()) {
            (Column::Rotate, _) => say!("Take turns"),
            (Column::Needs, _) => say!("Also needs"),
            (Column::Alternatives, _) => say!("Can also run on"),
            (Column::Blocking, _) => say!("Stays in the machine"),
            (_, Some(column)) => column.name(),
            (_, None) => say!("Longest wait"),
        }
    }

    pub(crate) fn is_time(self) -> bool {
        matches!(self, Column::Duration | Column::Setup | Column::LongestWait)
    }

    pub(crate) fn is_numeric(self) -> bool {
        self.is_time() || matches!(self, Column::BufferCost | Column::Copies)
    }

    /// Whether it says yes or nothing.
    pub(crate) fn is_tick(self) -> bool {
        matches!(self, Column::Rotate | Column::Blocking)
    }

    /// The text of such a column.
    pub(crate) fn tick_text(is_ticked: bool) -> String {
        if is_ticked { say!("yes") } else { "" }.to_owned()
    }

    /// The columns of a plain shop always are. The others are once the shop uses them.
    pub(crate) fn is_shown_for(self, shop: &Shop) -> bool {
        let any = |has: fn(&Operation) -> bool| shop.operations.iter().any(has);
        match self {
            Column::Rotate => shop.machines.iter().any(|machine| machine.rotate),
            Column::Needs => any(|operation| !operation.needs.is_empty()),
            Column::Alternatives => any(|operation| !operation.alternatives.is_empty()),
            Column::Blocking => any(|operation| operation.blocking),
            Column::LongestWait => shop.precedences.iter().any(|arrow| arrow.max_lag.is_some()),
            Column::Family => any(|operation| operation.family.is_some()),
            Column::EndFamily => any(|operation| operation.end_family.is_some()),
            _ => true,
        }
    }

    pub(crate) fn text(self, shop: &Shop, row: usize) -> String {
        let operation = &shop.operations[row];
        let is_own = |machine: &&Machine| Some(&machine.id) == operation.machine.as_ref();
        let machine = || shop.machines.iter().find(is_own);
        let text = match self {
            Column::Name => Some(operation.id.clone()),
            Column::Machine => operation.machine.clone(),
            Column::Duration => Some(time_text(operation.duration)),
            Column::Predecessors => Some(predecessors_text(shop, operation)),
            Column::Job => operation.job.clone(),
            Column::Setup => (operation.setup > Time::ZERO).then(|| time_text(operation.setup)),
            Column::BufferCost => operation.buffer_cost.map(|cost| format!("{cost:#}")),
            Column::Copies => machine().map(|machine| machine.copies.to_string()),
            Column::Rotate => machine().map(|machine| Column::tick_text(machine.rotate)),
            Column::Needs => Some(needs_text(operation)),
            Column::Alternatives => Some(alternatives_text(operation)),
            Column::Blocking => Some(Column::tick_text(operation.blocking)),
            Column::LongestWait => Some(longest_waits_text(shop, operation)),
            Column::Family => operation.family.clone(),
            Column::EndFamily => operation.end_family.clone(),
        };
        text.unwrap_or_default()
    }
}
