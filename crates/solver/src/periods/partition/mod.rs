//! Spreads each resource's occupations over its copies so that the largest load is least (§5).
//!
//! That is a hard problem of its own, so it is solved in steps, between two figures: the largest
//! load of the best split found, and a load that every split reaches. The first is a hint for the
//! methods and the period that they try. The second is a bound on the period.

mod group;
mod packing;
#[cfg(test)]
mod tests;

use fastrand::Rng;

use crate::instance::{CompiledShop, Resource, Split};
use group::Group;

/// Every solver draws the same, whatever its own seed, so that a team agrees on the period.
const SEED: u64 = 1972;

pub(crate) struct Partition {
    /// For each resource of a plain shop.
    groups: Vec<Group>,
    random: Rng,
    pub(crate) work: u64,
}

impl Partition {
    /// For a cell it leaves out pools, and what not every plan has. It is then only a bound.
    pub(crate) fn new(shop: &CompiledShop) -> Partition {
        let group = |resource: &Resource| {
            let mut certain = resource.occupations.clone();
            certain.retain(|&index| shop.occupations[index].is_certain());
            let sizes: Vec<i64> =
                certain.iter().map(|&index| shop.occupations[index].size).collect();
            let copies = resource.copies.min(sizes.len());
            (copies > 0 && !resource.is_pool).then(|| Group::new(certain, sizes, copies))
        };
        let groups = shop.resources.iter().filter_map(group).collect();
        Partition { groups, random: Rng::with_seed(SEED), work: 0 }
    }

    /// The largest load of a copy under the best split so far. 0 if nothing holds a machine.
    pub(crate) fn largest(&self) -> i64 {
        self.groups.iter().map(|group| group.largest).fold(0, i64::max)
    }

    /// No split has a smaller largest load.
    pub(crate) fn least(&self) -> i64 {
        self.groups.iter().map(|group| group.least).fold(0, i64::max)
    }

    pub(crate) fn split(&self) -> Split {
        let mut copies = vec![0; self.groups.iter().map(|group| group.occupations.len()).sum()];
        for group in &self.groups {
            for (&occupation, &copy) in group.occupations.iter().zip(&group.copy_of) {
                copies[occupation] = copy;
            }
        }
        let least_loads = self.groups.iter().map(|group| group.least).collect();
        Split { copies, largest_load: self.largest(), least_loads }
    }

    /// With no period given, whether the largest load is proved least. With one, whether it is
    /// known if the work fits in it.
    pub(crate) fn is_settled(&self, given_period: Option<i64>) -> bool {
        match given_period {
            None => self.least() == self.largest(),
            Some(period) => self.largest() <= period || self.least() > period,
        }
    }

    /// Takes over a schedule's split of each resource, where that is complete and better.
    /// `copy_of` gives the copy of an occupation.
    pub(crate) fn learn(&mut self, copy_of: impl Fn(usize) -> Option<u32>) {
        for group in &mut self.groups {
            let copy = |&occupation: &usize| {
                copy_of(occupation).filter(|&copy| (copy as usize) < group.copies)
            };
            if let Some(split) = group.occupations.iter().map(copy).collect() {
                group.offer(split);
            }
        }
    }

    /// Works for a moment on the resource with the largest load. It must not be settled.
    pub(crate) fn step(&mut self, given_period: Option<i64>) {
        self.work += 3 * self.groups.len() as u64;
        let fullest = self.groups.iter_mut().max_by_key(|group| group.largest);
        let group = fullest.expect("an unsettled partition has a resource");
        self.work += group.share_out_again(&mut self.random);
        let capacity = given_period.unwrap_or(group.largest - 1);
        if (group.least..group.largest).contains(&capacity) {
            self.work += group.decide_fit(capacity);
        }
    }
}
