//! Linear constraints: the cost of a solution, or the load of a copy, is at most a limit.

use super::literal::{Literal, View};
use super::trail::{Cause, Conflict, Trail};

/// `weight × view`. The view is never negative, and the weight is positive.
#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub(crate) view: View,
    pub(crate) weight: i128,
}

/// The sum of the terms is at most the limit.
pub(super) struct Limit {
    pub(super) terms: Vec<Term>,
    pub(super) limit: i128,
}

impl Limit {
    /// Lets each term rise only by what the others leave to spare. `index` is this limit's own.
    pub(super) fn propagate(&self, index: u32, trail: &mut Trail) -> Result<(), Conflict> {
        let spare = self.limit - self.sum(|view| trail.lower(view));
        if spare < 0 {
            let mut reason = Vec::new();
            self.explain(None, trail.events().len(), trail, &mut reason);
            return Err(Conflict::Literals(reason));
        }
        for &Term { view, weight } in &self.terms {
            let lower = trail.lower(view);
            if weight * i128::from(trail.upper(view) - lower) > spare {
                trail.raise(view.at_most(lower + (spare / weight) as i64), Cause::Limit(index))?;
            }
        }
        Ok(())
    }

    fn sum(&self, value: impl Fn(View) -> i64) -> i128 {
        self.terms.iter().map(|term| term.weight * i128::from(value(term.view))).sum()
    }

    /// Appends literals, true before `position`, that exceed the limit together with `refuted`.
    /// They are weakened until they only just do, which makes the learned clause more general.
    pub(super) fn explain(
        &self,
        refuted: Option<Literal>,
        position: usize,
        trail: &Trail,
        reason: &mut Vec<Literal>,
    ) {
        let bound_of = |view: View| match refuted {
            Some(literal) if literal.view == view => literal.bound,
            _ => trail.lower_before(view, position),
        };
        let mut excess = self.sum(bound_of) - self.limit - 1;
        for &Term { view, weight } in &self.terms {
            let bound = bound_of(view);
            if bound > 0 && refuted.is_none_or(|literal| literal.view != view) {
                let unneeded = (excess / weight).min(bound.into());
                excess -= unneeded * weight;
                reason.push(view.at_least(bound - unneeded as i64));
            }
        }
    }
}

/// Which limits need looking at, by their positions.
pub(super) struct DueLimits {
    pub(super) always: Vec<u32>,
    /// For each view up to the last that has any, the other limits that have it as a term.
    watchers: Vec<Vec<u32>>,
    woken: Vec<u32>,
    is_woken: Vec<bool>,
}

impl DueLimits {
    pub(super) fn always(limit: u32) -> DueLimits {
        DueLimits {
            always: vec![limit],
            watchers: Vec::new(),
            woken: Vec::new(),
            is_woken: Vec::new(),
        }
    }

    /// `limit` is past all those that were watched before.
    pub(super) fn watch(&mut self, limit: u32, terms: &[Term]) {
        for term in terms {
            if self.watchers.len() <= term.view.index() {
                self.watchers.resize(term.view.index() + 1, Vec::new());
            }
            self.watchers[term.view.index()].push(limit);
        }
        self.is_woken.resize(limit as usize + 1, true);
        self.woken.push(limit);
    }

    /// Notes that a view has risen.
    pub(super) fn wake(&mut self, view: View) {
        for &limit in self.watchers.get(view.index()).into_iter().flatten() {
            if !std::mem::replace(&mut self.is_woken[limit as usize], true) {
                self.woken.push(limit);
            }
        }
    }

    pub(super) fn next_woken(&mut self) -> Option<u32> {
        self.woken.pop().inspect(|&limit| self.is_woken[limit as usize] = false)
    }
}
