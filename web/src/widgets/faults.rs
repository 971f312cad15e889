//! What the checker holds against a schedule by hand: in words, and as what to light in the chart.

use rondo_model::{Quoted, Violation, say};

use super::sketch::Conflicts;
use crate::language::wording::sentence;
use crate::state::HandSchedule;

/// More violations than this would not be read, and would stall a drag.
const MOST_LISTED: usize = 100;

fn violations(hand_schedule: &HandSchedule) -> &[Violation] {
    hand_schedule.verdict.as_ref().err().map_or(&[], Vec::as_slice)
}

/// Violations name their operations, which the chart knows by position.
fn position(hand_schedule: &HandSchedule, id: &str) -> usize {
    let mut operations = hand_schedule.problem().operations().iter();
    operations.position(|operation| operation.id == id).unwrap_or(0)
}

pub(crate) fn in_words(hand_schedule: &HandSchedule) -> Vec<String> {
    listed(hand_schedule, |violation| with_copy(hand_schedule, violation))
}

/// The same without the sets and times of a cell's overlaps, which the chart shows.
pub(crate) fn in_brief(hand_schedule: &HandSchedule) -> Vec<String> {
    let brief = |violation: &Violation| {
        let Violation::CopyTaken { first, second, machine, round_needed: None, .. } = violation
        else {
            return with_copy(hand_schedule, violation);
        };
        let [first, second, machine] = [first, second, machine].map(|name| name.to_string());
        let overlap = match first == second {
            true => Violation::OverlapsItself { operation: first },
            false => Violation::Overlap { first, second, machine },
        };
        Some(overlap.to_string())
    };
    let mut words = listed(hand_schedule, brief);
    words.dedup();
    words
}

/// A violation that `reworded` has nothing for is in the checker's own words.
fn listed(
    hand_schedule: &HandSchedule,
    reworded: impl Fn(&Violation) -> Option<String>,
) -> Vec<String> {
    let violations = violations(hand_schedule);
    let words = |violation| sentence(&reworded(violation).unwrap_or_else(|| violation.to_string()));
    let others = violations.len().saturating_sub(MOST_LISTED);
    let more = (others > 0).then(|| say!("And {count} more.", count = others));
    violations.iter().take(MOST_LISTED).map(words).chain(more).collect()
}

/// An overlap in the paper's model does not know its copy. Here it is named, if there are several.
fn with_copy(hand_schedule: &HandSchedule, violation: &Violation) -> Option<String> {
    let Violation::Overlap { first, second, machine } = violation else { return None };
    let (problem, operation) = (hand_schedule.problem(), position(hand_schedule, first));
    let copy = hand_schedule.schedule.placements[operation].copy;
    (problem.machines()[problem.machine_of(operation)?].copies > 1).then(|| {
        let [first, second, machine] = [first, second, machine].map(|name| Quoted(name));
        say!(
            "operations {first} and {second} overlap on copy {copy} of machine {machine}",
            first,
            second,
            copy,
            machine
        )
    })
}

pub(crate) fn conflicts(hand_schedule: &HandSchedule) -> Conflicts {
    let pair = |first: &str, second: &str| [first, second].map(|id| position(hand_schedule, id));
    let mut conflicts = Conflicts::default();
    for violation in violations(hand_schedule).iter().take(MOST_LISTED) {
        match violation {
            Violation::Overlap { first, second, .. } => {
                conflicts.overlaps.push(pair(first, second))
            }
            Violation::CopyTaken { first, second, .. } => {
                conflicts.overlaps.push(pair(first, second))
            }
            Violation::OverlapsItself { operation } => {
                conflicts.overlaps.push(pair(operation, operation))
            }
            Violation::InputNotReady { operation, input, .. } => {
                conflicts.early_starts.push(pair(input, operation))
            }
            Violation::WaitTooLong { input: first, operation: second, .. }
            | Violation::ChangeoverTooShort { first, second, .. } => {
                conflicts.ill_spaced.extend(pair(first, second))
            }
            _ => {}
        }
    }
    conflicts
}
