//! Names in cells: written so that no spreadsheet runs them, and read back to the letter.
//!
//! A name that starts like a formula gets an apostrophe, as a spreadsheet's user would give it. One
//! that reading would tidy or misread is written as an apostrophe and a JSON string.

use std::borrow::Cow;
use std::collections::HashMap;

use rondo_model::Time;

const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];
const BLANKS: [&str; 9] = ["-", "–", "—", "--", "/", "n/a", "none", "aucun", "aucune"];
const YES: [&str; 8] = ["yes", "y", "true", "x", "1", "oui", "o", "vrai"];
const NO: [&str; 6] = ["no", "n", "false", "0", "non", "faux"];
const TOTALS: [&str; 6] = ["total", "totals", "totaux", "sum", "somme", "subtotal"];

/// macOS may write an accent apart from its letter. Each is here with the letters that have it, and their bases.
const ACCENTS: [(char, &str, &str); 6] = [
    ('\u{300}', "àèìòù", "aeiou"),
    ('\u{301}', "áéíóúý", "aeiouy"),
    ('\u{302}', "âêîôû", "aeiou"),
    ('\u{303}', "ãñõ", "ano"),
    ('\u{308}', "äëïöüÿ", "aeiouy"),
    ('\u{327}', "ç", "c"),
];

pub struct Name {
    pub text: String,
    /// Whether it must be taken as it is.
    pub is_exact: bool,
}

pub(crate) fn read(cell: &str) -> Name {
    let escaped = cell.strip_prefix('\'').unwrap_or_default();
    match serde_json::from_str(escaped) {
        Ok(text) => Name { text, is_exact: true },
        Err(_) if escaped.starts_with(FORMULA_STARTS) => {
            Name { text: escaped.to_owned(), is_exact: false }
        }
        Err(_) => Name { text: cell.to_owned(), is_exact: false },
    }
}

/// What a workbook's cell must hold for [`read`] to give `name`.
pub(crate) fn written(name: &str) -> String {
    let is_odd = |letter: char| {
        (letter.is_control() && letter != '\n')
            || "\u{feff}\u{200b}\u{fffe}\u{ffff}".contains(letter)
    };
    let is_plain = name.trim() == name
        && !name.is_empty()
        && !name.contains(is_odd)
        && read(name).text == name;
    if is_plain && !is_blank(name) && !is_total(name) {
        name.to_owned()
    } else {
        written_exactly(name)
    }
}

/// The form that is read back to the letter, and never taken for another spelling of some name.
pub(crate) fn written_exactly(name: &str) -> String {
    format!("'{}", crate::json::quoted(name))
        .replace('\u{fffe}', "\\ufffe")
        .replace('\u{ffff}', "\\uffff")
}

/// Keeps a spreadsheet from running a CSV cell as a formula. A workbook needs no such apostrophe,
/// because it marks the cell as text.
pub(crate) fn disarmed(cell: &str) -> String {
    format!("{}{cell}", if cell.starts_with(FORMULA_STARTS) { "'" } else { "" })
}

/// A key that is the same for two ways of typing one name, such as `Saw` and `saw.`
pub fn folded(name: &str) -> String {
    // Most names are one plain word, and a large table folds each several times.
    if name.bytes().all(|byte| byte.is_ascii_graphic()) {
        return name.trim_end_matches('.').to_ascii_lowercase();
    }
    let mut folded = String::new();
    for letter in name
        .trim_end_matches('.')
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .to_lowercase()
        .chars()
    {
        let accented =
            ACCENTS.iter().filter(|_| !letter.is_ascii()).find_map(|(accent, letters, bases)| {
                Some((
                    bases.chars().nth(letters.chars().position(|other| other == letter)?)?,
                    *accent,
                ))
            });
        match (letter, accented) {
            (_, Some((base, accent))) => folded.extend([base, accent]),
            ('’', _) => folded.push('\''),
            _ => folded.push(narrow_letter(letter)),
        }
    }
    folded
}

/// With the full-width forms of East Asian keyboards made ordinary.
pub(crate) fn narrow(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.chars().map(narrow_letter).collect() }
}

fn narrow_letter(letter: char) -> char {
    match letter {
        '！'..='～' => char::from_u32(u32::from(letter) - 0xfee0).unwrap_or(letter),
        '\u{3000}' => ' ',
        '、' => ',',
        '【' => '[',
        '】' => ']',
        _ => letter,
    }
}

/// What people write for "nothing".
pub fn is_blank(cell: &str) -> bool {
    BLANKS.iter().any(|blank| cell.eq_ignore_ascii_case(blank))
}

/// Data tools write the number 20 as `20.0`.
pub(super) fn whole(text: &str) -> &str {
    text.strip_suffix(".0")
        .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
        .unwrap_or(text)
}

/// The 20 of `0020` or of `OP20`.
pub(super) fn step_number(step: &str) -> Option<Time> {
    let step = narrow(step).replace(',', ".");
    let is_prefix = |letter: char| letter.is_alphabetic() || " _-".contains(letter);
    step.parse().or_else(|_| step.trim_start_matches(is_prefix).parse()).ok()
}

/// Whether a cell says yes, if it says either yes or no.
pub fn answer(cell: &str) -> Option<bool> {
    let is_among = |words: &[&str]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
    (is_among(&YES) || is_among(&NO)).then(|| is_among(&YES))
}

/// Whether a cell starts or ends with a word for a sum.
pub fn is_total(cell: &str) -> bool {
    let words = || cell.split([' ', '-', ':']).filter(|word| !word.is_empty());
    [words().next(), words().next_back()]
        .into_iter()
        .flatten()
        .any(|word| TOTALS.iter().any(|total| word.eq_ignore_ascii_case(total)))
}

/// Takes `Saw` and `saw` for one machine or job, under the spelling that came first.
#[derive(Default)]
pub(super) struct Spellings {
    first: HashMap<String, String>,
    /// The first name that was changed, and what it became.
    pub(super) changed: Option<(String, String)>,
}

impl Spellings {
    pub(super) fn read(&mut self, cell: &str) -> Option<String> {
        (!is_blank(cell)).then(|| self.settle(read(cell)))
    }

    pub(super) fn settle(&mut self, Name { text, is_exact }: Name) -> String {
        if is_exact {
            return text;
        }
        let first = self.first.entry(folded(&text)).or_insert_with(|| text.clone());
        if *first != text {
            self.changed.get_or_insert((text, first.clone()));
        }
        first.clone()
    }

    /// Whether some spelling of this name has been read.
    pub(super) fn has(&self, name: &str) -> bool {
        self.first.contains_key(&folded(name))
    }
}
