//! Races today's Rondo against another build of Rondo, over several seeds.
//!
//! A search's time varies several times over from seed to seed, so one run of each proves little.
//! Each table therefore ends with the noise in its mean.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use rondo_benchmark::case::{Case, Run, ensure_proofs_hold};
use rondo_benchmark::geometric_mean;
use rondo_benchmark::suites::{self, SUITES, Suite};

struct Race {
    today: PathBuf,
    other: PathBuf,
    folder: PathBuf,
    seeds: u64,
}

/// The runs of both builds on one instance, one for each seed.
#[derive(Default)]
struct Runs {
    today: Vec<Run>,
    other: Vec<Run>,
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [today, other, seeds, folder, chosen @ ..] = &arguments[..] else {
        bail!("run this with cargo xtask bench --against")
    };
    let seeds = seeds.parse().ok().filter(|&seeds| seeds >= 2);
    let seeds = seeds.context("--seeds takes a number of 2 or more, so that there is a spread")?;
    let chosen = suites::choose(&SUITES.map(|suite| suite.name), chosen)?;
    let folder = suites::job_shops(Path::new(folder));
    let race = Race { today: today.into(), other: other.into(), folder, seeds };
    println!("A ratio is the other build's figure ÷ today's: above 1, today's is ahead.");
    for suite in SUITES.iter().filter(|suite| chosen.contains(&suite.name)) {
        race.print_table(suite)?;
    }
    Ok(())
}

impl Race {
    fn print_table(&self, suite: &Suite) -> Result<()> {
        println!("\n## {}\n", suite.name);
        println!("| Instance | Today | Other | Ratio | Ratio by seed | Proofs: today, other |");
        println!("| --- | --- | --- | --- | --- | --- |");
        let figures = |runs: &[Run]| Vec::from_iter(runs.iter().map(|run| run.figure(suite.goal)));
        let proofs = |runs: &[Run]| runs.iter().filter(|run| run.is_proved).count();
        let mut ratios_by_instance = Vec::new();
        for name in suite.instances.split(' ') {
            let runs = self.run_both(suite, name)?;
            let (today, other) = (figures(&runs.today), figures(&runs.other));
            let ratios =
                Vec::from_iter(other.iter().zip(&today).map(|(other, today)| other / today));
            println!(
                "| {name} | {:.3} | {:.3} | {:.3} | {} | {}, {} |",
                geometric_mean(&today),
                geometric_mean(&other),
                geometric_mean(&ratios),
                listed(&ratios),
                proofs(&runs.today),
                proofs(&runs.other),
            );
            ratios_by_instance.push(ratios);
        }
        println!("\n{}", summary(&ratios_by_instance));
        Ok(())
    }

    /// The builds take turns to go first, so that a machine which slows down favours neither.
    fn run_both(&self, suite: &Suite, name: &str) -> Result<Runs> {
        let case = Case::new(&self.folder, name, suite.model)?;
        let mut runs = Runs::default();
        for seed in 1..=self.seeds {
            let run = |program: &Path| {
                let run = case.rondo(program, suite.effort, seed);
                run.with_context(|| format!("{} on {name}, seed {seed}", program.display()))
            };
            if seed % 2 == 1 {
                runs.today.push(run(&self.today)?);
                runs.other.push(run(&self.other)?);
            } else {
                runs.other.push(run(&self.other)?);
                runs.today.push(run(&self.today)?);
            }
        }
        ensure_proofs_hold(name, &[runs.today.as_slice(), &runs.other].concat())?;
        Ok(runs)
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
