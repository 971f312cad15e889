//! Linear constraints: the cost of a solution, or the load of a copy, is at most a limit.

use super::literal::{Literal, View};
use super::trail::{Cause, Conflict, Trail};

/// `Σ weight × view ≤ limit`, over views that are never negative.
pub(super) struct Limit {
    pub(super) terms: Vec<(View, i128)>,
    pub(super) limit: i128,
}

impl Limit {
    pub(super) fn propagate(&self, index: u32, trail: &mut Trail) -> Result<(), Conflict> {
        let position = trail.events().len();
        let spent: i128 =
            self.terms.iter().map(|&(view, weight)| weight * i128::from(trail.lower(view))).sum();
        let spare = self.limit - spent;
        if spare < 0 {
            let mut reason = Vec::new();
            self.explain(None, position, trail, &mut reason);
            return Err(Conflict::Literals(reason));
        }
        for &(view, weight) in &self.terms {
            let lower = trail.lower(view);
            if weight * i128::from(trail.upper(view) - lower) > spare {
                trail.raise(view.at_most(lower + (spare / weight) as i64), Cause::Limit(index))?;
            }
        }
        Ok(())
    }

    /// Literals, true before `position`, that exceed the limit together with `refuted`.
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
        let spent: i128 =
            self.terms.iter().map(|&(view, weight)| weight * i128::from(bound_of(view))).sum();
        let mut excess = spent - self.limit - 1;
        for &(view, weight) in &self.terms {
            let bound = bound_of(view);
            if bound > 0 && refuted.is_none_or(|literal| literal.view != view) {
                let unneeded = (excess / weight).min(bound.into());
                excess -= unneeded * weight;
                reason.push(view.at_least(bound - unneeded as i64));
            }
        }
    }
}
