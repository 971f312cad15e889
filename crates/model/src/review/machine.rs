//! One machine of a written schedule, once the way of each operation is settled.

use super::budget::{Budget, Miss};
use super::copies::CopySearch;
use super::open_schedule::OpenSchedule;
use super::turns::{CycleSearch, Seating, take_any_free_copy};
use super::window::{Claim, Window};
use crate::Time;
use crate::rotation::Rotation;

/// Only so many operations are named in all the clashes of a machine, to keep them from growing with
/// the square of its operations.
const MOST_BLAMED: usize = 20_000;

/// Something that cannot be, and the operations of which one must change its way to mend it.
pub(super) type Clash = Vec<usize>;

pub(super) struct HeldMachine<'a> {
    schedule: &'a OpenSchedule<'a>,
    machine: usize,
    /// Without those on a copy that does not exist, which the checker names.
    pub(super) claims: Vec<Claim>,
    window: Window,
    /// `None` if it is to be chosen.
    rotation: Option<Rotation>,
}

impl<'a> HeldMachine<'a> {
    pub(super) fn new(
        schedule: &'a OpenSchedule<'a>,
        machine: usize,
        ways: &[usize],
        period: Option<Time>,
    ) -> HeldMachine<'a> {
        let copies = schedule.cell.machines[machine].copies;
        let mut claims = schedule.claims(machine, ways);
        claims.retain(|claim| (1..=copies).contains(&claim.held.copy));
        let window = Window::new(&claims, period.unwrap_or(schedule.endless_period));
        let rotation = if period.is_some() {
            schedule.rotation(machine)
        } else {
            Some(Rotation::fixed(copies))
        };
        HeldMachine { schedule, machine, claims, window, rotation }
    }

    /// Copies and a rotation under which nothing collides.
    pub(super) fn seating(&self, budget: &mut Budget) -> Result<Seating, Miss> {
        let (machine, HeldMachine { claims, window, .. }) =
            (&self.schedule.cell.machines[self.machine], self);
        if window.most_at_once > machine.copies.into() {
            return Err(Miss::Impossible);
        }
        match &self.rotation {
            Some(rotation) => {
                let copies = CopySearch::new(machine, claims, window, rotation).exact(budget)?;
                Ok(Seating { copies, rotation: rotation.following() })
            }
            None if claims.iter().any(|claim| claim.is_given) => {
                CycleSearch::run(machine, claims, window, budget)
            }
            None => take_any_free_copy(machine.copies, window).ok_or(Miss::Impossible),
        }
    }

    /// For when there is no seating. Copies that may rotate then follow each other in order.
    pub(super) fn nearest_seating(&self) -> Seating {
        let machine = &self.schedule.cell.machines[self.machine];
        let in_order = Rotation::of_cycles(vec![(1..=machine.copies).collect()]);
        let rotation = self.rotation.as_ref().unwrap_or(&in_order);
        let copies = CopySearch::new(machine, &self.claims, &self.window, rotation).nearest();
        Seating { copies, rotation: rotation.following() }
    }

    /// Those that can be seen without choosing copies.
    pub(super) fn plain_clashes(&self) -> Vec<Clash> {
        let machine = &self.schedule.cell.machines[self.machine];
        let mut clashes = self.crowds();
        if machine.copies == 1 && !machine.changeovers.is_empty() {
            clashes.extend(self.short_changeovers());
        }
        clashes
    }

    fn deciders(&self, claim: usize) -> impl Iterator<Item = usize> {
        let held = &self.claims[claim].held;
        self.schedule.deciders((held.operation, held.need))
    }

    /// Each instant at which an occupation begins and finds every copy taken.
    fn crowds(&self) -> Vec<Clash> {
        let copies = self.schedule.cell.machines[self.machine].copies as usize;
        let mut clashes = Vec::new();
        if self.window.most_at_once <= copies as i128 {
            return clashes;
        }
        let tails =
            self.window.visits.iter().flat_map(|visit| {
                self.window.tails(visit).take(copies).map(|end| (end, visit.claim))
            });
        let mut under_way: Vec<(Time, usize)> = tails.take(MOST_BLAMED).collect();
        let mut blamed = 0;
        for visit in &self.window.visits {
            under_way.retain(|&(end, _)| end > visit.begin);
            // Any that fill the copies clash with it, and the fewer are blamed the better.
            for others in under_way.windows(copies) {
                let claims = others.iter().map(|&(_, claim)| claim).chain([visit.claim]);
                clashes.push(claims.flat_map(|claim| self.deciders(claim)).collect());
                blamed += copies + 1;
                if blamed > MOST_BLAMED {
                    return clashes;
                }
            }
            under_way.push((visit.end, visit.claim));
        }
        clashes
    }

    /// On a machine with one copy. An operation that could come between the two may mend it as well.
    fn short_changeovers(&self) -> Vec<Clash> {
        let (machine, period) = (&self.schedule.cell.machines[self.machine], self.window.period);
        let visits = &self.window.visits;
        let mut clashes = Vec::new();
        let mut blamed = 0;
        for (position, before) in visits.iter().enumerate() {
            let (after, round) =
                visits.get(position + 1).map_or((&visits[0], period), |next| (next, Time::ZERO));
            let [first, second] = [before, after].map(|visit| &self.claims[visit.claim].held);
            let free = after.begin + round - before.end;
            if free < Time::ZERO || free >= machine.changeover(first.families, second.families) {
                continue;
            }
            let between = self.schedule.users[self.machine].iter().filter(|&&(operation, _)| {
                (self.schedule.placements[operation].start - first.end).folded(period) <= free
            });
            let between = between.flat_map(|&user| self.schedule.deciders(user));
            clashes.push(
                self.deciders(before.claim)
                    .chain(self.deciders(after.claim))
                    .chain(between)
                    .collect(),
            );
            blamed += self.schedule.users[self.machine].len();
            if blamed > MOST_BLAMED {
                break;
            }
        }
        clashes
    }
}
