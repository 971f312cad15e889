//! Finds a table's row of headings, and gives each column its meaning.

use rondo_model::{Quoted, Suggestion, say};

use super::grid::{Cell, Grid, Kind, Row, column_letters};
use super::headings::without_unit;
use super::names::{answer, is_blank};
use super::{Column, Heading};
use crate::ReadError;
use rondo_model::unit::Unit;

/// The headings are among this many first rows.
const MOST_TITLES: usize = 30;

pub(crate) struct Layout<'a> {
    pub(super) grid: &'a Grid,
    pub(super) titles: &'a [Row],
    pub(super) header: Option<&'a Row>,
    pub(super) body: &'a [Row],
    /// As many as the widest row has.
    pub(crate) columns: Vec<Option<Column>>,
    is_chosen: bool,
    /// The unit that the heading of the durations names.
    pub(super) duration_unit: Option<Unit>,
}

fn headings(row: &Row) -> impl Iterator<Item = (usize, Heading)> {
    row.cells.iter().filter_map(|cell| Some((cell.place, Heading::read(&cell.text)?)))
}

fn is_figure(cell: &Cell) -> bool {
    cell.text.starts_with(|first: char| first.is_ascii_digit())
}

impl<'a> Layout<'a> {
    pub(crate) fn of(grid: &'a Grid, chosen: Option<&[Option<Column>]>) -> Layout<'a> {
        let top = &grid.rows[..grid.rows.len().min(MOST_TITLES)];
        let merit = |row: &Row| {
            let known: Vec<Column> = headings(row).map(|(_, heading)| heading.column).collect();
            let kinds = Column::ALL.iter().filter(|column| known.contains(column)).count();
            (kinds > 1).then_some((known.contains(&Column::Duration), kinds))
        };
        let best =
            top.iter().enumerate().rev().filter_map(|(index, row)| Some((index, merit(row)?)));
        // With no known headings, a first row of several cells still heads the table, unless it has figures.
        let first = top.iter().position(|row| row.cells.len() > 1).unwrap_or(0);
        let (start, has_header) = match best.max_by_key(|&(_, merit)| merit) {
            Some((index, _)) => (index, true),
            None => (first, top.get(first).is_some_and(|row| !row.cells.iter().any(is_figure))),
        };
        let mut layout = Layout {
            grid,
            titles: &grid.rows[..start],
            header: has_header.then(|| &grid.rows[start]),
            body: &grid.rows[start + usize::from(has_header)..],
            columns: vec![None; grid.rows[start..].iter().map(Row::width).max().unwrap_or(0)],
            is_chosen: chosen.is_some(),
            duration_unit: None,
        };
        match chosen {
            Some(chosen) => {
                layout.columns.iter_mut().zip(chosen).for_each(|(slot, column)| *slot = *column)
            }
            None => layout.recognise(),
        }
        layout.duration_unit = layout.unit(Column::Duration).as_deref().map(Unit::named);
        layout
    }

    fn recognise(&mut self) {
        let known: Vec<(usize, Heading)> = self.header.into_iter().flat_map(headings).collect();
        for (place, Heading { column, rank, .. }) in &known {
            let is_outranked =
                known.iter().any(|(_, other)| other.column == *column && other.rank < *rank);
            self.columns[*place] = (!is_outranked).then_some(*column);
        }
        // A routing often numbers its steps 10, 20, 30 under the heading "Operation".
        let is_routing = self.place(Column::Job).is_some()
            && self.place(Column::Step).or(self.place(Column::Predecessors)).is_none();
        let has_numbers = |&place: &usize| {
            self.body.iter().all(|row| row.text(place).bytes().all(|byte| byte.is_ascii_digit()))
        };
        if let Some(place) =
            self.place(Column::Operation).filter(|_| is_routing).filter(has_numbers)
        {
            self.columns[place] = Some(Column::Step);
        }
        // A routing's "Unit" may as well be that of its quantities.
        let has_units =
            |&place: &usize| self.body.iter().any(|row| Unit::known(row.text(place)).is_some());
        let others: Vec<usize> =
            self.places(Column::Unit).filter(|place| !has_units(place)).collect();
        others.into_iter().for_each(|place| self.columns[place] = None);
        // A project tool's "Blocking" lists tasks, and a plant's "Rotation" may be that of its shifts.
        for column in [Column::Blocking, Column::Rotate] {
            let is_other =
                |&place: &usize| !self.body.iter().any(|row| answer(row.text(place)).is_some());
            let others: Vec<usize> = self.places(column).filter(is_other).collect();
            others.into_iter().for_each(|place| self.columns[place] = None);
        }
    }

    pub(super) fn places(&self, column: Column) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(move |&place| self.columns[place] == Some(column))
    }

