//! Runs a program that answers in JSON.

use std::io::{Write, read_to_string};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result};
use serde_json::Value;
use wait4::Wait4;

/// What a program took from its start to its end, so with reading, checking and printing.
pub struct Usage {
    pub seconds: f64,
    pub peak_bytes: u64,
}

/// The JSON that a command prints when it is given `input`.
pub fn answer(command: &mut Command, input: &str) -> Result<(Value, Usage)> {
    let began = Instant::now();
    let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child = child.with_context(|| format!("cannot start {command:?}"))?;
    child.stdin.take().context("no input")?.write_all(input.as_bytes())?;
    let printed = read_to_string(child.stdout.take().context("no output")?)?;
    let peak_bytes = child.wait4()?.rusage.maxrss;
    let usage = Usage { seconds: began.elapsed().as_secs_f64(), peak_bytes };
    let answer = serde_json::from_str(&printed);
    Ok((answer.with_context(|| format!("{command:?} gave no result"))?, usage))
}
