//! A plan in the user's terms.

use rondo_model::{Choices, Placement, Problem, Schedule};

use super::Plan;
use super::sequence::Orders;
use crate::instance::{ABSENT, CompiledShop, Instance, Purpose, Resource};
use crate::order::order_by;

impl Plan {
    /// Whatever holds nothing is said to be on copy 1.
    pub(crate) fn schedule(&self, problem: &Problem, instance: &Instance) -> (Schedule, Choices) {
        let shop = &instance.shop;
        let mut choices = Choices::default();
        choices.ways = self.modes.clone();
        choices.need_copies =
            problem.operations().iter().map(|entry| vec![1; entry.needs.len()]).collect();
        choices.rotations = vec![Vec::new(); problem.machines().len()];

        let mut copies = self.copies.clone();
        let mut pools = shop.resources.iter().filter(|resource| resource.is_pool).peekable();
        if pools.peek().is_some() {
            let mut orders = Orders::read(shop, instance.repetition, self);
            for pool in pools {
                match instance.period() {
                    Some(_) => {
                        choices.rotations[pool.machine] = rotate(pool, &mut orders, &mut copies)
                    }
                    None => self.deal_out(shop, pool, &orders, &mut copies),
                }
            }
        }
        let placement = |&start: &i64| Placement { start: shop.time(start), copy: 1 };
        let mut placements: Vec<Placement> =
            self.starts[..shop.operation_count].iter().map(placement).collect();
        for (held, &copy) in
            shop.occupations.iter().zip(&copies).filter(|(_, copy)| **copy != ABSENT)
        {
            let number = shop.resources[held.resource].first_copy + copy;
            match held.purpose {
                Purpose::Need { position } => choices.need_copies[held.owner][position] = number,
                Purpose::OnlyMachine | Purpose::Machine { .. } => {
                    placements[held.owner].copy = number
                }
            }
        }
        let period = instance.period().map(|period| shop.time(period));
        (Schedule { period, placements }, choices)
    }

    /// For one set alone: the first occupations of a pool get a copy each, and pass it on.
    fn deal_out(&self, shop: &CompiledShop, pool: &Resource, orders: &Orders, copies: &mut [u32]) {
        let mut held = pool.occupations.clone();
        held.retain(|&index| copies[index] != ABSENT);
        order_by(&mut held, |index| shop.occupations[index].begin.at(&self.starts));
        for (&first, copy) in held.iter().take(pool.copies).zip(0..) {
            for index in
                std::iter::successors(Some(first), |&index| Some(orders.next[index]?.later))
            {
                copies[index] = copy;
            }
        }
    }
}

/// Gives each occupation of a pool its copy in set 0, and returns the rotation, from 1. It uses up
/// the pool's orders.
///
/// Following the successions leads round in rings. A ring that comes back to its first occupation
/// three sets later has three copies, which each do what the one before did in the set before.
fn rotate(pool: &Resource, orders: &mut Orders, copies: &mut [u32]) -> Vec<u32> {
    let mut rotation: Vec<u32> = Vec::new();
    for &first in &pool.occupations {
        let mut ring = Vec::new();
        let (mut index, mut sets) = (first, 0);
        while let Some(next) = orders.next[index].take() {
            ring.push((index, sets));
            (index, sets) = (next.later, sets + next.sets_on);
        }
        let first_copy = rotation.len() as i64;
        for (index, sets_before) in ring {
            copies[index] = (first_copy + (-sets_before).rem_euclid(sets)) as u32;
        }
        rotation.extend((1..=sets).map(|next| (first_copy + next % sets + 1) as u32));
    }
    rotation
}
