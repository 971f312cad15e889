//! Each report runs its shops, and prints a table and a summary.

mod cells;
mod course;
mod early;
mod gaps;
mod large_cell;
mod makespan;
mod objective;
mod plot;
mod proof;
mod published;
mod quality;

use anyhow::Result;
use rondo_benchmark::bench::Bench;
use rondo_benchmark::lawrence;
use rondo_benchmark::suites::{Report, Suite};

use crate::peers::CpSat;

pub(crate) fn print(bench: &Bench, cp_sat: &CpSat, suite: &Suite) -> Result<()> {
    let (cases, effort) = (&bench.cases(suite.shops, suite.model)?, suite.effort);
    match suite.report {
        Report::Published => published::report(bench, effort),
        _ if cases.is_empty() => Ok(()),
        Report::Proof => proof::of_optimum(bench, cp_sat, cases, effort),
        Report::PeriodProof => proof::of_period(bench, cp_sat, cases, effort),
        Report::Lawrence => lawrence::report(&bench.rondo, cases, bench.scaled(effort)).map(drop),
        Report::Quality { with_aries } => quality::report(bench, cp_sat, cases, effort, with_aries),
        Report::Objective => objective::report(bench, cp_sat, cases, effort),
        Report::Early => early::report(bench, cases),
        Report::Gaps => gaps::report(bench, cases, effort),
        Report::Makespan => makespan::report(bench, cases, effort),
        Report::Course => course::report(bench, suite.shops),
        Report::Cells => cells::report(bench, cp_sat, cases, effort),
        Report::LargeCell => large_cell::report(bench, &cases[0]),
    }
}
