//! Exercises: the rules that a student's schedule is held to, and the marks of a whole class.
//!
//! A *submission* is a file or some pasted text, and holds any number of *answers*. Each answer
//! gets a [`Mark`], even one that cannot be read. This crate is internal to Rondo.

mod alteration;
mod finding;
mod json;
mod marking;
mod rules;
mod table;

pub use finding::Submission;
pub use json::marks_json;
pub use marking::{Answer, Mark, Marks, Score, mark};
pub use rules::{Best, as_exercise, from_zero, judge, meets};
pub use table::{Cell, CellKind, MarksTable, Row};
