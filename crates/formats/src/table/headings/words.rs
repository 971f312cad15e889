//! A heading as a list of words, however a person or a database joined them.

use std::collections::HashSet;
use std::sync::LazyLock;

use rondo_model::unit::Unit;

use super::vocabulary::{self, ANY_UNIT, Group, ORDER, PIECE, QUANTITY};
use crate::table::names::narrow;

/// A longer text is a remark, and no heading.
const MOST_WORDS: usize = 12;
const LONGEST_WORD: usize = 30;
const NUMBER: [&str; 4] = ["number", "numero", "num", "nr"];

static KNOWN: LazyLock<HashSet<&str>> =
    LazyLock::new(|| vocabulary::ALL.iter().flat_map(|group| group.split(' ')).collect());

pub(crate) struct Word {
    pub(super) written: String,
    /// The word of the vocabulary that it is a form of.
    pub(super) sense: Option<&'static str>,
}

impl Word {
    /// Its place in the group, if it is there.
    pub(super) fn place_in(&self, group: Group) -> Option<usize> {
        let sense = self.sense?;
        group.split(' ').position(|other| other == sense)
    }

    pub(super) fn is_in(&self, group: Group) -> bool {
        self.place_in(group).is_some()
    }
}

pub(crate) struct Words(pub(super) Vec<Word>);

impl Words {
    /// `Operations/Work Center`, `run_hours_per_unit`, `SetupTime` and `workcenterid` are all split.
    pub(crate) fn of(heading: &str) -> Words {
        let spaced = spaced(&heading[..heading.floor_char_boundary(MOST_WORDS * LONGEST_WORD)]);
        let written: Vec<&str> = spaced.split_whitespace().collect();
        let mut words = Vec::new();
        for (place, &word) in written.iter().enumerate().filter(|_| written.len() <= MOST_WORDS) {
            let rest = &written[place + 1..];
            // "Number of machines" and "num_machines" count them, and "Machine number" names one.
            let counts = (word == "no" || NUMBER.contains(&word))
                && rest
                    .last()
                    .is_some_and(|last| (rest[0] == "of" && rest.len() > 1) || last.ends_with('s'));
            let word = match word {
                _ if counts => "count",
                _ if NUMBER.contains(&word) => "no",
                "nombre" | "nb" => "count",
                "par" | "pour" | "for" => "per",
                // In a path such as `bom_id/name`, the id is only the way there.
                "id" if rest.first() == Some(&"per") => continue,
                "of" if place > 0 && !rest.is_empty() => continue,
                // "Min wait" is a minimum.
                "min" if place == 0 && rest.first().is_some_and(|&next| next != "per") => "minimum",
                word => word,
            };
            let parts = glued_parts(word).unwrap_or_else(|| vec![word]);
            words.extend(
                parts.iter().map(|&part| Word { written: part.into(), sense: sense(part) }),
            );
        }
        // In Odoo's `Work Orders/Duration`, a work order is an operation.
        if matches!(&words[..], [work, order, rest @ ..] if work.written == "work" && order.is_in(ORDER) && rest.iter().any(|word| word.written == "per"))
        {
            words
                .iter_mut()
                .filter(|word| word.is_in(ORDER))
                .for_each(|word| word.sense = Some("operation"));
        }
        Words(words)
    }

    pub(crate) fn has(&self, group: Group) -> bool {
        self.0.iter().any(|word| word.is_in(group))
    }

    pub(crate) fn has_unknown(&self) -> bool {
        self.0.iter().any(|word| word.sense.is_none())
    }

    /// Whether it has words, and each is in one of the groups.
    pub(crate) fn has_only(&self, groups: &[Group]) -> bool {
        !self.0.is_empty() && self.0.iter().all(|word| groups.iter().any(|group| word.is_in(group)))
    }

    /// The first word that names a unit of time.
    pub(super) fn unit(&self) -> Option<&str> {
        self.0.iter().find(|word| word.sense == Some(ANY_UNIT)).map(|word| &*word.written)
    }

    /// The word before each "per", and the one after it.
    fn ratios(&self) -> impl Iterator<Item = (&Word, &Word)> {
        let ratios = self.0.array_windows().filter(|[_, per, _]| per.written == "per");
        ratios.map(|[before, _, after]| (before, after))
    }

    /// `pcs/h` and `hours per day` are no times.
    pub(crate) fn is_rate(&self) -> bool {
        self.ratios().any(|(before, after)| {
            after.sense == Some(ANY_UNIT)
                && (before.sense.is_none()
                    || [PIECE, QUANTITY, ANY_UNIT].iter().any(|group| before.is_in(group)))
        })
    }

    /// The number of pieces that a time is given for, as in `hours per 100`.
    pub(crate) fn pieces(&self) -> Option<u32> {
        let counted = self.ratios().filter(|(before, _)| before.sense.is_some());
        let count =
            counted.filter_map(|(_, after)| after.written.parse().ok()).find(|&count| count > 0);
        count.or(self.has(PIECE).then_some(1))
    }
}

fn sense(word: &str) -> Option<&'static str> {
    let known = |word: &str| KNOWN.get(word).copied();
    let is_unit = (word.len() > 1 || word == "h") && Unit::known(word).is_some();
    let singular = || {
        known(word.strip_suffix('s')?).or_else(|| known(&format!("{}y", word.strip_suffix("ies")?)))
    };
    if is_unit { Some(ANY_UNIT) } else { known(word).or_else(singular) }
}

/// The known words that this one is made of, as `workcenter` is.
fn glued_parts(word: &str) -> Option<Vec<&str>> {
    if sense(word).is_some() {
        return Some(vec![word]);
    }
    let cuts = 2..word.len().saturating_sub(1);
    cuts.rev().filter(|_| word.len() <= LONGEST_WORD).find_map(|cut| {
        let (first, rest) = word.split_at_checked(cut)?;
        // Short words would be found in anything, as "de" and "part" are in "depart".
        let is_word = (first.len() > 2 || ["op", "wc"].contains(&first)) && sense(first).is_some();
        let rest = is_word.then(|| glued_parts(rest))??;
        Some([vec![first], rest].concat())
    })
}

/// In small letters with no accents, and with a space wherever a word ends.
fn spaced(heading: &str) -> String {
    let mut spaced = String::new();
    let mut last = ' ';
    for letter in narrow(heading).chars() {
        let ends_word = (last.is_lowercase() && letter.is_uppercase())
            || last.is_ascii_digit() != letter.is_ascii_digit();
        // The comma of "per 1,000" groups digits.
        if letter == ',' && last.is_ascii_digit() {
            continue;
        }
        spaced.extend(ends_word.then_some(' '));
        spaced.push(letter);
        last = letter;
    }
    let spaced =
        unaccented(&spaced).replace(['°', 'º'], "o ").replace('#', " no ").replace('/', " per ");
    spaced.replace(|letter: char| !letter.is_alphanumeric(), " ").replace("set up", "setup")
}

/// In small letters with no accents.
pub(super) fn unaccented(text: &str) -> String {
    let base = |letter: char| match letter {
        'à' | 'â' => Some('a'),
        'é' | 'è' | 'ê' => Some('e'),
        'î' => Some('i'),
        'ô' => Some('o'),
        'û' | 'ù' => Some('u'),
        '\u{300}'..='\u{36f}' => None,
        other => Some(other),
    };
    text.to_lowercase().chars().filter_map(base).collect()
}
