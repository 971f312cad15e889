//! Anneals the modes, the copies and the order of changeovers so that the largest load is least.
//!
//! It leaves out when anything runs, so a move takes next to no time. If no operation holds two
//! things or is bound to another, its result is a cycle. Otherwise it is a hint for list search.

mod balance;
mod lane;
mod tours;

use fastrand::Rng;

use super::annealing::Annealing;
use crate::context::SolveContext;
use crate::instance::CompiledShop;
use crate::order::order_by;
use crate::random::{index_below, pick};
pub(crate) use balance::Balance;
use lane::Lane;

/// One move in this many reorders a ring, for an operation that could also go elsewhere.
const MOVES_PER_REORDERING: u8 = 8;
/// Only the last so many places of a ring are tried for an occupation.
const MOST_POSITIONS: usize = 200;
/// Only so many copies are tried for an occupation.
const MOST_LANES: usize = 6;
/// The most operations that one move passes on.
const LONGEST_CHAIN: usize = 4;

/// A place in a ring for an occupation.
#[derive(Clone, Copy)]
struct Insertion {
    occupation: usize,
    lane: usize,
    position: usize,
    added_load: i64,
}

enum Change {
    TakenOut(Insertion),
    PutIn(Insertion),
}

pub(crate) struct Balancer {
    lanes: Vec<Lane>,
    /// For each resource, the position of its first lane.
    first_lanes: Vec<usize>,
    modes: Vec<usize>,
    /// For each occupation that is there, the position of its lane.
    lane_of: Vec<Option<usize>>,
    /// The operations that have any choice.
    movable: Vec<usize>,
    /// The least largest load so far.
    pub(crate) record: i64,
    weight_of_any_load: f64,
    annealing: Annealing,
    random: Rng,
    pub(crate) work: u64,
}

impl Balancer {
    pub(crate) fn new(context: &SolveContext) -> Balancer {
        let (shop, tuning) = (&context.shop, &context.tuning.cells);
        let (mut lanes, mut first_lanes) = (Vec::new(), Vec::new());
        for resource in &shop.resources {
            first_lanes.push(lanes.len());
            let (capacity, has_changeovers) =
                (resource.capacity() as i64, resource.changeovers.is_some());
            lanes.extend(std::iter::repeat_n(
                Lane { ring: Vec::new(), load: 0, capacity, has_changeovers },
                resource.lanes(),
            ));
        }
        let has_choice = |&operation: &usize| {
            let mut resources =
                shop.tasks[operation].occupations.iter().map(|&index| shop.resource_of(index));
            shop.tasks[operation].mode_count() > 1
                || resources.any(|resource| resource.has_choice() || resource.changeovers.is_some())
        };
        let movable: Vec<usize> = (0..shop.operation_count).filter(has_choice).collect();
        let mut balancer = Balancer {
            lanes,
            first_lanes,
            modes: vec![0; shop.operation_count],
            lane_of: vec![None; shop.occupations.len()],
            // While the lanes are filled, the aim is a load that some will surely have.
            record: context.loads().least_period(),
            weight_of_any_load: tuning.weight_of_any_load,
            annealing: Annealing::new(
                tuning.balancing_heat,
                tuning.balancing_run_per_operation * movable.len() as u64,
            ),
            random: Rng::with_seed(context.seed),
            work: 0,
            movable,
        };
        let mut operations: Vec<usize> =
            shop.lag_order.iter().copied().filter(|&task| task < shop.operation_count).collect();
        order_by(&mut operations, |operation| (shop.tasks[operation].mode_count() > 1).into());
        for operation in operations {
            balancer.put_in(shop, operation, None, &mut Vec::new());
        }
        balancer.record = i64::MAX;
        balancer
    }

    pub(crate) fn has_choices(&self) -> bool {
        !self.movable.is_empty()
    }

    pub(crate) fn modes(&self) -> &[usize] {
        &self.modes
    }

    /// Of a copy, as it stands now.
    pub(crate) fn largest_load(&self) -> i64 {
        self.lanes.iter().map(Lane::period).fold(1, i64::max)
    }

