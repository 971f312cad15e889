//! Times as ISO 8601 has them, turned into the text that a person would type.

/// The days on which spreadsheets put a time that has no date.
const DAYS_ZERO: [&str; 4] = ["1899-12-30T", "1899-12-31T", "1904-01-01T", "T"];
const LENGTHS: [(char, f64); 3] = [('H', 3600.0), ('M', 60.0), ('S', 1.0)];

/// `1:30:00` for so many seconds.
pub(super) fn clock_text(seconds: f64) -> String {
    let sign = if seconds < 0.0 { "-" } else { "" };
    let thousandths = (seconds.abs() * 1000.0).round() as u64;
    let (minutes, rest) = (thousandths / 60_000, thousandths % 60_000);
    let text =
        format!("{sign}{}:{:02}:{:02}.{:03}", minutes / 60, minutes % 60, rest / 1000, rest % 1000);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// `0:12:30` for `PT12M30S`, and `2 d` for `P2D`. Days beside hours are of 24 hours.
pub(super) fn duration_text(duration: &str) -> Option<String> {
    let duration = duration.strip_prefix('P')?;
    let count = |part: &str, letter: char| part.strip_suffix(letter)?.parse::<f64>().ok();
    let Some((days, time)) = duration.split_once('T') else {
        let in_unit = |letter| Some(format!("{} {letter}", count(duration, letter)?));
        return in_unit('D').or_else(|| in_unit('W'));
    };
    let days = if days.is_empty() { 0.0 } else { count(days, 'D')? };
    let seconds = |part: &str| {
        LENGTHS.iter().find_map(|&(letter, length)| Some(count(part, letter)? * length))
    };
    let seconds: Option<f64> = time.split_inclusive(['H', 'M', 'S']).map(seconds).sum();
    Some(clock_text(days * 86_400.0 + seconds.filter(|_| !time.is_empty())?))
}

/// `1:30:00` for the time of day `01:30:00`, unless it has a real date.
pub(super) fn time_text(time: &str) -> Option<String> {
    let time = DAYS_ZERO.iter().find_map(|day| time.strip_prefix(day)).unwrap_or(time);
    let parts = time.trim_end_matches('Z').split(':').zip(LENGTHS);
    let seconds = parts.map(|(part, (_, length))| Some(part.parse::<f64>().ok()? * length));
    seconds.sum::<Option<f64>>().filter(|_| time.contains(':')).map(clock_text)
}
