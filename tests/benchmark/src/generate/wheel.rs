//! Product wheels: two mixers feed one filler, which is cleaned between products.

use fastrand::Rng;
use serde_json::{Value, json};

const LONGEST_WAIT: u32 = 30;

struct Product {
    name: String,
    shade: u32,
    flavour: u32,
}

impl Product {
    /// Going to a lighter shade takes longer than going to a darker one.
    fn cleaning_before(&self, next: &Product) -> u32 {
        let shades = self.shade.abs_diff(next.shade);
        let rinsing = if next.shade < self.shade { shades } else { shades / 3 };
        5 + self.flavour.abs_diff(next.flavour) + rinsing
    }
}

pub(super) fn generate(random: &mut Rng, count: usize) -> Value {
    let products = Vec::from_iter((1..=count).map(|number| Product {
        name: format!("p{number}"),
        shade: random.u32(0..=50),
        flavour: random.u32(0..=30),
    }));

    let mut filler = json!({"id": "filler"});
    let (mut operations, mut precedences) = (Vec::new(), Vec::new());
    for product in &products {
        let job = &product.name;
        for next in products.iter().filter(|next| next.name != *job) {
            filler["changeovers"][job][&next.name] = json!(product.cleaning_before(next));
        }
        let (mix, fill) = (format!("mix {job}"), format!("fill {job}"));
        let (mixing, filling) = (random.u32(20..=90), random.u32(20..=60));
        operations.extend([
            json!({"id": mix, "job": job, "machine": "mixer", "duration": mixing, "blocking": true}),
            json!({"id": fill, "job": job, "machine": "filler", "duration": filling}),
        ]);
        precedences.push(json!({"from": mix, "to": fill, "max_lag": LONGEST_WAIT}));
    }

    json!({
        "rondo": 2,
        "name": format!("Wheel of {count} products"),
        "machines": [{"id": "mixer", "copies": 2, "rotate": true}, filler],
        "operations": operations,
        "precedences": precedences,
    })
}
