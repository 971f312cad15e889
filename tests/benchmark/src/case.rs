//! One shop under one model. Whatever a solver finds for it goes through the checker.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

use crate::job_shop::{JobShop, Model};
use crate::known::Known;
use crate::process::{Usage, answer};
use crate::run::{Figures, Run};

/// What Rondo may spend on one shop.
#[derive(Clone, Copy)]
pub struct Effort {
    pub seconds: f64,
    pub threads: u32,
}

enum Checker {
    JobShop(Box<JobShop>),
    /// The `rondo` command, which understands any flags.
    Command(PathBuf),
}

pub struct Case {
    pub name: String,
    pub known: Known,
    file: PathBuf,
    /// Those that choose the model, parted by spaces.
    flags: String,
    checker: Checker,
}

impl Case {
    pub fn of_job_shop(file: PathBuf, model: Model, known: Known) -> Result<Case> {
        let checker = Checker::JobShop(Box::new(JobShop::read(&file, model)?));
        Ok(Case { name: name_of(&file), known, file, flags: model.flags().into(), checker })
    }

    pub fn of_problem_file(file: PathBuf, flags: &str, rondo: &Path) -> Case {
        let checker = Checker::Command(rondo.into());
        Case { name: name_of(&file), known: Known::default(), file, flags: flags.into(), checker }
    }

    pub fn job_shop(&self) -> Result<&JobShop> {
        let Checker::JobShop(shop) = &self.checker else {
            bail!("{} is not a job shop", self.name)
        };
        Ok(shop)
    }

    /// Solves it with the `rondo` command at `program`.
    pub fn rondo(&self, program: &Path, effort: Effort, seed: u64) -> Result<Run> {
        Ok(self.solve(Command::new(program).arg("solve"), effort, seed)?.0)
    }

    /// Solves it with a program that takes the flags of `rondo solve`, and prints the same JSON.
    pub fn solve(&self, solver: &mut Command, effort: Effort, seed: u64) -> Result<(Run, Usage)> {
        let Effort { seconds, threads } = effort;
        let flags = format!(
            "{} --json --time-limit {seconds} --threads {threads} --seed {seed}",
            self.flags
        );
        let (result, usage) = answer(solver.arg(&self.file).args(flags.split_whitespace()), "")?;
        let found = self.measure(&result).with_context(|| format!("the result of {solver:?}"))?;
        let period_bound = match &self.checker {
            // Older builds print none.
            Checker::JobShop(shop) => shop.period_or_zero(),
            Checker::Command(_) => result["period_bound"].as_f64().unwrap_or(0.0),
        };
        let run = Run {
            found,
            period_bound,
            bound: result["bound"].as_f64().unwrap_or(0.0),
            is_proved: result["status"] == "optimal" || result["status"] == "infeasible",
            seconds: result["seconds"].as_f64().context("no time")?,
        };
        self.ensure_claims_hold(&[run])?;
        Ok((run, usage))
    }

    /// Fails if a proof or a bound is contradicted by another run, or by what is known.
    pub fn ensure_claims_hold(&self, runs: &[Run]) -> Result<()> {
        for run in runs {
            let is_refuted = runs.iter().any(|other| run.is_refuted_by(&other.found));
            ensure!(!is_refuted, "{}: a schedule contradicts a proof or a bound", self.name);
            if let Checker::JobShop(shop) = &self.checker {
                let is_contradicted = self.known.contradicts(shop, run);
                ensure!(!is_contradicted, "{}: a result contradicts a known value", self.name);
            }
        }
        Ok(())
    }

    /// Fails if the checker refuses the schedule.
    fn measure(&self, result: &Value) -> Result<Figures> {
        let Some(rows) = result["operations"].as_array() else { return Ok(Figures::NONE) };
        let rondo = match &self.checker {
            Checker::JobShop(shop) => {
                let starts = rows.iter().map(|row| row["start"].as_i64().context("no whole start"));
                return shop.measure(&starts.collect::<Result<Vec<_>>>()?);
            }
            Checker::Command(rondo) => rondo,
        };
        let mut check = Command::new(rondo);
        check.arg("check").arg(&self.file).args(["-", "--json"]);
        let (review, _) = answer(check.args(self.flags.split_whitespace()), &result.to_string())?;
        ensure!(review["valid"] == true, "{}", review["violations"][0]);
        let figure =
            |key: &str| review[key].as_f64().with_context(|| format!("the checker gave no {key}"));
        Ok(Figures {
            period: result["period"].as_f64().unwrap_or(0.0),
            flow_time: figure("flow_time")?,
            objective: figure("objective")?,
        })
    }
}

fn name_of(file: &Path) -> String {
    file.file_stem().unwrap_or_default().display().to_string()
}
