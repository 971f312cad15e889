//! Further sheets that add to the operations: their machines and links, the copies of machines, the
//! quantities of jobs, and changeovers. A sheet is told by whose names it holds.

use std::collections::HashSet;

use super::changeover_sheet;
use crate::ReadError;
use crate::table::Column;
use crate::table::grid::Cell;
use crate::table::headings::Words;
use crate::table::headings::vocabulary::{
    COPY, COUNT, FROM, MOST, NEXT, OPERATION, OTHER, PREVIOUS, QUANTITY, SETUP, STOCK, TO,
};
use crate::table::names::folded;
use crate::table::recognition::has_times_of_lots;
use crate::table::records::Table;

/// A greater "capacity" or "number" is likelier to be hours, pieces or a name than copies.
const MOST_DOUBTFUL_COPIES: u32 = 7;

pub(crate) struct FurtherSheet {
    pub(crate) topic: Topic,
    pub(crate) table: Table,
}

/// What each row of a further sheet is about.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Topic {
    /// It gives an operation a machine, or links two.
    Operations,
    /// It gives an operation a machine that it may run on.
    Alternatives,
    Machines,
    Jobs,
    Changeovers,
}

type Columns = Vec<Option<Column>>;

/// The folded names in some columns.
#[derive(Default)]
struct Names(HashSet<String>);

impl Names {
    fn of(table: &Table, columns: &[Column]) -> Names {
        let mut names = Names::default();
        names.add(table, columns);
        names
    }

    fn add(&mut self, table: &Table, columns: &[Column]) {
        let places = columns.iter().flat_map(|&column| table.places(column));
        let cells = places.flat_map(|&place| table.cells(place));
        // A cell may list several, or give details in brackets.
        let parts =
            cells.flat_map(|cell| cell.text.splitn(10, [',', ';', '/', '(']).chain([&*cell.text]));
        self.0.extend(parts.map(folded));
    }

    fn has(&self, cell: &Cell) -> bool {
        self.0.contains(&folded(&cell.text))
    }

    /// The column of names that has the most of these, if any has one.
    fn key_place(&self, table: &Table, columns: &[Column]) -> Option<usize> {
        let may_name = |&place: &usize| match table.columns()[place] {
            Some(column) => columns.contains(&column),
            None => place == 0 || !table.is_mostly(place, Cell::is_figure),
        };
        let count =
            |place: usize| (table.cells(place).filter(|cell| self.has(cell)).count(), place);
        let best =
            (0..table.width()).rev().filter(may_name).map(count).max_by_key(|&(count, _)| count);
        best.filter(|&(count, _)| count > 0).map(|(_, place)| place)
    }
}

/// The sheets that add to `main`, with their columns set, and those that do not.
pub(super) fn sort_out(
    sheets: Vec<Table>,
    main: &Table,
) -> Result<(Vec<FurtherSheet>, Vec<Table>), ReadError> {
    let (mut further, mut unread) = (Vec::new(), sheets);
    if unread.is_empty() {
        return Ok((further, unread));
    }
    let operations = Names::of(main, &[Column::Operation, Column::Id, Column::Step]);
    let families = Names::of(main, &[Column::Family, Column::EndFamily, Column::Job]);
    take(&mut unread, &mut further, |table| {
        of_changeovers(table, &operations, &families).or_else(|| of_operations(table, &operations))
    })?;

    let of_machines_in = [Column::Machine, Column::Operator, Column::Needs, Column::Alternatives];
    let mut machines = Names::of(main, &of_machines_in);
    further.iter().for_each(|sheet| machines.add(&sheet.table, &of_machines_in));
    let jobs = Names::of(main, &[Column::Job]);
    take(&mut unread, &mut further, |table| {
        of_jobs(table, main, &jobs).or_else(|| of_machines(table, &machines))
    })?;
    Ok((further, unread))
}

/// Moves the sheets whose topic is known to `further`.
fn take(
    sheets: &mut Vec<Table>,
    further: &mut Vec<FurtherSheet>,
    topic_of: impl Fn(&Table) -> Option<(Topic, Columns)>,
) -> Result<(), ReadError> {
    for mut table in std::mem::take(sheets) {
        let Some((topic, columns)) = topic_of(&table).filter(|_| !table.body.is_empty()) else {
            sheets.push(table);
            continue;
        };
        table.is_further = true;
        if let Some(excess) = table.grid.excess.take() {
            return Err(table.placed(excess));
        }
        table.set_columns(columns);
        further.push(FurtherSheet { topic, table });
    }
    Ok(())
}

/// The places of a column such as "From" or "Predecessor", and of one such as "To" or "Successor".
pub(super) fn ends(table: &Table) -> Option<[usize; 2]> {
    let find = |groups: [&'static str; 2], bare: &str| {
        let is_end = |&place: &usize| {
            groups.iter().any(|group| table.words(place).has(group))
                || folded(&table.headings[place]) == folded(bare)
        };
        (0..table.width()).find(is_end)
    };
    let ends = [find([FROM, PREVIOUS], "de")?, find([TO, NEXT], "à")?];
    (ends[0] != ends[1]).then_some(ends)
}

/// On a further sheet, a bare "Name" or "Description" may be that of a machine or of a link.
fn place_of_operations(table: &Table) -> Option<usize> {
    table.place(Column::Operation).filter(|&place| table.words(place).has(OPERATION))
}

