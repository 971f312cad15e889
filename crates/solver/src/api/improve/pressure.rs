//! A guess at how much each machine and operation holds a shop up. It only chooses what is tried.

use std::collections::{BTreeMap, HashSet};

use rondo_model::{CheckedSchedule, Outcome, PeriodCause, Problem, Reason, Time, changeover};

use super::subject::Subject;

/// That of an operation on no machine. It may be long, but it is no bottleneck.
const WITHOUT_A_MACHINE: f64 = 0.3;

/// The busiest machine has 1, and whatever the solver names as a cause has 1 more.
pub(super) struct Pressure {
    pub(super) on_machines: Vec<f64>,
    pub(super) on_operations: Vec<f64>,
    /// For each machine, how long its copies together are taken for one set.
    pub(super) held: Vec<Time>,
}

impl Pressure {
    pub(super) fn new(
        subject: &Subject,
        problem: &Problem,
        outcome: &Outcome,
        cause: Option<PeriodCause>,
    ) -> Pressure {
        let (named_machines, named_operations) = named(outcome, cause.as_ref());
        let (held, loads) = match outcome.schedule() {
            Some(schedule) => held_in(subject, problem, schedule),
            None => {
                let held: Vec<Time> = subject.workloads.iter().map(|work| work.total).collect();
                let machines = held.iter().zip(problem.machines());
                let loads = machines.map(|(held, machine)| shared(*held, machine.copies)).collect();
                (held, loads)
            }
        };
        let largest = loads.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let mut on_machines: Vec<f64> = (loads.iter().zip(problem.machines()))
            .map(|(load, machine)| {
                // The fourth power leaves little to a machine that is well below the busiest.
                let squared = (load / largest) * (load / largest);
                squared * squared + f64::from(named_machines.contains(&machine.id))
            })
            .collect();

        let mut on_operations = vec![WITHOUT_A_MACHINE; problem.operations().len()];
        let uses: Vec<(usize, usize)> = match outcome.schedule() {
            Some(schedule) => {
                schedule.occupations().iter().map(|held| (held.operation, held.machine)).collect()
            }
            None => (0..on_operations.len())
                .filter_map(|operation| Some((operation, problem.machine_of(operation)?)))
                .collect(),
        };
        for own in uses.chunk_by(|one, next| one.0 == next.0) {
            let machines = own.iter().map(|&(_, machine)| on_machines[machine]);
            on_operations[own[0].0] = machines.fold(0.0, f64::max);
        }
        let named_operations: HashSet<&String> = named_operations.iter().collect();
        for (position, operation) in problem.operations().iter().enumerate() {
            if named_operations.contains(&operation.id) {
                on_operations[position] += 1.0;
                if let Some(machine) = problem.machine_of(position) {
                    on_machines[machine] = on_machines[machine].max(1.0);
                }
            }
        }
        Pressure { on_machines, on_operations, held }
    }
}

fn shared(time: Time, copies: u32) -> f64 {
    time.to_f64() / f64::from(copies)
}

/// For each machine, how long all its copies are taken, and how long the busiest is.
fn held_in(
    subject: &Subject,
    problem: &Problem,
    schedule: &CheckedSchedule,
) -> (Vec<Time>, Vec<f64>) {
    let mut by_copy: BTreeMap<(usize, u32), Time> = BTreeMap::new();
    let changeovers = changeover::times_before(problem, schedule);
    for (held, changeover) in schedule.occupations().iter().zip(changeovers) {
        let time = by_copy.entry((held.machine, held.copy)).or_default();
        *time = *time + held.length() + changeover;
    }
    let mut held = vec![Time::ZERO; problem.machines().len()];
    let mut loads = vec![0.0; held.len()];
    for ((position, _), time) in by_copy {
        let machine = &problem.machines()[position];
        held[position] = held[position] + time;
        loads[position] = if subject.settings.rotates(machine) {
            shared(held[position], machine.copies)
        } else {
            time.to_f64().max(loads[position])
        };
    }
    (held, loads)
}

/// The machines and the operations that set the period, or that leave no schedule.
fn named<'a>(outcome: &'a Outcome, cause: Option<&'a PeriodCause>) -> (&'a [String], &'a [String]) {
    let one = std::slice::from_ref;
    match (outcome, cause) {
        (_, Some(PeriodCause::HeldMachine { machine, operations, .. })) => {
            (one(machine), operations)
        }
        (_, Some(PeriodCause::Loop { machines, operations, .. })) => (machines, operations),
        (Outcome::Unscheduled(reason), _) => match reason {
            Reason::NoPeriodFits(clash)
            | Reason::SetDoesNotFit(clash)
            | Reason::PeriodDoesNotFit { clash, .. } => (&[], clash.operations()),
            Reason::ChainTooLong { operations, .. }
            | Reason::TiedChainTooLong { operations, .. } => (&[], operations),
            Reason::OperationTooLong { operation, .. } => (&[], one(operation)),
            Reason::TooMuchWork { machines, .. } => (machines, &[]),
            Reason::TourTooLong { machine, .. } | Reason::MachineTooLate { machine, .. } => {
                (one(machine), &[])
            }
            _ => (&[], &[]),
        },
        _ => (&[], &[]),
    }
}
