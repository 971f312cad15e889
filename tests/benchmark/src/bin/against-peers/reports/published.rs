//! Rondo against the values that are published for cells.

use anyhow::{Context, Result, bail, ensure};
use rondo_benchmark::bench::Bench;
use rondo_benchmark::case::{Case, Effort};
use rondo_benchmark::folder::rows_of;
use rondo_benchmark::statistics::{geometric_mean, greatest};
use rondo_benchmark::table::print_headings;

const TABLE: &str = "published.csv";

pub(super) fn report(bench: &Bench, effort: Effort) -> Result<()> {
    let Some(table) = bench.folder.find_or_skip("published", TABLE) else { return Ok(()) };
    print_headings("Instance | Flags | Figure | Published | Rondo | Rondo ÷ published | Proved");
    let (mut ratios, mut proofs) = (Vec::new(), 0);
    for row in rows_of(&table)? {
        let cell = |column: &str| {
            row.get(column).with_context(|| format!("{TABLE} has no column {column}"))
        };
        let (file, flags, figure) = (cell("file")?, cell("flags")?, cell("figure")?);
        let published: f64 = cell("value")?.parse()?;
        let case = Case::of_problem_file(table.with_file_name(file), flags, &bench.rondo);
        if !bench.is_wanted(&case) {
            continue;
        }
        let run = bench.solve(&case, effort)?;
        let (reached, is_proved) = match figure.as_str() {
            "period" => (run.found.period, run.proves_period()),
            "flow_time" => (run.found.flow_time, run.is_proved),
            _ => bail!("{file}: the figure is period or flow_time, not {figure}"),
        };
        // For one set alone the objective is the flow time, so its bound can be compared.
        let bound = match figure.as_str() {
            "period" => run.period_bound,
            _ if run.found.period == 0.0 => run.bound,
            _ => 0.0,
        };
        let is_refuted = bound > published || (is_proved && reached > published);
        ensure!(!is_refuted, "{file}: the published value contradicts a proof or a bound");
        // A search that has proved its period goes on to the objective, and reports only its end.
        let proof = match (is_proved, run.is_proved) {
            (true, true) => format!("in {:.3} s", run.seconds),
            (true, false) => format!("within {:.3} s", run.seconds),
            (false, _) => "no".to_owned(),
        };
        let (name, ratio) = (&case.name, reached / published);
        println!(
            "| {name} | {flags} | {figure} | {published} | {reached} | {ratio:.4} | {proof} |"
        );
        ratios.push(ratio);
        proofs += usize::from(is_proved);
    }
    if !ratios.is_empty() {
        println!(
            "\nReached {} of {}, and proved {proofs}. Geometric mean {:.4}, worst {:.4}.",
            ratios.iter().filter(|&&ratio| ratio <= 1.0).count(),
            ratios.len(),
            geometric_mean(&ratios),
            greatest(&ratios)
        );
    }
    Ok(())
}
