//! The constraints between two starts.

/// `start[to] ≥ start[from] + length`.
///
/// A precedence is a lag whose length is its supplier's duration plus its wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lag {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) length: i64,
}

impl Lag {
    /// How much later `to` starts than it must. Negative if these starts break the lag.
    pub(crate) fn slack(self, starts: &[i64]) -> i64 {
        starts[self.to] - starts[self.from] - self.length
    }

    /// Saturates, because a warm start may put tasks any number of periods apart.
    pub(crate) fn lengthened(self, by: i64) -> Lag {
        Lag { length: self.length.saturating_add(by), ..self }
    }
}

/// A lag that points back, from an operation to one that supplies it: a maximum wait, or a part
/// that stays on its machine until it is taken.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tie {
    pub(crate) lag: Lag,
    /// The distance between two starts that it puts a limit on, in the longest mode. Stretching a
    /// schedule breaks the tie by up to what it adds to this.
    pub(crate) reach: i64,
}

impl Tie {
    /// The lag that still holds once a schedule at any period from `shortest` to `longest` has been
    /// stretched to `longest`.
    pub(crate) fn stretched(self, shortest: i64, longest: i64) -> Lag {
        let added = i128::from(self.reach) * i128::from(longest - shortest);
        let added = num_integer::div_ceil(added, shortest.into());
        self.lag.lengthened(-(added.min(super::LONGEST_FLOW.into()) as i64))
    }
}
