//! The order in which a copy does its occupations, and the lags that keep that order.

use super::layout::Layout;
use crate::instance::{CompiledShop, Lag, Repetition};

/// Where an occupation begins, or ends. Slots compare by their place in the period.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Slot {
    pub(crate) place: i64,
    pub(crate) turn: i64,
    pub(crate) occupation: usize,
}

impl Slot {
    pub(crate) fn at(repetition: Repetition, time: i64, occupation: usize) -> Slot {
        Slot { place: repetition.place(time), turn: repetition.turn(time), occupation }
    }
}

/// The occupations of one copy as they come within a period, whichever sets they belong to.
pub(crate) fn in_period_order(
    shop: &CompiledShop,
    repetition: Repetition,
    starts: &[i64],
    occupations: &[usize],
) -> Vec<Slot> {
    let slot =
        |&index: &usize| Slot::at(repetition, shop.occupations[index].begin.at(starts), index);
    let mut slots: Vec<Slot> = occupations.iter().map(slot).collect();
    slots.sort_unstable();
    slots
}

/// That a copy goes from one occupation straight on to another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Succession {
    pub(crate) earlier: usize,
    pub(crate) later: usize,
    /// By how many sets the later one's comes after the earlier one's.
    pub(crate) sets_on: i64,
}

impl Succession {
    pub(crate) fn lag(self, shop: &CompiledShop, repetition: Repetition) -> Lag {
        shop.gap(self.earlier, self.later).lengthened(repetition.time_of(-self.sets_on))
    }
}

/// From each slot of one copy to the next. If sets repeat, the last is followed by the first, one
/// period on.
pub(crate) fn successions(
    repetition: Repetition,
    slots: &[Slot],
) -> impl Iterator<Item = Succession> {
    let first_again = repetition.period().and(slots.first());
    let first_again = first_again.map(|&first| Slot { turn: first.turn - 1, ..first });
    let followers = slots.iter().copied().skip(1).chain(first_again);
    slots.iter().zip(followers).map(|(slot, next)| Succession {
        earlier: slot.occupation,
        later: next.occupation,
        sets_on: slot.turn - next.turn,
    })
}

/// The same for a pool, in which the copy that has been free for longest takes the next occupation.
/// No succession is then too tight unless more are under way at once than there are copies.
pub(super) fn successions_in_pool(
    shop: &CompiledShop,
    repetition: Repetition,
    starts: &[i64],
    occupations: &[usize],
) -> Vec<Succession> {
    let begins = in_period_order(shop, repetition, starts, occupations);
    let end = |&index: &usize| Slot::at(repetition, shop.occupations[index].end.at(starts), index);
    let mut ends: Vec<Slot> = occupations.iter().map(end).collect();
    ends.sort_unstable();
    let turns = |slots: &[Slot]| slots.iter().fold(0_i64, |sum, slot| sum.wrapping_add(slot.turn));
    // Those copies that are free when a period opens take its first occupations.
    let under_way = turns(&ends).wrapping_sub(turns(&begins));
    let free = (shop.resource_of(occupations[0]).copies as i64).saturating_sub(under_way);
    let count = occupations.len() as i64;
    let follow = |(end, position): (&Slot, i64)| {
        let next = position.saturating_add(free);
        let begin = begins[next.rem_euclid(count) as usize];
        let sets_on = next.div_euclid(count) - begin.turn + end.turn;
        let succession = Succession { earlier: end.occupation, later: begin.occupation, sets_on };
        (next < count || repetition != Repetition::Once).then_some(succession)
    };
    ends.iter().zip(0..).filter_map(follow).collect()
}

/// The order on every copy. Starts that keep it have no overlap.
pub(crate) struct Orders {
    /// For each occupation that is there, what follows it. The last of one set alone has none.
    pub(crate) next: Vec<Option<Succession>>,
}

impl Orders {
    /// Reads them from a layout that was made for `made_for`.
    pub(crate) fn read(shop: &CompiledShop, made_for: Repetition, layout: &Layout) -> Orders {
        let mut next = vec![None; layout.copies.len()];
        let mut note = |succession: Succession| next[succession.earlier] = Some(succession);
        for machine_copy in shop.machine_copies(&layout.copies) {
            let occupations = &machine_copy.occupations;
            if shop.resource_of(occupations[0]).is_pool {
                let found = successions_in_pool(shop, made_for, &layout.starts, occupations);
                found.into_iter().for_each(&mut note);
            } else {
                let slots = in_period_order(shop, made_for, &layout.starts, occupations);
                successions(made_for, &slots).for_each(&mut note);
            }
        }
        Orders { next }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = Succession> {
        self.next.iter().flatten().copied()
    }
}

/// All that must hold beside the inputs, for a layout to keep its orders at one period.
pub(super) struct Restraints {
    /// For each occupation, the lag to the next on its copy.
    to_next: Vec<Option<Lag>>,
    /// The layout's fastenings, by the task that they come from.
    fastenings: Vec<Lag>,
}

impl Restraints {
    pub(super) fn new(
        shop: &CompiledShop,
        layout: &Layout,
        made_for: Repetition,
        repetition: Repetition,
    ) -> Restraints {
        let next = Orders::read(shop, made_for, layout).next.into_iter();
        let mut fastenings = layout.fastenings(shop);
        fastenings.sort_by_key(|lag| lag.from);
        let to_next = next.map(|next| Some(next?.lag(shop, repetition))).collect();
        Restraints { to_next, fastenings }
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Lag> {
        self.to_next.iter().flatten().chain(&self.fastenings).copied()
    }

    pub(super) fn out_of(&self, shop: &CompiledShop, task: usize) -> impl Iterator<Item = Lag> {
        let first = self.fastenings.partition_point(|lag| lag.from < task);
        let own = self.fastenings[first..].iter().take_while(move |lag| lag.from == task);
        let releases = shop.tasks[task].releases.iter();
        releases.filter_map(|&occupation| self.to_next[occupation]).chain(own.copied())
    }
}
