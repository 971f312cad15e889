//! Turns counts, times and messages into the words that the page shows.

pub(crate) use rondo_chart::time_in_words;
use rondo_model::{CheckedSchedule, Objective, Shop, Time, say};

pub(crate) fn operations_in_words(count: usize) -> String {
    if count == 1 { say!("1 operation").to_owned() } else { say!("{count} operations", count) }
}

/// Flow time ÷ period, to two places, or to more if it would otherwise read as 0.
pub(crate) fn sets_in_progress(schedule: &CheckedSchedule) -> Option<String> {
    let period = schedule.period()?;
    let sets = Objective::from_fraction(schedule.flow_time().thousandths(), period.thousandths())?;
    Some(if sets.to_f64() < 0.005 { format!("{sets:#.6}") } else { format!("{sets:#.2}") })
}

/// A difference, as in `+5`, `−2.5` or `0`.
pub(crate) fn signed(difference: Time) -> String {
    let sign = if difference > Time::ZERO { "+" } else { "" };
    format!("{sign}{difference:#}").replace('-', "−")
}

/// The same with the shop's unit.
pub(crate) fn signed_time(difference: Time, shop: &Shop) -> String {
    let unit = shop.time_unit.as_deref().unwrap_or_default();
    format!("{} {unit}", signed(difference)).trim_end().to_owned()
}

/// Messages start in lower case, to follow a file's name. On their own they are sentences.
pub(crate) fn sentence(message: &impl ToString) -> String {
    full_stop(capitalised(&message.to_string()))
}

pub(crate) fn capitalised(message: &str) -> String {
    let mut characters = message.chars();
    let first: String = characters.next().into_iter().flat_map(char::to_uppercase).collect();
    first + characters.as_str()
}

/// Ends a message with a full stop, unless it ends with a question.
pub(crate) fn full_stop(message: String) -> String {
    if message.ends_with('?') { message } else { message + "." }
}
