//! Times Rondo and Aries in turn, to a proved optimum, on job-shop files: shortest period, no
//! buffers, one thread. See docs/benchmarks.md.

mod aries;

use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use rondo_model::{Buffers, CheckedSchedule, Problem, Settings, Status};
use rondo_solver::Solver;

/// The first is the default.
const SEEDS: [u64; 5] = [1, 2, 3, 4, 5];
const LIMIT_SECONDS: f64 = 60.0;

fn main() -> Result<()> {
    println!(
        "| Instance | Flow time | Rondo, seed 1 | Rondo, slowest of seeds 1–5 | Aries | Aries ÷ Rondo, seed 1 |"
    );
    println!("| --- | --- | --- | --- | --- | --- |");
    for file in std::env::args().skip(1) {
        race(Path::new(&file)).with_context(|| file.clone())?;
    }
    Ok(())
}

fn race(file: &Path) -> Result<()> {
    let problem = rondo_formats::read(&std::fs::read(file)?)?.problem;
    let runs = SEEDS.iter().map(|&seed| prove(&problem, seed)).collect::<Result<Vec<_>>>()?;
    let (schedule, seconds) = &runs[0];
    let slowest = runs.iter().map(|run| run.1).fold(0.0, f64::max);
    let flow_time = aries::whole(schedule.flow_time());
    let period = aries::whole(schedule.period().context("the schedule has no period")?);

    // Aries needs a horizon, and gets a close one for nothing.
    let began = Instant::now();
    let proved = aries::prove(&problem, period, flow_time * 5 / 4, LIMIT_SECONDS);
    let peer = began.elapsed().as_secs_f64();
    let agree = runs.iter().all(|run| run.0.flow_time() == schedule.flow_time());
    ensure!(agree && proved.is_none_or(|theirs| theirs == flow_time), "the proofs disagree");

    let name = file.file_stem().unwrap_or_default().display();
    let over = if proved.is_some() { "" } else { "over " };
    let ratio = peer / seconds;
    println!(
        "| {name} | {flow_time} | {seconds:.4} s | {slowest:.4} s | {over}{peer:.4} s | {over}{ratio:.1} |"
    );
    Ok(())
}

/// The checked optimum, and the seconds it took.
fn prove(problem: &Problem, seed: u64) -> Result<(CheckedSchedule, f64)> {
    let mut settings = Settings::default();
    settings.buffers = Buffers::None;
    let began = Instant::now();
    let mut solver = Solver::new(problem.clone(), settings, seed)?;
    while !solver.run(500_000).finished && began.elapsed().as_secs_f64() < LIMIT_SECONDS {}
    let outcome = solver.outcome()?;
    let seconds = began.elapsed().as_secs_f64();
    let schedule = outcome.schedule().filter(|_| outcome.status() == Status::Optimal);
    Ok((
        schedule.with_context(|| format!("Rondo has no proof after {LIMIT_SECONDS} s"))?.clone(),
        seconds,
    ))
}
