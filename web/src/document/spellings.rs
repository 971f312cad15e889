//! Names as people type them.

use std::collections::{HashMap, HashSet};

use rondo_formats::table::names::{folded, is_total};

/// `None` if nothing was typed.
pub(super) fn name_in(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|name| !name.is_empty())
}

/// Takes `Saw` for the `saw` that is already known. A file may have both, and then each stays itself.
pub(super) struct Spellings {
    exact: HashSet<String>,
    by_key: HashMap<String, String>,
}

impl Spellings {
    pub(super) fn of<'a>(names: impl Iterator<Item = &'a String>) -> Spellings {
        let mut spellings = Spellings { exact: HashSet::new(), by_key: HashMap::new() };
        names.for_each(|name| spellings.learn(name));
        spellings
    }

    fn learn(&mut self, name: &str) {
        self.exact.insert(name.to_owned());
        self.by_key.entry(folded(name)).or_insert_with(|| name.to_owned());
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.by_key.contains_key(&folded(name))
    }

    /// Whether a heading is a spreadsheet's "Total". With more words, as in "total station", it is
    /// taken for a name.
    pub(super) fn heads_a_sum(&self, heading: &str) -> bool {
        is_total(heading.trim()) && heading.split_whitespace().count() == 1 && !self.has(heading)
    }

    /// Gives a name the spelling that is known, and says whether there was one. If not, its own is
    /// known from now on.
    pub(super) fn settle(&mut self, name: &mut String) -> bool {
        if self.exact.contains(name) {
            return true;
        }
        let Some(known) = self.by_key.get(&folded(name)) else {
            self.learn(name);
            return false;
        };
        name.clone_from(known);
        true
    }
}
