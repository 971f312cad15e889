//! How far Rondo's objective is above its own bound.

use anyhow::Result;
use rondo_benchmark::bench::Bench;
use rondo_benchmark::case::{Case, Effort};
use rondo_benchmark::statistics::{greatest, mean};
use rondo_benchmark::table::{objective, percent, period, print_headings};

/// The family of which there are enough for a summary.
const SUMMED_UP: &str = "assembly-300-";

pub(super) fn report(bench: &Bench, cases: &[Case], effort: Effort) -> Result<()> {
    print_headings("Instance | Period | Objective | Bound | Gap | Seconds");
    let mut gaps = Vec::new();
    for case in cases {
        let run = bench.solve(case, effort)?;
        println!(
            "| {} | {} | {} | {:.3} | {} | {:.3} |",
            case.name,
            period(&run),
            objective(&run),
            run.bound,
            percent(run.gap()),
            run.seconds
        );
        gaps.extend(case.name.starts_with(SUMMED_UP).then(|| run.gap()));
    }
    if !gaps.is_empty() {
        let (mean, worst) = (percent(mean(&gaps)), percent(greatest(&gaps)));
        println!("\nFresh shops of 300 operations: mean gap {mean}, worst {worst}.");
    }
    Ok(())
}
