//! Counts the shops that one build proves, with a single run of each.

use std::path::Path;

use anyhow::Result;

use crate::SEED;
use crate::case::{Case, Effort};
use crate::run::Run;
use crate::table::{percent, print_headings, tick};

pub fn report(rondo: &Path, cases: &[Case], effort: Effort) -> Result<Vec<Run>> {
    print_headings("Instance | Flow time | Bound | Gap | Seconds");
    let (mut runs, mut open) = (Vec::new(), Vec::new());
    for case in cases {
        let run = case.rondo(rondo, effort, SEED)?;
        let (name, gap) = (&case.name, percent(run.gap()));
        println!(
            "| {name} | {}{} | {} | {gap} | {:.3} |",
            run.found.flow_time,
            tick(run.is_proved),
            run.flow_time_bound(),
            run.seconds
        );
        if !run.is_proved {
            open.push(format!("{name} ({gap})"));
        }
        runs.push(run);
    }
    println!("\nProved {} of {}.", cases.len() - open.len(), cases.len());
    if !open.is_empty() {
        println!("{} open: {}.", open.len(), open.join(", "));
    }
    Ok(runs)
}
