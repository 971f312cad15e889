//! A node of the paper's search, in plain words and in the paper's symbols.

use rondo_model::trace::{Branch, Disjunction, Fate, Node};
use rondo_model::{Objective, Problem, Quoted, Settings, Time, say};

/// The terms of the paper's disjunctions (2.14) and (2.17). `j` is the operation that is supplied,
/// or the second of the pair.
const OF_PRECEDENCE: [&str; 4] =
    ["ξⱼ − ξᵢ ≥ tᵢ, nⱼ − nᵢ ≥ 0", "ξⱼ − ξᵢ ≥ tᵢ − 1, nⱼ − nᵢ ≥ 1", "nⱼ − nᵢ ≥ 2", "sⱼ ≥ 1"];
const OF_MACHINE: [&str; 2] = ["ξⱼ − ξᵢ ≥ tᵢ, ξᵢ − ξⱼ ≥ tⱼ − 1", "ξᵢ − ξⱼ ≥ tⱼ, ξⱼ − ξᵢ ≥ tᵢ − 1"];

/// How much of the user's model a tree covers, and so what closing all its branches proves.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    WholeModel,
    /// The model chooses among periods, and the tree has one of them.
    OnePeriod,
    /// The model lets the solver choose the copies, and the tree has them fixed.
    GreedySplit,
}

/// What a tree at this period proves once all its branches are closed, with `best` the objective
/// of its best schedule.
pub(super) fn conclusion(best: Option<Objective>, period: Time, scope: Scope) -> String {
    let best = best.map(|best| format!("{best:#.4}"));
    let scope = match scope {
        Scope::WholeModel => None,
        Scope::OnePeriod => Some(say!("at a period of {period}", period)),
        Scope::GreedySplit => {
            Some(say!("at a period of {period} with the paper's greedy split", period))
        }
    };
    match (best, scope) {
        (Some(best), None) => {
            say!("Every branch is closed, which proves the optimum: {best}.", best)
        }
        (Some(best), Some(scope)) => say!(
            "Every branch is closed, which proves that nothing is better than {best} {scope}.",
            best,
            scope
        ),
        (None, None) => {
            say!("Every branch is closed, which proves that there is no schedule.").to_owned()
        }
        (None, Some(scope)) => {
            say!("Every branch is closed, which proves that there is no schedule {scope}.", scope)
        }
    }
}

fn pair(problem: &Problem, disjunction: Disjunction) -> [Quoted<'_>; 2] {
    let (Disjunction::Precedence { from: i, to: j } | Disjunction::Machine { first: i, second: j }) =
        disjunction;
    [i, j].map(|operation| Quoted(&problem.operations()[operation].id))
}

/// A whole disjunction in the paper's symbols.
pub(super) struct Formula {
    pub(super) terms: String,
    /// Its number in the paper, and the operations that `i` and `j` stand for.
    pub(super) key: String,
}

/// Its number in the paper, and the terms that the shop allows.
fn terms(
    problem: &Problem,
    settings: &Settings,
    disjunction: Disjunction,
) -> (&'static str, &'static [&'static str]) {
    match disjunction {
        Disjunction::Precedence { to, .. }
            if settings.buffer_cost_of(&problem.operations()[to]).is_none() =>
        {
            ("2.14", &OF_PRECEDENCE[..3])
        }
        Disjunction::Precedence { .. } => ("2.14", &OF_PRECEDENCE),
        Disjunction::Machine { .. } => ("2.17", &OF_MACHINE),
    }
}

pub(super) fn formula(problem: &Problem, settings: &Settings, disjunction: Disjunction) -> Formula {
    let (number, terms) = terms(problem, settings, disjunction);
    let [i, j] = pair(problem, disjunction);
    let terms: Vec<String> = terms.iter().map(|term| term.replace(' ', "\u{a0}")).collect();
    Formula { terms: terms.join("  ∨  "), key: format!("({number}), i = {i}, j = {j}") }
}

/// The same as the formula, in words.
pub(super) fn remedies(
    problem: &Problem,
    settings: &Settings,
    disjunction: Disjunction,
) -> &'static str {
    match terms(problem, settings, disjunction).1.len() {
        2 => say!("The search tries both orders."),
        3 => say!("The search tries having it wait: in the same period, in the next, or longer."),
        _ => say!(
            "The search tries having it wait: in the same period, in the next, or longer. It also tries a buffer."
        ),
    }
}

/// What a node adds to its parent.
pub(super) fn choice(problem: &Problem, branch: Option<Branch>, with_symbols: bool) -> String {
    let Some(Branch { disjunction, term, parent }) = branch else {
        return say!("Nothing is decided yet, so every operation starts at 0.").to_owned();
    };
    let [i, j] = pair(problem, disjunction);
    let (mut words, terms) = match (disjunction, term) {
        (Disjunction::Machine { .. }, 1) => {
            (say!("{i} comes before {j} within the period", i, j), &OF_MACHINE[..])
        }
        (Disjunction::Machine { .. }, _) => {
            (say!("{i} comes before {j} within the period", i = j, j = i), &OF_MACHINE[..])
        }
        (_, 1) => (say!("{j} follows {i} in the same period", i, j), &OF_PRECEDENCE[..]),
        (_, 2) => (say!("{j} follows {i} in the next period", i, j), &OF_PRECEDENCE[..]),
        (_, 3) => (say!("{j} starts at least two periods after {i}", i, j), &OF_PRECEDENCE[..]),
        _ => (say!("{j} gets a buffer, and need not wait for {i}", i, j), &OF_PRECEDENCE[..]),
    };
    if let Some(term) = terms.get(usize::from(term) - 1).filter(|_| with_symbols) {
        words += &format!(" ({term})");
    }
    say!("Added to node {parent}: {words}.", parent = parent + 1, words)
}

/// Why it has children, or has none. `best` is the objective of the best schedule before it.
pub(super) fn fate(
    problem: &Problem,
    node: &Node,
    best: Option<Objective>,
    with_symbols: bool,
) -> String {
    match node.fate {
        Fate::Branched(disjunction) => {
            let [i, j] = pair(problem, disjunction);
            let conflict = match disjunction {
                Disjunction::Precedence { .. } => {
                    say!("Conflict: {j} starts before its input from {i} is ready.", i, j)
                }
                Disjunction::Machine { .. } => {
                    say!("Conflict: {i} and {j} overlap on their machine.", i, j)
                }
            };
            if with_symbols {
                format!("{conflict} {}", say!("One of these must hold:"))
            } else {
                conflict
            }
        }
        Fate::Bounded => say!(
            "Dead end: it cannot beat the schedule of {best} that is already known.",
            best = best.map_or(say!("none").to_owned(), |best| format!("{best:#.4}"))
        ),
        Fate::Schedule => {
            say!("No conflict is left: this is a schedule, and the best so far.").to_owned()
        }
        Fate::PositiveCircuit if with_symbols => {
            say!("Dead end: its choices contradict each other (a circuit of positive length).")
                .to_owned()
        }
        Fate::PositiveCircuit => say!("Dead end: its choices contradict each other.").to_owned(),
        Fate::PastThePeriod => {
            let words = say!("Dead end: its choices push a start past the end of its period");
            format!("{words}{}.", if with_symbols { " (ξ ≥ 1)" } else { "" })
        }
        _ => say!("Dead end: its flow time is over the limit.").to_owned(),
    }
}
