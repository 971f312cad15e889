//! A schedule as it is proposed, before the checker has seen it.

use serde::{Deserialize, Serialize};

use crate::{Choices, Objective, Time};

/// When and where each operation of one set runs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Schedule {
    /// The time between two sets, or `None` for one set alone.
    pub period: Option<Time>,
    /// One for each operation, in the problem's order.
    pub placements: Vec<Placement>,
}

/// When and where one operation runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Placement {
    /// When it starts. Its setup ends then.
    pub start: Time,
    /// Which copy of its machine it holds, from 1.
    pub copy: u32,
}

/// What one solver of a team tells the others.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct News {
    /// Its best schedule.
    pub schedule: Schedule,
    /// No schedule at that period has a smaller objective.
    pub bound: Objective,
}

/// All that one solver of a team tells the others: [`News`], and what it has no place for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bulletin {
    /// `None` while it has no schedule.
    pub news: Option<News>,
    /// Those of that schedule.
    pub choices: Choices,
    /// No schedule has a shorter period, whatever its flow time.
    pub least_period: Option<Time>,
}
