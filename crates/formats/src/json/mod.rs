//! The problem file, and what the commands print as JSON.

mod exact;
mod outcome;
mod problem;
mod review;
mod schedule;
mod trace;
mod value;
mod write;

pub use outcome::outcome_json;
pub(crate) use problem::read_problem;
pub use review::review_json;
pub(crate) use schedule::read_starts;
pub use trace::trace_json;
pub(crate) use write::write_problem;

/// Whether the text is meant as JSON, be it valid or not.
pub(crate) fn looks_like_json(text: &str) -> bool {
    text.trim_start().starts_with(['{', '[']) || text.contains("\"rondo\"")
}
