//! The JSON of `rondo trace --json`.

use rondo_model::trace::{Disjunction, Fate, Node, Trace};
use rondo_model::{Objective, Problem, Time};
use serde::Serialize;

use super::exact::{Exact, pretty};

#[derive(Serialize)]
struct Report<'a> {
    period: Exact<Time>,
    complete: bool,
    nodes: Vec<Row<'a>>,
}

#[derive(Serialize)]
struct Row<'a> {
    node: usize,
    parent: Option<usize>,
    term: Option<u8>,
    n: Option<&'a [u64]>,
    xi: Option<Vec<Exact<Objective>>>,
    bound: Option<Exact<Objective>>,
    fate: &'static str,
    violates: Option<Violated<'a>>,
}

#[derive(Serialize)]
struct Violated<'a> {
    kind: &'static str,
    operations: [&'a str; 2],
}

/// The course of the paper's branch and bound on `problem`.
pub fn trace_json(problem: &Problem, trace: &Trace) -> String {
    let violated = |disjunction: Disjunction| {
        let (kind, operations) = match disjunction {
            Disjunction::Precedence { from, to } => ("precedence", [from, to]),
            Disjunction::Machine { first, second } => ("machine", [first, second]),
        };
        Violated {
            kind,
            operations: operations.map(|operation| &*problem.operations()[operation].id),
        }
    };
    let share = |place: &Time| {
        Objective::from_fraction(place.thousandths(), trace.period.thousandths()).map(Exact)
    };
    let nodes =
        trace.nodes.iter().enumerate().map(|(node, Node { branch, relaxation, fate })| Row {
            node,
            parent: branch.map(|branch| branch.parent),
            term: branch.map(|branch| branch.term),
            n: relaxation.as_ref().map(|relaxation| &*relaxation.periods),
            xi: relaxation
                .as_ref()
                .map(|relaxation| relaxation.places.iter().filter_map(share).collect()),
            bound: relaxation.as_ref().map(|relaxation| Exact(relaxation.bound)),
            fate: fate.name(),
            violates: if let Fate::Branched(disjunction) = fate {
                Some(violated(*disjunction))
            } else {
                None
            },
        });
    pretty(&Report {
        period: Exact(trace.period),
        complete: trace.is_complete,
        nodes: nodes.collect(),
    })
}
