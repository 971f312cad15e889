//! The order in which the copies of a machine take turns.

use std::fmt;

/// A permutation of the copies, as the rounds in which each passes its work to the next.
pub(super) struct Rotation {
    rounds: Vec<Vec<u32>>,
    /// For each copy, its round and its position there.
    places: Vec<Option<(usize, usize)>>,
}

impl Rotation {
    /// What one set does on copy `c`, from 1, the following set does on the `c`-th entry of `next`.
    pub(super) fn new(next: &[u32]) -> Rotation {
        let (mut rounds, mut places) = (Vec::new(), vec![None; next.len()]);
        for mut copy in 1..=next.len() as u32 {
            let mut round = Vec::new();
            while let place @ None = &mut places[copy as usize - 1] {
                *place = Some((rounds.len(), round.len()));
                round.push(copy);
                copy = next[copy as usize - 1];
            }
            rounds.extend(Some(round).filter(|round| !round.is_empty()));
        }
        Rotation { rounds, places }
    }

    pub(super) fn turns(&self) -> bool {
        self.rounds.len() < self.places.len()
    }

    /// Where `set` does what set 0 does on `copy`.
    pub(super) fn copy_of_set(&self, copy: u32, set: i128) -> u32 {
        self.places.get(copy as usize - 1).copied().flatten().map_or(copy, |(round, position)| {
            let round = &self.rounds[round];
            round[(position as i128 + set).rem_euclid(round.len() as i128) as usize]
        })
    }
}

/// As in `1 → 2 → 3 → 1, 4 → 4`.
impl fmt::Display for Rotation {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        for (index, round) in self.rounds.iter().enumerate() {
            formatter.write_str(if index > 0 { ", " } else { "" })?;
            round.iter().try_for_each(|copy| write!(formatter, "{copy} → "))?;
            write!(formatter, "{}", round[0])?;
        }
        Ok(())
    }
}
