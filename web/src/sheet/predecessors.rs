//! An operation's predecessors in one line: `weld+2, paint`. A name that could be misread is quoted.

use std::collections::HashSet;

use rondo_model::{Precedence, Quoted, Shop, Suggestion, Time};

use super::number;

pub(super) fn write(shop: &Shop, operation: &str) -> String {
    let entry = |Precedence { from, lag, .. }: &Precedence| {
        let is_plain = from.trim() == from && !from.contains([',', ';', '+', '"']);
        let name =
            if is_plain { from.clone() } else { format!("\"{}\"", from.replace('"', "\"\"")) };
        if *lag == Time::ZERO { name } else { format!("{name}+{lag}") }
    };
    let inputs = shop.precedences.iter().filter(|precedence| precedence.to == operation);
    inputs.map(entry).collect::<Vec<_>>().join(", ")
}

/// `known` has the id of every operation.
pub(super) fn read(text: &str, to: &str, known: &HashSet<&str>) -> Result<Vec<Precedence>, String> {
    if known.contains(text.trim()) {
        return Ok(vec![Precedence::new(text.trim(), to)]);
    }
    // With semicolons between the names, a comma is free to be a decimal point.
    let separator = if split_outside_quotes(text, ';').len() > 1 { ';' } else { ',' };
    let entries = split_outside_quotes(text, separator).into_iter().map(str::trim);
    let read_entry = |entry: &str| {
        let (name, lag) = match split_outside_quotes(entry, '+')[..] {
            [.., _, lag] if !known.contains(entry) => {
                (&entry[..entry.len() - lag.len() - 1], number(lag)?)
            }
            _ => (entry, Time::ZERO),
        };
        let name = name.trim();
        let quoted = name.strip_prefix('"').and_then(|name| name.strip_suffix('"'));
        let name = quoted.map_or(name.to_owned(), |name| name.replace("\"\"", "\""));
        if !known.contains(name.as_str()) {
            let suggestion = Suggestion::nearest(&name, known.iter().copied());
            return Err(format!("there is no operation {}{suggestion}", Quoted(&name)));
        }
        let mut precedence = Precedence::new(name, to);
        precedence.lag = lag;
        Ok(precedence)
    };
    entries.filter(|entry| !entry.is_empty()).map(read_entry).collect()
}

fn split_outside_quotes(text: &str, separator: char) -> Vec<&str> {
    let mut is_quoted = false;
    let splits = |character: char| {
        is_quoted ^= character == '"';
        character == separator && !is_quoted
    };
    text.split(splits).collect()
}
