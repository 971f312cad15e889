//! The two kinds of disjunction, (2.14) and (2.17): their terms, and finding one that is violated.

use rondo_model::trace::Disjunction;

use super::fundamental::Solution;
use crate::instance::Instance;

/// `value[to] − value[from] ≥ length`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) length: i64,
}

/// One term of a disjunction, as what it adds to a fundamental problem.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Term {
    /// On the periods n: a row of (3.7).
    pub(super) period_arc: Option<Arc>,
    /// On the places ξ: rows of (3.6).
    pub(super) place_arcs: [Option<Arc>; 2],
    /// An operation that joins N₀, the set of those with a buffer.
    pub(super) buffer: Option<usize>,
}

/// Each term that the model allows, with its number in the paper.
pub(super) fn terms_of(instance: &Instance, disjunction: Disjunction) -> Vec<(u8, Term)> {
    let (tasks, period) =
        (&instance.tasks, instance.period.expect("the paper's models have a period"));
    match disjunction {
        Disjunction::Precedence { from, to } => {
            let inputs = tasks[to].inputs.iter().filter(|input| input.task == from);
            let delay = inputs.map(|input| input.delay).max().unwrap_or(0);
            // The paper's t is under a period. A longer one, with its lag, moves all of (2.14) along.
            let whole = (delay - 1).max(0) / period;
            let time = delay - whole * period;
            let arc = |length: i64| Some(Arc { from, to, length });
            let term = |periods: i64, place: Option<Arc>| Term {
                period_arc: arc(whole + periods),
                place_arcs: [place, None],
                buffer: None,
            };
            let mut terms = vec![(1, term(0, arc(time)))]; // (2.10)
            // Variant B, (4.4), has every n = 0.
            if instance.flow_limit.is_none_or(|limit| limit > period) || tasks[to].duration == 0 {
                terms.push((2, term(1, arc(time - period)))); // (2.11)
                terms.push((3, term(2, None))); // (2.12)
            }
            // Variant A, (4.1), has no buffers.
            if tasks[to].buffer_weight.is_some() {
                terms.push((4, Term { buffer: Some(to), ..Term::default() })); // (2.13)
            }
            terms
        }
        Disjunction::Machine { first, second } => {
            // The paper's t is the time from one start to the next, so here it takes in a setup.
            let arc = |from: usize, to: usize, less: i64| {
                Some(Arc { from, to, length: tasks[from].duration + tasks[to].setup - less })
            };
            // (2.15) and (2.16)
            let before = |early, late| Term {
                place_arcs: [arc(early, late, 0), arc(late, early, period)],
                ..Term::default()
            };
            vec![(1, before(first, second)), (2, before(second, first))]
        }
    }
}

/// Of K ∪ L, the most violated precedence and the longest overlap.
pub(super) fn violated(instance: &Instance, solution: &Solution) -> Vec<Disjunction> {
    let (tasks, starts) = (&instance.tasks, &solution.starts);
    let waiting = (0..tasks.len()).filter(|&task| !solution.is_buffered[task]);
    let precedences = waiting.flat_map(|to| {
        tasks[to].inputs.iter().map(move |input| {
            (
                starts[input.task] + input.delay - starts[to],
                Disjunction::Precedence { from: input.task, to },
            )
        })
    });
    worst(precedences).into_iter().chain(worst(overlaps(instance, solution))).collect()
}

fn worst(violations: impl Iterator<Item = (i64, Disjunction)>) -> Option<Disjunction> {
    let real = violations.filter(|&(amount, _)| amount > 0);
    real.min_by_key(|&(amount, _)| -amount).map(|(_, disjunction)| disjunction)
}

/// If any two operations of a machine overlap, then two that are neighbours within the period do.
fn overlaps(instance: &Instance, solution: &Solution) -> impl Iterator<Item = (i64, Disjunction)> {
    let period = instance.period.unwrap_or(1);
    instance.resources.iter().filter(|resource| resource.tasks.len() > 1).flat_map(
        move |resource| {
            let begin = |&task: &usize| {
                ((solution.places[task] - instance.tasks[task].setup).rem_euclid(period), task)
            };
            let mut round: Vec<(i64, usize)> = resource.tasks.iter().map(begin).collect();
            round.sort_unstable();
            round.push((round[0].0 + period, round[0].1));
            (1..round.len()).map(move |position| {
                let ((begin, one), (next_begin, other)) = (round[position - 1], round[position]);
                let pair = Disjunction::Machine { first: one.min(other), second: one.max(other) };
                (begin + instance.tasks[one].size() - next_begin, pair)
            })
        },
    )
}
