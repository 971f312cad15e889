//! The `rondo` command.

mod arguments;
mod commands;
mod input;
mod output;
mod text;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};
use commands::{Answer, Failure};

fn main() -> ExitCode {
    let answer = match Arguments::parse().command {
        Command::Solve(arguments) => commands::solve(&arguments),
        Command::Check(arguments) => commands::check(&arguments),
        Command::Convert(arguments) => commands::convert(&arguments),
        Command::Trace(arguments) => commands::trace(&arguments),
        Command::Schema => Ok(commands::schema()),
        Command::Completions { shell } => Ok(commands::completions(shell)),
    };
    ExitCode::from(answer.and_then(print).unwrap_or_else(|Failure { status, message }| {
        // If even standard error is closed, the exit status still tells.
        let _ = writeln!(io::stderr(), "error: {message}");
        status
    }))
}

/// A reader that stops early, as `head` does, is no fault.
fn print(Answer { text, status }: Answer) -> Result<u8, Failure> {
    if text.is_empty() {
        return Ok(status);
    }
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::internal(format!("cannot write the result: {error}")))
        }
        _ => Ok(status),
    }
}
