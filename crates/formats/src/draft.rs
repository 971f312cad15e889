//! Everything that a file, a link or a saved shop can hold.

use rondo_model::{Choices, Schedule, Settings, Shop};

use crate::exercise::Exercise;

/// A shop with what is saved beside it. Unlike a [`Document`](crate::Document) it is not validated,
/// so it may be a drawing that has no operation yet.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Draft {
    /// The shop.
    pub shop: Shop,
    /// The settings saved with it, or the defaults.
    pub settings: Settings,
    /// Where each operation stands in the graph, in their order. Any may be missing.
    pub positions: Vec<Option<Position>>,
    /// The schedule saved with it, which the checker has not seen.
    pub schedule: Option<SavedSchedule>,
    /// The machines, the copies of needs and the rotations of that schedule.
    pub choices: Choices,
    /// A schedule that someone is making by hand, which need not be valid.
    pub attempt: Option<Schedule>,
    /// The machines, the copies of needs and the rotations of that attempt.
    pub attempt_choices: Choices,
    /// Whether it is an exercise, whose solution the page hides.
    pub hide_solution: bool,
    /// The task that was set on the shop, which the page then locks.
    #[doc(hidden)]
    pub exercise: Option<Exercise>,
    /// The name that the attempt is signed with.
    #[doc(hidden)]
    pub student: Option<String>,
    /// Whether the page has shown the solution to whoever makes the attempt.
    #[doc(hidden)]
    pub solution_shown: bool,
    /// What had to be assumed or left out in order to read it. These are never written.
    pub warnings: Vec<String>,
}

/// The top left corner of an operation's box, in pixels, with `y` downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "coordinates")]
pub struct Position {
    pub x: i32,
    pub y: i32,
}

impl Position {
    /// No coordinate is further from 0.
    pub const LIMIT: i32 = 100_000_000;
}

/// A schedule on someone's word. Its [`Choices`] are kept beside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SavedSchedule {
    /// The period and the starts.
    pub schedule: Schedule,
    /// Whether its author says that it is optimal. Nothing in a file can prove that.
    pub claims_optimal: bool,
}
