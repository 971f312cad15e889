//! Excel's workbooks, a cell at a time: a whole range would take memory for its empty cells too.

use std::collections::BTreeMap;
use std::io::Cursor;
use std::rc::Rc;

use calamine::{DataRef, Reader, SheetType, Style, Xlsx};
use ssfmt::ast::FormatPart;
use ssfmt::{FormatOptions, NumberFormat};

use super::cell_text::number_text;
use super::sheets::{Sheets, damaged};
use crate::ReadError;
use crate::table::grid::{Grid, Kind};
use crate::table::iso::{clock_text, duration_text, time_text};
use crate::table::names::narrow;

const SECONDS_A_DAY: f64 = 86_400.0;
/// Excel takes no longer format.
const LONGEST_FORMAT: usize = 255;
/// A larger number is no time, and has no zeros before it.
const LARGEST_FORMATTED: f64 = 1e15;

/// Programs that cannot calculate store 0 for each formula, and have the spreadsheet recalculate
/// when it opens the workbook. `awaits_calculation` says that this workbook asks for that.
pub(super) fn read(
    bytes: &[u8],
    awaits_calculation: bool,
    sheets: &mut Sheets,
) -> Result<(), ReadError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut listed = workbook.sheets_metadata().to_vec();
    listed.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let options = FormatOptions::default();
    for sheet in listed {
        let mut grid = Grid::named(sheet.name.clone());
        let merges = workbook.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?;
        for area in merges {
            let (first_row, column) = area.start;
            let (last_row, _) = area.end;
            grid.merge_down(column as usize, row_number(first_row), row_number(last_row));
        }

        let formats = telling_formats(&mut workbook, &sheet.name)?;
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let (row, column) = cell.pos;
            let shown = |number: f64| {
                let format = formats.get(&cell.pos).filter(|_| number.abs() < LARGEST_FORMATTED);
                format.map(|format| shown_text(format, number, &options)).unwrap_or_default()
            };
            let has_no_value =
                cell.value == DataRef::Empty || (awaits_calculation && is_zero(&cell.value));
            let (text, kind) = match cell.formula.is_some() && has_no_value {
                true => ("=…".to_owned(), Kind::Uncalculated),
                false => content(cell.value, shown),
            };
            if grid.add(row_number(row), column as usize, &text, kind).is_break() {
                break;
            }
        }
        sheets.add(grid)?;
    }
    Ok(())
}

/// ssfmt leaves out the words after a fraction, so those are taken from the format itself.
fn shown_text(format: &NumberFormat, number: f64, options: &FormatOptions) -> String {
    let parts = format.sections().first().map_or(&[][..], |section| &section.parts);
    let Some(fraction) = parts.iter().position(|part| matches!(part, FormatPart::Fraction { .. }))
    else {
        return format.format(number, options);
    };
    parts[fraction..].iter().fold(number.to_string(), |shown, part| match part {
        FormatPart::Literal(words) | FormatPart::EscapedLiteral(words) => shown + words,
        _ => shown,
    })
}

fn is_zero(value: &DataRef) -> bool {
    match value {
        DataRef::DateTime(time) => time.as_f64() == 0.0,
        value => matches!(value, DataRef::Int(0) | DataRef::Float(0.0)),
    }
}

/// By row and column, the formats that may show a unit, or zeros before a number.
fn telling_formats(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &str,
) -> Result<BTreeMap<(u32, u32), Rc<NumberFormat>>, ReadError> {
    let telling = |style: &Style| {
        let code = &style.number_format.as_ref()?.format_code;
        let tells = code.contains(['"', '\\', '$']) || code.starts_with("00");
        // ssfmt panics on some formats that are not ASCII, and no unit needs more.
        let in_ascii = |code: &str| {
            narrow(code)
                .replace(['\u{a0}', '\u{202f}'], " ")
                .replace(|letter: char| !letter.is_ascii(), "~")
        };
        let format = (tells && code.len() <= LONGEST_FORMAT)
            .then(|| NumberFormat::parse(&in_ascii(code)))?;
        format.ok().filter(|format| !format.is_date_format()).map(Rc::new)
    };
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let formats: Vec<Option<Rc<NumberFormat>>> = cells.styles().iter().map(telling).collect();
    let mut found = BTreeMap::new();
    // Most workbooks have none, and are spared this pass over their cells.
    if formats.iter().any(Option::is_some) {
        while let Some((row, column, style)) = cells.next_style_id().map_err(damaged)? {
            let format = formats.get(style).cloned().flatten();
            found.extend(format.map(|format| ((row, column), format)));
        }
    }
    Ok(found)
}

fn row_number(index: u32) -> usize {
    (index as usize).saturating_add(1)
}

/// `shown` gives a number as the cell's format shows it.
fn content(value: DataRef, shown: impl Fn(f64) -> String) -> (String, Kind) {
    let number = |number: f64| (number_text(number, &shown(number)), Kind::Number);
    match value {
        DataRef::String(text) => (text, Kind::Text),
        DataRef::SharedString(text) => (text.to_owned(), Kind::Text),
        DataRef::Int(whole) => number(whole as f64),
        DataRef::Float(float) => number(float),
        DataRef::Bool(truth) => (truth.to_string().to_uppercase(), Kind::Text),
        DataRef::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            (clock_text(time.as_f64() * SECONDS_A_DAY), Kind::Text)
        }
        DataRef::DateTime(time) => (number_text(time.as_f64(), ""), Kind::Date),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            let time = duration_text(&text).or_else(|| time_text(&text));
            time.map_or((text, Kind::Date), |time| (time, Kind::Text))
        }
        DataRef::Error(error) => (error.to_string(), Kind::Fault),
        DataRef::Empty => (String::new(), Kind::Text),
    }
}
