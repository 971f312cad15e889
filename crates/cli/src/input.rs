//! Reads the files that a command was given.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use rondo_formats::table::{Choices, Column, Survey};
use rondo_formats::{Document, Draft, ReadError, Reading, read_in_layout};
use rondo_model::limits;

use crate::answer::Failure;
use crate::arguments::Shop;
use crate::source::Source;

/// What a file holds.
pub(crate) struct Input<T> {
    pub(crate) content: T,
    /// What the file was taken to mean, unless it is one of Rondo's own.
    pub(crate) understood: Option<String>,
}

impl Input<Draft> {
    pub(crate) fn validated(self, file: &Path) -> Result<Input<Document>, Failure> {
        let content = self.content.try_into().map_err(|error| Failure::in_file(file, error))?;
        Ok(Input { content, understood: self.understood })
    }
}

pub(crate) fn read(shop: &Shop) -> Result<Input<Document>, Failure> {
    read_draft(shop)?.validated(&shop.file)
}

pub(crate) fn read_draft(shop: &Shop) -> Result<Input<Draft>, Failure> {
    let Shop { file, instance, columns, layout } = shop;
    let columns = columns.as_ref().map(|columns| columns.iter().map(|chosen| chosen.0).collect());
    let choices = Choices { instance: instance.clone(), columns };
    let Reading { draft, summary, survey, .. } =
        read_in_layout(&read_bytes(file)?, &choices, layout.map(Into::into));
    let mut content = draft.map_err(|error| {
        let advice = match error {
            ReadError::SeveralInstances(_) => "; choose one with --instance NAME",
            ReadError::MissingColumn { .. } if layout.is_some() => {
                "; rename one, or say what each holds with --columns"
            }
            ReadError::MissingColumn { .. } => {
                "; rename one, say what each holds with --columns, or give another --layout"
            }
            _ => "",
        };
        Failure::in_file(file, format!("{error}{advice}"))
    })?;
    if let Some(survey) =
        survey.filter(|survey| choices.columns.is_none() && !survey.unused_numbers.is_empty())
    {
        content.warnings.push(format!(
            "to use one, name it in place of its dash in --columns {}",
            as_flag(&survey)
        ));
    }
    Ok(Input { content, understood: summary })
}

/// The value of `--columns` that reads the table as it was read.
fn as_flag(survey: &Survey) -> String {
    let name =
        |column: &Option<Column>| column.map_or("-", Column::name).to_lowercase().replace(' ', "_");
    survey.preview.columns.iter().map(name).collect::<Vec<_>>().join(",")
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    bytes_or_cause(path).map_err(|cause| Failure::in_file(path, cause))
}

pub(crate) fn bytes_or_cause(path: &Path) -> Result<Vec<u8>, String> {
    limited_bytes(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "this is a folder, not a file".to_owned(),
        _ => format!("cannot be read: {error}"),
    })
}

/// Stops one byte past the limit: enough to refuse a huge or endless file by name.
fn limited_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> = match Source::of(path) {
        Source::Link(link) => return Ok(link.into()),
        Source::StandardInput => Box::new(io::stdin()),
        Source::File(path) => Box::new(File::open(path)?),
    };
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
