//! The period with the greatest profit: the paper's model 2 (§4), solved exactly on the grid.
//!
//! The periods that were tried cut the grid into stretches. Over `[a, b]` the profit is at most
//! `A/ρ(a) − ρ(a) − bound(b)`, and a stretch stays open while that could beat the leader. The most
//! promising is halved, until none is open.

use std::cmp::Reverse;

use rondo_model::{CurvePoint, Factor, Profits};

use super::fastest::Fastest;
use super::profit::{Earnings, Exact, fraction, objective, rounded};
use super::{Grid, Turn};
use crate::brief::Brief;

/// A round ends after this many turns that did not settle their period.
const UNSETTLED_TURNS: usize = 10;

/// Periods `first..=last`: one that was tried, or a run of those that were not.
struct Stretch {
    first: i64,
    last: i64,
    /// No profit in it is greater.
    ceiling: Exact,
    /// The same if the schedules found were the best there are.
    hope: Exact,
}

pub(super) struct Best {
    earnings: Earnings,
    /// Finds a first period that has a schedule, where a limit on the flow time makes that hard.
    entry: Fastest,
    /// The periods that have had a turn in this round, and were not settled by it.
    unsettled: Vec<i64>,
    round: u32,
}

impl Best {
    pub(super) fn new(brief: &Brief, grid: &Grid) -> Best {
        let earnings =
            Earnings::new(brief.settings.revenue.expect("the settings are valid"), grid.first);
        Best { earnings, entry: Fastest::new(brief, grid), unsettled: Vec::new(), round: 0 }
    }

    pub(super) fn round(&self) -> u32 {
        self.round + self.entry.round
    }

    /// The greatest profit so far, at the shortest period that has it.
    fn lead(&self, grid: &Grid) -> Option<(Exact, Reverse<i64>)> {
        let profits = grid.attempts.iter().filter_map(|(&index, attempt)| {
            Some((self.earnings.of_cost(&attempt.instance, attempt.best()?.cost), Reverse(index)))
        });
        profits.max()
    }

    pub(super) fn leader(&self, grid: &Grid) -> Option<i64> {
        self.lead(grid).map(|(_, Reverse(index))| index)
    }

    /// Those that could hold a greater profit than the leader's, or an equal one at a shorter period.
    fn open_stretches(&self, grid: &Grid, lead: &(Exact, Reverse<i64>)) -> Vec<Stretch> {
        let possible = self.entry.first_possible(grid);
        let mut stretches = Vec::new();
        let (mut bound, mut found) = (fraction(0, 1), fraction(0, 1));
        let mut consider = |first: i64, last: i64, bound: &Exact, found: &Exact| {
            let first = first.max(possible);
            if first > last {
                return;
            }
            let by_bound = self.earnings.profit(grid.period(first), bound);
            if by_bound < lead.0 {
                return;
            }
            let ceiling = by_bound.min(self.ceiling_by_flow(grid, first, last));
            if (&ceiling, Reverse(first)) > (&lead.0, lead.1) {
                let hope = self.earnings.profit(grid.period(first), found).min(ceiling.clone());
                stretches.push(Stretch { first, last, ceiling, hope });
            }
        };
        let mut last = grid.last();
        for (&index, attempt) in grid.attempts.iter().rev() {
            consider(index + 1, last, &bound, &found);
            bound = bound.max(objective(&attempt.instance, attempt.least_cost()));
            found = attempt.best().map_or(found, |plan| objective(&attempt.instance, plan.cost));
            consider(index, index, &bound, &found);
            last = index - 1;
        }
        stretches
    }

    /// The most profit that the least flow time F allows. It is `(A·d_min − F)/d − d/d_min`, which
    /// falls from the start, or else rises to one peak.
    fn ceiling_by_flow(&self, grid: &Grid, first: i64, last: i64) -> Exact {
        let (flow, Earnings { revenue, shortest }) = (grid.least_flow(), &self.earnings);
        let (shortest, scale) = (i128::from(*shortest), i128::from(Factor::SCALE));
        let shortfall = (i128::from(flow) * scale - revenue * shortest).max(0);
        let peak = grid.reaching((shortfall * shortest / scale).isqrt());
        let at = |index: i64| {
            let period = grid.period(index.clamp(first, last));
            self.earnings.profit(period, &fraction(flow, period))
        };
        at(peak - 1).max(at(peak)).max(at(peak + 1))
    }

    /// `None` once the leader is proved.
    pub(super) fn next_turn(&mut self, grid: &Grid) -> Option<Turn> {
        let Some(lead) = self.lead(grid) else { return self.entry.next_turn(grid) };
        let open = self.open_stretches(grid, &lead);
        if open.is_empty() {
            return None;
        }
        self.unsettled.retain(|index| !grid.attempts[index].is_finished());
        let index = self.choose(grid, &open, lead.1.0).unwrap_or_else(|| {
            (self.unsettled, self.round) = (Vec::new(), self.round + 1);
            self.choose(grid, &open, lead.1.0).expect("a new round has work to do")
        });
        self.unsettled.push(index);
        Some(Turn { index, until_scheduled: false })
    }

    /// The leader first. Then, in turn, where a better schedule is likeliest and where the proof
    /// has furthest to go.
    fn choose(&self, grid: &Grid, open: &[Stretch], leader: i64) -> Option<i64> {
        let is_due = |index: &i64| {
            !self.unsettled.contains(index)
                && grid.attempts.get(index).is_none_or(|attempt| !attempt.is_finished())
        };
        if self.unsettled.len() >= UNSETTLED_TURNS {
            return None;
        } else if is_due(&leader) {
            return Some(leader);
        }
        let proves = self.unsettled.len().is_multiple_of(3);
        let target = |stretch: &Stretch| {
            let end = stretch.last + 1;
            match grid.attempts.get(&end) {
                _ if grid.attempts.contains_key(&stretch.first) => stretch.first,
                // The stretch's ceiling rests on the bound at its end.
                Some(_) if proves && is_due(&end) => end,
                Some(_) => (stretch.first + stretch.last) / 2,
                None => {
                    (stretch.first + grid.period(stretch.first) / 2 / grid.step).min(stretch.last)
                }
            }
        };
        let due = open.iter().filter(|stretch| is_due(&target(stretch)));
        due.max_by_key(|stretch| if proves { &stretch.ceiling } else { &stretch.hope }).map(target)
    }

    pub(super) fn profits(&self, grid: &Grid) -> Option<Profits> {
        let lead = self.lead(grid)?;
        let ceiling =
            self.open_stretches(grid, &lead).into_iter().map(|stretch| stretch.ceiling).max();
        let tried = grid.attempts.iter().filter(|(_, attempt)| !attempt.is_refuted());
        let curve = tried.map(|(&index, attempt)| CurvePoint {
            period: attempt.instance.time(grid.period(index)),
            objective: attempt.objective(),
            bound: attempt.bound(),
            profit: attempt
                .best()
                .map(|plan| rounded(&self.earnings.of_cost(&attempt.instance, plan.cost))),
        });
        Some(Profits {
            profit: rounded(&lead.0),
            bound: rounded(ceiling.as_ref().unwrap_or(&lead.0)),
            curve: curve.collect(),
        })
    }
}
