//! The cells of one sheet, whatever they were stored in.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::rc::Rc;

use rondo_model::{limits, say};

use crate::ReadError;

/// A few bytes of a workbook can stand for millions of cells, so each is counted as it is added.
const MOST_COLUMNS: usize = 500;
const MOST_CELLS: usize = 1_000_000;
/// Beside the operations, there is room for rows about machines, and for titles and notes.
const MOST_ROWS: usize = 10 * limits::OPERATIONS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Text,
    /// The workbook says that it is one, so its point is a decimal point.
    Number,
    Date,
    /// A formula that failed.
    Fault,
    /// A formula that was never calculated.
    Uncalculated,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cell {
    /// Its column, from 0. (A `Column` is what a column holds.)
    pub(crate) place: usize,
    /// Trimmed, and not empty.
    pub(crate) text: Rc<str>,
    pub(crate) kind: Kind,
}

impl Cell {
    /// Whether it starts as a number or a time does. A formula with no value counts as one.
    pub(crate) fn is_figure(&self) -> bool {
        if matches!(self.kind, Kind::Fault | Kind::Uncalculated) {
            return true;
        }
        let iso = self.text.strip_prefix("PT");
        let digits = iso.unwrap_or(&self.text).trim_start_matches(['-', '+', '.', ',']);
        digits.starts_with(|first| matches!(first, '0'..='9' | '０'..='９'))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    /// From 1.
    pub(crate) number: usize,
    /// From left to right, and at least one.
    pub(crate) cells: Vec<Cell>,
}

impl Row {
    pub(crate) fn cell(&self, place: usize) -> Option<&Cell> {
        self.cells
            .binary_search_by_key(&place, |cell| cell.place)
            .ok()
            .map(|index| &self.cells[index])
    }

    pub(crate) fn text(&self, place: usize) -> &str {
        self.cell(place).map_or("", |cell| &cell.text)
    }

    pub(crate) fn width(&self) -> usize {
        self.cells.last().map_or(0, |cell| cell.place + 1)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Grid {
    pub(crate) name: String,
    pub(crate) rows: Vec<Row>,
    /// Semicolons are what spreadsheets use where the comma is the decimal point.
    pub(crate) has_semicolons: bool,
    /// Whether the file is stored as Rondo stores its own, and no spreadsheet has saved it since.
    pub(crate) is_stored_as_own: bool,
    /// The limit at which reading stopped. It only matters if this sheet is the one that is wanted.
    pub(crate) excess: Option<ReadError>,
    /// For the place and the row of each merged cell, the last row that it covers.
    merges: BTreeMap<(usize, usize), usize>,
    cells: usize,
    bytes: usize,
}

impl Grid {
    pub(crate) fn named(name: String) -> Grid {
        Grid { name, ..Grid::default() }
    }

    /// Adds the cell at this place of row `number`. Cells must come in reading order. It breaks
    /// once a limit is reached, and the reader should then stop.
    pub(crate) fn add(
        &mut self,
        number: usize,
        place: usize,
        text: &str,
        kind: Kind,
    ) -> ControlFlow<()> {
        self.bytes += text.len();
        let text = text
            .trim_matches(|edge: char| edge.is_whitespace() || "\u{feff}\u{200b}".contains(edge));
        self.cells += usize::from(!text.is_empty());
        if self.bytes > limits::FILE_BYTES {
            self.stop(ReadError::UnpacksTooLarge);
        }
        if self.excess.is_some() {
            return ControlFlow::Break(());
        }
        if text.is_empty() {
            return ControlFlow::Continue(());
        }
        if let Some(cause) = self.refusal_of_cell(number, place) {
            self.stop(ReadError::Table(cause));
            return ControlFlow::Break(());
        }
        let cell = Cell { place, text: text.into(), kind };
        match self.rows.last_mut().filter(|row| row.number == number) {
            Some(row) => row.cells.push(cell),
            None => self.rows.push(Row { number, cells: vec![cell] }),
        }
        ControlFlow::Continue(())
    }

    /// Why no cell can be added at this place of row `number`, if none can.
    fn refusal_of_cell(&self, number: usize, place: usize) -> Option<String> {
        let next_free = self.rows.last().map(|row| (row.number, row.width()));
        if next_free > Some((number, place)) {
            Some(say!("the workbook is damaged: its cells are out of order").to_owned())
        } else if place >= MOST_COLUMNS {
            Some(say!(
                "row {number} goes past the limit of {limit} columns",
                number,
                limit = MOST_COLUMNS
            ))
        } else if self.cells > MOST_CELLS {
            Some(say!("the table goes past the limit of {limit} cells", limit = MOST_CELLS))
        } else if self.rows.len() > MOST_ROWS {
            Some(say!(
                "the table has more than {rows} rows; the limit is {limit} operations",
                rows = MOST_ROWS,
                limit = limits::OPERATIONS
            ))
        } else {
            None
        }
    }

    /// Notes why reading stopped. The first cause is kept.
    pub(crate) fn stop(&mut self, excess: ReadError) {
        self.excess.get_or_insert(excess);
    }

    /// Notes that the cell at this place of `first_row` is merged down to `last_row`.
    pub(crate) fn merge_down(&mut self, place: usize, first_row: usize, last_row: usize) {
        self.merges.insert((place, first_row), last_row);
    }

    /// The cell among `rows` that is merged down over this place of row `number`.
    pub(crate) fn merged_over<'a>(
        &self,
        rows: &'a [Row],
        number: usize,
        place: usize,
    ) -> Option<&'a Cell> {
        let (&(_, first), _) = self
            .merges
            .range((place, 0)..(place, number))
            .next_back()
            .filter(|&(_, &last)| last >= number)?;
        rows[rows.binary_search_by_key(&first, |row| row.number).ok()?].cell(place)
    }

    /// A rough figure.
    pub(crate) fn bytes_in_memory(&self) -> usize {
        self.bytes + 16 * self.cells
    }
}

/// `A` for 0, and `AA` for 26.
pub(super) fn column_letters(place: usize) -> String {
    let letter = |index: usize| char::from(b'A' + (index % 26) as u8);
    (place / 26).checked_sub(1).map(letter).into_iter().chain([letter(place)]).collect()
}
