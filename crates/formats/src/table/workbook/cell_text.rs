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
        Some(unit) => format!("{digits} {}", unit.name),
        None if is_name(&shown, &digits) => shown.into_owned(),
        None => digits,
    }
}

/// The unit after the digits, or before them and apart from them: `M1` is a machine.
fn unit_in(shown: &str) -> Option<Unit> {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let (before, _) = shown.split_once(is_digit)?;
    let (_, after) = shown.rsplit_once(is_digit)?;
    let first_word = |text: &str| {
        Unit::known(
            text.split(|letter: char| !letter.is_alphabetic()).find(|word| !word.is_empty())?,
        )
    };
    first_word(after).or_else(|| {
        first_word(before)
            .filter(|_| before.ends_with(' ') && !before.starts_with(char::is_uppercase))
    })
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
