//! Finds the answers in what a teacher was sent: files, mail, or the cells of a form's results.

use std::collections::HashSet;

use rondo_formats::{Draft, ReadError, plain_text, student_in_cut_link};
use rondo_model::say;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

/// A link's version follows the first. Mail filters that wrap links write the others.
const LINK_MARKS: [&str; 3] = ["#v", "%23v", "/*v"];
/// No class sends more in one file, and a file that seems to hold more must not bury the other answers.
const MOST_IN_ONE: usize = 1_000;
/// The words before a link are kept up to this many characters.
const LONGEST_LABEL: usize = 60;

/// A file, or some pasted text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Submission {
    /// What the table calls it.
    pub name: String,
    /// Its content, or why that could not be had.
    pub content: Result<serde_bytes::ByteBuf, String>,
}

impl Submission {
    /// `content` is the bytes, or why they could not be had.
    pub fn new(name: String, content: Result<Vec<u8>, String>) -> Submission {
        Submission { name, content: content.map(Into::into) }
    }
}

/// Something that is meant as an answer.
pub(crate) struct Found {
    /// Where the teacher can find it again.
    pub(crate) origin: String,
    pub(crate) student: Option<String>,
    pub(crate) draft: Result<Draft, String>,
}

impl Found {
    fn of(origin: String, draft: Result<Draft, impl ToString>) -> Found {
        let student = draft.as_ref().ok().and_then(|draft| draft.student.clone());
        Found { origin, student, draft: draft.map_err(|error| error.to_string()) }
    }

    fn unreadable(origin: String, cause: impl ToString) -> Found {
        Found::of(origin, Err(cause))
    }
}

/// There is at least one, so that no submission goes unreported.
pub(crate) fn find_answers(Submission { name, content }: &Submission) -> Vec<Found> {
    let unreadable = |cause: String| Found::unreadable(name.clone(), cause);
    let text = content.as_ref().map_err(String::clone);
    let text = text.and_then(|bytes| plain_text(bytes).map_err(|error| error.to_string()));
    let mut found = match &text {
        Err(cause) => vec![unreadable(cause.clone())],
        Ok(text) if is_one_file(text) => vec![Found::of(name.clone(), Draft::parse(text))],
        Ok(text) => scan(name, text),
    };
    if found.is_empty() {
        found.push(unreadable(say!("it holds no link and no file of Rondo's").to_owned()));
    } else if found.len() > MOST_IN_ONE {
        let cause = say!("it holds more than {limit} answers; split it", limit = MOST_IN_ONE);
        found = vec![unreadable(cause)];
    }
    found
}

fn is_one_file(text: &str) -> bool {
    text.trim_start().starts_with('{')
        && text.contains("\"rondo\"")
        && serde_json::from_str::<&RawValue>(text).is_ok()
}

/// Goes through a text line by line, and stops once it has too many. Lines of prose are passed over.
fn scan(name: &str, text: &str) -> Vec<Found> {
    let lines: Vec<&str> = text.lines().collect();
    let page = lines.iter().find_map(|line| last_address(next_link(line)?.before));
    let (mut found, mut next) = (Vec::new(), 0);
    while let Some(&line) = lines.get(next).filter(|_| found.len() <= MOST_IN_ONE) {
        let number = next + 1;
        let origin = |before: &str| {
            let place = match lines.len() {
                1 => name.to_owned(),
                _ => say!("{name}, line {number}", name, number),
            };
            label(before).map_or(place.clone(), |label| format!("{place} ({label})"))
        };
        if line.trim_start().starts_with('{') && next_link(line).is_none() {
            let length = length_of_file(&lines[next..]);
            found.push(Found::of(origin(""), Draft::parse(&lines[next..next + length].join("\n"))));
            next += length;
            continue;
        }
        next += 1;
        let (mut rest, mut seen) = (line, HashSet::new());
        while let Some(link) = next_link(rest).filter(|_| found.len() <= MOST_IN_ONE) {
            // A hyperlink has its address twice: as its target, and as its text.
            if seen.insert(link.fragment) {
                found.push(read_link(origin(link.before), &link, &lines[next..]));
            }
            rest = link.after;
        }
        // Any other address, as in a signature, is no answer at all.
        let is_stump = |address: &str| {
            let (start, fragment) = address.split_once('#').unwrap_or((address, "none"));
            Some(start) == page || "v1".starts_with(fragment)
        };
        if rest.len() == line.len() && last_address(line).is_some_and(is_stump) {
            let cause = say!("this address holds no answer; it may be cut short");
            found.push(Found::unreadable(origin(line), cause));
        }
    }
    found
}

