//! Fills in what a schedule leaves out, at one period.
//!
//! Every operation always has a way. The search takes the clash with the fewest ways left to mend it,
//! and pins one of its operations to each of its ways in turn. When a clash has only pinned
//! operations, it goes back to the latest of them (conflict-directed backjumping, Prosser, 1993).

use std::collections::BTreeSet;

use super::budget::{Budget, Miss};
use super::machine::{Clash, HeldMachine};
use super::open_schedule::OpenSchedule;
use super::turns::Seating;
use crate::{Choices, Placement, Time};

/// A schedule with nothing left out.
#[derive(Clone)]
pub(super) struct Completion {
    pub(super) placements: Vec<Placement>,
    pub(super) choices: Choices,
}

struct Pin {
    operation: usize,
    /// The best is last.
    untried: Vec<usize>,
    /// The earlier pins that the ways already tried have clashed with.
    blamed: BTreeSet<usize>,
}

pub(super) struct Completer<'a> {
    schedule: &'a OpenSchedule<'a>,
    period: Option<Time>,
    budget: &'a mut Budget,
    ways: Vec<usize>,
    /// For each operation, the machines that its way bears on.
    touched: Vec<Vec<usize>>,
    /// For each machine.
    clashes: Vec<Vec<Clash>>,
    /// For each machine, if it has been looked for since its occupations last changed.
    seatings: Vec<Option<Result<Seating, Miss>>>,
    /// Whether a machine has been taken to have no seating for want of finding one.
    has_given_up: bool,
}

