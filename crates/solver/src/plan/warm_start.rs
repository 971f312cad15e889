//! Turns the schedule of a slightly different shop, or of another period, into a plan of this
//! instance. It keeps the order on each copy, which is what took work to find.

use std::collections::VecDeque;

use rondo_model::{Choices, Placement, Schedule, Time};

use super::Plan;
use super::layout::Layout;
use super::sequence::{Restraints, Slot, in_period_order};
use super::tighten::Cycle;
use super::turns::with_best_turns;
use crate::instance::{
    Assignment, CompiledShop, Instance, LONGEST_FLOW, PlainInstance, Purpose, Repetition, Task,
    TaskKind,
};
use crate::order::order_by;

/// Delays that have gone round this often are taken to go round for ever.
const MOST_DELAYS_PER_TASK: usize = 40;
/// A task is *barely early* if it starts within one part in this many of a period before its inputs.
const BARELY_EARLY_PART: i64 = 4;

/// What is left of an earlier schedule. Any of it may be missing, or no longer fit.
#[derive(Clone)]
pub(crate) struct WarmStart {
    /// The period that it had, in ticks of this shop.
    pub(crate) period: Option<i64>,
    /// For each task.
    starts: Vec<Option<i64>>,
    /// Whether the starts are of one set, or say only where in the period each group runs.
    has_turns: bool,
    /// For each operation.
    modes: Vec<usize>,
    /// For each occupation, from 0 within its resource.
    pub(crate) copies: Vec<Option<u32>>,
}

impl WarmStart {
    /// `placements` and `choices` are by operation, and may be too short or too long.
    pub(crate) fn new(
        shop: &CompiledShop,
        period: Option<Time>,
        placements: &[Option<Placement>],
        choices: &Choices,
    ) -> WarmStart {
        let placements = &placements[..placements.len().min(shop.operation_count)];
        let placement = |task: usize| placements.get(task).copied().flatten();
        let start = |task: usize| shop.checked_ticks(placement(task)?.start);
        let mode = |operation: usize| {
            let chosen = choices.ways.get(operation).copied();
            chosen.filter(|&mode| mode < shop.tasks[operation].mode_count()).unwrap_or(0)
        };
        let copies = shop.occupations.iter().map(|occupation| {
            let number = match occupation.purpose {
                Purpose::Need { position } => {
                    *choices.need_copies.get(occupation.owner)?.get(position)?
                }
                Purpose::OnlyMachine | Purpose::Machine { .. } => placement(occupation.owner)?.copy,
            };
            number.checked_sub(shop.resources[occupation.resource].first_copy)
        });
        WarmStart {
            period: period.and_then(|time| shop.checked_ticks(time)).filter(|&ticks| ticks > 0),
            starts: (0..shop.tasks.len()).map(start).collect(),
            has_turns: true,
            modes: (0..shop.operation_count).map(mode).collect(),
            copies: copies.collect(),
        }
    }

    /// With no starts, its plan runs every task as early as it can, in the order that this gives.
    pub(crate) fn empty(shop: &CompiledShop) -> WarmStart {
        WarmStart::new(shop, None, &[], &Choices::default())
    }

    pub(crate) fn of_schedule(
        shop: &CompiledShop,
        schedule: &Schedule,
        choices: &Choices,
    ) -> WarmStart {
        let placements: Vec<_> = schedule.placements.iter().copied().map(Some).collect();
        WarmStart::new(shop, schedule.period, &placements, choices)
    }

    /// From a layout of the same shop, made for `repetition`.
    pub(crate) fn of_layout(layout: &Layout, repetition: Repetition) -> WarmStart {
        WarmStart {
            period: repetition.period(),
            starts: layout.starts.iter().copied().map(Some).collect(),
            has_turns: true,
            modes: layout.modes.clone(),
            copies: layout.copies.iter().copied().map(Some).collect(),
        }
    }

    pub(crate) fn of_cycle(cycle: &Cycle) -> WarmStart {
        WarmStart {
            has_turns: false,
            ..WarmStart::of_layout(&cycle.layout, Repetition::Every(cycle.period))
        }
    }

