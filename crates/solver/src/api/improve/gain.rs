//! What it means for a change to help, and which of those that do are worth reading.

use std::mem::discriminant;

use rondo_model::{Change, CheckedSchedule, Period, Status, Time};

use super::subject::Subject;
use super::trial::Solved;

const MOST_ADVICE: usize = 6;
const MOST_OF_A_KIND: usize = 2;
/// Beside advice that shortens the period, at most this much is on the flow time alone.
const MOST_ON_FLOW_TIME: usize = 2;
/// A gain of less than one part in this many is slight.
pub(super) const SLIGHT: i64 = 20;
/// Advice that gains less than one part in this many of what the best does is left out.
const OUTSHONE: i64 = 10;

/// From the most valuable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gain {
    /// The unchanged shop has none.
    Schedule,
    Period,
    /// At the same period.
    FlowTime,
}

/// What `changed` gains for certain. It is held against the unchanged shop's bounds and not against
/// its schedule, so that a longer search cannot pass for a gain.
pub(super) fn gain(unchanged: &Solved, changed: &Solved) -> Option<Gain> {
    let new = changed.schedule()?;
    let Some(old) = unchanged.schedule() else {
        return (unchanged.outcome.status() == Status::Infeasible).then_some(Gain::Schedule);
    };
    // Choosing the period in another way claims nothing of the shop itself.
    let to_beat = match changed.changes[..] {
        [Change::SetPeriod(_)] => old.period(),
        _ => unchanged.least_period,
    };
    if new.period() < to_beat {
        return Some(Gain::Period);
    }
    let has_less_flow = unchanged.has_its_period()
        && new.period() == old.period()
        && new.flow_time() < old.flow_time()
        && new.objective() < unchanged.bound();
    has_less_flow.then_some(Gain::FlowTime)
}

/// Whether more work on `changed` could give it a gain, or a greater one.
pub(super) fn may_gain(unchanged: &Solved, changed: &Solved) -> bool {
    changed.schedule().is_none()
        || changed.least_period < unchanged.least_period
        || (unchanged.has_its_period() && changed.bound() < unchanged.bound())
}

/// Whether `changed` has a period of at most `longest`.
pub(super) fn reaches(changed: &Solved, longest: Time) -> bool {
    changed.period().is_some_and(|period| period <= longest)
}

/// The period that the demand asks for, if the shop as it is misses it.
pub(super) fn unmet_demand(subject: &Subject, unchanged: &Solved) -> Option<Time> {
    subject.demanded_period().filter(|&longest| !reaches(unchanged, longest))
}

/// The few that are worth reading, the best first.
pub(super) fn shortlist<'a>(
    subject: &Subject,
    unchanged: &Solved,
    tried: &[&'a Solved],
) -> Vec<&'a Solved> {
    let demand = unmet_demand(subject, unchanged);
    let meets = |solved: &Solved| demand.is_some_and(|longest| reaches(solved, longest));
    let mut helpful: Vec<(Gain, &Solved)> = (tried.iter())
        .filter_map(|&solved| Some((gain(unchanged, solved)?, solved)))
        .filter(|&(gain, solved)| gain != Gain::FlowTime || !is_trivial(subject, unchanged, solved))
        .collect();
    // Of equal periods the one that was tried first stays first, as a copy does before a shorter time.
    helpful.sort_by_key(|&(gain, solved)| {
        let changes_to_meet = if meets(solved) { solved.changes.len() } else { usize::MAX };
        let flow_time =
            solved.schedule().filter(|_| gain == Gain::FlowTime).map(CheckedSchedule::flow_time);
        (changes_to_meet, gain, solved.period(), flow_time, solved.changes.len())
    });

    let saved = |solved: &Solved| Some(unchanged.period()? - solved.period()?);
    // A great demand can take a combination that would outshine anything.
    let rivals = helpful.iter().filter(|(_, solved)| solved.changes.len() == 1 || !meets(solved));
    let most_saved = rivals.filter_map(|(_, solved)| saved(solved)).max();
    let mut listed: Vec<(Gain, &Solved)> = Vec::new();
    for &(gain, solved) in &helpful {
        if !meets(solved) && is_needlessly_sweeping(subject, solved, &helpful) {
            continue;
        }
        let alike = listed.iter().filter(|(_, other)| are_of_a_kind(solved, other)).count();
        let on_flow_time = listed.iter().filter(|(gain, _)| *gain == Gain::FlowTime).count();
        let has_room = match gain {
            Gain::Schedule => alike < MOST_OF_A_KIND,
            Gain::Period => {
                let is_outshone = saved(solved).map(|time| time * OUTSHONE) < most_saved;
                alike < MOST_OF_A_KIND && (meets(solved) || !is_outshone)
            }
            Gain::FlowTime if on_flow_time == listed.len() => alike < MOST_OF_A_KIND,
            Gain::FlowTime => alike == 0 && on_flow_time < MOST_ON_FLOW_TIME,
        };
        // Almost any buffer of stock cuts the flow time, so only the best is news.
        let is_another_buffer =
            alike > 0 && matches!(solved.changes[0], Change::AllowBuffer { .. });
        let is_repeated = listed.iter().any(|(_, other)| have_the_same_changes(solved, other));
        if has_room && !is_another_buffer && !is_repeated && listed.len() < MOST_ADVICE {
            listed.push((gain, solved));
        }
    }
    listed.into_iter().map(|(_, solved)| solved).collect()
}

/// Where there is a period, a gain in flow time must be more than slight, and more than the time that
/// was taken off an operation. For one set alone the flow time is all that there is to gain.
fn is_trivial(subject: &Subject, unchanged: &Solved, changed: &Solved) -> bool {
    let flow_time =
        |solved: &Solved| solved.schedule().map_or(Time::ZERO, CheckedSchedule::flow_time);
    let saved = flow_time(unchanged) - flow_time(changed);
    let taken_off = match changed.changes[0] {
        Change::ShortenOperation { was, time, .. } | Change::ShortenSetup { was, time, .. } => {
            was - time
        }
        _ => Time::ZERO,
    };
    subject.settings.period != Period::Once
        && (saved <= taken_off || saved * SLIGHT < flow_time(unchanged))
}

/// Whether it changes every limit of a kind where changing one would do. Limits that were stated one
/// by one each have a reason, so lifting them all is advised only if no single one helps.
fn is_needlessly_sweeping(subject: &Subject, solved: &Solved, helpful: &[(Gain, &Solved)]) -> bool {
    let figures = |one: &Solved| (one.period(), one.schedule().map(CheckedSchedule::flow_time));
    helpful.iter().any(|(_, narrow)| {
        let are_stated_one_by_one = match (&solved.changes[..], &narrow.changes[..]) {
            ([Change::AllowAnyWait], [Change::WidenWait { .. }]) => !subject.settings.no_wait,
            ([Change::UnblockAll], [Change::Unblock { .. }]) => !subject.settings.blocking,
            ([Change::HalveChangeovers { .. }], [Change::ShortenChangeover { .. }]) => false,
            _ => return false,
        };
        are_stated_one_by_one || figures(narrow) <= figures(solved)
    })
}

fn are_of_a_kind(one: &Solved, other: &Solved) -> bool {
    match (&one.changes[..], &other.changes[..]) {
        ([one], [other]) => discriminant(one) == discriminant(other),
        _ => false,
    }
}

fn have_the_same_changes(one: &Solved, other: &Solved) -> bool {
    one.changes.len() == other.changes.len()
        && one.changes.iter().all(|change| other.changes.contains(change))
}
