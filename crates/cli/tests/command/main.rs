//! The `rondo` command, run as a user runs it.

mod cells;
mod check;
mod files;
mod improve;
mod manual;
mod mark;
mod other_solvers;
mod reference;
mod solve;
mod timetable;

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

struct Finished {
    status: i32,
    output: String,
    errors: String,
}

impl Finished {
    fn json(&self) -> Value {
        serde_json::from_str(&self.output).unwrap_or_else(|_| panic!("no JSON: {}", self.errors))
    }
}

fn start(command: &mut Command, input: &str) -> Child {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    // A command that refuses its flags exits without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

fn finish(child: Child) -> Finished {
    let finished = child.wait_with_output().unwrap();
    let [output, errors] =
        [finished.stdout, finished.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Finished { status: finished.status.code().expect("not killed by a signal"), output, errors }
}

/// Presses Ctrl-C as soon as the command can catch it.
#[cfg(target_os = "linux")]
fn interrupt(child: Child) -> Finished {
    // The handler's thread appears once the signal is caught rather than fatal.
    let threads = || std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count();
    assert!((0..10_000_000).any(|_| threads() > 1));
    let interrupt = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &interrupt]).status().unwrap().success());
    finish(child)
}

/// Runs the command in `folder`.
fn rondo_in(folder: &tempfile::TempDir, arguments: &str, input: &str) -> Finished {
    finish(start(
        Command::new(env!("CARGO_BIN_EXE_rondo"))
            .args(arguments.split_whitespace())
            .current_dir(folder),
        input,
    ))
}

fn rondo_solve(file: &str, flags: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rondo"));
    command.args(["solve", file]).args(flags.split_whitespace());
    command
}
