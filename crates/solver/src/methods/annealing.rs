//! Decides which changes a local search keeps: all that help, and ever fewer of those that hurt.

use fastrand::Rng;

/// Runs take turns to be warm, cool and hot, as shops differ in what suits them.
const HEAT_BY_RUN: [f64; 3] = [1.0, 0.35, 2.0];
/// By how much the estimate of a small loss moves with each loss that is seen.
const ESTIMATE_STEP: f64 = 0.02;
/// One loss in this many is below a small one.
const LOSSES_PER_SMALL_ONE: f64 = 5.0;

/// The temperature falls to nothing over a run. Each run is longer than the one before, and the
/// temperature is measured against the losses that moves bring, so no figure has to suit every shop.
pub(crate) struct Annealing {
    /// The temperature at the start of a run, as a part of a small loss.
    heat: f64,
    small_loss: Option<f64>,
    run_length: u64,
    moves_left: u64,
    runs: usize,
}

impl Annealing {
    /// It begins near the end of a run, which gives a fair result soon.
    pub(crate) fn new(heat: f64, run_length: u64) -> Annealing {
        Annealing {
            heat,
            small_loss: None,
            run_length: run_length.max(2),
            moves_left: run_length / 8,
            runs: 0,
        }
    }

    /// How many runs have begun.
    pub(crate) fn runs(&self) -> usize {
        self.runs
    }

    /// Counts a move, and gives the most that it may lose, as a multiple of a small loss.
    pub(crate) fn tolerance(&mut self, random: &mut Rng) -> f64 {
        if self.moves_left == 0 {
            self.run_length += self.run_length / 3;
            self.moves_left = self.run_length;
            self.runs += 1;
        }
        self.moves_left -= 1;
        let temperature =
            self.heat * HEAT_BY_RUN[self.runs % HEAT_BY_RUN.len()] * self.moves_left as f64
                / self.run_length as f64;
        // Spread much like the usual logarithm, which would not be the same on every machine.
        temperature * (f64::from(random.u32(..).leading_zeros()) + random.f64())
    }

    /// Counts a move that adds `loss` to the energy, and says whether to keep it.
    pub(crate) fn keeps(&mut self, loss: f64, random: &mut Rng) -> bool {
        let tolerance = self.tolerance(random);
        if loss <= 0.0 {
            return true;
        }
        let small = self.small_loss.get_or_insert(loss);
        *small *=
            1.0 + ESTIMATE_STEP * (1.0 / LOSSES_PER_SMALL_ONE - f64::from(u8::from(loss < *small)));
        loss <= tolerance * *small
    }
}
