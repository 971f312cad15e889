//! The `rondo` command.

mod answer;
mod arguments;
mod commands;
mod input;
mod output;
mod source;
mod text;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use answer::{Answer, Failure};
use arguments::{Arguments, Command};

fn main() -> ExitCode {
    let answer = match Arguments::parse().command {
        Command::Solve(arguments) => commands::solve(&arguments),
        Command::Timetable(arguments) => commands::timetable(&arguments),
        Command::Check(arguments) => commands::check(&arguments),
        Command::Improve(arguments) => commands::improve(&arguments),
        Command::Mark(arguments) => commands::mark(&arguments),
        Command::Convert(arguments) => commands::convert(&arguments),
        Command::Trace(arguments) => commands::trace(&arguments),
        Command::Schema => Ok(commands::schema()),
        Command::Completions { shell } => Ok(commands::completions(shell)),
    };
    ExitCode::from(answer.and_then(Answer::print).unwrap_or_else(|Failure { status, message }| {
        // If even standard error is closed, the exit status still tells.
        let _ = writeln!(io::stderr(), "error: {message}");
        status
    }))
}
