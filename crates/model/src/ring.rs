//! Lays occupations out on rings of time, on which two collide exactly if they overlap.
//!
//! A fixed copy is a ring one period long. Copies that take turns fall into cycles. Each copy of a
//! cycle of `n` does the same as the first, some periods later, so together they are one ring of `n`
//! periods: what set 0 does on the copy `k` steps along the cycle, set `−k` does on its first.

use std::collections::BTreeMap;

use crate::Time;
use crate::cell::Cell;
use crate::occupation::Occupation;
use crate::rotation::{Rotation, Seat};

/// The copies of one cycle of a rotation, or one fixed copy.
pub(crate) struct Ring<'a> {
    pub(crate) copies: u32,
    /// `None` where time does not come round, as for one set alone.
    pub(crate) length: Option<Time>,
    /// In the order of their places.
    pub(crate) arcs: Vec<Arc<'a>>,
}

/// An occupation on its ring.
#[derive(Clone, Copy)]
pub(crate) struct Arc<'a> {
    pub(crate) occupation: &'a Occupation,
    /// How far along the cycle its copy is.
    pub(crate) steps: u32,
    /// Where it begins.
    pub(crate) place: Time,
}

impl<'a> Arc<'a> {
    pub(crate) fn new(occupation: &'a Occupation, steps: u32) -> Arc<'a> {
        Arc { occupation, steps, place: occupation.begin }
    }

    pub(crate) fn end(&self) -> Time {
        self.place + self.occupation.length()
    }
}

/// By machine, and then by copy. A machine without a valid rotation has fixed copies.
pub(crate) fn rings<'a>(
    cell: &Cell,
    occupations: impl IntoIterator<Item = &'a Occupation>,
    rotations: &[Vec<u32>],
    period: Option<Time>,
) -> Vec<Ring<'a>> {
    let mut by_machine = BTreeMap::new();
    let mut rings = BTreeMap::new();
    for occupation in occupations {
        let Occupation { machine, copy, .. } = *occupation;
        let rotation = by_machine.entry(machine).or_insert_with(|| {
            Rotation::new(period.and(rotations.get(machine))?, cell.machines[machine].copies)
        });
        // A copy that does not exist has a ring to itself, after the others.
        let (key, steps, copies) = match rotation.as_ref().and_then(|rotation| rotation.seat(copy))
        {
            Some(Seat { cycle, steps, copies }) => ((machine, 0, cycle), steps, copies),
            None => ((machine, 1, copy as usize), 0, 1),
        };
        let ring = rings.entry(key).or_insert(Ring { copies, length: None, arcs: Vec::new() });
        ring.arcs.push(Arc::new(occupation, steps));
    }
    let mut rings: Vec<Ring> = rings.into_values().collect();
    for ring in &mut rings {
        ring.lay_out(period.unwrap_or_default(), period.is_some());
    }
    rings
}

impl<'a> Ring<'a> {
    /// Places the arcs for this period. Unless the ring `is_closed`, they lie on a line.
    pub(crate) fn lay_out(&mut self, period: Time, is_closed: bool) {
        self.length = is_closed.then(|| period * self.copies.into());
        for arc in &mut self.arcs {
            let place = arc.occupation.begin - period * arc.steps.into();
            arc.place = self.length.map_or(place, |length| place.folded(length));
        }
        self.arcs.sort_by_key(|arc| arc.place);
    }

    /// How long its copies are held in all, for each set.
    pub(crate) fn load(&self) -> Time {
        self.arcs.iter().map(|arc| arc.occupation.length()).sum()
    }

    /// Each arc with the very next. After the last comes the first again, one round later.
    pub(crate) fn neighbours(&self) -> impl Iterator<Item = (Arc<'a>, Arc<'a>)> {
        let again = self.arcs.first().zip(self.length);
        let again = again.map(|(first, length)| Arc { place: first.place + length, ..*first });
        self.arcs.iter().copied().zip(self.arcs.iter().copied().skip(1).chain(again))
    }
}
