//! Tables: separated text and workbooks.
//!
//! `delimited` and `workbook` give the cells of each sheet. `recognition` finds what its columns
//! hold, `layouts` turns the sheets into a row for each operation, and `shop` makes a shop of those.

mod amounts;
mod asides;
mod checks;
mod delimited;
pub mod details;
mod findings;
mod grid;
mod header;
mod headings;
mod iso;
mod job_columns;
mod layouts;
pub mod list;
pub(crate) mod machine_names;
mod measure;
pub mod names;
mod own;
pub mod predecessors;
mod recognition;
mod records;
mod shop;
mod unused;
mod workbook;

use serde::{Deserialize, Serialize};

pub use amounts::typed_time;
pub(crate) use delimited::read_delimited;
pub use headings::{Column, Heading};
pub use layouts::Layout;
pub(crate) use layouts::is_laid_out;
pub(crate) use own::is_own_text;
pub(crate) use recognition::recognised;
pub(crate) use records::Table;
pub(crate) use workbook::{is_workbook, read_workbook};

use crate::ReadError;
use crate::understood::Understood;
use findings::Findings;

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

/// All that someone needs in order to say how a table is to be read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Survey {
    /// Of the sheet that has the durations.
    pub preview: Preview,
    /// The one that it was read in.
    pub layout: Layout,
    /// Whether the file has other sheets.
    pub has_sheets: bool,
    /// The places of the columns that hold numbers and were not used.
    pub unused_numbers: Vec<usize>,
}

impl Survey {
    fn of(table: &Table, layout: Layout, has_sheets: bool) -> Survey {
        let abridged = |text: &str| text.chars().take(PREVIEW_CHARACTERS).collect::<String>();
        let cells =
            |row: &grid::Row| (0..table.width()).map(|place| abridged(row.text(place))).collect();
        let preview = Preview {
            headings: table.headings.iter().map(|heading| abridged(heading)).collect(),
            columns: table.columns().to_vec(),
            rows: table.body.iter().take(PREVIEW_ROWS).map(cells).collect(),
            row_count: table.body.len(),
        };
        Survey { preview, layout, has_sheets, unused_numbers: Vec::new() }
    }
}

/// A table that cannot be read still has a survey, by which to choose other columns.
pub(crate) fn read(
    sheets: Vec<Table>,
    choices: &Choices,
    layout: Option<Layout>,
    survey: &mut Option<Survey>,
) -> Result<Understood, ReadError> {
    let mut findings = Findings::default();
    let routing = layouts::arrange(sheets, choices, layout, survey, &mut findings)?;
    shop::read(&routing, findings)
}
