//! Longest paths through the lags, with resources and ties ignored, and in the shortest modes.

use crate::instance::CompiledShop;

pub(crate) struct Chains {
    /// The least time from the set's first start to each task's start.
    pub(crate) heads: Vec<i64>,
    /// The least time from each task's start to the set's last end.
    pub(crate) tails: Vec<i64>,
}

impl Chains {
    /// Along every lag.
    pub(crate) fn whole(shop: &CompiledShop) -> Chains {
        Chains::along(shop, |_| true)
    }

    /// Along the lags that no buffer may cut. These hold in every schedule.
    pub(crate) fn unbreakable(shop: &CompiledShop) -> Chains {
        Chains::along(shop, |task| !shop.tasks[task].may_have_buffer())
    }

    /// Along the lags into the tasks that have no buffer.
    pub(crate) fn cut_at(shop: &CompiledShop, is_buffered: &[bool]) -> Chains {
        Chains::along(shop, |task| !is_buffered[task])
    }

    fn along(shop: &CompiledShop, waits: impl Fn(usize) -> bool) -> Chains {
        let mut heads = vec![0; shop.tasks.len()];
        let mut tails: Vec<i64> = shop.tasks.iter().map(|task| task.duration()).collect();
        let waiting = || shop.lag_order.iter().copied().filter(|&task| waits(task));
        for lag in waiting().flat_map(|task| &shop.tasks[task].inputs) {
            heads[lag.to] = heads[lag.to].max(heads[lag.from] + lag.length);
        }
        for lag in waiting().rev().flat_map(|task| &shop.tasks[task].inputs) {
            tails[lag.from] = tails[lag.from].max(lag.length + tails[lag.to]);
        }
        Chains { heads, tails }
    }

    /// The length of the longest chain.
    pub(crate) fn length(&self) -> i64 {
        *self.tails.iter().max().expect("a shop has a task")
    }
}
