//! The two kinds of disjunction, (2.14) and (2.17): their terms, and finding one that is violated.

use std::cmp::Reverse;

use rondo_model::trace::Disjunction;

use super::fundamental::{Arc, Solution, Term, period_of};
use crate::instance::{Instance, Lag, PlainInstance, Resource};

/// Each term that the model allows.
pub(super) fn terms_of(instance: PlainInstance, disjunction: Disjunction) -> Vec<Term> {
    match disjunction {
        Disjunction::Precedence { from, to } => precedence_terms(&instance, from, to),
        Disjunction::Machine { first, second } => {
            // (2.15) and (2.16)
            vec![machine_term(instance, 1, first, second), machine_term(instance, 2, second, first)]
        }
    }
}

fn precedence_terms(instance: &Instance, from: usize, to: usize) -> Vec<Term> {
    let period = period_of(instance);
    let task = &instance.shop.tasks[to];
    let lags = task.inputs.iter().filter(|input| input.from == from);
    let length = lags.map(|lag| lag.length).max().expect("the precedence exists");
    // The paper's t is under a period. A longer one, with its lag, moves all of (2.14) along.
    let whole_periods = (length - 1).max(0) / period;
    let time = length - whole_periods * period;
    let arc = |length: i64| Some(Arc { from, to, length });
    let term = |number: u8, turns_later: i64, place_arc: Option<Arc>| Term {
        number,
        turn_arc: arc(whole_periods + turns_later),
        place_arcs: [place_arc, None],
        buffer: None,
    };
    let mut terms = vec![term(1, 0, arc(time))]; // (2.10)
    // Variant B, (4.4), has every n = 0. Only a task of no duration can start as the period ends.
    if instance.flow_limit.is_none_or(|limit| limit > period) || task.duration() == 0 {
        terms.push(term(2, 1, arc(time - period))); // (2.11)
        terms.push(term(3, 2, None)); // (2.12)
    }
    // Variant A, (4.1), has no buffers.
    if task.may_have_buffer() {
        terms.push(Term { number: 4, buffer: Some(to), ..Term::default() }); // (2.13)
    }
    terms
}

/// Within the period, `early` comes before `late`, and `late` is over before `early` comes again.
fn machine_term(instance: PlainInstance, number: u8, early: usize, late: usize) -> Term {
    let shop = &instance.shop;
    let [early, late] =
        [early, late].map(|task| instance.occupation_index(task).expect("it holds a machine"));
    // The paper's t is the time from one start to the next, so here it takes in a setup.
    let lags = [shop.gap(early, late), shop.gap(late, early).lengthened(-period_of(&instance))];
    let place_arcs = lags.map(|Lag { from, to, length }| Some(Arc { from, to, length }));
    Term { number, place_arcs, ..Term::default() }
}

/// A disjunction, and by how much time a solution misses it. It holds if that is not above 0.
struct Miss {
    by: i64,
    disjunction: Disjunction,
}

/// Of K ∪ L, the most violated precedence and the longest overlap.
pub(super) fn violated(instance: &Instance, solution: &Solution) -> Vec<Disjunction> {
    let lags = instance.shop.lags();
    let precedences = lags.filter(|lag| !solution.is_buffered[lag.to]).map(|lag| Miss {
        by: -lag.slack(&solution.starts),
        disjunction: Disjunction::Precedence { from: lag.from, to: lag.to },
    });
    let resources = instance.shop.resources.iter();
    let shared = resources.filter(|resource| resource.occupations.len() > 1);
    let overlaps = shared.flat_map(|resource| overlaps(instance, resource, solution));
    worst(precedences).into_iter().chain(worst(overlaps)).collect()
}

fn worst(misses: impl Iterator<Item = Miss>) -> Option<Disjunction> {
    let real = misses.filter(|miss| miss.by > 0);
    real.min_by_key(|miss| Reverse(miss.by)).map(|miss| miss.disjunction)
}

/// The part of a period for which a task holds its machine.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Hold {
    begin: i64,
    task: usize,
    size: i64,
}

/// If any two operations of a machine overlap, then two that are neighbours within the period do.
fn overlaps(instance: &Instance, resource: &Resource, solution: &Solution) -> Vec<Miss> {
    let period = period_of(instance);
    let hold = |&index: &usize| {
        let occupation = &instance.shop.occupations[index];
        let begin = occupation.begin.at(&solution.places).rem_euclid(period);
        Hold { begin, task: occupation.owner, size: occupation.size }
    };
    let mut holds: Vec<Hold> = resource.occupations.iter().map(hold).collect();
    holds.sort_unstable();
    holds.push(Hold { begin: holds[0].begin + period, ..holds[0] });
    let miss = |[one, next]: &[Hold; 2]| Miss {
        by: one.begin + one.size - next.begin,
        disjunction: Disjunction::Machine {
            first: one.task.min(next.task),
            second: one.task.max(next.task),
        },
    };
    holds.array_windows().map(miss).collect()
}
