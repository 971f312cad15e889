//! The multi-period Gantt chart.
//!
//! A [`Gantt`] holds what depends on the schedule alone. A [`Frame`] has the shapes of one
//! [`VisiblePart`] of it, so the cost of drawing follows the screen and not the shop.
//!
//! The chart follows one set, the *strong* one, which has the number 0. The sets before and after
//! it are *pale*. A *row* is a machine copy, and has one *lane* for its bars. The operations with
//! no machine share a last row, with as many lanes as keep them apart.
//!
//! A *span* is an operation's own time, or that of one of its needs. It has a bar in each set.

mod arrows;
mod axis;
mod bars;
mod critical;
mod frame;
mod key;
mod layout;
mod moment;
mod neighbour;
mod overlaps;
mod routes;
mod rows;
mod scale;
mod spans;
mod timeline;
mod timing;
mod turns;
mod waits;
mod wheel;

use std::ops::Range;

use rondo_model::cell::Cell;
use rondo_model::{CheckedSchedule, PeriodCause, Problem, Settings, Time};

pub use axis::{Axis, Bracket, round_step};
pub use bars::lots_in_words;
pub use critical::{ChainStep, Hold, HoldCause};
pub use frame::{Bar, Emphasis, Frame, Routes, RowBand, Stock, Wait, WaitGauge};
pub use key::Mark;
pub use layout::VisiblePart;
pub use moment::{CopyAtMoment, Moment, Phase, StockLevel, UnderWay};
pub use spans::{Changeover, MachineCopy, Span};
pub use timing::Timing;
pub use wheel::{Arc, Wheel};

use critical::CriticalChain;
use routes::Travellers;
use rows::Rows;
use timeline::{TimedOperation, TimedSpan, Timeline};

/// The machine copy with the largest load. In a cell, its work and changeovers must fill the period,
/// unless the solver has named it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bottleneck {
    pub name: String,
    pub operations: Vec<usize>,
}

/// A precedence, and the set that supplies the strong one across it.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Supply {
    from: usize,
    to: usize,
    set: i64,
    /// From the end of the supplier until the part leaves its row. That is later if the part waits
    /// there, and sooner if the first pieces of a lot go ahead.
    departure: Time,
    wait: Option<Wait>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Gantt {
    spans: Vec<Span>,
    timeline: Timeline,
    supplies: Vec<Supply>,
    rows: Rows,
    travellers: Travellers,
    critical: CriticalChain,
    time_unit: Option<String>,
    is_cell: bool,
    is_for_thumbs: bool,
}

impl Gantt {
    /// In a cell, only the solver knows what sets the period. If it has given that `cause`, the
    /// machine that it names is marked as the bottleneck, and no other.
    pub fn new(
        problem: &Problem,
        settings: &Settings,
        schedule: &CheckedSchedule,
        cause: Option<&PeriodCause>,
    ) -> Gantt {
        let cell = Cell::new(problem, settings);
        let timing = Timing::checked(problem, settings, &cell, schedule);
        let mut gantt = Gantt::sketch(problem, &timing, None);
        gantt.critical = CriticalChain::new(&cell, &timing, &gantt.rows);
        if let Some(cause) = cause.filter(|_| timing.is_cell) {
            gantt.rows.mark_bottleneck(machine_named_by(cause), &cell);
        }
        gantt
    }

    /// The chart of starts that need not be valid, which has no critical chain. If `times` are
    /// given it shows those, so that it holds still while bars move.
    pub fn sketch(problem: &Problem, timing: &Timing, times: Option<Range<f64>>) -> Gantt {
        let spans: Vec<TimedSpan> = timing.spans.iter().map(TimedSpan::from).collect();
        let is_cell = timing.is_cell;
        let travellers = Travellers::new(problem, &timing.spans);
        let mut operations: Vec<TimedOperation> = (problem.operations().iter().enumerate())
            .map(|(index, operation)| TimedOperation {
                id: operation.id.clone(),
                labels: bars::labels(operation, is_cell, travellers.is_move[index]),
                ready: f64::NEG_INFINITY,
                lots: timing.lots[index],
            })
            .collect();
        for link in problem.links() {
            operations[link.to].ready =
                operations[link.to].ready.max(spans[link.from].end + link.lag.to_f64());
        }
        let supplies = supplies(timing);
        let flow_time = timing.flow_time;
        // The extent is worked out from the rest of the timeline.
        let mut timeline = Timeline {
            operations,
            spans,
            period: timing.period,
            origin: timing.origin.to_f64(),
            flow_time,
            extent: 0.0..0.0,
        };
        let last_end = timing.spans.iter().map(|span| span.release).max().unwrap_or_default();
        timeline.extent = times.unwrap_or_else(|| extent(&timeline, &supplies, last_end));
        let rows = Rows::new(problem, timing, &timeline);
        Gantt {
            spans: timing.spans.clone(),
            rows,
            travellers,
            critical: CriticalChain::default(),
            time_unit: problem.shop().time_unit.clone(),
            timeline,
            supplies,
            is_cell,
            is_for_thumbs: false,
        }
    }

