//! What a teacher adds to a shop to make an exercise of it.

use rondo_model::{Factor, Time};

/// A task for students. Its title is the name of its shop.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Exercise {
    /// The teacher's own words, which may be none.
    pub instructions: String,
    /// What a valid schedule must reach.
    pub target: Target,
}

/// What a valid schedule must reach.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// The least objective that there is.
    #[default]
    Optimum,
    /// At most this flow time.
    FlowTime(Time),
    /// At most this objective.
    Objective(Factor),
}
