//! Opening a shop. Whatever it comes from, it is read the same way, and overwrites nothing.

use rondo_formats::Draft;
use rondo_model::say;

use super::State;
use super::home::Home;
use super::loaded_shop::{CarriedSchedule, LoadedShop};
use super::notice::Notice;
use super::search_record::Launch;
use super::shown_result::Carrier;
use super::view::View;
use crate::document::{EXAMPLES, Example, History, Selection};
use crate::language::translate_names;
use crate::language::wording::full_stop;

impl State {
    /// Opens what this tab had open, or else the newest shop, or else the first example.
    pub(super) fn open_last(&mut self) {
        let last = self.library.last_open();
        let ids = self.library.ids();
        match EXAMPLES.iter().find(|example| Some(example.id) == last.as_deref()) {
            Some(example) => self.open_example(example),
            None => {
                let id = last.filter(|id| ids.contains(id)).or(ids.first().cloned());
                self.open_saved_or_example(id);
            }
        }
    }

    /// Opens the saved shop, or the first example if there is none or it cannot be read.
    pub(super) fn open_saved_or_example(&mut self, id: Option<String>) {
        let generation = self.generation;
        if let Some(id) = id {
            self.open_saved(&id);
        }
        let has_opened = self.generation != generation;
        if !has_opened {
            // Why the saved shop could not be opened must still be told.
            let notice = self.notice.take();
            self.open_example(&EXAMPLES[0]);
            self.notice = notice;
        }
    }

    pub(super) fn open_example(&mut self, example: &'static Example) {
        let loaded = Draft::parse(example.file).and_then(|mut draft| {
            translate_names(&mut draft.shop);
            LoadedShop::of(draft)
        });
        let loaded = loaded.expect("a test reads every example");
        // The first chart is drawn before the solver is fetched, which then proves it.
        if let Some(saved) = self.enter(loaded, Home::Example(example)) {
            let _ = self.show_carried(saved, Carrier::Example);
            self.restart_search(Launch::AfterPause);
        }
    }

    pub(super) fn open_empty(&mut self) {
        self.enter_as_new(LoadedShop::empty(), Carrier::File);
    }

    pub(super) fn open_saved(&mut self, id: &str) {
        let Some(text) = self.library.load(id) else {
            self.cannot_open(say!("that shop"), say!("it was deleted in another tab"));
            return;
        };
        match LoadedShop::read(&text) {
            Ok(loaded) => {
                let home = Home::saved(id.to_owned(), Some(text), loaded.open_shop.clone());
                if let Some(saved) = self.enter(loaded, home) {
                    // Its proof is not saved, so the search goes on from it.
                    let _ = self.show_carried(saved, Carrier::SavedShop);
                    self.restart_search(Launch::Now);
                }
            }
            Err(error) => {
                let cause = say!(
                    "it is kept as it is, and can be downloaded from the list of shops; {error}",
                    error
                );
                self.cannot_open(say!("a saved shop"), &cause);
            }
        }
    }

    pub(super) fn open_link(&mut self, link: &str) {
        match LoadedShop::read(link) {
            Ok(loaded) => self.enter_as_new(loaded, Carrier::ShareLink),
            Err(error) => self.cannot_open(say!("the shared shop"), &error.to_string()),
        }
    }

    pub(super) fn cannot_open(&mut self, name: &str, cause: &str) {
        self.notice =
            Some(Notice::Error(full_stop(say!("Cannot open {name}: {cause}", name, cause))));
    }

    /// Opens a shop that comes from outside the library.
    pub(super) fn enter_as_new(&mut self, loaded: LoadedShop, carrier: Carrier) {
        if loaded.open_shop.hides_solution && loaded.open_shop.problem().is_some() {
            self.enter_exercise(loaded, carrier);
        } else {
            self.enter_under_new_id(loaded, carrier);
        }
    }

    /// A schedule that came with the shop is shown as it is, with no search, if the checker accepts it.
    pub(super) fn enter_under_new_id(&mut self, loaded: LoadedShop, carrier: Carrier) {
        let home = Home::saved(self.library.fresh_id(), None, loaded.open_shop.clone());
        if let Some(saved) = self.enter(loaded, home) {
            match self.show_carried(saved, carrier) {
                Ok(()) => self.restart_search(Launch::Never),
                Err(violation) => {
                    self.notice = Some(Notice::Error(say!(
                        "The schedule in {carrier} is not valid: {violation}. The shop was opened without it.",
                        carrier = carrier.name(),
                        violation
                    )));
                }
            }
        }
        self.save_open_shop();
    }

    /// Makes this the open shop, forgets all about the last one, and starts a search. It gives back
    /// the schedule that came with the shop, for the caller to show.
    fn enter(&mut self, loaded: LoadedShop, home: Home) -> Option<CarriedSchedule> {
        self.save_schedule();
        self.library.note_open(home.id());
        self.open_shop = loaded.open_shop;
        self.warnings = loaded.warnings;
        self.understood = None;
        self.home = home;

        self.selection = Selection::Nothing;
        self.history = History::default();
        self.dismiss_notices();
        self.colouring = None;
        self.shown = None;
        self.last_scheduled = None;
        self.stale = false;
        self.lesson = None;
        self.table = None;
        self.shows_class = false;
        self.earlier_work = None;
        self.generation += 1;

        // An exercise opens by hand, and so does a student's answer to one.
        let is_answer = self.open_shop.placed_by_hand.is_some() && loaded.schedule.is_none();
        self.view =
            if self.open_shop.hides_solution || is_answer { View::ByHand } else { View::Gantt };
        self.restart_search(Launch::Now);
        loaded.schedule
    }
}
