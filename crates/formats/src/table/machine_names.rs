//! The ways in which the name of a machine could be a list of several.

use super::names::is_blank;

/// A cell with more is prose.
const MOST_PARTS: usize = 200;
const PLAIN: [&str; 8] = [",", ";", "|", "\n", "、", "，", " or ", " ou "];
const TOGETHER: [&str; 4] = ["+", "&", " and ", " et "];

/// How the machines of a list go together.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Joint {
    OneOf,
    AllOf,
}

pub(crate) struct Split<'a> {
    pub(crate) parts: Vec<&'a str>,
    pub(crate) joint: Joint,
    /// Whether its separators are seldom part of a name.
    pub(crate) is_plain: bool,
}

/// The entries of a list as Python writes it: `['M1', 'M2']` or `[1, 2]`.
pub(crate) fn bracketed(text: &str) -> Option<Vec<&str>> {
    let inner =
        text.strip_prefix('[')?.strip_suffix(']').filter(|inner| !inner.contains(['[', ']']))?;
    let entries = inner
        .split(',')
        .map(|entry| entry.trim_matches([' ', '\'', '"']))
        .filter(|entry| !entry.is_empty());
    Some(entries.take(MOST_PARTS + 1).collect())
        .filter(|entries: &Vec<&str>| entries.len() <= MOST_PARTS)
}

/// Each way to part the text, the likeliest first.
pub(crate) fn splits(text: &str) -> impl Iterator<Item = Split<'_>> {
    let ways: [(&[&str], &[&str], Joint); 3] = [
        (&PLAIN, &[], Joint::OneOf),
        (&["/"], &PLAIN, Joint::OneOf),
        (&TOGETHER, &[], Joint::AllOf),
    ];
    ways.into_iter().filter_map(move |(separators, others, joint)| {
        separators.iter().find(|separator| text.contains(*separator))?;
        let mut parts = vec![text];
        for separator in separators.iter().chain(others) {
            parts = parts
                .into_iter()
                .flat_map(|part| part.split(separator))
                .take(MOST_PARTS + 1)
                .collect();
        }
        let parts: Vec<&str> = parts
            .into_iter()
            .map(str::trim)
            .filter(|part| !part.is_empty() && !is_blank(part))
            .collect();
        let is_plain = separators == PLAIN;
        (2..=MOST_PARTS).contains(&parts.len()).then_some(Split { parts, joint, is_plain })
    })
}
