//! Races today's Rondo against another build of Rondo, over several seeds.
//!
//! A search's time varies several times over from seed to seed, so one run of each proves little.
//! Each table therefore ends with the noise in its mean.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use pico_args::Arguments;
use rondo_benchmark::bench::Bench;
use rondo_benchmark::case::{Case, Effort};
use rondo_benchmark::period_proof::shortest_run;
use rondo_benchmark::run::{Run, best};
use rondo_benchmark::statistics::geometric_mean;
use rondo_benchmark::suites::{self, Report, Suite};
use rondo_benchmark::table::print_headings;
use rondo_benchmark::{SEED, lawrence};

const USUAL_SEEDS: u64 = 5;

struct Race {
    /// Its command is today's build.
    bench: Bench,
    other: PathBuf,
    seeds: u64,
}

/// The runs of both builds on one instance, one for each seed.
#[derive(Default)]
struct Runs {
    today: Vec<Run>,
    other: Vec<Run>,
}

impl Runs {
    fn all(&self) -> Vec<Run> {
        [self.today.as_slice(), &self.other].concat()
    }
}

fn main() -> Result<()> {
    let mut arguments = Arguments::from_env();
    let other = arguments.value_from_str("--against")?;
    let seeds = arguments.opt_value_from_str("--seeds")?.unwrap_or(USUAL_SEEDS);
    ensure!(seeds >= 2, "--seeds takes a number of 2 or more, so that there is a spread");
    let race = Race { bench: Bench::new(arguments)?, other, seeds };
    let chosen = suites::choose(&race.bench.suites, |suite| {
        !matches!(
            suite.report,
            Report::Course | Report::Cells | Report::LargeCell | Report::Published
        )
    })?;
    println!("A ratio is the other build's figure ÷ today's: above 1, today's is ahead.");
    for suite in chosen {
        println!("\n## {}\n", suite.name);
        let cases = race.bench.cases(suite.shops, suite.model)?;
        match suite.report {
            _ if cases.is_empty() => {}
            Report::Lawrence => race.count_proofs(suite, &cases)?,
            _ => race.print_table(suite, &cases)?,
        }
    }
    Ok(())
}

impl Race {
    /// These runs are too long to repeat with several seeds.
    fn count_proofs(&self, suite: &Suite, cases: &[Case]) -> Result<()> {
        let effort = self.bench.scaled(suite.effort);
        println!("### Today\n");
        let today = lawrence::report(&self.bench.rondo, cases, effort)?;
        println!("\n### Other\n");
        let other = lawrence::report(&self.other, cases, effort)?;
        (cases.iter().zip(today).zip(other))
            .try_for_each(|((case, today), other)| case.ensure_claims_hold(&[today, other]))
    }

    fn print_table(&self, suite: &Suite, cases: &[Case]) -> Result<()> {
        print_headings("Instance | Today | Other | Ratio | Ratio by seed | Proofs: today, other");
        let proves = |run: &&Run| match suite.report {
            Report::PeriodProof => run.proves_period(),
            _ => run.is_proved,
        };
        let limit = self.bench.limit(suite.effort.seconds);
        let mut ratios_by_instance = Vec::new();
        for case in cases {
            let runs = self.run_both(suite, case)?;
            let shortest_period = best(&runs.all()).found.period;
            let figures = |runs: &[Run]| {
                Vec::from_iter(
                    runs.iter().map(|run| figure(suite.report, run, limit, shortest_period)),
                )
            };
            let (today, other) = (figures(&runs.today), figures(&runs.other));
            let ratios =
                Vec::from_iter(other.iter().zip(&today).map(|(other, today)| other / today));
            println!(
                "| {} | {:.3} | {:.3} | {:.3} | {} | {}, {} |",
                case.name,
                geometric_mean(&today),
                geometric_mean(&other),
                geometric_mean(&ratios),
                listed(&ratios),
                runs.today.iter().filter(proves).count(),
                runs.other.iter().filter(proves).count(),
            );
            ratios_by_instance.push(ratios);
        }
        println!("\n{}", summary(&ratios_by_instance));
        Ok(())
    }

