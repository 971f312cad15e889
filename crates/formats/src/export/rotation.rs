//! The order in which the copies of a machine take turns.

use std::fmt;

/// In short, a round shows at most this many copies, and a rotation this many rounds.
const MOST_SHOWN: usize = 6;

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

/// The rounds of the copies that move, short enough for a line: `1 → 2 → … → 40 → 1`. `next` must
/// be a permutation.
pub fn rotation_in_short(next: &[u32]) -> String {
    let rotation = Rotation::new(next);
    let mut moving = rotation.rounds.iter().filter(|round| round.len() > 1);
    let mut shown: Vec<String> =
        moving.by_ref().take(MOST_SHOWN).map(|round| round_in_short(round)).collect();
    shown.extend(moving.next().map(|_| "…".to_owned()));
    shown.join(", ")
}

fn round_in_short(round: &[u32]) -> String {
    match round {
        [first, second, .., last] if round.len() > MOST_SHOWN => {
            // Dots alone would say that the copies count up.
            let counts_up = round.array_windows().all(|[copy, next]| copy + 1 == *next);
            let between =
                if counts_up { "…".to_owned() } else { format!("({} more)", round.len() - 3) };
            format!("{first} → {second} → {between} → {last} → {first}")
        }
        _ => Vec::from_iter(round.iter().chain(&round[..1]).map(u32::to_string)).join(" → "),
    }
}
