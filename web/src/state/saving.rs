//! Keeps the open shop and the library in step, also when other tabs write to it.

use rondo_formats::Draft;
use rondo_model::{Outcome, Status, say};

use super::State;
use super::backup::Restoration;
use super::editing::UndoStep;
use super::home::Home;
use super::loaded_shop::LoadedShop;
use super::notice::Notice;
use crate::document::{Edit, Selection, title_of};

/// A shop that was taken out of the library, and can be put back.
pub(crate) struct DeletedShop {
    id: String,
    pub(crate) text: String,
}

/// What the browser has agreed to keep.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Safekeeping {
    /// It will not clear the saved shops of its own accord.
    pub(crate) is_persistent: bool,
    pub(crate) works_offline: bool,
}

impl State {
    /// The document as a file or a link holds it.
    pub(crate) fn draft(&self) -> Draft {
        let result = self.result_to_save();
        let is_optimal = result.is_some_and(|outcome| outcome.status() == Status::Optimal);
        self.open_shop.draft_with(result.and_then(Outcome::schedule), is_optimal)
    }

    /// Saves a change that was made in this tab. If another tab has changed the shop meanwhile,
    /// this version gets a new id, so that both are kept.
    pub(super) fn save_open_shop(&mut self) {
        let id = match &self.home {
            Home::Example(_) => self.library.fresh_id(),
            Home::Saved(saved_shop) => match self.library.load(&saved_shop.id) {
                Some(text) if !saved_shop.knows(&text) => {
                    self.tell_of_both_versions();
                    self.library.fresh_id()
                }
                _ => saved_shop.id.clone(),
            },
        };
        self.library.note_editor();
        self.write(id);
    }

    /// Saves the schedule, unless another tab has changed the shop. A schedule can be found again,
    /// so it is never worth a second version of the shop.
    pub(super) fn save_schedule(&mut self) {
        if let Home::Saved(saved_shop) = &self.home
            && !saved_shop.follows_other_tab
            && self.result_to_save().is_some()
            && self.library.load(&saved_shop.id).is_some_and(|text| saved_shop.knows(&text))
        {
            self.write(saved_shop.id.clone());
        }
    }

    fn write(&mut self, id: String) {
        let text = self.draft().to_json();
        self.library.store(&id, text.clone());
        self.library.note_open(&id);
        self.home = Home::saved(id, Some(text), self.open_shop.clone());
    }

    fn tell_of_both_versions(&mut self) {
        let news = say!(
            "This shop was also changed in another tab. Both versions are in the list of shops."
        );
        self.notice = Some(Notice::News(news.to_owned()));
    }

    /// Takes over what another tab did to the open shop, as a step that can be undone.
    pub(super) fn follow_other_tab(&mut self, id: &str) {
        let moved_to = self.library.move_unsaved_aside(id);
        let Home::Saved(saved_shop) = &mut self.home else { return };
        if saved_shop.id != id {
            return;
        }
        if let Some(new_id) = moved_to {
            self.library.note_open(&new_id);
            saved_shop.id = new_id;
            self.tell_of_both_versions();
            return;
        }
        let Some(text) = self.library.load(id) else { return };
        let Ok(LoadedShop { open_shop, .. }) = LoadedShop::read(&text) else { return };
        saved_shop.text = Some(text);
        if open_shop == saved_shop.open_shop {
            return;
        }
        // A tab sees what another wrote only after a delay. In that time it may save a schedule,
        // and with it a version of the shop that this tab has just replaced.
        if self.library.is_last_editor() && self.history.holds(&open_shop) {
            self.write(id.to_owned());
            return;
        }
        saved_shop.open_shop = open_shop.clone();
        saved_shop.follows_other_tab = true;
        self.history.record(self.version());
        self.replace_open_shop(open_shop, Selection::Nothing);
    }

    fn saved_draft(&self, id: &str) -> Option<Draft> {
        Draft::parse(&self.library.load(id)?).ok()
    }

    pub(super) fn rename_saved(&mut self, id: &str, name: String) {
        if id == self.home.id() {
            self.edit(Edit::Rename(name), UndoStep::New).expect("any name will do");
        } else if let Some(mut draft) = self.saved_draft(id) {
            draft.shop.name = Some(name.trim().to_owned());
            self.library.note_editor();
            self.library.store(id, draft.to_json());
        }
    }

    pub(super) fn duplicate_saved(&mut self, id: &str) {
        if let Some(mut draft) = self.saved_draft(id) {
            draft.shop.name = Some(say!("{title} (copy)", title = title_of(&draft.shop)));
            self.library.store(&self.library.fresh_id(), draft.to_json());
        }
    }

    pub(super) fn delete_saved(&mut self, id: String) {
        let was_open = id == self.home.id();
        if let Some(text) = self.library.remove(&id) {
            self.deleted.push(DeletedShop { id, text });
        }
        if was_open {
            self.open_saved_or_example(self.library.ids().into_iter().next());
        }
    }

    pub(super) fn restore(&mut self, Restoration { shops, worked_on, .. }: Restoration) {
        for (id, text) in shops {
            self.library.store(&id, text);
        }
        self.library.note_earlier_work(worked_on);
    }

    pub(super) fn restore_deleted(&mut self) {
        if let Some(DeletedShop { id, text }) = self.deleted.pop() {
            // A tab that still had it open may have saved it again.
            let id = if self.library.load(&id).is_some() { self.library.fresh_id() } else { id };
            self.library.store(&id, text);
        }
    }
}
