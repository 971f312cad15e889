//! Checks what is held: that each copy exists, does one thing at a time, and has its changeovers.

use std::collections::BTreeSet;

use super::Checker;
use crate::occupation::Occupation;
use crate::ring::{Arc, Ring, rings};
use crate::rotation::Rotation;
use crate::{Time, Violation};

/// Pairs grow with the square of a machine's operations, so only this many are listed.
const MOST_OVERLAPS: usize = 10_000;

impl Checker<'_> {
    /// Gives the largest load of a fixed copy, or of a cycle of copies together.
    pub(super) fn check_machines(&mut self, occupations: &[Occupation]) -> Time {
        for operation in 0..self.ways.len() {
            self.check_copies(operation);
        }
        for machine in 0..self.cell.machines.len() {
            self.check_rotation(machine);
        }
        let mut largest_load = Time::ZERO;
        for ring in rings(self.cell, occupations, &self.choices.rotations, self.schedule.period) {
            largest_load = largest_load.max(ring.load());
            self.check_overlaps(&ring);
            self.check_changeovers(&ring);
        }
        largest_load
    }

    fn machine_id(&self, machine: usize) -> String {
        self.problem.machines()[machine].id.clone()
    }

    fn check_copies(&mut self, operation: usize) {
        let machines = &self.cell.machines;
        let copies = self.ways[operation].machine.map_or(1, |machine| machines[machine].copies);
        let copy = self.schedule.placements[operation].copy;
        if !(1..=copies).contains(&copy) {
            let operation = self.id(operation);
            self.violations.push(Violation::NoSuchCopy { operation, copy, copies });
        }
        let needs = &self.cell.operations[operation].needs;
        let chosen = &self.choices.need_copies[operation];
        if chosen.len() != needs.len() {
            let (operation, given, needs) = (self.id(operation), chosen.len(), needs.len());
            self.violations.push(Violation::WrongNeedCount { operation, given, needs });
        }
        for (need, &copy) in needs.iter().zip(chosen) {
            let copies = machines[need.machine].copies;
            if !(1..=copies).contains(&copy) {
                let (operation, machine) = (self.id(operation), self.machine_id(need.machine));
                self.violations.push(Violation::NoSuchNeedCopy {
                    operation,
                    machine,
                    copy,
                    copies,
                });
            }
        }
    }

    fn check_rotation(&mut self, machine: usize) {
        let (entry, rotation) = (&self.cell.machines[machine], &self.choices.rotations[machine]);
        if rotation.is_empty() || rotation.iter().copied().eq(1..=entry.copies) {
            return;
        }
        let (machine, copies) = (self.machine_id(machine), entry.copies);
        if Rotation::new(rotation, copies).is_none() {
            self.violations.push(Violation::NotARotation { machine, copies });
        } else if !entry.rotates {
            self.violations.push(Violation::CannotRotate { machine });
        }
    }

    /// Sweeps over one round, which starts with whatever the round before left running.
    fn check_overlaps(&mut self, ring: &Ring) {
        let mut running: Vec<Arc> = Vec::new();
        if let Some(length) = ring.length {
            for &arc in &ring.arcs {
                let before = Arc { place: arc.place - length, ..arc };
                if before.end() > arc.place {
                    self.violations.push(self.overlap(ring, before, arc));
                }
                running.push(before);
            }
        }
        let mut reported = BTreeSet::new();
        for &arc in &ring.arcs {
            // An operation names a machine only once, so here it stands for its occupation.
            let taker = arc.occupation.operation;
            running.retain(|other| other.end() > arc.place);
            for &other in running.iter().filter(|other| other.occupation.operation != taker) {
                if self.violations.len() >= MOST_OVERLAPS {
                    if !self.violations.ends_with(&[Violation::MoreOverlaps]) {
                        self.violations.push(Violation::MoreOverlaps);
                    }
                    return;
                }
                let holder = other.occupation.operation;
                if reported.insert((holder.min(taker), holder.max(taker))) {
                    self.violations.push(self.overlap(ring, other, arc));
                }
            }
            running.push(arc);
        }
    }

    /// Beyond the paper's model the starts alone do not show an overlap, so it is spelled out.
    fn overlap(&self, ring: &Ring, holder: Arc, taker: Arc) -> Violation {
        let (held, taken) = (holder.occupation, taker.occupation);
        let (first, second) = (self.id(held.operation), self.id(taken.operation));
        let machine = self.machine_id(held.machine);
        if ring.copies > 1 || !self.is_of_the_paper {
            let taken_at = held.begin + (taker.place - holder.place);
            Violation::CopyTaken {
                first: first.into(),
                second: second.into(),
                machine: machine.into(),
                copy: held.copy,
                until: held.end,
                taken_at,
                set: self.schedule.period.map_or(0, |period| {
                    (taken_at - taken.begin).thousandths() / period.thousandths()
                }),
                round_needed: self.round_needed(held).filter(|_| held == taken),
            }
        } else if held.operation == taken.operation {
            Violation::OverlapsItself { operation: first }
        } else {
            Violation::Overlap { first, second, machine }
        }
    }

    /// How many copies must take turns at an occupation, if its machine has them and can rotate.
    fn round_needed(&self, held: &Occupation) -> Option<u32> {
        let machine = &self.cell.machines[held.machine];
        let periods = (held.length().thousandths() - 1) / self.schedule.period?.thousandths() + 1;
        let can_turn = machine.rotates && (1..=machine.copies).contains(&held.copy);
        u32::try_from(periods).ok().filter(|&copies| can_turn && copies <= machine.copies)
    }

    fn check_changeovers(&mut self, ring: &Ring) {
        for (before, after) in ring.neighbours() {
            let Occupation { machine, copy, .. } = *before.occupation;
            let changeover = self.cell.machines[machine]
                .changeover(before.occupation.families, after.occupation.families);
            let free = after.place - before.end();
            // Less than no time is an overlap, which has been reported.
            if Time::ZERO <= free && free < changeover {
                self.violations.push(Violation::ChangeoverTooShort {
                    first: self.id(before.occupation.operation),
                    second: self.id(after.occupation.operation),
                    machine: self.machine_id(machine),
                    copy,
                    free,
                    changeover,
                });
            }
        }
    }
}
