//! Opening a shop. Whatever it comes from, it is read the same way, and overwrites nothing.

use rondo_formats::{Draft, ReadError, SavedSchedule};

use super::{DEFAULT_SECONDS, Home, Notice, PickedFile, Search, State, Wanted};
use crate::library::{EXAMPLES, Example, Library};
use crate::sheet::{History, Selection, Sheet};
use crate::views::full_stop;

/// A shop that was read, and is ready to be opened.
pub(super) struct Opened {
    pub(super) sheet: Sheet,
    pub(super) schedule: Option<SavedSchedule>,
    warnings: Vec<String>,
}

impl Opened {
    pub(super) fn read(text: &str) -> Result<Opened, ReadError> {
        Opened::of(Draft::read(text.as_bytes(), None)?)
    }

    fn of(mut draft: Draft) -> Result<Opened, ReadError> {
        let (schedule, warnings) = (draft.schedule.take(), std::mem::take(&mut draft.warnings));
        Ok(Opened { sheet: Sheet::new(draft)?, schedule, warnings })
    }

    fn empty() -> Opened {
        Opened::of(Draft::default()).expect("an empty shop is valid")
    }
}

/// A file is read apart from the state, so that the page can breathe before it opens a large one.
pub(crate) struct ReadFile {
    file: PickedFile,
    opened: Result<Opened, ReadError>,
}

impl PickedFile {
    pub(crate) fn read(self, instance: Option<&str>) -> Box<ReadFile> {
        let named = Draft::read(&self.bytes, instance).map(|mut draft| {
            draft.shop.name.take_if(|name| name.trim().is_empty());
            draft.shop.name.get_or_insert_with(|| self.name.clone());
            draft
        });
        Box::new(ReadFile { opened: named.and_then(Opened::of), file: self })
    }
}

impl State {
    /// Opens what this tab had open, or else the newest shop, or else the first example.
    pub(crate) fn new(library: Library) -> State {
        let mut state = State {
            sheet: Opened::empty().sheet,
            selection: Selection::Nothing,
            history: History::default(),
            refusal: None,
            serial: 0,
            warnings: Vec::new(),
            home: Home::Example(&EXAMPLES[0]),
            library,
            deleted: Vec::new(),
            time_limit: DEFAULT_SECONDS,
            search: Search::default(),
            shown: None,
            stale: false,
            preview: None,
            guide: None,
            notice: None,
        };
        let (last, ids) = (state.library.last_open(), state.library.ids());
        match EXAMPLES.iter().find(|example| Some(example.id) == last.as_deref()) {
            Some(example) => state.open_example(example),
            None => {
                state.open_first_of(last.filter(|id| ids.contains(id)).or(ids.first().cloned()))
            }
        }
        state
    }

    /// The saved shop if it can be opened, and the first example if not.
    pub(super) fn open_first_of(&mut self, id: Option<String>) {
        let serial = self.serial;
        id.inspect(|id| self.open_saved(id));
        if self.serial == serial {
            let notice = self.notice.take();
            self.open_example(&EXAMPLES[0]);
            self.notice = notice;
        }
    }

    pub(super) fn open_example(&mut self, example: &'static Example) {
        let opened = Opened::read(example.file).expect("a test reads every example");
        self.enter(opened, Home::Example(example));
    }

    pub(super) fn open_empty(&mut self) {
        self.enter_as_new(Opened::empty(), "");
    }

    pub(super) fn open_saved(&mut self, id: &str) {
        let Some(text) = self.library.load(id) else {
            return self.refuse("that shop", "it was deleted in another tab");
        };
        match Opened::read(&text) {
            Ok(opened) => {
                let home = Home::saved(id.to_owned(), text, opened.sheet.clone());
                if let Some(saved) = self.enter(opened, home) {
                    // Its proof is not saved, so the search goes on from it.
                    let _ = self.receive(saved, "saved shop");
                    self.restart(Wanted::Now);
                }
            }
            Err(error) => {
                let cause = format!(
                    "it is kept as it is, and can be downloaded from the list of shops; {error}"
                );
                self.refuse("a saved shop", &cause);
            }
        }
    }

    pub(super) fn open_file(&mut self, ReadFile { file, opened }: ReadFile) {
        match opened {
            Ok(opened) => self.enter_as_new(opened, "file"),
            Err(ReadError::SeveralInstances(instances)) => {
                self.notice = Some(Notice::ChooseInstance { file, instances });
            }
            Err(error) => self.refuse(&file.name, &error.to_string()),
        }
    }

    pub(super) fn open_link(&mut self, link: &str) {
        match Opened::read(link) {
            Ok(opened) => self.enter_as_new(opened, "link"),
            Err(error) => self.refuse("the shared shop", &error.to_string()),
        }
    }

    pub(super) fn refuse(&mut self, name: &str, cause: &str) {
        self.notice = Some(Notice::Error(full_stop(format!("Cannot open {name}: {cause}"))));
    }

    /// A schedule that came with the shop is shown as it is, if the checker accepts it.
    fn enter_as_new(&mut self, opened: Opened, carrier: &'static str) {
        let home = Home::saved(self.library.fresh_id(), String::new(), opened.sheet.clone());
        match self.enter(opened, home).map(|saved| self.receive(saved, carrier)) {
            Some(Ok(())) => self.restart(Wanted::Nothing),
            Some(Err(violation)) => {
                self.notice = Some(Notice::Error(format!(
                    "The schedule in the {carrier} is not valid: {violation}. The shop was opened without it."
                )));
            }
            None => {}
        }
        self.save_sheet();
    }

    /// Gives back the schedule that came with it.
    fn enter(&mut self, opened: Opened, home: Home) -> Option<SavedSchedule> {
        self.save_schedule();
        self.library.note_open(home.id());
        (self.sheet, self.warnings, self.home) = (opened.sheet, opened.warnings, home);
        (self.selection, self.history) = Default::default();
        (self.refusal, self.notice) = (None, None);
        (self.shown, self.guide, self.stale) = (None, None, false);
        self.serial += 1;
        self.restart(Wanted::Now);
        opened.schedule
    }
}
