//! The shops saved in this browser. Each is a problem file under a key of its own.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use rondo_formats::Draft;

use crate::document::{signed_title, title_of};
use crate::language::Language;
use crate::platform::storage::Storage;

const SHOP_PREFIX: &str = "rondo.shop.";
/// The id of the shop that is open in this tab, or that was last open in any.
const OPEN_KEY: &str = "rondo.open";
/// The id of the tab that last changed a shop, in more than its schedule.
const EDITOR_KEY: &str = "rondo.editor";

const LANGUAGE_KEY: &str = "rondo.language";
/// Ids, with spaces between them.
const WORKED_KEY: &str = "rondo.worked";

/// A line of the list of shops.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Entry {
    pub(crate) id: String,
    /// What it holds, or why it cannot be read.
    pub(crate) content: Result<Summary, String>,
    /// It is not while it waits for room in the storage.
    pub(crate) is_saved: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Summary {
    /// With the student's name, if it is an answer.
    pub(crate) title: String,
    /// What renaming changes.
    pub(crate) name: String,
    pub(crate) operation_count: usize,
}

pub(crate) struct Library {
    lasting: Rc<dyn Storage>,
    /// Lasts as long as the tab, and has room of its own.
    of_tab: Rc<dyn Storage>,
    /// By id, the shops that the lasting storage had no room for. Each is also put in the tab's
    /// storage, if it fits, so that it survives a reload.
    unsaved: BTreeMap<String, String>,
    /// Ids sort in the order they were made.
    make_id: Box<dyn Fn() -> String>,
    tab_id: String,
    /// Changes whenever the list may have.
    pub(crate) revision: u32,
}

/// The id of the shop that a key of the storage holds, if it holds one.
pub(crate) fn shop_id_in(key: &str) -> Option<&str> {
    key.strip_prefix(SHOP_PREFIX)
}

fn key_of(id: &str) -> String {
    format!("{SHOP_PREFIX}{id}")
}

impl Library {
    pub(crate) fn new(
        lasting: Rc<dyn Storage>,
        of_tab: Rc<dyn Storage>,
        make_id: Box<dyn Fn() -> String>,
    ) -> Library {
        let keys = of_tab.keys();
        let unsaved =
            keys.iter().filter_map(|key| Some((shop_id_in(key)?.to_owned(), of_tab.get(key)?)));
        let tab_id = make_id();
        Library { unsaved: unsaved.collect(), lasting, of_tab, make_id, tab_id, revision: 0 }
    }

    pub(crate) fn fresh_id(&self) -> String {
        (self.make_id)()
    }

    pub(crate) fn load(&self, id: &str) -> Option<String> {
        self.unsaved.get(id).cloned().or_else(|| self.lasting.get(&key_of(id)))
    }

    /// With no room for it, the version that was saved before stays, and this one waits.
    pub(crate) fn store(&mut self, id: &str, text: String) {
        let key = key_of(id);
        self.forget_unsaved(id);
        if !self.lasting.put(&key, &text) {
            self.of_tab.put(&key, &text);
            self.unsaved.insert(id.to_owned(), text);
        }
    }

    /// Call it before the change is stored, so that no tab sees the change without its editor.
    pub(crate) fn note_editor(&self) {
        self.lasting.put(EDITOR_KEY, &self.tab_id);
    }

    pub(crate) fn is_last_editor(&self) -> bool {
        self.lasting.get(EDITOR_KEY).is_some_and(|editor| editor == self.tab_id)
    }

    /// Gives what was there, so that it can be stored again.
    pub(crate) fn remove(&mut self, id: &str) -> Option<String> {
        let text = self.load(id);
        self.forget_unsaved(id);
        self.lasting.remove(&key_of(id));
        // There may now be room for what was waiting.
        for (id, text) in self.unsaved.clone() {
            self.store(&id, text);
        }
        text
    }

    /// Another tab wrote a shop. If this one has a version that waits for room, that version must
    /// not replace the other's later, so it gets the new id that is returned.
    pub(crate) fn move_unsaved_aside(&mut self, id: &str) -> Option<String> {
        let text = self.forget_unsaved(id)?;
        let new_id = self.fresh_id();
        self.store(&new_id, text);
        Some(new_id)
    }

    fn forget_unsaved(&mut self, id: &str) -> Option<String> {
        self.revision += 1;
        self.of_tab.remove(&key_of(id));
        self.unsaved.remove(id)
    }

    pub(crate) fn has_unsaved(&self) -> bool {
        !self.unsaved.is_empty()
    }

    pub(crate) fn is_saved(&self, id: &str) -> bool {
        !self.unsaved.contains_key(id)
    }

    /// The newest first.
    pub(crate) fn ids(&self) -> Vec<String> {
        let keys = self.lasting.keys();
        let saved = keys.iter().filter_map(|key| shop_id_in(key)).map(str::to_owned);
        BTreeSet::from_iter(saved.chain(self.unsaved.keys().cloned())).into_iter().rev().collect()
    }

    pub(crate) fn entries(&self) -> Vec<Entry> {
        let entry = |id: String| {
            let content = Draft::parse(&self.load(&id)?)
                .map(|draft| Summary {
                    title: signed_title(&draft.shop, draft.student.as_deref()),
                    name: title_of(&draft.shop).to_owned(),
                    operation_count: draft.shop.operations.len(),
                })
                .map_err(|error| error.to_string());
            Some(Entry { content, is_saved: self.is_saved(&id), id })
        };
        self.ids().into_iter().filter_map(entry).collect()
    }

    pub(crate) fn last_open(&self) -> Option<String> {
        self.of_tab.get(OPEN_KEY).or_else(|| self.lasting.get(OPEN_KEY))
    }

    /// The one that was last chosen, if any was.
    pub(crate) fn language(&self) -> Option<Language> {
        self.lasting.get(LANGUAGE_KEY).as_deref().map(Language::of)
    }

    pub(crate) fn note_language(&self, language: Language) {
        self.lasting.put(LANGUAGE_KEY, language.tag());
    }

    /// The ids of the exercises that were worked on in this browser, the latest first.
    pub(crate) fn worked_on(&self) -> Vec<String> {
        let ids = self.lasting.get(WORKED_KEY).unwrap_or_default();
        ids.split_whitespace().map(str::to_owned).collect()
    }

    pub(crate) fn note_work(&self, id: &str) {
        let mut ids = self.worked_on();
        ids.retain(|other| other != id);
        ids.insert(0, id.to_owned());
        self.lasting.put(WORKED_KEY, &ids.join(" "));
    }

    /// What was done in this browser still comes first.
    pub(crate) fn note_earlier_work(&self, earlier: Vec<String>) {
        let mut ids = self.worked_on();
        ids.extend(earlier);
        self.lasting.put(WORKED_KEY, &ids.join(" "));
    }

    pub(crate) fn note_open(&self, id: &str) {
        self.of_tab.put(OPEN_KEY, id);
        self.lasting.put(OPEN_KEY, id);
    }
}
