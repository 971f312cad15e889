//! Tells a file's format from its content, and hands it to that reader.

use rondo_model::limits;

use crate::json::job_shop_lib;
use crate::table::{self, Choices, Layout, Preview, Survey};
use crate::understood::Understood;
use crate::{Draft, ReadError, decode, json, link, shop_text};

/// What came of reading a file.
#[non_exhaustive]
pub struct Reading {
    /// Its shop, or why it has none.
    pub draft: Result<Draft, ReadError>,
    /// What it was taken to mean, in one line. Rondo's own files and links need none.
    pub summary: Option<String>,
    /// A table has one whether or not it could be read.
    pub survey: Option<Survey>,
}

/// Reads a file of any format. The `layout` of a table is told from its headings unless it is given.
pub fn read_in_layout(bytes: &[u8], choices: &Choices, layout: Option<Layout>) -> Reading {
    let mut survey = None;
    match read(bytes, choices, layout, &mut survey) {
        Ok(Understood { draft, summary }) => Reading { draft: Ok(draft), summary, survey },
        Err(error) => Reading { draft: Err(error), summary: None, survey },
    }
}

/// Reads a file of any format. A table also gives a preview, whether or not it could be read.
#[doc(hidden)]
pub fn read_with(bytes: &[u8], choices: &Choices) -> (Result<Draft, ReadError>, Option<Preview>) {
    let Reading { draft, survey, .. } = read_in_layout(bytes, choices, None);
    (draft, survey.map(|survey| survey.preview))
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
    layout: Option<Layout>,
    survey: &mut Option<Survey>,
) -> Result<Understood, ReadError> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(ReadError::TooLarge);
    }
    if table::is_workbook(bytes) {
        let sheets = table::read_workbook(bytes)?.into_iter().map(table::recognised).collect();
        return table::read(sheets, choices, layout, survey);
    }
    let (text, warning) = decode::decode(bytes)?;
    let mut understood = read_text(&text, table::is_own_text(bytes), choices, layout, survey)?;
    understood.draft.warnings.splice(0..0, warning);
    Ok(understood)
}

fn read_text(
    text: &str,
    is_stored_as_own: bool,
    choices: &Choices,
    layout: Option<Layout>,
    survey: &mut Option<Survey>,
) -> Result<Understood, ReadError> {
    let instance = choices.instance.as_deref();
    let alone = || if instance.is_some() { Err(ReadError::NoInstances) } else { Ok(()) };
    let own_file = || alone().and_then(|()| read_file_or_link(text)).map(Understood::from);
    if json::looks_like_json(text) && job_shop_lib::is_its_text(text) {
        return job_shop_lib::read(text, instance);
    } else if link::is_link(text) || text.trim_start().starts_with('{') {
        return own_file();
    }
    let mut grid = table::read_delimited(text);
    grid.is_stored_as_own = is_stored_as_own;
    let sheet = table::recognised(grid);
    // A comment of a job-shop file may well say "job, machine, time".
    let is_table = table::is_laid_out(&sheet) && sheet.has_full_rows();
    if !is_table && choices.columns.is_none() && layout.is_none() {
        if json::looks_like_json(text) {
            return own_file();
        } else if let Some(refusal) = shop_text::other_problems::refusal(text) {
            return Err(refusal);
        }
        match shop_text::read(text, instance) {
            Err(ReadError::UnknownFormat(_)) if sheet.is_plausible() => {}
            understood => return understood,
        }
    }
    alone()?;
    table::read(vec![sheet], choices, layout, survey)
}
