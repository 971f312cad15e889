//! Keeps the number of occupations under way in a pool within its copies.
//!
//! That number is greatest as some occupation begins. Each two get a turn between their begins, which
//! says how many repetitions of the one have begun by then. An edge says how many of them have ended,
//! and the differences are added up. Of two that begin together, the first of the pair counts as
//! the earlier, so the last of all counts every one.

use num_integer::div_ceil;

use super::meanings::Meaning;
use super::start_ranges::StartRanges;
use super::{Encoding, Member, Scope};
use crate::engine::{Edge, View};
use crate::instance::{CompiledShop, Resource, not_after};
use crate::plan::{Slot, successions};

/// What is under way as one occupation begins.
#[derive(Clone, Default)]
struct Count {
    certain: i64,
    terms: Vec<View>,
}

impl Encoding {
    /// The occupations in `kept` begin in that order, and the `free` ones anywhere.
    pub(super) fn add_pool(
        &mut self,
        scope: Scope,
        pool: &Resource,
        free: &[Member],
        kept: &[Slot],
        ranges: &StartRanges,
    ) {
        let shop = scope.shop;
        let mut members = free.to_vec();
        members
            .extend(kept.iter().map(|slot| Member { occupation: slot.occupation, is_there: None }));
        let mut counts = vec![Count::default(); free.len()];
        counts.extend(self.count_among_kept(scope, kept));
        for (position, &one) in free.iter().enumerate() {
            self.count_itself(shop, one, ranges, &mut counts[position]);
            for (later, &other) in members.iter().enumerate().skip(position + 1) {
                if self.are_far_apart(scope, one.occupation, other.occupation, ranges) {
                    continue;
                }
                let [first, second] =
                    [one, other].map(|member| shop.occupations[member.occupation].begin);
                let lags = [
                    not_after(first, second),
                    not_after(second, first).lengthened(1 - self.period),
                ];
                let pair = self.add_turn(one.occupation, other.occupation, lags, ranges);
                counts[later].terms.extend(self.under_way(
                    shop,
                    one,
                    other.occupation,
                    (pair.turn, 0),
                    ranges,
                ));
                counts[position].terms.extend(self.under_way(
                    shop,
                    other,
                    one.occupation,
                    (pair.back_turn, -1),
                    ranges,
                ));
            }
        }
        for Count { certain, terms } in counts {
            let room = pool.copies as i64 - certain;
            self.engine.add_sum(terms.into_iter().map(|view| (view, 1)), room.into());
        }
    }

    /// In how many sets an occupation can be under way at once.
    fn most_under_way(&self, shop: &CompiledShop, occupation: usize, ranges: &StartRanges) -> i64 {
        let held = &shop.occupations[occupation];
        let between = ranges.most_between(held.begin.task, held.end.task);
        let longest = between + held.end.offset - held.begin.offset;
        div_ceil(longest, self.period).clamp(1, shop.resource_of(occupation).copies as i64)
    }

    fn add_edge_for(&mut self, member: Member, edge: Edge) {
        match member.is_there {
            Some(is_there) => self.engine.add_edge_if(is_there.is_true(), edge),
            None => self.engine.add_edge(edge),
        }
    }

    fn count_itself(
        &mut self,
        shop: &CompiledShop,
        member: Member,
        ranges: &StartRanges,
        count: &mut Count,
    ) {
        let occupation = member.occupation;
        let most = self.most_under_way(shop, occupation, ranges);
        let sets = if most == 1 || shop.occupations[occupation].has_fixed_length() {
            most
        } else {
            let more = self.engine.add_variable(0, most - 1);
            self.meanings.push((
                more,
                Meaning::UnderWay { other: occupation, beginning: occupation, counts_a_tie: false },
            ));
            let lag = shop.handover(occupation, occupation).lengthened(-self.period);
            self.add_edge_for(member, self.edge(lag, self.period, more.negated()));
            count.terms.push(more);
            1
        };
        match member.is_there {
            Some(is_there) if sets == 1 => count.terms.push(is_there),
            Some(is_there) => count.terms.push(
                self.engine.add_value_of(&[(is_there.is_true(), sets), (is_there.is_false(), 0)]),
            ),
            None => count.certain += sets,
        }
    }

