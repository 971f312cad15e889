//! What is known of a public job shop before any solver runs.

use crate::job_shop::{JobShop, Model};
use crate::run::{Figures, Run};

#[derive(Clone, Copy, Default)]
pub struct Known {
    /// The published bound. A periodic schedule is also one of a single set, so it bounds the flow
    /// time without buffers too.
    pub makespan_low: Option<f64>,
    /// That of the best published schedule.
    pub makespan_high: Option<f64>,
    /// At the shortest period, without buffers.
    pub flow_time: Option<f64>,
    /// At the shortest period, with buffers at 0.05.
    pub objective: Option<f64>,
}

impl Known {
    /// The best known objective under the shop's model.
    pub fn best_objective(&self, shop: &JobShop) -> Option<f64> {
        match shop.model {
            Model::NoBuffers => Some(self.flow_time? / f64::from(shop.period)),
            Model::Buffers => self.objective,
            Model::Once => self.makespan_high,
        }
    }

    pub fn contradicts(&self, shop: &JobShop, run: &Run) -> bool {
        let is_too_short = self.makespan_low.is_some_and(|low| run.found.flow_time < low);
        let refutes = |objective| {
            run.is_refuted_by(&Figures { period: shop.period_or_zero(), objective, ..run.found })
        };
        (is_too_short && shop.model != Model::Buffers)
            || self.best_objective(shop).is_some_and(refutes)
    }
}
