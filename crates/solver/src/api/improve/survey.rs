//! Which changed shops to ask about, and what to report of them.

use rondo_model::{Advice, Change, DemandVerdict, Improvements, Period, Status, Time};

use super::combination::{Aim, combine};
use super::gain::{Gain, SLIGHT, gain, may_gain, reaches, shortlist, unmet_demand};
use super::inquiry::Inquiry;
use super::subject::Subject;
use super::trial::Solved;
use super::trimming::trimmed;

/// The advice as far as it is known, the best first. While trials are missing, `earlier_advice`
/// stands in for what they may give.
pub(super) fn survey<'a>(
    inquiry: &mut Inquiry<'a>,
    earlier_advice: &[Vec<Change>],
) -> Vec<&'a Solved> {
    let (subject, unchanged) = (inquiry.subject, inquiry.unchanged());
    inquiry.pursue(unchanged, unchanged);
    if unchanged.pass == 0 || unchanged.outcome.status() == Status::Unknown {
        return Vec::new();
    }
    // Where the period is not the shortest, only this shop shows what holds the rate back.
    let at_full_pace = match subject.freeing_the_period() {
        Some(change) => inquiry.ask(&[change], unchanged, Solved::has_its_period),
        None => Some(unchanged),
    };
    let Some(at_full_pace) = at_full_pace else { return Vec::new() };

    // The demand is the user's own question, so it does not wait for the single changes.
    let for_the_demand = for_the_demand(inquiry, at_full_pace);
    let mut tried = single_changes(inquiry, at_full_pace);
    if !inquiry.has_gaps {
        let together = where_single_changes_fail(inquiry, at_full_pace, &tried);
        tried.extend(together);
    }
    tried.extend(for_the_demand);
    if inquiry.has_gaps {
        let earlier = earlier_advice.iter().filter(|changes| changes.len() > 1);
        tried.extend(earlier.filter_map(|changes| inquiry.known(changes)));
    }
    let mut advice = shortlist(subject, unchanged, &tried);
    for solved in &mut advice {
        *solved = trimmed(inquiry, solved);
        inquiry.pursue(solved, unchanged);
    }
    advice.dedup_by_key(|solved| &solved.changes);
    advice
}

fn single_changes<'a>(inquiry: &mut Inquiry<'a>, at_full_pace: &'a Solved) -> Vec<&'a Solved> {
    let unchanged = inquiry.unchanged();
    let has_no_schedule = unchanged.schedule().is_none();
    let similar = if has_no_schedule { at_full_pace } else { unchanged };
    let mut changes: Vec<&Change> = similar.candidates.iter().collect();
    if has_no_schedule {
        changes.extend(unchanged.candidates.iter().filter(|own| !similar.candidates.contains(own)));
    }
    let is_enough = |solved: &Solved| !may_gain(unchanged, solved);
    let mut tried: Vec<&Solved> = (changes.into_iter())
        .filter_map(|change| inquiry.ask(std::slice::from_ref(change), similar, is_enough))
        .collect();
    // The most profitable period was preferred to the shortest, and gives way only to a demand.
    if inquiry.subject.settings.period != Period::Best && !at_full_pace.changes.is_empty() {
        tried.push(at_full_pace);
    }
    tried
}

fn for_the_demand<'a>(inquiry: &mut Inquiry<'a>, at_full_pace: &'a Solved) -> Option<&'a Solved> {
    let subject = inquiry.subject;
    let demanded = subject.whole_ticks(unmet_demand(subject, inquiry.unchanged())?);
    if reaches(at_full_pace, demanded) {
        return Some(at_full_pace);
    }
    // A period that the shop may yet reach as it is would not show that the changes are needed.
    let out_of_reach = at_full_pace.least_period.filter(|_| at_full_pace.schedule().is_some());
    let longest = out_of_reach.map_or(demanded, |least| demanded.min(least - subject.tick));
    combine(inquiry, at_full_pace, Aim::Period(longest))
}

