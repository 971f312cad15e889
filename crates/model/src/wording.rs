//! Pieces of messages, shared by Rondo's crates.

use std::fmt;

use crate::say;

const LONGEST_QUOTE: usize = 80;
const LONGEST_LIST: usize = 12;

/// A user's text in quotation marks: shortened if huge, and unable to drive a terminal.
pub struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for (position, character) in self.0.chars().enumerate() {
            if position == LONGEST_QUOTE {
                text.push('…');
                break;
            } else if character.is_control() {
                text.extend(character.escape_default());
            } else {
                text.push(character);
            }
        }
        formatter.write_str(&say!("\"{text}\"", text))
    }
}

/// Displays as `; did you mean "x"?`, or as nothing when no known name is near.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestion(pub Option<String>);

impl Suggestion {
    /// The known name that `written` is most likely a slip for.
    pub fn nearest<'a>(written: &str, known: impl IntoIterator<Item = &'a str>) -> Suggestion {
        // Edit distance is quadratic, and nobody mistypes a name of this length.
        if written.len() > LONGEST_QUOTE {
            return Suggestion(None);
        }
        let written = written.trim().to_lowercase();
        let tolerance = written.chars().count().div_ceil(3);
        let nearest = known
            .into_iter()
            .filter(|name| name.len() <= LONGEST_QUOTE)
            .map(|name| (strsim::osa_distance(&written, &name.to_lowercase()), name))
            .min_by_key(|&(distance, _)| distance)
            .filter(|&(distance, _)| distance <= tolerance);
        Suggestion(nearest.map(|(_, name)| name.to_owned()))
    }
}

impl fmt::Display for Suggestion {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(name) => formatter.write_str(&say!("; did you mean {name}?", name = Quoted(name))),
            None => Ok(()),
        }
    }
}

/// `"a" → "b" → "c"`.
pub(crate) fn chain(ids: &[String]) -> String {
    let quoted: Vec<String> = ids.iter().map(|id| Quoted(id).to_string()).collect();
    quoted.join(" → ")
}

/// `"a", "b", "c"`, and of a long list only the first few.
pub(crate) fn list(ids: &[String]) -> String {
    first_few(ids, ", ")
}

/// Like [`chain`], and of a long one only the first few.
pub(crate) fn short_chain(ids: &[String]) -> String {
    first_few(ids, " → ")
}

fn first_few(ids: &[String], separator: &str) -> String {
    let quoted: Vec<String> =
        ids.iter().take(LONGEST_LIST).map(|id| Quoted(id).to_string()).collect();
    match ids.len() - quoted.len() {
        0 => quoted.join(separator),
        count => say!("{first} and {count} more", first = quoted.join(separator), count),
    }
}