/// From after the `://` of a text's last address.
fn last_address(text: &str) -> Option<&str> {
    text.rsplit_once("://")?.1.split(is_separator).next()
}

/// How many of these lines the file on the first takes. One that was cut ends where the next answer
/// begins.
fn length_of_file(lines: &[&str]) -> usize {
    let before =
        |ends: fn(&str) -> bool| 1 + lines[1..].iter().take_while(|line| !ends(line)).count();
    let whole = |length: usize| is_one_file(&lines.get(..length)?.join("\n")).then_some(length);
    whole(1)
        .or_else(|| whole(before(|line| ["{", "}"].contains(&line.trim_end())) + 1))
        .unwrap_or_else(|| before(|line| line.starts_with('{') || next_link(line).is_some()))
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || ",;\"<>(".contains(character)
}

struct LinkInLine<'a> {
    before: &'a str,
    /// From the version to the end of the payload, as in `1.eJy…`.
    fragment: &'a str,
    after: &'a str,
}

fn is_payload(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '-' | '_')
}

fn next_link(line: &str) -> Option<LinkInLine<'_>> {
    line.match_indices(['#', '%', '/']).find_map(|(place, _)| {
        let from_version = LINK_MARKS.iter().find_map(|mark| line[place..].strip_prefix(mark))?;
        let after_version = from_version.trim_start_matches(|digit: char| digit.is_ascii_digit());
        let payload =
            after_version.strip_prefix('.').filter(|_| after_version.len() < from_version.len())?;
        let after = payload.trim_start_matches(is_payload);
        let fragment = &from_version[..from_version.len() - after.len()];
        Some(LinkInLine { before: &line[..place], fragment, after })
    })
}

/// Mail breaks long lines, so a link that seems cut may go on in the `following` ones.
fn read_link(origin: String, link: &LinkInLine, following: &[&str]) -> Found {
    // One mail filter ends the address with these two.
    let fragment = link.fragment.strip_suffix("__").filter(|_| link.after.starts_with(';'));
    let start = format!("page#v{}", fragment.unwrap_or(link.fragment));
    let draft = Draft::parse(&start);
    if !matches!(draft, Err(ReadError::LinkCut)) {
        return Found::of(origin, draft);
    }
    let joined = start + &broken_off([link.after].iter().chain(following));
    match Draft::parse(&joined) {
        Ok(draft) => Found::of(origin, Ok::<_, String>(draft)),
        Err(_) => Found { student: student_in_cut_link(&joined), ..Found::of(origin, draft) },
    }
}

/// What looks like the rest of a link, at the start of these lines. All its pieces but the last are
/// equally long.
fn broken_off<'a>(lines: impl Iterator<Item = &'a &'a str>) -> String {
    // A reply quotes each line with `>`, and raw mail ends a broken one with `=`.
    let words = lines.flat_map(|line| line.split_whitespace());
    let pieces = words.map(|word| word.trim_matches(['>', '=', '.', ')']));
    let (mut rest, mut full_length) = (String::new(), None);
    for piece in pieces.filter(|piece| !piece.is_empty()) {
        if !piece.chars().all(is_payload) {
            break;
        }
        rest += piece;
        if piece.len() < *full_length.get_or_insert(piece.len()) {
            break;
        }
    }
    rest
}

/// The words that stand before a link's address, such as the name of its sender.
fn label(before: &str) -> Option<String> {
    let before = before.split("://").next().unwrap_or_default();
    let words = before.trim_end_matches(|character| !is_separator(character));
    let words: Vec<&str> = words.split(is_separator).filter(|word| !word.is_empty()).collect();
    let label: String = words.join(" ").chars().take(LONGEST_LABEL).collect();
    let label = label.trim_matches([':', '-', ' ']);
    label.chars().any(char::is_alphanumeric).then(|| label.to_owned())
}