    /// In how many sets `other` is under way as `beginning` begins. The last of its repetitions to
    /// have begun by then is `turn + shift`. `None` if it never is.
    fn under_way(
        &mut self,
        shop: &CompiledShop,
        other: Member,
        beginning: usize,
        (turn, shift): (View, i64),
        ranges: &StartRanges,
    ) -> Option<View> {
        let lag = shop.handover(other.occupation, beginning);
        let turns = self.engine.range(turn);
        let last_begun = turns.end() + shift;
        if ranges.ensure(lag.lengthened(last_begun * self.period)) {
            return None;
        }
        let most = self.most_under_way(shop, other.occupation, ranges);
        let sets = self.engine.add_variable(0, most);
        self.meanings.push((
            sets,
            Meaning::UnderWay { other: other.occupation, beginning, counts_a_tie: shift == 0 },
        ));
        if turns.start() == turns.end() {
            let lag = lag.lengthened(last_begun * self.period);
            self.add_edge_for(other, self.edge(lag, self.period, sets.negated()));
            return Some(sets);
        }
        let last_ended = self.engine.add_variable(turns.start() + shift - most, last_begun);
        self.engine.add_edge(Edge {
            source: turn,
            target: last_ended,
            base: shift,
            step: 1,
            control: sets.negated(),
        });
        self.add_edge_for(other, self.edge(lag, self.period, last_ended));
        Some(sets)
    }

    /// Keeps the order of the begins, and lets each end move past at most one of them either way.
    /// That takes a few edges for each occupation. Gives what is under way at each begin.
    fn count_among_kept(&mut self, scope: Scope, kept: &[Slot]) -> Vec<Count> {
        let (shop, count) = (scope.shop, kept.len() as i64);
        let made_for = scope.part.map_or(self.repetition, |part| part.made_for);
        for next in successions(self.repetition, kept) {
            let [earlier, later] =
                [next.earlier, next.later].map(|index| shop.occupations[index].begin);
            self.add_lag(
                not_after(earlier, later).lengthened(self.repetition.time_of(-next.sets_on)),
            );
        }
        // Positions go on past the last slot, into later periods.
        let slot = |position: i64| position.rem_euclid(count) as usize;
        let mut counts = vec![Count::default(); kept.len()];
        let mut rises = vec![0; kept.len() + 1];
        for (own, position) in kept.iter().zip(0..) {
            let end = own.place + shop.occupations[own.occupation].length(&self.given.starts);
            let end = Slot::at(made_for, end, own.occupation);
            let first_after =
                end.turn * count + kept.partition_point(|slot| slot.place < end.place) as i64;
            let first_open = (first_after - 1).max(position + 1);
            rises[0] += first_open / count;
            rises[slot(position)] += 1;
            rises[slot(first_open)] -= 1;
            for later in first_open..=first_after + 1 {
                let (other, beginning) = (own.occupation, kept[slot(later)].occupation);
                let sets_on = later / count + own.turn - kept[slot(later)].turn;
                let lag = shop.handover(other, beginning).lengthened(-sets_on * self.period);
                if later > first_after {
                    self.add_lag(lag);
                    continue;
                }
                let is_under_way = self.engine.add_boolean();
                self.meanings
                    .push((is_under_way, Meaning::StillUnderWay { other, beginning, sets_on }));
                self.engine
                    .add_edge_if(is_under_way.is_false(), self.edge(lag, 0, self.no_control));
                counts[slot(later)].terms.push(is_under_way);
            }
        }
        let mut under_way = 0;
        for (count, rise) in counts.iter_mut().zip(rises) {
            under_way += rise;
            count.certain = under_way;
        }
        counts
    }
}
