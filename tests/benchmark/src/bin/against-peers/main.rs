//! Runs Rondo and its peers in turn on the suites, and prints the tables of docs/benchmarks.md.

mod aries;
mod peers;
mod reports;

use anyhow::Result;
use pico_args::Arguments;
use rondo_benchmark::bench::Bench;
use rondo_benchmark::suites;

use crate::peers::CpSat;

fn main() -> Result<()> {
    let mut arguments = Arguments::from_env();
    let cp_sat = CpSat { python: arguments.value_from_str("--python")? };
    let bench = Bench::new(arguments)?;
    for suite in suites::choose(&bench.suites, |_| true)? {
        println!("\n## {}\n", suite.name);
        reports::print(&bench, &cp_sat, suite)?;
    }
    Ok(())
}
