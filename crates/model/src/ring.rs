//! Lays occupations out on rings of time, on which two collide exactly if they overlap.
//!
//! A fixed copy is a ring one period long. Copies that take turns fall into cycles. Each copy of a
//! cycle of `n` does the same as the first, some periods later, so together they are one ring of `n`
//! periods: what set 0 does on the cycle's `k`-th copy, set `−k` does on its first.

use std::collections::BTreeMap;

use crate::Time;
use crate::occupation::Occupation;

/// The copies of one cycle of a rotation, or one fixed copy.
pub(crate) struct Ring<'a> {
    pub(crate) copies: u32,
    /// `None` for one set alone, where time does not come round.
    pub(crate) length: Option<Time>,
    /// In the order of their places.
    pub(crate) arcs: Vec<Arc<'a>>,
}

/// An occupation, and where on its ring it begins.
#[derive(Clone, Copy)]
pub(crate) struct Arc<'a> {
    pub(crate) place: Time,
    pub(crate) occupation: &'a Occupation,
}

impl Arc<'_> {
    pub(crate) fn end(&self) -> Time {
        self.place + self.occupation.length()
    }
}

/// Where a copy stands in its cycle.
#[derive(Clone, Copy)]
pub(crate) struct Seat {
    /// The lowest copy of the cycle.
    pub(crate) first: u32,
    /// How many sets it takes for the work of that copy to come to this one.
    pub(crate) steps: u32,
    /// How many copies the cycle has.
    pub(crate) copies: u32,
}

impl Seat {
    pub(crate) fn fixed(copy: u32) -> Seat {
        Seat { first: copy, steps: 0, copies: 1 }
    }

    /// The place on the ring of what set 0 does on this copy at `time`.
    pub(crate) fn place(&self, time: Time, period: Option<Time>) -> Time {
        period.map_or(time, |period| {
            (time - period * self.steps.into()).folded(period * self.copies.into())
        })
    }
}

/// The seat of each copy, or `None` if the rotation is not a permutation of 1, 2, and so on.
pub(crate) fn seats(rotation: &[u32]) -> Option<Vec<Seat>> {
    let mut sorted = rotation.to_vec();
    sorted.sort_unstable();
    if !sorted.into_iter().eq(1..=rotation.len() as u32) {
        return None;
    }
    let mut seats = vec![None; rotation.len()];
    for first in 1..=rotation.len() as u32 {
        if seats[first as usize - 1].is_some() {
            continue;
        }
        let next = |&copy: &u32| Some(rotation[copy as usize - 1]).filter(|&next| next != first);
        let cycle: Vec<u32> = std::iter::successors(Some(first), next).collect();
        for (steps, &copy) in (0..).zip(&cycle) {
            seats[copy as usize - 1] = Some(Seat { first, steps, copies: cycle.len() as u32 });
        }
    }
    seats.into_iter().collect()
}

/// By machine, and then by copy. A copy that its machine's rotation does not move is fixed.
pub(crate) fn rings<'a>(
    occupations: &'a [Occupation],
    rotations: &[Vec<u32>],
    period: Option<Time>,
) -> Vec<Ring<'a>> {
    let mut seats_by_machine = BTreeMap::new();
    let mut rings = BTreeMap::new();
    for occupation in occupations {
        let Occupation { machine, copy, begin, .. } = *occupation;
        let seats = seats_by_machine.entry(machine).or_insert_with(|| {
            period.and(rotations.get(machine)).and_then(|rotation| seats(rotation))
        });
        let seat = seats.as_ref().and_then(|seats| seats.get((copy as usize).checked_sub(1)?));
        let seat = seat.copied().unwrap_or(Seat::fixed(copy));
        let ring = rings.entry((machine, seat.first)).or_insert_with(|| Ring {
            copies: seat.copies,
            length: period.map(|period| period * seat.copies.into()),
            arcs: Vec::new(),
        });
        ring.arcs.push(Arc { place: seat.place(begin, period), occupation });
    }
    let mut rings: Vec<Ring> = rings.into_values().collect();
    rings.iter_mut().for_each(|ring| ring.arcs.sort_by_key(|arc| arc.place));
    rings
}

impl<'a> Ring<'a> {
    /// Each arc with the very next. After the last comes the first again, one round later.
    pub(crate) fn neighbours(&self) -> impl Iterator<Item = (Arc<'a>, Arc<'a>)> {
        let again = self.arcs.first().zip(self.length);
        let again = again.map(|(first, length)| Arc { place: first.place + length, ..*first });
        self.arcs.iter().copied().zip(self.arcs.iter().copied().skip(1).chain(again))
    }
}
