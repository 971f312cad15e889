//! Spreads each machine type's operations over its copies (§5): by the paper's greedy rule, or so
//! that the largest load, and with it the period, is least.

mod greedy;
mod packing;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;

use fastrand::Rng;
use num_integer::{Integer, div_ceil};
use rondo_model::{Copies, Placement, Problem, Time};

use greedy::greedy_split;
use packing::{Packed, Packing};

/// The work of one attempt to share out a few copies' operations better, and of the proof after it.
const STEP_WORK: u64 = 4_000;

/// The operations of one machine type.
pub(crate) struct Group {
    pub(crate) machine: usize,
    /// From the largest down.
    pub(crate) operations: Vec<usize>,
    sizes: Vec<i64>,
    /// No more than there are operations.
    pub(crate) copies: usize,
    /// For each of `operations`, from 0.
    pub(crate) copy_of: Vec<u32>,
    largest: i64,
    /// No split that is allowed has a smaller largest load.
    pub(crate) least: i64,
    /// Of there being no better split than `copy_of`.
    proof: Option<Packing>,
}

pub(crate) struct Partition {
    pub(crate) groups: Vec<Group>,
    /// Whether the solver may move an operation to another copy.
    pub(crate) is_free: bool,
    random: Rng,
    pub(crate) work: u64,
}

impl Partition {
    pub(crate) fn new(problem: &Problem, copies: Copies, tick: Time) -> Partition {
        let size = |operation: usize| {
            (problem.operations()[operation].machine_time().thousandths() / tick.thousandths())
                as i64
        };
        let mut holders: Vec<(usize, usize)> = (0..problem.operations().len())
            .filter(|&operation| size(operation) > 0)
            .filter_map(|operation| Some((problem.machine_of(operation)?, operation)))
            .collect();
        holders.sort_by_cached_key(|&(_, operation)| -size(operation));
        holders.sort_by_cached_key(|&(machine, _)| machine as i64);
        let is_free = copies != Copies::Paper;
        let group = |members: &[(usize, usize)]| {
            let operations: Vec<usize> = members.iter().map(|&(_, operation)| operation).collect();
            let sizes = operations.iter().map(|&operation| size(operation)).collect();
            Group::new(
                members[0].0,
                operations,
                sizes,
                problem.machines()[members[0].0].copies as usize,
                is_free,
            )
        };
        let groups = holders.chunk_by(|first, second| first.0 == second.0).map(group).collect();
        Partition { groups, is_free, random: Rng::with_seed(1972), work: 0 }
    }

    /// The largest load of a copy.
    pub(crate) fn largest(&self) -> i64 {
        self.groups.iter().map(|group| group.largest).max().unwrap_or(0)
    }

    /// What that is at least, under any split that is allowed.
    pub(crate) fn least(&self) -> i64 {
        self.bottleneck().map_or(0, |group| group.least)
    }

    pub(crate) fn bottleneck(&self) -> Option<&Group> {
        self.groups.iter().min_by_key(|group| Reverse(group.least))
    }

    /// Whether the largest load is least, or with a period given, whether it is known if it fits.
    pub(crate) fn is_settled(&self, period: Option<i64>) -> bool {
        let (least, largest) = (self.least(), self.largest());
        period.map_or(least == largest, |period| largest <= period || least > period)
    }

    /// Takes over another schedule's split of each machine, where that is complete and better.
    pub(crate) fn adopt(&mut self, placements: &[Option<Placement>]) {
        for group in self.groups.iter_mut().filter(|_| self.is_free) {
            let copy = |&operation: &usize| {
                let copy = placements.get(operation).copied()??.copy.checked_sub(1)?;
                Some(copy).filter(|&copy| (copy as usize) < group.copies)
            };
            group
                .operations
                .iter()
                .map(copy)
                .collect::<Option<Vec<u32>>>()
                .into_iter()
                .for_each(|split| group.offer(split));
        }
    }

    /// Works for a moment on the machine with the largest load.
    pub(crate) fn step(&mut self, period: Option<i64>) {
        self.work += 3 * self.groups.len() as u64;
        let Some(group) = self.groups.iter_mut().max_by_key(|group| group.largest) else { return };
        self.work += group.share_out_again(&mut self.random);
        if group.largest > group.least.max(period.unwrap_or(0)) {
            self.work += group.prove(period.unwrap_or(group.largest - 1));
        }
    }
}

