//! Turns a conflict into a clause that asserts a literal at an earlier level.
//!
//! This is first-UIP learning with bounds for literals, as in lazy clause generation (Ohrimenko,
//! Stuckey and Codish, 2009). Each event is explained only as far as the conflict needs it.

use super::Engine;
use super::auditor::Explanation;
use super::literal::Literal;
use super::trail::{Cause, Conflict};

/// Marks an event that the conflict does not need. Every real bound is above it.
const UNMARKED: i64 = i64::MIN;

pub(super) struct Learned {
    /// The asserted literal, then the one from the highest remaining level, then the rest.
    pub(super) literals: Vec<Literal>,
    pub(super) backtrack_level: u32,
    /// How many decision levels its literals come from.
    pub(super) glue: u32,
}

/// Whether the literals of the clause being learned imply an event.
#[derive(Clone, Copy, Default, PartialEq)]
enum Implied {
    #[default]
    Unknown,
    Yes,
    No,
}

/// Tables that are clean between conflicts, and kept only to save allocating them.
#[derive(Default)]
pub(super) struct Scratch {
    /// For each event, how much of its bound the conflict needs.
    needed: Vec<i64>,
    /// For each event.
    implied: Vec<Implied>,
    /// For each view, its event in the clause.
    in_clause: Vec<Option<u32>>,
    /// The events whose entries must be cleaned.
    touched: Vec<usize>,
    /// The literals of the explanations at hand.
    reason: Vec<Literal>,
}

impl Scratch {
    pub(super) fn add_variable(&mut self) {
        self.in_clause.extend([None; 2]);
    }
}

impl Engine {
    /// Gives `None` if the conflict holds at the root, so that there is no solution.
    pub(super) fn analyze(&mut self, conflict: Conflict) -> Option<Learned> {
        let mut scratch = std::mem::take(&mut self.scratch);
        let length = self.trail.events().len().max(scratch.needed.len());
        scratch.needed.resize(length, UNMARKED);
        scratch.implied.resize(length, Implied::Unknown);
        self.explain_conflict(conflict, &mut scratch.reason);

        let learned = self.resolve(&mut scratch).map(|events| self.minimize(events, &mut scratch));
        for position in scratch.touched.drain(..) {
            scratch.needed[position] = UNMARKED;
            scratch.implied[position] = Implied::Unknown;
            scratch.in_clause[self.trail.events()[position].view.index()] = None;
        }
        scratch.reason.clear();
        self.scratch = scratch;
        learned
    }

    fn explain_conflict(&self, conflict: Conflict, reason: &mut Vec<Literal>) {
        match conflict {
            Conflict::Literals(literals) => {
                if let Some(auditor) = &self.auditor {
                    auditor.check_conflict(&literals, &self.trail, &self.limits);
                }
                reason.extend(literals);
            }
            Conflict::Bound(literal, cause) => {
                let upper = self.trail.upper(literal.view);
                let just_over = literal.view.at_least(upper + 1);
                self.explain(just_over, cause, self.trail.events().len(), reason);
                reason.push(!just_over);
            }
        }
    }

    /// Appends literals, all true before `position`, from which `cause` derives `literal`.
    fn explain(&self, literal: Literal, cause: Cause, position: usize, reason: &mut Vec<Literal>) {
        let Engine { trail, differences, .. } = self;
        let first = reason.len();
        match cause {
            Cause::Assumed => {}
            Cause::Clause(clause) => {
                let others = self.clauses.literals(clause).iter();
                reason
                    .extend(others.filter(|other| other.view != literal.view).map(|&other| !other));
            }
            Cause::Edge(edge) => {
                reason.extend(differences.explain_push(edge, literal.bound, position, trail));
            }
            Cause::RuledOut(edge) => {
                reason.extend(differences.explain_rule_out(
                    edge,
                    (!literal).bound,
                    position,
                    trail,
                ));
            }
            Cause::Path(link) => self.paths.explain(link, (!literal).bound, position, reason),
            Cause::Crowd(kept) => reason.extend(self.crowds.explain(kept)),
            Cause::Queue(queue) => {
                self.queues.explain(queue, literal.bound, position, trail, reason)
            }
            Cause::Limit(limit) => {
                self.limits[limit as usize].explain(Some(!literal), position, trail, reason)
            }
        }
        if let Some(auditor) = &self.auditor {
            let explanation =
                Explanation { reason: &reason[first..], implied: literal, cause, position };
            let clause = |index: u32| self.clauses.literals(index);
            auditor.check_explanation(&explanation, trail, &self.limits, clause);
        }
    }

