//! The time and the memory that a large cell takes.

use std::process::Command;

use anyhow::Result;
use rondo_benchmark::SEED;
use rondo_benchmark::bench::Bench;
use rondo_benchmark::case::Case;
use rondo_benchmark::suites::two_threads;
use rondo_benchmark::table::{objective, period, print_headings};

const SECONDS: [f64; 7] = [0.05, 0.1, 0.2, 0.5, 1.0, 3.0, 10.0];

/// A result does not say when its first schedule came, so the time limit rises until there is one.
pub(super) fn report(bench: &Bench, case: &Case) -> Result<()> {
    print_headings("Time limit | Seconds in all | Period | Objective | Peak memory (MB)");
    let (mut runs, mut first, mut peak) = (Vec::new(), None, 0);
    for seconds in SECONDS {
        let effort = bench.scaled(two_threads(seconds));
        let (run, usage) = case.solve(Command::new(&bench.rondo).arg("solve"), effort, SEED)?;
        let megabytes = usage.peak_bytes.div_ceil(1_000_000);
        let (period, objective) = (period(&run), objective(&run));
        println!("| {seconds} | {:.3} | {period} | {objective} | {megabytes} |", usage.seconds);
        first = first.or(run.has_schedule().then_some(usage.seconds));
        peak = megabytes.max(peak);
        runs.push(run);
    }
    match first {
        Some(seconds) => println!(
            "\nA first schedule within {seconds:.3} s, reading and printing included. At most {peak} MB."
        ),
        None => println!("\nNo schedule. At most {peak} MB."),
    }
    case.ensure_claims_hold(&runs)
}
