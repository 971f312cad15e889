//! Large neighbourhood search: frees some tasks of the best plan, and has the exact engine look for
//! a cheaper one. Each way of choosing them frees more while that is refuted, and fewer while it
//! is too hard.

use fastrand::Rng;

use crate::encoding::Encoding;
use crate::engine::Verdict;
use crate::instance::Instance;
use crate::plan::Plan;

/// A larger shop takes too long to state again and again.
pub(crate) const MOST_TASKS: usize = 5_000;
const MOST_PAIRS: usize = 12_000;
/// The work that a neighbourhood gets, beyond a few times that of stating it.
const PATIENCE: u64 = 500_000;
const FIRST_SIZE: f64 = 24.0;
const GROWTH: f64 = 1.06;

#[derive(Clone, Copy)]
enum Kind {
    /// Tasks that run at about the same time in the period, whatever their sets.
    Moment,
    /// Whole chains of precedences, which can then change their turns and buffers.
    Chains,
    /// All the tasks of some copies.
    Copies,
    /// Tasks that run at about the same time in their own set.
    Stage,
}

const KINDS: [Kind; 4] = [Kind::Moment, Kind::Chains, Kind::Copies, Kind::Stage];

pub(crate) struct Neighbourhoods {
    random: Rng,
    /// For each kind, how many tasks it frees.
    sizes: [f64; KINDS.len()],
    /// With its kind, the engine's work at which it is given up, and the plan's copies.
    current: Option<(Encoding, usize, u64, Vec<u32>)>,
    pub(crate) work: u64,
}

impl Neighbourhoods {
    pub(crate) fn new(seed: u64) -> Neighbourhoods {
        Neighbourhoods {
            random: Rng::with_seed(seed),
            sizes: [FIRST_SIZE; KINDS.len()],
            current: None,
            work: 0,
        }
    }

    pub(crate) fn rest(&mut self) {
        self.current = None;
    }

    /// Does about `work` at most, and gives a plan if it finds one within `cost_limit`.
    pub(crate) fn step(
        &mut self,
        instance: &Instance,
        guide: &Plan,
        least_flow: i64,
        cost_limit: i128,
        work: u64,
    ) -> Option<Plan> {
        let Some((encoding, kind, ends, copies)) = &mut self.current else {
            let kind = self.random.u32(..KINDS.len() as u32) as usize;
            let is_free = self.choose(instance, guide, KINDS[kind], self.sizes[kind] as usize);
            let encoding = Encoding::around(instance, least_flow, cost_limit, guide, &is_free);
            let built = encoding.engine.work();
            self.work += built + 20 * is_free.len() as u64;
            self.current = Some((encoding, kind, built * 5 + PATIENCE, guide.copies.clone()));
            return None;
        };
        encoding.engine.tighten(cost_limit);
        let before = encoding.engine.work();
        let verdict = encoding.engine.search(before.saturating_add(work).min(*ends));
        self.work += encoding.engine.work() - before;
        let factor = match verdict {
            Verdict::Solved => {
                *ends += PATIENCE / 4;
                return Some(encoding.solution_on(instance, copies.clone()));
            }
            Verdict::Paused if encoding.engine.work() < *ends => return None,
            Verdict::Refuted => GROWTH,
            Verdict::Paused | Verdict::TooLarge => GROWTH.recip(),
        };
        self.sizes[*kind] =
            (self.sizes[*kind] * factor).clamp(4.0, 4.0 + instance.tasks.len() as f64);
        self.current = None;
        None
    }

    fn choose(&mut self, instance: &Instance, plan: &Plan, kind: Kind, size: usize) -> Vec<bool> {
        let count = instance.tasks.len();
        let mut tasks: Vec<usize> = (0..count).collect();
        let centre = plan.starts[self.index(count)];
        match (kind, instance.period) {
            (Kind::Moment, Some(period)) => {
                let offset = |task: usize| (plan.starts[task] - centre).rem_euclid(period);
                tasks.sort_by_cached_key(|&task| offset(task).min(period - offset(task)));
            }
            (Kind::Moment | Kind::Stage, _) => {
                tasks.sort_by_cached_key(|&task| (plan.starts[task] - centre).abs())
            }
            (Kind::Chains, _) => tasks = self.chains(instance, plan, size),
            (Kind::Copies, _) => {
                let mut units = instance.units(&plan.copies);
                tasks.clear();
                while !units.is_empty() && tasks.len() < size {
                    let mut own = units.swap_remove(self.index(units.len())).tasks;
                    own.sort_by_cached_key(|&task| (plan.starts[task] - centre).abs());
                    tasks.extend(own);
                }
            }
        }
        let (mut is_free, mut pairs) = (vec![false; count], 0);
        for task in tasks.into_iter().take(size) {
            let resource =
                instance.tasks[task].resource.map(|resource| &instance.resources[resource]);
            pairs += resource.map_or(0, |resource| resource.tasks.len() / resource.copies);
            is_free[task] = pairs <= MOST_PAIRS;
        }
        is_free
    }

    /// The first chain passes through a buffer or the last end, since those are what costs.
    fn chains(&mut self, instance: &Instance, plan: &Plan, size: usize) -> Vec<usize> {
        let count = instance.tasks.len();
        let costs = |&task: &usize| {
            plan.lots[task] > 0 || plan.starts[task] + instance.tasks[task].duration == plan.flow
        };
        let costly: Vec<usize> = (0..count).filter(costs).collect();
        let (mut tasks, mut is_taken) = (Vec::new(), vec![false; count]);
        let mut seed = costly[self.index(costly.len())];
        while tasks.len() < size.min(count) {
            // Spreads from the seed along the precedences, both ways.
            let mut next = tasks.len();
            tasks.extend((!std::mem::replace(&mut is_taken[seed], true)).then_some(seed));
            while let Some(&task) = tasks.get(next).filter(|_| tasks.len() < size) {
                let neighbours =
                    instance.tasks[task].inputs.iter().chain(&instance.tasks[task].outputs);
                tasks.extend(
                    neighbours
                        .map(|neighbour| neighbour.task)
                        .filter(|&other| !std::mem::replace(&mut is_taken[other], true)),
                );
                next += 1;
            }
            seed = self.index(count);
        }
        tasks
    }

    /// Drawn as 32 bits, so that it is the same on every machine.
    fn index(&mut self, count: usize) -> usize {
        self.random.u32(..count as u32) as usize
    }
}
