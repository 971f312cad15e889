//! Several names in one cell, each perhaps with details: `rack (through cure, family black), setter`.
//! A name that could be misread is quoted.

use rondo_model::{Quoted, say};

use super::names::{Name, is_blank};

const SEPARATORS: [char; 3] = [',', ';', '\n'];

/// One name of a list.
pub struct Entry<'a> {
    pub name: Name,
    /// What stands in its brackets, parted by commas.
    pub details: Vec<&'a str>,
}

/// A name as a list holds it. One that is quoted is never taken for another spelling.
pub fn written(name: &str, has_lookalike: bool) -> String {
    let is_plain = !name.is_empty()
        && name.trim() == name
        && !name.contains(SEPARATORS)
        && !name.contains(['(', ')', '"'])
        && !is_blank(name);
    if is_plain && !has_lookalike { name.to_owned() } else { quoted(name) }
}

pub(super) fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

pub(super) fn unquoted(text: &str) -> Option<String> {
    Some(text.strip_prefix('"')?.strip_suffix('"')?.replace("\"\"", "\""))
}

/// A name that is already [`written`], with those of its details that it has.
pub fn entry(name: String, details: impl IntoIterator<Item = Option<String>>) -> String {
    let details: Vec<String> = details.into_iter().flatten().collect();
    if details.is_empty() { name } else { format!("{name} ({})", details.join(", ")) }
}

pub(super) fn name(text: &str) -> Name {
    let exact = unquoted(text);
    Name { is_exact: exact.is_some(), text: exact.unwrap_or_else(|| text.to_owned()) }
}

pub fn read(cell: &str) -> impl Iterator<Item = Result<Entry<'_>, String>> {
    parts(cell, |letter, _| SEPARATORS.contains(&letter))
        .filter(|part| !is_blank(part))
        .map(read_entry)
}

fn read_entry(text: &str) -> Result<Entry<'_>, String> {
    let mut nesting = Nesting::default();
    let mut outside = text.char_indices().filter(|&(_, letter)| nesting.is_outside(letter));
    let opening = outside.find(|&(_, letter)| letter == '(').map(|(at, _)| at);
    let goes_on = outside.next().is_some();
    let (head, brackets) = text.split_at(opening.unwrap_or(text.len()));
    let head = head.trim_end();
    let name = name(head);
    if goes_on
        || nesting != Nesting::default()
        || head.is_empty()
        || head.contains('"') != name.is_exact
    {
        return Err(say!(
            "{text} is not a name and its details in brackets; put quotation marks round a name that holds brackets, and double those within it",
            text = Quoted(text)
        ));
    }
    let inner = brackets.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
    // A comma before a digit is a decimal mark.
    let parts_details = |letter: char, rest: &str| {
        SEPARATORS.contains(&letter) && !rest.starts_with(|next: char| next.is_ascii_digit())
    };
    Ok(Entry { name, details: parts(inner.unwrap_or_default(), parts_details).collect() })
}

/// Splits outside quotation marks and brackets, at each letter that `splits` picks, given what follows it.
fn parts(text: &str, splits: impl Fn(char, &str) -> bool) -> impl Iterator<Item = &str> {
    let mut nesting = Nesting::default();
    let mut rest = text;
    let is_cut = move |letter: char| {
        rest = &rest[letter.len_utf8()..];
        nesting.is_outside(letter) && splits(letter, rest)
    };
    text.split(is_cut).map(str::trim).filter(|part| !part.is_empty())
}

/// Follows the quotation marks and brackets of a text, letter by letter.
#[derive(Default, PartialEq)]
struct Nesting {
    is_quoted: bool,
    brackets: usize,
}

impl Nesting {
    /// Takes the next letter, and says whether all before it is closed.
    fn is_outside(&mut self, letter: char) -> bool {
        let was_outside = *self == Nesting::default();
        match letter {
            '"' => self.is_quoted ^= true,
            '(' if !self.is_quoted => self.brackets += 1,
            ')' if !self.is_quoted => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        was_outside
    }
}
