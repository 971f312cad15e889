//! Builds a plan without search, in near linear time. Each run varies the rules.
//!
//! It chooses buffers, schedules one set alone by priority rules (`one_off`), schedules it again so
//! that each copy's work fits in a period (`folding`), and gives each task its turn.

mod dispatch;
mod folding;
mod one_off;

use std::cmp::min_by_key;

use fastrand::Rng;

use super::{Method, Shared, Situation, Step};
use crate::bounds::Chains;
use crate::context::SolveContext;
use crate::instance::PlainInstance;
use crate::plan::{Plan, with_best_turns};
use crate::tuning::ConstructionTuning;
use one_off::{Cutting, OneOff};

/// Work for each task and lag in one pass over the shop.
const PASS_WORK: u64 = 40;

/// The method. All its state is in the [`Constructor`], which tabu search uses too.
pub(crate) struct Construction;

impl Method for Construction {
    fn applies(&self, situation: &Situation) -> bool {
        situation.instance.plain().is_some()
    }

    fn step(&mut self, situation: &Situation, shared: &mut Shared, _allowance: u64) -> Step {
        let plan =
            situation.instance.plain().map(|instance| shared.constructor.construct(instance));
        Step::new(shared.constructor.take_work(), plan)
    }
}

/// Draws schedules by priority rules, each time a different one.
pub(crate) struct Constructor {
    tuning: ConstructionTuning,
    /// The flow time of the longest chain if no buffer cuts it.
    pub(super) longest_chain: i64,
    least_flow: i64,
    /// The flow time that would be cheapest if no task had to wait for a machine.
    likely_flow: i64,
    /// Of the lengths that chains have been cut to, the one that promises most.
    best_cutting: Option<Cutting>,
    random: Rng,
    draws: u64,
    /// Since it was last taken.
    work: u64,
}

impl Constructor {
    pub(crate) fn new(context: &SolveContext, least_flow: i64, likely_flow: i64) -> Constructor {
        Constructor {
            tuning: context.tuning.construction,
            longest_chain: Chains::whole(&context.shop).length(),
            least_flow,
            likely_flow,
            best_cutting: None,
            random: Rng::with_seed(context.seed),
            draws: 0,
            work: 0,
        }
    }

    /// A valid plan, which may be over the limit on its flow time.
    pub(crate) fn construct(&mut self, instance: PlainInstance) -> Plan {
        let one_off = self.draw(instance);
        let Some(period) = instance.period() else {
            return Plan::new(&instance, one_off.starts, one_off.copies).compacted(&instance);
        };
        let places = self.fold(instance, period, &one_off);
        let OneOff { copies, is_buffered, .. } = &one_off;
        let first = with_best_turns(instance, period, &places, copies, is_buffered);
        // Compacting moved the places, which may let a task run a whole period sooner.
        let second = with_best_turns(instance, period, &first.starts, copies, is_buffered);
        self.count_passes(instance, if instance.shop.has_buffers() { 6 } else { 2 });
        min_by_key(first, second, |plan| plan.rank(&instance))
    }

    pub(super) fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    fn count_passes(&mut self, instance: PlainInstance, passes: u64) {
        let size: usize = instance.shop.tasks.iter().map(|task| 1 + task.inputs.len()).sum();
        self.work += passes * PASS_WORK * size as u64;
    }
}