    /// Replaces events by their reasons until one is left at the conflict's level. Gives that
    /// one and the events from earlier levels, latest first.
    fn resolve(&mut self, scratch: &mut Scratch) -> Option<Vec<usize>> {
        let origins = scratch.reason.iter().filter_map(|&literal| self.trail.origin(literal));
        let mut position = origins.max()?;
        let level = self.trail.events()[position].level;
        let mut kept = Vec::new();
        // The marked events of the conflict's level that are still to be replaced.
        let mut unresolved = 0;
        loop {
            self.work += 4 * scratch.reason.len() as u64;
            for literal in scratch.reason.drain(..) {
                let Some(origin) = self.trail.origin(literal) else { continue };
                if scratch.needed[origin] == UNMARKED {
                    scratch.touched.push(origin);
                    self.branching.bump(literal.view);
                    if self.trail.events()[origin].level == level {
                        unresolved += 1;
                    } else {
                        kept.push(origin);
                    }
                }
                scratch.needed[origin] = scratch.needed[origin].max(literal.bound);
            }
            while scratch.needed[position] == UNMARKED {
                position -= 1;
            }
            unresolved -= 1;
            if unresolved == 0 {
                kept.push(position);
                kept.sort_unstable_by(|first, second| second.cmp(first));
                return Some(kept);
            }
            let event = self.trail.events()[position];
            if let Cause::Clause(clause) = event.cause {
                self.clauses.mark_used(clause, self.conflicts);
            }
            let needed = std::mem::replace(&mut scratch.needed[position], UNMARKED);
            self.explain(event.view.at_least(needed), event.cause, position, &mut scratch.reason);
        }
    }

    /// Makes the clause, without the events that the others imply.
    fn minimize(&mut self, mut events: Vec<usize>, scratch: &mut Scratch) -> Learned {
        // Of several bounds on one view, the latest implies the others.
        events.retain(|&position| {
            let slot = &mut scratch.in_clause[self.trail.events()[position].view.index()];
            *slot.get_or_insert(position as u32) == position as u32
        });
        let asserted = events[0];
        let depth = self.tuning.minimize_depth;
        events.retain(|&position| {
            let bound = scratch.needed[position];
            position == asserted || !self.is_implied(position, bound, depth, scratch)
        });

        let trail = self.trail.events();
        let mut levels: Vec<u32> = events.iter().map(|&position| trail[position].level).collect();
        levels.dedup();
        let literal = |&position: &usize| !trail[position].view.at_least(scratch.needed[position]);
        Learned {
            literals: events.iter().map(literal).collect(),
            backtrack_level: levels.get(1).copied().unwrap_or(0),
            glue: levels.len() as u32,
        }
    }

    /// Whether earlier literals of the clause imply that the event at `position` reaches `bound`.
    fn is_implied(
        &mut self,
        position: usize,
        bound: i64,
        depth: u32,
        scratch: &mut Scratch,
    ) -> bool {
        let event = self.trail.events()[position];
        if event.cause == Cause::Assumed || depth == 0 {
            return false;
        }
        let first = scratch.reason.len();
        self.explain(event.view.at_least(bound), event.cause, position, &mut scratch.reason);
        self.work += 4 * (scratch.reason.len() - first) as u64;
        let implied = (first..scratch.reason.len()).all(|index| {
            let literal = scratch.reason[index];
            let Some(origin) = self.trail.origin(literal) else { return true };
            let own_event =
                scratch.in_clause[literal.view.index()].map(|own_event| own_event as usize);
            // Only the literal's own event may vouch for it: a later one could rest on this one.
            if own_event == Some(origin) && scratch.needed[origin] >= literal.bound {
                return true;
            }
            if scratch.implied[origin] == Implied::Unknown {
                let whole = self.trail.events()[origin].bound;
                let implied = self.is_implied(origin, whole, depth - 1, scratch);
                scratch.implied[origin] = if implied { Implied::Yes } else { Implied::No };
                scratch.touched.push(origin);
            }
            scratch.implied[origin] == Implied::Yes
        });
        scratch.reason.truncate(first);
        implied
    }
}
