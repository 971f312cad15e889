//! Ways to spread a resource's occupations over its copies.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What is known about the loads of the copies before any scheduling: a hint and a bound. A cell
/// has only the bound.
#[derive(Clone)]
pub(crate) struct Split {
    /// For each occupation, a copy from 0 within its resource: the most even spread known.
    pub(crate) copies: Vec<u32>,
    /// The largest load of a copy under that spread.
    pub(crate) largest_load: i64,
    /// For each resource, a load that some copy reaches under every spread.
    pub(crate) least_loads: Vec<i64>,
}

impl Split {
    /// Whether the work is known neither to fit in this period nor not to.
    pub(crate) fn is_undecided_at(&self, period: i64) -> bool {
        self.largest_load > period && self.least_loads.iter().all(|&load| load <= period)
    }
}

/// That an occupation takes a copy, from 0 within its resource.
#[derive(Clone, Copy)]
pub(crate) struct Assignment {
    pub(crate) occupation: usize,
    pub(crate) copy: u32,
}

/// The copy of each size, if one after the other goes to the least loaded copy.
pub(crate) fn balanced_split(sizes: &[i64], copies: usize) -> Vec<u32> {
    let mut lightest_first: BinaryHeap<Reverse<(i64, u32)>> =
        (0..copies as u32).map(|copy| Reverse((0, copy))).collect();
    let assign = |size: &i64| {
        let mut lightest = lightest_first.peek_mut().expect("there is a copy");
        let Reverse((load, copy)) = &mut *lightest;
        *load += size;
        *copy
    };
    sizes.iter().map(assign).collect()
}
