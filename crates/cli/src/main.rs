//! The `rondo` command.

mod arguments;
mod input;
mod link;
mod run;
mod table;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;
use std::time::Instant;

use clap::Parser;
use rondo_solver::Solver;

use arguments::{Arguments, Command, Solve};

const INTERNAL_FAULT: u8 = 1;
const BAD_INPUT: u8 = 2;
const NO_SCHEDULE: u8 = 3;

struct Failure {
    status: u8,
    message: String,
}

fn main() -> ExitCode {
    let Command::Solve(arguments) = Arguments::parse().command;
    solve(&arguments).unwrap_or_else(|Failure { status, message }| {
        // If even standard error is closed, the exit status still tells.
        let _ = writeln!(io::stderr(), "error: {message}");
        ExitCode::from(status)
    })
}

fn solve(arguments: &Solve) -> Result<ExitCode, Failure> {
    let bad_input = |cause: String| Failure {
        status: BAD_INPUT,
        message: format!("{}: {cause}", input::name(&arguments.file)),
    };
    let mut document =
        input::read(&arguments.file, arguments.instance.as_deref()).map_err(bad_input)?;
    let settings = arguments.model.applied_to(document.settings.clone());

    let began = Instant::now();
    let mut solver = Solver::new(document.problem.clone(), settings.clone(), arguments.limits.seed)
        .map_err(|error| bad_input(error.to_string()))?;
    run::start_from_saved(&mut solver, &mut document);
    run::within_limits(&mut solver, &arguments.limits, began);
    let outcome = solver
        .outcome()
        .map_err(|error| Failure { status: INTERNAL_FAULT, message: error.to_string() })?;

    print(&match &arguments.link {
        Some(base) => link::render(base, document, settings, &outcome).map_err(bad_input)?,
        None if arguments.json => rondo_formats::outcome_json(&document, &outcome, began.elapsed()),
        None => table::render(&document, &outcome, began.elapsed()),
    })?;
    Ok(if outcome.schedule().is_some() { ExitCode::SUCCESS } else { ExitCode::from(NO_SCHEDULE) })
}

/// A reader that stops early, as `head` does, is no fault.
fn print(text: &str) -> Result<(), Failure> {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            let message = format!("cannot write the result: {error}");
            Err(Failure { status: INTERNAL_FAULT, message })
        }
        _ => Ok(()),
    }
}
