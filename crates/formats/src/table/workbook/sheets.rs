//! What the readers of xlsx and ods share: the sheets read so far, and the error for a damaged file.

use std::fmt::Display;

use rondo_model::{Quoted, limits, say};

use crate::ReadError;
use crate::table::grid::Grid;

/// The memory that all the sheets of a workbook may take together.
const MOST_BYTES: usize = 3 * limits::FILE_BYTES;
/// Counted for each sheet, so that a file of countless empty ones meets the limit too.
const BYTES_PER_SHEET: usize = 1_000;

pub(super) fn damaged(cause: impl Display) -> ReadError {
    ReadError::Table(say!(
        "the workbook is damaged; save it again ({cause})",
        cause = Quoted(&cause.to_string())
    ))
}

/// The sheets that have any cells.
#[derive(Default)]
pub(super) struct Sheets {
    pub(super) grids: Vec<Grid>,
    bytes: usize,
}

impl Sheets {
    pub(super) fn add(&mut self, grid: Grid) -> Result<(), ReadError> {
        self.bytes += grid.bytes_in_memory() + BYTES_PER_SHEET;
        if self.bytes > MOST_BYTES {
            return Err(ReadError::UnpacksTooLarge);
        }
        if !grid.rows.is_empty() || grid.excess.is_some() {
            self.grids.push(grid);
        }
        Ok(())
    }
}
