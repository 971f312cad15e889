//! Tells a file's format from its content, and hands it to that reader.

use rondo_model::{limits, say};

use crate::flexible::Flexible;
use crate::table::{self, Choices, Column, Layout, Preview};
use crate::{Draft, ReadError, decode, job_shop, json, link, taillard};

/// Reads a file of any format. A table also gives a preview, whether or not it could be read.
#[doc(hidden)]
pub fn read_with(bytes: &[u8], choices: &Choices) -> (Result<Draft, ReadError>, Option<Preview>) {
    let mut preview = None;
    (read(bytes, choices, &mut preview), preview)
}

pub(crate) fn read_file_or_link(text: &str) -> Result<Draft, ReadError> {
    if link::is_link(text) {
        json::read_problem(&link::unpack(text)?)
    } else {
        json::read_problem(text)
    }
}

fn read(
    bytes: &[u8],
    choices: &Choices,
    preview: &mut Option<Preview>,
) -> Result<Draft, ReadError> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(ReadError::TooLarge);
    }
    let (mut draft, warning) = if table::is_workbook(bytes) {
        let (grid, warning) = table::read_workbook(bytes, choices.instance.as_deref())?;
        (table::read(&grid, choices, preview)?, warning)
    } else {
        let (text, warning) = decode::decode(bytes)?;
        (read_text(&text, choices, preview)?, warning)
    };
    draft.warnings.splice(0..0, warning);
    Ok(draft)
}

fn read_text(
    text: &str,
    choices: &Choices,
    preview: &mut Option<Preview>,
) -> Result<Draft, ReadError> {
    let instance = choices.instance.as_deref();
    let alone = |draft| if instance.is_some() { Err(ReadError::NoInstances) } else { draft };
    if link::is_link(text) || text.trim_start().starts_with('{') {
        return alone(read_file_or_link(text));
    }
    let grid = table::read_delimited(text);
    let layout = Layout::of(&grid, None);
    // A comment of a job-shop file may well say "job, machine, time".
    let has_durations = layout.place(Column::Duration).is_some() && layout.has_full_rows();
    if !has_durations && choices.columns.is_none() {
        if json::looks_like_json(text) {
            return alone(read_file_or_link(text));
        }
        match read_job_shop(text, instance) {
            Err(ReadError::UnknownFormat(_)) if layout.is_plausible() => {}
            draft => return draft,
        }
    }
    alone(table::read(&grid, choices, preview))
}

/// With a header of two numbers, only the rows tell the OR-Library's layout from FJSPLIB's.
fn read_job_shop(text: &str, instance: Option<&str>) -> Result<Draft, ReadError> {
    let draft = |shop| Draft { shop, ..Draft::default() };
    if taillard::is_taillard(text) {
        return taillard::read(text, instance).map(draft);
    }
    let ordinary = job_shop::read(text, instance).map(draft);
    let Some(flexible) = Flexible::find(text) else { return ordinary };
    match (ordinary, flexible.read(instance)) {
        (Ok(mut draft), Ok(_)) => {
            let warning = say!(
                "the file was read as an ordinary job shop, but its numbers also make a flexible one; to have that, add a third number to its first line"
            );
            draft.warnings.push(warning.to_owned());
            Ok(draft)
        }
        (Err(_), Ok(shop)) => Ok(draft(shop)),
        (Err(ReadError::Line { .. }), Err(error)) if flexible.is_likelier() => Err(error),
        (ordinary, _) => ordinary,
    }
}
