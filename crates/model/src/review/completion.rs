//! A schedule that is being filled in, at one period: a way for each operation, and what then clashes.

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

pub(super) struct Completer<'a> {
    pub(super) schedule: &'a OpenSchedule<'a>,
    period: Option<Time>,
    pub(super) budget: &'a mut Budget,
    pub(super) ways: Vec<usize>,
    /// For each operation, the machines that its way bears on.
    touched: Vec<Vec<usize>>,
    /// For each machine.
    pub(super) clashes: Vec<Vec<Clash>>,
    /// For each machine, if it has been looked for since its occupations last changed.
    seatings: Vec<Option<Result<Seating, Miss>>>,
    /// Whether a machine has been taken to have no seating for want of finding one.
    pub(super) has_given_up: bool,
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

    /// How many plain clashes there are on the machines that an operation's way bears on.
    pub(super) fn clashes_near(&self, operation: usize) -> usize {
        self.touched[operation].iter().map(|&machine| self.clashes[machine].len()).sum()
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

    pub(super) fn set_way(&mut self, operation: usize, way: usize) {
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

    /// The one with the fewest operations that are free to change. Copies are dear to choose, so they
    /// wait until no plain clash is left.
    pub(super) fn tightest_clash(&mut self, is_pinned: &[bool]) -> Option<Clash> {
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
