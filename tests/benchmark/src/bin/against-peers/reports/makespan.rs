//! Rondo's makespan against the best that is published.

use anyhow::{Context, Result};
use rondo_benchmark::bench::Bench;
use rondo_benchmark::case::{Case, Effort};
use rondo_benchmark::statistics::mean;
use rondo_benchmark::table::{percent, print_headings};

const SEEDS: u64 = 3;

pub(super) fn report(bench: &Bench, cases: &[Case], effort: Effort) -> Result<()> {
    print_headings("Instance | Best published | Rondo, by seed | Mean excess");
    let mut excesses = Vec::new();
    for case in cases {
        let name = &case.name;
        let published = case.known.makespan_high.context("no makespan is published")?;
        let runs = bench.solve_with_seeds(case, effort, SEEDS)?;
        case.ensure_claims_hold(&runs)?;
        let makespans = Vec::from_iter(runs.iter().map(|run| run.found.flow_time));
        let listed = Vec::from_iter(makespans.iter().map(f64::to_string)).join(" ");
        let excess = mean(&makespans) / published - 1.0;
        println!("| {name} | {published} | {listed} | {} |", percent(excess));
        excesses.push(excess);
    }
    println!("\nMean excess {}.", percent(mean(&excesses)));
    Ok(())
}
