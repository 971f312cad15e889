//! The periods to choose from, and what has been found out about them.

use std::collections::BTreeMap;

use crate::instance::Repetition;
use crate::portfolio::Portfolio;

/// No period is longer, in ticks, so that sums of times stay far within 64 bits. This is Rondo's
/// limit and not the shop's, so reaching it proves nothing.
const LONGEST_PERIOD: i64 = 1 << 48;

/// The periods `first + index × step`, for an index from 0.
pub(super) struct Grid {
    pub(super) first: i64,
    pub(super) step: i64,
    /// By index, for the periods that have been tried. The first always has.
    pub(super) portfolios: BTreeMap<i64, Portfolio>,
    /// The shop's property of that name.
    pub(super) longer_period_is_never_worse: bool,
    /// No index before this has a plan.
    pub(super) first_unswept: i64,
}

/// What a goal wants done next.
pub(super) enum Next {
    Visit(Visit),
    End(Ending),
}

/// A spell of work on one period.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub(super) index: i64,
    pub(super) purpose: VisitPurpose,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum VisitPurpose {
    /// It ends as soon as the period has a plan.
    FindAPlan,
    /// It goes on for as long as its allowance lasts.
    Improve,
}

/// Why more work would change nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Proved,
    /// The answer may lie at a period past the last.
    PastCounting,
}

impl Grid {
    pub(super) fn period(&self, index: i64) -> i64 {
        self.first + index * self.step
    }

    pub(super) fn repetition(&self, index: i64) -> Repetition {
        Repetition::Every(self.period(index))
    }

    pub(super) fn last(&self) -> i64 {
        (LONGEST_PERIOD - self.first).max(0) / self.step
    }

    /// The first index whose period is at least this, or one past the last.
    pub(super) fn reaching(&self, period: i128) -> i64 {
        let beyond_first = (period - i128::from(self.first)).max(0);
        let index = num_integer::div_ceil(beyond_first, self.step.into());
        index.min(i128::from(self.last()) + 1) as i64
    }

    /// No flow time is shorter, at any period.
    pub(super) fn least_flow(&self) -> i64 {
        self.portfolios[&0].least_flow()
    }

    pub(super) fn is_refuted(&self, index: i64) -> bool {
        index < self.first_unswept || self.portfolios.get(&index).is_some_and(Portfolio::is_refuted)
    }

    /// The first index from `floor` on that is not proved to have no plan.
    pub(super) fn first_possible(&self, floor: i64) -> i64 {
        if self.longer_period_is_never_worse {
            // One refutation then covers every shorter period.
            let last_refuted = self.portfolios.keys().rfind(|&&index| self.is_refuted(index));
            return last_refuted.map_or(floor, |index| floor.max(index + 1));
        }
        (floor.max(self.first_unswept)..)
            .find(|&index| !self.is_refuted(index))
            .expect("only some periods were tried")
    }

    pub(super) fn first_with_a_plan(&self) -> Option<i64> {
        let mut portfolios = self.portfolios.iter();
        portfolios.find(|(_, portfolio)| portfolio.best().is_some()).map(|(&index, _)| index)
    }
}
