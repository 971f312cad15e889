//! Where the bars stand before the user has moved any. The operations are taken in their given
//! order, which gives nothing of the solution away.

use rondo_model::cell::{Cell, CellMachine, Families, Until};
use rondo_model::{Choices, Placement, Problem, Time};

/// The operations that one machine copy is given, in order.
#[derive(Clone, Default)]
struct CopyQueue {
    load: Time,
    operations: Vec<usize>,
}

/// An order for each machine copy in use: the operations as they are given, each on the copy that
/// has the least load so far.
fn plain_orders(problem: &Problem) -> Vec<Vec<usize>> {
    let mut machines: Vec<Vec<CopyQueue>> = vec![Vec::new(); problem.machines().len()];
    for (index, operation) in problem.operations().iter().enumerate() {
        let Some(machine) = problem.machine_of(index) else { continue };
        let queues = &mut machines[machine];
        if queues.len() < problem.machines()[machine].copies as usize {
            queues.push(CopyQueue::default());
        }
        if let Some(queue) = queues.iter_mut().min_by_key(|queue| queue.load) {
            queue.load = queue.load + operation.machine_time();
            queue.operations.push(index);
        }
    }
    machines.into_iter().flatten().map(|queue| queue.operations).collect()
}

/// Sussmann's construction on the plain orders. It rests on the solver's properties
/// `construction_always_succeeds` and `longer_period_is_never_worse`, which the paper's model has.
pub(super) fn in_the_papers_model(problem: &Problem, period: Option<Time>) -> Vec<Placement> {
    let orders = plain_orders(problem);
    let Ok(built) = rondo_solver::sussmann(problem, &orders) else {
        return vec![Placement { start: Time::ZERO, copy: 1 }; problem.operations().len()];
    };
    // The construction has its own, shortest period. A longer one adds idle time at the end of each
    // period, so a start moves on by that much for each whole period before it.
    let shortest = built.period().map_or(1, Time::thousandths);
    let idle = period.map_or(0, |period| (period.thousandths() - shortest).max(0));
    let stretched = |&Placement { start, copy }| Placement {
        start: start + Time::from_thousandths(start.thousandths() / shortest * idle),
        copy,
    };
    built.placements().iter().map(stretched).collect()
}

/// When a copy was last let go, and by what.
#[derive(Clone, Copy)]
struct Release {
    time: Time,
    families: Families,
}

/// The position of the copy that is ready first for an occupation of these `families`, and when it
/// is. `releases` has the copies that were used so far.
fn first_ready(
    machine: &CellMachine,
    releases: &[Release],
    families: Families,
) -> (usize, Option<Time>) {
    let ready = |last: &Release| Some(last.time + machine.changeover(last.families, families));
    let unused = (releases.len() < machine.copies as usize).then_some(None);
    let copies = releases.iter().map(ready).chain(unused).enumerate();
    copies.min_by_key(|&(_, ready)| ready).unwrap_or_default()
}

/// No construction fits every cell into its period. So this lays out one set, with each operation
/// as early as its inputs and the work before it allow. What clashes is for the user to mend.
pub(super) fn in_a_cell(problem: &Problem, cell: &Cell) -> (Vec<Placement>, Choices) {
    let mut placements = vec![Placement { start: Time::ZERO, copy: 1 }; cell.operations.len()];
    let mut choices = Choices::default();
    choices.need_copies = vec![Vec::new(); cell.operations.len()];
    let mut releases = vec![Vec::new(); cell.machines.len()];
    for &index in problem.precedence_order() {
        let (operation, way) = (&cell.operations[index], cell.operations[index].ways[0]);
        let own = way.machine.map(|machine| (machine, operation.families, Until::EndOf(index)));
        let needs = operation.needs.iter().map(|need| (need.machine, need.families, need.until));
        let uses = own.into_iter().chain(needs);
        let ready = uses.clone().map(|(machine, families, _)| {
            first_ready(&cell.machines[machine], &releases[machine], families)
        });
        let ready: Vec<_> = ready.collect();

        let inputs = || cell.links.iter().filter(|link| link.to == index);
        let end = |input: usize| placements[input].start + cell.operations[input].ways[0].duration;
        let earliest = inputs().map(|link| end(link.from) + link.lag).fold(Time::ZERO, Time::max);
        let latest = inputs().filter_map(|link| Some(end(link.from) + link.max_lag?));
        let free = ready.iter().filter_map(|&(_, time)| Some(time? + way.setup));
        let start = latest.fold(free.fold(earliest, Time::max), Time::min).max(earliest);

        placements[index].start = start;
        for ((machine, families, until), (position, _)) in uses.zip(ready) {
            let time = if until == Until::Start { start } else { start + way.duration };
            let release = Release { time, families };
            match releases[machine].get_mut(position) {
                Some(last) => *last = release,
                None => releases[machine].push(release),
            }
            let copy = position as u32 + 1;
            if Some(machine) == way.machine {
                placements[index].copy = copy;
            } else {
                choices.need_copies[index].push(copy);
            }
        }
    }
    // Each copy hands on to the next, and the last to the first.
    let in_turn = |machine: &CellMachine| (2..=machine.copies).chain([1]).collect();
    choices.rotations = cell.machines.iter().map(in_turn).collect();
    (placements, choices)
}
