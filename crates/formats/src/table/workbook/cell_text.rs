//! Turns a number that a workbook stores into the text that a person would type.

use rondo_model::unit::Unit;

use crate::table::names::narrow;

/// The number, with what its format adds to its meaning: a unit of time, or the zeros and letters
/// that make it a name. `shown` is the text that the spreadsheet shows for it.
pub(super) fn number_text(number: f64, shown: &str) -> String {
    // A whole number may be an order's, and keeps every digit. Any other loses the last, which a
    // formula's arithmetic leaves.
    let rounded = format!("{number:.13e}").parse().unwrap_or(number);
    let digits = if number.fract() == 0.0 { number } else { rounded }.to_string();
    let shown = narrow(shown.trim());
    match unit_in(&shown) {
        Some(unit) => format!("{digits} {unit}"),
        None if is_name(&shown, &digits) => shown.into_owned(),
        None => digits,
    }
}

/// The unit after the digits, whole if it is `min/100` or `pcs/h`. One before them must stand apart
/// and in small letters: `M1` and `M 1` are machines.
fn unit_in(shown: &str) -> Option<String> {
    let (before, number) = shown.split_at(shown.find(|letter: char| letter.is_ascii_digit())?);
    let after = number
        .trim_start_matches(|letter: char| !letter.is_alphabetic())
        .trim_end_matches([')', ']', ' ']);
    let units = |text: &str| -> Vec<Option<Unit>> {
        text.split(|letter: char| !letter.is_alphabetic())
            .filter(|word| !word.is_empty())
            .map(Unit::known)
            .collect()
    };
    if after.contains('/') && units(after).iter().any(Option::is_some) {
        return Some(after.to_owned());
    }
    let is_apart = before.ends_with(' ') && before.starts_with(char::is_lowercase);
    let words = units(if after.is_empty() && is_apart { before } else { after });
    Some(words.into_iter().next()??.name)
}

/// Whether a whole number is shown as `0010`, `OP10` or `WO-0010`.
fn is_name(shown: &str, digits: &str) -> bool {
    shown.strip_suffix(digits).is_some_and(|prefix| {
        let letters = prefix.trim_end_matches('0');
        letters.is_empty()
            || (letters.starts_with(char::is_alphabetic)
                && letters.chars().all(|letter| letter.is_alphabetic() || "-_".contains(letter)))
    })
}
