//! Runs each solver on one job shop, and has the checker measure what it found.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, anyhow};
use rondo_model::{Period, Placement, Problem, Schedule, Settings, Time, check};
use serde_json::{Value, json};

use crate::aries;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Model {
    NoBuffers,
    /// At 0.05 each.
    Buffers,
    Once,
}

#[derive(Clone, Copy)]
pub(crate) struct Run {
    /// Infinite if there is no schedule.
    pub(crate) objective: f64,
    pub(crate) is_proved: bool,
    pub(crate) seconds: f64,
}

pub(crate) struct Programs {
    pub(crate) rondo: PathBuf,
    pub(crate) python: PathBuf,
}

pub(crate) struct Case {
    file: PathBuf,
    problem: Problem,
    model: Model,
    /// The largest load.
    pub(crate) period: i32,
}

impl Case {
    pub(crate) fn new(file: &Path, model: Model) -> Result<Case> {
        let problem =
            rondo_formats::read(&std::fs::read(file).with_context(|| file.display().to_string())?)?
                .problem;
        let mut loads = vec![0; problem.machines().len()];
        for (index, operation) in problem.operations().iter().enumerate() {
            loads[problem.machine_of(index).context("not a job shop")?] +=
                aries::whole(operation.duration);
        }
        Ok(Case {
            file: file.to_owned(),
            problem,
            model,
            period: loads.into_iter().max().unwrap_or(0),
        })
    }

    fn checked(&self, starts: Option<Vec<i64>>, is_proved: bool, seconds: f64) -> Result<Run> {
        let Some(starts) = starts else {
            return Ok(Run { objective: f64::INFINITY, is_proved, seconds });
        };
        let mut settings = Settings::default();
        settings.period = if self.model == Model::Once { Period::Once } else { Period::Min };
        settings.buffer_cost = "0.05".parse().ok().filter(|_| self.model == Model::Buffers);
        let first = starts.iter().copied().min().unwrap_or(0);
        let placements = starts
            .iter()
            .map(|start| Placement { start: Time::from(start - first), copy: 1 })
            .collect();
        let period = (self.model != Model::Once).then(|| Time::from(i64::from(self.period)));
        let schedule = check(&self.problem, &settings, Schedule { period, placements })
            .map_err(|violations| anyhow!("{}", violations[0]))?;
        Ok(Run { objective: schedule.objective().to_f64(), is_proved, seconds })
    }

    pub(crate) fn rondo(&self, programs: &Programs, seconds: f64, threads: u32) -> Result<Run> {
        let flags = match self.model {
            Model::NoBuffers => "--buffers none",
            Model::Buffers => "--buffer-cost 0.05",
            Model::Once => "--period once",
        };
        let flags = format!("{flags} --json --time-limit {seconds} --threads {threads}");
        let result = answer(
            Command::new(&programs.rondo).arg("solve").arg(&self.file).args(flags.split(' ')),
            "",
        )?;
        let starts = result["operations"]
            .as_array()
            .and_then(|rows| rows.iter().map(|row| row["start"].as_i64()).collect());
        self.checked(
            starts,
            result["status"] == "optimal",
            result["seconds"].as_f64().context("no time")?,
        )
    }

    pub(crate) fn cp_sat(&self, programs: &Programs, seconds: f64) -> Result<Run> {
        let steps: Vec<_> = self.problem.operations().iter().enumerate().collect();
        let step = |&(index, operation): &(usize, &rondo_model::Operation)| {
            (self.problem.machine_of(index), aries::whole(operation.duration))
        };
        let jobs: Vec<Vec<_>> = steps
            .chunk_by(|one, other| one.1.job == other.1.job)
            .map(|job| job.iter().map(step).collect())
            .collect();
        let period = (self.model != Model::Once).then_some(self.period);
        let request = json!({"jobs": jobs, "period": period, "buffers": self.model == Model::Buffers, "seconds": seconds});
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/cpsat.py");
        let result = answer(Command::new(&programs.python).arg(script), &request.to_string())?;
        let starts = result["starts"]
            .as_array()
            .and_then(|starts| starts.iter().map(Value::as_i64).collect());
        self.checked(
            starts,
            result["proved"] == true,
            result["seconds"].as_f64().context("no time")?,
        )
    }

    /// Aries needs a horizon, and is given a close one for nothing.
    pub(crate) fn aries(&self, known_flow: f64, seconds: f64) -> Result<Run> {
        let began = Instant::now();
        let (starts, is_proved) =
            aries::solve(&self.problem, self.period, known_flow as i32 * 5 / 4, seconds);
        self.checked(
            starts.map(|starts| starts.into_iter().map(i64::from).collect()),
            is_proved,
            began.elapsed().as_secs_f64(),
        )
    }
}

fn answer(command: &mut Command, input: &str) -> Result<Value> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    child.stdin.take().context("no input")?.write_all(input.as_bytes())?;
    Ok(serde_json::from_slice(&child.wait_with_output()?.stdout)?)
}
