//! The problem file, and the result of `rondo solve --json`.

mod outcome;
mod problem;
mod schedule;
mod value;
mod write;

pub use outcome::outcome_json;
pub(crate) use problem::read_problem;
pub(crate) use write::write_problem;

/// Whether the text is meant as JSON, be it valid or not.
pub(crate) fn looks_like_json(text: &str) -> bool {
    text.trim_start().starts_with(['{', '[']) || text.contains("\"rondo\"")
}
