//! Writes sheets as an Excel workbook.

use rondo_model::say;
use rust_xlsxwriter::{
    DataValidation, DocProperties, ExcelDateTime, Format, Workbook, Worksheet, XlsxError,
};

use super::sheet::{Sheet, Value};

/// A column is as wide as its longest cell, within these numbers of characters.
const NARROWEST_COLUMN: usize = 6;
const WIDEST_COLUMN: usize = 50;
/// Room for bold headings and wide letters, in characters.
const COLUMN_MARGIN: usize = 3;
/// Whoever has filled in so many rows needs no more hints.
const HINTED_ROWS: u32 = 20;

/// The error says what a workbook cannot hold.
pub(super) fn write<'a>(sheets: impl Iterator<Item = &'a Sheet>) -> Result<Vec<u8>, String> {
    workbook(sheets).map_err(|error| match error {
        XlsxError::MaxStringLengthExceeded => say!("a name or a list of names is longer than the 32,767 characters of a workbook's cell; write CSV or JSON instead").to_owned(),
        // No shop leads to any other: sheets have fixed names, and far fewer rows than the limit.
        other => other.to_string(),
    })
}

fn workbook<'a>(sheets: impl Iterator<Item = &'a Sheet>) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    // With a fixed date, the same shop always gives the same bytes.
    let created = ExcelDateTime::from_ymd(1980, 1, 1)?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));
    for sheet in sheets {
        let worksheet = workbook.add_worksheet().set_name(sheet.name)?;
        write_cells(worksheet, sheet)?;
        lay_out(worksheet, sheet)?;
        for (column, hint) in (0..).zip(&sheet.hints) {
            let any_value = DataValidation::new().allow_any_value().set_input_message(*hint)?;
            worksheet.add_data_validation(0, column, HINTED_ROWS, column, &any_value)?;
        }
    }
    workbook.save_to_buffer()
}

fn write_cells(worksheet: &mut Worksheet, sheet: &Sheet) -> Result<(), XlsxError> {
    worksheet.write_row_with_format(0, 0, &sheet.headings, &Format::new().set_bold())?;
    for (row, values) in (1..).zip(&sheet.rows) {
        for (column, value) in (0..).zip(values) {
            match value {
                Value::Empty => continue,
                // A string is never a formula, whatever it starts with.
                Value::Text(text) => worksheet.write_string(row, column, text)?,
                Value::Number(digits) => {
                    let number: f64 = digits.parse().expect("a number displays as a decimal");
                    worksheet.write_number(row, column, number)?
                }
            };
        }
    }
    Ok(())
}

/// The headings stay in sight, and a print is one page wide and as long as it takes.
fn lay_out(worksheet: &mut Worksheet, sheet: &Sheet) -> Result<(), XlsxError> {
    worksheet.set_freeze_panes(1, 0)?.set_landscape().set_print_fit_to_pages(1, 0);
    for (column, heading) in (0..).zip(&sheet.headings) {
        let cells = sheet.rows.iter().map(|row| row[usize::from(column)].text());
        let lengths = cells.chain([heading.as_str()]).map(|text| text.encode_utf16().count());
        let longest = lengths.max().unwrap_or_default();
        let width = longest.clamp(NARROWEST_COLUMN, WIDEST_COLUMN) + COLUMN_MARGIN;
        worksheet.set_column_width(column, width as f64)?;
    }
    Ok(())
}
