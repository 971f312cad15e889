//! The waits of parts between two steps. Each is drawn as a gauge under the bar that it follows: a
//! thick line for the time that is spent, on a thin one that runs up to the longest wait.

use rondo_model::{Link, Problem, Time, say};

use super::Gantt;
use super::frame::{Frame, Wait, WaitGauge};
use super::scale::Scale;
use super::timing::Timing;
use crate::{Rectangle, time_in_words};

/// With more than this in sight, a wait only shows when one of its operations is pointed at.
const MOST_SHOWN: usize = 40;
const MOST_WAITS: usize = 1_500;
const LIMIT_TICK: f64 = 3.0;

impl Wait {
    /// `None` if there is nothing to show beyond the time for which the part blocks its machine.
    pub(super) fn across(link: &Link, timing: &Timing) -> Option<Wait> {
        let supplier = &timing.spans[link.from];
        let spent = (timing.spans[link.to].start - supplier.end).max(Time::ZERO);
        let longest = link.max_lag.filter(|&longest| longest >= Time::ZERO);
        let is_worth_showing = match longest {
            Some(longest) => spent.max(longest) > Time::ZERO,
            None => spent > supplier.release - supplier.end,
        };
        (timing.is_cell && is_worth_showing).then_some(Wait {
            from: link.from,
            to: link.to,
            spent,
            longest,
        })
    }

    pub fn is_too_long(&self) -> bool {
        self.longest.is_some_and(|longest| self.spent > longest)
    }

    /// As in `4 min before bake (at most 10 min)`.
    pub fn in_words(&self, problem: &Problem) -> String {
        let time = time_in_words(self.spent, problem.shop());
        let next = &problem.operations()[self.to].id;
        match self.longest.map(|longest| time_in_words(longest, problem.shop())) {
            Some(longest) => say!("{time} before {next} (at most {longest})", time, next, longest),
            None => say!("{time} before {next}", time, next),
        }
    }

    /// How far its gauge runs.
    pub(super) fn reach(&self) -> Time {
        self.spent.max(self.longest.unwrap_or_default())
    }
}

impl Frame {
    /// The waits that show without being pointed at.
    pub fn plain_waits(&self) -> impl Iterator<Item = &WaitGauge> {
        let are_few = self.waits.len() <= MOST_SHOWN;
        self.waits.iter().filter(move |gauge| are_few || gauge.wait.is_too_long())
    }
}

impl Gantt {
    /// Those of the strong set. A shop of the paper's model has none.
    pub fn waits(&self) -> impl Iterator<Item = &Wait> {
        self.supplies.iter().filter_map(|supply| supply.wait.as_ref())
    }

    pub(super) fn add_waits(&self, frame: &mut Frame, scale: &Scale) {
        let gauge = |&wait: &Wait| {
            let end = self.timeline.spans[wait.from].end;
            let lane = self.rows.strong_lanes[wait.from];
            let area = scale.rectangle(end..end + wait.reach().to_f64(), lane);
            let y = gauge_y(&area, scale);
            let line =
                |time: Time| format!("M{:.1},{y}H{:.1}", area.x, scale.x(end + time.to_f64()));
            let with_tick = |time| format!("{}m0,-{LIMIT_TICK}v{}", line(time), 2.0 * LIMIT_TICK);
            area.touches(&scale.plot).then(|| WaitGauge {
                wait,
                spent: if wait.spent > Time::ZERO { line(wait.spent) } else { String::new() },
                allowed: wait.longest.map(with_tick).unwrap_or_default(),
            })
        };
        frame.waits = self.waits().filter_map(gauge).take(MOST_WAITS).collect();
    }
}

/// In the gap under a bar.
pub(super) fn gauge_y(bar: &Rectangle, scale: &Scale) -> f64 {
    let gap = (scale.lane_height - scale.stock_room - bar.height) / 2.0;
    bar.bottom() + (gap / 2.0).clamp(1.0, 4.0).floor() + 0.5
}
