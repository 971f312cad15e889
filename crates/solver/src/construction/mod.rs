//! Builds a schedule without search, in near linear time. Each attempt varies the rules.

mod dispatch;
mod turns;

use std::cmp::min_by_key;

use fastrand::Rng;

use crate::chains::Chains;
use crate::instance::{Instance, Unit};
use crate::partition::balanced_split;
use crate::plan::Plan;
use dispatch::{Folding, Rules, dispatch};
pub(crate) use turns::settle;

/// Work for each task and precedence in one pass over the shop.
const PASS_WORK: u64 = 40;

pub(crate) struct Construction {
    tails: Vec<i64>,
    random: Rng,
    attempts: u64,
    pub(crate) work: u64,
}

impl Construction {
    pub(crate) fn new(instance: &Instance, seed: u64) -> Construction {
        let tails = Chains::whole(instance).tails;
        Construction { tails, random: Rng::with_seed(seed), attempts: 0, work: 0 }
    }

    /// A schedule that keeps every constraint, except perhaps the limit on its flow time.
    pub(crate) fn attempt(&mut self, instance: &Instance) -> Plan {
        // Most work remaining goes first: strictly at the first attempt, then less so.
        let noise = if self.attempts == 0 { 0.0 } else { self.random.f64() * self.random.f64() };
        self.attempts += 1;
        let blur = |&tail: &i64| (tail as f64 * (1.0 - noise * self.random.f64())) as i64;
        let urgency: Vec<i64> = self.tails.iter().map(blur).collect();

        let mut copies = instance.split.clone();
        // Tasks that are wanted at about the same time go to different copies.
        for resource in instance.resources.iter().filter(|resource| resource.copies > 1) {
            let mut tasks = resource.tasks.clone();
            tasks.sort_by_key(|&task| -urgency[task]);
            let sizes: Vec<i64> = tasks.iter().map(|&task| instance.tasks[task].size()).collect();
            instance.reassign(
                resource,
                tasks.into_iter().zip(balanced_split(&sizes, resource.copies)),
                &mut copies,
            );
        }
        let units = instance.units(&copies);
        let one_off = dispatch(instance, &units, &Rules { urgency: &urgency, folding: None });
        self.count_passes(instance, 2);
        let Some(period) = instance.period else {
            return Plan::new(instance, one_off, copies).compacted(instance);
        };
        let places = self.fold(instance, &units, period, &urgency, &one_off);
        let first = settle(instance, period, &places, &copies);
        // Compacting moved the places, which may let a task run a whole period sooner.
        let second = settle(instance, period, &first.starts, &copies);
        self.count_passes(instance, if instance.has_buffers() { 6 } else { 2 });
        min_by_key(first, second, |plan| plan.rank(instance))
    }

    /// Dispatches again so that each resource fits in a period, guided by a one-off schedule.
    fn fold(
        &mut self,
        instance: &Instance,
        units: &[Unit],
        period: i64,
        urgency: &[i64],
        one_off: &[i64],
    ) -> Vec<i64> {
        // Either the set is cut into parts that run side by side, or it is kept whole and its
        // resources open late, to find a queue. Both leave a resource less need to borrow.
        let is_confined = instance.flow_limit.is_some_and(|limit| limit <= period);
        let in_parts = !is_confined && !self.attempts.is_multiple_of(4);
        let within_one_period = is_confined || (instance.has_buffers() && self.random.bool());
        let part_length = (period as f64 * (0.3 + 0.8 * self.random.f64())) as i64 + 1;
        let patience = if in_parts || within_one_period { 0.0 } else { 1.25 * self.random.f64() };

        let part = |&start: &i64| if in_parts { start.max(0) / part_length } else { 0 };
        let parts: Vec<i64> = one_off.iter().map(part).collect();
        let in_folded_order: Vec<i64> =
            one_off.iter().map(|start| -(start % part_length)).collect();
        let openings: Vec<i64> = units
            .iter()
            .map(|unit| {
                let end = |&task: &usize| one_off[task] + instance.tasks[task].duration;
                let overrun = unit.tasks.iter().map(end).max().unwrap_or(0) - period;
                (overrun.max(0) as f64 * patience) as i64
            })
            .collect();
        // The cheapest buffer if the aim is one period; otherwise the least flow time.
        let regret = |task: usize, start: i64| match instance.tasks[task].buffer_weight {
            Some(weight) if within_one_period => i128::MIN + weight,
            _ => {
                let expected = one_off[task].max(start + 1);
                i128::from(expected + (start - expected).rem_euclid(period) + self.tails[task])
            }
        };
        let folding = Folding {
            period,
            openings: &openings,
            parts: &parts,
            opens_on_time: within_one_period,
            regret: &regret,
        };
        let urgency = if in_parts { &in_folded_order } else { urgency };
        let places = dispatch(instance, units, &Rules { urgency, folding: Some(folding) });
        self.count_passes(instance, 2);
        let first = places.iter().copied().min().unwrap_or(0);
        places.into_iter().map(|place| place - first).collect()
    }

    fn count_passes(&mut self, instance: &Instance, passes: u64) {
        let size: usize = instance.tasks.iter().map(|task| 1 + task.inputs.len()).sum();
        self.work += passes * PASS_WORK * size as u64;
    }
}
