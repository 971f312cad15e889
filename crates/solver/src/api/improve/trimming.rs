//! Finds how little a time must change to give the same gain.

use rondo_model::{Change, Time};

use super::gain::{Gain, gain};
use super::inquiry::Inquiry;
use super::trial::Solved;

/// The same advice with each of its times as near to the old one as bisection finds. A shop that is
/// too hard to prove is not worth the trials.
pub(super) fn trimmed<'a>(inquiry: &mut Inquiry<'a>, advice: &'a Solved) -> &'a Solved {
    if !advice.is_optimal() {
        return advice;
    }
    (0..advice.changes.len()).fold(advice, |advice, place| with_one_trimmed(inquiry, advice, place))
}

fn with_one_trimmed<'a>(inquiry: &mut Inquiry<'a>, full: &'a Solved, place: usize) -> &'a Solved {
    let mut changes = full.changes.clone();
    let Some((was, &mut time)) = times(&mut changes[place]) else { return full };
    let tick = inquiry.subject.tick.thousandths() * (time - was).thousandths().signum();
    let unchanged = inquiry.unchanged();
    let wanted = gain(unchanged, full);
    let figures = |solved: &Solved| {
        let schedule = solved.schedule().filter(|_| wanted == Some(Gain::FlowTime));
        (solved.period(), schedule.map(|schedule| (schedule.objective(), schedule.flow_time())))
    };
    let is_as_good =
        |solved: &Solved| gain(unchanged, solved) == wanted && figures(solved) <= figures(full);

    // In ticks from the old time. Most often all of it is needed, so one less is tried first.
    let (mut too_little, mut enough) = (0, (time - was).thousandths() / tick);
    let (mut ticks, mut least) = (enough - 1, full);
    while ticks > too_little {
        if let Some((_, time)) = times(&mut changes[place]) {
            *time = was + Time::from_thousandths(ticks * tick);
        }
        let Some(solved) = inquiry.ask(&changes, least, is_as_good) else { break };
        if is_as_good(solved) {
            (enough, least) = (ticks, solved);
        } else {
            too_little = ticks;
        }
        ticks = (too_little + enough) / 2;
    }
    least
}

/// The old time and the new one, of a change that has them and in which they differ.
fn times(change: &mut Change) -> Option<(Time, &mut Time)> {
    match change {
        Change::ShortenOperation { was, time, .. }
        | Change::ShortenSetup { was, time, .. }
        | Change::ShortenChangeover { was, time, .. }
        | Change::WidenWait { was, time, .. } => (was != time).then_some((*was, time)),
        _ => None,
    }
}