    /// The same with tall bars, and without the loads, whose room the bars get. Its rows keep their
    /// places whatever the starts are. `timing` is the one that it was made from.
    pub fn for_thumbs(mut self, timing: &Timing) -> Gantt {
        self.rows.separate_shared_lanes(timing);
        self.is_for_thumbs = true;
        self.rows.rows.iter_mut().for_each(|row| row.load = None);
        self
    }

    /// The times that the whole chart shows.
    pub fn times(&self) -> Range<f64> {
        self.timeline.extent.clone()
    }

    /// Each operation's own has the position of that operation. Those of needs come after them.
    pub fn spans(&self) -> &[Span] {
        &self.spans
    }

    /// The copy, from 1, that a span holds in a set. `None` unless its machine has several.
    pub fn copy(&self, span: usize, set: i64) -> Option<u32> {
        self.rows.rows.get(self.rows.lane(span, set)?)?.copy
    }

    /// Whether the shop and its settings have nothing that the paper's model lacks.
    pub fn is_of_the_paper(&self) -> bool {
        !self.is_cell
    }

    /// From the first start to the last end.
    pub fn critical_chain(&self) -> &[ChainStep] {
        &self.critical.steps
    }

    /// The first, if several have the same load. `None` if no copy is one.
    pub fn bottleneck(&self) -> Option<Bottleneck> {
        let row = self.rows.rows.iter().find(|row| row.bottleneck)?;
        let own = (0..self.timeline.operations.len())
            .filter(|&operation| self.rows.strong_lanes[operation] == row.lanes.start);
        Some(Bottleneck { name: row.full_name(), operations: own.collect() })
    }

    pub fn is_critical(&self, operation: usize) -> bool {
        self.critical.includes(operation)
    }

    pub(crate) fn has_blocked_time(&self) -> bool {
        self.spans.iter().any(|span| span.end < span.release)
    }

    fn has_buffers(&self) -> bool {
        self.timeline.operations.iter().any(|operation| operation.lots > 0)
    }
}

fn machine_named_by(cause: &PeriodCause) -> Option<&String> {
    match cause {
        PeriodCause::FullMachine { machine }
        | PeriodCause::Changeovers { machine, .. }
        | PeriodCause::HeldMachine { machine, .. } => Some(machine),
        // No one machine is to blame for a loop of waits.
        _ => None,
    }
}

/// Each input comes from the latest set that has it ready in time.
fn supplies(timing: &Timing) -> Vec<Supply> {
    let supply = |link: &rondo_model::Link| {
        let wait = timing.wait(link);
        let set = match timing.period {
            Some(period) if timing.lots[link.to] > 0 => {
                wait.thousandths().div_euclid(period.thousandths()).min(0)
            }
            // With no buffer, it comes from the operation's own set.
            _ => 0,
        };
        let supplier = &timing.spans[link.from];
        let gauged = Wait::across(link, timing).filter(|_| set == 0);
        let departure = match gauged {
            Some(Wait { spent, .. }) if spent > Time::ZERO => spent,
            _ if link.lag < Time::ZERO => link.lag,
            _ => wait.clamp(Time::ZERO, supplier.release - supplier.end),
        };
        Supply { from: link.from, to: link.to, set: set as i64, departure, wait: gauged }
    };
    timing.links.iter().map(supply).collect()
}

/// The periods that the flow time spans and one more, after whatever the strong set needs from
/// before time 0: its first setups, and the ends of the bars that fill its buffers.
fn extent(timeline: &Timeline, supplies: &[Supply], last_end: Time) -> Range<f64> {
    let begins = timeline.spans.iter().map(|span| span.begin);
    let Some(period) = timeline.period else {
        return begins.fold(0.0, f64::min)..last_end.to_f64().max(1e-3);
    };
    let supplier_ends = supplies.iter().filter(|supply| supply.set < 0).map(|supply| {
        timeline.spans[supply.from].end + timeline.offset(supply.set) - period.to_f64() / 10.0
    });
    let first = begins.chain(supplier_ends).fold(0.0, f64::min);
    let spanned = (last_end.thousandths() - 1).max(0) / period.thousandths() + 1;
    first..timeline.offset(spanned as i64 + 1)
}
