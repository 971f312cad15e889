//! Finds the answers in what a teacher was sent: files, mail, or the cells of a form's results.

use rondo_formats::{Draft, ReadError, plain_text, student_in_cut_link};
use rondo_model::say;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

/// A link's payload follows the first. A mail filter that wraps links writes the second.
const LINK_MARKS: [&str; 2] = ["#v", "%23v"];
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

/// Gives each to `take` as it is found, and at least one, so that nothing goes unreported.
pub(crate) fn find_answers(Submission { name, content }: &Submission, take: &mut dyn FnMut(Found)) {
    let text = content.as_ref().map_err(String::clone);
    let text = match text.and_then(|bytes| plain_text(bytes).map_err(|error| error.to_string())) {
        Ok(text) => text,
        Err(cause) => return take(Found::unreadable(name.clone(), cause)),
    };
    let mut count = 0;
    let mut counted = |found| {
        count += 1;
        take(found);
    };
    if let Some(file) = only_file(&text) {
        counted(Found::of(name.clone(), Draft::parse(file)));
    } else {
        scan(name, &text, &mut counted);
    }
    if count == 0 {
        take(Found::unreadable(name.clone(), say!("it holds no link and no file of Rondo's")));
    }
}

/// The text, if it is one JSON value.
fn only_file(text: &str) -> Option<&str> {
    let is_whole = || serde_json::from_str::<&RawValue>(text).is_ok();
    let is_file = text.trim_start().starts_with('{') && text.contains("\"rondo\"");
    (is_file && is_whole()).then_some(text)
}

/// Goes through a text line by line. Lines of prose are passed over.
fn scan(name: &str, text: &str, take: &mut dyn FnMut(Found)) {
    let lines: Vec<&str> = text.lines().collect();
    let mut next = 0;
    while let Some(&line) = lines.get(next) {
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
            take(Found::of(origin(""), Draft::parse(&lines[next..next + length].join("\n"))));
            next += length;
            continue;
        }
        next += 1;
        let mut rest = line;
        while let Some(LinkInLine { before, fragment, after }) = next_link(rest) {
            let ends_line = after.trim().is_empty();
            let following = if ends_line { &lines[next..] } else { &[] };
            let (found, lines_taken) = read_link(origin(before), fragment, following);
            take(found);
            next += lines_taken;
            rest = after;
        }
        if rest.len() == line.len() && line.contains("://") {
            let cause = say!("this address holds no answer; it may be cut short");
            take(Found::unreadable(origin(line), cause));
        }
    }
}

/// How many of these lines the file on the first takes. One that was cut ends where the next answer
/// begins.
fn length_of_file(lines: &[&str]) -> usize {
    let begins_answer = |line: &&str| line.trim_end() == "{" || next_link(line).is_some();
    let whole = |length: usize| only_file(&lines[..length].join("\n")).map(|_| length);
    let to_brace = lines.iter().position(|line| line.trim_end() == "}").map(|last| last + 1);
    let to_next = || 1 + lines[1..].iter().take_while(|line| !begins_answer(line)).count();
    whole(1).or_else(|| whole(to_brace?)).unwrap_or_else(to_next)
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
    line.match_indices(['#', '%']).find_map(|(place, _)| {
        let from_version = LINK_MARKS.iter().find_map(|mark| line[place..].strip_prefix(mark))?;
        let after_version = from_version.trim_start_matches(|digit: char| digit.is_ascii_digit());
        let payload =
            after_version.strip_prefix('.').filter(|_| after_version.len() < from_version.len())?;
        let after = payload.trim_start_matches(is_payload);
        let fragment = &from_version[..from_version.len() - after.len()];
        Some(LinkInLine { before: &line[..place], fragment, after })
    })
}

/// Also gives how many of the `following` lines were the rest of it: mail breaks long lines.
fn read_link(origin: String, fragment: &str, following: &[&str]) -> (Found, usize) {
    let link = format!("page#v{fragment}");
    let draft = Draft::parse(&link);
    if !matches!(draft, Err(ReadError::LinkCut)) {
        return (Found::of(origin, draft), 0);
    }
    let pieces = broken_off(following);
    let joined = format!("{link}{}", pieces.concat());
    match Draft::parse(&joined) {
        Ok(draft) => (Found::of(origin, Ok::<_, String>(draft)), pieces.len()),
        Err(_) => (Found { student: student_in_cut_link(&joined), ..Found::of(origin, draft) }, 0),
    }
}

/// The lines that look like the rest of a link. All but the last of those are equally long.
fn broken_off<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    let mut pieces: Vec<&str> = Vec::new();
    for line in lines {
        let piece = line.trim_start_matches(['>', ' ']).trim_end_matches(['.', '>', ')', ' ']);
        if piece.is_empty() || !piece.chars().all(is_payload) {
            break;
        }
        pieces.push(piece);
        if piece.len() < pieces[0].len() {
            break;
        }
    }
    pieces
}

/// The words that stand before a link's address, such as the name of its sender.
fn label(before: &str) -> Option<String> {
    let is_separator = |character: char| character.is_whitespace() || ",;\"<>(".contains(character);
    let before = before.split("://").next().unwrap_or_default();
    let words = before.trim_end_matches(|character| !is_separator(character));
    let words: Vec<&str> = words.split(is_separator).filter(|word| !word.is_empty()).collect();
    let label: String = words.join(" ").chars().take(LONGEST_LABEL).collect();
    let label = label.trim_matches([':', '-', ' ']);
    label.chars().any(char::is_alphanumeric).then(|| label.to_owned())
}
