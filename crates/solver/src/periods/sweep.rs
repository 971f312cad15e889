//! Rules out periods from the shortest up, a range at a time.
//!
//! Stretch a schedule at any period of a range to the longest. Only its ties can break, and by no more
//! than the stretching adds to them. So if the longest period has no schedule even with the ties
//! loosened by that much, none in the range has. A wide range loosens them so far that it proves
//! nothing, so ranges widen while they are refuted, and narrow when they are not.

use std::ops::RangeInclusive;

use crate::context::SolveContext;
use crate::encoding::Encoding;
use crate::engine::Verdict;
use crate::plan::Layout;

/// The result of [`Sweep::step`]. Periods are given by their indices on some grid.
pub(super) enum Swept {
    Nothing,
    /// None has a schedule, from the first that was open up to this one.
    RefutedUpTo(i64),
    /// The engine has a solution at this one. It may break ties, unless no other was asked about.
    Solved {
        index: i64,
        layout: Layout,
    },
}

struct Range {
    indices: RangeInclusive<i64>,
    encoding: Encoding,
    is_open: bool,
}

pub(super) struct Sweep {
    /// How many indices the next range has beyond its first.
    width: i64,
    /// The engine's work at which a range counts as too hard. `None` for a sweep that always asks
    /// about all that are open, and never gives up.
    patience: Option<u64>,
    /// The width grows by one part in this many with each refutation.
    growth_part: i64,
    /// The one that was asked about last.
    range: Option<Range>,
    /// Set if the engine cannot take the shop.
    pub(super) is_beaten: bool,
}

impl Sweep {
    pub(super) fn by_ranges(context: &SolveContext) -> Sweep {
        let size = Encoding::size(&context.shop);
        let patience = size.map(|size| size * context.tuning.cells.first_sweep_patience);
        Sweep { width: 0, growth_part: 1, patience, range: None, is_beaten: size.is_none() }
    }

    /// For a shop in which refuting the longest period refutes all.
    pub(super) fn all_at_once(context: &SolveContext) -> Sweep {
        Sweep { width: i64::MAX, patience: None, ..Sweep::by_ranges(context) }
    }

    /// Works for about `allowance` on the first of the `open` indices. `encode` states a range of
    /// them. Gives its work too.
    pub(super) fn step(
        &mut self,
        context: &SolveContext,
        open: RangeInclusive<i64>,
        allowance: u64,
        encode: impl FnOnce(RangeInclusive<i64>) -> Option<Encoding>,
    ) -> (Swept, u64) {
        let is_current = |range: &&mut Range| range.is_open && open.contains(range.indices.end());
        let Some(Range { indices, encoding, is_open }) = self.range.as_mut().filter(is_current)
        else {
            return (Swept::Nothing, self.begin(open, encode));
        };
        let (last, width) = (*indices.end(), indices.end() - indices.start());
        let gives_up_at = self.patience.filter(|_| width > 0).unwrap_or(u64::MAX);
        let (verdict, work) = encoding.engine.search_for(allowance, gives_up_at);
        let (swept, next_width) = match verdict {
            Verdict::Paused if encoding.engine.work() < gives_up_at => {
                return (Swept::Nothing, work);
            }
            Verdict::Paused => {
                self.patience = Some(gives_up_at.saturating_add(gives_up_at / 2));
                (Swept::Nothing, width / 2)
            }
            Verdict::Refuted => (Swept::RefutedUpTo(last), width + width / self.growth_part + 1),
            Verdict::Solved => {
                (Swept::Solved { index: last, layout: encoding.layout(&context.shop) }, width / 2)
            }
            Verdict::TooLarge => {
                self.is_beaten = true;
                (Swept::Nothing, width)
            }
        };
        *is_open = false;
        if next_width < width || encoding.engine.work() > gives_up_at / 4 {
            self.growth_part = context.tuning.cells.cautious_growth_part;
        }
        if self.patience.is_some() {
            self.width = next_width;
        }
        (swept, work)
    }

    fn begin(
        &mut self,
        open: RangeInclusive<i64>,
        encode: impl FnOnce(RangeInclusive<i64>) -> Option<Encoding>,
    ) -> u64 {
        let (first, last) = open.into_inner();
        let indices = first..=first.saturating_add(self.width).min(last);
        let Some(mut encoding) = encode(indices.clone()) else {
            self.is_beaten = true;
            return 0;
        };
        if let Some(earlier) = &self.range {
            encoding.engine.inherit_activity(&earlier.encoding.engine);
        }
        let work = encoding.engine.work();
        // Stating a range does not count against it.
        self.patience = self.patience.map(|patience| patience.max(2 * work));
        self.range = Some(Range { indices, encoding, is_open: true });
        work
    }
}
