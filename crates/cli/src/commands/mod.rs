//! The subcommands. Each gives the text to print and the exit status, or a failure.

mod check;
mod convert;
mod describe;
mod link;
mod run;
mod solve;
mod table;
mod trace;

use std::path::Path;

pub(crate) use check::check;
pub(crate) use convert::convert;
pub(crate) use describe::{completions, schema};
pub(crate) use solve::solve;
pub(crate) use trace::trace;

use crate::input;

pub(crate) const INTERNAL_FAULT: u8 = 1;
const BAD_INPUT: u8 = 2;
const NO_SCHEDULE: u8 = 3;

pub(crate) struct Answer {
    pub(crate) text: String,
    pub(crate) status: u8,
}

pub(crate) struct Failure {
    pub(crate) status: u8,
    pub(crate) message: String,
}

impl Failure {
    pub(crate) fn in_file(file: &Path, cause: impl ToString) -> Failure {
        Failure {
            status: BAD_INPUT,
            message: format!("{}: {}", input::name(file), cause.to_string()),
        }
    }

    pub(crate) fn internal(cause: impl ToString) -> Failure {
        Failure { status: INTERNAL_FAULT, message: cause.to_string() }
    }
}
