//! Runs each of the other solvers on one shop.

use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use rondo_benchmark::SEED;
use rondo_benchmark::case::{Case, Effort};
use rondo_benchmark::job_shop::{JobShop, Model, whole};
use rondo_benchmark::process::answer;
use rondo_benchmark::run::{Figures, Run, seconds_to_proof};
use serde_json::{from_value, json};

use crate::aries;

/// The time limit of a peer whose objective is compared.
pub(crate) const SECONDS: f64 = 10.0;
/// Eight run CP-SAT's whole portfolio, and two do not have to share two cores. Either may win.
const WORKERS: [u32; 2] = [8, 2];

pub(crate) struct CpSat {
    pub(crate) python: PathBuf,
}

/// What a peer is after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    /// The best schedule and bound within the limit.
    Result,
    QuickestProof,
    QuickestProofOfPeriod,
}

impl Aim {
    pub(crate) fn is_reached_by(self, run: &Run) -> bool {
        if self == Aim::QuickestProofOfPeriod { run.proves_period() } else { run.is_proved }
    }
}

impl CpSat {
    /// A run for each number of workers. Only the better counts, so none goes on once it has lost.
    pub(crate) fn runs(&self, case: &Case, aim: Aim, limit: f64) -> Result<Vec<Run>> {
        let mut runs = Vec::new();
        for threads in WORKERS {
            let proof = seconds_to_proof(&runs, |run| aim.is_reached_by(run));
            if proof.is_some() && aim == Aim::Result {
                break;
            }
            let effort = Effort { seconds: proof.unwrap_or(limit).min(limit), threads };
            runs.push(match case.job_shop() {
                Ok(shop) => self.job_shop(shop, effort)?,
                Err(_) => self.cell(case, aim, effort)?,
            });
        }
        Ok(runs)
    }

    fn script(&self, path: &str) -> Command {
        let mut python = Command::new(&self.python);
        // With -B, Python leaves no compiled files among the sources.
        python.arg("-B").arg(format!("{}/{path}", env!("CARGO_MANIFEST_DIR")));
        python
    }

    fn cell(&self, case: &Case, aim: Aim, effort: Effort) -> Result<Run> {
        let mut solver = self.script("cpsat_cell/solve.py");
        solver.args((aim == Aim::QuickestProofOfPeriod).then_some("--period-only"));
        Ok(case.solve(&mut solver, effort, SEED)?.0)
    }

    fn job_shop(&self, shop: &JobShop, effort: Effort) -> Result<Run> {
        let steps: Vec<_> = shop.problem.operations().iter().enumerate().collect();
        let step = |&(index, operation): &(usize, &rondo_model::Operation)| {
            (shop.problem.machine_of(index), whole(operation.duration))
        };
        let jobs: Vec<Vec<_>> = steps
            .chunk_by(|one, other| one.1.job == other.1.job)
            .map(|job| job.iter().map(step).collect())
            .collect();
        let request = json!({
            "jobs": jobs,
            "period": (shop.model != Model::Once).then_some(shop.period),
            "buffers": shop.model == Model::Buffers,
            "seconds": effort.seconds,
            "workers": effort.threads,
        });
        let (result, _) = answer(&mut self.script("cpsat.py"), &request.to_string())?;
        Ok(Run {
            found: measure(shop, from_value(result["starts"].clone())?).context("CP-SAT")?,
            period_bound: shop.period_or_zero(),
            bound: result["bound"].as_f64().context("no bound")?,
            is_proved: result["proved"] == true,
            seconds: result["seconds"].as_f64().context("no time")?,
        })
    }
}

/// Aries needs a horizon, and is given a close one for nothing, from `rondo`'s run or a known value.
pub(crate) fn aries(case: &Case, rondo: &Run, seconds: f64) -> Result<Run> {
    let shop = case.job_shop()?;
    let flow_time = rondo.found.flow_time.min(case.known.flow_time.unwrap_or(f64::INFINITY));
    ensure!(flow_time.is_finite(), "{}: no schedule is known to give Aries a horizon", case.name);
    let began = Instant::now();
    let (starts, is_proved) =
        aries::solve(&shop.problem, shop.period, flow_time as i32 * 5 / 4, seconds);
    let seconds = began.elapsed().as_secs_f64();
    let starts = starts.map(|starts| starts.into_iter().map(i64::from).collect());
    let found = measure(shop, starts).context("Aries")?;
    Ok(Run { found, period_bound: shop.period_or_zero(), bound: 0.0, is_proved, seconds })
}

fn measure(shop: &JobShop, starts: Option<Vec<i64>>) -> Result<Figures> {
    starts.map_or(Ok(Figures::NONE), |starts| shop.measure(&starts))
}
