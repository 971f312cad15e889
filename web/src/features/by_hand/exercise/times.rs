//! The times that a student's chart shows.

use std::ops::Range;
use std::rc::Rc;

use rondo_model::Time;
use yew::prelude::*;

use crate::state::HandSchedule;
use crate::widgets::hand_chart::timing_of;

/// From time 0 or the first setup to the last release.
pub(super) fn needed_times(hand_schedule: &HandSchedule) -> Range<f64> {
    let timing = timing_of(hand_schedule);
    let first = timing.spans().iter().map(|span| span.begin).fold(Time::ZERO, Time::min);
    let last = timing.spans().iter().map(|span| span.release).fold(Time::ZERO, Time::max);
    first.to_f64()..last.to_f64().max(1e-3)
}

/// They leave room to move, and change only if a bar goes past them.
#[hook]
pub(super) fn use_still_times(hand_schedule: Option<Rc<HandSchedule>>) -> Option<Range<f64>> {
    let shown = use_mut_ref(|| None::<Range<f64>>);
    let mut shown = shown.borrow_mut();
    if let Some(hand_schedule) = hand_schedule {
        let needed = needed_times(&hand_schedule);
        let room = hand_schedule.schedule.period.map_or(needed.end, Time::to_f64);
        let roomy = needed.start - room / 8.0..needed.end + room / 2.0;
        let times = shown.get_or_insert(roomy.clone());
        if needed.start < times.start {
            times.start = roomy.start;
        }
        if needed.end > times.end {
            times.end = roomy.end;
        }
    }
    shown.clone()
}
