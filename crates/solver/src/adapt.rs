//! Turns the schedule of a slightly different shop, or of another period, into one of this instance.

use std::collections::VecDeque;

use num_integer::div_ceil;
use rondo_model::{Placement, Schedule, Time};

use crate::construction::settle;
use crate::instance::Instance;
use crate::plan::Plan;

/// Delays that have gone round this often are taken to go round for ever.
const MOST_VISITS_PER_TASK: usize = 40;

/// A schedule in the user's terms, which may lack some operations.
pub(crate) struct Earlier {
    pub(crate) period: Option<Time>,
    pub(crate) placements: Vec<Option<Placement>>,
}

impl Earlier {
    pub(crate) fn of_plan(instance: &Instance, plan: &Plan) -> Earlier {
        let Schedule { period, placements } = plan.schedule(instance);
        Earlier { period, placements: placements.into_iter().map(Some).collect() }
    }
}

/// Starts that were right once, and may now overlap.
pub(crate) struct Sketch {
    starts: Vec<i64>,
    /// They overload no copy.
    copies: Vec<u32>,
    /// The period that they had.
    period: Option<i64>,
    /// The lots that each task had, where it still may have any.
    lots: Vec<i64>,
}

impl Sketch {
    pub(crate) fn new(instance: &Instance, Earlier { period, placements }: &Earlier) -> Sketch {
        let placed = |task: usize| placements.get(task).copied().flatten();
        let start = |task: usize| instance.ticks(placed(task)?.start);
        let copy = |task: usize| placed(task).map(|placement| placement.copy.wrapping_sub(1));
        let period = period.and_then(|period| instance.ticks(period)).filter(|&ticks| ticks > 0);
        Sketch::of(instance, period, start, copy)
    }

    /// `period` is the one that the plan has.
    pub(crate) fn of_plan(instance: &Instance, plan: &Plan, period: Option<i64>) -> Sketch {
        Sketch::of(instance, period, |task| Some(plan.starts[task]), |task| Some(plan.copies[task]))
    }

    /// A task that had no start goes where its inputs are ready.
    fn of(
        instance: &Instance,
        period: Option<i64>,
        start: impl Fn(usize) -> Option<i64>,
        copy: impl Fn(usize) -> Option<u32>,
    ) -> Sketch {
        let mut copies = instance.split.clone();
        for resource in instance.resources.iter().filter(|resource| resource.copies > 1) {
            let kept = resource
                .tasks
                .iter()
                .map(|&task| (task, copy(task).unwrap_or(instance.split[task])));
            instance.reassign(resource, kept, &mut copies);
        }
        let period = instance.period.map(|own| period.unwrap_or(own));
        let count = instance.tasks.len();
        let (mut starts, mut lots) = (vec![0; count], vec![0; count]);
        for &index in &instance.order {
            let task = &instance.tasks[index];
            let ready = task.ready(|input| starts[input]);
            starts[index] = start(index).or(ready).unwrap_or(0);
            match (ready.filter(|&ready| ready > starts[index]), task.buffer_weight.and(period)) {
                (Some(ready), Some(period)) => {
                    lots[index] = div_ceil(ready - starts[index], period)
                }
                (Some(ready), None) => starts[index] = ready,
                (None, _) => {}
            }
        }
        Sketch { starts, copies, period, lots }
    }

    /// `None` only for one set alone, if the old orders contradict the precedences.
    pub(crate) fn plan(&self, instance: &Instance) -> Option<Plan> {
        self.with_its_orders(instance).or_else(|| {
            Some(settle(
                instance,
                instance.period?,
                &self.packed(instance),
                &self.copies,
                &vec![false; self.starts.len()],
            ))
        })
    }

    /// The same orders on every resource, if delaying some tasks makes room for them.
    fn with_its_orders(&self, instance: &Instance) -> Option<Plan> {
        let followers = self.followers(instance);
        // A buffer that stands only for a task that grew a little is worth trying without.
        let hopeful =
            self.delayed(instance, &followers, |task| self.is_barely_early(instance, task));
        let faithful = self.delayed(instance, &followers, |_| false);
        [faithful, hopeful].into_iter().flatten().min_by_key(|plan| plan.rank(instance))
    }