impl Group {
    fn new(
        machine: usize,
        operations: Vec<usize>,
        sizes: Vec<i64>,
        copies: usize,
        is_free: bool,
    ) -> Group {
        let greedy = greedy_split(&sizes, copies).into_iter().map(|copy| copy as u32).collect();
        let copies = copies.min(sizes.len());
        let mut group = Group {
            machine,
            operations,
            sizes,
            copies,
            copy_of: Vec::new(),
            largest: 0,
            least: 0,
            proof: None,
        };
        group.set_split(greedy);
        group.least = group.largest;
        if is_free {
            group.offer(balanced_split(&group.sizes, copies));
            group.least = least_largest_load(&group.sizes, copies);
        }
        group
    }

    fn loads(&self) -> Vec<i64> {
        let mut loads = vec![0; self.copies];
        self.copy_of.iter().zip(&self.sizes).for_each(|(&copy, size)| loads[copy as usize] += size);
        loads
    }

    fn set_split(&mut self, copy_of: Vec<u32>) {
        self.copy_of = copy_of;
        self.largest = self.loads().into_iter().max().unwrap_or(0);
    }

    fn offer(&mut self, copy_of: Vec<u32>) {
        let (largest, kept) = (self.largest, std::mem::take(&mut self.copy_of));
        self.set_split(copy_of);
        if self.largest >= largest {
            self.set_split(kept);
        }
    }

    /// Packs the fullest copy and one or two others again, under a lower capacity. Gives its work.
    fn share_out_again(&mut self, random: &mut Rng) -> u64 {
        let loads = self.loads();
        let by_load = |&copy: &usize| loads[copy];
        let mut chosen = Vec::from_iter((0..self.copies).max_by_key(by_load));
        chosen.extend((0..self.copies).min_by_key(by_load).filter(|_| random.bool()));
        chosen.extend((0..random.u32(1..=2)).map(|_| random.u32(..self.copies as u32) as usize));
        chosen.sort_by_cached_key(|&index| index as i64);
        chosen.dedup();
        let items: Vec<usize> = (0..self.sizes.len())
            .filter(|&item| chosen.contains(&(self.copy_of[item] as usize)))
            .collect();
        let mean = div_ceil(chosen.iter().map(by_load).sum(), chosen.len() as i64).max(self.least);
        let capacity = (mean + ((self.largest - mean) >> random.u32(..8))).min(self.largest - 1);
        let mut packing = Packing::new(
            items.iter().map(|&item| self.sizes[item]).collect(),
            chosen.len(),
            capacity,
        );
        if let Packed::Fits(copies) = packing.run(STEP_WORK + 20 * items.len() as u64) {
            let mut copy_of = self.copy_of.clone();
            items
                .iter()
                .zip(copies)
                .for_each(|(&item, copy)| copy_of[item] = chosen[copy as usize] as u32);
            self.set_split(copy_of);
        }
        packing.work + 2 * self.sizes.len() as u64
    }

    /// Goes on deciding whether all fit under `capacity`. Gives its work.
    fn prove(&mut self, capacity: i64) -> u64 {
        self.proof.take_if(|proof| proof.capacity != capacity);
        let proof = self
            .proof
            .get_or_insert_with(|| Packing::new(self.sizes.clone(), self.copies, capacity));
        match proof.run(proof.work + STEP_WORK) {
            Packed::Fits(copy_of) => self.set_split(copy_of),
            Packed::Impossible => self.least = capacity + 1,
            Packed::Undecided => {}
        }
        STEP_WORK
    }
}

/// Each size in turn goes to the least loaded copy.
pub(crate) fn balanced_split(sizes: &[i64], copies: usize) -> Vec<u32> {
    let mut loads: std::collections::BinaryHeap<_> =
        (0..copies as u32).map(|copy| Reverse((0, copy))).collect();
    let place = |size: &i64| {
        let mut lightest = loads.peek_mut().expect("there is a copy");
        lightest.0.0 += size;
        lightest.0.1
    };
    sizes.iter().map(place).collect()
}

/// A load that some copy reaches under every split of `sizes`, which run from the largest down.
fn least_largest_load(sizes: &[i64], copies: usize) -> i64 {
    let unit = sizes.iter().fold(0, |unit, size| size.gcd(&unit));
    let mean = div_ceil(sizes.iter().sum(), unit * copies as i64) * unit;
    let mut sums = vec![0];
    sizes.iter().for_each(|size| sums.push(sums[sums.len() - 1] + size));
    // Of the k × copies + 1 largest, some copy takes k + 1.
    let crowded = (0..)
        .take_while(|k| k * copies < sizes.len())
        .map(|k| sums[k * copies + 1] - sums[k * copies - k]);
    crowded.fold(mean, i64::max)
}
