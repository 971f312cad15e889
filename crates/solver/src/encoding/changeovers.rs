//! The changeovers between neighbours on one copy.
//!
//! The edges of a pair ask only for the least changeover, whatever comes between the two. Where that
//! is not enough, each occupation also chooses the very next, and gets a variable for the time at
//! which that begins. No other may begin sooner, and the whole changeover must fit before it.
//! Knowing the neighbours also lets the changeovers be added up, long before any times are known.

use std::collections::BTreeMap;

use super::meanings::Meaning;
use super::pairs::Pair;
use super::{Encoding, Member, Scope};
use crate::bounds::{TOUR_SCALE, TourBound};
use crate::engine::{Edge, Literal, View};
use crate::instance::{CompiledShop, Repetition};
use crate::plan::{Slot, successions};

/// That `later` begins at least `turns + control` periods after the copy is free of another.
#[derive(Clone, Copy)]
struct Onward {
    later: usize,
    turns: i64,
    control: View,
    /// Whether both are there. `None` if they are sure to be.
    is_shared: Option<View>,
}

/// What the occupations of a copy may go on to.
#[derive(Default)]
struct Neighbours {
    is_there: Option<View>,
    onward: Vec<Onward>,
    /// The variables that say that it follows some other.
    arrivals: Vec<View>,
}

/// A tour bound, and what it leaves for the extra times of a ring.
struct Allowance<'a> {
    tour: &'a TourBound,
    spare: i64,
    /// The occupation that is the tour's first stop. The others follow in order.
    first_stop: usize,
}

impl Allowance<'_> {
    fn extra(&self, earlier: usize, later: usize) -> i64 {
        self.tour.extra[earlier - self.first_stop][later - self.first_stop]
    }
}

impl Encoding {
    pub(super) fn add_changeovers(
        &mut self,
        scope: Scope,
        free: &[Member],
        kept: &[Slot],
        pairs: &[Pair],
    ) {
        let shop = scope.shop;
        let resource = shop.occupations[free[0].occupation].resource;
        if shop.resources[resource].changeovers.is_none() {
            return;
        }
        let mut lane = self.neighbours(free, kept, pairs);
        let is_beyond_the_pairs = lane.iter().any(|(&earlier, own)| {
            let is_more = |to: &Onward| {
                shop.changeover(earlier, to.later) > shop.least_changeover(earlier, to.later)
            };
            own.onward.iter().any(is_more)
        });
        let loads = scope.context.loads();
        let is_nearly_full = self.repetition.period().is_some_and(|period| {
            loads.by_resource[resource] as f64
                >= period as f64 * scope.context.tuning.cells.full_part
        });
        if !is_beyond_the_pairs && !is_nearly_full {
            return;
        }

        let size = |index: usize| i128::from(shop.occupations[index].size);
        let certain: i128 = lane
            .iter()
            .filter(|(_, own)| own.is_there.is_none())
            .map(|(&index, _)| size(index))
            .sum();
        let room = i128::from(self.period) - certain;
        let allowance =
            loads.tours[resource].as_ref().filter(|_| is_nearly_full).map(|tour| Allowance {
                tour,
                spare: (room * i128::from(TOUR_SCALE)) as i64 - tour.base,
                first_stop: shop.resources[resource].occupations[0],
            });
        let (mut times, mut extras) = (Vec::new(), Vec::new());
        for earlier in lane.keys().copied().collect::<Vec<_>>() {
            let member = Member { occupation: earlier, is_there: lane[&earlier].is_there };
            let can_be_next = |later: usize| {
                i128::from(shop.changeover(earlier, later)) <= room
                    && allowance
                        .as_ref()
                        .is_none_or(|allowed| allowed.extra(earlier, later) <= allowed.spare)
            };
            let (options, changeover) =
                self.choose_next(shop, member, &lane[&earlier].onward, can_be_next);
            times.push((changeover, 1));
            times.extend(member.is_there.map(|is_there| (is_there, size(earlier))));
            if let Some(allowed) = &allowance {
                let priced = options
                    .iter()
                    .map(|&(follows, later)| (follows.is_true(), allowed.extra(earlier, later)));
                extras.push((self.engine.add_value_of(&priced.collect::<Vec<_>>()), 1));
            }
            for (follows, later) in options {
                lane.get_mut(&later).expect("it is on the copy").arrivals.push(follows);
            }
        }
        for Neighbours { is_there, arrivals, .. } in lane.values() {
            let arrives = arrivals.iter().map(|follows| follows.is_true());
            self.engine.add_clause(arrives.chain(is_there.map(View::is_false)));
            self.engine.add_at_most_one(arrivals);
        }
        self.engine.add_sum(times, room);
        if let Some(allowed) = allowance {
            self.engine.add_sum(extras, allowed.spare.into());
        }
    }

