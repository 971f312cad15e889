//! Flexible shops: half of the operations have a second machine, and two machines have changeovers.

use fastrand::Rng;
use serde_json::{Value, json};

use super::parts::Parts;
use super::{happens, machine_name, pick, shuffled};

const MACHINES: usize = 6;
const MACHINES_WITH_CHANGEOVERS: usize = 2;
const FAMILIES: [&str; 4] = ["a", "b", "c", "d"];
/// So uneven that a detour through a third family is often quicker.
const CHANGEOVERS: [u32; 5] = [0, 1, 2, 10, 20];

pub(super) fn generate(random: &mut Rng, operations: usize) -> Value {
    let mut machines =
        Vec::from_iter((0..MACHINES).map(|index| json!({"id": machine_name(index)})));
    for machine in &mut machines[..MACHINES_WITH_CHANGEOVERS] {
        for before in FAMILIES {
            for after in FAMILIES {
                if before != after || happens(random, 0.3) {
                    machine["changeovers"][before][after] = json!(pick(random, &CHANGEOVERS));
                }
            }
        }
    }

    let mut parts = Parts::generate(random, operations, 0.0);
    for operation in &mut parts.operations {
        let order = shuffled(random, MACHINES);
        operation["machine"] = json!(machine_name(order[0]));
        operation["duration"] = json!(random.u32(1..=20));
        operation["family"] = json!(pick(random, &FAMILIES));
        if happens(random, 0.25) {
            operation["end_family"] = json!(pick(random, &FAMILIES));
        }
        if happens(random, 0.35) {
            operation["setup"] = json!(random.u32(1..=5));
        }
        if happens(random, 0.5) {
            operation["alternatives"] =
                json!([{"machine": machine_name(order[1]), "duration": random.u32(1..=25)}]);
        }
    }

    json!({
        "rondo": 2,
        "name": format!("Flexible shop of {operations} operations"),
        "machines": machines,
        "operations": parts.operations,
        "precedences": parts.precedences(random, 6),
    })
}
