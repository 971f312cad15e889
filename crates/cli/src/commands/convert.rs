//! `rondo convert`.

use rondo_chart::graph::{Graph, layout};
use rondo_chart::{Colouring, Point, standalone};
use rondo_formats::{Draft, FixedModel, problem_table};
use rondo_model::{Copies, Period, Problem, Settings};
use rondo_solver::{greedy_copies, shortest_period_under};

use crate::answer::{Answer, Failure};
use crate::arguments::Convert;
use crate::input::{self, Input};
use crate::output::Output;
use crate::text::warn;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Json,
    Csv,
    Xlsx,
    Graph,
    Lp,
    MiniZinc,
}

const KINDS: [(&str, Kind); 6] = [
    ("json", Kind::Json),
    ("csv", Kind::Csv),
    ("xlsx", Kind::Xlsx),
    ("svg", Kind::Graph),
    ("lp", Kind::Lp),
    ("mzn", Kind::MiniZinc),
];

pub(crate) fn convert(arguments: &Convert) -> Result<Answer, Failure> {
    let file = &arguments.shop.file;
    let output = Output::prepare(&arguments.output, &KINDS, &[file])?;
    let Input { content: mut draft, understood } = input::read_draft(&arguments.shop)?;
    let problem =
        Problem::new(draft.shop.clone()).map_err(|error| Failure::in_file(file, error))?;
    let settings = arguments.model.applied_to(draft.settings.clone());
    if settings != draft.settings {
        settings.validate(&problem).map_err(|error| Failure::in_file(file, error))?;
        if draft.schedule.take().is_some() {
            draft
                .warnings
                .push("the saved schedule was left out: it answers other settings".to_owned());
        }
        draft.warnings.extend(arguments.model.idle_flags(&draft.shop, &settings));
        draft.settings = settings.clone();
    }
    if matches!(output.kind, Kind::Csv | Kind::Xlsx)
        && (draft.schedule.is_some() || draft.positions.iter().any(Option::is_some))
    {
        draft.warnings.push("a table holds no positions and no schedule; JSON does".to_owned());
    }
    let mut model = || {
        fixed(&problem, &settings, &mut draft.warnings)
            .map_err(|cause| Failure::in_file(file, cause))
    };
    let bytes = match output.kind {
        Kind::Lp => model()?.to_lp().map(String::into_bytes),
        Kind::MiniZinc => Ok(model()?.to_minizinc().into_bytes()),
        Kind::Json => Ok(draft.to_json().into_bytes()),
        Kind::Csv => Ok(problem_table(&problem, &settings).to_csv()),
        Kind::Xlsx => problem_table(&problem, &settings).to_xlsx(),
        Kind::Graph => Ok(graph(&problem, &draft).into_bytes()),
    };
    output.write(&bytes.map_err(|cause| output.failure(cause))?)?;
    warn(&draft.warnings);
    Ok(Answer {
        text: understood.map(|line| format!("Read {line}")).unwrap_or_default(),
        status: 0,
    })
}

/// The model at one period, which is all that another solver can be given.
fn fixed<'a>(
    problem: &'a Problem,
    settings: &Settings,
    warnings: &mut Vec<String>,
) -> Result<FixedModel<'a>, String> {
    settings.validate(problem).map_err(|error| error.to_string())?;
    let copies = (settings.copies == Copies::Paper).then(|| greedy_copies(problem, settings));
    let copies = copies.transpose().map_err(|error| error.to_string())?;
    let period = match settings.period {
        Period::Once => None,
        Period::Fixed(period) => Some(period),
        Period::Min => {
            let (period, is_proved) = shortest_period_under(problem, settings).ok_or(
"no period was found at which the shop has a schedule; rondo solve says why, or give --period as a number",
)?;
            if !is_proved {
                warnings.push(format!("the period of {period} is not proved to be the shortest"));
            }
            Some(period)
        }
        searched => {
            return Err(format!(
                "a model is written at one period, and {searched} is a search among many; give --period min, once or a number"
            ));
        }
    };
    FixedModel::new(problem, settings, period, copies.as_deref())
}

/// As it was drawn if every box has a position, and laid out if not.
fn graph(problem: &Problem, draft: &Draft) -> String {
    let corner = |index: usize| {
        draft
            .positions
            .get(index)
            .copied()
            .flatten()
            .map(|at| Point { x: at.x.into(), y: at.y.into() })
    };
    let drawn: Option<Vec<Point>> = (0..problem.operations().len()).map(corner).collect();
    standalone::graph(
        problem,
        &Graph::new(problem, drawn.unwrap_or_else(|| layout(problem))),
        None,
        Colouring::suited_to(problem),
    )
}
