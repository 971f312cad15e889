//! One problem file under some flags. `rondo check` measures whatever a solver finds for it.

use std::io::read_to_string;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use rondo_benchmark::case::answer;
use rondo_benchmark::suites::Effort;
use serde_json::Value;
use wait4::Wait4;

pub(crate) struct CellCase<'a> {
    pub(crate) rondo: &'a Path,
    pub(crate) file: PathBuf,
    /// Those that choose the model, parted by spaces.
    pub(crate) flags: &'a str,
    pub(crate) seed: u64,
}

/// What one solver found. With no schedule, the period, the flow time and the objective are infinite.
pub(crate) struct CellRun {
    /// 0 for one set alone.
    pub(crate) period: f64,
    pub(crate) flow_time: f64,
    pub(crate) objective: f64,
    /// No shorter period will do.
    pub(crate) period_bound: f64,
    pub(crate) is_proved: bool,
    /// By the solver's own clock.
    pub(crate) seconds: f64,
    /// From the start of the program to its end, so with reading, checking and printing.
    pub(crate) whole_seconds: f64,
    pub(crate) peak_bytes: u64,
}

impl CellRun {
    pub(crate) fn has_schedule(&self) -> bool {
        self.objective.is_finite()
    }

    pub(crate) fn proves_period(&self) -> bool {
        self.has_schedule() && self.period_bound >= self.period
    }

    /// Whether the other has a schedule that this one claims cannot exist.
    pub(crate) fn is_refuted_by(&self, other: &CellRun) -> bool {
        let is_beaten = (other.period, other.objective) < (self.period, self.objective);
        other.period < self.period_bound || (self.is_proved && is_beaten)
    }
}

impl CellCase<'_> {
    pub(crate) fn rondo(&self, Effort { seconds, threads }: Effort) -> Result<CellRun> {
        self.run(
            Command::new(self.rondo).args(["solve", "--threads", &threads.to_string()]),
            seconds,
        )
    }

    pub(crate) fn cp_sat(&self, python: &Path, seconds: f64) -> Result<CellRun> {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/cpsat_cell/solve.py");
        // With -B, Python leaves no compiled files among the sources.
        self.run(Command::new(python).args(["-B", script]), seconds)
    }

    fn run(&self, solver: &mut Command, seconds: f64) -> Result<CellRun> {
        let flags = format!("{} --json --time-limit {seconds} --seed {}", self.flags, self.seed);
        let began = Instant::now();
        let mut child =
            solver.arg(&self.file).args(flags.split_whitespace()).stdout(Stdio::piped()).spawn()?;
        let printed = read_to_string(child.stdout.take().context("no output")?)?;
        let peak_bytes = child.wait4()?.rusage.maxrss;
        let whole_seconds = began.elapsed().as_secs_f64();

        let result: Value =
            serde_json::from_str(&printed).with_context(|| format!("{solver:?} gave no result"))?;
        let [period, flow_time, objective] = match result["operations"].is_array() {
            true => self.measured(&printed, result["period"].as_f64())?,
            false => [f64::INFINITY; 3],
        };
        Ok(CellRun {
            period,
            flow_time,
            objective,
            period_bound: result["period_bound"].as_f64().unwrap_or(0.0),
            is_proved: result["status"] == "optimal" || result["status"] == "infeasible",
            seconds: result["seconds"].as_f64().context("no time")?,
            whole_seconds,
            peak_bytes,
        })
    }

    /// The period, the flow time and the objective. It fails if the checker refuses the schedule.
    fn measured(&self, schedule: &str, period: Option<f64>) -> Result<[f64; 3]> {
        let mut check = Command::new(self.rondo);
        check
            .arg("check")
            .arg(&self.file)
            .args(["-", "--json"])
            .args(self.flags.split_whitespace());
        let review = answer(&mut check, schedule)?;
        ensure!(review["valid"] == true, "{}: {}", self.file.display(), review["violations"][0]);
        let figure =
            |key: &str| review[key].as_f64().with_context(|| format!("the checker gave no {key}"));
        Ok([period.unwrap_or(0.0), figure("flow_time")?, figure("objective")?])
    }
}
