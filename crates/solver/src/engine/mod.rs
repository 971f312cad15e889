//! Clause learning over difference logic. It knows nothing of shops: see `encoding` for those.

mod analyze_conflict;
mod branching;
mod clauses;
mod differences;
mod limits;
mod literal;
mod queues;
#[cfg(test)]
mod tests;
mod trail;

pub(crate) use differences::Edge;
pub(crate) use literal::View;
pub(crate) use queues::Member;

use analyze_conflict::{Learned, Scratch};
use branching::Branching;
use clauses::Clauses;
use differences::Differences;
use limits::Limit;
use queues::Queues;
use trail::{Cause, Conflict, Trail};

/// Conflicts in the shortest run between two restarts.
const RESTART_UNIT: u64 = 200;
/// Queues shorten a proof and slow a descent, so they wait until solutions stop coming.
const QUEUE_DELAY: u64 = 500;
const FIRST_CLAUSE_CAP: usize = 4_000;
const CLAUSE_CAP_GROWTH: usize = 300;
/// These two hold the engine's memory to about 200 MB.
const MOST_LITERALS: usize = 4_000_000;
const MOST_EVENTS: usize = 2_000_000;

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

pub(crate) struct Engine {
    trail: Trail,
    differences: Differences,
    clauses: Clauses,
    queues: Queues,
    /// Queues get one pass for each decision or conflict. They only hasten what the edges find
    /// anyway, and round a cycle they could creep up a tick at a time.
    queues_are_due: bool,
    /// Conflicts since the last solution before queues are used.
    queue_delay: u64,
    tightened_at: u64,
    /// The first is on the cost.
    limits: Vec<Limit>,
    branching: Branching,
    scratch: Scratch,
    /// For each view, the bound up to which its clauses and open edges have been visited.
    visited: Vec<i64>,
    next_to_visit: usize,
    /// The length of the trail when the limits were last propagated.
    limits_checked_at: Option<usize>,
    refuted: bool,
    conflicts: u64,
    restarts: u64,
    next_restart: u64,
    clause_cap: usize,
    work: u64,
}

impl Engine {
    pub(crate) fn new(cost_limit: i128) -> Engine {
        Engine {
            trail: Trail::default(),
            differences: Differences::default(),
            clauses: Clauses::default(),
            queues: Queues::default(),
            queues_are_due: true,
            queue_delay: QUEUE_DELAY,
            tightened_at: 0,
            limits: vec![Limit { terms: Vec::new(), limit: cost_limit }],
            branching: Branching::new(),
            scratch: Scratch::default(),
            visited: Vec::new(),
            next_to_visit: 0,
            limits_checked_at: None,
            refuted: false,
            conflicts: 0,
            restarts: 0,
            next_restart: RESTART_UNIT,
            clause_cap: FIRST_CLAUSE_CAP,
            work: 0,
        }
    }

    /// A variable from `lower` to `upper`. If there is no such value, there is no solution.
    pub(crate) fn add_variable(&mut self, lower: i64, upper: i64) -> View {
        let upper_or_lower = upper.max(lower);
        self.refuted |= upper < lower;
        self.differences.add_variable();
        self.clauses.add_variable();
        self.queues.add_variable();
        self.branching.add_variable();
        self.scratch.add_variable();
        self.visited.extend([lower, -upper_or_lower]);
        self.work += 40;
        self.trail.add_variable(lower, upper_or_lower)
    }

    /// Adds a constraint, before the search starts.
    pub(crate) fn add_edge(&mut self, edge: Edge) {
        self.work += 20;
        self.refuted = self.refuted || self.differences.add(edge, &mut self.trail).is_err();
    }

    /// Declares that edges into one target, already added, stand for work that cannot overlap.
    pub(crate) fn add_queue(&mut self, members: Vec<Member>) {
        self.queues.add(members);
    }

    /// Charges `weight` for each unit of a variable that is never negative.
    pub(crate) fn add_cost(&mut self, variable: View, weight: i128) {
        self.limits[0].terms.push((variable, weight));
    }

    /// Keeps a weighted sum of variables that are never negative within `limit`.
    pub(crate) fn add_limit(&mut self, terms: Vec<(View, i128)>, limit: i128) {
        self.limits.push(Limit { terms, limit });
    }

    /// Requires one of these variables, each of which is 0 or 1, to be as given.
    pub(crate) fn add_clause(&mut self, choices: impl IntoIterator<Item = (View, bool)>) {
        let literals = choices
            .into_iter()
            .map(|(view, is_one)| if is_one { view.at_least(1) } else { view.at_most(0) });
        let open: Vec<_> = literals.filter(|&literal| !self.trail.holds(!literal)).collect();
        self.work += 20;
        match open[..] {
            _ if open.iter().any(|&literal| self.trail.holds(literal)) => {}
            [] => self.refuted = true,
            [only] => self.refuted |= self.trail.raise(only, Cause::Assumed).is_err(),
            _ => _ = self.clauses.add(open.into(), clauses::GIVEN, 0),
        }
    }

    /// The two variables made after `gate` need no deciding while it is 0.
    pub(crate) fn gate_next_two(&mut self, gate: View) {
        self.branching.gate_next_two(gate);
    }

