//! Writes rows as CSV or as a workbook.

use rondo_model::say;
use rust_xlsxwriter::{Format, Workbook, XlsxError};

use crate::table::names::disarmed;

/// Without it, Excel reads UTF-8 as the system's code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";
const WIDEST_COLUMN_PIXELS: u32 = 360;

pub(super) enum Value {
    Empty,
    Text(String),
    /// As it is displayed, digit for digit.
    Number(String),
}

pub(super) fn number(number: impl ToString) -> Value {
    Value::Number(number.to_string())
}

pub(super) struct Sheet {
    pub(super) name: &'static str,
    pub(super) headings: Vec<String>,
    pub(super) rows: Vec<Vec<Value>>,
}

/// Rows under headings. A workbook may have further sheets.
pub struct Spreadsheet {
    pub(super) main: Sheet,
    pub(super) appendix: Option<Sheet>,
}

impl Spreadsheet {
    /// The main sheet, in UTF-8 with commas.
    pub fn to_csv(&self) -> Vec<u8> {
        let mut builder = csv::WriterBuilder::new();
        // A spreadsheet that expects semicolons would start a cell, and so a formula, at a bare one.
        let has_separator =
            |value: &Value| matches!(value, Value::Text(text) if text.contains([';', '\t']));
        if self.main.rows.iter().flatten().any(has_separator) {
            builder.quote_style(csv::QuoteStyle::NonNumeric);
        }
        let mut writer =
            builder.terminator(csv::Terminator::CRLF).from_writer(Vec::from(BYTE_ORDER_MARK));
        let text = |value: &Value| match value {
            Value::Empty => String::new(),
            Value::Text(text) => disarmed(text),
            Value::Number(number) => number.clone(),
        };
        let rows = self.main.rows.iter().map(|row| row.iter().map(text).collect());
        for row in [self.main.headings.clone()].into_iter().chain(rows) {
            writer.write_record(&row).expect("rows of one length are written to memory");
        }
        writer.into_inner().expect("it is written to memory")
    }

    /// The error says what a workbook cannot hold.
    pub fn to_xlsx(&self) -> Result<Vec<u8>, String> {
        let mut workbook = Workbook::new();
        let written = [&self.main]
            .into_iter()
            .chain(&self.appendix)
            .try_for_each(|sheet| add(&mut workbook, sheet));
        written.and_then(|()| workbook.save_to_buffer()).map_err(|error| match error {
            XlsxError::MaxStringLengthExceeded => say!("a name or a list of predecessors is longer than the 32,767 characters of a workbook's cell; write CSV or JSON instead").to_owned(),
            other => other.to_string(),
        })
    }
}

fn add(workbook: &mut Workbook, Sheet { name, headings, rows }: &Sheet) -> Result<(), XlsxError> {
    let sheet = workbook.add_worksheet().set_name(*name)?;
    sheet.write_row_with_format(0, 0, headings, &Format::new().set_bold())?;
    for (row, values) in (1..).zip(rows) {
        for (column, value) in (0..).zip(values) {
            match value {
                Value::Empty => continue,
                Value::Text(text) => sheet.write_string(row, column, text)?,
                Value::Number(number) => {
                    sheet.write_number(row, column, number.parse().unwrap_or(f64::NAN))?
                }
            };
        }
    }
    sheet
        .set_freeze_panes(1, 0)?
        .set_repeat_rows(0, 0)?
        .set_landscape()
        .set_print_fit_to_pages(1, 0);
    sheet.set_autofit_max_width(WIDEST_COLUMN_PIXELS).autofit();
    Ok(())
}
