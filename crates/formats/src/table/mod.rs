//! Tables, a row an operation: separated text and workbooks.

mod amounts;
mod asides;
mod cell_text;
mod delimited;
pub mod details;
mod grid;
mod headings;
mod holding;
mod identities;
mod layout;
mod links;
pub mod list;
mod machines;
pub mod names;
mod ods;
pub mod predecessors;
mod sheets;
mod shop;
mod summaries;
mod workbook;
mod xlsx;

use serde::{Deserialize, Serialize};

pub use amounts::typed_time;
pub(crate) use delimited::read_delimited;
pub(crate) use grid::Grid;
pub use headings::{Column, Heading};
pub(crate) use layout::Layout;
pub(crate) use workbook::{is_workbook, read_workbook};

use crate::{Draft, ReadError};

const PREVIEW_ROWS: usize = 4;
const PREVIEW_CHARACTERS: usize = 80;

/// What someone chose where a file leaves a choice.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choices {
    /// An instance or a sheet, by name or by position from 1.
    pub instance: Option<String>,
    /// What each column of a table holds, whatever its heading says.
    pub columns: Option<Vec<Option<Column>>>,
}

/// The top of a table, and what each of its columns was taken for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Preview {
    /// One for each column.
    pub headings: Vec<String>,
    /// One for each column.
    pub columns: Vec<Option<Column>>,
    /// The first few.
    pub rows: Vec<Vec<String>>,
    /// How many rows there are under the headings.
    pub row_count: usize,
}

/// A table that cannot be read still has a preview, in which to choose other columns.
pub(crate) fn read(
    grid: &Grid,
    choices: &Choices,
    preview: &mut Option<Preview>,
) -> Result<Draft, ReadError> {
    let layout = Layout::of(grid, choices.columns.as_deref());
    let abridged = |text: &str| text.chars().take(PREVIEW_CHARACTERS).collect::<String>();
    let places = 0..layout.columns.len();
    let rows = layout.body.iter().take(PREVIEW_ROWS);
    *preview = Some(Preview {
        headings: places.clone().map(|place| abridged(&layout.heading(place))).collect(),
        columns: layout.columns.clone(),
        rows: rows
            .map(|row| places.clone().map(|place| abridged(row.text(place))).collect())
            .collect(),
        row_count: layout.body.len(),
    });
    shop::read(&layout)
}