impl<'a> Completer<'a> {
    pub(super) fn new(
        schedule: &'a OpenSchedule<'a>,
        period: Option<Time>,
        budget: &'a mut Budget,
    ) -> Completer<'a> {
        let mut touched = vec![Vec::new(); schedule.ways.len()];
        for (machine, users) in schedule.users.iter().enumerate() {
            for operation in users.iter().flat_map(|&user| schedule.deciders(user)) {
                touched[operation].push(machine);
            }
        }
        touched.iter_mut().for_each(Vec::dedup);
        budget.count(touched.len() + schedule.users.len());
        let mut completer = Completer {
            schedule,
            period,
            budget,
            ways: schedule.first_ways(),
            touched,
            clashes: vec![Vec::new(); schedule.users.len()],
            seatings: schedule.users.iter().map(|_| None).collect(),
            has_given_up: false,
        };
        (0..schedule.users.len()).for_each(|machine| completer.look_again(machine));
        completer
    }

    /// Looks for choices under which nothing collides.
    pub(super) fn search(&mut self) -> Result<(), Miss> {
        let mut pins: Vec<Pin> = Vec::new();
        let mut is_pinned = vec![false; self.ways.len()];
        while let Some(clash) = self.tightest_clash(&is_pinned) {
            if clash.is_empty() && !self.has_given_up {
                return Err(Miss::Impossible);
            }
            self.budget.spend(
                self.clashes.len() + self.clashes.iter().flatten().map(Vec::len).sum::<usize>(),
            )?;
            if let Some(&operation) = clash.iter().find(|&&operation| !is_pinned[operation]) {
                is_pinned[operation] = true;
                pins.push(Pin {
                    operation,
                    untried: self.ranked_ways(operation)?,
                    blamed: BTreeSet::new(),
                });
            } else {
                let mut blamed = BTreeSet::from_iter(clash);
                loop {
                    let Some(pin) = pins.last_mut() else {
                        return Err(if self.has_given_up {
                            Miss::GaveUp
                        } else {
                            Miss::Impossible
                        });
                    };
                    if blamed.remove(&pin.operation) {
                        self.budget.count(blamed.len());
                        pin.blamed.append(&mut blamed);
                        if !pin.untried.is_empty() {
                            break;
                        }
                        blamed = std::mem::take(&mut pin.blamed);
                    }
                    is_pinned[pin.operation] = false;
                    pins.pop();
                }
            }
            if let Some(pin) = pins.last_mut()
                && let Some(way) = pin.untried.pop()
            {
                self.set_way(pin.operation, way);
            }
        }
        Ok(())
    }

    /// After a search that failed: mends what single changes can, so that the checker's list is short.
    pub(super) fn mend(&mut self) {
        *self.budget = Budget::new();
        let mut before = usize::MAX;
        while self.clashes.iter().flatten().count() < before {
            before = self.clashes.iter().flatten().count();
            for operation in BTreeSet::from_iter(self.clashes.iter().flatten().flatten().copied()) {
                let Ok(ranked) = self.ranked_ways(operation) else { return };
                self.set_way(operation, ranked[ranked.len() - 1]);
            }
        }
    }

    /// The choices as they stand, with the nearest seating for a machine that has none.
    pub(super) fn completion(mut self) -> Completion {
        let OpenSchedule { cell, placements, choices, .. } = self.schedule;
        let (mut placements, mut choices) = (placements.clone(), choices.clone());
        choices.need_copies.resize(placements.len(), Vec::new());
        for (copies, operation) in choices.need_copies.iter_mut().zip(&cell.operations) {
            copies.resize(operation.needs.len(), 1);
        }
        choices.rotations.resize(cell.machines.len(), Vec::new());
        for machine in self.used_machines() {
            let held = self.held(machine);
            let seating = self.seatings[machine]
                .take()
                .unwrap_or_else(|| self.budget.with_share(|share| held.seating(share)));
            let Seating { copies, rotation } = seating.unwrap_or_else(|_| held.nearest_seating());
            for (claim, copy) in held.claims.iter().zip(copies) {
                match claim.held.need {
                    Some(need) => choices.need_copies[claim.held.operation][need] = copy,
                    None => placements[claim.held.operation].copy = copy,
                }
            }
            if choices.rotations[machine].is_empty() {
                choices.rotations[machine] = rotation;
            }
        }
        choices.ways = self.ways;
        Completion { placements, choices }
    }

    fn used_machines(&self) -> impl Iterator<Item = usize> + use<'a> {
        let users = &self.schedule.users;
        (0..users.len()).filter(|&machine| !users[machine].is_empty())
    }

    fn held(&mut self, machine: usize) -> HeldMachine<'a> {
        let copies = self.schedule.cell.machines[machine].copies as usize;
        self.budget.count(4 * self.schedule.users[machine].len() + copies);
        HeldMachine::new(self.schedule, machine, &self.ways, self.period)
    }

    fn look_again(&mut self, machine: usize) {
        if !self.schedule.users[machine].is_empty() {
            self.clashes[machine] = self.held(machine).plain_clashes();
            self.seatings[machine] = None;
        }
    }

    fn set_way(&mut self, operation: usize, way: usize) {
        let before = std::mem::replace(&mut self.ways[operation], way);
        let ways = &self.schedule.cell.operations[operation].ways;
        // Of the machines that could do the work, only the one it leaves and the one it takes change.
        let is_unchanged = |machine| {
            ways.iter()
                .position(|other| other.machine == Some(machine))
                .is_some_and(|position| position != before && position != way)
                && self.schedule.users[machine].iter().all(|(_, need)| need.is_none())
        };
        if before != way {
            self.budget.count(self.touched[operation].len() * ways.len());
            let changed = Vec::from_iter(
                self.touched[operation].iter().copied().filter(|&machine| !is_unchanged(machine)),
            );
            changed.into_iter().for_each(|machine| self.look_again(machine));
        }
    }

    /// With the one that leaves the fewest clashes last. It leaves the operation in any of them.
    fn ranked_ways(&mut self, operation: usize) -> Result<Vec<usize>, Miss> {
        let mut ranked = Vec::new();
        let current = self.ways[operation];
        for &way in &self.schedule.ways[operation] {
            self.budget.spend(1)?;
            self.set_way(operation, way);
            let clashes: usize =
                self.touched[operation].iter().map(|&machine| self.clashes[machine].len()).sum();
            ranked.push((clashes, way == current, way));
        }
        ranked.sort_by_key(|&(clashes, is_current, _)| (clashes, is_current));
        Ok(ranked.into_iter().rev().map(|(.., way)| way).collect())
    }

    /// The one with the fewest operations that are free to change. Copies are dear to choose, so they
    /// wait until no plain clash is left.
    fn tightest_clash(&mut self, is_pinned: &[bool]) -> Option<Clash> {
        let freedom =
            |clash: &&Clash| clash.iter().filter(|&&operation| !is_pinned[operation]).count();
        if let Some(clash) = self.clashes.iter().flatten().min_by_key(freedom) {
            return Some(clash.clone());
        }
        let mut clashes = Vec::new();
        for machine in self.used_machines() {
            if self.seatings[machine].is_none() {
                let held = self.held(machine);
                self.seatings[machine] = Some(self.budget.with_share(|share| held.seating(share)));
            }
            if let Some(Err(miss)) = self.seatings[machine] {
                let users = self.schedule.users[machine].iter();
                clashes.push((
                    miss,
                    Clash::from_iter(users.flat_map(|&user| self.schedule.deciders(user))),
                ));
            }
        }
        let (miss, clash) = clashes
            .into_iter()
            .min_by_key(|(miss, clash)| (freedom(&clash), *miss == Miss::GaveUp))?;
        self.has_given_up |= miss == Miss::GaveUp;
        Some(clash)
    }
}
