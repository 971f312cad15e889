//! Variables and the statements that can be made about them.

use std::ops::Not;

/// An integer variable, or its negation.
///
/// An upper bound on a variable is a lower bound on its negation, so the engine only ever has to
/// reason about lower bounds of views.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct View(u32);

impl View {
    pub(super) fn of_variable(variable: usize) -> View {
        View(2 * variable as u32)
    }

    pub(crate) fn negated(self) -> View {
        View(self.0 ^ 1)
    }

    /// Its place in a table with a row for each view.
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    /// Its place in a table with a row for each variable.
    pub(super) fn variable(self) -> usize {
        self.index() / 2
    }

    pub(crate) fn at_least(self, bound: i64) -> Literal {
        Literal { view: self, bound }
    }

    pub(crate) fn at_most(self, bound: i64) -> Literal {
        self.negated().at_least(-bound)
    }

    /// For a variable that is 0 or 1.
    pub(crate) fn is_true(self) -> Literal {
        self.at_least(1)
    }

    /// For a variable that is 0 or 1.
    pub(crate) fn is_false(self) -> Literal {
        self.at_most(0)
    }
}

/// The statement `view ≥ bound`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Literal {
    pub(super) view: View,
    pub(super) bound: i64,
}

impl Not for Literal {
    type Output = Literal;
    fn not(self) -> Literal {
        self.view.at_most(self.bound - 1)
    }
}
