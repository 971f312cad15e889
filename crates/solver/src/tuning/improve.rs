//! The figures that steer the search for changes that help.

pub(crate) struct ImproveTuning {
    /// Each changed shop's work in the first pass. It is small, so that a list shows soon.
    pub(crate) first_allowance: u64,
    /// Each further pass gives the shops that are still open this many times as much.
    pub(crate) allowance_growth: u64,
    /// The unchanged shop gets this many allowances, since every gain is measured against its bound.
    /// So does a changed shop that has no schedule yet.
    pub(crate) patience: u64,
    /// How many changes of each kind are tried alone.
    pub(crate) candidates_of_a_kind: usize,
    /// How many changes are tried as the next part of a combination.
    pub(crate) candidates_in_a_step: usize,
    /// A combination grows at most this often.
    pub(crate) most_steps: usize,
    /// It is given up after this many steps in a row that gain nothing.
    pub(crate) most_idle_steps: usize,
}

impl ImproveTuning {
    /// A larger shop takes longer to solve, so fewer changes are tried on it.
    pub(crate) fn for_operations(count: usize) -> ImproveTuning {
        let (candidates_of_a_kind, candidates_in_a_step) = match count {
            ..=40 => (8, 14),
            41..=150 => (4, 6),
            151..=1_000 => (2, 4),
            _ => (1, 2),
        };
        ImproveTuning {
            first_allowance: 2_000_000 + 5_000 * count as u64,
            allowance_growth: 4,
            patience: 4,
            candidates_of_a_kind,
            candidates_in_a_step,
            most_steps: 10,
            most_idle_steps: 3,
        }
    }
}
