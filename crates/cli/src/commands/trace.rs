//! `rondo trace`.

use rondo_model::trace::{Disjunction, Fate, Node, Trace};
use rondo_model::{Problem, Quoted, SettingsError};

use crate::answer::{Answer, Failure};
use crate::arguments;
use crate::input::{self, Input};
use crate::text::{Column, align};

pub(crate) fn trace(arguments: &arguments::Trace) -> Result<Answer, Failure> {
    let Input { content: document, understood } = input::read(&arguments.shop)?;
    crate::text::tell_understood(understood.as_deref());
    crate::text::warn(&document.warnings);
    let settings = arguments.model.applied_to(document.settings);
    let trace = rondo_solver::trace(document.problem.clone(), settings, arguments.nodes as usize)
        .map_err(|error| Failure::in_file(&arguments.shop.file, refusal(error)))?;
    let render = if arguments.json { rondo_formats::trace_json } else { render };
    Ok(Answer { text: render(&document.problem, &trace), status: 0 })
}

/// A trace is always of the paper's engine, so choosing another is no remedy.
fn refusal(error: SettingsError) -> String {
    let (uncovered, remedy) = match error {
        SettingsError::BeyondThePapersEngine(feature) => (feature, "rondo solve does".to_owned()),
        SettingsError::NotInThePaper { model, remedy } => {
            (model.to_owned(), format!("choose {remedy}"))
        }
        other => return other.to_string(),
    };
    format!("a trace follows the paper's engine, which does not cover {uncovered}; {remedy}")
}

fn render(problem: &Problem, trace: &Trace) -> String {
    let column = |heading, is_numeric, cell: &dyn Fn(usize, &Node) -> Option<String>| {
        let cells = trace
            .nodes
            .iter()
            .enumerate()
            .map(|(index, node)| cell(index, node).unwrap_or_default());
        Column { heading, cells: cells.collect(), is_numeric }
    };
    let id = |operation: usize| Quoted(&problem.operations()[operation].id);
    let fate = |node: &Node| match node.fate {
        Fate::Branched(Disjunction::Precedence { from, to }) => {
            format!("{} starts too soon after {}, (2.14)", id(to), id(from))
        }
        Fate::Branched(Disjunction::Machine { first, second }) => {
            format!("{} and {} overlap, (2.17)", id(first), id(second))
        }
        other => other.name().replace('_', " "),
    };
    let table = align(&[
        column("Node", true, &|index, _| Some(index.to_string())),
        column("Parent", true, &|_, node| Some(node.branch?.parent.to_string())),
        column("Term", true, &|_, node| Some(node.branch?.term.to_string())),
        column("Bound", true, &|_, node| {
            Some(format!("{:.4}", node.relaxation.as_ref()?.bound.to_f64()))
        }),
        column("Fate", false, &|_, node| Some(fate(node))),
    ]);
    let extent = match trace.is_complete {
        _ if trace.nodes.is_empty() => "A machine is overloaded, so there is no tree",
        true => "That is the whole tree",
        false => "The tree goes on; --nodes shows more",
    };
    format!("{table}\n\n{extent}. The period is {}.", trace.period)
}