    /// The builds take turns to go first, so that a machine which slows down favours neither.
    fn run_both(&self, suite: &Suite, case: &Case) -> Result<Runs> {
        let effort = self.bench.scaled(suite.effort);
        let mut runs = Runs::default();
        for seed in SEED..SEED + self.seeds {
            let run = |program: &Path| {
                let solve = |seconds| case.rondo(program, Effort { seconds, ..effort }, seed);
                let run = match suite.report {
                    Report::PeriodProof => shortest_run(effort.seconds, solve),
                    _ => solve(effort.seconds),
                };
                run.with_context(|| format!("{} on {}, seed {seed}", program.display(), case.name))
            };
            if seed % 2 == 1 {
                runs.today.push(run(&self.bench.rondo)?);
                runs.other.push(run(&self.other)?);
            } else {
                runs.other.push(run(&self.other)?);
                runs.today.push(run(&self.bench.rondo)?);
            }
        }
        case.ensure_claims_hold(&runs.all())?;
        Ok(runs)
    }
}

/// What is compared. Less is better, and a run with no proof counts as its time `limit`.
fn figure(report: Report, run: &Run, limit: f64, shortest_period: f64) -> f64 {
    match report {
        Report::Proof if run.is_proved => run.seconds,
        Report::PeriodProof if run.proves_period() => run.seconds,
        Report::Proof | Report::PeriodProof => limit,
        Report::Gaps => 1.0 + run.gap(),
        _ => run.found.objective_at(shortest_period),
    }
}

fn listed(ratios: &[f64]) -> String {
    Vec::from_iter(ratios.iter().map(|ratio| format!("{ratio:.3}"))).join(" ")
}

/// Each instance has a ratio for each seed.
fn summary(ratios_by_instance: &[Vec<f64>]) -> String {
    let mean = geometric_mean(&ratios_by_instance.concat());
    let mean_at_seed = |seed: usize| {
        geometric_mean(&Vec::from_iter(ratios_by_instance.iter().map(|ratios| ratios[seed])))
    };
    let by_seed: Vec<f64> = (0..ratios_by_instance[0].len()).map(mean_at_seed).collect();

    // The true mean lies within two standard errors of the measured one about 19 times in 20.
    let variance: f64 = ratios_by_instance.iter().map(|ratios| variance_of_log_mean(ratios)).sum();
    let standard_error = variance.sqrt() / ratios_by_instance.len() as f64;
    let noise = (2.0 * standard_error).exp();
    let (low, high) = (mean / noise, mean * noise);
    let verdict = if low > 1.0 {
        "today's build is ahead"
    } else if high < 1.0 {
        "today's build is behind"
    } else if mean.is_finite() && noise.is_finite() {
        "the difference is within noise"
    } else {
        "some run found no schedule"
    };
    format!(
        "Geometric mean {mean:.3}, from {low:.3} to {high:.3} with noise: {verdict}. By seed: {}.",
        listed(&by_seed)
    )
}

/// How uncertain the mean of the ratios' logarithms is, going by their spread.
fn variance_of_log_mean(ratios: &[f64]) -> f64 {
    let mean = geometric_mean(ratios);
    let squares: f64 = ratios.iter().map(|ratio| (ratio / mean).ln().powi(2)).sum();
    let count = ratios.len() as f64;
    squares / (count - 1.0) / count
}

#[cfg(test)]
mod tests {
    use super::summary;

    #[test]
    fn a_difference_counts_only_beyond_the_spread_between_seeds() {
        assert_eq!(
            summary(&[vec![1.0, 4.0], vec![0.5, 0.5]]),
            "Geometric mean 1.000, from 0.500 to 2.000 with noise: the difference is within noise. \
             By seed: 0.707 1.414."
        );
        assert!(summary(&[vec![1.2, 1.21], vec![1.0, 1.01]]).contains("is ahead"));
        assert!(summary(&[vec![0.8, 0.81], vec![1.0, 1.01]]).contains("is behind"));
        assert!(summary(&[vec![f64::INFINITY, 1.0]]).contains("no schedule"));
    }
}
