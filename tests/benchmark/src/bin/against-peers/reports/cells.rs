//! Rondo's period and objective on cells against CP-SAT's.

use anyhow::Result;
use rondo_benchmark::bench::Bench;
use rondo_benchmark::case::{Case, Effort};
use rondo_benchmark::run::{Run, best};
use rondo_benchmark::table::{self, print_headings};

use super::objective;
use crate::peers::{self, Aim, CpSat};

pub(super) fn report(bench: &Bench, cp_sat: &CpSat, cases: &[Case], effort: Effort) -> Result<()> {
    print_headings(
        "Instance | Rondo's period | objective | bound | CP-SAT's period | objective | bound \
         | CP-SAT ÷ Rondo",
    );
    let (mut ratios, mut proofs) = (Vec::new(), Vec::new());
    for case in cases {
        let own = bench.solve(case, effort)?;
        let peers = cp_sat.runs(case, Aim::Result, bench.limit(peers::SECONDS))?;
        case.ensure_claims_hold(&[&peers[..], &[own]].concat())?;
        let peer = pooled(&peers);
        let ratio = match own.has_schedule() {
            false => 0.0,
            true if own.found.period == peer.found.period => {
                peer.found.objective / own.found.objective
            }
            true => peer.found.period / own.found.period,
        };
        println!("| {} | {} | {} | {ratio:.3} |", case.name, figures(&own), figures(&peer));
        ratios.push(ratio);
        proofs.push((own.proves_period(), peer.proves_period()));
    }
    println!("\n{}", objective::summary(&ratios));
    let count = |own, peer| proofs.iter().filter(|&&proved| proved == (own, peer)).count();
    println!(
        "Periods proved: {} by both, {} by Rondo alone, {} by CP-SAT alone, {} by neither.",
        count(true, true),
        count(true, false),
        count(false, true),
        count(false, false)
    );
    Ok(())
}

/// The best schedule of the runs, with the best of their bounds.
fn pooled(runs: &[Run]) -> Run {
    let mut pooled = best(runs);
    for run in runs {
        pooled.period_bound = pooled.period_bound.max(run.period_bound);
        if run.found.period == pooled.found.period {
            pooled.bound = pooled.bound.max(run.bound);
        }
    }
    pooled
}

fn figures(run: &Run) -> String {
    format!("{} | {} | {:.3}", table::period(run), table::objective(run), run.bound)
}