    fn neighbours(
        &self,
        free: &[Member],
        kept: &[Slot],
        pairs: &[Pair],
    ) -> BTreeMap<usize, Neighbours> {
        let mut lane: BTreeMap<usize, Neighbours> = BTreeMap::new();
        let fixed = |later: usize, turns: i64, is_shared| Onward {
            later,
            turns,
            control: self.no_control,
            is_shared,
        };
        let certain = kept.len() + free.iter().filter(|member| member.is_there.is_none()).count();
        for &Member { occupation, is_there } in free {
            let own = lane.entry(occupation).or_default();
            own.is_there = is_there;
            // It follows itself if it is alone.
            if certain == usize::from(is_there.is_none()) {
                own.onward.push(fixed(occupation, -1, is_there));
            }
        }
        for next in successions(Repetition::Every(self.period), kept) {
            lane.entry(next.earlier).or_default().onward.push(fixed(
                next.later,
                -next.sets_on,
                None,
            ));
        }
        for &Pair { first, second, turn, back_turn, is_shared } in pairs {
            for (earlier, later, turns, control) in
                [(first, second, 0, turn), (second, first, -1, back_turn)]
            {
                lane.entry(earlier).or_default().onward.push(Onward {
                    later,
                    turns,
                    control,
                    is_shared,
                });
            }
        }
        lane
    }

    /// Gives, for each occupation that can be the very next, whether it is. Then the changeover.
    fn choose_next(
        &mut self,
        shop: &CompiledShop,
        member: Member,
        onward: &[Onward],
        can_be_next: impl Fn(usize) -> bool,
    ) -> (Vec<(View, usize)>, View) {
        let (earlier, period) = (member.occupation, self.period);
        let end = shop.occupations[earlier].end;
        let ends = self.engine.range(self.starts[end.task]);
        let taken_again =
            self.engine.add_variable(ends.start() + end.offset, ends.end() + end.offset + period);
        let mut options = Vec::new();
        for &Onward { later, turns, control, is_shared } in onward {
            let begin = shop.occupations[later].begin;
            let (target, base) = (self.starts[begin.task], turns * period - begin.offset);
            let no_sooner = Edge { source: taken_again, target, base, step: period, control };
            match is_shared.filter(|_| later == earlier) {
                Some(is_there) => self.engine.add_edge_if(is_there.is_true(), no_sooner),
                None => self.engine.add_edge(no_sooner),
            }
            if !can_be_next(later) {
                continue;
            }
            let follows = self.engine.add_boolean();
            self.meanings.push((follows, Meaning::Follows { earlier, later }));
            let no_later = Edge {
                source: target,
                target: taken_again,
                base: -base,
                step: period,
                control: control.negated(),
            };
            self.engine.add_edge_if(follows.is_true(), no_later);
            if let Some(is_shared) = is_shared {
                self.engine.add_clause([follows.is_false(), is_shared.is_true()]);
            }
            options.push((follows, later));
        }
        let choices: Vec<View> = options.iter().map(|&(follows, _)| follows).collect();
        self.engine
            .add_clause(choices.iter().map(|follows| follows.is_true()).chain(member.absence()));
        self.engine.add_at_most_one(&choices);

        let timed = options
            .iter()
            .map(|&(follows, later)| (follows.is_true(), shop.changeover(earlier, later)));
        let timed: Vec<(Literal, i64)> =
            timed.chain(member.absence().map(|absent| (absent, 0))).collect();
        let changeover = self.engine.add_value_of(&timed);
        let source = self.starts[end.task];
        self.engine.add_edge(Edge {
            source,
            target: taken_again,
            base: end.offset,
            step: 1,
            control: changeover,
        });
        (options, changeover)
    }
}
