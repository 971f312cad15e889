//! A sheet whose columns have their meanings, and its rows read by those meanings.

use std::collections::HashSet;

use rondo_model::unit::Unit;
use rondo_model::{Quoted, say};

use super::grid::{Cell, Grid, Row, column_letters};
use super::headings::vocabulary::{MOVE, SETUP, WAIT};
use super::headings::{Column, Words, unit_in, without_unit};
use super::names::{answer, is_blank};
use super::{header, own};
use crate::ReadError;

pub(crate) struct Table {
    /// Its rows have been moved into the fields below.
    pub(super) grid: Grid,
    pub(super) titles: Vec<Row>,
    pub(super) header: Option<Row>,
    pub(super) body: Vec<Row>,
    /// One for each column, with what a second row of headings adds. A column with none has its letters.
    pub(super) headings: Vec<String>,
    /// The unit that each heading names.
    pub(super) units: Vec<Option<String>>,
    /// Whether someone said what the columns hold.
    pub(super) is_told: bool,
    /// Whether messages must say which sheet they speak of.
    pub(super) is_further: bool,
    pub(super) has_own_headings: bool,
    /// For each column, whether the sheet has a heading for it.
    is_headed: Vec<bool>,
    columns: Vec<Option<Column>>,
    /// For each kind of column, where it stands.
    places: [Vec<usize>; Column::ALL.len()],
    /// For each column, the one that gives the unit of its cells row by row.
    unit_places: Vec<Option<usize>>,
}

impl Table {
    /// No column has a meaning yet.
    pub(super) fn new(mut grid: Grid) -> Table {
        let mut titles = std::mem::take(&mut grid.rows);
        let (start, has_header) = header::find(&titles);
        let mut body = titles.split_off(start);
        let width = body.iter().map(Row::width).max().unwrap_or(0);
        let header = has_header.then(|| body.remove(0));
        let second_row =
            (has_header && header::starts_with_more_headings(&body)).then(|| body.remove(0));
        let (mut headings, mut units) = (Vec::new(), Vec::new());
        for place in 0..width {
            let heading = header::heading(header.as_ref(), second_row.as_ref(), place);
            units.push(heading.as_deref().and_then(unit_in));
            headings.push(heading);
        }
        let is_headed = headings.iter().map(Option::is_some).collect();
        let lettered = |(heading, place): (Option<String>, usize)| {
            heading.unwrap_or_else(|| column_letters(place))
        };
        let headings: Vec<String> = headings.into_iter().zip(0..).map(lettered).collect();
        let has_own_headings = titles.is_empty() && own::has_own_headings(&headings);
        if has_own_headings && grid.is_stored_as_own {
            // A shop's unit may be any text, and comes back to the letter.
            units[2] = without_unit(&headings[2]).1.map(str::to_owned);
        }
        Table {
            grid,
            titles,
            header,
            body,
            headings,
            units,
            is_headed,
            is_told: false,
            is_further: false,
            has_own_headings,
            columns: vec![None; width],
            places: std::array::from_fn(|_| Vec::new()),
            unit_places: vec![None; width],
        }
    }

    /// Whether Rondo wrote it, and nothing has saved it since.
    pub(super) fn is_own(&self) -> bool {
        self.has_own_headings && self.grid.is_stored_as_own
    }

    pub(super) fn width(&self) -> usize {
        self.headings.len()
    }

    pub(super) fn columns(&self) -> &[Option<Column>] {
        &self.columns
    }

    pub(super) fn set_columns(&mut self, mut columns: Vec<Option<Column>>) {
        columns.resize(self.width(), None);
        self.places.iter_mut().for_each(Vec::clear);
        for (place, column) in columns.iter().enumerate() {
            column.iter().for_each(|&column| self.places[column as usize].push(place));
        }
        self.columns = columns;
        self.unit_places = (0..self.width()).map(|place| self.unit_place(place)).collect();
    }

    pub(super) fn set_column(&mut self, place: usize, column: Option<Column>) {
        let mut columns = self.columns.clone();
        columns[place] = column;
        self.set_columns(columns);
    }

    /// Adds an empty column after the others, and gives its place.
    pub(super) fn add_column(&mut self, column: Column) -> usize {
        self.headings.push(column.name().to_owned());
        self.units.push(None);
        self.set_columns([&self.columns[..], &[Some(column)]].concat());
        self.width() - 1
    }

    /// A column of units is for the times that its heading names, or else for those just before it.
    /// Durations whose heading has no unit take the last.
    fn unit_place(&self, place: usize) -> Option<usize> {
        let column = self.columns[place]?;
        let subject = |unit_place: usize| {
            let words = Words::of(&self.headings[unit_place]);
            let named = [(SETUP, Column::Setup), (MOVE, Column::MoveTime), (WAIT, Column::Lag)];
            named.into_iter().find(|(group, _)| words.has(group)).map(|(_, column)| column)
        };
        let all = self.places(Column::Unit).iter().copied();
        let mut general = all.clone().filter(|&other| subject(other).is_none());
        let takes_last = column == Column::Duration && self.units[place].is_none();
        (all.clone().find(|&other| subject(other) == Some(column)))
            .or_else(|| general.clone().find(|&other| other == place + 1))
            .or_else(|| general.next_back().filter(|_| takes_last))
    }

    pub(super) fn places(&self, column: Column) -> &[usize] {
        &self.places[column as usize]
    }

    pub(super) fn place(&self, column: Column) -> Option<usize> {
        self.places(column).first().copied()
    }

    pub(crate) fn has(&self, column: Column) -> bool {
        self.place(column).is_some()
    }

    /// The heading as the sheet has it, if it has one.
    pub(super) fn written_heading(&self, place: usize) -> Option<&str> {
        self.is_headed.get(place)?.then(|| &*self.headings[place])
    }

