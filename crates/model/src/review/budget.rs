//! Keeps the searches of a review bounded, by work and not by time.

/// Why a search found nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Miss {
    /// There is nothing to find.
    Impossible,
    GaveUp,
}

/// Elementary steps that are left.
pub(super) struct Budget(usize);

impl Budget {
    /// About half a second.
    pub(super) fn new() -> Budget {
        Budget(30_000_000)
    }

    /// Counts work that has to be done in any case.
    pub(super) fn count(&mut self, steps: usize) {
        self.0 = self.0.saturating_sub(steps);
    }

    /// Counts work that a search may go without.
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Miss> {
        self.count(steps);
        if self.0 == 0 { Err(Miss::GaveUp) } else { Ok(()) }
    }

    /// Lends a share of what is left, so that one hard machine cannot take it all.
    pub(super) fn with_share<T>(&mut self, search: impl FnOnce(&mut Budget) -> T) -> T {
        let lent = self.0 / 4;
        let mut share = Budget(lent);
        let found = search(&mut share);
        self.0 -= lent - share.0;
        found
    }
}
