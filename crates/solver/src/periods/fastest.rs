//! The shortest period that meets the limit on work in progress, by bisection.
//!
//! A period that uses up its share of work undecided counts as too short for the rest of the round.
//! Each round has twice the shares of the one before.

use rondo_model::Factor;

use super::{Grid, Turn};
use crate::brief::Brief;

pub(super) struct Fastest {
    /// The most sets in progress, times [`Factor::SCALE`].
    limit: i128,
    /// Shorter periods cannot hold even the least flow time.
    floor: i64,
    /// In this round, periods up to this one have been given up.
    given_up: i64,
    last_tried: Option<i64>,
    pub(super) round: u32,
}

impl Fastest {
    pub(super) fn new(brief: &Brief, grid: &Grid) -> Fastest {
        let limits = [
            brief.settings.max_wip.map(Factor::scaled),
            brief.settings.single_period.then_some(Factor::SCALE),
        ];
        let limit = limits.into_iter().flatten().min().unwrap_or(i64::MAX).into();
        let mut fastest = Fastest { limit, floor: 0, given_up: -1, last_tried: None, round: 0 };
        fastest.floor = fastest.holding(grid, grid.least_flow());
        fastest
    }

    /// The first period at which this flow time is within the limit.
    fn holding(&self, grid: &Grid, flow: i64) -> i64 {
        grid.reaching(num_integer::div_ceil(
            i128::from(flow) * i128::from(Factor::SCALE),
            self.limit,
        ))
    }

    pub(super) fn first_possible(&self, grid: &Grid) -> i64 {
        grid.first_possible().max(self.floor)
    }

    /// `None` once the period and its schedule are proved, or no period is left.
    pub(super) fn next_turn(&mut self, grid: &Grid) -> Option<Turn> {
        if let Some(tried) =
            self.last_tried.take().filter(|tried| grid.attempts[tried].best().is_none())
        {
            self.given_up = tried;
        }
        let (possible, scheduled) = (self.first_possible(grid), grid.first_scheduled());
        let low = possible.max(self.given_up + 1);
        let index = match scheduled {
            Some(high) if possible == high && grid.attempts[&high].is_finished() => return None,
            Some(high) if low >= high => {
                (self.given_up, self.round) = (-1, self.round + 1);
                return Some(Turn { index: high, until_scheduled: false });
            }
            Some(high) => (low + high - 1) / 2,
            None if possible > grid.last() => return None,
            None if low > grid.last() => {
                (self.given_up, self.round) = (-1, self.round + 1);
                grid.last()
            }
            // A schedule that misses the limit here meets it at a period that its flow time gives.
            None => match grid.attempts.get(&(low - 1)) {
                Some(missed) => missed
                    .guide()
                    .map_or(2 * low, |plan| self.holding(grid, plan.flow))
                    .clamp(low, grid.last()),
                None => low,
            },
        };
        self.last_tried = Some(index);
        Some(Turn { index, until_scheduled: true })
    }
}
