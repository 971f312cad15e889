//! Tended cells: every setup needs an operator, and each part keeps a pallet for its whole route.

use fastrand::Rng;
use serde_json::{Value, json};

use super::{machine_name, shuffled};

pub(super) fn generate(random: &mut Rng, parts: usize) -> Value {
    let machine_count = (parts.div_ceil(2) + 1).max(4);
    let mut machines =
        Vec::from_iter((0..machine_count).map(|index| json!({"id": machine_name(index)})));
    machines.push(json!({"id": "operator", "copies": (parts / 6).max(1), "rotate": true}));
    machines.push(json!({"id": "pallet", "copies": parts.div_ceil(2).max(3), "rotate": true}));

    let (mut operations, mut precedences) = (Vec::new(), Vec::new());
    for part in 1..=parts {
        let mut route = shuffled(random, machine_count);
        route.truncate(random.usize(3..=5));
        let name = |step: usize| format!("P{part}.{}", step + 1);
        for (step, &machine) in route.iter().enumerate() {
            let mut needs = vec![json!({"machine": "operator", "during": "setup"})];
            if step == 0 {
                needs.push(json!({"machine": "pallet", "through": name(route.len() - 1)}));
            } else {
                precedences.push(json!({"from": name(step - 1), "to": name(step)}));
            }
            operations.push(json!({
                "id": name(step),
                "job": format!("P{part}"),
                "machine": machine_name(machine),
                "duration": random.u32(10..=60),
                "setup": random.u32(4..=18),
                "needs": needs,
            }));
        }
    }

    json!({
        "rondo": 2,
        "name": format!("Tended cell of {parts} parts"),
        "machines": machines,
        "operations": operations,
        "precedences": precedences,
    })
}
