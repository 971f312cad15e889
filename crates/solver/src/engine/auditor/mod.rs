//! The debug mode: checks each explanation and each learned clause again, and panics on a wrong one.
//!
//! A wrong explanation seldom shows in a result. It makes a clause a little too strong, which
//! matters only if it cuts off every optimum. So each claim is tested where it is made: its opposite is
//! assumed, and the slow, plain rules of `rules` must reach a contradiction.

mod rules;
#[cfg(test)]
mod tests;

use super::crowds::Interval;
use super::differences::Edge;
use super::limits::Limit;
use super::literal::{Literal, View};
use super::queues::QueueEntry;
use super::trail::{Cause, Trail};
use crate::audit::{Audit, Checked};
use rules::{Contradiction, Domains};

/// Keeps a copy of the problem as it was stated, and of every clause learned since.
pub(super) struct Auditor {
    audit: Audit,
    stated: Domains,
    edges: Vec<Edge>,
    queues: Vec<Vec<QueueEntry>>,
    crowds: Vec<Vec<Interval>>,
    /// The engine keeps the longest paths between so many of the first variables.
    times: usize,
    given_clauses: Vec<Vec<Literal>>,
    /// None is ever forgotten here.
    learned_clauses: Vec<Vec<Literal>>,
    /// One value for each variable, which is a solution unless the cost limit has dropped below it.
    known_solution: Option<Domains>,
}

/// That some literals, all true before a position of the trail, imply another.
pub(super) struct Explanation<'a> {
    pub(super) reason: &'a [Literal],
    pub(super) implied: Literal,
    pub(super) cause: Cause,
    pub(super) position: usize,
}

impl Auditor {
    pub(super) fn new(audit: Audit) -> Auditor {
        Auditor {
            audit,
            stated: Domains::default(),
            edges: Vec::new(),
            queues: Vec::new(),
            crowds: Vec::new(),
            times: 0,
            given_clauses: Vec::new(),
            learned_clauses: Vec::new(),
            known_solution: None,
        }
    }

    pub(super) fn add_variable(&mut self, lower: i64, upper: i64) {
        self.stated.add_variable(lower, upper);
    }

    pub(super) fn add_edge(&mut self, edge: Edge) {
        self.edges.push(edge);
    }

    pub(super) fn add_queue(&mut self, entries: &[QueueEntry]) {
        self.queues.push(entries.to_vec());
    }

    pub(super) fn add_crowd(&mut self, intervals: &[Interval]) {
        self.crowds.push(intervals.to_vec());
    }

    pub(super) fn keep_paths(&mut self, times: usize) {
        self.times = times;
    }

    pub(super) fn add_clause(&mut self, literals: &[Literal]) {
        self.given_clauses.push(literals.to_vec());
    }

    /// Gives each decided variable the nearest to its value that it can take, and every other the
    /// least that the edges then allow. Keeps the result if it is a solution.
    ///
    /// Queues and crowds play no part in that. They claim to follow from the edges, which is then put to
    /// the test.
    pub(super) fn set_known_solution(&mut self, decided: Vec<(View, i64)>, limits: &[Limit]) {
        let solution = || -> Result<Domains, Contradiction> {
            let mut values = self.stated.assuming([])?;
            for (variable, value) in decided {
                values.fix_near(variable, value);
            }
            values.apply_edges(&self.edges)?;
            values.fix_at_lower_bounds();
            values.apply_edges(&self.edges)?;
            self.given_clauses.iter().try_for_each(|clause| values.apply_clause(clause))?;
            limits.iter().try_for_each(|limit| values.apply_limit(limit))?;
            Ok(values)
        };
        self.known_solution = solution().ok();
    }