    /// The words of the heading, which are none if the sheet has no heading there.
    pub(super) fn words(&self, place: usize) -> Words {
        Words::of(self.written_heading(place).unwrap_or_default())
    }

    /// The cells of a column that are not blank.
    pub(super) fn cells(&self, place: usize) -> impl Iterator<Item = &Cell> + Clone {
        self.body.iter().filter_map(move |row| row.cell(place)).filter(|cell| !is_blank(&cell.text))
    }

    /// How many different texts a column has.
    pub(super) fn distinct(&self, place: usize) -> usize {
        self.cells(place).map(|cell| &cell.text).collect::<HashSet<_>>().len()
    }

    /// Whether a column has cells, and at least half of them are of this sort.
    pub(super) fn is_mostly(&self, place: usize, is_of_sort: impl Fn(&Cell) -> bool) -> bool {
        let of_sort = self.cells(place).filter(|cell| is_of_sort(cell)).count();
        of_sort > 0 && 2 * of_sort >= self.cells(place).count()
    }

    pub(super) fn records(&self) -> impl Iterator<Item = Record<'_>> + Clone {
        self.body.iter().map(|row| Record { table: self, row })
    }

    /// Whether at least half the rows under the headings have several cells.
    pub(crate) fn has_full_rows(&self) -> bool {
        let full_rows = self.body.iter().filter(|row| row.cells.len() > 1).count();
        full_rows > 0 && 2 * full_rows >= self.body.len()
    }

    /// Whether anything marks this as a table.
    pub(crate) fn is_plausible(&self) -> bool {
        self.columns.iter().flatten().count() > 1 || self.has_full_rows()
    }

    /// The headings of these columns, for a message.
    pub(super) fn listed(&self, places: impl IntoIterator<Item = usize>) -> String {
        let headings = places.into_iter().map(|place| self.headings[place].clone());
        crate::error::listed(&headings.collect::<Vec<_>>())
    }

    /// The error as it is, or with the name of the sheet if that is not the main one.
    pub(super) fn placed(&self, error: ReadError) -> ReadError {
        if !self.is_further {
            return error;
        }
        ReadError::Table(say!("sheet {name}, {error}", name = Quoted(&self.grid.name), error))
    }
}

/// One row of a table.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub(super) table: &'a Table,
    pub(super) row: &'a Row,
}

impl<'a> Record<'a> {
    /// The row's own cell at this place, or one that is merged down over it.
    fn merged(self, place: usize) -> Option<&'a Cell> {
        let Record { table, row } = self;
        row.cell(place).or_else(|| table.grid.merged_over(&table.body, row.number, place))
    }

    /// Its cells in all the columns of this kind.
    pub(super) fn cells(self, column: Column) -> impl Iterator<Item = &'a Cell> {
        use Column::*;
        // A time that is merged over several operations may be for each, or for all.
        let is_shared = matches!(
            column,
            Machine
                | Job
                | Copies
                | Quantity
                | Repeats
                | Operator
                | Operation
                | Step
                | ChangeoverFrom
        );
        let cell =
            move |&place: &usize| if is_shared { self.merged(place) } else { self.row.cell(place) };
        self.table.places(column).iter().filter_map(cell)
    }

    pub(super) fn cell(self, column: Column) -> Option<&'a Cell> {
        self.cells(column).next()
    }

    /// Like [`Record::cell`], unless the cell has only a mark for "nothing".
    pub(super) fn filled(self, column: Column) -> Option<&'a Cell> {
        self.cell(column).filter(|cell| !is_blank(&cell.text))
    }

    /// Whether all its cells that have a meaning are in these columns.
    pub(super) fn has_only(self, columns: &[Column]) -> bool {
        let column = |cell: &Cell| self.table.columns[cell.place];
        self.row.cells.iter().filter_map(column).all(|column| columns.contains(&column))
    }

    /// The row's cell that gives the unit of its time at this place.
    pub(super) fn unit_cell(self, place: usize) -> Option<&'a Cell> {
        self.merged(self.table.unit_places[place]?)
    }

    /// The unit of a time at this place: that of its row, of its heading, or of the row's duration.
    pub(super) fn unit_at(self, place: usize) -> Option<Unit> {
        let table = self.table;
        let own = |place: usize| {
            let in_row = self.unit_cell(place).map(|cell| header::unit_in_cell(&cell.text));
            Some(Unit::named(in_row.as_ref().or(table.units[place].as_ref())?))
        };
        // The brackets of "Predecessor(s)" hold no seconds.
        let is_list = matches!(
            table.columns[place],
            Some(Column::Predecessors | Column::Successors | Column::Alternatives)
        );
        let of_duration = || own(self.place(Column::Duration)?);
        if is_list { of_duration() } else { own(place).or_else(of_duration) }
    }

    /// The yes or no in a cell, unless it is blank.
    pub(super) fn answer(self, column: Column) -> Result<Option<bool>, ReadError> {
        let fault =
            |text| self.fault(column, say!("{text} is neither yes nor no", text = Quoted(text)));
        self.filled(column)
            .map(|cell| answer(&cell.text).ok_or_else(|| fault(&cell.text)))
            .transpose()
    }

    fn place(self, column: Column) -> Option<usize> {
        self.cell(column).map(|cell| cell.place).or(self.table.place(column))
    }

    pub(super) fn fault_at(self, place: usize, cause: impl ToString) -> ReadError {
        let (row, column) = (self.row.number, self.table.headings[place].clone());
        self.table.placed(ReadError::Cell { row, column, cause: cause.to_string() })
    }

    pub(super) fn fault(self, column: Column, cause: impl ToString) -> ReadError {
        self.fault_at(self.place(column).unwrap_or(0), cause)
    }
}
