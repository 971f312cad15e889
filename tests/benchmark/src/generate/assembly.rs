//! Assembly shops, with copies, setups, lags and buffer costs.

use std::collections::HashSet;
use std::iter::repeat_n;

use fastrand::Rng;
use serde_json::{Value, json};

use super::parts::Parts;
use super::{happens, machine_name, pick};

const BUFFER_COSTS: [f64; 5] = [0.05, 0.1, 0.2, 0.35, 0.6];

pub(super) fn generate(random: &mut Rng, operations: usize, machines: usize) -> Value {
    let copies = Vec::from_iter((0..machines).map(|_| pick(random, &[1, 1, 2, 3])));
    // A machine gets work in proportion to its copies, so that any may be the bottleneck.
    let machine_of_copy =
        Vec::from_iter((0..machines).flat_map(|machine| repeat_n(machine, copies[machine])));

    let mut parts = Parts::generate(random, operations, 0.13);
    let fed: HashSet<usize> = parts.links.iter().map(|&(_, to)| to).collect();
    // One long step, such as curing, needs no machine.
    let curing = random.usize(..operations);
    for (index, operation) in parts.operations.iter_mut().enumerate() {
        if index == curing {
            operation["duration"] = json!(random.u32(150..=200));
        } else {
            operation["machine"] = json!(machine_name(pick(random, &machine_of_copy)));
            operation["duration"] = json!(random.u32(2..=30));
            if happens(random, 0.4) {
                operation["setup"] = json!(random.u32(1..=6));
            }
        }
        if fed.contains(&index) && happens(random, 0.75) {
            operation["buffer_cost"] = json!(pick(random, &BUFFER_COSTS));
        }
    }

    let machine = |index: usize| json!({"id": machine_name(index), "copies": copies[index]});
    json!({
        "rondo": 1,
        "name": format!("Assembly shop of {operations} operations"),
        "machines": Vec::from_iter((0..machines).map(machine)),
        "operations": parts.operations,
        "precedences": parts.precedences(random, 12),
    })
}
