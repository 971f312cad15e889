//! First lists, and small changes to a list.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use super::builder::List;
use crate::bounds::Chains;
use crate::instance::CompiledShop;
use crate::random::{index_below, pick};

/// Passes over a group's lags and ties, to see how late each operation may start.
const DEADLINE_PASSES: usize = 3;

/// A change that can be undone.
pub(super) enum Move {
    Mode {
        operation: usize,
        before: Option<usize>,
    },
    /// The groups in `first..past` were rotated to the left by so many places.
    Rotation {
        first: usize,
        past: usize,
        by: usize,
    },
    /// The member at this position of a group changed places with the next.
    Swap {
        group: usize,
        position: usize,
    },
}

/// What may be changed in the lists of one shop.
pub(super) struct Moves {
    /// The operations that have several modes.
    flexible: Vec<usize>,
    /// Each group with each position but the last, if its members are not a mere chain.
    swappable: Vec<(usize, usize)>,
    /// For each group, those that it shares a lag with. `None` if groups may come in any order.
    linked: Option<Vec<Vec<usize>>>,
}

impl Moves {
    pub(super) fn new(shop: &CompiledShop, keeps_order: bool) -> Moves {
        let groups = shop.groups();
        let mut swappable = Vec::new();
        for (group, members) in groups.members.iter().enumerate() {
            if members.windows(2).any(|two| !supplies(shop, two[0], two[1])) {
                swappable.extend((0..members.len() - 1).map(|position| (group, position)));
            }
        }
        let mut linked = vec![Vec::new(); groups.members.len()];
        for lag in shop.lags().filter(|lag| !groups.is_within_one(lag)) {
            linked[groups.of_task[lag.from]].push(groups.of_task[lag.to]);
            linked[groups.of_task[lag.to]].push(groups.of_task[lag.from]);
        }
        Moves {
            flexible: (0..shop.operation_count)
                .filter(|&task| shop.tasks[task].mode_count() > 1)
                .collect(),
            swappable,
            linked: Some(linked)
                .filter(|linked| keeps_order && linked.iter().any(|own| !own.is_empty())),
        }
    }

    /// Makes a random change, if the one that was drawn is allowed.
    pub(super) fn make(
        &self,
        shop: &CompiledShop,
        list: &mut List,
        random: &mut Rng,
    ) -> Option<Move> {
        let draw =
            index_below(self.flexible.len() / 2 + self.swappable.len() + list.groups.len(), random);
        if let Some(&(group, position)) = self.swappable.get(draw) {
            let members = &mut list.members[group];
            (!supplies(shop, members[position], members[position + 1]))
                .then(|| members.swap(position, position + 1))?;
            return Some(Move::Swap { group, position });
        }
        if draw <= self.swappable.len() + self.flexible.len() / 2
            && let Some(operation) = pick(&self.flexible, random)
        {
            let mode = Some(index_below(shop.tasks[operation].mode_count(), random));
            let before = std::mem::replace(&mut list.modes[operation], mode);
            return (before != mode).then_some(Move::Mode { operation, before });
        }
        let (first, past, by) = self.draw_rotation(&list.groups, random)?;
        list.groups[first..past].rotate_left(by);
        Some(Move::Rotation { first, past, by })
    }

    fn draw_rotation(&self, order: &[usize], random: &mut Rng) -> Option<(usize, usize, usize)> {
        let (count, moved) = (order.len(), index_below(order.len(), random));
        let Some(linked) = &self.linked else {
            // Two stretches change places. One of them is mostly a single group.
            let before = 1 + index_below(moved + 1, random);
            let after = 1 + index_below((count - moved - 1).max(1), random);
            let (before, after) = match random.u8(..5) {
                0 | 1 => (1, after),
                2 | 3 => (before, 1),
                _ => (before, after),
            };
            return (moved + 1 < count).then_some((moved + 1 - before, moved + 1 + after, before));
        };
        // One group goes anywhere between those that supply it and those that it supplies.
        let is_linked = |group: &usize| linked[order[moved]].contains(group);
        let lowest = order[..moved].iter().rposition(is_linked).map_or(0, |position| position + 1);
        let past =
            order[moved..].iter().position(is_linked).map_or(count, |position| moved + position);
        match lowest + index_below(past - lowest, random) {
            to if to < moved => Some((to, moved + 1, moved - to)),
            to if to > moved => Some((moved, to + 1, 1)),
            _ => None,
        }
    }
}