    /// Makes a move. Says whether that has lowered the record.
    pub(crate) fn step(&mut self, shop: &CompiledShop) -> bool {
        if self.record < i64::MAX
            && let Some(operation) = pick(&self.movable, &mut self.random)
        {
            let is_ring = |&lane: &usize| {
                self.lanes[lane].has_changeovers && self.lanes[lane].ring.len() >= 3
            };
            let lane = self.lanes_of(shop, operation).find(is_ring);
            let task = &shop.tasks[operation];
            let is_bound = task.mode_count() == 1
                && !task.occupations.iter().any(|&index| shop.resource_of(index).has_choice());
            match lane.filter(|_| is_bound || self.random.u8(..MOVES_PER_REORDERING) == 0) {
                Some(lane) => self.reorder(shop, lane),
                None => self.pass_on(shop, operation),
            }
        }
        self.is_a_record()
    }

    /// Goes on from these modes. Says whether that has lowered the record.
    pub(crate) fn take_modes(&mut self, shop: &CompiledShop, modes: &[usize]) -> bool {
        for (operation, &mode) in modes.iter().enumerate() {
            if self.modes[operation] != mode {
                self.take_out(shop, operation, &mut Vec::new());
                self.put_in(shop, operation, Some(mode), &mut Vec::new());
            }
        }
        self.is_a_record()
    }

    fn is_a_record(&mut self) -> bool {
        self.work += 20 + self.lanes.len() as u64;
        let is_lower = self
            .lanes
            .iter()
            .all(|lane| lane.load <= (self.record - 1).saturating_mul(lane.capacity));
        if is_lower {
            self.record = self.largest_load();
        }
        is_lower
    }

    fn lanes_of(&self, shop: &CompiledShop, operation: usize) -> impl Iterator<Item = usize> {
        shop.tasks[operation].occupations.iter().filter_map(|&index| self.lane_of[index])
    }

    fn size(&self, shop: &CompiledShop, occupation: usize) -> i64 {
        shop.size_in(occupation, self.modes[shop.occupations[occupation].owner])
    }

    /// What a change of a lane's load adds to the energy.
    fn strain(&self, lane: usize, added_load: i64) -> f64 {
        let Lane { load, capacity, .. } = self.lanes[lane];
        let excess = |load: i64| (load - (self.record - 1).saturating_mul(capacity)).max(0);
        (excess(load + added_load) - excess(load)) as f64
            + self.weight_of_any_load * added_load as f64
    }

    fn reorder(&mut self, shop: &CompiledShop, lane: usize) {
        let mut ring = self.lanes[lane].ring.clone();
        let added_load = tours::kick_and_mend(shop, &mut ring, &mut self.random, &mut self.work);
        if self.annealing.keeps(self.strain(lane, added_load), &mut self.random) {
            self.lanes[lane].ring = ring;
            self.lanes[lane].load += added_load;
        }
    }

    /// Puts an operation in elsewhere. While that hurts, one that was already there goes on to
    /// where it adds least, and so on for a few.
    fn pass_on(&mut self, shop: &CompiledShop, first: usize) {
        let (mut log, mut modes_before, mut strain) = (Vec::new(), Vec::new(), 0.0);
        // The first takes any mode, or it would mostly go back to where it was.
        let mut mode = Some(index_below(shop.tasks[first].mode_count(), &mut self.random));
        let mut next = Some(first);
        while let Some(operation) = next.filter(|_| modes_before.len() < LONGEST_CHAIN) {
            modes_before.push((operation, self.modes[operation]));
            strain += self.take_out(shop, operation, &mut log);
            strain += self.put_in(shop, operation, mode.take(), &mut log);
            let fullest =
                self.lanes_of(shop, operation).max_by_key(|&lane| self.lanes[lane].period());
            let other = fullest.and_then(|lane| pick(&self.lanes[lane].ring, &mut self.random));
            next = other.filter(|_| strain > 0.0).map(|index| shop.occupations[index].owner);
        }
        if !self.annealing.keeps(strain, &mut self.random) {
            for change in log.into_iter().rev() {
                match change {
                    Change::TakenOut(insertion) => self.insert(insertion),
                    Change::PutIn(insertion) => self.remove(insertion),
                }
            }
            modes_before
                .into_iter()
                .rev()
                .for_each(|(operation, mode)| self.modes[operation] = mode);
        }
    }

