//! Puts the work of a cycle in the order in which parts need it.
//!
//! A cycle that was found for its period alone has its operations in any order, so a part waits half a
//! period at each step. But a copy whose operations hold nothing else, and are bound to no others, can
//! do them in any order that its changeovers allow. This method chooses that order for all such copies at once.

mod dispatcher;
mod ring;
mod segment;
mod stakes;

use fastrand::Rng;

use super::{Method, Shared, Situation, Step};
use crate::bounds::Chains;
use crate::context::SolveContext;
use crate::instance::Instance;
use crate::plan::{Cycle, Plan};
use dispatcher::{Priorities, dispatch};
use ring::Ring;
use stakes::Stakes;

/// The work of one reordering, for each task.
const WORK_PER_TASK: u64 = 600;

pub(crate) struct Reordering {
    chains: Chains,
    /// Set once a guide has had no copy to reorder.
    is_useless: bool,
    random: Rng,
}

impl Reordering {
    pub(crate) fn new(context: &SolveContext) -> Reordering {
        Reordering {
            chains: Chains::whole(&context.shop),
            is_useless: false,
            random: Rng::with_seed(context.seed),
        }
    }

    fn reorder(
        &mut self,
        context: &SolveContext,
        instance: &Instance,
        guide: &Plan,
    ) -> Option<Plan> {
        let (shop, period) = (&instance.shop, instance.period()?);
        let tuning = &context.tuning.cells;
        let tails = &self.chains.tails;
        let operations = 0..shop.operation_count;
        let mut stakes = Stakes::new(&self.chains, period);
        let stage_length = (period as f64 * tuning.stage_length.draw(&mut self.random)) as i64 + 1;
        let stages: Vec<i64> = operations.clone().map(|task| tails[task] / stage_length).collect();
        let weight = tuning.weight_of_a_long_chain.draw(&mut self.random) * stage_length as f64
            / self.chains.length().max(1) as f64;
        let urgency =
            |task: usize| tails[task] % stage_length + (stakes.of(task) as f64 * weight) as i64;
        let priorities = Priorities { urgency: operations.map(urgency).collect(), stages };

        let rings = Ring::all_loose(shop, period, guide);
        self.is_useless = rings.is_empty();
        let mut layout = guide.layout.clone();
        let cut = |ring: Ring| ring.cut(shop, period, &mut layout, &mut stakes);
        let segments = rings.into_iter().flat_map(cut).collect();
        let layout = dispatch(shop, period, layout, segments, &priorities, stakes);
        let cycle = Cycle::checked(shop, period, layout);
        debug_assert!(cycle.is_some(), "a reordering does not fit its period");
        cycle?.plan(instance)
    }
}

impl Method for Reordering {
    fn applies(&self, situation: &Situation) -> bool {
        !self.is_useless && situation.may_save_turns()
    }

    fn step(&mut self, situation: &Situation, _shared: &mut Shared, _allowance: u64) -> Step {
        let guide = situation.guide.expect("the method applies");
        let plan = self.reorder(situation.context, situation.instance, guide);
        Step::new(WORK_PER_TASK * situation.instance.task_count() as u64, plan)
    }
}
