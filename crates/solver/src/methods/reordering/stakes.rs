//! Which operations can best afford to be out of order.

use crate::bounds::Chains;
use crate::instance::CompiledShop;

/// A turn that one operation loses is counted against so many around it.
const NEARBY: usize = 24;

/// For each operation, about how long the longest chain through it is, with the turns that it has lost.
pub(super) struct Stakes {
    lengths: Vec<i64>,
    period: i64,
}

impl Stakes {
    pub(super) fn new(Chains { heads, tails }: &Chains, period: i64) -> Stakes {
        Stakes {
            lengths: heads.iter().zip(tails).map(|(head, tail)| head + tail).collect(),
            period,
        }
    }

    pub(super) fn of(&self, operation: usize) -> i64 {
        self.lengths[operation]
    }

    /// Sees to it that the next turn is lost on another chain.
    pub(super) fn lose_a_turn(&mut self, shop: &CompiledShop, operation: usize) {
        for nearby in shop.nearest(operation, NEARBY, |_| true) {
            self.lengths[nearby] += self.period;
        }
    }
}
