//! An instance for which construction always succeeds, seen task by task.

use std::ops::Deref;

use super::Instance;
use super::occupation::Occupation;

/// An instance in which each task holds one resource at most, from its setup to its end, nothing
/// is tied, and a split is known that overloads no copy.
///
/// Code that rests on this takes a `PlainInstance`, and so cannot be run without asking for it.
#[derive(Clone, Copy)]
pub(crate) struct PlainInstance<'a> {
    instance: &'a Instance,
    /// Every task, each after its inputs.
    pub(crate) order: &'a [usize],
}

impl Instance {
    pub(crate) fn plain(&self) -> Option<PlainInstance<'_>> {
        let order = &self.shop.lag_order;
        let split_fits = self.repetition.has_room_for(self.split.largest_load);
        (self.shop.is_plain() && split_fits).then_some(PlainInstance { instance: self, order })
    }
}

impl Deref for PlainInstance<'_> {
    type Target = Instance;
    fn deref(&self) -> &Instance {
        self.instance
    }
}

impl PlainInstance<'_> {
    /// The position of the task's one occupation, if it holds anything.
    pub(crate) fn occupation_index(&self, task: usize) -> Option<usize> {
        self.shop.tasks[task].occupations.first().copied()
    }

    pub(crate) fn occupation(&self, task: usize) -> Option<&Occupation> {
        Some(&self.shop.occupations[self.occupation_index(task)?])
    }

    /// How long before its start the task takes its resource. Here the gap between two tasks is
    /// the duration of the first plus this of the second.
    pub(crate) fn setup(&self, task: usize) -> i64 {
        self.occupation(task).map_or(0, |occupation| -occupation.begin.offset)
    }
}
