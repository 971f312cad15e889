//! What the solver has named as setting a cell's period, in the shop's own words and unit.

use rondo_model::{CheckedSchedule, PeriodCause, Problem, Quoted, Settings, Time, say};

use crate::language::wording::{sentence, time_in_words};
use crate::state::work_in_turns;

/// More names than these would not be read.
const MOST_NAMED: usize = 8;

/// The first few of `parts`, with an ellipsis if there are more.
pub(super) fn first_few(parts: impl ExactSizeIterator<Item = String>) -> String {
    let more = (parts.len() > MOST_NAMED).then(|| "…".to_owned());
    parts.take(MOST_NAMED).chain(more).collect::<Vec<_>>().join(", ")
}

pub(super) fn cause_in_words(
    cause: &PeriodCause,
    problem: &Problem,
    settings: &Settings,
    schedule: &CheckedSchedule,
) -> String {
    let words = |time: &Time| time_in_words(*time, problem.shop());
    let names = |ids: &[String]| first_few(ids.iter().map(|id| Quoted(id).to_string()));
    match cause {
        PeriodCause::FullMachine { machine } => full_machine(machine, problem, settings, schedule),
        PeriodCause::Changeovers { machine, work, changeovers } => say!(
            "The bottleneck is {machine}: {work} of work and {changeovers} of changeovers fill the period.",
            machine = Quoted(machine),
            work = words(work),
            changeovers = words(changeovers)
        ),
        PeriodCause::HeldMachine { machine, operations, time, copies } => {
            let held = say!(
                "The bottleneck is {machine}. Each set takes it up for {time}, from {operations}, counting the time in which parts wait or are worked on elsewhere.",
                machine = Quoted(machine),
                time = words(time),
                operations = names(operations)
            );
            match copies {
                0 | 1 => held,
                _ => say!("{held} Its {copies} copies share that time.", held, copies),
            }
        }
        PeriodCause::Loop { operations, machines, time, sets } => {
            let waiting = say!(
                "No machine has enough work to fill the period. These operations wait for each other in a circle, by way of {machines}: {operations}.",
                machines = names(machines),
                operations = names(operations)
            );
            let time = words(time);
            match sets {
                1 => say!(
                    "{waiting} One round takes {time}, which must fit in the period.",
                    waiting,
                    time
                ),
                _ => say!(
                    "{waiting} One round takes {time}, which must fit in {sets} periods.",
                    waiting,
                    time,
                    sets
                ),
            }
        }
        _ => sentence(cause),
    }
}

fn full_machine(
    id: &str,
    problem: &Problem,
    settings: &Settings,
    schedule: &CheckedSchedule,
) -> String {
    let machine = Quoted(id);
    let shared = work_in_turns(id, problem, settings, schedule);
    let Some((work, copies)) = shared.filter(|&(_, copies)| copies > 1) else {
        return say!("The bottleneck is {machine}: its work fills the whole period.", machine);
    };
    say!(
        "The bottleneck is {machine}: each set gives it {work} of work, which its {copies} copies share by taking turns.",
        machine,
        work = time_in_words(work, problem.shop()),
        copies
    )
}