    /// Its orders at the shortest period from `floor` on that has room for them, if there is one.
    pub(crate) fn cycle(&self, shop: &CompiledShop, floor: i64, work: &mut u64) -> Option<Cycle> {
        let layout = self.filled_in(shop, self.real_copies(shop), |_| false);
        // One set alone is a cycle whose period is longer than all of it.
        let alone = shop.last_end(&layout.starts) + shop.overhang + 1;
        Cycle::tightest(shop, &layout, self.period.unwrap_or(alone.max(1)), floor, work)
    }

    /// A task that had no start goes where its inputs are ready. One that is too early is
    /// delayed if it `waits`.
    fn filled_in(&self, shop: &CompiledShop, copies: Vec<u32>, waits: fn(&Task) -> bool) -> Layout {
        let mut starts: Vec<i64> = self.starts.iter().map(|start| start.unwrap_or(0)).collect();
        for &index in &shop.lag_order {
            let task = &shop.tasks[index];
            let Some(ready) = task.ready(&starts) else { continue };
            starts[index] = match (&task.kind, self.starts[index]) {
                (TaskKind::Offset(by_mode), _) => ready + by_mode[self.modes[task.operation]],
                (_, Some(start)) if !waits(task) => start,
                (_, Some(start)) => start.max(ready),
                (_, None) => ready,
            };
        }
        Layout { starts, modes: self.modes.clone(), copies }.completed(shop)
    }

    /// The earlier copies where they exist, and otherwise the first.
    fn real_copies(&self, shop: &CompiledShop) -> Vec<u32> {
        let real = |(index, copy): (usize, &Option<u32>)| {
            copy.filter(|&copy| (copy as usize) < shop.resource_of(index).lanes()).unwrap_or(0)
        };
        self.copies.iter().enumerate().map(real).collect()
    }

    /// A valid plan, as near to the earlier schedule as can be found.
    ///
    /// `None` if the old orders cannot be kept and construction cannot mend them. For the paper's
    /// model that happens to one set alone whose old orders contradict its precedences, and at a
    /// given period that no known split fits.
    pub(crate) fn plan(&self, instance: &Instance) -> Option<Plan> {
        let Some(period) = instance.period().filter(|_| !instance.shop.is_plain()) else {
            let repair = Repair::new(instance, self);
            return repair
                .with_the_same_turns()
                .or_else(|| repair.with_new_turns(instance.plain()?));
        };
        let cycle =
            self.cycle(&instance.shop, period, &mut 0).filter(|cycle| cycle.period == period)?;
        let with_the_same_turns =
            self.has_turns.then(|| Repair::new(instance, self).with_the_same_turns());
        with_the_same_turns
            .flatten()
            .into_iter()
            .chain(cycle.plan(instance))
            .min_by_key(|plan| plan.rank(instance))
    }

    /// The earlier copies for each resource where they still fit, and otherwise the split's.
    fn fitting_copies(&self, instance: &Instance) -> Vec<u32> {
        if !instance.shop.is_plain() {
            return self.real_copies(&instance.shop);
        }
        let mut copies = instance.split.copies.clone();
        for resource in instance.shop.resources.iter().filter(|resource| resource.has_choice()) {
            let earlier = |&occupation: &usize| {
                let copy = self.copies[occupation].unwrap_or(instance.split.copies[occupation]);
                Assignment { occupation, copy }
            };
            let spread = resource.occupations.iter().map(earlier).collect();
            instance.spread_if_it_fits(resource, spread, &mut copies);
        }
        copies
    }
}

/// A warm start with its missing starts filled in. Its tasks may overlap.
struct Repair<'a> {
    instance: &'a Instance,
    layout: Layout,
    /// For each task, the lots that it may draw on.
    lots: Vec<i64>,
    /// What its starts were made for. It is periodic exactly if the instance is.
    made_for: Repetition,
}

