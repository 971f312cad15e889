//! Text for a terminal: aligned columns, labelled lines, and names that stay text.

use std::io::{self, IsTerminal, Write};

use unicode_width::UnicodeWidthStr;

pub(crate) struct Column<'a> {
    pub(crate) heading: &'a str,
    pub(crate) cells: Vec<String>,
    pub(crate) is_numeric: bool,
}

pub(crate) fn labelled(lines: &[(&str, String)]) -> String {
    let width = lines.iter().map(|(label, _)| label.len() + 2).fold(11, usize::max);
    lines
        .iter()
        .map(|(label, text)| format!("{label:<width$}{text}"))
        .collect::<Vec<_>>()
        .join("\n")
}

/// The last lines of a summary: what the file was taken to mean, and the warnings.
pub(crate) fn remarks(
    understood: Option<&str>,
    warnings: &[String],
) -> Vec<(&'static str, String)> {
    let warnings = warnings.iter().map(|warning| ("Warning", warning.clone()));
    understood.map(|line| ("Read", line.to_owned())).into_iter().chain(warnings).collect()
}

pub(crate) fn align(columns: &[Column]) -> String {
    let mut lines = vec![String::new(); 1 + columns[0].cells.len()];
    for column in columns {
        let cells = || [column.heading].into_iter().chain(column.cells.iter().map(String::as_str));
        let width = cells().map(UnicodeWidthStr::width).max().unwrap_or(0);
        for (line, cell) in lines.iter_mut().zip(cells()) {
            let padding = " ".repeat(width - cell.width());
            let parts = if column.is_numeric { [&padding, cell] } else { [cell, &padding] };
            line.extend(parts.into_iter().chain(["  "]));
        }
    }
    lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
}

/// A name must not break its line, or send commands to the terminal.
pub(crate) fn printable(text: &str) -> String {
    let escaped = |character: char| match character.is_control() {
        true => character.escape_default().to_string(),
        false => character.to_string(),
    };
    text.chars().map(escaped).collect()
}

/// On standard error. The result matters more than a warning that cannot be written.
pub(crate) fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| _ = writeln!(io::stderr(), "warning: {warning}"));
}

/// For a command whose output has no place for it. Scripts take anything on standard error for a
/// warning, so only a terminal gets it.
pub(crate) fn tell_understood(understood: Option<&str>) {
    if let Some(line) = understood.filter(|_| io::stderr().is_terminal()) {
        _ = writeln!(io::stderr(), "Read {line}");
    }
}
