//! The changeovers that a schedule makes. It is internal to Rondo's crates.

use std::collections::BTreeMap;

use crate::cell::Cell;
use crate::occupation::Occupation;
use crate::{CheckedSchedule, Problem, Settings, Time};

/// From one occupation to the very next on its copy. Such copies never take turns, so it is the
/// same in every set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Changeover {
    /// The position of the first among the schedule's occupations.
    pub before: usize,
    /// That of the next.
    pub after: usize,
    /// Above 0.
    pub time: Time,
}

/// Those that take any time.
pub fn changeovers(problem: &Problem, schedule: &CheckedSchedule) -> Vec<Changeover> {
    among(problem, schedule.occupations(), schedule.period())
}

/// The same for the occupations of a schedule that need not be valid.
pub fn among(
    problem: &Problem,
    occupations: &[Occupation],
    period: Option<Time>,
) -> Vec<Changeover> {
    let mut changeovers = Vec::new();
    if problem.machines().iter().all(|machine| machine.changeovers.is_empty()) {
        return changeovers;
    }
    // No setting changes a changeover.
    let machines = Cell::new(problem, &Settings::default()).machines;
    let mut queues: BTreeMap<(usize, u32), Vec<usize>> = BTreeMap::new();
    for (position, occupation) in occupations.iter().enumerate() {
        queues.entry((occupation.machine, occupation.copy)).or_default().push(position);
    }
    for ((machine, _), mut queue) in queues {
        queue.sort_by_key(|&position| {
            let begin = occupations[position].begin;
            period.map_or(begin, |period| begin.folded(period))
        });
        if period.is_some() {
            // The last of one period is followed by the first of the next.
            queue.push(queue[0]);
        }
        for &[before, after] in queue.array_windows() {
            let time = machines[machine]
                .changeover(occupations[before].families, occupations[after].families);
            changeovers.extend((time > Time::ZERO).then_some(Changeover { before, after, time }));
        }
    }
    changeovers
}

/// For each of the schedule's occupations, the time of the changeover that leads to it.
pub fn times_before(problem: &Problem, schedule: &CheckedSchedule) -> Vec<Time> {
    let mut times = vec![Time::ZERO; schedule.occupations().len()];
    for Changeover { after, time, .. } in changeovers(problem, schedule) {
        times[after] = time;
    }
    times
}
