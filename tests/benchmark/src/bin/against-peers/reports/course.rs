//! Rondo's quality against its time limit.

use std::path::Path;

use anyhow::Result;
use rondo_benchmark::bench::Bench;
use rondo_benchmark::case::Case;
use rondo_benchmark::job_shop::Model;
use rondo_benchmark::run::best;
use rondo_benchmark::statistics::mean;
use rondo_benchmark::suites::{Shops, two_threads};
use rondo_benchmark::table::print_headings;

use super::plot;

const SECONDS: [f64; 4] = [0.1, 0.3, 1.0, 10.0];
const PLOT: &str = "target/quality-against-time.svg";

pub(super) fn report(bench: &Bench, shops: &[Shops]) -> Result<()> {
    print_headings("Model | Seconds | Mean of objective ÷ best known");
    let mut curves = Vec::new();
    for (title, model) in [("no buffers", Model::NoBuffers), ("buffers at 0.05", Model::Buffers)] {
        let cases = bench.cases(shops, model)?;
        let rows = cases.iter().map(|case| ratios(bench, case)).collect::<Result<Vec<_>>>()?;
        let mut points = Vec::new();
        for (column, seconds) in SECONDS.into_iter().enumerate() {
            let ratio = mean(&Vec::from_iter(rows.iter().map(|row| row[column])));
            println!("| {title} | {seconds} | {ratio:.4} |");
            points.push((seconds, ratio));
        }
        curves.push((title, points));
    }
    println!("\nWhere no FOLDER lists a best known value, it is the best of these runs.");
    println!("The plot is {PLOT}.");
    plot::draw(Path::new(PLOT), &curves)
}

/// Objective ÷ best known, at each time limit.
fn ratios(bench: &Bench, case: &Case) -> Result<Vec<f64>> {
    let runs = SECONDS.iter().map(|&seconds| bench.solve(case, two_threads(seconds)));
    let runs = runs.collect::<Result<Vec<_>>>()?;
    case.ensure_claims_hold(&runs)?;
    let known = case.known.best_objective(case.job_shop()?).unwrap_or(best(&runs).found.objective);
    Ok(runs.iter().map(|run| run.found.objective / known).collect())
}
