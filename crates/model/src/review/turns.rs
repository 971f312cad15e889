//! Chooses the rotation of a machine that rotates, with the copies that go with it.

use super::budget::{Budget, Miss};
use super::copies::CopySearch;
use super::window::{Claim, Window};
use crate::Time;
use crate::cell::CellMachine;
use crate::occupation::Occupation;
use crate::ring::{Arc, Ring};
use crate::rotation::Rotation;

/// The copy of each claim in set 0, and the copy that follows each copy.
pub(super) struct Seating {
    pub(super) copies: Vec<u32>,
    pub(super) rotation: Vec<u32>,
}

/// Where no copy is given, any free one will do for each visit. The rotation then follows from what is
/// under way as the window opens and closes. Fails only if more are under way than there are copies.
pub(super) fn take_any_free_copy(copies: u32, window: &Window) -> Option<Seating> {
    let count = copies as usize;
    let mut free_from = Vec::new();
    let mut first_tails = Vec::new();
    for visit in &window.visits {
        first_tails.push(free_from.len());
        free_from.extend(window.tails(visit).take(count + 1));
        if free_from.len() > count {
            return None;
        }
    }
    free_from.resize(count, Time::ZERO);

    let mut following = vec![None; count];
    let mut is_followed = vec![false; count];
    let mut taken = Vec::new();
    for (visit, first_tail) in window.visits.iter().zip(first_tails) {
        let index = free_from.iter().position(|&free| free <= visit.begin)?;
        free_from[index] = visit.end;
        taken.push(index as u32 + 1);
        // Each tail is followed by the one that is a set later, and the latest by the visit itself.
        let tails = first_tail..first_tail + window.tails(visit).count();
        for (tail, next) in tails.clone().zip(std::iter::once(index).chain(tails)) {
            (following[tail], is_followed[next]) = (Some(next), true);
        }
    }
    let mut spare = (0..count).filter(|&index| !is_followed[index]);
    let following =
        following.into_iter().map(|next| Some(next.or_else(|| spare.next())? as u32 + 1));
    let following: Vec<u32> = following.collect::<Option<_>>()?;
    let rotation = Rotation::new(&following, copies)?;
    let mut copies = vec![1; taken.len()];
    for (visit, copy) in window.visits.iter().zip(taken) {
        copies[visit.claim] = rotation.after(copy, -visit.set);
    }
    Some(Seating { copies, rotation: following })
}

/// Looks for a rotation that suits the copies that are given, a cycle at a time.
pub(super) struct CycleSearch<'a> {
    machine: &'a CellMachine,
    claims: &'a [Claim],
    window: &'a Window,
    /// For each copy, the occupations that are given to it.
    given: Vec<Vec<&'a Occupation>>,
    /// The copies that are in no cycle yet. Those with something given come first.
    unused: Vec<u32>,
    /// The last is still growing.
    cycles: Vec<Vec<u32>>,
}

impl<'a> CycleSearch<'a> {
    pub(super) fn run(
        machine: &'a CellMachine,
        claims: &'a [Claim],
        window: &'a Window,
        budget: &mut Budget,
    ) -> Result<Seating, Miss> {
        let mut given = vec![Vec::new(); machine.copies as usize + 1];
        for Claim { held, .. } in claims.iter().filter(|claim| claim.is_given) {
            given[held.copy as usize].push(held);
        }
        let mut unused: Vec<u32> = (1..=machine.copies).collect();
        unused.sort_by_key(|&copy| given[copy as usize].is_empty());
        CycleSearch { machine, claims, window, given, unused, cycles: Vec::new() }
            .open_cycle(budget)
    }

    fn open_cycle(&mut self, budget: &mut Budget) -> Result<Seating, Miss> {
        budget.spend(self.unused.len() + self.claims.len())?;
        if self.unused.is_empty() {
            let rotation = Rotation::of_cycles(self.cycles.clone());
            let copies =
                CopySearch::new(self.machine, self.claims, self.window, &rotation).exact(budget)?;
            return Ok(Seating { copies, rotation: rotation.following() });
        }
        let left = self.unused.iter().flat_map(|&copy| &self.given[copy as usize]);
        if left.map(|held| held.length()).sum::<Time>()
            > self.window.period * self.unused.len() as i64
        {
            return Err(Miss::Impossible);
        }
        self.cycles.push(Vec::new());
        let found = self.grow_with(0, budget);
        self.cycles.pop();
        found
    }

    /// Adds one of the unused copies to the last cycle.
    fn grow_with(&mut self, position: usize, budget: &mut Budget) -> Result<Seating, Miss> {
        let (copy, last) = (self.unused.remove(position), self.cycles.len() - 1);
        self.cycles[last].push(copy);
        let found = self.close_or_grow(budget);
        self.cycles[last].pop();
        self.unused.insert(position, copy);
        found
    }

    fn close_or_grow(&mut self, budget: &mut Budget) -> Result<Seating, Miss> {
        if !self.is_clear(false, budget)? {
            return Err(Miss::Impossible);
        }
        let mut found = Err(Miss::Impossible);
        if self.is_clear(true, budget)? {
            found = self.open_cycle(budget);
        }
        // The copies with nothing given are alike, so one of them stands for all.
        let distinct =
            self.unused.partition_point(|&copy| !self.given[copy as usize].is_empty()) + 1;
        for position in 0..distinct.min(self.unused.len()) {
            if !matches!(found, Err(Miss::Impossible)) {
                break;
            }
            found = self.grow_with(position, budget);
        }
        found
    }

    /// Whether nothing that is given collides on the last cycle, as it is or if it `is_closed` here.
    fn is_clear(&self, is_closed: bool, budget: &mut Budget) -> Result<bool, Miss> {
        let cycle = &self.cycles[self.cycles.len() - 1];
        let arcs = (0..).zip(cycle).flat_map(|(steps, &copy)| {
            self.given[copy as usize].iter().map(move |held| Arc::new(held, steps))
        });
        let mut ring = Ring { copies: cycle.len() as u32, length: None, arcs: arcs.collect() };
        budget.spend(cycle.len() + 2 * ring.arcs.len())?;
        ring.lay_out(self.window.period, is_closed);
        Ok(ring.neighbours().all(|(before, after)| before.end() <= after.place))
    }
}
