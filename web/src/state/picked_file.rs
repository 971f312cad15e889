//! A file that the user has picked, and what reading it gives.

use std::rc::Rc;

use rondo_files::Response;
use rondo_formats::Draft;
use rondo_formats::table::{Choices, Layout, Survey};
use rondo_model::say;

use super::loaded_shop::LoadedShop;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PickedFile {
    pub(crate) name: String,
    pub(crate) bytes: Rc<[u8]>,
}

pub(super) enum ReadFailure {
    /// The names of the shops in it, of which the user must choose one.
    SeveralInstances(Vec<String>),
    Refused(String),
}

/// A file is read apart from the state, so that the page can draw before it opens a large one.
pub(crate) struct FileReading {
    pub(super) file: PickedFile,
    /// The sheet or the instance that was chosen.
    pub(super) instance: Option<String>,
    /// Whether someone said how the table is to be read.
    pub(super) is_told: bool,
    pub(super) loaded: Result<LoadedShop, ReadFailure>,
    /// What it was taken to mean, unless it is a problem file.
    pub(super) summary: Option<String>,
    /// Its first rows and its layout, if it is a table.
    pub(super) survey: Option<Survey>,
}

impl PickedFile {
    /// `text` is a problem file. A shop with no name takes that of the picked file.
    fn load(&self, text: &str, warnings: Vec<String>) -> Result<LoadedShop, ReadFailure> {
        let loaded = Draft::parse(text).and_then(|mut draft| {
            draft.shop.name.take_if(|name| name.trim().is_empty());
            draft.shop.name.get_or_insert_with(|| self.name.clone());
            // What is amiss with the shop itself was also noticed by the worker that read it.
            draft.warnings.retain(|warning| !warnings.contains(warning));
            draft.warnings.extend(warnings);
            LoadedShop::of(draft)
        });
        loaded.map_err(|error| ReadFailure::Refused(error.to_string()))
    }

    /// A valid problem file needs no worker. Any other file gives `None`, and must go to one.
    pub(crate) fn read_as_problem_file(&self) -> Option<Box<FileReading>> {
        let loaded = self.load(str::from_utf8(&self.bytes).ok()?, Vec::new()).ok()?;
        Some(Box::new(FileReading {
            file: self.clone(),
            instance: None,
            is_told: false,
            loaded: Ok(loaded),
            summary: None,
            survey: None,
        }))
    }

    /// What the worker made of it, when asked to read it with these `choices` and in this `layout`.
    pub(crate) fn answered(
        &self,
        choices: &Choices,
        layout: Option<Layout>,
        response: Response,
    ) -> Box<FileReading> {
        let (loaded, summary, survey) = match response {
            Response::Read { file, warnings, summary, survey } => {
                (self.load(&file, warnings), summary, survey)
            }
            Response::Several(instances) => {
                (Err(ReadFailure::SeveralInstances(instances)), None, None)
            }
            Response::Refused { cause, survey } => (Err(ReadFailure::Refused(cause)), None, survey),
            _ => {
                let cause = say!("there is a new release of Rondo; reload the page");
                (Err(ReadFailure::Refused(cause.to_owned())), None, None)
            }
        };
        Box::new(FileReading {
            file: self.clone(),
            instance: choices.instance.clone(),
            is_told: choices.columns.is_some() || layout.is_some(),
            summary: summary.filter(|_| loaded.is_ok()),
            loaded,
            survey,
        })
    }
}
