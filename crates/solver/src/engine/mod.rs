//! Clause learning over difference logic. It knows nothing of shops: see `encoding` for those.
//!
//! Variables are integers with bounds. The constraints are edges (`differences`), clauses, linear
//! limits, queues and crowds. The search decides a bound, propagates it, and on a conflict learns a clause
//! that keeps it from making the same mistake again. This file states a problem; `search` solves it.

mod analyze_conflict;
mod auditor;
mod branching;
mod clauses;
mod crowds;
mod differences;
mod dilemmas;
mod idioms;
mod limits;
mod literal;
#[cfg(test)]
mod machine_tests;
mod paths;
mod queues;
mod search;
#[cfg(test)]
mod tests;
mod trail;

pub(crate) use differences::Edge;
pub(crate) use literal::{Literal, View};
pub(crate) use queues::QueueEntry;
pub(crate) use search::Verdict;

use std::ops::RangeInclusive;

use crate::audit::Audit;
use crate::tuning::EngineTuning;
use analyze_conflict::Scratch;
use auditor::Auditor;
use branching::Branching;
use clauses::{Clauses, Source};
use crowds::Crowds;
pub(crate) use crowds::Interval;
use differences::Differences;
use dilemmas::Dilemmas;
pub(crate) use limits::Term;
use limits::{DueLimits, Limit};
use paths::Paths;
use queues::Queues;
use trail::{Cause, Trail};

/// The position of the limit on the cost among the limits.
const COST: usize = 0;
/// Beyond one for each view, while the problem is being stated.
const MOST_ROOT_EVENTS: usize = 1_000_000;

pub(crate) struct Engine {
    tuning: EngineTuning,
    trail: Trail,
    differences: Differences,
    paths: Paths,
    clauses: Clauses,
    queues: Queues,
    crowds: Crowds,
    /// Queues get one pass for each decision or conflict. They only hasten what the edges find
    /// anyway, and round a cycle they could creep up a tick at a time.
    queues_are_due: bool,
    /// The same goes for crowds.
    crowds_are_due: bool,
    /// The number of conflicts when the cost limit was last lowered.
    tightened_at: u64,
    limits: Vec<Limit>,
    due_limits: DueLimits,
    branching: Branching,
    dilemmas: Dilemmas,
    scratch: Scratch,
    /// For each view, the bound up to which its clauses and open edges have been visited.
    visited: Vec<i64>,
    /// The first event of the trail whose view has not been visited.
    next_to_visit: usize,
    /// The length of the trail when the limits were last propagated, if that still counts.
    limits_checked_at: Option<usize>,
    is_refuted: bool,
    conflicts: u64,
    restarts: u64,
    /// The number of conflicts at which the search next restarts.
    next_restart: u64,
    clause_cap: usize,
    /// Without what the propagators count for themselves.
    work: u64,
    /// Only in the debug mode.
    auditor: Option<Box<Auditor>>,
}

impl Engine {
    /// With an audit, everything that the engine concludes is checked again, which is slow.
    pub(crate) fn new(cost_limit: i128, tuning: EngineTuning, audit: Option<Audit>) -> Engine {
        Engine {
            tuning,
            trail: Trail::default(),
            differences: Differences::default(),
            paths: Paths::default(),
            dilemmas: Dilemmas::default(),
            clauses: Clauses::default(),
            queues: Queues::default(),
            crowds: Crowds::default(),
            queues_are_due: true,
            crowds_are_due: true,
            tightened_at: 0,
            limits: vec![Limit { terms: Vec::new(), limit: cost_limit }],
            due_limits: DueLimits::always(COST as u32),
            branching: Branching::new(tuning.activity_kept),
            scratch: Scratch::default(),
            visited: Vec::new(),
            next_to_visit: 0,
            limits_checked_at: None,
            is_refuted: false,
            conflicts: 0,
            restarts: 0,
            next_restart: tuning.restart_unit,
            clause_cap: tuning.first_clause_cap,
            work: 0,
            auditor: audit.map(|audit| Box::new(Auditor::new(audit))),
        }
    }

