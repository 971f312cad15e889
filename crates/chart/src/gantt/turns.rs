//! The order in which the copies of a machine take turns.

use std::collections::BTreeSet;

use super::spans::MachineCopy;

/// Divides copies into *rounds*. What one set does on a copy, the next does on the one that follows
/// it in its round. A copy that does the same in every set is a round of its own.
///
/// It gives the rounds that have any of `copies`. `rotations` has a permutation for each machine,
/// or is empty.
pub(super) fn rounds(
    copies: impl Iterator<Item = MachineCopy>,
    rotations: &[Vec<u32>],
) -> Vec<Vec<MachineCopy>> {
    let next = |&MachineCopy { machine, copy }: &MachineCopy| {
        let copy = *rotations.get(machine)?.get(copy as usize - 1)?;
        Some(MachineCopy { machine, copy })
    };
    let mut seen = BTreeSet::new();
    let round = |first| -> Vec<MachineCopy> {
        std::iter::successors(Some(first), next).take_while(|&copy| seen.insert(copy)).collect()
    };
    copies.map(round).filter(|round| !round.is_empty()).collect()
}

/// Which lane a bar moves to from set to set.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Turns {
    /// The lanes of each round, in order.
    rounds: Vec<Vec<usize>>,
    /// For each lane, its round and its place there.
    places: Vec<(usize, usize)>,
}

impl Turns {
    /// Each lane from 0 up must be in one of `rounds`.
    pub(super) fn new(rounds: Vec<Vec<usize>>) -> Turns {
        let mut places = vec![(0, 0); rounds.iter().map(Vec::len).sum()];
        for (round, lanes) in rounds.iter().enumerate() {
            for (place, &lane) in lanes.iter().enumerate() {
                places[lane] = (round, place);
            }
        }
        Turns { rounds, places }
    }

    pub(super) fn is_any_taken(&self) -> bool {
        self.rounds.len() < self.places.len()
    }

    /// The lanes that a bar of this lane passes through.
    pub(super) fn round_of(&self, lane: usize) -> &[usize] {
        &self.rounds[self.places[lane].0]
    }

    /// The number of a lane's round, and its place in that round.
    pub(super) fn seat(&self, lane: usize) -> (usize, usize) {
        self.places[lane]
    }

    /// Where `set` does what the strong set does in `lane`.
    pub(super) fn lane_in(&self, set: i64, lane: usize) -> usize {
        let round = self.round_of(lane);
        round[(self.places[lane].1 as i64 + set).rem_euclid(round.len() as i64) as usize]
    }
}
