//! The time to a proof, of the optimum or of the period.

use anyhow::Result;
use rondo_benchmark::SEED;
use rondo_benchmark::bench::Bench;
use rondo_benchmark::case::{Case, Effort};
use rondo_benchmark::period_proof::shortest_run;
use rondo_benchmark::proof_times::{Times, summary};
use rondo_benchmark::run::{Run, seconds_to_proof};
use rondo_benchmark::table::{period, print_headings};

use crate::peers::{self, Aim, CpSat};

pub(super) fn of_optimum(
    bench: &Bench,
    cp_sat: &CpSat,
    cases: &[Case],
    effort: Effort,
) -> Result<()> {
    print_headings("Instance | Rondo | Aries | CP-SAT | Best peer ÷ Rondo");
    let limit = bench.limit(effort.seconds);
    let proof = |runs: &[Run]| seconds_to_proof(runs, |run| run.is_proved);
    let mut rows = Vec::new();
    for case in cases {
        let own = bench.solve(case, effort)?;
        let aries = peers::aries(case, &own, limit)?;
        let cut_off = proof(&[aries]).unwrap_or(limit);
        let portfolio = cp_sat.runs(case, Aim::QuickestProof, cut_off)?;
        let peers = [&portfolio[..], &[aries]].concat();
        case.ensure_claims_hold(&[&peers[..], &[own]].concat())?;
        let times = Times { rondo: proof(&[own]), peer: proof(&peers), limit };
        println!(
            "| {} | {} | {} | {} | {} |",
            case.name,
            seconds_cell(times.rondo, limit),
            seconds_cell(proof(&[aries]), limit),
            seconds_cell(proof(&portfolio), cut_off),
            times.ratio_cell()
        );
        rows.push(times);
    }
    println!("\n{}", summary(&rows));
    Ok(())
}

pub(super) fn of_period(
    bench: &Bench,
    cp_sat: &CpSat,
    cases: &[Case],
    effort: Effort,
) -> Result<()> {
    print_headings("Instance | Rondo's period | seconds | CP-SAT's seconds | CP-SAT ÷ Rondo");
    let limit = bench.limit(effort.seconds);
    let proof = |runs: &[Run]| seconds_to_proof(runs, Run::proves_period);
    let mut rows = Vec::new();
    for case in cases {
        let solve = |seconds| case.rondo(&bench.rondo, Effort { seconds, ..effort }, SEED);
        let own = shortest_run(limit, solve)?;
        let peers = cp_sat.runs(case, Aim::QuickestProofOfPeriod, limit)?;
        case.ensure_claims_hold(&[&peers[..], &[own]].concat())?;
        let times = Times { rondo: proof(&[own]), peer: proof(&peers), limit };
        println!(
            "| {} | {} | {} | {} | {} |",
            case.name,
            period(&own),
            seconds_cell(times.rondo, limit),
            seconds_cell(times.peer, limit),
            times.ratio_cell()
        );
        rows.push(times);
    }
    println!("\n{}", summary(&rows));
    Ok(())
}

fn seconds_cell(proof: Option<f64>, limit: f64) -> String {
    proof.map_or(format!("> {limit:.3}"), |seconds| format!("{seconds:.4}"))
}