    /// `clause` gives the literals of the engine's clause with some number.
    pub(super) fn check_explanation<'a>(
        &self,
        explanation: &Explanation,
        trail: &Trail,
        limits: &[Limit],
        clause: impl Fn(u32) -> &'a [Literal],
    ) {
        let &Explanation { reason, implied, cause, position } = explanation;
        assert_held_before(reason, position, trail);
        let opposite = self.stated.assuming(reason.iter().copied().chain([!implied]));
        let result = opposite.and_then(|mut domains| match cause {
            Cause::Assumed => Ok(()),
            Cause::Clause(index) => domains.apply_clause(clause(index)),
            // The engine keeps each edge twice, the second time mirrored.
            Cause::Edge(index) | Cause::RuledOut(index) => {
                domains.apply_edge(&self.edges[index as usize / 2])
            }
            Cause::Path(_) => domains.apply_paths(&self.edges, self.times),
            Cause::Crowd(_) => self.apply_crowds(&mut domains),
            Cause::Queue(index) => domains.apply_queue(&self.queues[index as usize]),
            Cause::Limit(index) => domains.apply_limit(&limits[index as usize]),
        });
        assert!(result.is_err(), "{reason:?} does not imply {implied:?} by {cause:?}");
        self.audit.record(Checked::Explanation);
    }

    /// For a conflict that names no single cause: a positive cycle, a crowd that does not fit, or a
    /// limit that is exceeded.
    pub(super) fn check_conflict(&self, reason: &[Literal], trail: &Trail, limits: &[Limit]) {
        assert_held_before(reason, trail.events().len(), trail);
        let result = self.stated.assuming(reason.iter().copied()).and_then(|mut domains| {
            domains.apply_edges(&self.edges)?;
            limits.iter().try_for_each(|limit| domains.apply_limit(limit))?;
            self.apply_crowds(&mut domains)
        });
        assert!(result.is_err(), "{reason:?} is no conflict");
        self.audit.record(Checked::Explanation);
    }

    pub(super) fn check_learned(&mut self, clause: &[Literal], limits: &[Limit]) {
        if let Some(solution) = &self.known_solution
            && limits.iter().all(|limit| solution.clone().apply_limit(limit).is_ok())
        {
            let is_kept = clause.iter().any(|&literal| solution.holds(literal));
            assert!(is_kept, "the learned clause {clause:?} rules out the known optimum");
            self.audit.record(Checked::ClauseAgainstOptimum);
        }
        let opposite = self.stated.assuming(clause.iter().map(|&literal| !literal));
        let result = opposite.and_then(|domains| self.apply_everything(domains, limits));
        assert!(result.is_err(), "the learned clause {clause:?} does not follow");
        self.audit.record(Checked::LearnedClause);
        self.learned_clauses.push(clause.to_vec());
    }

    /// Goes on until nothing changes. That finds all that the engine's propagation can.
    fn apply_everything(
        &self,
        mut domains: Domains,
        limits: &[Limit],
    ) -> Result<(), Contradiction> {
        loop {
            let before = domains.clone();
            domains.apply_edges(&self.edges)?;
            limits.iter().try_for_each(|limit| domains.apply_limit(limit))?;
            self.queues.iter().try_for_each(|queue| domains.apply_queue(queue))?;
            let mut clauses = self.given_clauses.iter().chain(&self.learned_clauses);
            clauses.try_for_each(|clause| domains.apply_clause(clause))?;
            if domains == before {
                // These are the slowest, so they wait until nothing else helps.
                self.apply_crowds(&mut domains)?;
                domains.apply_paths(&self.edges, self.times)?;
            }
            if domains == before {
                return Ok(());
            }
        }
    }

    fn apply_crowds(&self, domains: &mut Domains) -> Result<(), Contradiction> {
        self.crowds.iter().try_for_each(|crowd| domains.apply_crowd(crowd))
    }
}

/// A reason that came true only after what it explains would make the analysis argue in a circle.
fn assert_held_before(reason: &[Literal], position: usize, trail: &Trail) {
    for literal in reason {
        let held = trail.lower_before(literal.view, position) >= literal.bound;
        assert!(held, "{literal:?} is given as a reason, and did not hold before event {position}");
    }
}
