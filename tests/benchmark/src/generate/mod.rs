//! Shops that are drawn at random.

mod assembly;
mod flexible;
mod hoist;
mod job_shop;
mod parts;
mod tended;
mod wheel;

use fastrand::Rng;

#[derive(Clone, Copy)]
pub enum Shape {
    JobShop { jobs: usize, machines: usize },
    Assembly { operations: usize, machines: usize },
    Flexible { operations: usize },
    Hoist { tanks: usize },
    Tended { parts: usize },
    Wheel { products: usize },
}

impl Shape {
    pub fn is_job_shop(self) -> bool {
        matches!(self, Shape::JobShop { .. })
    }

    /// Job-shop text or a problem file. One seed always gives the same shop.
    pub fn generate(self, seed: u64) -> String {
        let random = &mut Rng::with_seed(seed);
        let problem = match self {
            Shape::JobShop { jobs, machines } => return job_shop::generate(random, jobs, machines),
            Shape::Assembly { operations, machines } => {
                assembly::generate(random, operations, machines)
            }
            Shape::Flexible { operations } => flexible::generate(random, operations),
            Shape::Hoist { tanks } => hoist::generate(random, tanks),
            Shape::Tended { parts } => tended::generate(random, parts),
            Shape::Wheel { products } => wheel::generate(random, products),
        };
        format!("{problem:#}\n")
    }
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

fn happens(random: &mut Rng, chance: f64) -> bool {
    random.f64() < chance
}

/// The numbers below `count`, in a random order.
fn shuffled(random: &mut Rng, count: usize) -> Vec<usize> {
    let mut numbers = Vec::from_iter(0..count);
    random.shuffle(&mut numbers);
    numbers
}

fn machine_name(index: usize) -> String {
    format!("m{}", index + 1)
}
