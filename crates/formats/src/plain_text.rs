//! The text of a file, for a reader that looks for something in it.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{Reader, Xlsx};
use rondo_model::limits;

use crate::{ReadError, decode, table};

/// The text of a file in any encoding. A workbook gives a line for each row, with tabs between its
/// cells, and then the addresses that its cells link to. The rows of its first sheet keep their numbers.
pub fn plain_text(bytes: &[u8]) -> Result<String, ReadError> {
    if !table::is_workbook(bytes) || bytes.len() > limits::FILE_BYTES {
        return decode::decode(bytes).map(|(text, _)| text);
    }
    let sheets = table::read_workbook(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).ok();
    let mut lines = Vec::new();
    for sheet in sheets {
        let links =
            workbook.as_mut().and_then(|xlsx| xlsx.hyperlinks_by_sheet_name(&sheet.name).ok());
        let mut addresses = HashMap::<usize, String>::new();
        for link in links.into_iter().flatten() {
            // Excel keeps what follows the `#` apart.
            let parts: Vec<String> = link.target.into_iter().chain(link.location).collect();
            let row = addresses.entry(link.range.start.0 as usize + 1).or_default();
            row.extend(["\t", &parts.join("#")]);
        }
        for row in &sheet.rows {
            lines.resize(lines.len().max(row.number.saturating_sub(1)), String::new());
            let cells: Vec<&str> = row.cells.iter().map(|cell| &*cell.text).collect();
            lines.push(cells.join("\t") + &addresses.remove(&row.number).unwrap_or_default());
        }
    }
    Ok(lines.join("\n"))
}
