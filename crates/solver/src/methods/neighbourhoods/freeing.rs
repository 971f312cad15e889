//! Chooses the operations that a neighbourhood frees. Each way of choosing them frees more while
//! the engine decides its neighbourhoods, and fewer while they are too hard.

use fastrand::Rng;

use crate::instance::{CompiledShop, Repetition};
use crate::methods::annealing::Annealing;
use crate::order::order_by;
use crate::plan::Layout;
use crate::random::index_below;
use crate::tuning::NeighbourhoodTuning;

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    /// Operations that run at about the same time in the period, whatever their sets.
    SamePlace,
    /// Whole chains of lags, which can then change their turns and buffers.
    Chains,
    /// All the operations of some copies.
    Copies,
    /// Operations that run at about the same time in their own set.
    SameTime,
    /// Those around two places, which can then trade work.
    TwoPlaces,
    /// Any, so that distant operations can trade machines.
    Scattered,
}

const KINDS: [Kind; 6] =
    [Kind::SamePlace, Kind::Chains, Kind::Copies, Kind::SameTime, Kind::TwoPlaces, Kind::Scattered];
/// In a plain shop, tabu search makes the changes that the other kinds are for.
const KINDS_FOR_PLAIN_SHOPS: usize = 4;
const CALM_NEIGHBOURHOODS_PER_SHAKE: u32 = 4;

/// What the operations are chosen from.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub(crate) shop: &'a CompiledShop,
    pub(crate) layout: &'a Layout,
    pub(crate) repetition: Repetition,
    /// Some operations that keep the layout from being better. There is at least one.
    pub(crate) costly: &'a [usize],
}

pub(crate) struct Freeing {
    tuning: NeighbourhoodTuning,
    pub(crate) random: Rng,
    annealing: Annealing,
    /// For so many more neighbourhoods, no worse layout is taken.
    calm: u32,
    /// For each kind, how many operations it frees.
    sizes: [f64; KINDS.len()],
}

impl Freeing {
    pub(crate) fn new(tuning: &NeighbourhoodTuning, seed: u64) -> Freeing {
        Freeing {
            tuning: tuning.clone(),
            random: Rng::with_seed(seed),
            calm: 0,
            annealing: Annealing::new(tuning.heat, tuning.first_run),
            sizes: [tuning.first_size; KINDS.len()],
        }
    }

    /// Gives the kind, and for each operation whether it is free.
    pub(crate) fn choose(&mut self, scene: Scene) -> (Kind, Vec<bool>) {
        let shop = scene.shop;
        let kinds = if shop.is_plain() { KINDS_FOR_PLAIN_SHOPS } else { KINDS.len() };
        let kind = KINDS[index_below(kinds, &mut self.random)];
        let size = self.sizes[kind as usize] as usize;
        let rivals = |&occupation: &usize| {
            let resource = shop.resource_of(occupation);
            resource.occupations.len() / resource.lanes()
        };
        let mut is_free = vec![false; shop.operation_count];
        let mut pairs = 0;
        for (position, operation) in
            self.candidates(scene, kind, size).into_iter().take(size).enumerate()
        {
            pairs += shop.tasks[operation].occupations.iter().map(rivals).sum::<usize>();
            is_free[operation] =
                pairs <= self.tuning.most_pairs || (position == 0 && !shop.is_plain());
        }
        (kind, is_free)
    }

    /// Hears whether the engine got to the end of a neighbourhood.
    pub(crate) fn adapt(&mut self, shop: &CompiledShop, kind: Kind, was_decided: bool) {
        let factor = if was_decided { self.tuning.growth } else { self.tuning.growth.recip() };
        let least = self.tuning.least_size;
        let size = &mut self.sizes[kind as usize];
        *size = (*size * factor).clamp(least, least + shop.operation_count as f64);
    }

    /// The engine's work at which a neighbourhood counts as too hard, given that of stating it.
    pub(crate) fn gives_up_at(&self, statement: u64) -> u64 {
        statement * self.tuning.work_per_statement + self.tuning.patience
    }

    pub(super) fn patience_per_plan(&self) -> u64 {
        self.tuning.patience_per_plan
    }

    /// Hears that there is a new best layout, from which more gains are likely.
    pub(crate) fn calm_down(&mut self) {
        self.calm = self.tuning.calm;
    }

