//! Excel's workbooks, a cell at a time: a whole range would take memory for its empty cells too.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, Xlsx};

use super::grid::{Grid, Kind, clock_text, number_text};
use super::ods::duration_text;
use super::workbook::{Sheets, damaged};
use crate::ReadError;

const SECONDS_A_DAY: f64 = 86_400.0;

pub(super) fn read(bytes: &[u8], sheets: &mut Sheets) -> Result<(), ReadError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut listed = workbook.sheets_metadata().to_vec();
    listed.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    for sheet in listed {
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        let mut grid = Grid::named(sheet.name);
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let (text, kind) = content(cell.value, cell.formula.is_some());
            if !grid.add((cell.pos.0 as usize).saturating_add(1), cell.pos.1 as usize, &text, kind)
            {
                break;
            }
        }
        sheets.add(grid)?;
    }
    Ok(())
}

fn content(value: DataRef, has_formula: bool) -> (String, Kind) {
    match value {
        DataRef::String(text) => (text, Kind::Text),
        DataRef::SharedString(text) => (text.to_owned(), Kind::Text),
        DataRef::Int(number) => (number.to_string(), Kind::Number),
        DataRef::Float(number) => (number_text(number), Kind::Number),
        DataRef::Bool(truth) => (truth.to_string().to_uppercase(), Kind::Text),
        DataRef::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            (clock_text(time.as_f64() * SECONDS_A_DAY), Kind::Text)
        }
        DataRef::DateTime(time) => (number_text(time.as_f64()), Kind::Date),
        DataRef::DateTimeIso(text) => (text, Kind::Date),
        DataRef::DurationIso(text) => (duration_text(&text).unwrap_or(text), Kind::Text),
        DataRef::Error(error) => (error.to_string(), Kind::Fault),
        DataRef::Empty => (if has_formula { "=" } else { "" }.to_owned(), Kind::Fault),
    }
}
