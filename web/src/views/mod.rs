//! The parts of the page around the charts.

mod fields;
mod header;
mod model_panel;
mod notice_bar;
mod result_bar;

pub(crate) use fields::select;
pub(crate) use header::Header;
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
    format!("{first}{}.", characters.as_str())
}
