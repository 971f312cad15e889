//! Chooses the copies that a schedule leaves out, on one machine whose rotation is known.
//!
//! The visits that outlast the window are placed first, and then the others in order of time. So all
//! that matters of a copy is when it is free again and when it is next due, and a state that has
//! failed once need not be searched again.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::budget::{Budget, Miss};
use super::window::{Claim, Visit, Window};
use crate::Time;
use crate::cell::{CellMachine, Families};
use crate::rotation::Rotation;

/// One copy, as far as the window has been filled.
#[derive(Clone, Copy, Default)]
struct CopyState {
    free_from: Time,
    /// Of the occupation that ends then.
    last: Option<Families>,
    /// The occupation that it must be ready for after all those that are still to be placed.
    due: Option<(Time, Families)>,
}

pub(super) struct CopySearch<'a> {
    machine: &'a CellMachine,
    claims: &'a [Claim],
    window: &'a Window,
    rotation: &'a Rotation,
    /// The visits, in the order in which they are placed.
    order: Vec<Visit>,
    /// For each copy, when the visits that are given to it begin, in order.
    reserved: Vec<Vec<Time>>,
    states: Vec<CopyState>,
    /// What has been overwritten in the states, for going back.
    trail: Vec<(usize, CopyState)>,
}

impl<'a> CopySearch<'a> {
    /// Each copy that a claim gives must exist.
    pub(super) fn new(
        machine: &'a CellMachine,
        claims: &'a [Claim],
        window: &'a Window,
        rotation: &'a Rotation,
    ) -> CopySearch<'a> {
        let mut reserved = vec![Vec::new(); machine.copies as usize];
        for visit in window.visits.iter().filter(|visit| claims[visit.claim].is_given) {
            let copy = rotation.after(claims[visit.claim].held.copy, visit.set);
            reserved[copy as usize - 1].push(visit.begin);
        }
        let mut order = window.visits.clone();
        order.sort_by_key(|visit| match visit.end > window.period {
            true if claims[visit.claim].is_given => 0,
            true => 1,
            false => 2,
        });
        let states = vec![CopyState::default(); machine.copies as usize];
        CopySearch { machine, claims, window, rotation, order, reserved, states, trail: Vec::new() }
    }

    /// The copy of each claim in set 0, such that none collides and every changeover has its time.
    pub(super) fn exact(mut self, budget: &mut Budget) -> Result<Vec<u32>, Miss> {
        let longest_changeover =
            self.machine.changeovers.values().copied().max().unwrap_or_default();
        let mut copies = vec![1; self.claims.len()];
        let mut failed = HashSet::new();
        let mut trail_lengths = Vec::new();
        let mut first_copy = 1;
        loop {
            let (placed, trail_length) = (trail_lengths.len(), self.trail.len());
            // Until something has failed this is first fit, which is never cut short.
            let mut is_hopeless = false;
            if !failed.is_empty() {
                budget.spend(2 * self.states.len())?;
                is_hopeless = first_copy == 1
                    && failed.contains(&self.fingerprint(placed, longest_changeover));
            }
            match self.order.get(placed).copied() {
                None if self.has_its_last_changeovers() => return Ok(copies),
                Some(visit) if !is_hopeless && let Some(copy) = self.place(&visit, first_copy) => {
                    copies[visit.claim] = copy;
                    trail_lengths.push(trail_length);
                    first_copy = 1;
                }
                _ => {
                    failed.insert(self.fingerprint(placed, longest_changeover));
                    self.go_back(trail_lengths.pop().ok_or(Miss::Impossible)?);
                    first_copy = copies[self.order[placed - 1].claim] + 1;
                }
            }
        }
    }

    /// First fit, and the copy that is free soonest where none fits, for the checker to say what collides.
    pub(super) fn nearest(mut self) -> Vec<u32> {
        let mut copies = vec![1; self.claims.len()];
        for visit in std::mem::take(&mut self.order) {
            copies[visit.claim] = self.place(&visit, 1).unwrap_or_else(|| {
                let free_from = |&copy: &u32| self.states[self.index(copy, visit.set)].free_from;
                let copy = self.offered(&visit).min_by_key(free_from).unwrap_or(1);
                self.occupy(&visit, copy);
                copy
            });
        }
        copies
    }

    fn offered(&self, visit: &Visit) -> std::ops::RangeInclusive<u32> {
        match self.claims[visit.claim] {
            Claim { held, is_given: true } => held.copy..=held.copy,
            _ => 1..=self.machine.copies,
        }
    }

    /// Where the state is of the copy that does in `set` what `copy` does in set 0.
    fn index(&self, copy: u32, set: i128) -> usize {
        self.rotation.after(copy, set) as usize - 1
    }

    /// Takes the first copy that fits, from `first_copy` on.
    fn place(&mut self, visit: &Visit, first_copy: u32) -> Option<u32> {
        let (offered, trail_length) = (self.offered(visit), self.trail.len());
        (first_copy.max(*offered.start())..=*offered.end()).find(|&copy| {
            let fits = self.can_begin(visit, copy) && self.occupy(visit, copy);
            if !fits {
                self.go_back(trail_length);
            }
            fits
        })
    }

    fn can_begin(&self, visit: &Visit, copy: u32) -> bool {
        let index = self.index(copy, visit.set);
        let (state, claim) = (&self.states[index], &self.claims[visit.claim]);
        let changeover = |last| self.machine.changeover(last, claim.held.families);
        let reserved = &self.reserved[index];
        let next_reserved = || reserved.get(reserved.partition_point(|&begin| begin < visit.begin));
        state.free_from + state.last.map_or(Time::ZERO, changeover) <= visit.begin
            && state.due.is_none_or(|(due, _)| visit.end <= due)
            && (claim.is_given || next_reserved().is_none_or(|&begin| visit.end <= begin))
    }

    /// Gives whether its repetitions of earlier sets fit too.
    fn occupy(&mut self, visit: &Visit, copy: u32) -> bool {
        let (period, families) = (self.window.period, self.claims[visit.claim].held.families);
        let has_changeovers = !self.machine.changeovers.is_empty();
        let state = self.change(self.index(copy, visit.set));
        if visit.end > period {
            state.due = Some((visit.begin, families));
        } else {
            (state.free_from, state.last) = (state.free_from.max(visit.end), Some(families));
            if has_changeovers {
                state.due.get_or_insert((visit.begin + period, families));
            }
        }
        let mut fits = true;
        // One more than there are copies is sure to collide.
        for (earlier, end) in (1..=self.machine.copies + 1).zip(self.window.tails(visit)) {
            let state = self.change(self.index(copy, visit.set - i128::from(earlier)));
            fits &= state.last.is_none() && state.due.is_none_or(|(due, _)| end <= due);
            (state.free_from, state.last) = (state.free_from.max(end), Some(families));
        }
        fits
    }

    fn change(&mut self, index: usize) -> &mut CopyState {
        self.trail.push((index, self.states[index]));
        &mut self.states[index]
    }

    fn go_back(&mut self, trail_length: usize) {
        for (index, state) in self.trail.drain(trail_length..).rev() {
            self.states[index] = state;
        }
    }

    fn has_its_last_changeovers(&self) -> bool {
        self.states.iter().all(|state| {
            state.last.zip(state.due).is_none_or(|(last, (due, next))| {
                state.free_from + self.machine.changeover(last, next) <= due
            })
        })
    }

    /// Equal for two states that leave the same room for the visits still to come. Copies that do
    /// not rotate and have nothing reserved are alike, so it does not depend on their order.
    fn fingerprint(&self, placed: usize, longest_changeover: Time) -> u64 {
        let now = match self.order.get(placed) {
            Some(visit) if visit.end > self.window.period => Time::ZERO,
            Some(visit) => visit.begin,
            None => self.window.period,
        };
        let of_copy = |(copy, state): (u32, &CopyState)| {
            let is_alike =
                self.reserved[copy as usize - 1].is_empty() && self.rotation.after(copy, 1) == copy;
            let next_use = state.due.map_or(now, |(due, _)| due.min(now));
            let last = state.last.filter(|_| state.free_from + longest_changeover > next_use);
            let mut hasher = DefaultHasher::new();
            (placed, (!is_alike).then_some(copy)).hash(&mut hasher);
            last.map(|last| (state.free_from, last.end)).hash(&mut hasher);
            state.due.map(|(due, next)| (due, next.begin)).hash(&mut hasher);
            hasher.finish()
        };
        (1..).zip(&self.states).map(of_copy).fold(0, u64::wrapping_add)
    }
}
