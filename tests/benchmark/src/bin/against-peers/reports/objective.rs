//! Rondo's objective on job shops against CP-SAT's.

use anyhow::Result;
use rondo_benchmark::bench::Bench;
use rondo_benchmark::case::{Case, Effort};
use rondo_benchmark::run::best;
use rondo_benchmark::statistics::{geometric_mean, greatest, least};
use rondo_benchmark::table::{objective, print_headings};

use crate::peers::{self, Aim, CpSat};

pub(super) fn report(bench: &Bench, cp_sat: &CpSat, cases: &[Case], effort: Effort) -> Result<()> {
    print_headings("Instance | Rondo | bound | CP-SAT | bound | CP-SAT ÷ Rondo");
    let mut ratios = Vec::new();
    for case in cases {
        let own = bench.solve(case, effort)?;
        let peers = cp_sat.runs(case, Aim::Result, bench.limit(peers::SECONDS))?;
        case.ensure_claims_hold(&[&peers[..], &[own]].concat())?;
        let ratio = best(&peers).found.objective / own.found.objective;
        println!(
            "| {} | {} | {:.3} | {} | {:.3} | {ratio:.3} |",
            case.name,
            objective(&own),
            own.bound,
            objective(&best(&peers)),
            greatest(&Vec::from_iter(peers.iter().map(|run| run.bound)))
        );
        ratios.push(ratio);
    }
    println!("\n{}", summary(&ratios));
    Ok(())
}

/// A ratio is not finite if no peer has a schedule.
pub(super) fn summary(ratios: &[f64]) -> String {
    let finite = Vec::from_iter(ratios.iter().copied().filter(|ratio| ratio.is_finite()));
    if finite.is_empty() {
        return "No peer has a schedule.".to_owned();
    }
    format!(
        "Best peer ÷ Rondo: geometric mean {:.3}, worst {:.3}, without the {} that no peer schedules.",
        geometric_mean(&finite),
        least(&finite),
        ratios.len() - finite.len()
    )
}
