//! Undo and redo, as whole versions of the document.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::changeovers::count_changeovers;
use super::open_shop::OpenShop;
use super::selection::Selection;

/// A large shop keeps fewer steps, so that all of them hold about this many operations, arrows
/// and changeovers.
const KEPT_PARTS: usize = 1_000_000;
const KEPT_STEPS: RangeInclusive<usize> = 10..=1_000;

/// What undo brings back.
#[derive(Debug)]
pub(crate) struct Version {
    pub(crate) open_shop: OpenShop,
    pub(crate) selection: Selection,
}

#[derive(Debug, Default)]
pub(crate) struct History {
    past: VecDeque<Version>,
    future: Vec<Version>,
}

impl History {
    /// Keeps the version that an edit is about to replace.
    pub(crate) fn record(&mut self, replaced: Version) {
        let shop = replaced.open_shop.shop();
        let changeovers: usize = shop.machines.iter().map(count_changeovers).sum();
        let steps = KEPT_PARTS / (1 + shop.operations.len() + shop.precedences.len() + changeovers);
        let steps = steps.clamp(*KEPT_STEPS.start(), *KEPT_STEPS.end());
        self.past.push_back(replaced);
        self.past.drain(..self.past.len().saturating_sub(steps));
        self.future.clear();
    }

    pub(crate) fn undo(&mut self, current: Version) -> Option<Version> {
        let earlier = self.past.pop_back()?;
        self.future.push(current);
        Some(earlier)
    }

    /// An undo that cannot be redone, as if the last edit had never been made.
    pub(crate) fn take_back(&mut self, _current: Version) -> Option<Version> {
        self.past.pop_back()
    }

    pub(crate) fn redo(&mut self, current: Version) -> Option<Version> {
        let later = self.future.pop()?;
        self.past.push_back(current);
        Some(later)
    }

    /// Whether undo or redo can reach this version.
    pub(crate) fn holds(&self, open_shop: &OpenShop) -> bool {
        self.past.iter().chain(&self.future).any(|version| version.open_shop == *open_shop)
    }

    pub(crate) fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub(crate) fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
