//! `rondo mark`.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use rondo_class::{Best, CellKind, MarksTable, Submission, marks_json};
use rondo_formats::Draft;

use super::search::search_opened;
use crate::answer::{Answer, Failure};
use crate::arguments;
use crate::input::{Input, bytes_or_cause, read_bytes};
use crate::output::{Output, TABLE_KINDS};
use crate::source::Source;
use crate::text::{Column, align, printable};

pub(crate) fn mark(arguments: &arguments::Mark) -> Result<Answer, Failure> {
    let file = &arguments.exercise;
    let files: Vec<PathBuf> = arguments.answers.iter().flat_map(|path| files_at(path)).collect();
    let inputs: Vec<&Path> = files.iter().chain([file]).map(PathBuf::as_path).collect();
    let output = arguments.output.as_ref().map(|name| Output::prepare(name, &TABLE_KINDS, &inputs));
    let output = output.transpose()?;

    let opened = Instant::now();
    let exercise =
        Draft::read(&read_bytes(file)?, None).map_err(|error| Failure::in_file(file, error))?;
    let input = Input { content: exercise.clone(), understood: None }.validated(file)?;
    let submission =
        |path: &PathBuf| Submission::new(Source::of(path).to_string(), bytes_or_cause(path));
    let settings = exercise.settings.clone();
    let searched = search_opened(input, settings, file, &arguments.limits, opened)?;
    let submissions: Vec<Submission> = files.iter().map(submission).collect();
    let marks = rondo_class::mark(&exercise, Best::of(&searched.outcome), &submissions)
        .map_err(|error| Failure::in_file(file, error))?;

    let table = marks.table();
    let text = if arguments.json { marks_json(&marks) } else { render(&table) };
    let written = output
        .map_or(Ok(()), |output| output.write_table(|| marks_json(&marks), || table.spreadsheet()));
    Answer { text, status: 0 }.after(written)
}

/// The files in a folder and in those within it, by name, without the hidden ones. Anything else, and
/// a folder that has none, stands for itself.
fn files_at(path: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(path).into_iter().flatten().flatten();
    let mut entries: Vec<_> =
        entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b".")).collect();
    entries.sort_by_key(fs::DirEntry::file_name);
    let within = |entry: &fs::DirEntry| match entry.file_type() {
        // A symbolic link is not followed into a folder, where it could lead round in a circle.
        Ok(kind) if kind.is_dir() => files_at(&entry.path()),
        _ => vec![entry.path()],
    };
    if entries.is_empty() {
        vec![path.to_owned()]
    } else {
        entries.iter().flat_map(within).collect()
    }
}

/// A reason would make every line as long as itself, so the reasons follow the table.
fn render(table: &MarksTable) -> String {
    let mut columns: Vec<Column> = (table.headings.iter())
        .map(|heading| Column { heading, cells: Vec::new(), is_numeric: false })
        .collect();
    let mut reasons = Vec::new();
    for (number, row) in (1..).zip(&table.rows) {
        for (column, cell) in columns.iter_mut().zip(&row.cells) {
            let text = printable(&cell.text);
            let is_fault = matches!(cell.kind, CellKind::Bad | CellKind::Caution);
            column.is_numeric |= cell.kind == CellKind::Number;
            column.cells.push(match text.split_once(": ").filter(|_| is_fault) {
                Some((verdict, cause)) => {
                    reasons.push(format!("No. {number}: {cause}"));
                    verdict.to_owned()
                }
                None => text,
            });
        }
    }
    let blocks = [align(&columns), reasons.join("\n"), table.summary.clone()];
    let blocks: Vec<String> = blocks.into_iter().filter(|block| !block.is_empty()).collect();
    format!("{}\n{}", blocks.join("\n\n"), MarksTable::caveat())
}
