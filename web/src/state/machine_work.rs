//! How much work a schedule gives its machines.

use rondo_model::occupation::Occupation;
use rondo_model::{CheckedSchedule, Problem, Settings, Time};

/// What one set gives each machine to do, over all its copies. A machine that is blocked only waits
/// for another, so that time is no work.
pub(crate) fn work_by_machine(
    problem: &Problem,
    schedule: &CheckedSchedule,
    counts: &dyn Fn(&Occupation) -> bool,
) -> Vec<Time> {
    let mut work = vec![Time::ZERO; problem.machines().len()];
    for held in schedule.occupations().iter().filter(|held| counts(held)) {
        let way = schedule.ways()[held.operation];
        let time = if held.need.is_some() { held.length() } else { way.setup + way.duration };
        work[held.machine] = work[held.machine] + time;
    }
    work
}

/// The work of the machine with this id, and the copies that share it. `None` unless they take turns.
pub(crate) fn work_in_turns(
    id: &str,
    problem: &Problem,
    settings: &Settings,
    schedule: &CheckedSchedule,
) -> Option<(Time, u32)> {
    let position = problem.machines().iter().position(|machine| machine.id == id)?;
    let machine = &problem.machines()[position];
    let work = || work_by_machine(problem, schedule, &|_| true)[position];
    settings.rotates(machine).then(|| (work(), machine.copies))
}
