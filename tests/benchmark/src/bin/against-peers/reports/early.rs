//! How close Rondo is after a tenth of a second to its own result after ten.

use anyhow::Result;
use rondo_benchmark::bench::Bench;
use rondo_benchmark::case::Case;
use rondo_benchmark::run::Run;
use rondo_benchmark::statistics::{greatest, mean};
use rondo_benchmark::suites::two_threads;
use rondo_benchmark::table::{objective, print_headings};

/// Such short runs are noisy, and cheap.
const SEEDS: u64 = 5;

pub(super) struct EarlyAndLate {
    early: Vec<Run>,
    pub(super) late: Run,
}

impl EarlyAndLate {
    pub(super) fn run(bench: &Bench, case: &Case) -> Result<EarlyAndLate> {
        let early = bench.solve_with_seeds(case, two_threads(0.1), SEEDS)?;
        Ok(EarlyAndLate { early, late: bench.solve(case, two_threads(10.0))? })
    }

    pub(super) fn runs(&self) -> Vec<Run> {
        [&self.early[..], &[self.late]].concat()
    }

    /// The mean over the seeds.
    pub(super) fn early_objective(&self) -> f64 {
        let objective = |run: &Run| run.found.objective_at(self.late.found.period);
        mean(&Vec::from_iter(self.early.iter().map(objective)))
    }

    pub(super) fn ratio(&self) -> f64 {
        self.early_objective() / self.late.found.objective
    }
}

pub(super) fn summary(ratios: &[f64]) -> String {
    format!(
        "Objective at 0.1 s ÷ at 10 s: mean {:.3}, worst {:.3}.",
        mean(ratios),
        greatest(ratios)
    )
}

pub(super) fn report(bench: &Bench, cases: &[Case]) -> Result<()> {
    print_headings("Instance | At 0.1 s | At 10 s | Ratio | Early runs at a longer period");
    let mut ratios = Vec::new();
    for case in cases {
        let own = EarlyAndLate::run(bench, case)?;
        case.ensure_claims_hold(&own.runs())?;
        println!(
            "| {} | {:.3} | {} | {:.3} | {} |",
            case.name,
            own.early_objective(),
            objective(&own.late),
            own.ratio(),
            own.early.iter().filter(|run| run.found.period > own.late.found.period).count()
        );
        ratios.push(own.ratio());
    }
    println!("\n{}", summary(&ratios));
    Ok(())
}