    /// A variable from `lower` to `upper`. If there is no such value, there is no solution.
    pub(crate) fn add_variable(&mut self, lower: i64, upper: i64) -> View {
        if let Some(auditor) = &mut self.auditor {
            auditor.add_variable(lower, upper);
        }
        self.is_refuted |= upper < lower;
        // The trail needs a value even then, so that the rest can still be stated.
        let upper = upper.max(lower);
        self.differences.add_variable();
        self.clauses.add_variable();
        self.queues.add_variable();
        self.branching.add_variable();
        self.scratch.add_variable();
        self.visited.extend([lower, -upper]);
        self.work += 40;
        self.trail.add_variable(lower, upper)
    }

    /// Keeps the longest path between every two of the variables so far. Call it before any edge is
    /// added. Its memory, and the time for each edge, grow with the square of their number.
    pub(crate) fn keep_paths(&mut self) {
        if let Some(auditor) = &mut self.auditor {
            auditor.keep_paths(self.trail.variable_count());
        }
        self.paths = Paths::new(&self.trail);
    }

    /// Like every constraint, an edge must be added before the search starts.
    pub(crate) fn add_edge(&mut self, edge: Edge) {
        if let Some(auditor) = &mut self.auditor {
            auditor.add_edge(edge);
        }
        self.work += 20;
        self.paths.add(edge, &self.trail);
        self.is_refuted = self.is_refuted || self.differences.add(edge, &mut self.trail).is_err();
        // Each edge can push a long chain again, so events could grow with the square of the edges.
        if self.trail.events().len() > MOST_ROOT_EVENTS + self.visited.len() {
            self.trail.merge_root_events();
            self.differences.backtrack(0);
            self.paths.backtrack(0, 0);
            self.next_to_visit = 0;
        }
    }

    /// Declares that two edges, already added, put the same two times in order: the control of one is
    /// the negation of the other's. Each decision among such pairs looks at all of them.
    pub(crate) fn add_dilemma(&mut self, ahead: Edge, back: Edge) {
        self.dilemmas.add(ahead, back);
        self.branching.set_ends(ahead.control, [ahead.source, ahead.target]);
    }

    /// Declares that edges into one target, already added, stand for work that cannot overlap.
    pub(crate) fn add_queue(&mut self, entries: Vec<QueueEntry>) {
        if let Some(auditor) = &mut self.auditor {
            auditor.add_queue(&entries);
        }
        self.queues.add(entries);
    }

    /// Declares that the edges keep these intervals from overlapping. Each takes some time.
    pub(crate) fn add_crowd(&mut self, intervals: &[Interval]) {
        let mirrored = Vec::from_iter(intervals.iter().map(|interval| interval.mirrored()));
        for intervals in [intervals, &mirrored] {
            if let Some(auditor) = &mut self.auditor {
                auditor.add_crowd(intervals);
            }
            self.crowds.add(intervals);
        }
    }

    /// Adds a term to the cost.
    pub(crate) fn add_cost(&mut self, term: Term) {
        self.limits[COST].terms.push(term);
    }

    /// Keeps a sum within `limit`. It is looked at after every change, which suits a sum whose terms
    /// change all the time.
    pub(crate) fn add_limit(&mut self, terms: Vec<Term>, limit: i128) {
        self.due_limits.always.push(self.limits.len() as u32);
        self.limits.push(Limit { terms, limit });
    }

    /// The same for a sum that is looked at only when one of its own terms rises.
    pub(crate) fn add_watched_limit(&mut self, terms: Vec<Term>, limit: i128) {
        self.work += 10 * terms.len() as u64;
        self.due_limits.watch(self.limits.len() as u32, &terms);
        self.limits.push(Limit { terms, limit });
    }

