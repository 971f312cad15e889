//! Finds the copies whose order is open, and cuts their work into segments.

use super::segment::Segment;
use super::stakes::Stakes;
use crate::instance::{ABSENT, CompiledShop, Repetition};
use crate::order::order_by;
use crate::plan::{Layout, Orders};

/// Taking an occupation goes through its segment, so none is longer than this.
const LONGEST_SEGMENT: usize = 400;

/// The occupations that follow each other on a copy, until the first comes round again.
pub(super) struct Ring {
    occupations: Vec<usize>,
    /// How many periods that takes. In a pool it may be several.
    periods: i64,
}

impl Ring {
    /// Those whose operations hold nothing else, and are bound to no others. `layout` must fit the period.
    pub(super) fn all_loose(shop: &CompiledShop, period: i64, layout: &Layout) -> Vec<Ring> {
        let mut next = Orders::read(shop, Repetition::Every(period), layout).next;
        let is_loose = |&index: &usize| {
            held_if_unbound(shop, layout, shop.occupations[index].owner) == Some(1)
        };
        let mut rings = Vec::new();
        for first in 0..shop.occupations.len() {
            let mut occupation = first;
            let mut ring = Ring { occupations: Vec::new(), periods: 0 };
            while let Some(succession) = next[occupation].take() {
                ring.occupations.push(occupation);
                ring.periods += succession.sets_on;
                occupation = succession.later;
            }
            if ring.occupations.len() > 1 && ring.occupations.iter().all(is_loose) {
                rings.push(ring);
            }
        }
        rings
    }

    /// Spreads the ring evenly over its periods. The last occupation to begin in each is pinned there
    /// in `layout`, and a segment lies between two of those.
    pub(super) fn cut(
        self,
        shop: &CompiledShop,
        period: i64,
        layout: &mut Layout,
        stakes: &mut Stakes,
    ) -> Vec<Segment> {
        let stake = |occupation: usize| stakes.of(shop.occupations[occupation].owner);
        let mut ring = self.occupations;
        let least_at_stake = (0..ring.len()).min_by_key(|&position| stake(ring[position]));
        ring.rotate_left(least_at_stake.unwrap_or(0));
        ring.push(ring[0]);
        let last = ring.len() - 1;

        let size = |position: usize| shop.occupations[ring[position]].length(&layout.starts);
        // When each would begin if the copy never idled.
        let mut packed = vec![0];
        for position in 0..last {
            let changeover = shop.changeover(ring[position], ring[position + 1]);
            packed.push(packed[position] + size(position) + changeover);
        }
        let whole = i128::from(self.periods) * i128::from(period);
        let spread = |&time: &i64| (i128::from(time) * whole / i128::from(packed[last])) as i64;
        let begins: Vec<i64> = packed.iter().map(|time| spread(time) - size(0)).collect();

        let turn = |position: usize| begins[position].div_euclid(period);
        let is_pinned = |&position: &usize| {
            position == last
                || position % LONGEST_SEGMENT == 0
                || turn(position) < turn(position + 1)
        };
        let pinned: Vec<usize> = (0..=last).filter(is_pinned).collect();
        let is_alike = |&one: &usize, &other: &usize| {
            shop.resource_of(one).changeovers.is_none()
                || shop.occupations[one].families == shop.occupations[other].families
        };
        let segment = |two: &[usize]| {
            let (opening, closing) = (two[0], two[1]);
            let origin = turn(opening + 1) * period;
            let mut rest = ring[opening + 1..closing].to_vec();
            rest.chunk_by_mut(is_alike).for_each(|alike| order_by(alike, stake));
            Segment {
                last: ring[opening],
                free_at: begins[opening] + size(opening) - origin,
                rest,
                closing: ring[closing],
                deadline: begins[closing] - (packed[closing] - packed[opening + 1]) - origin,
            }
        };
        let segments = pinned.windows(2).map(segment).collect();
        for &position in &pinned[1..] {
            let held = &shop.occupations[ring[position]];
            layout.delay(shop, held.owner, begins[position] - held.begin.at(&layout.starts));
            stakes.lose_a_turn(shop, held.owner);
        }
        segments
    }
}

/// How many occupations an operation has, if it is a group by itself.
pub(super) fn held_if_unbound(
    shop: &CompiledShop,
    layout: &Layout,
    operation: usize,
) -> Option<usize> {
    let groups = shop.groups();
    let occupations = shop.tasks[operation].occupations.iter();
    let present = occupations.filter(|&&index| layout.copies[index] != ABSENT);
    (groups.members[groups.of_task[operation]].len() == 1).then(|| present.count())
}
