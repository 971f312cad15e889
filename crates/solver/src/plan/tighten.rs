//! The shortest period at which a layout can keep its orders.
//!
//! With the orders fixed, every constraint is a lag whose length falls or rises with the period. A
//! period is too short if some loop of lags has a positive length there, and that loop also says
//! which period to try next.

use std::collections::VecDeque;

use super::Plan;
use super::layout::Layout;
use super::sequence::{Orders, Succession};
use crate::instance::{CompiledShop, Instance, LONGEST_FLOW, Lag, Repetition};
use crate::order::order_by;

/// A few loops mostly lead straight to the period. In a large shop there can be hundreds, so it is
/// then found by halving.
const TRIES_FROM_BELOW: u32 = 4;

/// `start[to] + sets_on × period ≥ start[from] + length`.
#[derive(Clone, Copy)]
pub(crate) struct Arc {
    pub(crate) lag: Lag,
    /// `None` if the lag is within one set, and has to do with no copy.
    pub(crate) succession: Option<Succession>,
}

impl Arc {
    fn sets_on(&self) -> i64 {
        self.succession.map_or(0, |succession| succession.sets_on)
    }
}

/// A layout that fits its period, and keeps the firm lags within each group. Lags between groups
/// are left for [`Cycle::plan`] to meet.
#[derive(Clone)]
pub(crate) struct Cycle {
    pub(crate) period: i64,
    pub(crate) layout: Layout,
    /// A loop that is too long for one tick less. Empty if no shorter period was tried.
    pub(crate) critical: Vec<Arc>,
}

impl Cycle {
    /// `None` unless the layout is one at this period.
    pub(crate) fn checked(shop: &CompiledShop, period: i64, layout: Layout) -> Option<Cycle> {
        let keeps_lags = shop.firm_lags_in_groups().all(|lag| lag.slack(&layout.starts) >= 0);
        (keeps_lags && layout.fits(shop, Repetition::Every(period))).then_some(Cycle {
            period,
            layout,
            critical: Vec::new(),
        })
    }

    /// The orders that `layout` has at the period `made_for`, at the shortest period from `floor` on
    /// that has room for them. Adds what it takes to `work`.
    pub(crate) fn tightest(
        shop: &CompiledShop,
        layout: &Layout,
        made_for: i64,
        floor: i64,
        work: &mut u64,
    ) -> Option<Cycle> {
        let graph = Graph::new(shop, layout, made_for, shop.firm_lags_in_groups().collect());
        *work += 60 * graph.arcs.len() as u64;
        let (period, starts, critical) =
            graph.shortest_period(&layout.starts, floor.max(1), made_for, work)?;
        let moved = Layout { starts, ..layout.clone() }.completed(shop);
        if moved.copies == layout.copies || moved.fits(shop, Repetition::Every(period)) {
            return Some(Cycle {
                period,
                layout: moved.in_first_period(shop, period, 0),
                critical,
            });
        }
        // Moving has emptied an occupation that was the only way round a changeover.
        Cycle::checked(shop, made_for, layout.clone()).filter(|_| made_for >= floor)
    }
}

impl Plan {
    /// For a plan that keeps its lags and may have overlaps. Delays tasks until each copy does its
    /// occupations in the order in which they begin. Adds what it takes to `work`.
    pub(crate) fn without_overlaps(&self, instance: &Instance, work: &mut u64) -> Option<Plan> {
        let (shop, period) = (&instance.shop, instance.period()?);
        let lags = shop.lags().map(|lag| lag.lengthened(-period * self.lots[lag.to]));
        let graph = Graph::new(shop, self, period, lags.collect());
        *work += 60 * graph.arcs.len() as u64;
        let mut starts = self.starts.clone();
        graph.delay(&mut starts, period, work)?.ok()?;
        *work += 100 * graph.arcs.len() as u64;
        let plan = Plan::of(instance, Layout { starts, ..self.layout.clone() });
        plan.is_valid(instance).then(|| plan.compacted(instance))
    }
}

struct Graph {
    /// By the task that they come from.
    arcs: Vec<Arc>,
    /// For each task, and for one past the last, the position of its first arc.
    first_arcs: Vec<usize>,
    /// Tasks by their place in the period, which most arcs follow.
    order: Vec<usize>,
}

