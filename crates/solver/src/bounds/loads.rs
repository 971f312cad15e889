//! What the loads of a cell say about its period, with no regard to when anything runs.

use num_integer::div_ceil;

use super::tour::TourBound;
use crate::instance::{CompiledShop, Resource};
use crate::order::order_by;

/// A longer tour takes too long to bound.
const MOST_STOPS: usize = 150;
/// For all tours together, which take about a tenth of a second at the most.
const MOST_TOUR_WORK: usize = 2_000_000;
/// What the prices of the resources add up to.
const TOTAL_PRICE: f64 = 1e6;
const MOST_PRICING_ROUNDS: usize = 300;
/// The rounds of pricing times the occupations stay below this.
const MOST_PRICING_WORK: usize = 300_000;

pub(crate) struct LoadBounds {
    /// For each resource, a period that it needs for what it must do in every plan.
    pub(crate) by_resource: Vec<i64>,
    /// For each resource that has one copy, changeovers and no choice of occupations. Its stops are
    /// those occupations, in the resource's order.
    pub(crate) tours: Vec<Option<TourBound>>,
    /// A price for a tick on each resource. All are 0 if no operation has a choice of modes.
    ///
    /// Whatever the prices, the cheapest mode of each operation must be paid for with the time that
    /// a period holds. Good prices are high where time is short.
    pub(crate) prices: Vec<i64>,
    /// The period that this takes.
    pub(crate) by_prices: i64,
}

impl LoadBounds {
    pub(crate) fn new(shop: &CompiledShop) -> LoadBounds {
        let mut tours: Vec<_> = shop.resources.iter().map(|_| None).collect();
        let mut fullest_first: Vec<usize> = (0..tours.len()).collect();
        let loads: Vec<i64> =
            shop.resources.iter().map(|resource| least_load(shop, resource)).collect();
        order_by(&mut fullest_first, |index| -loads[index]);
        let mut allowance = MOST_TOUR_WORK;
        for index in fullest_first {
            tours[index] = tour(shop, &shop.resources[index], &mut allowance);
        }
        let by_resource = loads.iter().zip(&tours).map(|(load, tour)| {
            let changeovers = tour.as_ref().map_or(0, TourBound::least_time);
            load + changeovers.max(0)
        });
        let (by_prices, prices) = best_prices(shop);
        LoadBounds { by_resource: by_resource.collect(), tours, prices, by_prices }
    }

    pub(crate) fn least_period(&self) -> i64 {
        self.by_resource.iter().copied().fold(self.by_prices.max(1), i64::max)
    }
}

/// The work that some copy has in every plan, without changeovers.
pub(crate) fn least_load(shop: &CompiledShop, resource: &Resource) -> i64 {
    let all = resource.occupations.iter().map(|&index| &shop.occupations[index]);
    let sizes = all.filter(|held| held.is_certain()).map(|held| held.size);
    let mean = div_ceil(sizes.clone().sum(), resource.copies as i64);
    if resource.is_pool { mean } else { sizes.fold(mean, i64::max) }
}

/// What an operation pays in one mode.
pub(crate) fn price_of(shop: &CompiledShop, prices: &[i64], operation: usize, mode: usize) -> i128 {
    let price = |index: usize| {
        i128::from(prices[shop.occupations[index].resource]) * i128::from(shop.size_in(index, mode))
    };
    shop.tasks[operation].occupations_in(mode).map(price).sum()
}

/// What one tick on every copy is worth.
pub(crate) fn price_of_a_tick(shop: &CompiledShop, prices: &[i64]) -> i128 {
    let resources = shop.resources.iter().zip(prices);
    resources.map(|(resource, &price)| resource.copies as i128 * i128::from(price)).sum()
}

fn tour(shop: &CompiledShop, resource: &Resource, allowance: &mut usize) -> Option<TourBound> {
    let stops = &resource.occupations;
    let has_one_ring = resource.changeovers.is_some()
        && resource.copies == 1
        && (2..=MOST_STOPS).contains(&stops.len())
        && stops.iter().all(|&index| shop.occupations[index].is_certain());
    let row = |&from: &usize| stops.iter().map(|&to| shop.changeover(from, to)).collect();
    (has_one_ring && *allowance > 0)
        .then(|| TourBound::new(&stops.iter().map(row).collect::<Vec<_>>(), allowance))
}

/// Raises the price of each resource that the cheapest modes overload, round after round. Gives the
/// best bound, with its prices.
fn best_prices(shop: &CompiledShop) -> (i64, Vec<i64>) {
    let mut best = (0, vec![0; shop.resources.len()]);
    if shop.resources.is_empty() || shop.operations().iter().all(|task| task.mode_count() == 1) {
        return best;
    }
    let mut worth = vec![1.0; shop.resources.len()];
    let mut best_period = 0.0;
    for round in 1..=MOST_PRICING_ROUNDS.min(MOST_PRICING_WORK / shop.occupations.len()).max(1) {
        let total: f64 = worth.iter().sum();
        let prices: Vec<i64> =
            worth.iter().map(|worth| (worth / total * TOTAL_PRICE) as i64).collect();
        let mut loads = vec![0; prices.len()];
        let mut paid = 0;
        for (operation, task) in shop.operations().iter().enumerate() {
            let modes =
                (0..task.mode_count()).map(|mode| (price_of(shop, &prices, operation, mode), mode));
            let (price, mode) = modes.min().expect("an operation has a mode");
            paid += price;
            for index in task.occupations_in(mode) {
                loads[shop.occupations[index].resource] += shop.size_in(index, mode);
            }
        }
        let tick = price_of_a_tick(shop, &prices).max(1);
        let period = paid as f64 / tick as f64;
        if period > best_period {
            (best_period, best) = (period, (div_ceil(paid, tick) as i64, prices));
        }
        for ((worth, load), resource) in worth.iter_mut().zip(loads).zip(&shop.resources) {
            let excess = load as f64 / resource.copies as f64 / period.max(1.0) - 1.0;
            *worth *= (1.0 + 0.5 * excess.min(1.0) / f64::sqrt(round as f64)) / total;
        }
    }
    best
}
