//! How a command ends: with text to print, or with a failure. Each has an exit status.

use std::io::{self, ErrorKind, Write};
use std::path::Path;

use crate::source::Source;

const INTERNAL_FAULT: u8 = 1;
const BAD_INPUT: u8 = 2;
pub(crate) const NO_SCHEDULE: u8 = 3;

pub(crate) struct Answer {
    pub(crate) text: String,
    pub(crate) status: u8,
}

impl Answer {
    /// A full disk must not cost the result of a long search, so that is printed even if its file
    /// was not `written`.
    pub(crate) fn after(self, written: Result<(), Failure>) -> Result<Answer, Failure> {
        match written {
            Ok(()) => Ok(self),
            Err(failure) => self.print().and(Err(failure)),
        }
    }

    /// Gives the exit status. A reader that stops early, as `head` does, is no fault.
    pub(crate) fn print(self) -> Result<u8, Failure> {
        if self.text.is_empty() {
            return Ok(self.status);
        }
        match writeln!(io::stdout(), "{}", self.text) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Failure::internal(format!("cannot write the result: {error}")))
            }
            _ => Ok(self.status),
        }
    }
}

pub(crate) struct Failure {
    pub(crate) status: u8,
    pub(crate) message: String,
}

impl Failure {
    pub(crate) fn in_file(file: &Path, cause: impl ToString) -> Failure {
        Failure {
            status: BAD_INPUT,
            message: format!("{}: {}", Source::of(file), cause.to_string()),
        }
    }

    pub(crate) fn internal(cause: impl ToString) -> Failure {
        Failure { status: INTERNAL_FAULT, message: cause.to_string() }
    }
}
