//! Builds a schedule without search, in near linear time. Each attempt varies the rules.

mod dispatch;
mod turns;

use std::cmp::min_by_key;

use fastrand::Rng;

use crate::chains::Chains;
use crate::cuts::buffers_within;
use crate::instance::{Instance, Unit};
use crate::partition::balanced_split;
use crate::plan::Plan;
use dispatch::{Folding, Rules, dispatch};
pub(crate) use turns::{settle, without_buffers};

/// Work for each task and precedence in one pass over the shop.
const PASS_WORK: u64 = 40;

pub(crate) struct Construction {
    pub(crate) longest_chain: i64,
    least_flow: i64,
    /// The least cost that any cutting of the chains has promised, and the length they were cut to.
    best: Option<(i128, i64)>,
    random: Rng,
    attempts: u64,
    pub(crate) work: u64,
}

/// What one attempt decides before it dispatches.
pub(crate) struct Draw {
    pub(crate) is_buffered: Vec<bool>,
    tails: Vec<i64>,
    urgency: Vec<i64>,
    pub(crate) copies: Vec<u32>,
    units: Vec<Unit>,
    /// The starts of one set alone.
    pub(crate) one_off: Vec<i64>,
}

impl Construction {
    pub(crate) fn new(instance: &Instance, least_flow: i64, seed: u64) -> Construction {
        let longest_chain = Chains::whole(instance).length();
        Construction {
            longest_chain,
            least_flow,
            best: None,
            random: Rng::with_seed(seed),
            attempts: 0,
            work: 0,
        }
    }

    /// The cheapest buffers that keep chains to some length: one near that which promises most.
    fn draw_buffers(&mut self, instance: &Instance) -> Vec<bool> {
        let longest = self.longest_chain.min(instance.flow_limit.unwrap_or(i64::MAX));
        let shortest = self.least_flow.min(longest);
        let share = self.random.f64();
        let explored = shortest + ((longest - shortest) as f64 * share * share * share) as i64;
        let near = self.best.map_or(explored, |(_, length)| {
            (length as f64 * (0.9 + 0.2 * self.random.f64())) as i64
        });
        for length in [explored, near] {
            let lots: Vec<i64> =
                buffers_within(instance, length).into_iter().map(i64::from).collect();
            let promise =
                instance.flow_weight * i128::from(length.max(shortest)) + instance.stock(&lots);
            self.best = self.best.into_iter().chain([(promise, length.min(longest))]).min();
        }
        self.count_passes(instance, 6);
        // Waiting for machines stretches a chain, by how much is not known.
        let slack = 0.4 * self.random.f64() * self.random.f64();
        buffers_within(
            instance,
            self.best.map_or(longest, |(_, length)| (length as f64 * (1.0 - slack)) as i64),
        )
    }

    pub(crate) fn draw(&mut self, instance: &Instance, may_cut: bool) -> Draw {
        let is_buffered = match may_cut && instance.has_buffers() {
            true => self.draw_buffers(instance),
            false => vec![false; instance.tasks.len()],
        };
        let tails = Chains::along(instance, |task| !is_buffered[task]).tails;
        // Most work remaining goes first: strictly at the first attempt, then less so.
        let noise = if self.attempts == 0 { 0.0 } else { self.random.f64() * self.random.f64() };
        self.attempts += 1;
        let blur = |&tail: &i64| (tail as f64 * (1.0 - noise * self.random.f64())) as i64;
        let urgency: Vec<i64> = tails.iter().map(blur).collect();

        let mut copies = instance.split.clone();
        // Tasks that are wanted at about the same time go to different copies.
        for resource in instance.resources.iter().filter(|resource| resource.copies > 1) {
            let mut tasks = resource.tasks.clone();
            tasks.sort_by_cached_key(|&task| -urgency[task]);
            let sizes: Vec<i64> = tasks.iter().map(|&task| instance.tasks[task].size()).collect();
            instance.reassign(
                resource,
                tasks.into_iter().zip(balanced_split(&sizes, resource.copies)),
                &mut copies,
            );
        }
        let units = instance.units(&copies);
        let one_off = dispatch(
            instance,
            &units,
            &Rules { urgency: &urgency, is_buffered: &is_buffered, folding: None },
        );
        self.count_passes(instance, 2);
        Draw { is_buffered, tails, urgency, copies, units, one_off }
    }

    /// A schedule that keeps every constraint, except perhaps the limit on its flow time.
    pub(crate) fn attempt(&mut self, instance: &Instance) -> Plan {
        let draw = self.draw(instance, true);
        let Some(period) = instance.period else {
            return Plan::new(instance, draw.one_off, draw.copies).compacted(instance);
        };
        let first = settle(
            instance,
            period,
            &self.fold(instance, period, &draw),
            &draw.copies,
            &draw.is_buffered,
        );
        // Compacting moved the places, which may let a task run a whole period sooner.
        let second = settle(instance, period, &first.starts, &draw.copies, &draw.is_buffered);
        self.count_passes(instance, if instance.has_buffers() { 6 } else { 2 });
        min_by_key(first, second, |plan| plan.rank(instance))
    }

    /// Dispatches again so that each resource fits in a period, guided by a one-off schedule.
    fn fold(&mut self, instance: &Instance, period: i64, draw: &Draw) -> Vec<i64> {
        let Draw { is_buffered, tails, urgency, units, one_off, .. } = draw;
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
                i128::from(expected + (start - expected).rem_euclid(period) + tails[task])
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
        let places =
            dispatch(instance, units, &Rules { urgency, is_buffered, folding: Some(folding) });
        self.count_passes(instance, 2);
        let first = places.iter().copied().min().unwrap_or(0);
        places.into_iter().map(|place| place - first).collect()
    }

    fn count_passes(&mut self, instance: &Instance, passes: u64) {
        let size: usize = instance.tasks.iter().map(|task| 1 + task.inputs.len()).sum();
        self.work += passes * PASS_WORK * size as u64;
    }
}
