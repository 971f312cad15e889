//! Turns the numbers and times that a workbook stores into the text that a person would type.

use rondo_model::unit::Unit;

/// A workbook's number, without the last digits that a formula's arithmetic leaves. It keeps a unit
/// that ends what is `shown`: the cell's text, or its format.
pub(super) fn number_text(number: f64, shown: &str) -> String {
    let number = format!("{number:.13e}").parse().unwrap_or(number);
    let suffix = shown
        .rsplit(|letter: char| letter.is_ascii_digit() || letter == '#')
        .next()
        .unwrap_or_default();
    let unit = Unit::known(&suffix.replace("General", "").replace(['"', '\\'], ""));
    unit.map_or(number.to_string(), |unit| format!("{number} {}", unit.name))
}

/// A workbook's time, as it shows there.
pub(super) fn clock_text(seconds: f64) -> String {
    let sign = if seconds < 0.0 { "-" } else { "" };
    let thousandths = (seconds.abs() * 1000.0).round() as u64;
    let (minutes, rest) = (thousandths / 60_000, thousandths % 60_000);
    let text =
        format!("{sign}{}:{:02}:{:02}.{:03}", minutes / 60, minutes % 60, rest / 1000, rest % 1000);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// `0:12:30` for `PT00H12M30S`.
pub(super) fn duration_text(duration: &str) -> Option<String> {
    let seconds = |part: &str| {
        let (count, unit) = part.split_at_checked(part.len() - 1)?;
        Some(count.parse::<f64>().ok()? * 60_f64.powi("SMH".find(unit)? as i32))
    };
    duration
        .strip_prefix("PT")?
        .split_inclusive(['H', 'M', 'S'])
        .map(seconds)
        .sum::<Option<f64>>()
        .map(clock_text)
}
