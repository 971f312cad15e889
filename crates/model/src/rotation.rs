//! How the copies of a machine take turns.

/// A permutation of the copies, taken apart into its cycles. Copies count from 1.
pub(crate) struct Rotation {
    cycles: Vec<Vec<u32>>,
    seats: Vec<Seat>,
}

/// Where a copy stands in its rotation.
#[derive(Clone, Copy)]
pub(crate) struct Seat {
    /// Cycles are numbered in the order of their lowest copies.
    pub(crate) cycle: usize,
    /// How many sets it takes for the work of the cycle's first copy to come to this one.
    pub(crate) steps: u32,
    /// How many copies the cycle has.
    pub(crate) copies: u32,
}

impl Rotation {
    /// Every copy does the same in each set.
    pub(crate) fn fixed(copies: u32) -> Rotation {
        Rotation::of_cycles((1..=copies).map(|copy| vec![copy]).collect())
    }

    /// From the copy that follows each, or `None` unless that lists each of the `copies` once.
    pub(crate) fn new(following: &[u32], copies: u32) -> Option<Rotation> {
        let mut sorted = following.to_vec();
        sorted.sort_unstable();
        if !sorted.into_iter().eq(1..=copies) {
            return None;
        }
        let mut is_seated = vec![false; following.len() + 1];
        let mut cycles = Vec::new();
        for first in 1..=copies {
            let mut cycle = Vec::new();
            let mut copy = first;
            while !std::mem::replace(&mut is_seated[copy as usize], true) {
                cycle.push(copy);
                copy = following[copy as usize - 1];
            }
            if !cycle.is_empty() {
                cycles.push(cycle);
            }
        }
        Some(Rotation::of_cycles(cycles))
    }

    /// The cycles must hold each copy once.
    pub(crate) fn of_cycles(cycles: Vec<Vec<u32>>) -> Rotation {
        let count = cycles.iter().map(Vec::len).sum();
        let mut seats = vec![Seat { cycle: 0, steps: 0, copies: 1 }; count];
        for (cycle, members) in cycles.iter().enumerate() {
            for (steps, &copy) in (0..).zip(members) {
                seats[copy as usize - 1] = Seat { cycle, steps, copies: members.len() as u32 };
            }
        }
        Rotation { cycles, seats }
    }

    /// `None` if there is no such copy.
    pub(crate) fn seat(&self, copy: u32) -> Option<Seat> {
        self.seats.get((copy as usize).checked_sub(1)?).copied()
    }

    /// The copy that does the work of `copy` so many sets later, or earlier if they are negative.
    pub(crate) fn after(&self, copy: u32, sets: i128) -> u32 {
        let Seat { cycle, steps, copies } = self.seats[copy as usize - 1];
        if copies == 1 {
            return copy;
        }
        self.cycles[cycle][(i128::from(steps) + sets).rem_euclid(copies.into()) as usize]
    }

    /// The copy that follows each.
    pub(crate) fn following(&self) -> Vec<u32> {
        (1..=self.seats.len() as u32).map(|copy| self.after(copy, 1)).collect()
    }
}
