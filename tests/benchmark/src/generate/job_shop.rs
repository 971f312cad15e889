//! Job shops in Taillard's manner: each job visits every machine, in a random order.

use fastrand::Rng;

use super::shuffled;
use crate::job_shop;

pub(super) fn generate(random: &mut Rng, jobs: usize, machines: usize) -> String {
    let route = |_| {
        let order = shuffled(random, machines);
        order.into_iter().map(|machine| (machine, random.u32(1..=99))).collect()
    };
    job_shop::text(&Vec::from_iter((0..jobs).map(route)))
}
