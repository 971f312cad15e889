//! The text of a file, for a reader that looks for something in it.

use rondo_model::limits;

use crate::{ReadError, decode, table};

/// The text of a file in any encoding. A workbook gives a line for each row, with tabs between its
/// cells, and the rows of its first sheet keep their numbers.
pub fn plain_text(bytes: &[u8]) -> Result<String, ReadError> {
    if !table::is_workbook(bytes) || bytes.len() > limits::FILE_BYTES {
        return decode::decode(bytes).map(|(text, _)| text);
    }
    let mut lines = Vec::new();
    for row in table::read_workbook(bytes)?.iter().flat_map(|sheet| &sheet.rows) {
        lines.resize(lines.len().max(row.number.saturating_sub(1)), String::new());
        let cells: Vec<&str> = row.cells.iter().map(|cell| &*cell.text).collect();
        lines.push(cells.join("\t"));
    }
    Ok(lines.join("\n"))
}
