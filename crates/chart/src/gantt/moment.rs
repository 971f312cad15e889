//! The shop at one instant: what each machine is doing, and what each buffer holds.

use rondo_model::Time;

use super::Gantt;
use super::timeline::{TimedOperation, TimedSpan};

/// Times have three decimals, so this is far less than any two differ by.
const SLIGHTLY: f64 = 1e-6;

/// What an operation is doing with a machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Setup,
    Work,
    /// Its finished part waits there.
    Blocked,
    /// It holds the machine beside its own.
    Need,
    /// It has left, and the machine is being made ready for the next.
    Changeover,
}

impl TimedSpan {
    /// `None` before its setup, and after its changeover.
    fn phase_at(&self, time: f64) -> Option<Phase> {
        let body = if self.is_need { Phase::Need } else { Phase::Work };
        let ends = [
            (self.start, Phase::Setup),
            (self.end, body),
            (self.release, Phase::Blocked),
            (self.free, Phase::Changeover),
        ];
        ends.into_iter().find(|&(end, _)| (self.begin..end).contains(&time)).map(|(_, phase)| phase)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnderWay {
    pub operation: usize,
    pub set: i64,
    pub phase: Phase,
}

/// The buffer before an operation. Those of its lots that are not in stock are on their way to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StockLevel {
    pub operation: usize,
    pub lots: u64,
    pub in_stock: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CopyAtMoment {
    pub name: String,
    /// `None` while it is idle.
    pub under_way: Option<UnderWay>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Moment {
    /// In the order of the chart's rows.
    pub copies: Vec<CopyAtMoment>,
    /// The operations that are being set up for, running or blocked, with a machine or without.
    pub under_way: Vec<UnderWay>,
    pub levels: Vec<StockLevel>,
}

impl Gantt {
    /// The latest set in which `event` has come by `time`.
    pub(super) fn latest_set(&self, event: f64, time: f64) -> i64 {
        self.timeline
            .period
            .map_or(0, |period| ((time + SLIGHTLY - event) / period.to_f64()).floor() as i64)
    }

    /// The sets that are in a span at `time`, from the latest back. There can be one for each copy
    /// that takes a turn at it.
    fn under_way(&self, span: usize, time: f64) -> impl Iterator<Item = UnderWay> {
        let timed = &self.timeline.spans[span];
        let latest = self.latest_set(timed.begin, time);
        let copies = self.rows.copies_in_turn(span);
        (0..copies as i64).map_while(move |earlier| {
            let set = latest - earlier;
            let phase = timed.phase_at(time + SLIGHTLY - self.timeline.offset(set))?;
            Some(UnderWay { operation: timed.operation, set, phase })
        })
    }

    pub fn moment(&self, time: f64) -> Moment {
        let machines = self.rows.rows.iter().filter(|row| row.machine.is_some());
        let mut moment = Moment {
            copies: machines
                .map(|row| CopyAtMoment { name: row.full_name(), under_way: None })
                .collect(),
            ..Moment::default()
        };
        for span in 0..self.timeline.spans.len() {
            for under_way in self.under_way(span, time) {
                if !matches!(under_way.phase, Phase::Need | Phase::Changeover) {
                    moment.under_way.push(under_way);
                }
                // The lanes past the last copy are those with no machine.
                let lane = self.rows.lane(span, under_way.set);
                if let Some(copy) = lane.and_then(|lane| moment.copies.get_mut(lane)) {
                    copy.under_way = Some(under_way);
                }
            }
        }
        for (operation, &TimedOperation { ready, lots, .. }) in
            self.timeline.operations.iter().enumerate()
        {
            if lots > 0 {
                let start = self.timeline.spans[operation].start;
                let on_their_way = self.latest_set(start, time) - self.latest_set(ready, time);
                moment.levels.push(StockLevel {
                    operation,
                    lots,
                    in_stock: lots.saturating_sub(on_their_way as u64),
                });
            }
        }
        moment
    }

    /// The next time at which anything begins or ends.
    pub fn next_event(&self, time: f64) -> f64 {
        let events = self
            .timeline
            .spans
            .iter()
            .flat_map(|timed| [timed.begin, timed.start, timed.end, timed.release, timed.free]);
        let period = self.timeline.period.map_or(0.0, Time::to_f64);
        let next = events.map(|event| event + period * (self.latest_set(event, time) + 1) as f64);
        next.filter(|&next| next > time + SLIGHTLY).fold(f64::INFINITY, f64::min)
    }
}