impl Move {
    pub(super) fn undo(self, list: &mut List) {
        match self {
            Move::Mode { operation, before } => list.modes[operation] = before,
            Move::Rotation { first, past, by } => list.groups[first..past].rotate_right(by),
            Move::Swap { group, position } => list.members[group].swap(position, position + 1),
        }
    }
}

fn supplies(shop: &CompiledShop, earlier: usize, later: usize) -> bool {
    shop.tasks[later].inputs.iter().any(|lag| shop.tasks[lag.from].operation == earlier)
}

impl List {
    /// The groups with the most still to follow come first, and each chooses its modes.
    pub(super) fn first(shop: &CompiledShop, waits_for_all: bool) -> List {
        let groups = shop.groups();
        let tails = Chains::whole(shop).tails;
        let tail = |members: &Vec<usize>| members.iter().map(|&task| tails[task]).fold(0, i64::max);
        let mut urgency: Vec<i64> = groups.members.iter().map(tail).collect();
        // A group is at least as urgent as any that it supplies, and so comes before it.
        for (group, members) in groups.members.iter().enumerate().rev() {
            for lag in members.iter().flat_map(|&task| &shop.tasks[task].inputs) {
                let supplier = groups.of_task[lag.from];
                urgency[supplier] = urgency[supplier].max(urgency[group]);
            }
        }
        let mut order: Vec<usize> = (0..urgency.len()).collect();
        order.sort_by_key(|&group| Reverse(urgency[group]));
        let modes = shop.operations().iter().map(|task| (task.mode_count() == 1).then_some(0));
        List {
            groups: order,
            members: groups.members.clone(),
            modes: modes.collect(),
            waits_for_all,
            is_backwards: false,
        }
    }

    /// Puts first the members that have the earliest deadlines, give or take `noise` ticks.
    pub(super) fn reorder_members(
        &mut self,
        shop: &CompiledShop,
        group: usize,
        noise: i64,
        random: &mut Rng,
    ) {
        let groups = shop.groups();
        let members = &groups.members[group];
        let tasks = || {
            members.iter().flat_map(|task| [task].into_iter().chain(shop.tasks[*task].markers()))
        };
        let mut latest = vec![i64::MAX / 2; shop.tasks.len()];
        latest[members[0]] = 0;
        for _ in 0..DEADLINE_PASSES {
            for lag in tasks().chain(tasks().rev()).flat_map(|&task| shop.tasks[task].firm_lags()) {
                latest[lag.from] = latest[lag.from].min(latest[lag.to] - lag.length);
            }
        }
        let mut missing = vec![0; shop.tasks.len()];
        for &task in tasks() {
            missing[task] =
                shop.tasks[task].inputs.iter().filter(|lag| groups.is_within_one(lag)).count();
        }
        let mut entry = |task: usize| Reverse((latest[task] + random.i64(0..=noise), task));
        let mut ready: BinaryHeap<_> =
            members.iter().filter(|&&task| missing[task] == 0).map(|&task| entry(task)).collect();
        self.members[group].clear();
        while let Some(Reverse((_, operation))) = ready.pop() {
            self.members[group].push(operation);
            let own = [&operation].into_iter().chain(shop.tasks[operation].markers());
            for lag in own
                .flat_map(|&task| &shop.tasks[task].outputs)
                .filter(|lag| groups.is_within_one(lag))
            {
                missing[lag.to] -= 1;
                if missing[lag.to] == 0 && lag.to < shop.operation_count {
                    ready.push(entry(lag.to));
                }
            }
        }
    }
}
