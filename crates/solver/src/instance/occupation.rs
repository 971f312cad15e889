//! What tasks hold, and on what.

use rondo_model::cell::Families;

use super::changeovers::Changeovers;

/// The copy of an occupation that a plan does not have: it is of another mode, or it is empty.
pub(crate) const ABSENT: u32 = u32::MAX;

/// A time that moves with a task: its start plus an offset.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Moment {
    pub(crate) task: usize,
    pub(crate) offset: i64,
}

impl Moment {
    pub(crate) fn at(self, starts: &[i64]) -> i64 {
        starts[self.task] + self.offset
    }
}

/// A stretch of time for which one copy of a resource is held, in every set.
///
/// An operation with a setup of 2 and a duration of 5 holds its machine from its start − 2 to its
/// start + 5. The two moments may belong to different tasks. Lags then keep them in order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Occupation {
    pub(crate) resource: usize,
    pub(crate) begin: Moment,
    pub(crate) end: Moment,
    /// The least time that it lasts if it holds anything, so above 0.
    pub(crate) size: i64,
    /// The operation that takes it.
    pub(crate) owner: usize,
    pub(crate) purpose: Purpose,
    /// Whether it lasts no time in some schedules, and so is not there.
    pub(crate) may_be_empty: bool,
    /// As numbered by its resource's changeovers.
    pub(crate) families: Families,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The machine of an operation that has one mode.
    OnlyMachine,
    /// The machine of this mode.
    Machine { mode: usize },
    /// This entry of the operation's needs.
    Need { position: usize },
}

impl Occupation {
    /// Whether it lasts exactly its size in every schedule.
    pub(crate) fn has_fixed_length(&self) -> bool {
        self.begin.task == self.end.task
    }

    /// Whether its owner takes it in this mode.
    pub(crate) fn belongs_to(&self, chosen: usize) -> bool {
        !matches!(self.purpose, Purpose::Machine { mode } if mode != chosen)
    }

    /// Whether every plan has it.
    pub(crate) fn is_certain(&self) -> bool {
        !self.may_be_empty && !matches!(self.purpose, Purpose::Machine { .. })
    }

    pub(crate) fn length(&self, starts: &[i64]) -> i64 {
        self.end.at(starts) - self.begin.at(starts)
    }
}

/// Copies of a machine among which some occupations may choose.
///
/// Where the copies are assigned beforehand, each is a resource of its own.
#[derive(Clone, Debug)]
pub(crate) struct Resource {
    /// The machine's position in the problem.
    pub(crate) machine: usize,
    /// The machine's number for the first of these copies, from 1.
    pub(crate) first_copy: u32,
    pub(crate) copies: usize,
    /// In a *pool* only the number of occupations under way counts, and a plan has them all on
    /// copy 0. Copies that take turns are one, and so are any without changeovers for one set alone.
    pub(crate) is_pool: bool,
    pub(crate) changeovers: Option<Changeovers>,
    /// With a choice of copies, these run from the largest down, which is the order to pack them in.
    pub(crate) occupations: Vec<usize>,
}

impl Resource {
    /// Whether a plan must say which copy each occupation takes.
    pub(crate) fn has_choice(&self) -> bool {
        self.lanes() > 1
    }

    /// How many copies a plan tells apart.
    pub(crate) fn lanes(&self) -> usize {
        if self.is_pool { 1 } else { self.copies }
    }

    /// The occupations that one of those can have under way at once.
    pub(crate) fn capacity(&self) -> usize {
        if self.is_pool { self.copies } else { 1 }
    }
}

/// One copy of a resource, or a whole pool, with the occupations that a plan gives it.
#[derive(Clone, Default)]
pub(crate) struct MachineCopy {
    pub(crate) occupations: Vec<usize>,
    /// The sum of their sizes.
    pub(crate) load: i64,
}
