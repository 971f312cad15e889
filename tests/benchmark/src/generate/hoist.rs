//! Plating lines: one hoist carries each part from the dock through a row of tanks, and back.

use fastrand::Rng;
use serde_json::{Value, json};

use super::{pick, shuffled};

const LIFTING_AND_LOWERING: usize = 15;
const MEAN_SPACING: usize = 3;
/// The soak in the middle tank, which has two copies to keep up, and how much longer it may last.
const LONG_SOAK: (u32, Option<u32>) = (700, Some(120));

pub(super) fn generate(random: &mut Rng, tanks: usize) -> Value {
    let mut positions = shuffled(random, MEAN_SPACING * tanks + 1);
    positions.truncate(tanks + 1);
    positions.sort_unstable();
    let travel = |from: usize, to: usize| positions[from].abs_diff(positions[to]);

    let mut hoist = json!({"id": "hoist"});
    for from in 0..=tanks {
        for to in (0..=tanks).filter(|&to| to != from) {
            hoist["changeovers"][station(from)][station(to)] = json!(travel(from, to));
        }
    }

    let carry = |from: usize| {
        let to = (from + 1) % (tanks + 1);
        json!({
            "id": format!("move {from}"),
            "machine": "hoist",
            "duration": LIFTING_AND_LOWERING + travel(from, to),
            "family": station(from),
            "end_family": station(to),
        })
    };
    let (mut machines, mut operations, mut precedences) = (vec![hoist], vec![carry(0)], Vec::new());
    for tank in 1..=tanks {
        let (duration, tolerance) = if tank == tanks / 2 {
            machines.push(json!({"id": station(tank), "copies": 2, "rotate": true}));
            LONG_SOAK
        } else {
            machines.push(json!({"id": station(tank)}));
            let duration = 5 * random.u32(6..40);
            (duration, pick(random, &[None, Some(30), Some(duration / 2), Some(duration / 2)]))
        };
        let soak = format!("soak {tank}");
        operations.push(
            json!({"id": soak, "machine": station(tank), "duration": duration, "blocking": true}),
        );
        operations.push(carry(tank));
        precedences.push(json!({"from": format!("move {}", tank - 1), "to": soak, "max_lag": 0}));
        let mut leaving = json!({"from": soak, "to": format!("move {tank}")});
        if let Some(tolerance) = tolerance {
            leaving["max_lag"] = json!(tolerance);
        }
        precedences.push(leaving);
    }

    json!({
        "rondo": 2,
        "name": format!("Plating line of {tanks} tanks"),
        "machines": machines,
        "operations": operations,
        "precedences": precedences,
    })
}

fn station(index: usize) -> String {
    if index == 0 { "dock".to_owned() } else { format!("tank {index}") }
}
