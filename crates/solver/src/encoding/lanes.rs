//! Keeps the occupations of one copy apart.

use std::ops::RangeInclusive;

use super::pairs::Pair;
use super::start_ranges::StartRanges;
use super::{Encoding, Member, Scope};
use crate::engine::{Interval, QueueEntry};
use crate::instance::{CompiledShop, Occupation};
use crate::plan::{Slot, successions};

/// With fewer occupations on a copy, queues add nothing to the edges; with more, they cost too much.
const QUEUED_OCCUPATIONS: RangeInclusive<usize> = 3..=32;

/// The work that an occupation must wait for, and the work that must wait for it.
#[derive(Clone, Default)]
struct Surroundings {
    before: Vec<QueueEntry>,
    after: Vec<QueueEntry>,
}

impl Encoding {
    /// The occupations in `kept` stay in that order, and the `free` ones may come anywhere.
    pub(super) fn add_lane(
        &mut self,
        scope: Scope,
        free: &[Member],
        kept: &[Slot],
        ranges: &StartRanges,
    ) {
        let shop = scope.shop;
        for next in successions(self.repetition, kept) {
            let gap = if free.is_empty() {
                shop.gap(next.earlier, next.later)
            } else {
                shop.least_gap(next.earlier, next.later)
            };
            self.add_lag(gap.lengthened(self.repetition.time_of(-next.sets_on)));
        }
        let first_pair = self.pairs.len();
        for (position, &member) in free.iter().enumerate() {
            let kept =
                kept.iter().map(|slot| Member { occupation: slot.occupation, is_there: None });
            for other in free[..position].iter().copied().chain(kept) {
                if !self.are_far_apart(scope, other.occupation, member.occupation, ranges) {
                    self.keep_apart(shop, other, member, ranges);
                }
            }
        }
        let pairs = self.pairs[first_pair..].to_vec();
        let load: i64 = free.iter().map(|member| shop.occupations[member.occupation].size).sum();
        let idle = self.repetition.period().map_or(0.0, |period| 1.0 - load as f64 / period as f64);
        let is_busy =
            self.flow.is_some() || idle <= scope.context.tuning.cells.most_idle_for_queues;
        if scope.part.is_none() && is_busy {
            self.add_queues(shop, free, &pairs);
        }
        if scope.is_included.is_none() && !free.is_empty() {
            self.add_changeovers(scope, free, kept, &pairs);
        }
    }

    fn keep_apart(
        &mut self,
        shop: &CompiledShop,
        one: Member,
        other: Member,
        ranges: &StartRanges,
    ) {
        if one.is_there.is_none() && other.is_there.is_none() {
            self.add_pair(shop, one.occupation, other.occupation, ranges);
            return;
        }
        let is_shared = self.add_optional_pair(shop, one.occupation, other.occupation, ranges);
        let one_is_absent = one.absence().into_iter().chain(other.absence());
        self.engine.add_clause(one_is_absent.clone().chain([is_shared.is_true()]));
        for absence in one_is_absent {
            self.engine.add_clause([is_shared.is_false(), !absence]);
        }
    }

    /// For the members that are sure to be there. In a plain shop they are also a crowd.
    fn add_queues(&mut self, shop: &CompiledShop, members: &[Member], pairs: &[Pair]) {
        let certain = members.iter().filter(|member| member.is_there.is_none());
        let certain: Vec<usize> = certain.map(|member| member.occupation).collect();
        if !QUEUED_OCCUPATIONS.contains(&certain.len()) {
            return;
        }
        if shop.is_plain() {
            let interval = |&index: &usize| {
                let Occupation { begin, size, .. } = shop.occupations[index];
                Interval { start: self.starts[begin.task], offset: begin.offset, size }
            };
            let intervals =
                Vec::from_iter(certain.iter().map(interval).filter(|interval| interval.size > 0));
            self.engine.add_crowd(&intervals);
        }
        let mut queues = vec![Surroundings::default(); certain.len()];
        let position =
            |index: usize| certain.iter().position(|&other| other == index).expect("it is certain");
        for &Pair { first, second, turn, back_turn, .. } in
            pairs.iter().filter(|pair| pair.is_shared.is_none())
        {
            // Without changeovers, which differ from pair to pair, and so would let entries overlap.
            let ahead = self.edge(shop.handover(first, second), self.period, turn);
            let back = shop.handover(second, first).lengthened(-self.period);
            let back = self.edge(back, self.period, back_turn);
            for (edge, from, to) in [(ahead, first, second), (back, second, first)] {
                let size = |index: usize| shop.occupations[index].size;
                queues[position(to)].before.push(QueueEntry { edge, size: size(from) });
                queues[position(from)]
                    .after
                    .push(QueueEntry { edge: edge.mirrored(), size: size(to) });
            }
        }
        for Surroundings { before, after } in queues {
            self.engine.add_queue(before);
            self.engine.add_queue(after);
        }
    }
}
