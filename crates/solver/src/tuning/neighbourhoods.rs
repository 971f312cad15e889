//! The figures that steer large neighbourhood search.

use crate::random::Odds;

#[derive(Clone)]
pub(crate) struct NeighbourhoodTuning {
    /// A larger shop takes too long to state again and again.
    pub(crate) most_tasks: usize,
    /// No more tasks are freed once they make this many pairs.
    pub(crate) most_pairs: usize,
    /// How many tasks the first neighbourhood of each kind frees.
    pub(crate) first_size: f64,
    /// With fewer, there is seldom anything to reorder.
    pub(crate) least_size: f64,
    /// The size grows by this factor when a neighbourhood is refuted, and shrinks by it when one
    /// is too hard. So about half of them are decided.
    pub(crate) growth: f64,
    /// A neighbourhood is given up at this many times the work of stating it, plus `patience`.
    pub(crate) work_per_statement: u64,
    pub(crate) patience: u64,
    /// Each plan that it finds earns it this much more.
    pub(crate) patience_per_plan: u64,
    /// For a cell: that a neighbourhood looks for another layout, rather than for a better one.
    pub(crate) shakes: Odds,
    /// The other may be worse. This is the first temperature for that, as a part of the mean duration.
    pub(crate) heat: f64,
    /// It takes none that is worse for so many neighbourhoods after a new best.
    pub(crate) calm: u32,
    /// The neighbourhoods of the first run of annealing.
    pub(crate) first_run: u64,
    /// That a free operation of a cell is first tried in a random mode, when its layout is shaken.
    pub(crate) shakes_a_mode: Odds,
}

impl Default for NeighbourhoodTuning {
    fn default() -> Self {
        NeighbourhoodTuning {
            most_tasks: 5_000,
            most_pairs: 12_000,
            first_size: 24.0,
            least_size: 4.0,
            growth: 1.06,
            work_per_statement: 5,
            patience: 500_000,
            patience_per_plan: 125_000,
            shakes: Odds { chances: 5, out_of: 10 },
            heat: 0.6,
            calm: 50,
            first_run: 200,
            shakes_a_mode: Odds { chances: 1, out_of: 3 },
        }
    }
}
