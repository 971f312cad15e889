//! The page's languages. Messages are written in English, and `translations/` has the others.

pub(crate) mod terms;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod wording;

use std::sync::OnceLock;

use rondo_model::Shop;
use rondo_model::language::{look_up, packed, speak};

/// The French catalogue, packed. It is downloaded only for those who ask for French.
static FRENCH: OnceLock<String> = OnceLock::new();

/// Takes pairs of an English message and its French.
pub(crate) fn learn_french(pairs: &[(String, String)]) {
    FRENCH.get_or_init(|| packed(pairs.iter().map(|(english, french)| (&**english, &**french))));
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Language {
    #[default]
    English,
    French,
}

impl Language {
    /// From a tag such as `fr-CA`.
    pub(crate) fn of(tag: &str) -> Language {
        if tag.starts_with("fr") { Language::French } else { Language::English }
    }

    pub(crate) fn tag(self) -> &'static str {
        match self {
            Language::English => "en",
            Language::French => "fr",
        }
    }

    /// Its translations, packed. English needs none, so its catalogue is empty.
    pub(crate) fn catalogue(self) -> &'static str {
        FRENCH.get().filter(|_| self == Language::French).map_or("", String::as_str)
    }

    /// Whether it can be adopted without a download.
    pub(crate) fn is_at_hand(self) -> bool {
        self == Language::English || FRENCH.get().is_some()
    }

    /// From now on, messages are in this language.
    pub(crate) fn adopt(self) {
        speak(self.catalogue());
    }
}

/// Visits each name of a shop with its key in the catalogue. The key says what kind of thing is
/// named, because the machine "saw" and the operation "saw" differ in French. A job that stands
/// for a family must have the same translation as that family.
fn for_each_name(shop: &mut Shop, mut visit: impl FnMut(String, &mut String)) {
    let mut keyed = |kind: &str, name: &mut String| visit(format!("{kind}{name}"), name);
    if let Some(name) = &mut shop.name {
        keyed("", name);
    }
    if let Some(name) = &mut shop.goal.set_name {
        keyed("set: ", name);
    }
    for machine in &mut shop.machines {
        keyed("machine: ", &mut machine.id);
        for (mut before, row) in std::mem::take(&mut machine.changeovers) {
            keyed("family: ", &mut before);
            let renamed = machine.changeovers.entry(before).or_default();
            for (mut after, time) in row {
                keyed("family: ", &mut after);
                renamed.insert(after, time);
            }
        }
    }
    for operation in &mut shop.operations {
        keyed("operation: ", &mut operation.id);
        let mut optional = vec![
            ("machine: ", &mut operation.machine),
            ("job: ", &mut operation.job),
            ("family: ", &mut operation.family),
            ("family: ", &mut operation.end_family),
        ];
        for alternative in &mut operation.alternatives {
            keyed("machine: ", &mut alternative.machine);
        }
        for need in &mut operation.needs {
            keyed("machine: ", &mut need.machine);
            optional.extend([("operation: ", &mut need.through), ("family: ", &mut need.family)]);
        }
        for (kind, name) in optional {
            if let Some(name) = name {
                keyed(kind, name);
            }
        }
    }
    for precedence in &mut shop.precedences {
        keyed("operation: ", &mut precedence.from);
        keyed("operation: ", &mut precedence.to);
    }
}

/// For Rondo's own examples. The names in a user's shop are never translated.
pub(crate) fn translate_names(shop: &mut Shop) {
    for_each_name(shop, |key, name| {
        if let Some(translation) = look_up(&key) {
            translation.clone_into(name);
        }
    });
}
