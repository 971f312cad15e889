//! Decides which changes a local search keeps: all that help, and ever fewer of those that hurt.

use fastrand::Rng;

/// The temperature falls to nothing over a run. Each run is longer than the one before, so no
/// length has to suit every shop.
pub(crate) struct Annealing {
    first_temperature: f64,
    run_length: u64,
    moves_left: u64,
}

impl Annealing {
    /// The first run keeps nothing that hurts, which gives a fair result soon.
    pub(crate) fn new(first_temperature: f64, run_length: u64) -> Annealing {
        Annealing { first_temperature, run_length, moves_left: run_length / 8 }
    }

    /// Counts a move, and gives the most that it may add to the energy.
    pub(crate) fn tolerance(&mut self, random: &mut Rng) -> f64 {
        if self.moves_left == 0 {
            self.run_length += self.run_length / 2;
            self.moves_left = self.run_length;
        }
        self.moves_left -= 1;
        let temperature = self.first_temperature * self.moves_left as f64 / self.run_length as f64;
        // Spread much like the usual logarithm, which would not be the same on every machine.
        temperature * (f64::from(random.u32(..).leading_zeros()) + random.f64())
    }
}
