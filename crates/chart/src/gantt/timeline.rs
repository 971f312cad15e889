//! When each operation runs, in the strong set and in the others.

use std::ops::{Range, RangeInclusive};

use rondo_model::Time;

use super::spans::Span;

/// One span in one set, which is drawn as one bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Occurrence {
    pub(super) span: usize,
    pub(super) set: i64,
}

/// An operation of the strong set.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct TimedOperation {
    pub(super) id: String,
    /// What its bar may say, from the longest to the shortest.
    pub(super) labels: Vec<String>,
    /// When the last of its own set's inputs is ready. With no input, that was infinitely long ago.
    pub(super) ready: f64,
    /// How many its buffer holds.
    pub(super) lots: u64,
}

/// The times of a [`Span`], as the geometry needs them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct TimedSpan {
    pub(super) operation: usize,
    pub(super) is_need: bool,
    pub(super) begin: f64,
    pub(super) start: f64,
    pub(super) end: f64,
    pub(super) release: f64,
    /// When the changeover after it is over.
    pub(super) free: f64,
}

impl From<&Span> for TimedSpan {
    fn from(span: &Span) -> TimedSpan {
        TimedSpan {
            operation: span.operation,
            is_need: span.need.is_some(),
            begin: span.begin.to_f64(),
            start: span.start.to_f64(),
            end: span.end.to_f64(),
            release: span.release.to_f64(),
            free: span.free().to_f64(),
        }
    }
}

impl TimedSpan {
    /// Its setup, the wait of its part and its changeover, each if it takes any time.
    pub(super) fn margins(&self) -> [Option<Range<f64>>; 3] {
        [self.begin..self.start, self.end..self.release, self.release..self.free]
            .map(|times| (!times.is_empty()).then_some(times))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Timeline {
    pub(super) operations: Vec<TimedOperation>,
    /// Each operation's own has the position of that operation. Those of needs come after them.
    pub(super) spans: Vec<TimedSpan>,
    pub(super) period: Option<Time>,
    /// The first start.
    pub(super) origin: f64,
    pub(super) flow_time: Time,
    /// The times that the whole chart shows.
    pub(super) extent: Range<f64>,
}

impl Timeline {
    /// How much later than the strong set another set runs.
    pub(super) fn offset(&self, set: i64) -> f64 {
        self.period.map_or(0.0, |period| period.to_f64() * set as f64)
    }

    /// The sets in which a span is under way at some moment of `times`.
    pub(super) fn sets_within(&self, span: usize, times: &Range<f64>) -> RangeInclusive<i64> {
        let TimedSpan { begin, free, .. } = self.spans[span];
        let Some(period) = self.period.map(Time::to_f64) else {
            return 0..=0;
        };
        // A bar that only touches the edge is left out, whichever way the floats were rounded.
        let first = ((times.start - free) / period + 1e-9).ceil() as i64;
        first..=((times.end - begin) / period - 1e-9).floor() as i64
    }
}
