//! A file on its way in, and the table whose columns can still be chosen.

use std::rc::Rc;

use rondo_files::Response;
use rondo_formats::Draft;
use rondo_formats::table::{Choices, Preview};
use rondo_model::say;

use super::opening::{Carrier, Opened};
use super::{Notice, State};
use crate::sheet::Selection;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PickedFile {
    pub(crate) name: String,
    pub(crate) bytes: Rc<[u8]>,
}

/// The last table that was picked, for as long as its preview is shown.
#[derive(Debug, PartialEq)]
pub(crate) struct Table {
    pub(crate) file: PickedFile,
    pub(crate) instance: Option<String>,
    pub(crate) preview: Preview,
    /// Whether the open shop was made from it.
    is_open: bool,
}

enum Unread {
    Several(Vec<String>),
    Faulty(String),
}

/// A file is read apart from the state, so that the page can breathe before it opens a large one.
pub(crate) struct ReadFile {
    file: PickedFile,
    choices: Choices,
    opened: Result<Opened, Unread>,
    preview: Option<Preview>,
}

impl PickedFile {
    fn opened(&self, text: &str, warnings: Vec<String>) -> Result<Opened, Unread> {
        let opened = Draft::parse(text).and_then(|mut draft| {
            draft.shop.name.take_if(|name| name.trim().is_empty());
            draft.shop.name.get_or_insert_with(|| self.name.clone());
            draft.warnings.extend(warnings);
            Opened::of(draft)
        });
        opened.map_err(|error| Unread::Faulty(error.to_string()))
    }

    /// A sound problem file needs no worker.
    pub(crate) fn read_if_own(&self) -> Option<Box<ReadFile>> {
        let opened = self.opened(str::from_utf8(&self.bytes).ok()?, Vec::new()).ok()?;
        Some(Box::new(ReadFile {
            file: self.clone(),
            choices: Choices::default(),
            opened: Ok(opened),
            preview: None,
        }))
    }

    pub(crate) fn answered(&self, choices: &Choices, response: Response) -> Box<ReadFile> {
        let (opened, preview) = match response {
            Response::Read { file, warnings, preview } => (self.opened(&file, warnings), preview),
            Response::Several(instances) => (Err(Unread::Several(instances)), None),
            Response::Refused { cause, preview } => (Err(Unread::Faulty(cause)), preview),
            _ => (
                Err(Unread::Faulty(
                    say!("there is a new release of Rondo; reload the page").to_owned(),
                )),
                None,
            ),
        };
        Box::new(ReadFile { file: self.clone(), choices: choices.clone(), opened, preview })
    }
}

impl State {
    /// Other columns for the table that is open change that shop, as a step that can be undone.
    pub(super) fn open_file(&mut self, ReadFile { file, choices, opened, preview }: ReadFile) {
        let was_open = choices.columns.is_some()
            && self.table.as_ref().is_some_and(|table| table.is_open && table.file == file);
        let is_open = was_open || opened.is_ok();
        match opened {
            Ok(Opened { sheet, warnings, .. }) if was_open => {
                self.history.record((self.sheet.clone(), self.selection.clone()));
                self.replace_sheet(sheet, Selection::Nothing);
                (self.warnings, self.notice, self.serial) = (warnings, None, self.serial + 1);
                self.save_sheet();
            }
            Ok(opened) => self.enter_as_new(opened, Carrier::File),
            Err(Unread::Several(instances)) => {
                self.notice = Some(Notice::ChooseInstance { file: file.clone(), instances })
            }
            Err(Unread::Faulty(cause)) => self.refuse(&file.name, &cause),
        }
        self.table = preview
            .map(|preview| Rc::new(Table { file, instance: choices.instance, preview, is_open }));
    }
}