impl Repair<'_> {
    fn new<'a>(instance: &'a Instance, warm_start: &WarmStart) -> Repair<'a> {
        let made_for = match (instance.repetition, warm_start.period) {
            (Repetition::Every(_), Some(earlier)) => Repetition::Every(earlier),
            (own, _) => own,
        };
        let layout =
            warm_start.filled_in(&instance.shop, warm_start.fitting_copies(instance), |task| {
                !task.may_have_buffer()
            });
        let lots = instance.shop.tasks.iter().zip(&layout.starts).map(|(task, start)| {
            task.ready(&layout.starts).map_or(0, |ready| made_for.lots(ready - start))
        });
        Repair { instance, lots: lots.collect(), layout, made_for }
    }

    /// The same orders and turns on every copy, if delaying some tasks makes room for them.
    fn with_the_same_turns(&self) -> Option<Plan> {
        let Repair { instance, layout, lots, made_for } = self;
        let orders = Restraints::new(&instance.shop, layout, *made_for, instance.repetition);
        // A buffer that is there only because a task grew a little is worth trying without.
        let needed = |task: usize| if self.is_barely_early(task) { 0 } else { lots[task] };
        let fewer_lots: Vec<i64> = (0..lots.len()).map(needed).collect();
        let plans = [lots, &fewer_lots].into_iter().filter_map(|lots| self.delayed(&orders, lots));
        plans.min_by_key(|plan| plan.rank(self.instance))
    }

    fn is_barely_early(&self, task: usize) -> bool {
        let starts = &self.layout.starts;
        let margin = self.made_for.length_of_a_turn() / BARELY_EARLY_PART;
        let ready = self.instance.shop.tasks[task].ready(starts);
        ready.is_some_and(|ready| ready - starts[task] < margin)
    }

    /// Delays tasks until every lag and every order holds, by Bellman and Ford's method.
    fn delayed(&self, orders: &Restraints, lots: &[i64]) -> Option<Plan> {
        let Instance { shop, repetition, .. } = self.instance;
        let mut starts = self.layout.starts.clone();
        let mut earliest_first: Vec<usize> = (0..starts.len()).collect();
        order_by(&mut earliest_first, |task| starts[task]);
        let mut pending = VecDeque::from(earliest_first);
        let mut is_pending = vec![true; starts.len()];
        for _ in 0..=MOST_DELAYS_PER_TASK * starts.len() {
            let Some(task) = pending.pop_front() else { return self.finished(starts) };
            is_pending[task] = false;
            let outputs = shop.tasks[task].outputs.iter();
            let outputs = outputs.map(|lag| lag.lengthened(-repetition.time_of(lots[lag.to])));
            for lag in outputs.chain(orders.out_of(shop, task)) {
                let earliest = starts[task].checked_add(lag.length)?;
                if earliest >= LONGEST_FLOW {
                    return None;
                }
                if starts[lag.to] < earliest {
                    starts[lag.to] = earliest;
                    if !is_pending[lag.to] {
                        is_pending[lag.to] = true;
                        pending.push_back(lag.to);
                    }
                }
            }
        }
        None
    }

    /// Starts that were still valid stay as they are, unless compacting them saves something.
    /// A chart should not move for no gain.
    fn finished(&self, starts: Vec<i64>) -> Option<Plan> {
        let is_unchanged = starts == self.layout.starts;
        let plan = Plan::of(self.instance, Layout { starts, ..self.layout.clone() });
        let has_lost_an_occupation = plan.copies != self.layout.copies;
        if plan.flow > LONGEST_FLOW || (has_lost_an_occupation && !plan.is_valid(self.instance)) {
            return None;
        }
        let compact = plan.compacted(self.instance);
        Some(if is_unchanged && compact.cost >= plan.cost { plan } else { compact })
    }

    /// The same order within the period on every copy, with each task's turn chosen anew.
    fn with_new_turns(&self, instance: PlainInstance) -> Option<Plan> {
        let Layout { starts, copies, .. } = &self.layout;
        let old_period = self.made_for.period()?;
        let period = instance.period()?;
        let scaled =
            |place: i64| (i128::from(place) * i128::from(period) / i128::from(old_period)) as i64;
        let mut places: Vec<i64> =
            starts.iter().map(|&start| scaled(self.made_for.place(start))).collect();
        // Each occupation goes to its scaled place, as far as its copy has idle time to spend.
        for machine_copy in instance.shop.machine_copies(copies) {
            let slots =
                in_period_order(&instance.shop, self.made_for, starts, &machine_copy.occupations);
            let mut free_at = scaled(slots[0].place);
            let mut idle_left = period - machine_copy.load;
            for Slot { place, occupation, .. } in slots {
                let occupation = &instance.shop.occupations[occupation];
                let idle = (scaled(place) - free_at).clamp(0, idle_left);
                idle_left -= idle;
                places[occupation.owner] = free_at + idle - occupation.begin.offset;
                free_at += idle + occupation.size;
            }
        }
        Some(with_best_turns(instance, period, &places, copies, &vec![false; places.len()]))
    }
}
