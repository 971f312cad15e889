//! The shortest period that meets the limit on work in progress, by bisection.
//!
//! A period that uses up its visit undecided counts as too short for the rest of the *round*. That
//! finds a good period soon, and proves nothing. So the bisection is run again and again, each
//! round with twice the work for a visit, until the period below the best is really refuted. Where
//! a longer period can be worse, every shorter one must be, which is left to a sweep.

use rondo_model::Factor;

use super::grid::{Ending, Grid, Next, Visit, VisitPurpose};
use crate::context::SolveContext;
use crate::instance::wip_limit;

pub(super) struct Fastest {
    /// The most sets in progress, times [`Factor::SCALE`]. `None` if any number will do.
    limit: Option<i64>,
    /// In this round, the first index that has not been given up.
    not_given_up: i64,
    /// The index of the visit that is under way, if that is to find a plan.
    trying: Option<i64>,
    pub(super) round: u32,
}

impl Fastest {
    pub(super) fn new(context: &SolveContext) -> Fastest {
        Fastest { limit: wip_limit(&context.settings), not_given_up: 0, trying: None, round: 0 }
    }

    /// The first index at which this flow time is within the limit.
    pub(super) fn first_allowing(&self, grid: &Grid, flow: i64) -> i64 {
        let scaled_flow = i128::from(flow) * i128::from(Factor::SCALE);
        self.limit
            .map_or(0, |limit| grid.reaching(num_integer::div_ceil(scaled_flow, limit.into())))
    }

    /// The first index that is neither refuted nor too short for even the least flow time.
    pub(super) fn first_possible(&self, grid: &Grid) -> i64 {
        grid.first_possible(self.first_allowing(grid, grid.least_flow()))
    }

    pub(super) fn next(&mut self, grid: &Grid) -> Next {
        let possible = self.first_possible(grid);
        if let Some(tried) = self.trying.take()
            && grid.portfolios[&tried].best().is_none()
        {
            self.not_given_up = tried + 1;
        }
        // The bisection is between `low` and `high`, the first index that has a plan.
        let low = possible.max(self.not_given_up);
        let index = match grid.first_with_a_plan() {
            Some(high) if possible == high && grid.portfolios[&high].is_finished() => {
                return Next::End(Ending::Proved);
            }
            // Every shorter period is given up, so the round ends with work on the best.
            Some(high) if low >= high => {
                self.begin_round();
                return Next::Visit(Visit { index: high, purpose: VisitPurpose::Improve });
            }
            Some(high) => (low + high - 1) / 2,
            None if possible > grid.last() => return Next::End(Ending::PastCounting),
            // Every period is given up, and the longest is the likeliest to have a plan.
            None if low > grid.last() => {
                self.begin_round();
                grid.last()
            }
            None => self.likely_to_fit(grid, low).clamp(low, grid.last()),
        };
        self.trying = Some(index);
        Next::Visit(Visit { index, purpose: VisitPurpose::FindAPlan })
    }

    fn begin_round(&mut self) {
        self.not_given_up = 0;
        self.round += 1;
    }

    /// Where to look for a first plan, now that the periods before `low` have none.
    fn likely_to_fit(&self, grid: &Grid, low: i64) -> i64 {
        let Some(missed) = grid.portfolios.get(&(low - 1)) else { return low };
        // A plan that misses the limit there would meet it at the period that its flow time gives.
        // With no plan to go by, the index doubles.
        missed.guide().map_or(2 * low, |plan| self.first_allowing(grid, plan.flow))
    }
}
