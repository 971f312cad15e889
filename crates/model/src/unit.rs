//! Units of time, and the words for them in English and French.

struct KnownUnit {
    name: &'static str,
    milliseconds: Option<i128>,
    /// Parted by spaces.
    spellings: &'static str,
}

/// `ch` is a hundredth of an hour. Days and weeks have no length here, because a working day may be
/// of 8 hours or of 24.
const KNOWN_UNITS: [KnownUnit; 7] = [
    KnownUnit {
        name: "ms",
        milliseconds: Some(1),
        spellings: "ms millisecond milliseconds milliseconde millisecondes",
    },
    KnownUnit {
        name: "s",
        milliseconds: Some(1_000),
        spellings: "s sec secs second seconds seconde secondes",
    },
    KnownUnit { name: "ch", milliseconds: Some(36_000), spellings: "ch" },
    KnownUnit {
        name: "min",
        milliseconds: Some(60_000),
        spellings: "m mn min mins minute minutes",
    },
    KnownUnit {
        name: "h",
        milliseconds: Some(3_600_000),
        spellings: "h hr hrs hour hours heure heures",
    },
    KnownUnit { name: "d", milliseconds: None, spellings: "d j jr jrs day days jour jours" },
    KnownUnit {
        name: "w",
        milliseconds: None,
        spellings: "w wk wks week weeks sem semaine semaines",
    },
];

/// Units are ordered by length, those without one first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Unit {
    /// Its length. A unit without one cannot be converted.
    pub milliseconds: Option<i128>,
    pub name: String,
}

impl Unit {
    pub fn known(text: &str) -> Option<Unit> {
        let text = text.trim().trim_end_matches(['.', '?']);
        let is_meant = |unit: &&KnownUnit| {
            unit.spellings.split(' ').any(|word| word.eq_ignore_ascii_case(text))
        };
        let unit = KNOWN_UNITS.iter().find(is_meant)?;
        Some(Unit { milliseconds: unit.milliseconds, name: unit.name.to_owned() })
    }

    /// A heading may name any unit, such as shifts.
    pub fn named(text: &str) -> Unit {
        Unit::known(text).unwrap_or_else(|| Unit { milliseconds: None, name: text.to_lowercase() })
    }
}
