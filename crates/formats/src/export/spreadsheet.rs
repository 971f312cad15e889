//! Writes rows as CSV or as a workbook.

use super::sheet::{Sheet, Value};
use crate::table::names::disarmed;

/// Without it, Excel reads UTF-8 as the system's code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Rows under headings. A workbook may have further sheets.
pub struct Spreadsheet {
    pub(super) main: Sheet,
    pub(super) appendix: Option<Sheet>,
}

impl Spreadsheet {
    /// One sheet. Each row has a value for every heading.
    pub fn new(name: &'static str, headings: Vec<String>, rows: Vec<Vec<Value>>) -> Spreadsheet {
        Spreadsheet { main: Sheet { name, headings, hints: Vec::new(), rows }, appendix: None }
    }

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
        super::xlsx::write([&self.main].into_iter().chain(&self.appendix))
    }
}
