//! `rondo solve`.

use rondo_chart::gantt::Gantt;
use rondo_chart::{Colouring, standalone};
use rondo_formats::{Document, schedule_table, search_json};
use rondo_model::{CheckedSchedule, Outcome, Status};

use super::search::{Searched, search};
use super::{link, table};
use crate::answer::{Answer, Failure, NO_SCHEDULE};
use crate::arguments::Solve;
use crate::output::Output;

#[derive(Clone, Copy)]
enum Kind {
    Json,
    Csv,
    Xlsx,
    Gantt,
}

const KINDS: [(&str, Kind); 4] =
    [("json", Kind::Json), ("csv", Kind::Csv), ("xlsx", Kind::Xlsx), ("svg", Kind::Gantt)];

pub(crate) fn solve(arguments: &Solve) -> Result<Answer, Failure> {
    let file = &arguments.shop.file;
    let output =
        arguments.output.as_ref().map(|name| Output::prepare(name, &KINDS, &[file])).transpose()?;
    let Searched { document, understood, settings, outcome, cause, elapsed } =
        search(&arguments.shop, &arguments.model, &arguments.limits, |_| ())?;
    let understood = understood.as_deref();
    let json = || search_json(&document, understood, &settings, &outcome, cause.as_ref(), elapsed);
    let chart = |schedule: &_| Gantt::new(&document.problem, &settings, schedule, cause.as_ref());
    let written = output.map_or(Ok(()), |output| write(&output, &document, &outcome, json, chart));

    let text = match &arguments.link {
        Some(base) => {
            crate::text::tell_understood(understood);
            link::render(base, document, settings, &outcome)
                .map_err(|cause| Failure::in_file(file, cause))?
        }
        None if arguments.json => json(),
        None => table::render(&document, understood, &outcome, cause.as_ref(), elapsed),
    };
    Answer { text, status: if outcome.schedule().is_some() { 0 } else { NO_SCHEDULE } }
        .after(written)
}

/// With no schedule, a file that holds an earlier one is left as it is.
fn write(
    output: &Output<Kind>,
    document: &Document,
    outcome: &Outcome,
    json: impl Fn() -> String,
    chart: impl Fn(&CheckedSchedule) -> Gantt,
) -> Result<(), Failure> {
    let (problem, Some(schedule)) = (&document.problem, outcome.schedule()) else {
        crate::text::warn(&["there is no schedule, so no file was written".to_owned()]);
        return Ok(());
    };
    let is_optimal = outcome.status() == Status::Optimal;
    output.write(&match output.kind {
        Kind::Json => (json() + "\n").into_bytes(),
        Kind::Csv => schedule_table(problem, schedule, is_optimal).to_csv(),
        Kind::Xlsx => schedule_table(problem, schedule, is_optimal)
            .to_xlsx()
            .map_err(|cause| output.failure(cause))?,
        Kind::Gantt => standalone::gantt(
            problem,
            schedule,
            &chart(schedule),
            is_optimal,
            Colouring::suited_to(problem),
            standalone::Fit::Names,
        )
        .into_bytes(),
    })
}