    fn is_barely_early(&self, instance: &Instance, task: usize) -> bool {
        let ready = instance.tasks[task].ready(|input| self.starts[input]).unwrap_or(0);
        ready - self.starts[task] < self.period.unwrap_or(0) / 4
    }

    fn delayed(
        &self,
        instance: &Instance,
        followers: &[Option<(usize, i64)>],
        drops_buffer: impl Fn(usize) -> bool,
    ) -> Option<Plan> {
        let count = self.starts.len();
        let lots: Vec<i64> =
            (0..count).map(|task| if drops_buffer(task) { 0 } else { self.lots[task] }).collect();
        let mut starts = self.starts.clone();
        let mut pending: Vec<usize> = (0..count).collect();
        pending.sort_by_cached_key(|&task| starts[task]);
        let (mut pending, mut is_pending) = (VecDeque::from(pending), vec![true; count]);
        for _ in 0..MOST_VISITS_PER_TASK * count {
            let Some(task) = pending.pop_front() else {
                let unchanged = starts == self.starts;
                let plan = Plan::new(instance, starts, self.copies.clone());
                let compact = plan.compacted(instance);
                return Some(if unchanged && compact.cost >= plan.cost { plan } else { compact });
            };
            is_pending[task] = false;
            let outputs = instance.tasks[task].outputs.iter().map(|output| {
                let stocked = lots[output.task].saturating_mul(instance.period.unwrap_or(0));
                (output.task, output.delay - stocked)
            });
            for (next, distance) in outputs.chain(followers[task]) {
                let earliest =
                    starts[task].checked_add(distance).filter(|&start| start < 1 << 61)?;
                if starts[next] < earliest {
                    starts[next] = earliest;
                    if !std::mem::replace(&mut is_pending[next], true) {
                        pending.push_back(next);
                    }
                }
            }
        }
        None
    }

    /// A resource's tasks in their order within the period: where each begins, in which period.
    fn sequence(&self, instance: &Instance, tasks: &[usize]) -> Vec<(i64, i64, usize)> {
        let folded = |&task: &usize| {
            let begin = self.starts[task] - instance.tasks[task].setup;
            let turn = self.period.map_or(0, |period| begin.div_euclid(period));
            (begin - turn * self.period.unwrap_or(0), turn, task)
        };
        let mut sequence: Vec<_> = tasks.iter().map(folded).collect();
        sequence.sort_unstable();
        sequence
    }

    /// For each task, the next on its resource, and the least distance between their starts.
    fn followers(&self, instance: &Instance) -> Vec<Option<(usize, i64)>> {
        let mut followers = vec![None; self.starts.len()];
        for unit in instance.units(&self.copies) {
            let mut sequence = self.sequence(instance, &unit.tasks);
            if let (Some(_), Some(&(place, turn, first))) = (self.period, sequence.first()) {
                sequence.push((place, turn - 1, first));
            }
            for (&(_, turn, task), &(_, next_turn, next)) in
                sequence.iter().zip(sequence.iter().skip(1))
            {
                let apart = (next_turn - turn).saturating_mul(instance.period.unwrap_or(0));
                let busy = instance.tasks[task].duration + instance.tasks[next].setup;
                followers[task] = Some((next, apart.saturating_add(busy)));
            }
        }
        followers
    }

    /// Places within the period that keep each resource's order, and are near the old ones.
    fn packed(&self, instance: &Instance) -> Vec<i64> {
        let (Some(old), Some(new)) = (self.period, instance.period) else {
            return self.starts.clone();
        };
        let scaled = |time: i64| (i128::from(time) * i128::from(new) / i128::from(old)) as i64;
        let mut places: Vec<i64> =
            self.starts.iter().map(|start| scaled(start.rem_euclid(old))).collect();
        for unit in instance.units(&self.copies) {
            let (mut free_at, mut idle_left) = (None, new - unit.load);
            for (place, _, task) in self.sequence(instance, &unit.tasks) {
                let earliest = free_at.unwrap_or(scaled(place));
                let idle = (scaled(place) - earliest).clamp(0, idle_left);
                idle_left -= idle;
                places[task] = earliest + idle + instance.tasks[task].setup;
                free_at = Some(earliest + idle + instance.tasks[task].size());
            }
        }
        places
    }
}