    pub(crate) fn place(&self, column: Column) -> Option<usize> {
        self.places(column).next()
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

    /// The heading, or with none, the column's letters.
    pub(super) fn heading(&self, place: usize) -> String {
        match self.header.and_then(|row| row.cell(place)) {
            Some(cell) => cell.text.to_string(),
            None => column_letters(place),
        }
    }

    pub(super) fn unit(&self, column: Column) -> Option<String> {
        let text = super::names::read(self.header?.text(self.place(column)?)).text;
        Heading::read(&text)
            .map_or(without_unit(&text).1.map(str::to_owned), |heading| heading.unit)
    }

    pub(super) fn cell(&self, row: &'a Row, column: Column) -> Option<&'a Cell> {
        let place = self.place(column)?;
        // A time that is merged over several operations may be for each, or for all.
        let is_shared = matches!(column, Column::Machine | Column::Job | Column::Copies);
        row.cell(place)
            .or_else(|| self.grid.merged_over(self.body, row.number, place).filter(|_| is_shared))
    }

    /// The cell that gives the unit of a row's `column`: of several, the one right after it.
    fn unit_cell(&self, row: &'a Row, column: Column) -> Option<&'a Cell> {
        let beside = self
            .place(column)
            .map(|place| place + 1)
            .filter(|&place| self.columns.get(place) == Some(&Some(Column::Unit)));
        let place = beside.or(self
            .places(Column::Unit)
            .last()
            .filter(|_| column == Column::Duration && self.duration_unit.is_none()))?;
        row.cell(place).or_else(|| self.grid.merged_over(self.body, row.number, place))
    }

    pub(super) fn own_unit(&self, row: &'a Row, column: Column) -> Option<Unit> {
        self.unit_cell(row, column).map(|cell| Unit::named(&cell.text))
    }

    /// The unit of the row's duration, which its other times follow unless they name their own.
    pub(super) fn unit_of(&self, row: &'a Row) -> Option<Unit> {
        self.own_unit(row, Column::Duration).or(self.duration_unit.clone())
    }

    /// The yes or no in a cell, unless it is blank.
    pub(super) fn answer(&self, row: &'a Row, column: Column) -> Result<Option<bool>, ReadError> {
        let fault = |text| {
            self.fault(row, column, say!("{text} is neither yes nor no", text = Quoted(text)))
        };
        let cell = self.cell(row, column).filter(|cell| !is_blank(&cell.text));
        cell.map(|cell| answer(&cell.text).ok_or_else(|| fault(&cell.text))).transpose()
    }

    pub(super) fn fault_at(&self, row: &Row, place: usize, cause: impl ToString) -> ReadError {
        ReadError::Cell { row: row.number, column: self.heading(place), cause: cause.to_string() }
    }

    pub(super) fn fault(&self, row: &Row, column: Column, cause: impl ToString) -> ReadError {
        self.fault_at(row, self.place(column).unwrap_or(0), cause)
    }

    /// Refuses a table that lacks a column, or has one twice.
    pub(super) fn check_columns(&self) -> Result<(), ReadError> {
        let has = |column| self.place(column).is_some();
        let is_named = has(Column::Operation) || has(Column::Id) || has(Column::Step);
        let missing = [(has(Column::Duration), Column::Duration), (is_named, Column::Operation)];
        if let Some((_, column)) = missing.into_iter().find(|(is_there, _)| !is_there) {
            let found = self.listed(0..self.columns.len());
            return Err(ReadError::MissingColumn { wanted: column.name(), found });
        }
        for column in [Column::Duration, Column::Setup] {
            if self.unit(column).is_some_and(|unit| {
                unit.rsplit_once('/').is_some_and(|(_, per)| Unit::known(per).is_some())
            }) {
                return Err(ReadError::Table(say!(
                    "the column {heading} holds a rate, and Rondo needs the time that an operation takes",
                    heading = self.listed(self.places(column))
                )));
            }
        }
        match Column::ALL
            .into_iter()
            .find(|&column| !column.may_repeat() && self.places(column).count() > 1)
        {
            Some(column) => Err(ReadError::Table(say!(
                "the columns {both} both stand for {name}; keep one",
                both = self.listed(self.places(column)),
                name = Quoted(column.name())
            ))),
            None => Ok(()),
        }
    }

    /// Refuses what a spreadsheet could not calculate or has mistaken, and cells that have slipped.
    pub(super) fn check_cells(&self, row: &Row) -> Result<(), ReadError> {
        for cell @ Cell { place, text, kind } in &row.cells {
            let is_stray = !self.is_chosen
                && self.grid.name.is_empty()
                && self.header.is_some_and(|header| *place >= header.width());
            let cause = match kind {
                _ if is_stray => say!("{text} stands under no heading; put quotation marks round a cell that holds the separator, or give the column a heading", text = Quoted(text)),
                _ if self.columns[*place].is_none() => continue,
                Kind::Date => say!("the spreadsheet holds a date here; format the cell as a number or as text, and type it again").to_owned(),
                Kind::Fault => say!("the formula here has no value ({text}); mend it in a spreadsheet, and save again", text = Quoted(text)),
                Kind::Text if self.columns[*place] == Some(Column::Duration) && Some(row) == self.body.first() && !is_figure(cell) && (Heading::read(text).is_some() || Unit::known(text).is_some()) => {
                    say!("{text} looks like more of the headings; put them on one row, as in \"Duration (min)\"", text = Quoted(text))
                }
                Kind::Text | Kind::Number => continue,
            };
            return Err(self.fault_at(row, *place, cause));
        }
        Ok(())
    }

    fn listed(&self, places: impl Iterator<Item = usize>) -> String {
        crate::error::listed(&places.map(|place| self.heading(place)).collect::<Vec<_>>())
    }

    /// A warning that names each column that holds something and was not used, or is among `idle`.
    pub(super) fn unused(&self, idle: Option<Column>) -> Option<String> {
        let is_unused =
            |&place: &usize| self.columns[place].is_none() || self.columns[place] == idle;
        let unused = (0..self.columns.len())
            .filter(is_unused)
            .filter(|&place| self.body.iter().any(|row| row.cell(place).is_some()));
        let unused: Vec<usize> = unused.collect();
        let absent = || {
            Column::ALL.into_iter().filter(|&column| self.place(column).is_none()).map(Column::name)
        };
        let mut slips =
            unused.iter().map(|&place| Suggestion::nearest(&self.heading(place), absent()));
        let suggestion =
            slips.find(|suggestion| suggestion.0.is_some()).unwrap_or(Suggestion(None));
        (!unused.is_empty()).then(|| {
            say!(
                "columns left unused: {columns}{suggestion}",
                columns = self.listed(unused.into_iter()),
                suggestion
            )
        })
    }
}