impl Graph {
    fn new(shop: &CompiledShop, layout: &Layout, made_for: i64, lags: Vec<Lag>) -> Graph {
        let lags = lags.into_iter().chain(layout.fastenings(shop));
        let mut arcs: Vec<Arc> = lags.map(|lag| Arc { lag, succession: None }).collect();
        arcs.extend(
            Orders::read(shop, Repetition::Every(made_for), layout).all().map(|next| Arc {
                lag: shop.gap(next.earlier, next.later),
                succession: Some(next),
            }),
        );
        arcs.sort_by_key(|arc| arc.lag.from);
        let first_arc = |task: usize| arcs.partition_point(|arc| arc.lag.from < task);
        let first_arcs = (0..=shop.tasks.len()).map(first_arc).collect();
        let mut order: Vec<usize> = (0..shop.tasks.len()).collect();
        order_by(&mut order, |task| layout.starts[task].rem_euclid(made_for));
        Graph { arcs, first_arcs, order }
    }

    /// The shortest period from `low` on that has room for the arcs, with its starts and the loop that
    /// rules out the one below. `high` is a guess at one that has room.
    fn shortest_period(
        &self,
        starts: &[i64],
        mut low: i64,
        mut high: i64,
        work: &mut u64,
    ) -> Option<(i64, Vec<i64>, Vec<Arc>)> {
        let mut critical = Vec::new();
        for tries in 0.. {
            let period = if tries < TRIES_FROM_BELOW { low } else { low.midpoint(high).max(low) };
            let mut moved = starts.to_vec();
            let Err(too_long) = self.delay(&mut moved, period, work)? else {
                if period == low {
                    return Some((period, moved, critical));
                }
                high = period;
                continue;
            };
            let length: i128 = too_long.iter().map(|arc| i128::from(arc.lag.length)).sum();
            let sets: i128 = too_long.iter().map(|arc| i128::from(arc.sets_on())).sum();
            if sets > 0 {
                (low, critical) = (num_integer::div_ceil(length, sets).try_into().ok()?, too_long);
            } else if period > low {
                // No longer period has room for this loop either.
                high = period - 1;
            } else {
                break;
            }
        }
        None
    }

    /// Delays tasks until every arc holds, by Bellman and Ford's method, or gives a loop that is too
    /// long. `None` if the times get too large to count.
    fn delay(
        &self,
        starts: &mut [i64],
        period: i64,
        work: &mut u64,
    ) -> Option<Result<(), Vec<Arc>>> {
        let mut pending: VecDeque<usize> = self.order.iter().copied().collect();
        let mut is_pending = vec![true; starts.len()];
        let mut pushed_by = vec![None; starts.len()];
        let mut visits = 0;
        while let Some(task) = pending.pop_front() {
            is_pending[task] = false;
            for arc in &self.arcs[self.first_arcs[task]..self.first_arcs[task + 1]] {
                *work += 4;
                let length = arc.lag.length.checked_sub(arc.sets_on().checked_mul(period)?)?;
                let earliest =
                    starts[task].checked_add(length).filter(|&time| time < LONGEST_FLOW)?;
                if earliest > starts[arc.lag.to] {
                    starts[arc.lag.to] = earliest;
                    pushed_by[arc.lag.to] = Some(arc);
                    if !std::mem::replace(&mut is_pending[arc.lag.to], true) {
                        pending.push_back(arc.lag.to);
                    }
                }
            }
            visits += 1;
            if visits % starts.len() == 0
                && let Some(too_long) = loop_among(&pushed_by)
            {
                return Some(Err(too_long));
            }
        }
        Some(Ok(()))
    }
}

/// A loop of the arcs that last pushed each task, in their direction. Any such has a positive length.
fn loop_among(pushed_by: &[Option<&Arc>]) -> Option<Vec<Arc>> {
    let mut reached_from = vec![usize::MAX; pushed_by.len()];
    for origin in 0..pushed_by.len() {
        let mut task = origin;
        while let Some(arc) = pushed_by[task].filter(|_| reached_from[task] == usize::MAX) {
            reached_from[task] = origin;
            task = arc.lag.from;
        }
        if reached_from[task] == origin {
            let before = |arc: &&Arc| pushed_by[arc.lag.from].filter(|_| arc.lag.from != task);
            let mut arcs: Vec<Arc> =
                std::iter::successors(pushed_by[task], before).copied().collect();
            arcs.reverse();
            return Some(arcs);
        }
    }
    None
}
