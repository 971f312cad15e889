//! Finds changes that reach a period together: it adds some until they do, and then takes back
//! each that is not needed.

use std::mem::discriminant;

use num_integer::div_ceil;
use rondo_model::{Change, Machine, Time, limits};

use super::gain::reaches;
use super::inquiry::Inquiry;
use super::subject::{Subject, Workload};
use super::trial::Solved;

/// What a combination is to give.
#[derive(Clone, Copy)]
pub(super) enum Aim {
    AnySchedule,
    /// A period of at most this.
    Period(Time),
}

impl Aim {
    fn is_met_by(self, solved: &Solved) -> bool {
        match self {
            Aim::AnySchedule => solved.schedule().is_some(),
            Aim::Period(longest) => reaches(solved, longest),
        }
    }

    /// Whether it is known if `solved` meets it.
    fn is_decided_for(self, solved: &Solved) -> bool {
        self.is_met_by(solved)
            || matches!(self, Aim::Period(longest) if solved.least_period > Some(longest))
    }
}

/// The changes of `origin` with those that meet the aim. `None` if there are none, or a trial is missing.
pub(super) fn combine<'a>(
    inquiry: &mut Inquiry<'a>,
    origin: &'a Solved,
    aim: Aim,
) -> Option<&'a Solved> {
    let subject = inquiry.subject;
    let mut reached = origin;
    if let Aim::Period(longest) = aim {
        let needed = with_room_for_the_work(subject, origin, longest)?;
        reached = inquiry.ask(&needed, origin, |solved| aim.is_decided_for(solved))?;
    }
    let mut idle_steps = 0;
    for _ in 0..subject.tuning.most_steps {
        if aim.is_met_by(reached) || idle_steps > subject.tuning.most_idle_steps {
            break;
        }
        let next = step(inquiry, reached, aim)?;
        idle_steps = if distance(next) < distance(reached) { 0 } else { idle_steps + 1 };
        reached = next;
    }
    aim.is_met_by(reached).then(|| pruned(inquiry, reached, aim))?
}

/// Less is nearer to any aim.
fn distance(solved: &Solved) -> (bool, Option<Time>) {
    (solved.schedule().is_none(), solved.period())
}

/// The copies and turns without which some machine has no time for its work in a period of `longest`.
/// `None` if that is more than a shop may have.
fn with_room_for_the_work(
    subject: &Subject,
    origin: &Solved,
    longest: Time,
) -> Option<Vec<Change>> {
    if longest <= Time::ZERO {
        return None;
    }
    let mut changes = origin.changes.clone();
    for (machine, work) in subject.problem.machines().iter().zip(&subject.workloads) {
        if work.longest > longest && machine.copies > 1 && subject.could_take_turns(machine) {
            changes.push(Change::TakeTurns { machine: machine.id.clone() });
        }
        add_copies(subject, &mut changes, machine, copies_for(work.total, longest)?);
    }
    Some(changes)
}

fn copies_for(work: Time, period: Time) -> Option<u32> {
    let copies = div_ceil(work.thousandths(), period.thousandths());
    copies.try_into().ok().filter(|&copies| copies <= limits::COPIES)
}

/// Sees that `machine` has at least so many copies.
fn add_copies(subject: &Subject, changes: &mut Vec<Change>, machine: &Machine, wanted: u32) {
    if wanted > machine.copies {
        join(changes, subject.adding_copies(machine, wanted));
    }
}

/// Adds a change. More copies of a machine that already gets some make one change with those.
fn join(changes: &mut Vec<Change>, change: Change) {
    for earlier in changes.iter_mut() {
        if let Change::AddCopies { machine, copies, .. } = earlier
            && let Change::AddCopies { machine: same, copies: more, .. } = &change
            && machine == same
        {
            *copies = (*copies).max(*more);
            return;
        }
    }
    changes.push(change);
}

