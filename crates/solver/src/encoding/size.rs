//! Whether the engine has room for a shop.

use super::{Encoding, Scope};
use crate::instance::{CompiledShop, Repetition, Resource};

/// A pair takes about 500 bytes, and pairs grow with the square of a resource's occupations.
const MOST_PAIRS: u64 = 150_000;
/// A cell has up to twice as many engines at once, and its pairs take more.
const MOST_PAIRS_OF_A_CELL: u64 = 40_000;

impl Encoding {
    /// The tasks and pairs of the whole encoding, or `None` if it would take too much memory.
    pub(crate) fn size(shop: &CompiledShop) -> Option<u64> {
        Encoding::size_with(shop, |_| true)
    }

    /// The same if only some operations take part.
    pub(crate) fn size_with(
        shop: &CompiledShop,
        takes_part: impl Fn(usize) -> bool,
    ) -> Option<u64> {
        let pairs = shop.resources.iter().map(|resource| {
            let owners = resource.occupations.iter().map(|&index| shop.occupations[index].owner);
            let count = owners.filter(|&owner| takes_part(owner)).count() as u64;
            count * count.saturating_sub(1) / 2 * Encoding::size_of_a_pair(shop, resource)
        });
        let pairs: u64 = pairs.sum();
        (pairs <= if shop.is_plain() { MOST_PAIRS } else { MOST_PAIRS_OF_A_CELL })
            .then_some(pairs + shop.tasks.len() as u64)
    }

    /// Whether the engine should keep the longest paths. For one set alone, and in a neighbourhood,
    /// the bounds of the starts say nearly as much.
    pub(super) fn is_worth_paths(scope: Scope, repetition: Repetition) -> bool {
        let (shop, tuning) = (scope.shop, &scope.context.tuning.prover);
        scope.part.is_none()
            && repetition != Repetition::Once
            && shop.is_plain()
            && shop.tasks.len() <= tuning.most_tasks_for_paths
            && Encoding::size(shop).is_some_and(|size| size <= tuning.largest_size_for_paths)
    }

    /// Counted in pairs that are sure to share a copy.
    fn size_of_a_pair(shop: &CompiledShop, resource: &Resource) -> u64 {
        let is_certain = |&index: &usize| shop.occupations[index].is_certain();
        if resource.changeovers.is_some() {
            6 * resource.copies as u64
        } else if resource.is_pool {
            4
        } else if resource.has_choice() || !resource.occupations.iter().all(is_certain) {
            // A pair that may be apart takes three variables, and clauses for each copy.
            2 + resource.copies as u64
        } else {
            1
        }
    }
}
