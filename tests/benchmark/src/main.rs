//! Runs Rondo and its peers in turn on the suites, and prints the tables of docs/benchmarks.md.

mod aries;
mod plot;
mod runners;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use runners::{Case, Model, Programs, Run};

const SUITES: [&str; 5] = ["proof", "quality", "buffers", "once", "course"];
const PROVABLE: &str = "la02 la03 la04 la07 la16 la17 la18 la19 la20 ft10 ft20";
const HARD: &str = "ft10 la21 la22 la24 la25 la27 la29 la36 la37 la38 la39 la40 ta01 ta21";
const COURSE_SECONDS: [f64; 4] = [0.1, 0.3, 1.0, 10.0];
const PLOT: &str = "target/quality-against-time.svg";

struct Bench {
    programs: Programs,
    folder: PathBuf,
    /// The rows of best-known.csv, by instance.
    known: HashMap<String, HashMap<String, String>>,
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [rondo, python, folder, chosen @ ..] = &arguments[..] else {
        bail!("run this with cargo xtask bench")
    };
    ensure!(
        chosen.iter().all(|suite| SUITES.contains(&&**suite)),
        "the suites are {}",
        SUITES.join(", ")
    );
    let table = Path::new(folder).join("best-known.csv");
    let rows = csv::Reader::from_path(&table)
        .with_context(|| table.display().to_string())?
        .into_deserialize();
    let rows: Vec<HashMap<String, String>> = rows.collect::<Result<_, _>>()?;
    let known =
        rows.into_iter().filter_map(|row| Some((row.get("instance")?.clone(), row))).collect();
    let bench = Bench {
        programs: Programs { rondo: rondo.into(), python: python.into() },
        folder: folder.into(),
        known,
    };
    for suite in SUITES
        .into_iter()
        .filter(|suite| chosen.is_empty() || chosen.iter().any(|name| name == suite))
    {
        println!("\n## {suite}\n");
        match suite {
            "proof" => bench.race(PROVABLE, Model::NoBuffers, (30.0, 1), 30.0)?,
            "quality" => bench.race(HARD, Model::NoBuffers, (1.0, 2), 10.0)?,
            "buffers" => bench.race(HARD, Model::Buffers, (1.0, 2), 10.0)?,
            "once" => bench.race(HARD, Model::Once, (10.0, 2), 10.0)?,
            _ => bench.course()?,
        }
    }
    Ok(())
}

impl Bench {
    fn case(&self, name: &str, model: Model) -> Result<Case> {
        Case::new(&self.folder.join(format!("{name}.txt")), model)
    }

    fn known(&self, name: &str, column: &str) -> Result<f64> {
        let cell = self.known.get(name).and_then(|row| row.get(column)?.parse().ok());
        cell.with_context(|| format!("best-known.csv has no {column} for {name}"))
    }

    /// On one thread, Rondo races for a proof. Otherwise it races for the best objective.
    fn race(
        &self,
        names: &str,
        model: Model,
        (seconds, threads): (f64, u32),
        peer_seconds: f64,
    ) -> Result<()> {
        println!(
            "| Instance | Rondo | CP-SAT | Aries | Best peer ÷ Rondo |\n| --- | --- | --- | --- | --- |"
        );
        let figure = |run: &Run| if threads == 1 { run.seconds } else { run.objective };
        let cell =
            |run: &Run| format!("{:.3}{}", figure(run), if run.is_proved { " ✓" } else { "" });
        let mut ratios = Vec::new();
        for name in names.split(' ') {
            let case = self.case(name, model)?;
            let own = case.rondo(&self.programs, seconds, threads)?;
            let mut peers = vec![case.cp_sat(&self.programs, peer_seconds)?];
            if model == Model::NoBuffers {
                peers.push(case.aries(self.known(name, "flow_time")?, peer_seconds)?);
            }
            let runs = || peers.iter().chain([&own]);
            let least = runs().map(|run| run.objective).fold(f64::INFINITY, f64::min);
            ensure!(
                runs().all(|run| !run.is_proved || run.objective == least),
                "{name}: a proof is contradicted"
            );
            let ratio = peers.iter().map(figure).fold(f64::INFINITY, f64::min) / figure(&own);
            println!(
                "| {name} | {} | {} | {} | {ratio:.3} |",
                cell(&own),
                cell(&peers[0]),
                peers.get(1).map(cell).unwrap_or_default()
            );
            ratios.extend(Some(ratio).filter(|ratio| ratio.is_finite()));
        }
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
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
                    let case = self.case(name, model)?;
                    let best = match model {
                        Model::Buffers => self.known(name, "objective")?,
                        _ => self.known(name, "flow_time")? / f64::from(case.period),
                    };
                    Ok(case.rondo(&self.programs, seconds, 2)?.objective / best)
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