    /// Has the search decide `variable`, trying `value` first. Every control needs a phase.
    pub(crate) fn set_phase(&mut self, variable: View, value: i64) {
        self.branching.set_phase(variable, value);
    }

    pub(crate) fn inherit_activity(&mut self, other: &Engine) {
        self.branching.inherit(&other.branching);
    }

    /// Lowers the cost limit. What was learned under a higher one still holds.
    pub(crate) fn tighten(&mut self, cost_limit: i128) {
        if cost_limit < self.limits[0].limit {
            self.backtrack(0);
            self.limits[0].limit = cost_limit;
            self.tightened_at = self.conflicts;
            self.limits_checked_at = None;
        }
    }

    pub(crate) fn cost_limit(&self) -> i128 {
        self.limits[0].limit
    }

    pub(crate) fn value(&self, variable: View) -> i64 {
        self.trail.lower(variable)
    }

    /// Elementary steps so far: a measure of time that is the same on every machine.
    pub(crate) fn work(&self) -> u64 {
        self.work + self.differences.work + self.clauses.work + self.queues.work
    }

    /// Searches until there is an answer or [`Engine::work`] reaches `until`.
    pub(crate) fn search(&mut self, until: u64) -> Verdict {
        while !self.refuted {
            if self.work() >= until {
                return Verdict::Paused;
            }
            if self.trail.events().len() > MOST_EVENTS {
                return Verdict::TooLarge;
            }
            match self.propagate_step() {
                Err(conflict) => match self.analyze(conflict) {
                    Some(learned) => self.learn(learned),
                    None => self.refuted = true,
                },
                Ok(true) => {}
                Ok(false) if self.conflicts >= self.next_restart => self.restart(),
                Ok(false) => match self.branching.next_decision(&self.trail) {
                    Some(decision) => {
                        self.work += 20;
                        self.trail.open_level();
                        self.queues_are_due = true;
                        self.refuted = self.trail.raise(decision, Cause::Assumed).is_err();
                    }
                    None => return Verdict::Solved,
                },
            }
        }
        Verdict::Refuted
    }

    /// Does the most urgent piece of propagation, and says whether there was any.
    fn propagate_step(&mut self) -> Result<bool, Conflict> {
        let length = self.trail.events().len();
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
            for (index, limit) in self.limits.iter().enumerate() {
                self.work += 2 * limit.terms.len() as u64;
                limit.propagate(index as u32, &mut self.trail)?;
            }
        } else if self.conflicts - self.tightened_at >= self.queue_delay
            && std::mem::take(&mut self.queues_are_due)
        {
            self.queues.propagate(&mut self.trail)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// A bound often rises several times in a row, and only the last needs a visit.
    fn visit(&mut self, view: View) -> Result<(), Conflict> {
        let from = std::mem::replace(&mut self.visited[view.index()], self.trail.lower(view));
        if from < self.trail.lower(view) {
            self.queues.wake(view);
            self.clauses.propagate(view, from, &mut self.trail)?;
            self.differences.rule_out(view, &mut self.trail)?;
        }
        Ok(())
    }

    fn learn(&mut self, Learned { literals, backtrack_level, glue }: Learned) {
        self.conflicts += 1;
        self.branching.decay();
        self.backtrack(backtrack_level);
        let asserted = literals[0];
        let cause = match literals.len() {
            1 => Cause::Assumed,
            _ => Cause::Clause(self.clauses.add(literals.into(), glue, self.conflicts)),
        };
        self.refuted = self.trail.raise(asserted, cause).is_err();
    }

    fn backtrack(&mut self, level: u32) {
        self.trail.backtrack(level, |event| {
            let visited = &mut self.visited[event.view.index()];
            *visited = event.bound_before.min(*visited);
            self.branching.reopen(event.view);
            self.work += 2;
        });
        let kept = self.trail.events().len();
        self.differences.backtrack(kept);
        self.next_to_visit = self.next_to_visit.min(kept);
        self.queues_are_due = true;
        self.limits_checked_at = None;
    }

    /// Restarts at the lengths of Luby, Sinclair and Zuckerman (1993): 1, 1, 2, 1, 1, 2, 4, …
    fn restart(&mut self) {
        self.backtrack(0);
        if self.clauses.learned() > self.clause_cap || self.clauses.literal_count() > MOST_LITERALS
        {
            self.clauses.forget_half(&self.trail);
            self.clause_cap += CLAUSE_CAP_GROWTH;
        }
        self.restarts += 1;
        self.next_restart = self.conflicts + RESTART_UNIT * luby(self.restarts + 1);
    }
}

#[cfg(test)]
impl Engine {
    pub(crate) fn set_queue_delay(&mut self, conflicts: u64) {
        self.queue_delay = conflicts;
    }

    pub(crate) fn conflicts(&self) -> u64 {
        self.conflicts
    }
}

fn luby(mut term: u64) -> u64 {
    while !(term + 1).is_power_of_two() {
        term -= (1 << term.ilog2()) - 1;
    }
    term.div_ceil(2)
}
