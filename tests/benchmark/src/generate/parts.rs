//! The operations and precedences of parts that are made in a few steps and then assembled.

use fastrand::Rng;
use serde_json::{Value, json};

use super::happens;

/// Just over a half, so that few parts are left unassembled however large the shop is.
const CHANCE_OF_ASSEMBLY: f64 = 0.55;
const CHANCE_OF_LAG: f64 = 0.3;

pub(super) struct Parts {
    /// Each has only its `id` and its `job`.
    pub(super) operations: Vec<Value>,
    /// From one operation to a later one.
    pub(super) links: Vec<(usize, usize)>,
}

impl Parts {
    /// With `chance_of_cross_link`, a part also waits for any earlier operation, so that the
    /// precedences are not a forest.
    pub(super) fn generate(random: &mut Rng, count: usize, chance_of_cross_link: f64) -> Parts {
        let (mut operations, mut links) = (Vec::new(), Vec::new());
        let mut unassembled: Vec<usize> = Vec::new();
        let mut part = 0;
        while operations.len() < count {
            part += 1;
            let first = operations.len();
            if unassembled.len() >= 2 && happens(random, CHANCE_OF_ASSEMBLY) {
                for _ in 0..2 {
                    links.push((unassembled.swap_remove(random.usize(..unassembled.len())), first));
                }
            }
            if first > 0 && happens(random, chance_of_cross_link) {
                let link = (random.usize(..first), first);
                if !links.contains(&link) {
                    links.push(link);
                }
            }
            let end = count.min(first + random.usize(2..=5));
            let job = format!("part{part}");
            operations.extend((first..end).map(|index| json!({"id": name(index), "job": job})));
            links.extend((first + 1..end).map(|index| (index - 1, index)));
            unassembled.push(end - 1);
        }
        Parts { operations, links }
    }

    pub(super) fn precedences(&self, random: &mut Rng, longest_lag: u32) -> Vec<Value> {
        let precedence = |&(from, to): &(usize, usize)| {
            let mut precedence = json!({"from": name(from), "to": name(to)});
            if happens(random, CHANCE_OF_LAG) {
                precedence["lag"] = json!(random.u32(1..=longest_lag));
            }
            precedence
        };
        self.links.iter().map(precedence).collect()
    }
}

fn name(index: usize) -> String {
    format!("o{}", index + 1)
}
