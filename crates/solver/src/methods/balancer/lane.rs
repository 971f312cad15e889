//! The work of one copy, as the balancer sees it.

use crate::instance::CompiledShop;

/// One copy or one pool.
#[derive(Clone)]
pub(super) struct Lane {
    /// Its occupations, in a ring.
    pub(super) ring: Vec<usize>,
    /// With the changeovers.
    pub(super) load: i64,
    pub(super) capacity: i64,
    pub(super) has_changeovers: bool,
}

impl Lane {
    pub(super) fn period(&self) -> i64 {
        num_integer::div_ceil(self.load, self.capacity)
    }

    /// What the changeovers grow by if an occupation comes in at this position.
    pub(super) fn detour(&self, shop: &CompiledShop, occupation: usize, position: usize) -> i64 {
        let count = self.ring.len();
        if count == 0 {
            return shop.changeover(occupation, occupation);
        }
        let (before, after) =
            (self.ring[(position + count - 1) % count], self.ring[position % count]);
        shop.changeover(before, occupation) + shop.changeover(occupation, after)
            - shop.changeover(before, after)
    }
}
