//! Runs Rondo and its peers in turn on the suites, and prints the tables of docs/benchmarks.md.

mod aries;
mod cell_case;
mod cell_suites;
mod peers;
mod plot;
mod table;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use rondo_benchmark::case::{Case, Run, ensure_proofs_hold};
use rondo_benchmark::geometric_mean;
use rondo_benchmark::suites::{self, Effort, HARD, Model, SUITES, Suite};

use crate::cell_suites::CellBench;
use crate::table::rows_of;

const SEED: u64 = 1;
/// The suite that runs Rondo alone, at each of these time limits.
const COURSE: &str = "course";
const COURSE_SECONDS: [f64; 4] = [0.1, 0.3, 1.0, 10.0];
const PLOT: &str = "target/quality-against-time.svg";

struct Bench {
    rondo: PathBuf,
    python: PathBuf,
    folder: PathBuf,
    /// The rows of best-known.csv, by instance.
    known: HashMap<String, HashMap<String, String>>,
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [rondo, python, folder, chosen @ ..] = &arguments[..] else {
        bail!("run this with cargo xtask bench")
    };
    let names = [&SUITES.map(|suite| suite.name)[..], &[COURSE], &cell_suites::NAMES].concat();
    let chosen = suites::choose(&names, chosen)?;
    let (rondo, python, folder) = (Path::new(rondo), Path::new(python), Path::new(folder));
    for name in chosen {
        println!("\n## {name}\n");
        match SUITES.iter().find(|suite| suite.name == name) {
            Some(suite) => Bench::new(rondo, python, folder)?.race(suite)?,
            None if name == COURSE => Bench::new(rondo, python, folder)?.course()?,
            None => CellBench { rondo, python, folder, seed: SEED }.run(name)?,
        }
    }
    Ok(())
}

impl Bench {
    fn new(rondo: &Path, python: &Path, folder: &Path) -> Result<Bench> {
        let folder = suites::job_shops(folder);
        let rows = rows_of(&folder.join("best-known.csv"))?.into_iter();
        let known = rows.filter_map(|row| Some((row.get("instance")?.clone(), row))).collect();
        Ok(Bench { rondo: rondo.into(), python: python.into(), folder, known })
    }

    fn known(&self, name: &str, column: &str) -> Result<f64> {
        let cell = self.known.get(name).and_then(|row| row.get(column)?.parse().ok());
        cell.with_context(|| format!("best-known.csv has no {column} for {name}"))
    }

    fn race(&self, suite: &Suite) -> Result<()> {
        println!(
            "| Instance | Rondo | CP-SAT | Aries | Best peer ÷ Rondo |\n| --- | --- | --- | --- | --- |"
        );
        let figure = |run: &Run| run.figure(suite.goal);
        let cell =
            |run: &Run| format!("{:.3}{}", figure(run), if run.is_proved { " ✓" } else { "" });
        let mut ratios = Vec::new();
        for name in suite.instances.split(' ') {
            let case = Case::new(&self.folder, name, suite.model)?;
            let own = case.rondo(&self.rondo, suite.effort, SEED)?;
            let mut peers = vec![peers::cp_sat(&case, &self.python, suite.peer_seconds)?];
            if suite.model == Model::NoBuffers {
                peers.push(peers::aries(
                    &case,
                    self.known(name, "flow_time")?,
                    suite.peer_seconds,
                )?);
            }
            ensure_proofs_hold(name, &[&peers[..], &[own]].concat())?;
            let ratio = peers.iter().map(figure).fold(f64::INFINITY, f64::min) / figure(&own);
            println!(
                "| {name} | {} | {} | {} | {ratio:.3} |",
                cell(&own),
                cell(&peers[0]),
                peers.get(1).map(cell).unwrap_or_default()
            );
            ratios.extend(Some(ratio).filter(|ratio| ratio.is_finite()));
        }
        let mean = geometric_mean(&ratios);
        println!(
            "\nGeometric mean {mean:.3}, worst {:.3}.",
            ratios.into_iter().fold(f64::INFINITY, f64::min)
        );
        Ok(())
    }

    fn course(&self) -> Result<()> {
        println!("| Model | Seconds | Mean of objective ÷ best known |\n| --- | --- | --- |");
        let mut curves = Vec::new();
        for (title, model) in
            [("no buffers", Model::NoBuffers), ("buffers at 0.05", Model::Buffers)]
        {
            let mut points = Vec::new();
            for seconds in COURSE_SECONDS {
                let ratio = |name: &str| {
                    let case = Case::new(&self.folder, name, model)?;
                    let best = match model {
                        Model::Buffers => self.known(name, "objective")?,
                        _ => self.known(name, "flow_time")? / f64::from(case.period),
                    };
                    let effort = Effort { seconds, threads: 2 };
                    Ok(case.rondo(&self.rondo, effort, SEED)?.objective / best)
                };
                let ratios: Vec<f64> = HARD.split(' ').map(ratio).collect::<Result<_>>()?;
                points.push((seconds, ratios.iter().sum::<f64>() / ratios.len() as f64));
                println!("| {title} | {seconds} | {:.4} |", points[points.len() - 1].1);
            }
            curves.push((title, points));
        }
        println!("\nThe plot is {PLOT}.");
        plot::draw(Path::new(PLOT), &curves)
    }
}
