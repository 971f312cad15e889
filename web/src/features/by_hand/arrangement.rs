//! The changes that a move makes: to starts, machines, copies and rotations.

use rondo_model::cell::Cell;
use rondo_model::{Choices, Schedule, Time};

use crate::document::Edit;
use crate::state::HandSchedule;
use crate::widgets::sketch::Grip;

/// A row of the chart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Place {
    pub(super) machine: Option<usize>,
    /// From 1.
    pub(super) copy: u32,
}

/// A schedule by hand while it is being changed.
#[derive(Clone, PartialEq)]
pub(super) struct Arrangement<'a> {
    cell: &'a Cell,
    pub(super) schedule: Schedule,
    pub(super) choices: Choices,
}

impl Arrangement<'_> {
    pub(super) fn of(hand_schedule: &HandSchedule) -> Arrangement<'_> {
        let HandSchedule { cell, schedule, choices, .. } = hand_schedule;
        Arrangement { cell, schedule: schedule.clone(), choices: choices.clone() }
    }

    pub(super) fn into_edit(self) -> Edit {
        Edit::PlaceByHand(self.schedule, self.choices)
    }

    pub(super) fn start(&self, operation: usize) -> Time {
        self.schedule.placements[operation].start
    }

    pub(super) fn end(&self, operation: usize) -> Time {
        let way = self.cell.operations[operation].ways[self.choices.ways[operation]];
        self.start(operation) + way.duration
    }

    /// An operation, and after it all that move with it: those that are joined to it by precedences
    /// that allow no waiting, and are met.
    pub(super) fn train(&self, operation: usize) -> Vec<usize> {
        let couplings = self.cell.links.iter().filter(|link| {
            link.max_lag == Some(link.lag) && self.start(link.to) == self.end(link.from) + link.lag
        });
        let mut train = vec![operation];
        let mut visited = 0;
        while let Some(&member) = train.get(visited) {
            visited += 1;
            for link in couplings.clone().filter(|link| link.from == member || link.to == member) {
                let other = if link.from == member { link.to } else { link.from };
                if !train.contains(&other) {
                    train.push(other);
                }
            }
        }
        train
    }

    /// Moves a train so that its first operation has this `start`.
    pub(super) fn move_train(&mut self, train: &[usize], start: Time) {
        let shift = start - self.start(train[0]);
        for &member in train {
            self.schedule.placements[member].start = self.start(member) + shift;
        }
    }

    /// Where the bar is in the strong set.
    pub(super) fn place(&self, Grip { operation, need, .. }: Grip) -> Place {
        let entry = &self.cell.operations[operation];
        match need {
            Some(need) => Place {
                machine: Some(entry.needs[need].machine),
                copy: self.choices.need_copies[operation][need],
            },
            None => Place {
                machine: entry.ways[self.choices.ways[operation]].machine,
                copy: self.schedule.placements[operation].copy,
            },
        }
    }

    /// The rows that a bar can go to, from the top down.
    pub(super) fn places(&self, grip: Grip) -> Vec<Place> {
        let ways = &self.cell.operations[grip.operation].ways;
        let is_offered = |machine: &Option<usize>| match grip.need {
            Some(_) => *machine == self.place(grip).machine,
            None => ways.iter().any(|way| way.machine == *machine),
        };
        let mut places = Vec::new();
        for machine in (0..self.cell.machines.len()).map(Some).chain([None]).filter(is_offered) {
            let copies = machine.map_or(1, |machine| self.cell.machines[machine].copies);
            places.extend((1..=copies).map(|copy| Place { machine, copy }));
        }
        places
    }

    /// Puts a bar of the strong set on one of its [`places`](Self::places).
    pub(super) fn put(&mut self, Grip { operation, need, .. }: Grip, place: Place) {
        if let Some(need) = need {
            self.choices.need_copies[operation][need] = place.copy;
            return;
        }
        let mut ways = self.cell.operations[operation].ways.iter();
        self.choices.ways[operation] =
            ways.position(|way| way.machine == place.machine).unwrap_or(0);
        self.schedule.placements[operation].copy = place.copy;
    }

    /// The copy that does the bar's work in the next set. `None` unless its machine takes turns.
    pub(super) fn next_copy(&self, grip: Grip) -> Option<u32> {
        let Place { machine, copy } = self.place(grip);
        self.schedule.period?;
        self.choices.rotations[machine?].get(copy as usize - 1).copied()
    }

    /// Has the next set do the bar's work on the copy `next`, if there is one. The copy that handed
    /// on to it takes over the old one, so that the rotation stays a permutation.
    pub(super) fn hand_on(&mut self, grip: Grip, next: u32) {
        let Place { machine: Some(machine), copy } = self.place(grip) else { return };
        let rotation = &mut self.choices.rotations[machine];
        if let Some(other) = rotation.iter().position(|&following| following == next) {
            rotation.swap(copy as usize - 1, other);
        }
    }
}
