//! Keeps two occupations apart on one copy, in every set.
//!
//! They get one integer, their *turn* `k`: the second runs between repetitions `k` and `k + 1` of
//! the first. With `d` the period, that is two edges:
//!
//! ```text
//! begin of second ≥ end of first + k·d        begin of first + (k + 1)·d ≥ end of second
//! ```
//!
//! So the encoding does not grow with the number of periods that the flow time spans.
//!
//! If the two may not share a copy, each edge gets a control of its own. These are tied together
//! as one turn only if they do. Otherwise they stay so low that the edges ask nothing.

use num_integer::div_floor;

use super::start_ranges::StartRanges;
use super::{Encoding, Scope};
use crate::engine::{Edge, View};
use crate::instance::{ABSENT, CompiledShop, Lag};
use crate::plan::Layout;

/// Two occupations of one resource.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) first: usize,
    pub(super) second: usize,
    /// The control of the edge from the first to the second.
    pub(super) turn: View,
    /// The control of the edge back, which is minus the turn if they share a copy.
    pub(super) back_turn: View,
    /// Whether they do. `None` if they are sure to.
    pub(super) is_shared: Option<View>,
}

/// The control of an edge, and its lower bound, at which the edge holds whatever the starts.
struct LooseControl {
    control: View,
    least: i64,
}

impl Encoding {
    /// From the first to the second, and from the second to the next repetition of the first.
    fn pair_lags(&self, shop: &CompiledShop, first: usize, second: usize) -> [Lag; 2] {
        [shop.least_gap(first, second), shop.least_gap(second, first).lengthened(-self.period)]
    }

    /// By how many periods a lag can grow and still fit the ranges.
    pub(super) fn most_turns(&self, lag: Lag, ranges: &StartRanges) -> i64 {
        div_floor(ranges.most_between(lag.from, lag.to) - lag.length, self.period)
    }

    /// Whether two occupations of a cell's neighbourhood cannot meet, whatever their starts. They then
    /// need no pair, unless their changeovers might.
    pub(super) fn are_far_apart(
        &self,
        scope: Scope,
        first: usize,
        second: usize,
        ranges: &StartRanges,
    ) -> bool {
        let shop = scope.shop;
        if scope.part.is_none() || shop.is_plain() || shop.resource_of(first).changeovers.is_some()
        {
            return false;
        }
        let [ahead, back] = self.pair_lags(shop, first, second);
        let turn = self.sure_turns(ahead, ranges);
        ranges.ensure(back.lengthened(-turn * self.period))
    }

    /// By how many periods a lag can grow and still hold throughout the ranges.
    fn sure_turns(&self, lag: Lag, ranges: &StartRanges) -> i64 {
        div_floor(-ranges.most_between(lag.to, lag.from) - lag.length, self.period)
    }

    /// For two that are sure to share a copy.
    pub(super) fn add_pair(
        &mut self,
        shop: &CompiledShop,
        first: usize,
        second: usize,
        ranges: &StartRanges,
    ) -> Pair {
        self.add_turn(first, second, self.pair_lags(shop, first, second), ranges)
    }

    /// A turn that lengthens one lag and shortens the other.
    pub(super) fn add_turn(
        &mut self,
        first: usize,
        second: usize,
        [ahead, back]: [Lag; 2],
        ranges: &StartRanges,
    ) -> Pair {
        let lowest = -self.most_turns(back, ranges);
        let turn = self.engine.add_variable(lowest, self.most_turns(ahead, ranges));
        let pair = Pair { first, second, turn, back_turn: turn.negated(), is_shared: None };
        self.pairs.push(pair);
        let ahead = self.edge(ahead, self.period, pair.turn);
        let back = self.edge(back, self.period, pair.back_turn);
        self.engine.add_edge(ahead);
        self.engine.add_edge(back);
        if self.weighs_pairs && ahead.source == back.target && ahead.target == back.source {
            self.engine.add_dilemma(ahead, back);
        }
        pair
    }

    /// For two that may share a copy. Gives the variable for whether they do, which the caller defines.
    pub(super) fn add_optional_pair(
        &mut self,
        shop: &CompiledShop,
        first: usize,
        second: usize,
        ranges: &StartRanges,
    ) -> View {
        let is_shared = self.engine.add_boolean();
        // With changeovers, the controls also serve edges from up to a period after an end.
        let margin = i64::from(shop.resource_of(first).changeovers.is_some());
        let [ahead, back] =
            self.pair_lags(shop, first, second).map(|lag| self.add_loose_edge(lag, margin, ranges));
        self.engine.gate_next_two(is_shared);
        // If shared, the two controls add up to at least 0. If not, to at least their lower bounds.
        let step = (-ahead.least - back.least).max(1);
        self.engine.add_edge(Edge {
            source: ahead.control.negated(),
            target: back.control,
            base: -step,
            step,
            control: is_shared,
        });
        let (turn, back_turn) = (ahead.control, back.control);
        self.pairs.push(Pair { first, second, turn, back_turn, is_shared: Some(is_shared) });
        is_shared
    }

    fn add_loose_edge(&mut self, lag: Lag, margin: i64, ranges: &StartRanges) -> LooseControl {
        let least = self.sure_turns(lag, ranges) - margin;
        let control = self.engine.add_variable(least, self.most_turns(lag, ranges));
        self.engine.add_edge(self.edge(lag, self.period, control));
        LooseControl { control, least }
    }

    pub(super) fn follow_pairs(&mut self, shop: &CompiledShop, guide: &Layout, made_for: i64) {
        let begin = |occupation: usize| shop.occupations[occupation].begin.at(&guide.starts);
        for &Pair { first, second, turn, back_turn, is_shared } in &self.pairs {
            let value = div_floor(begin(second) - begin(first), made_for);
            self.engine.set_phase(turn, value);
            if let Some(is_shared) = is_shared {
                let copy = guide.copies[first];
                self.engine.set_phase(back_turn, -value);
                self.engine
                    .set_phase(is_shared, (copy != ABSENT && copy == guide.copies[second]).into());
            }
        }
    }
}
