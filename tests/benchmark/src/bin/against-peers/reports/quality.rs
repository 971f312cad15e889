//! Objectives and bounds of job shops with no buffers. Bounds are given as flow times.

use anyhow::Result;
use rondo_benchmark::bench::Bench;
use rondo_benchmark::bounds::{self, Bounds};
use rondo_benchmark::case::{Case, Effort};
use rondo_benchmark::run::{Run, best};
use rondo_benchmark::statistics::greatest;
use rondo_benchmark::table::{self, print_headings};

use super::early::{self, EarlyAndLate};
use super::objective;
use crate::peers::{self, Aim, CpSat};

pub(super) fn report(
    bench: &Bench,
    cp_sat: &CpSat,
    cases: &[Case],
    effort: Effort,
    with_aries: bool,
) -> Result<()> {
    print_headings(
        "Instance | Rondo at 0.1 s | 1 s | 10 s | CP-SAT | Aries | Best peer ÷ Rondo at 1 s \
         | Rondo's flow time | bound | CP-SAT's bound | Bound ÷ published",
    );
    let limit = bench.limit(peers::SECONDS);
    let (mut leads, mut early_ratios, mut all_bounds) = (Vec::new(), Vec::new(), Vec::new());
    for case in cases {
        let (ends, middle) = (EarlyAndLate::run(bench, case)?, bench.solve(case, effort)?);
        let portfolio = cp_sat.runs(case, Aim::Result, limit)?;
        let aries = with_aries.then(|| peers::aries(case, &ends.late, limit)).transpose()?;
        let peers = [&portfolio, aries.as_slice()].concat();
        case.ensure_claims_hold(&[&peers[..], &ends.runs(), &[middle]].concat())?;

        let lead = best(&peers).found.objective / middle.found.objective;
        let bounds = Bounds {
            rondo: ends.late.flow_time_bound(),
            cp_sat: greatest(&Vec::from_iter(portfolio.iter().map(Run::flow_time_bound))),
            published: case.known.makespan_low,
        };
        println!(
            "| {} | {:.3} | {} | {} | {} | {} | {lead:.3} | {} | {} | {} | {} |",
            case.name,
            ends.early_objective(),
            table::objective(&middle),
            table::objective(&ends.late),
            table::objective(&best(&portfolio)),
            aries.as_ref().map(table::objective).unwrap_or_default(),
            ends.late.found.flow_time,
            bounds.rondo,
            bounds.cp_sat,
            bounds.share_of_published().map(|share| format!("{share:.3}")).unwrap_or_default()
        );
        leads.push(lead);
        early_ratios.push(ends.ratio());
        all_bounds.push(bounds);
    }
    println!("\n{}", objective::summary(&leads));
    println!("{}\n{}", early::summary(&early_ratios), bounds::summary(&all_bounds));
    Ok(())
}