    /// What is left of a variable's values, given the constraints so far.
    pub(crate) fn range(&self, variable: View) -> RangeInclusive<i64> {
        self.trail.lower(variable)..=self.trail.upper(variable)
    }

    /// Makes room for further constraints, once a search has begun.
    pub(crate) fn return_to_root(&mut self) {
        self.backtrack(0);
    }

    /// Requires one of these to hold. No two may be about the same variable.
    pub(crate) fn add_clause(&mut self, literals: impl IntoIterator<Item = Literal>) {
        let mut literals: Vec<Literal> = literals.into_iter().collect();
        if let Some(auditor) = &mut self.auditor {
            auditor.add_clause(&literals);
        }
        self.work += 20;
        if literals.iter().any(|&literal| self.trail.holds(literal)) {
            return;
        }
        literals.retain(|&literal| !self.trail.holds(!literal));
        match literals[..] {
            [] => self.is_refuted = true,
            [only] => self.is_refuted |= self.trail.raise(only, Cause::Assumed).is_err(),
            _ => _ = self.clauses.add(literals.into(), Source::Given, self.conflicts),
        }
    }

    /// Declares that the two variables made right after `gate` need no deciding while it is 0,
    /// because their edges ask nothing at their lower bounds.
    pub(crate) fn gate_next_two(&mut self, gate: View) {
        self.branching.gate_next_two(gate);
    }

    /// Has the search decide `variable`, trying `value` first. Every control needs a phase.
    pub(crate) fn set_phase(&mut self, variable: View, value: i64) {
        self.branching.set_phase(variable, value);
    }

    /// In the debug mode, takes the phases as they are now for a solution that nothing learned may
    /// rule out. They are ignored unless they really are one.
    pub(crate) fn expect_phases_to_survive(&mut self) {
        if let Some(auditor) = &mut self.auditor {
            auditor.set_known_solution(self.branching.decided_values(), &self.limits);
        }
    }

    /// Starts from what another engine over the same variables found to matter.
    pub(crate) fn inherit_activity(&mut self, other: &Engine) {
        self.branching.inherit(&other.branching);
    }

    /// Lowers the cost limit. What was learned under a higher one still holds.
    pub(crate) fn tighten(&mut self, cost_limit: i128) {
        if cost_limit < self.cost_limit() {
            self.backtrack(0);
            self.limits[COST].limit = cost_limit;
            self.tightened_at = self.conflicts;
        }
    }

    pub(crate) fn cost_limit(&self) -> i128 {
        self.limits[COST].limit
    }

    /// The variable's value in the solution, once the verdict is [`Verdict::Solved`].
    pub(crate) fn value(&self, variable: View) -> i64 {
        self.trail.lower(variable)
    }

    /// Adds work that was done in order to state the problem.
    pub(crate) fn count_work(&mut self, work: u64) {
        self.work += work;
    }

    /// Elementary steps so far: a measure of time that is the same on every machine.
    pub(crate) fn work(&self) -> u64 {
        let propagating = self.differences.work + self.paths.work + self.clauses.work;
        self.work + propagating + self.queues.work + self.crowds.work + self.dilemmas.work
    }

    #[cfg(test)]
    pub(crate) fn conflicts(&self) -> u64 {
        self.conflicts
    }

    /// Undoes everything above a decision level.
    fn backtrack(&mut self, level: u32) {
        self.trail.backtrack(level, |event| {
            let visited = &mut self.visited[event.view.index()];
            *visited = event.bound_before.min(*visited);
            self.branching.reopen(event.view);
            self.work += 2;
        });
        let kept = self.trail.events().len();
        self.differences.backtrack(kept);
        self.paths.backtrack(level, kept);
        self.dilemmas.backtrack(level);
        self.crowds.backtrack(kept);
        self.next_to_visit = self.next_to_visit.min(kept);
        self.queues_are_due = true;
        self.crowds_are_due = true;
        self.limits_checked_at = None;
    }
}
