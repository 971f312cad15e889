//! The problem file, and the result of `rondo solve --json`.

mod outcome;
mod problem;
mod value;

pub use outcome::outcome_json;
pub(crate) use problem::read_problem;

/// Whether the text is meant as JSON, be it valid or not. A leading comment is a common slip.
pub(crate) fn looks_like_json(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with(['{', '[']) || (text.starts_with('/') && text.contains("\"rondo\""))
}
