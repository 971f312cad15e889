//! The suites of cells: against published values, against CP-SAT, and at a large size.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use rondo_benchmark::geometric_mean;
use rondo_benchmark::suites::{Effort, collection};

use crate::cell_case::{CellCase, CellRun};
use crate::table::rows_of;

const PUBLISHED: &str = "published";
const CELLS: &str = "cells";
const LARGE_CELL: &str = "large-cell";
pub(crate) const NAMES: [&str; 3] = [PUBLISHED, CELLS, LARGE_CELL];

const PUBLISHED_TABLE: &str = "published.csv";
const PUBLISHED_EFFORT: Effort = Effort { seconds: 10.0, threads: 2 };
const RACE_EFFORT: Effort = Effort { seconds: 1.0, threads: 2 };
const PEER_SECONDS: f64 = 10.0;
/// It is left out of the race, as CP-SAT's model of it is too large to build.
const LARGE_FILE: &str = "mixed-3000.json";
const LARGE_SECONDS: [f64; 7] = [0.05, 0.1, 0.2, 0.5, 1.0, 3.0, 10.0];

pub(crate) struct CellBench<'a> {
    pub(crate) rondo: &'a Path,
    pub(crate) python: &'a Path,
    pub(crate) folder: &'a Path,
    pub(crate) seed: u64,
}

impl CellBench<'_> {
    pub(crate) fn run(&self, suite: &str) -> Result<()> {
        match suite {
            PUBLISHED => self.published(),
            CELLS => self.race(),
            LARGE_CELL => self.large(),
            _ => bail!("there is no suite {suite}"),
        }
    }

    fn case<'a>(&'a self, file: PathBuf, flags: &'a str) -> CellCase<'a> {
        CellCase { rondo: self.rondo, file, flags, seed: self.seed }
    }

    fn plants(&self) -> PathBuf {
        collection(self.folder, "plants", LARGE_FILE)
    }

    fn published(&self) -> Result<()> {
        let folder = collection(self.folder, "published", PUBLISHED_TABLE);
        println!("| Instance | Flags | Figure | Published | Rondo | Rondo ÷ published | Proved |");
        println!("| --- | --- | --- | --- | --- | --- | --- |");
        let (mut ratios, mut proofs) = (Vec::new(), 0);
        for row in rows_of(&folder.join(PUBLISHED_TABLE))? {
            let cell = |column: &str| {
                row.get(column).with_context(|| format!("{PUBLISHED_TABLE} has no column {column}"))
            };
            let (file, flags, figure) = (cell("file")?, cell("flags")?, cell("figure")?);
            let published: f64 = cell("value")?.parse()?;
            let run = self.case(folder.join(file), flags).rondo(PUBLISHED_EFFORT)?;
            let (reached, is_proved) = match figure.as_str() {
                "period" => (run.period, run.proves_period()),
                "flow_time" => (run.flow_time, run.is_proved),
                _ => bail!("{file}: the figure is period or flow_time, not {figure}"),
            };
            let is_refuted = (figure == "period" && run.period_bound > published)
                || (is_proved && reached > published);
            ensure!(!is_refuted, "{file}: a proof is contradicted by the published value");
            // A search that has proved its period goes on to the objective, and reports only its end.
            let proof = match (is_proved, run.is_proved) {
                (true, true) => format!("in {:.3} s", run.seconds),
                (true, false) => format!("within {:.3} s", run.seconds),
                (false, _) => "no".to_owned(),
            };
            let (name, ratio) = (file.trim_end_matches(".json"), reached / published);
            println!(
                "| {name} | {flags} | {figure} | {published} | {reached} | {ratio:.4} | {proof} |"
            );
            ratios.push(ratio);
            proofs += usize::from(is_proved);
        }
        println!(
            "\nReached {} of {}, and proved {proofs}. Geometric mean {:.4}, worst {:.4}.",
            ratios.iter().filter(|&&ratio| ratio <= 1.0).count(),
            ratios.len(),
            geometric_mean(&ratios),
            ratios.iter().copied().fold(0.0, f64::max)
        );
        Ok(())
    }

    fn race(&self) -> Result<()> {
        let mut files = Vec::new();
        for entry in self.plants().read_dir()? {
            files.push(entry?.path());
        }
        files.retain(|file| {
            file.extension().is_some_and(|end| end == "json") && !file.ends_with(LARGE_FILE)
        });
        ensure!(!files.is_empty(), "{} has no problem files", self.plants().display());
        files.sort();

        println!(
            "| Instance | Rondo's period | objective | CP-SAT's period | objective | CP-SAT ÷ Rondo |"
        );
        println!("| --- | --- | --- | --- | --- | --- |");
        let (mut ratios, mut proofs) = (Vec::new(), Vec::new());
        for file in files {
            let name = file.file_stem().unwrap_or_default().display().to_string();
            let case = self.case(file, "");
            let (own, peer) = (case.rondo(RACE_EFFORT)?, case.cp_sat(self.python, PEER_SECONDS)?);
            ensure!(
                !own.is_refuted_by(&peer) && !peer.is_refuted_by(&own),
                "{name}: a proof is contradicted"
            );
            let ratio = match own.has_schedule() {
                false => 0.0,
                true if own.period == peer.period => peer.objective / own.objective,
                true => peer.period / own.period,
            };
            println!("| {name} | {} | {} | {ratio:.3} |", figures(&own), figures(&peer));
            ratios.extend(Some(ratio).filter(|ratio| ratio.is_finite()));
            proofs.push((own.proves_period(), peer.proves_period()));
        }
        println!(
            "\nGeometric mean {:.3}, worst {:.3}, without the {} that only Rondo schedules.",
            geometric_mean(&ratios),
            ratios.iter().copied().fold(f64::INFINITY, f64::min),
            proofs.len() - ratios.len()
        );
        let count = |own, peer| proofs.iter().filter(|&&proved| proved == (own, peer)).count();
        println!(
            "Periods proved: {} by both, {} by Rondo alone, {} by CP-SAT alone, {} by neither.",
            count(true, true),
            count(true, false),
            count(false, true),
            count(false, false)
        );
        Ok(())
    }

    /// A result does not say when its first schedule came, so the time limit rises until there is one.
    fn large(&self) -> Result<()> {
        let case = self.case(self.plants().join(LARGE_FILE), "");
        println!("| Time limit | Seconds in all | Period | Objective | Peak memory (MB) |");
        println!("| --- | --- | --- | --- | --- |");
        let (mut first, mut peak) = (None, 0);
        for seconds in LARGE_SECONDS {
            let run = case.rondo(Effort { seconds, ..RACE_EFFORT })?;
            let megabytes = run.peak_bytes.div_ceil(1_000_000);
            println!("| {seconds} | {:.3} | {} | {megabytes} |", run.whole_seconds, figures(&run));
            first = first.or(run.has_schedule().then_some(run.whole_seconds));
            peak = megabytes.max(peak);
        }
        match first {
            Some(seconds) => println!(
                "\nA first schedule within {seconds:.3} s, reading and printing included. At most {peak} MB."
            ),
            None => println!("\nNo schedule. At most {peak} MB."),
        }
        Ok(())
    }
}

/// Two cells of a table: the period and the objective, each ticked if it is proved.
fn figures(run: &CellRun) -> String {
    let tick = |is_proved| if is_proved { " ✓" } else { "" };
    match run.has_schedule() {
        true => format!(
            "{}{} | {:.3}{}",
            run.period,
            tick(run.proves_period()),
            run.objective,
            tick(run.is_proved)
        ),
        false => "none | none".to_owned(),
    }
}
