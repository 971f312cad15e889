//! The order and the modes in which the builder places operations.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use crate::bounds::Chains;
use crate::instance::CompiledShop;
use crate::order::order_by;

/// Passes over a group's lags and ties, to see how late each operation may start.
const DEADLINE_PASSES: usize = 3;

#[derive(Clone)]
pub(super) struct List {
    /// The groups, in the order in which they are placed.
    pub(super) groups: Vec<usize>,
    /// For each group, its operations in that order. Each comes after its firm inputs.
    pub(super) members: Vec<Vec<usize>>,
    /// For each operation. With `None` it takes the one in which it ends soonest.
    pub(super) modes: Vec<Option<usize>>,
    /// Whether an operation waits for all inputs that are placed, or only for those that it must.
    pub(super) waits_for_all: bool,
    /// Whether time runs from the set's last end to its first start. That takes a shop in which
    /// each group is one operation, with no changeovers.
    pub(super) is_backwards: bool,
    /// Whether no group may start before the one that was placed before it. The list then says
    /// just what order they come in, and few openings need trying.
    pub(super) keeps_pace: bool,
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
        order_by(&mut order, |group| -urgency[group]);
        let modes = shop.operations().iter().map(|task| (task.mode_count() == 1).then_some(0));
        List {
            groups: order,
            members: groups.members.clone(),
            modes: modes.collect(),
            waits_for_all,
            is_backwards: false,
            keeps_pace: false,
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
        let tasks = || members.iter().flat_map(|&operation| shop.tasks_of(operation));
        let mut latest = vec![i64::MAX / 2; shop.tasks.len()];
        latest[members[0]] = 0;
        for _ in 0..DEADLINE_PASSES {
            for lag in tasks().chain(tasks().rev()).flat_map(|task| shop.tasks[task].firm_lags()) {
                latest[lag.from] = latest[lag.from].min(latest[lag.to] - lag.length);
            }
        }
        let mut missing = vec![0; shop.tasks.len()];
        for task in tasks() {
            missing[task] =
                shop.tasks[task].inputs.iter().filter(|lag| groups.is_within_one(lag)).count();
        }
        let mut entry = |task: usize| Reverse((latest[task] + random.i64(0..=noise), task));
        let mut ready: BinaryHeap<_> =
            members.iter().filter(|&&task| missing[task] == 0).map(|&task| entry(task)).collect();
        self.members[group].clear();
        while let Some(Reverse((_, operation))) = ready.pop() {
            self.members[group].push(operation);
            let outputs = shop.tasks_of(operation).flat_map(|task| &shop.tasks[task].outputs);
            for lag in outputs.filter(|lag| groups.is_within_one(lag)) {
                missing[lag.to] -= 1;
                if missing[lag.to] == 0 && lag.to < shop.operation_count {
                    ready.push(entry(lag.to));
                }
            }
        }
    }
}
