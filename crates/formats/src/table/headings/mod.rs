//! What a column holds, told from its heading.

mod column;
mod rules;
pub(super) mod vocabulary;
mod words;

use rondo_model::unit::Unit;

pub use column::Column;
pub(super) use rules::Content;
pub(super) use words::Words;

use super::names::narrow;

/// A heading that was recognised.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Heading {
    /// What is under it.
    pub column: Column,
    /// As it is written there.
    pub unit: Option<String>,
    /// Of several headings for one column, the least is taken.
    pub(super) rank: (Basis, usize),
    pub(super) content: Content,
}

/// What a heading was recognised by, from the surest down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Basis {
    UsualHeading,
    Words,
    /// `Name` could be that of anything, and `Minutes` any time.
    BareWord,
    /// It has a word that Rondo does not know, as `Soldering time` has.
    Guess,
}

const LONGEST_HEADING: usize = 400;
const FILLERS: [&str; 12] =
    ["de", "du", "des", "d", "la", "l", "the", "in", "en", "par", "per", "s"];

impl Heading {
    /// Case, accents, punctuation and a unit make no difference. Every word must be known.
    pub fn read(text: &str) -> Option<Heading> {
        Heading::meanings(text).into_iter().find(|heading| !heading.is_guess())
    }

    /// All that a heading could mean, the likeliest first.
    pub(super) fn meanings(text: &str) -> Vec<Heading> {
        if text.len() > LONGEST_HEADING {
            return Vec::new();
        }
        let text = narrow(text);
        let words = Words::of(&text);
        let unit = unit_in(&text);
        let heading = |column, rank, content| Heading { column, unit: unit.clone(), rank, content };
        if let Some((column, rank)) = usual(&text) {
            let is_bare = column == Column::Operation && !words.has(vocabulary::OPERATION);
            let basis = if is_bare { Basis::BareWord } else { Basis::UsualHeading };
            return vec![heading(column, (basis, rank), Content::Anything)];
        }
        if Unit::known(&text).is_some() {
            let duration = heading(Column::Duration, (Basis::BareWord, 0), Content::Anything);
            return Vec::from_iter((text.trim().len() > 2).then_some(duration));
        }
        let by_words = rules::RULES.iter().enumerate().filter_map(|(place, rule)| {
            let fit = rule.fit(&words)?;
            let basis = if fit.unknown_words > 0 { Basis::Guess } else { Basis::Words };
            Some(heading(rule.column, (basis, 100 * place + fit.rank), rule.content))
        });
        by_words.filter(|_| !words.is_rate()).collect()
    }

    pub(super) fn is_guess(&self) -> bool {
        self.rank.0 == Basis::Guess
    }
}

/// The column that has this among its usual headings, and its place there.
fn usual(text: &str) -> Option<(Column, usize)> {
    let name = plain(without_unit(text).0);
    // "Predecessor 2" is one of several such columns.
    let unnumbered = name.trim_end_matches(|last: char| last.is_ascii_digit());
    Column::ALL.into_iter().find_map(|column| {
        let name = if column == Column::Predecessors { unnumbered } else { &name };
        let is_name = |synonym: &str| synonym.split(' ').flat_map(str::chars).eq(name.chars());
        Some((column, column.synonyms().position(is_name)?))
    })
}

/// The unit of time that a heading names anywhere, or else whatever it has in brackets.
pub(super) fn unit_in(text: &str) -> Option<String> {
    let text = narrow(text);
    let whole = Some(text.trim()).filter(|whole| Unit::known(whole).is_some());
    let unit = without_unit(&text).1.or(whole);
    let words = Words::of(&text);
    // "h:mm" and "1/100 h" are not hours.
    let is_exact = |unit: &str| {
        Unit::known(unit).is_some()
            || unit.contains([':', '.'])
            || (unit.contains(|letter: char| letter.is_ascii_digit()) && words.pieces().is_none())
    };
    // ERPNext adds the name of its table, as in "Operation Time (Operations)".
    let is_remark = |unit: &str| {
        ["per ", "par "].iter().any(|per| unit.starts_with(per))
            || Words::of(unit).has(vocabulary::OPERATION)
    };
    let found = unit.filter(|unit| is_exact(unit)).or(words.unit());
    found.or(unit.filter(|unit| !is_remark(unit))).map(str::to_owned)
}

/// `Duration (min)`, `duration_min` and `Durée en minutes` each have a name and a unit.
pub(super) fn without_unit(text: &str) -> (&str, Option<&str>) {
    let text = text.trim().trim_end_matches(['*', ':', ' ']);
    if let Some((name, unit)) =
        text.strip_suffix([')', ']']).and_then(|text| text.split_once(['(', '[']))
    {
        let unit = unit.trim();
        let bare = unit.strip_prefix("in ").or(unit.strip_prefix("en ")).unwrap_or(unit);
        let bare = bare.split_once('/').map_or(bare, |(unit, _)| unit);
        return (
            name,
            Some(if Unit::known(bare).is_some() { bare } else { unit })
                .filter(|unit| !unit.is_empty()),
        );
    }
    match text.rsplit_once([' ', '_', '/', '-', '\n']) {
        Some((name, unit)) if Unit::known(unit).is_some() => (name, Some(unit)),
        _ => (text, None),
    }
}

/// Lower-case letters and digits with no accents, no spaces and no small words.
fn plain(text: &str) -> String {
    let text = words::unaccented(text).replace(['°', 'º'], "o ").replace('#', " no ");
    let words: Vec<&str> = text
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    // "N° OF" is a French order, and "duration_per" a time per piece.
    let word = |(place, &word): (usize, _)| match word {
        "of" | "per" | "par" if place + 1 == words.len() => word,
        "number" | "numero" | "nombre" | "num" | "nr" | "nb" => "no",
        "of" => "",
        _ if FILLERS.contains(&word) => "",
        _ => word,
    };
    words.iter().enumerate().map(word).collect()
}
