//! Numbers as people type them.

use std::fmt::Display;
use std::str::FromStr;

use rondo_model::language::with_decimal_mark;
use rondo_model::{Goal, say};

/// Whether the page itself writes numbers with a comma.
pub(super) fn comma_is_decimal() -> bool {
    with_decimal_mark(".".to_owned()) == ","
}

/// A comma is taken for a decimal point, since many phones offer no other. In English `1,250` is
/// refused, because there the comma could also mean thousands.
pub(crate) fn number<T: FromStr<Err: Display>>(text: &str) -> Result<T, String> {
    let text = text.trim();
    match text.split_once(',') {
        _ if text.is_empty() => Err(say!("a number is needed").to_owned()),
        Some((whole, rest))
            if rest.len() == 3 && !matches!(whole, "" | "0") && !comma_is_decimal() =>
        {
            Err(say!(
                "{text} could be {whole}{rest} or {whole}.{rest}; type one of those",
                text,
                whole,
                rest
            ))
        }
        _ => text.replacen(',', ".", 1).parse().map_err(|error: T::Err| error.to_string()),
    }
}

pub(crate) fn optional_number<T: FromStr<Err: Display>>(text: &str) -> Result<Option<T>, String> {
    if text.trim().is_empty() { Ok(None) } else { number(text).map(Some) }
}

/// The sets that are wanted in a shift. No text means no demand.
pub(crate) fn demand(text: &str) -> Result<Option<u32>, String> {
    let demand = optional_number(text).map_err(|_| say!("a demand is a whole number"))?;
    demand.map(Goal::valid_demand).transpose()
}

/// A machine's number of copies. No text means one.
pub(super) fn copies(text: &str) -> Result<u32, String> {
    let limit = rondo_model::limits::COPIES;
    match optional_number(text) {
        Ok(None) => Ok(1),
        Ok(Some(copies)) if (1..=limit).contains(&copies) => Ok(copies),
        _ => Err(say!("copies are a whole number from 1 to {limit}", limit)),
    }
}
