//! The multi-period Gantt chart.
//!
//! A [`Gantt`] holds what depends on the schedule alone. A [`Frame`] is the part of it that one
//! [`View`] shows, so the cost of drawing follows the screen and not the shop.

mod arrows;
mod axis;
mod bars;
mod critical;
mod frame;
mod rows;

use std::ops::{Range, RangeInclusive};

use rondo_model::{CheckedSchedule, Problem, Time};

pub use arrows::Weight;
pub use axis::{Axis, Bracket};
pub use bars::{Bar, Stock};
pub use frame::{Frame, RowBand, View};

use crate::Direction;
use crate::wait::wait;
use critical::CriticalChain;
use rows::Rows;

/// An operation of the strong set.
#[derive(Clone, Debug, PartialEq)]
struct Timed {
    id: String,
    /// Stands for the id where there is no room, as `J3` does for `J3.2`.
    short_id: Option<String>,
    /// When its setup begins.
    begin: f64,
    start: f64,
    end: f64,
    lots: u64,
}

/// A precedence, and the set that supplies the strong one across it.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Supply {
    from: usize,
    to: usize,
    set: i64,
}

#[derive(Clone, Debug, PartialEq)]
struct Timeline {
    operations: Vec<Timed>,
    period: Option<Time>,
    flow_time: Time,
    /// The times that the whole chart shows.
    extent: Range<f64>,
}

impl Timeline {
    /// How much later than the strong set another set runs.
    fn offset(&self, set: i64) -> f64 {
        self.period.map_or(0.0, |period| period.to_f64() * set as f64)
    }

    /// The sets in which an operation is under way at some moment of `times`.
    fn sets_within(&self, operation: usize, times: &Range<f64>) -> RangeInclusive<i64> {
        let Timed { begin, end, .. } = self.operations[operation];
        let Some(period) = self.period.map(Time::to_f64) else {
            return 0..=0;
        };
        // A bar that only touches the edge is left out, whichever way the floats were rounded.
        let first = ((times.start - end) / period + 1e-9).ceil() as i64;
        first..=((times.end - begin) / period - 1e-9).floor() as i64
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Gantt {
    timeline: Timeline,
    supplies: Vec<Supply>,
    rows: Rows,
    critical: CriticalChain,
    time_unit: Option<String>,
}

impl Gantt {
    pub fn new(problem: &Problem, schedule: &CheckedSchedule) -> Gantt {
        let placed = schedule.placements().iter().zip(schedule.lots());
        let operations = (problem.operations().iter().zip(placed))
            .map(|(operation, (placement, &lots))| {
                let (start, end) = (placement.start, placement.start + operation.duration);
                let begin = start.min(end - operation.machine_time());
                Timed {
                    id: operation.id.clone(),
                    short_id: operation.job.clone().filter(|job| operation.id.starts_with(job)),
                    begin: begin.to_f64(),
                    start: start.to_f64(),
                    end: end.to_f64(),
                    lots,
                }
            })
            .collect();
        let supplies = supplies(problem, schedule);
        let (period, flow_time) = (schedule.period(), schedule.flow_time());
        let mut timeline = Timeline { operations, period, flow_time, extent: 0.0..0.0 };
        timeline.extent = extent(&timeline, &supplies);
        Gantt {
            rows: Rows::new(problem, schedule, &timeline),
            critical: CriticalChain::new(problem, schedule),
            time_unit: problem.shop().time_unit.clone(),
            timeline,
            supplies,
        }
    }

    pub fn is_critical(&self, operation: usize) -> bool {
        self.critical.includes(operation)
    }

    pub fn critical_chain_crosses_sets(&self) -> bool {
        self.critical.crosses_sets()
    }

    pub fn has_setups(&self) -> bool {
        self.timeline.operations.iter().any(|operation| operation.begin < operation.start)
    }

    pub fn has_buffers(&self) -> bool {
        self.timeline.operations.iter().any(|operation| operation.lots > 0)
    }

    /// The operation of the strong set that an arrow key leads to.
    pub fn neighbour(&self, operation: usize, direction: Direction) -> Option<usize> {
        let starts = self.timeline.operations.iter().map(|operation| operation.start);
        let places: Vec<(usize, f64)> =
            self.rows.strong_lanes.iter().copied().zip(starts).collect();
        crate::shapes::neighbour(&places, operation, direction)
    }
}

/// Each input comes from the latest set that has it ready in time.
fn supplies(problem: &Problem, schedule: &CheckedSchedule) -> Vec<Supply> {
    let supply = |link: &rondo_model::Link| {
        let wait = wait(problem, schedule, link);
        let set = schedule
            .period()
            .map_or(0, |period| wait.thousandths().div_euclid(period.thousandths()));
        Supply { from: link.from, to: link.to, set: set.min(0) as i64 }
    };
    problem.links().iter().map(supply).collect()
}

/// The periods that the flow time spans and one more, after whatever the strong set needs from
/// before time 0: its first setups, and the ends of the bars that fill its buffers.
fn extent(timeline: &Timeline, supplies: &[Supply]) -> Range<f64> {
    let begins = timeline.operations.iter().map(|operation| operation.begin);
    let Some(period) = timeline.period else {
        return begins.fold(0.0, f64::min)..timeline.flow_time.to_f64().max(1e-3);
    };
    let supplier_ends = supplies.iter().filter(|supply| supply.set < 0).map(|supply| {
        timeline.operations[supply.from].end + timeline.offset(supply.set) - period.to_f64() / 10.0
    });
    let first = begins.chain(supplier_ends).fold(0.0, f64::min);
    let spanned = (timeline.flow_time.thousandths() - 1).max(0) / period.thousandths() + 1;
    first..timeline.offset(spanned as i64 + 1)
}