    /// Gives the strain, and logs how each occupation could be put back.
    fn take_out(&mut self, shop: &CompiledShop, operation: usize, log: &mut Vec<Change>) -> f64 {
        let mut strain = 0.0;
        for &occupation in &shop.tasks[operation].occupations {
            let Some(lane) = self.lane_of[occupation] else { continue };
            let position = self.lanes[lane]
                .ring
                .iter()
                .position(|&other| other == occupation)
                .expect("it is in its lane");
            let mut change = Insertion { occupation, lane, position, added_load: 0 };
            self.remove(change);
            change.added_load =
                self.size(shop, occupation) + self.lanes[lane].detour(shop, occupation, position);
            strain += self.strain(lane, -change.added_load);
            self.lanes[lane].load -= change.added_load;
            self.work += 20 + position as u64 / 2;
            log.push(Change::TakenOut(change));
        }
        strain
    }

    /// In this mode, or else in the best. Gives the strain, and logs where each occupation went.
    fn put_in(
        &mut self,
        shop: &CompiledShop,
        operation: usize,
        mode: Option<usize>,
        log: &mut Vec<Change>,
    ) -> f64 {
        let task = &shop.tasks[operation];
        let mut best: Option<(f64, usize, Vec<Insertion>)> = None;
        for mode in mode.map_or(0..task.mode_count(), |mode| mode..mode + 1) {
            let held = task
                .occupations_in(mode)
                .map(|index| (index, shop.size_in(index, mode)))
                .filter(|&(_, size)| size > 0);
            let changes: Vec<Insertion> =
                held.map(|(index, size)| self.best_insertion(shop, index, size)).collect();
            let strain: f64 =
                changes.iter().map(|change| self.strain(change.lane, change.added_load)).sum();
            if best.as_ref().is_none_or(|best| strain < best.0) {
                best = Some((strain, mode, changes));
            }
        }
        let (strain, mode, changes) = best.expect("an operation has a mode");
        self.modes[operation] = mode;
        changes.iter().for_each(|&change| self.insert(change));
        log.extend(changes.into_iter().map(Change::PutIn));
        strain
    }

    fn best_insertion(&mut self, shop: &CompiledShop, occupation: usize, size: i64) -> Insertion {
        let first = self.first_lanes[shop.occupations[occupation].resource];
        let lanes = first..first + shop.resource_of(occupation).lanes();
        let mut work = lanes.len() as u64;
        // Of many, the lightest is tried with those that follow it.
        let lightest = lanes.clone().min_by_key(|&lane| self.lanes[lane].load).unwrap_or(first);
        let insertions =
            (lightest..lanes.end).chain(first..lightest).take(MOST_LANES).map(|index| {
                let lane = &self.lanes[index];
                let count = lane.ring.len();
                let positions =
                    if lane.has_changeovers { count.saturating_sub(MOST_POSITIONS) } else { count }
                        ..=count;
                work += 30 + 6 * (positions.end() - positions.start()) as u64;
                let detours =
                    positions.map(|position| (lane.detour(shop, occupation, position), position));
                let (detour, position) = detours.min().expect("there is a position");
                Insertion { occupation, lane: index, position, added_load: size + detour }
            });
        let key = |change: &Insertion| {
            (self.strain(change.lane, change.added_load), self.lanes[change.lane].load)
        };
        let best = insertions
            .min_by(|one, other| key(one).partial_cmp(&key(other)).expect("strains are numbers"));
        self.work += work;
        best.expect("a resource has a lane")
    }

    fn insert(&mut self, Insertion { occupation, lane, position, added_load }: Insertion) {
        self.lanes[lane].ring.insert(position, occupation);
        self.lanes[lane].load += added_load;
        self.lane_of[occupation] = Some(lane);
    }

    fn remove(&mut self, Insertion { occupation, lane, position, added_load }: Insertion) {
        self.lanes[lane].ring.remove(position);
        self.lanes[lane].load -= added_load;
        self.lane_of[occupation] = None;
    }
}
