//! The problem file, and what the commands print as JSON.

mod cell;
mod exact;
mod exercise;
mod improvements;
pub(crate) mod job_shop_lib;
mod outcome;
mod problem;
mod review;
mod schedule;
#[cfg(feature = "schema")]
mod schema;
mod timetable;
mod trace;
mod value;
mod write;

pub(crate) use exercise::student_in;
pub use improvements::improvements_json;
pub use outcome::{outcome_json, search_json};
pub(crate) use problem::{read_problem, read_settings};
pub use review::{check_json, review_json};
pub(crate) use schedule::read_starts;
#[cfg(feature = "schema")]
pub use schema::problem_schema;
pub use timetable::timetable_json;
pub use trace::trace_json;
pub(crate) use write::{quoted, write_problem, write_settings};

/// Whether the text is meant as JSON, be it valid or not.
pub(crate) fn looks_like_json(text: &str) -> bool {
    text.trim_start().starts_with(['{', '[']) || text.contains("\"rondo\"")
}
