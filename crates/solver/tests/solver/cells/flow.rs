//! Cells whose period is easy to find, and whose flow time is not.

use fastrand::Rng;
use rondo_model::{Alternative, Machine, Need, Operation, Precedence, Shop};

use super::generator::{Feature, Recipe};
use crate::shops::{settings, solver};

const MACHINES: usize = 8;

/// Jobs of so many steps each, with an alternative for every step. Half the machines rotate.
fn flexible_jobs(jobs: usize, steps: usize, random: &mut Rng) -> Shop {
    let mut shop = Shop::default();
    shop.machines = (0..MACHINES).map(|index| Machine::new(format!("m{index}"))).collect();
    for machine in shop.machines.iter_mut().step_by(2) {
        (machine.copies, machine.rotate) = (2, true);
    }
    for index in 0..jobs * steps {
        let own = random.usize(..MACHINES);
        let other = (own + random.usize(1..MACHINES)) % MACHINES;
        let mut operation = Operation::new(format!("o{index}"), random.i64(1..=25).into());
        operation.machine = Some(format!("m{own}"));
        operation.alternatives.push(Alternative::new(format!("m{other}")));
        shop.operations.push(operation);
        if index % steps > 0 {
            shop.precedences.push(Precedence::new(format!("o{}", index - 1), format!("o{index}")));
        }
    }
    shop
}

fn periods_of_flow(shop: &Shop, work: u64) -> f64 {
    let mut solver = solver(shop, &settings(|_| ()), 1);
    solver.run(work);
    solver.outcome().unwrap().schedule().unwrap().objective().to_f64()
}

/// With its steps in any order, a job of 30 would take some 15 periods.
#[test]
fn the_copies_of_a_large_flexible_shop_work_in_the_order_of_the_jobs() {
    let shop = flexible_jobs(40, 30, &mut Rng::with_seed(1));
    let periods = periods_of_flow(&shop, 30_000_000);
    assert!(periods < 8.0, "{periods}");
}

/// No copy can be reordered by itself here. Without shortcuts the flow time is 15 periods.
#[test]
fn a_long_job_loses_few_turns_where_every_step_needs_a_person() {
    let mut shop = flexible_jobs(3, 50, &mut Rng::with_seed(2));
    let mut people = Machine::new("person");
    (people.copies, people.rotate) = (3, true);
    shop.machines.push(people);
    shop.operations.iter_mut().for_each(|operation| operation.needs.push(Need::new("person")));
    let periods = periods_of_flow(&shop, 150_000_000);
    assert!(periods < 12.0, "{periods}");
}

/// The solver asserts that what it reorders still fits the period.
#[test]
fn reordering_keeps_to_changeovers_and_to_the_copies_of_a_pool() {
    let mut random = Rng::with_seed(3);
    let features =
        &[Feature::Rotation, Feature::Changeovers, Feature::Alternatives, Feature::NegativeLags];
    for case in 0..60 {
        let (operations, machines) = (random.usize(100..=160), random.usize(6..=30));
        let shop = Recipe { features, operations, machines, longest: 20 }.draw(&mut random);
        let mut solver = solver(&shop, &settings(|_| ()), 1);
        solver.run(2_000_000);
        assert!(solver.outcome().unwrap().schedule().is_some(), "case {case}");
    }
}
