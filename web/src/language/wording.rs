//! Turns counts, times and messages into the words that the page shows.

pub(crate) use rondo_chart::time_in_words;
use rondo_model::say;

pub(crate) fn operations_in_words(count: usize) -> String {
    if count == 1 { say!("1 operation").to_owned() } else { say!("{count} operations", count) }
}

/// Messages start in lower case, to follow a file's name. On their own they are sentences.
pub(crate) fn sentence(message: &impl ToString) -> String {
    let message = message.to_string();
    let mut characters = message.chars();
    let first: String = characters.next().into_iter().flat_map(char::to_uppercase).collect();
    full_stop(first + characters.as_str())
}

/// Ends a message with a full stop, unless it ends with a question.
pub(crate) fn full_stop(message: String) -> String {
    if message.ends_with('?') { message } else { message + "." }
}
