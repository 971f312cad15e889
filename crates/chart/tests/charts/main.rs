//! The geometry of the charts. How it looks with real fonts is for the browser tests.

mod cells;
mod chain;
mod gantt;
mod graph;
mod thumbs;

use rondo_model::{Machine, Operation, Precedence, Problem, Shop};

/// Operations `o0`, `o1`, … each with its duration and perhaps one of the machines `m0` and `m1`.
fn problem(operations: &[(Option<usize>, i64)], arrows: &[(usize, usize)]) -> Problem {
    let mut shop = Shop::default();
    shop.machines = vec![Machine::new("m0"), Machine::new("m1")];
    shop.machines[1].copies = 2;
    for (index, &(machine, duration)) in operations.iter().enumerate() {
        let mut operation = Operation::new(format!("o{index}"), duration.into());
        operation.machine = machine.map(|machine| format!("m{machine}"));
        shop.operations.push(operation);
    }
    let precedence =
        |(from, to): &(usize, usize)| Precedence::new(format!("o{from}"), format!("o{to}"));
    shop.precedences = arrows.iter().map(precedence).collect();
    Problem::new(shop).unwrap()
}
