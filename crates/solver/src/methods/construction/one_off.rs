//! The first half of a construction: buffers, copies, and a schedule for one set alone.

use super::Constructor;
use super::dispatch::{Rules, dispatch};
use crate::bounds::{Chains, buffers_within};
use crate::instance::{Assignment, MachineCopy, PlainInstance, balanced_split};
use crate::order::order_by;

/// One set scheduled as if no other came after it, with the choices behind that.
pub(crate) struct OneOff {
    /// For each task.
    pub(crate) starts: Vec<i64>,
    /// For each occupation.
    pub(crate) copies: Vec<u32>,
    /// For each task.
    pub(crate) is_buffered: Vec<bool>,
    /// For each task, the least time from its start to the end of what waits for it.
    pub(super) tails: Vec<i64>,
    /// For each task. The highest goes first.
    pub(super) urgency: Vec<i64>,
    pub(super) machine_copies: Vec<MachineCopy>,
}

/// A length to cut chains to. Cuttings compare by their promise.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cutting {
    /// The cost if that length were the flow time.
    promise: i128,
    length: i64,
}

impl Constructor {
    pub(crate) fn draw(&mut self, instance: PlainInstance) -> OneOff {
        let is_buffered = if instance.shop.has_buffers() {
            self.draw_buffers(instance)
        } else {
            vec![false; instance.task_count()]
        };
        let tails = Chains::cut_at(&instance.shop, &is_buffered).tails;
        // Most work remaining goes first: strictly at the first draw, then less so.
        let noise = if self.draws == 0 { 0.0 } else { self.random.f64() * self.random.f64() };
        self.draws += 1;
        let blur = |&tail: &i64| (tail as f64 * (1.0 - noise * self.random.f64())) as i64;
        let urgency: Vec<i64> = tails.iter().map(blur).collect();

        let copies = spread_by_urgency(instance, &urgency);
        let machine_copies = instance.shop.machine_copies(&copies);
        let rules = Rules { urgency: &urgency, is_buffered: &is_buffered, folding: None };
        let starts = dispatch(instance, &machine_copies, &rules);
        self.count_passes(instance, 2);
        OneOff { starts, copies, is_buffered, tails, urgency, machine_copies }
    }

    /// The cheapest buffers that keep chains to some length: one near that which promises most.
    fn draw_buffers(&mut self, instance: PlainInstance) -> Vec<bool> {
        let uncut = self.longest_chain;
        let longest = instance.flow_limit.map_or(uncut, |limit| limit.min(uncut));
        let shortest = self.least_flow.min(longest);
        // Cubed, because the short lengths are the likely ones.
        let part = self.random.f64();
        let anywhere = shortest + ((longest - shortest) as f64 * part * part * part) as i64;
        let near_best = self.best_cutting.map_or(self.likely_flow, |best| {
            (best.length as f64 * self.tuning.near_best_length.draw(&mut self.random)) as i64
        });
        let cutting = |length: i64| {
            let lots: Vec<i64> =
                buffers_within(instance, length).into_iter().map(i64::from).collect();
            let weights = &instance.weights;
            let promise = weights.of_flow(length.max(shortest)) + weights.stock(&lots);
            Cutting { promise, length: length.min(longest) }
        };
        let tried = cutting(anywhere).min(cutting(near_best));
        let best = self.best_cutting.map_or(tried, |best| best.min(tried));
        self.best_cutting = Some(best);
        self.count_passes(instance, 6);
        let daring = (self.draws as f64 / self.tuning.draws_until_full_allowance).min(1.0);
        let most_for_waits = self.tuning.most_allowance_for_waits * daring;
        let for_waits = most_for_waits * self.random.f64() * self.random.f64();
        buffers_within(instance, (best.length as f64 * (1.0 - for_waits)) as i64)
    }
}

/// Puts tasks that are wanted at about the same time on different copies. A resource that this
/// would overload keeps the split that is known to fit.
fn spread_by_urgency(instance: PlainInstance, urgency: &[i64]) -> Vec<u32> {
    let occupations = &instance.shop.occupations;
    let mut copies = instance.split.copies.clone();
    for resource in instance.shop.resources.iter().filter(|resource| resource.has_choice()) {
        let mut urgent_first = resource.occupations.clone();
        order_by(&mut urgent_first, |index| -urgency[occupations[index].owner]);
        let sizes: Vec<i64> = urgent_first.iter().map(|&index| occupations[index].size).collect();
        let spread = urgent_first.into_iter().zip(balanced_split(&sizes, resource.copies));
        let spread = spread.map(|(occupation, copy)| Assignment { occupation, copy });
        instance.spread_if_it_fits(resource, spread.collect(), &mut copies);
    }
    copies
}