    /// `None` if the next neighbourhood is to look for a better layout. Otherwise it is to look for
    /// another one, which may be worse by so many ticks.
    pub(crate) fn draw_shake(&mut self, shop: &CompiledShop) -> Option<f64> {
        if let Some(left) = self.calm.checked_sub(1) {
            self.calm = left;
            return left.is_multiple_of(CALM_NEIGHBOURHOODS_PER_SHAKE).then_some(0.0);
        }
        let work: i64 = shop.operations().iter().map(|operation| operation.duration()).sum();
        let tolerance =
            self.annealing.tolerance(&mut self.random) * work as f64 / shop.operation_count as f64;
        self.tuning.shakes.draw(&mut self.random).then_some(tolerance)
    }

    /// The layout with its free operations moved at random, group by group, and some in other
    /// modes. An engine that follows it finds other solutions than the one that is known.
    pub(crate) fn shaken(&mut self, scene: Scene, is_free: &[bool]) -> Layout {
        let (shop, random) = (scene.shop, &mut self.random);
        let mut layout = scene.layout.clone();
        let free = || (0..shop.operation_count).filter(|&operation| is_free[operation]);
        let work: i64 = free().map(|operation| shop.tasks[operation].duration()).sum();
        let reach = 1 + (work >> random.u32(..4));
        for members in &shop.groups().members {
            let shift = random.i64(-reach..=reach);
            for &operation in members.iter().filter(|&&operation| is_free[operation]) {
                layout.starts[operation] += shift;
                if self.tuning.shakes_a_mode.draw(random) {
                    layout.modes[operation] =
                        index_below(shop.tasks[operation].mode_count(), random);
                }
            }
        }
        layout.completed(shop)
    }

    /// Operations in the order in which to free them: `size` or more, if there are so many.
    fn candidates(&mut self, scene: Scene, kind: Kind, size: usize) -> Vec<usize> {
        let Scene { shop, layout: Layout { starts, copies, .. }, repetition, .. } = scene;
        let count = shop.operation_count;
        let centre = starts[index_below(count, &mut self.random)];
        let distance = |operation: usize| (starts[operation] - centre).abs();
        let distance_in_period = |operation: usize, centre: i64| match repetition {
            Repetition::Every(period) => {
                let ahead = (starts[operation] - centre).rem_euclid(period);
                ahead.min(period - ahead)
            }
            Repetition::Once => (starts[operation] - centre).abs(),
        };
        let mut operations: Vec<usize> = (0..count).collect();
        match kind {
            Kind::SamePlace => {
                order_by(&mut operations, |operation| distance_in_period(operation, centre))
            }
            Kind::SameTime => order_by(&mut operations, distance),
            Kind::Chains => operations = self.chains(scene, size),
            Kind::Copies => {
                let mut unchosen = shop.machine_copies(copies);
                operations.clear();
                while !unchosen.is_empty() && operations.len() < size {
                    let chosen =
                        unchosen.swap_remove(index_below(unchosen.len(), &mut self.random));
                    let mut own: Vec<usize> = shop.tasks_on(&chosen).collect();
                    order_by(&mut own, distance);
                    operations.extend(own);
                }
            }
            Kind::TwoPlaces => {
                let other = starts[scene.costly[index_below(scene.costly.len(), &mut self.random)]];
                order_by(&mut operations, |operation| {
                    distance_in_period(operation, centre).min(distance_in_period(operation, other))
                });
            }
            Kind::Scattered => {
                for position in 0..size.min(count) {
                    operations
                        .swap(position, position + index_below(count - position, &mut self.random));
                }
            }
        }
        operations
    }

    /// Spreads along the lags from one operation after another. The first is a costly one.
    fn chains(&mut self, Scene { shop, costly, .. }: Scene, size: usize) -> Vec<usize> {
        let count = shop.operation_count;
        let mut origin = costly[index_below(costly.len(), &mut self.random)];
        let mut reached = Vec::new();
        let mut is_reached = vec![false; count];
        let mut reach = |operation: usize, reached: &mut Vec<usize>| {
            if !is_reached[operation] {
                is_reached[operation] = true;
                reached.push(operation);
            }
        };
        while reached.len() < size.min(count) {
            let mut next = reached.len();
            reach(origin, &mut reached);
            while next < reached.len() && reached.len() < size {
                for neighbour in shop.neighbours(reached[next]) {
                    reach(neighbour, &mut reached);
                }
                next += 1;
            }
            origin = index_below(count, &mut self.random);
        }
        reached
    }
}
