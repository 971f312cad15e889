//! Sussmann's construction (§1): any order of the operations on each machine gives a schedule.

use rondo_model::{
    CheckedSchedule, Period, Placement, Problem, Quoted, Schedule, Settings, Time, check,
};

/// Why [`sussmann`] cannot use the orders it was given.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum OrderError {
    #[error("there is no operation at position {0}")]
    NoSuchOperation(usize),
    #[error("operation {} must be in exactly one order", Quoted(.0))]
    NotListedOnce(String),
    #[error("operation {} is in an order of another machine than its own", Quoted(.0))]
    WrongMachine(String),
    #[error("machine {} has more orders than copies", Quoted(.0))]
    TooManyOrders(String),
    #[error("no order takes any time, so there is no period")]
    NoPeriod,
    #[error("the construction covers only the paper's model, and this shop goes beyond it")]
    NotInThePaper,
}

/// The schedule with no buffers in which each machine copy works through its order without a pause
/// from the start of every period. The period is the largest load, (1.3).
///
/// An order lists the positions of one copy's operations; every operation that has a machine must be
/// in one. Each then runs in the first period that has its inputs ready, as in the paper's figure 4.
pub fn sussmann(problem: &Problem, orders: &[Vec<usize>]) -> Result<CheckedSchedule, OrderError> {
    if !problem.shop().is_of_the_paper(&Settings::default()) {
        return Err(OrderError::NotInThePaper);
    }
    let operations = problem.operations();
    let id = |operation: usize| operations[operation].id.clone();
    let mut places: Vec<Option<Placement>> = vec![None; operations.len()];
    let mut copies_used = vec![0; problem.machines().len()];
    let mut period = Time::ZERO;
    for order in orders.iter().filter(|order| !order.is_empty()) {
        if let Some(&unknown) = order.iter().find(|&&operation| operation >= operations.len()) {
            return Err(OrderError::NoSuchOperation(unknown));
        }
        let machine =
            problem.machine_of(order[0]).ok_or_else(|| OrderError::WrongMachine(id(order[0])))?;
        copies_used[machine] += 1;
        if copies_used[machine] > problem.machines()[machine].copies {
            return Err(OrderError::TooManyOrders(problem.machines()[machine].id.clone()));
        }
        let mut load = Time::ZERO;
        for &operation in order {
            let place =
                Placement { start: load + operations[operation].setup, copy: copies_used[machine] };
            if problem.machine_of(operation) != Some(machine) {
                return Err(OrderError::WrongMachine(id(operation)));
            } else if places[operation].replace(place).is_some() {
                return Err(OrderError::NotListedOnce(id(operation)));
            }
            load = load + operations[operation].machine_time();
        }
        period = period.max(load);
    }
    if let Some(missing) = (0..operations.len())
        .find(|&index| places[index].is_none() && problem.machine_of(index).is_some())
    {
        return Err(OrderError::NotListedOnce(id(missing)));
    } else if period == Time::ZERO {
        return Err(OrderError::NoPeriod);
    }

    let mut settings = Settings::default();
    settings.period = Period::Fixed(period);
    let schedule =
        Schedule { period: Some(period), placements: follow_the_set(problem, period, &places) };
    Ok(check(problem, &settings, schedule)
        .expect("Sussmann's construction always gives a schedule"))
}

/// Runs each operation at its place, in the first period that has its inputs ready.
fn follow_the_set(problem: &Problem, period: Time, places: &[Option<Placement>]) -> Vec<Placement> {
    let mut outputs = vec![Vec::new(); places.len()];
    for link in problem.links() {
        outputs[link.from].push(link);
    }
    let mut placements = vec![Placement { start: Time::ZERO, copy: 1 }; places.len()];
    for &operation in problem.precedence_order() {
        // Until an operation is reached, its start holds the time at which its inputs are ready.
        let ready = placements[operation].start;
        if let Some(Placement { start, copy }) = places[operation] {
            let wait = Time::from_thousandths(
                (start - ready).thousandths().rem_euclid(period.thousandths()),
            );
            placements[operation] = Placement { start: ready + wait, copy };
        }
        let end = placements[operation].start + problem.operations()[operation].duration;
        for link in &outputs[operation] {
            placements[link.to].start = placements[link.to].start.max(end + link.lag);
        }
    }
    let first = placements.iter().map(|placement| placement.start).min().unwrap_or_default();
    placements
        .into_iter()
        .map(|placement| Placement { start: placement.start - first, ..placement })
        .collect()
}
