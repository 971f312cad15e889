//! Makes resources of a machine's copies.

use std::cmp::Reverse;

use rondo_model::Time;
use rondo_model::cell::CellMachine;

use crate::instance::changeovers::Changeovers;
use crate::instance::greedy::greedy_split;
use crate::instance::occupation::{Occupation, Resource};
use crate::instance::shop::whole_ticks;
use crate::order::order_by;

/// How the occupations of a machine share its copies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sharing {
    /// Each is given one beforehand, by the paper's rule.
    Greedy,
    /// Each chooses one.
    Fixed,
    /// The same, but that machines which rotate are pools.
    AsStated,
    /// Every machine without changeovers is a pool.
    Pooled,
}

#[derive(Default)]
pub(super) struct Holdings {
    pub(super) occupations: Vec<Occupation>,
    pub(super) resources: Vec<Resource>,
}

impl Holdings {
    pub(super) fn add_machine(
        &mut self,
        machine: usize,
        stated: &CellMachine,
        demands: &[Occupation],
        sharing: Sharing,
        tick: Time,
    ) {
        let mut demands = demands.to_vec();
        let copies = stated.copies as usize;
        let changeovers = renumbered_table(stated, &mut demands, tick);
        let resource = |first_copy: u32, copies: usize| Resource {
            machine,
            first_copy,
            copies,
            is_pool: false,
            changeovers: None,
            occupations: Vec::new(),
        };
        let is_pool = match sharing {
            Sharing::AsStated => stated.rotates,
            Sharing::Pooled => copies < demands.len(),
            Sharing::Greedy | Sharing::Fixed => false,
        };
        if changeovers.is_some() {
            self.add(Resource { changeovers, ..resource(1, copies.min(demands.len())) }, &demands);
        } else if is_pool && copies > 1 {
            self.add(Resource { is_pool, ..resource(1, copies) }, &demands);
        } else if sharing == Sharing::Greedy || copies == 1 {
            let sizes: Vec<i64> = demands.iter().map(|demand| demand.size).collect();
            let mut on_copy = vec![Vec::new(); copies.min(demands.len())];
            for (demand, copy) in demands.into_iter().zip(greedy_split(&sizes, copies)) {
                on_copy[copy].push(demand);
            }
            for (demands, number) in on_copy.iter().zip(1..) {
                self.add(resource(number, 1), demands);
            }
        } else if copies >= demands.len() {
            // With a copy for each, no other split can do better.
            demands.sort_by_key(|demand| Reverse(demand.size));
            for (&demand, number) in demands.iter().zip(1..) {
                self.add(resource(number, 1), &[demand]);
            }
        } else {
            self.add(resource(1, copies), &demands);
        }
    }

    fn add(&mut self, mut resource: Resource, demands: &[Occupation]) {
        if demands.is_empty() {
            return;
        }
        for &demand in demands {
            resource.occupations.push(self.occupations.len());
            self.occupations.push(Occupation { resource: self.resources.len(), ..demand });
        }
        if resource.has_choice() {
            // The partition's bounds are right only in this order.
            order_by(&mut resource.occupations, |index| -self.occupations[index].size);
        }
        self.resources.push(resource);
    }
}

/// The machine's table in ticks. It gives the demands its own numbers for their families.
fn renumbered_table(
    stated: &CellMachine,
    demands: &mut [Occupation],
    tick: Time,
) -> Option<Changeovers> {
    let table = stated.changeovers.iter();
    let table = table.map(|(&(before, after), &time)| (before, after, whole_ticks(time, tick)));
    let mut visits: Vec<_> = demands.iter().map(|demand| (demand.families, demand.size)).collect();
    let changeovers = Changeovers::new(table, &mut visits);
    for (demand, (families, _)) in demands.iter_mut().zip(visits) {
        demand.families = families;
    }
    changeovers
}
