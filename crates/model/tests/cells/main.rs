//! Shops beyond the paper's model: their validation, the checker, and the review of bare starts.

mod against_enumeration;
mod checker;
mod review;
mod validation;

use rondo_model::{Machine, Need, Operation, Precedence, Shop};

/// Each machine has its copies. Each operation has a machine, or `""` for none, and a duration.
fn shop(
    machines: &[(&str, u32)],
    operations: &[(&str, &str, i64)],
    links: &[(&str, &str)],
) -> Shop {
    let mut shop = Shop::default();
    for &(id, copies) in machines {
        let mut machine = Machine::new(id);
        machine.copies = copies;
        shop.machines.push(machine);
    }
    for &(id, machine, duration) in operations {
        let mut operation = Operation::new(id, duration.into());
        operation.machine = (!machine.is_empty()).then(|| machine.to_owned());
        shop.operations.push(operation);
    }
    shop.precedences.extend(links.iter().map(|&(from, to)| Precedence::new(from, to)));
    shop
}

/// Mix, bake in one of three ovens that take turns, and pack.
fn bakery() -> Shop {
    let mut shop = shop(
        &[("mixer", 1), ("oven", 3), ("table", 1), ("tray", 2)],
        &[("mix", "mixer", 15), ("bake", "oven", 60), ("pack", "table", 10)],
        &[("mix", "bake"), ("bake", "pack")],
    );
    shop.machines[1].rotate = true;
    shop
}

fn need_through(machine: &str, last: &str) -> Need {
    let mut need = Need::new(machine);
    need.through = Some(last.to_owned());
    need
}

fn set_changeover(machine: &mut Machine, before: &str, after: &str, time: i64) {
    machine.changeovers.entry(before.to_owned()).or_default().insert(after.to_owned(), time.into());
}
