//! The faults of a schedule that leave nothing else to measure.

use crate::{Choices, Period, Problem, Schedule, Settings, Time, Violation};

pub(super) fn check_shape(
    problem: &Problem,
    settings: &Settings,
    schedule: &Schedule,
) -> Result<(), Violation> {
    let (placed, operations) = (schedule.placements.len(), problem.operations().len());
    if placed != operations {
        return Err(Violation::WrongCount { placed, operations });
    }
    let mut times =
        schedule.placements.iter().map(|placement| placement.start).chain(schedule.period);
    if times.any(|time| {
        time.thousandths().unsigned_abs() > Time::from(i64::MAX).thousandths().unsigned_abs()
    }) {
        return Err(Violation::OutOfRange);
    }
    match (settings.period, schedule.period) {
        (Period::Once, None) => Ok(()),
        (Period::Once, Some(_)) => Err(Violation::UnwantedPeriod),
        (_, Some(period)) if period > Time::ZERO => Ok(()),
        _ => Err(Violation::MissingPeriod),
    }
}

/// The choices have been filled in, so no list is too short.
pub(super) fn check_ways(problem: &Problem, choices: &Choices) -> Result<(), Violation> {
    let operations = problem.operations();
    if choices.ways.len().max(choices.need_copies.len()) > operations.len()
        || choices.rotations.len() > problem.machines().len()
    {
        return Err(Violation::TooManyChoices);
    }
    for (entry, &way) in operations.iter().zip(&choices.ways) {
        let alternatives = entry.alternatives.len();
        if way > alternatives {
            let operation = entry.id.clone();
            return Err(Violation::NoSuchAlternative { operation, way, alternatives });
        }
    }
    Ok(())
}
