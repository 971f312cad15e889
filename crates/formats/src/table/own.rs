//! Tells the tables that Rondo wrote, in English or French, from those that people keep. Its own
//! say all that they mean, so nothing is assumed in them.

use super::headings::without_unit;

/// The first headings of a shop's table, and of a schedule's.
const STARTS: [&[&str]; 4] = [
    &["Operation", "Machine", "Duration", "Predecessors"],
    &["Opération", "Machine", "Durée", "Prédécesseurs"],
    &["Machine", "Copy", "Operation"],
    &["Machine", "Exemplaire", "Opération"],
];

pub(super) fn has_own_headings(headings: &[String]) -> bool {
    STARTS.iter().any(|start| {
        let names = headings.iter().map(|heading| without_unit(heading).0.trim_end());
        names.take(start.len()).eq(start.iter().copied())
    })
}

/// People use those headings too, so the way that the file is stored counts as well.
pub(crate) fn is_own_text(bytes: &[u8]) -> bool {
    let first_line = bytes.split(|&byte| byte == b'\n').next().unwrap_or_default();
    first_line.starts_with("\u{feff}".as_bytes())
        && first_line.ends_with(b"\r")
        && first_line.contains(&b',')
}

/// `properties` is the text of `docProps/core.xml`. Rondo's have a fixed date, or are not there.
pub(super) fn is_own_workbook(properties: &str) -> bool {
    properties.is_empty() || properties.matches("1980-01-01").count() > 1
}