/// The first further change that meets the aim, or else the one that comes nearest.
fn step<'a>(inquiry: &mut Inquiry<'a>, from: &'a Solved, aim: Aim) -> Option<&'a Solved> {
    let subject = inquiry.subject;
    let fresh = from.candidates.iter().filter(|change| !repeats(&from.changes, change));
    let mut options: Vec<Vec<Change>> = Vec::new();
    for change in fresh.take(subject.tuning.candidates_in_a_step) {
        let mut changes = from.changes.clone();
        join(&mut changes, change.clone());
        options.push(changes);
    }
    // Several machines may hold the period up alike, with their waiting and their changeovers.
    let mut all_busy = from.changes.clone();
    if let Aim::Period(longest) = aim {
        for (machine, &held) in subject.problem.machines().iter().zip(&from.held) {
            add_copies(subject, &mut all_busy, machine, copies_for(held, longest).unwrap_or(0));
        }
    }
    options.extend((all_busy != from.changes).then(|| all_busy.clone()));

    let mut tried = Vec::new();
    for changes in &options {
        let solved = inquiry.ask(changes, from, |solved| aim.is_decided_for(solved))?;
        if aim.is_met_by(solved) {
            return Some(solved);
        }
        tried.extend(solved.is_valid.then_some(solved));
    }
    let gains = |solved: &Solved| distance(solved) < distance(from);
    tried.into_iter().min_by_key(|solved| {
        // Where nothing gains, relieving every busy machine is the likeliest to lead on.
        (distance(solved), !gains(solved) && solved.changes != all_busy)
    })
}

/// Whether a time would be changed for a second time.
fn repeats(changes: &[Change], change: &Change) -> bool {
    fn target(change: &Change) -> Option<[&str; 2]> {
        match change {
            Change::ShortenOperation { operation, .. } | Change::ShortenSetup { operation, .. } => {
                Some([operation, ""])
            }
            Change::WidenWait { from, to, .. } => Some([from, to]),
            _ => None,
        }
    }
    let is_on_changeovers = |change: &Change| {
        matches!(change, Change::ShortenChangeover { .. } | Change::HalveChangeovers { .. })
    };
    changes.iter().any(|earlier| {
        let has_the_same_target = target(change).is_some()
            && discriminant(earlier) == discriminant(change)
            && target(earlier) == target(change);
        has_the_same_target || (is_on_changeovers(earlier) && is_on_changeovers(change))
    })
}

/// Takes back changes and single copies, the latest first, for as long as the aim is still met.
fn pruned<'a>(inquiry: &mut Inquiry<'a>, mut reached: &'a Solved, aim: Aim) -> Option<&'a Solved> {
    let mut place = reached.changes.len();
    while place > 0 {
        let mut fewer = reached.changes.clone();
        match &mut fewer[place - 1] {
            Change::SetPeriod(_) => break,
            Change::AddCopies { was, copies, .. } if *copies > *was + 1 => *copies -= 1,
            _ => drop(fewer.remove(place - 1)),
        }
        if lacks_room_for_the_work(inquiry.subject, &fewer, aim) {
            place -= 1;
            continue;
        }
        let solved = inquiry.ask(&fewer, reached, |solved| aim.is_decided_for(solved))?;
        // With one change fewer, one that was needed before may no longer be.
        (reached, place) =
            if aim.is_met_by(solved) { (solved, fewer.len()) } else { (reached, place - 1) };
    }
    Some(reached)
}

/// Whether the workloads alone show that these changes miss the aim, which saves a trial.
fn lacks_room_for_the_work(subject: &Subject, changes: &[Change], aim: Aim) -> bool {
    let Aim::Period(longest) = aim else { return false };
    let has_less_work = changes.iter().any(|change| {
        matches!(change, Change::ShortenOperation { .. } | Change::ShortenSetup { .. })
    });
    let is_overloaded = |(own, work): (&Machine, &Workload)| {
        let added = changes.iter().find_map(|change| match change {
            Change::AddCopies { machine, copies, .. } if *machine == own.id => Some(*copies),
            _ => None,
        });
        work.total > longest * added.unwrap_or(own.copies).into()
    };
    !has_less_work && subject.problem.machines().iter().zip(&subject.workloads).any(is_overloaded)
}