/// The sheet's columns of these kinds, and no others.
fn only(table: &Table, kinds: &[Column]) -> Columns {
    table.columns().iter().map(|column| column.filter(|column| kinds.contains(column))).collect()
}

fn of_changeovers(table: &Table, operations: &Names, families: &Names) -> Option<(Topic, Columns)> {
    let is_captioned = changeover_sheet::is_captioned(table);
    let columns = changeover_sheet::columns_of_matrix(table).or_else(|| {
        let ends = ends(table)?;
        let has_times = table.has(Column::Setup)
            || table.has(Column::Duration)
            || table.words(ends[1]).has(SETUP);
        let links_operations = !is_captioned
            && !table.has(Column::Machine)
            && table.is_mostly(ends[0], |cell| operations.has(cell));
        (has_times && !links_operations).then(|| changeover_sheet::columns_of_list(table, ends))
    })?;
    let from = columns.iter().position(|&column| column == Some(Column::ChangeoverFrom))?;
    (is_captioned || table.cells(from).any(|cell| families.has(cell)))
        .then_some((Topic::Changeovers, columns))
}

fn of_operations(table: &Table, operations: &Names) -> Option<(Topic, Columns)> {
    use Column::*;
    let of_links = [Job, Lag, LongestWait, LinkType, Unit];
    if let Some([from, to]) = ends(table).filter(|_| place_of_operations(table).is_none()) {
        let mut columns = only(table, &of_links);
        if let Some(place) = table.place(Duration).filter(|_| !table.has(Lag)) {
            columns[place] = Some(Lag);
        }
        (columns[from], columns[to]) = (Some(Predecessors), Some(Successors));
        let is_about_them =
            table.has(Successors) || table.cells(from).any(|cell| operations.has(cell));
        return is_about_them.then_some((Topic::Operations, columns));
    }
    let key = operations.key_place(table, &[Operation, Id, Step])?;
    let facts = [Machine, Predecessors, Successors];
    let adds = facts.iter().any(|&column| table.has(column));
    // A sheet that has durations is a shop of its own, and one of machines may number them too.
    let is_of_operations =
        table.columns()[key].is_some() && !table.has(Duration) && !table.has(Copies);
    if !adds || !is_of_operations || !table.is_mostly(key, |cell| operations.has(cell)) {
        return None;
    }
    let mut columns = only(table, &[&of_links[..], &facts].concat());
    columns[key] = Some(Operation);
    // Beside a machine, a quantity is how many copies the operation holds.
    if let Some(place) = table.place(Quantity) {
        columns[place] = Some(Quantity);
    }
    let is_choice = Words::of(&table.grid.name).has(OTHER);
    Some((if is_choice { Topic::Alternatives } else { Topic::Operations }, columns))
}

fn of_jobs(table: &Table, main: &Table, jobs: &Names) -> Option<(Topic, Columns)> {
    let key = jobs.key_place(table, &[Column::Job]).filter(|_| !table.has(Column::Machine))?;
    let is_new = |&column: &Column| {
        !(main.has(column) || (column == Column::Quantity && has_times_of_lots(main)))
    };
    let facts: Vec<Column> =
        [Column::Quantity, Column::Repeats].into_iter().filter(is_new).collect();
    let mut columns = only(table, &facts);
    let adds = columns.iter().any(Option::is_some);
    columns[key] = Some(Column::Job);
    let has_a_row_each = table.distinct(key) == table.cells(key).count();
    let is_of_stock = Words::of(&table.grid.name).has(STOCK);
    (adds && has_a_row_each && table.has(Column::Job) && !is_of_stock)
        .then_some((Topic::Jobs, columns))
}

fn counts_copies(table: &Table, place: usize) -> bool {
    let words = table.words(place);
    let counts = || table.cells(place).map(|cell| cell.text.parse().unwrap_or(u32::MAX));
    let are_few = counts().all(|count| count <= MOST_DOUBTFUL_COPIES);
    let says_count = match table.columns()[place] {
        column if words.has("capacity capacite") => are_few && column.is_some(),
        // Numbers that rise from row to row name the machines.
        _ if folded(&table.headings[place]) == "number" => {
            are_few && !counts().is_sorted_by(|count, next| count < next)
        }
        column => {
            column == Some(Column::Copies)
                || words.has_only(&[
                    COPY,
                    COUNT,
                    QUANTITY,
                    MOST,
                    "available disponible unit machine",
                ])
        }
    };
    says_count && table.units[place].is_none() && table.is_mostly(place, Cell::is_figure)
}

fn of_machines(table: &Table, machines: &Names) -> Option<(Topic, Columns)> {
    let key = machines
        .key_place(table, &[Column::Machine, Column::Operator, Column::Operation, Column::Id])?;
    let counts = |&place: &usize| place != key && counts_copies(table, place);
    let mut columns = only(table, &[Column::Rotate]);
    if let Some(place) = (0..table.width()).find(counts) {
        columns[place] = Some(Column::Copies);
    }
    columns[key] = Some(Column::Machine);
    let has_a_row_each = table.distinct(key) == table.cells(key).count();
    let has_other_subject = [table.place(Column::Job), place_of_operations(table)]
        .into_iter()
        .flatten()
        .any(|place| place < key);
    let is_a_shop = has_other_subject || (table.has(Column::Duration) && table.has(Column::Job));
    (has_a_row_each && !is_a_shop).then_some((Topic::Machines, columns))
}
