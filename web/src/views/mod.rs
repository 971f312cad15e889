//! The parts of the page around the charts.

mod dialog;
mod fields;
mod header;
mod model_panel;
mod notice_bar;
mod result_bar;
mod share;
mod shops;

pub(crate) use dialog::Dialog;
pub(crate) use fields::{Field, select, tabs};
pub(crate) use header::{storage_warning, use_header};
pub(crate) use model_panel::ModelPanel;
pub(crate) use notice_bar::NoticeBar;
pub(crate) use result_bar::result_bar;

/// `1 buffer`, `2 buffers`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Messages start in lower case, to follow a file's name. On their own they are sentences.
pub(crate) fn sentence(message: &impl ToString) -> String {
    let message = message.to_string();
    let mut characters = message.chars();
    let first: String = characters.next().into_iter().flat_map(char::to_uppercase).collect();
    full_stop(first + characters.as_str())
}

/// A message may end with a question.
pub(crate) fn full_stop(message: String) -> String {
    if message.ends_with('?') { message } else { message + "." }
}
