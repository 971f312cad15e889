//! A stretch of one copy's time, whose occupations may come in any order that fits.

use crate::instance::CompiledShop;

/// The work of one copy between two occupations that stay where they are.
pub(super) struct Segment {
    /// The occupation that the copy did last, and when that ended.
    pub(super) last: usize,
    pub(super) free_at: i64,
    /// What is still to do, in an order that is known to fit.
    pub(super) rest: Vec<usize>,
    /// The occupation that follows the segment.
    pub(super) closing: usize,
    /// The latest that the first of `rest` may begin, if all follow in that order.
    pub(super) deadline: i64,
}

/// That a segment does one of its occupations next.
#[derive(Clone, Copy)]
pub(super) struct Taking {
    pub(super) occupation: usize,
    pub(super) begin: i64,
    end: i64,
    /// In the segment's `rest`.
    position: usize,
    /// The segment's, afterwards.
    deadline: i64,
}

impl Segment {
    /// `None` if the others would no longer fit, were this one to come next and no sooner than `now`.
    pub(super) fn taking(
        &self,
        shop: &CompiledShop,
        occupation: usize,
        size: i64,
        now: i64,
    ) -> Option<Taking> {
        let position = self.rest.iter().position(|&other| other == occupation)?;
        let after = self.rest.get(position + 1).copied().unwrap_or(self.closing);
        let mut saved = size + shop.changeover(occupation, after);
        let mut next = after;
        if let Some(&before) = self.rest[..position].last() {
            saved += shop.changeover(before, occupation) - shop.changeover(before, after);
            next = self.rest[0];
        }
        let begin = now.max(self.free_at + shop.changeover(self.last, occupation));
        let (end, deadline) = (begin + size, self.deadline + saved);
        let fits = end + shop.changeover(occupation, next) <= deadline;
        fits.then_some(Taking { occupation, begin, end, position, deadline })
    }

    pub(super) fn take(&mut self, taking: Taking) {
        self.last = self.rest.remove(taking.position);
        (self.free_at, self.deadline) = (taking.end, taking.deadline);
    }
}
