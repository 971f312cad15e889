//! The engine's loop: propagate, then learn from a conflict, restart, or decide.

use super::Engine;
use super::analyze_conflict::Learned;
use super::clauses::Source;
use super::dilemmas::Side;
use super::literal::{Literal, View};
use super::trail::{Cause, Conflict};

/// With [`MOST_EVENTS`], this many literals in learned clauses hold the engine to about 200 MB.
const MOST_LITERALS: usize = 4_000_000;
/// The longest trail.
const MOST_EVENTS: usize = 2_000_000;
/// The most memory for undoing changes to the longest paths.
const MOST_SAVED_BYTES: usize = 100_000_000;

/// Why [`Engine::search`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// Every variable at its [`Engine::value`] is a solution.
    Solved,
    /// There is no solution within the cost limit.
    Refuted,
    /// The work ran out. Searching again carries on exactly as if it had not.
    Paused,
    /// One descent needs more memory than the engine may use.
    TooLarge,
}

enum Propagation {
    /// Something was propagated, and there may be more.
    Ongoing,
    Complete,
}

impl Engine {
    /// Searches for about `allowance`, and not past `gives_up_at`. Gives the work that it did too.
    pub(crate) fn search_for(&mut self, allowance: u64, gives_up_at: u64) -> (Verdict, u64) {
        let before = self.work();
        let verdict = self.search(before.saturating_add(allowance).min(gives_up_at));
        (verdict, self.work() - before)
    }

    /// Searches until there is an answer or [`Engine::work`] reaches `until`.
    pub(crate) fn search(&mut self, until: u64) -> Verdict {
        while !self.is_refuted {
            if self.work() >= until {
                return Verdict::Paused;
            }
            if self.trail.events().len() > MOST_EVENTS
                || self.paths.saved_bytes() > MOST_SAVED_BYTES
            {
                return Verdict::TooLarge;
            }
            match self.propagate_step() {
                Err(conflict) => match self.analyze(conflict) {
                    Some(learned) => self.learn(learned),
                    None => self.is_refuted = true,
                },
                Ok(Propagation::Ongoing) => {}
                Ok(Propagation::Complete) if self.conflicts >= self.next_restart => self.restart(),
                Ok(Propagation::Complete) => match self.next_decision() {
                    Some(decision) => self.decide(decision),
                    None => return Verdict::Solved,
                },
            }
        }
        if let Some(auditor) = &mut self.auditor {
            // Having no solution is the same as implying the empty clause.
            auditor.check_learned(&[], &self.limits);
        }
        Verdict::Refuted
    }

    /// The most active variable is decided, unless it is a dilemma. Then the weightiest of those is.
    fn next_decision(&mut self) -> Option<Literal> {
        let most_active = self.branching.next_decision(&self.trail)?;
        if !self.branching.has_ends(most_active.view) {
            return Some(most_active);
        }
        let is_descending = self.conflicts - self.tightened_at < self.tuning.descent;
        let side = if is_descending { Side::Phase } else { Side::Tighter };
        let Engine { dilemmas, trail, paths, branching, tuning, .. } = self;
        Some(dilemmas.decide(side, trail, paths, branching, tuning).unwrap_or(most_active))
    }

    fn decide(&mut self, decision: Literal) {
        self.work += 20;
        self.trail.open_level();
        self.queues_are_due = true;
        self.crowds_are_due = true;
        self.is_refuted = self.trail.raise(decision, Cause::Assumed).is_err();
    }

    /// Does one piece of propagation. The cheap and strong kinds go first, and are complete before
    /// a dearer kind runs.
    fn propagate_step(&mut self) -> Result<Propagation, Conflict> {
        let length = self.trail.events().len();
        let queues_are_in_use = self.conflicts - self.tightened_at >= self.tuning.queue_delay;
        if self.differences.has_pending(&self.trail) {
            self.differences.propagate_next(&mut self.trail)?;
        } else if self.next_to_visit < length {
            while self.next_to_visit < length {
                let view = self.trail.events()[self.next_to_visit].view;
                self.next_to_visit += 1;
                self.visit(view)?;
            }
        } else if self.limits_checked_at != Some(length) {
            self.limits_checked_at = Some(length);
            for position in 0..self.due_limits.always.len() {
                self.propagate_limit(self.due_limits.always[position])?;
            }
            while let Some(index) = self.due_limits.next_woken() {
                self.propagate_limit(index)?;
            }
        } else if self.paths.has_pending(&self.trail) {
            self.paths.propagate(&mut self.trail)?;
        } else if queues_are_in_use && self.queues_are_due {
            self.queues_are_due = false;
            self.queues.propagate(&mut self.trail)?;
        } else if queues_are_in_use && self.crowds_are_due {
            self.crowds_are_due = false;
            self.crowds.propagate(&mut self.trail)?;
        } else {
            return Ok(Propagation::Complete);
        }
        Ok(Propagation::Ongoing)
    }

    fn propagate_limit(&mut self, index: u32) -> Result<(), Conflict> {
        let limit = &self.limits[index as usize];
        self.work += 2 * limit.terms.len() as u64;
        limit.propagate(index, &mut self.trail)
    }

    /// Tells clauses, limits, queues and open edges that a view has risen. A bound often rises several
    /// times in a row, and only the last needs a visit.
    fn visit(&mut self, view: View) -> Result<(), Conflict> {
        let from = std::mem::replace(&mut self.visited[view.index()], self.trail.lower(view));
        if from < self.trail.lower(view) {
            self.queues.wake(view);
            self.due_limits.wake(view);
            self.clauses.propagate(view, from, &mut self.trail)?;
            self.differences.rule_out(view, &mut self.trail)?;
        }
        Ok(())
    }

    fn learn(&mut self, Learned { literals, backtrack_level, glue }: Learned) {
        if let Some(auditor) = &mut self.auditor {
            auditor.check_learned(&literals, &self.limits);
        }
        self.conflicts += 1;
        self.branching.decay();
        self.backtrack(backtrack_level);
        let asserted = literals[0];
        let cause = if literals.len() == 1 {
            Cause::Assumed
        } else {
            let source = Source::Learned { glue };
            Cause::Clause(self.clauses.add(literals.into(), source, self.conflicts))
        };
        self.is_refuted = self.trail.raise(asserted, cause).is_err();
    }

    /// Restarts at the lengths of Luby, Sinclair and Zuckerman (1993): 1, 1, 2, 1, 1, 2, 4, …
    fn restart(&mut self) {
        self.backtrack(0);
        if self.clauses.learned() > self.clause_cap || self.clauses.literal_count() > MOST_LITERALS
        {
            self.clauses.forget_half(&self.trail, self.tuning.favoured_glue);
            self.clause_cap += self.tuning.clause_cap_growth;
        }
        self.restarts += 1;
        self.next_restart = self.conflicts + self.tuning.restart_unit * luby(self.restarts + 1);
    }
}

/// The sequence's term at a position from 1.
pub(super) fn luby(mut position: u64) -> u64 {
    while !(position + 1).is_power_of_two() {
        position -= (1 << position.ilog2()) - 1;
    }
    position.div_ceil(2)
}
