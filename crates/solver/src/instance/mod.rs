//! What the methods see: a shop compiled to tasks, lags and occupations, at one period.

mod changeovers;
mod compile;
mod cost;
mod greedy;
mod groups;
mod lag;
mod occupation;
mod plain;
mod properties;
mod repetition;
mod shop;
mod split;
mod task;

use std::sync::Arc;

use rondo_model::{Factor, Objective, Settings};

pub(crate) use compile::compile;
pub(crate) use cost::{Charging, Weights};
pub(crate) use greedy::greedy_split;
pub(crate) use lag::Lag;
pub(crate) use occupation::{ABSENT, MachineCopy, Moment, Occupation, Purpose, Resource};
pub(crate) use plain::PlainInstance;
pub(crate) use repetition::Repetition;
pub(crate) use shop::{CompiledShop, not_after};
pub(crate) use split::{Assignment, Split, balanced_split};
pub(crate) use task::{Task, TaskKind};

/// No time in a plan is later, so that a sum of three times stays within 64 bits.
pub(crate) const LONGEST_FLOW: i64 = 1 << 61;

/// One question for the methods: the cheapest plan of a shop at one period.
pub(crate) struct Instance {
    pub(crate) shop: Arc<CompiledShop>,
    pub(crate) repetition: Repetition,
    /// The longest flow time allowed, if there is a limit.
    pub(crate) flow_limit: Option<i64>,
    pub(crate) weights: Weights,
    pub(crate) split: Split,
}

impl Instance {
    pub(crate) fn new(
        shop: Arc<CompiledShop>,
        settings: &Settings,
        repetition: Repetition,
        split: Split,
    ) -> Instance {
        let flow_limit = repetition.period().zip(wip_limit(settings)).map(|(period, limit)| {
            let longest = i128::from(period) * i128::from(limit) / i128::from(Factor::SCALE);
            longest.min(LONGEST_FLOW.into()) as i64
        });
        let weights = Weights::new(&shop.tasks, repetition, settings.buffers);
        Instance { shop, repetition, flow_limit, weights, split }
    }

    pub(crate) fn period(&self) -> Option<i64> {
        self.repetition.period()
    }

    /// The same with no limit on the flow time, and with a cost in which that outweighs the buffers.
    pub(crate) fn with_flow_first(&self) -> Instance {
        let buffers = self.weights.buffers.iter().map(|weight| weight.map(|_| 1)).collect();
        let weights = Weights { flow: self.task_count() as i128, buffers, ..self.weights };
        let (shop, split) = (Arc::clone(&self.shop), self.split.clone());
        Instance { shop, repetition: self.repetition, flow_limit: None, weights, split }
    }

    pub(crate) fn task_count(&self) -> usize {
        self.shop.tasks.len()
    }

    /// If there is any plan, a cheapest one has a flow time of at most this. `None` if that would
    /// be too long to count.
    pub(crate) fn horizon(&self) -> Option<i64> {
        longest_spread(&self.shop, self.repetition, self.task_count())
    }

    /// Writes a copy for each occupation of the resource into `copies`, unless one of those does
    /// not exist or would be overloaded.
    pub(crate) fn spread_if_it_fits(
        &self,
        resource: &Resource,
        spread: Vec<Assignment>,
        copies: &mut [u32],
    ) {
        let mut loads = vec![0; resource.copies];
        for &Assignment { occupation, copy } in &spread {
            let Some(load) = loads.get_mut(copy as usize) else { return };
            *load += self.shop.occupations[occupation].size;
        }
        if loads.into_iter().all(|load| self.repetition.has_room_for(load)) {
            for Assignment { occupation, copy } in spread {
                copies[occupation] = copy;
            }
        }
    }

    pub(crate) fn objective(&self, cost: i128) -> Objective {
        let fraction = match self.repetition {
            Repetition::Every(period) => {
                Objective::from_fraction(cost, self.weights.of_flow(period))
            }
            Repetition::Once => {
                Objective::from_fraction(cost * self.shop.time(1).thousandths(), 1000)
            }
        };
        fraction.expect("a cost is not negative, and a period is positive")
    }
}

/// A time within which so many tasks can all run, if they can at all. `None` if that would be too
/// long to count.
///
/// Suppose that none of them starts for longer than a period plus the longest lag or occupation.
/// Then all the later ones can run a period sooner together, or for one set alone, close up. So no
/// pause between two starts is longer than that. This needs no property of the shop.
pub(crate) fn longest_spread(
    shop: &CompiledShop,
    repetition: Repetition,
    tasks: usize,
) -> Option<i64> {
    let longest_pause = repetition.length_of_a_turn() + shop.reach;
    longest_pause.checked_mul(tasks as i64 + 1).filter(|&flow| flow <= LONGEST_FLOW)
}

/// The most sets that the settings allow in progress, times [`Factor::SCALE`].
pub(crate) fn wip_limit(settings: &Settings) -> Option<i64> {
    let single_period = settings.single_period.then_some(Factor::SCALE);
    settings.max_wip.map(Factor::scaled).into_iter().chain(single_period).min()
}
