//! The subcommands. Each gives the text to print and the exit status, or a failure.

mod check;
mod convert;
mod describe;
mod improve;
mod link;
mod mark;
mod run;
mod search;
mod solve;
mod table;
mod timetable;
mod trace;

pub(crate) use check::check;
pub(crate) use convert::convert;
pub(crate) use describe::{completions, schema};
pub(crate) use improve::improve;
pub(crate) use mark::mark;
pub(crate) use solve::solve;
pub(crate) use timetable::timetable;
pub(crate) use trace::trace;