/// Combinations, for a shop in which no single change gains more than a little.
fn where_single_changes_fail<'a>(
    inquiry: &mut Inquiry<'a>,
    at_full_pace: &'a Solved,
    singles: &[&'a Solved],
) -> Vec<&'a Solved> {
    let (subject, unchanged) = (inquiry.subject, inquiry.unchanged());
    let has_single = |wanted: Gain| {
        let mut of_the_shop =
            singles.iter().filter(|solved| solved.changes != at_full_pace.changes);
        of_the_shop.any(|solved| gain(unchanged, solved) == Some(wanted))
    };
    let together = match (unchanged.schedule(), subject.settings.period) {
        (None, _) if has_single(Gain::Schedule) => None,
        (None, Period::Fixed(period)) => combine(inquiry, at_full_pace, Aim::Period(period))
            .and_then(|solved| at_the_period_as_set(inquiry, solved)),
        (None, _) => combine(inquiry, unchanged, Aim::AnySchedule),
        (Some(_), Period::Once) => two_more_machines(inquiry, singles),
        (Some(_), _) => return for_a_shorter_period(inquiry, at_full_pace, singles),
    };
    Vec::from_iter(together)
}

/// One that gains at all if no single change does, and then one whose gain is more than slight.
fn for_a_shorter_period<'a>(
    inquiry: &mut Inquiry<'a>,
    at_full_pace: &'a Solved,
    singles: &[&'a Solved],
) -> Vec<&'a Solved> {
    let (subject, unchanged) = (inquiry.subject, inquiry.unchanged());
    let (Some(now), Some(least)) = (unchanged.period(), at_full_pace.least_period) else {
        return Vec::new();
    };
    let gaining = singles.iter().filter(|solved| gain(unchanged, solved) == Some(Gain::Period));
    let mut shortest = gaining.filter_map(|solved| solved.period()).min().unwrap_or(now);
    let any_gain = least - subject.tick;
    let clear_gain = now.less_a_part(SLIGHT.into(), subject.tick).min(now - subject.tick);
    let mut found = Vec::new();
    for (enough, aim) in [(now - subject.tick, any_gain), (clear_gain, clear_gain.min(any_gain))] {
        if shortest <= enough {
            continue;
        }
        let mut together = combine(inquiry, at_full_pace, Aim::Period(aim));
        if subject.settings.period == Period::Best {
            together = together.and_then(|solved| at_the_period_as_set(inquiry, solved));
        }
        shortest = together.and_then(Solved::period).map_or(shortest, |new| new.min(shortest));
        found.extend(together);
    }
    found
}

/// The same changes, but for the one that frees the period.
fn at_the_period_as_set<'a>(inquiry: &mut Inquiry<'a>, freed: &'a Solved) -> Option<&'a Solved> {
    let unchanged = inquiry.unchanged();
    inquiry.ask(&freed.changes[1..], freed, |solved| !may_gain(unchanged, solved))
}

/// For one set alone: a copy of both of the busiest machines, if no copy helps by itself.
fn two_more_machines<'a>(inquiry: &mut Inquiry<'a>, singles: &[&'a Solved]) -> Option<&'a Solved> {
    let unchanged = inquiry.unchanged();
    let copies = singles.iter().filter(|one| matches!(one.changes[0], Change::AddCopies { .. }));
    if copies.clone().any(|solved| gain(unchanged, solved).is_some()) {
        return None;
    }
    let both: Vec<Change> = copies.take(2).map(|solved| solved.changes[0].clone()).collect();
    inquiry.ask(&both, unchanged, |solved| !may_gain(unchanged, solved))
}

pub(super) fn report(subject: &Subject, unchanged: &Solved, advice: &[&Solved]) -> Improvements {
    let demanded = subject.demanded_period();
    let meets = |solved: &Solved| demanded.is_some_and(|longest: Time| reaches(solved, longest));
    let mut report = Improvements::new(unchanged.outcome.clone());
    for solved in advice {
        let Some(schedule) = solved.schedule() else { continue };
        let mut changes = solved.changes.clone();
        // A longer search for the most profitable period could move it from what is promised here.
        let frees_the_period = matches!(changes[0], Change::SetPeriod(_));
        if subject.settings.period == Period::Best && !frees_the_period && !solved.is_optimal() {
            changes
                .extend(schedule.period().map(|period| Change::SetPeriod(Period::Fixed(period))));
        }
        let mut advice = Advice::new(changes, schedule.clone(), solved.is_optimal());
        advice.meets_demand = meets(solved);
        report.advice.push(advice);
    }
    report.demand = subject.problem.shop().goal.demand.map(|_| match demanded {
        None if subject.settings.period == Period::Once => DemandVerdict::NoPeriod,
        None => DemandVerdict::NoShift,
        Some(_) if meets(unchanged) => DemandVerdict::Met,
        Some(_) if advice.iter().any(|solved| meets(solved)) => DemandVerdict::MetWithChanges,
        Some(_) => DemandVerdict::NotMet,
    });
    report
}
