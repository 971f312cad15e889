//! Tabu search on the periodic graph. A *walk* aims at a flow time that would be a record for its
//! buffers, and reorders the copies until nothing is late.

mod arcs;
mod elite;
mod graph;
mod moves;
mod starts;

use fastrand::Rng;

use crate::construction::{Construction, without_buffers};
use crate::instance::Instance;
use crate::plan::Plan;
use elite::Elite;
use graph::{Graph, Rough, Windows};
use moves::Mover;

/// Steps without getting less late: before a walk ends, before one that tries other buffers and has
/// found nothing yet does, and before a bold aim is given up.
const PATIENCE: u64 = 10_000;
const TRIAL_PATIENCE: u64 = 1_500;
const BOLD_PATIENCE: u64 = 500;
/// Steps before the windows move, which lets tasks change their turn.
const RECUT_STEPS: u64 = 200;
const UNFOLDED_STEPS: u64 = 2_000;
/// A draw from 0 to 100 chooses a walk's start: a new dispatch, the plan with no buffers, or an
/// elite plan with other buffers or as it is.
const FRESH_BELOW: i64 = 8;
const UNBUFFERED_BELOW: i64 = 22;
const OTHER_BUFFERS_FROM: i64 = 30;

pub(crate) struct Tabu {
    least_flow: i64,
    random: Rng,
    mover: Mover,
    elite: Elite,
    walk: Option<Walk>,
    walks: u64,
    pub(crate) work: u64,
}

struct Walk {
    graph: Graph,
    /// The cost of its buffers.
    stock: i128,
    /// How far below the record it aims. That grows while records come easily.
    boldness: i64,
    /// The elite's version when its aim was set.
    aimed_at: u64,
    least_lateness: i64,
    steps: u64,
    /// How many steps it goes on without getting less late.
    patience: u64,
    /// The steps at which its lateness was least, it last had a plan, and its windows next move.
    improved_at: u64,
    found_at: u64,
    recut_at: u64,
}

impl Tabu {
    pub(crate) fn new(least_flow: i64, seed: u64) -> Tabu {
        Tabu {
            least_flow,
            random: Rng::with_seed(seed),
            mover: Mover::new(),
            elite: Elite::default(),
            walk: None,
            walks: 0,
            work: 0,
        }
    }

    pub(crate) fn offer(&mut self, instance: &Instance, plan: &Plan) {
        self.elite.offer(instance, plan, false);
        if let Some(period) = instance.period.filter(|_| self.elite.unbuffered().is_none()) {
            self.elite.offer(instance, &without_buffers(instance, period, plan), false);
        }
    }

    /// Takes one step, and gives a plan if that found one. None that costs over `ceiling` is wanted.
    pub(crate) fn step(
        &mut self,
        instance: &Instance,
        ceiling: i128,
        construction: &mut Construction,
    ) -> Option<Plan> {
        let Some(walk) = &mut self.walk else {
            self.begin(instance, ceiling, construction);
            return None;
        };
        if walk.aimed_at != self.elite.version {
            // A record that is far from the best plan is not worth beating by a little.
            let worthwhile = ceiling.saturating_add(ceiling / 20).saturating_sub(walk.stock)
                / instance.flow_weight;
            let record = self.elite.record(walk.stock).unwrap_or(i64::MAX);
            let needed = if walk.stock > 0 {
                worthwhile.min((record - 1).into()) as i64
            } else {
                record - 1
            };
            let aim = (needed - walk.boldness).max(self.least_flow);
            if needed < self.least_flow {
                self.walk = None;
                return None;
            } else if aim != walk.graph.aim {
                walk.graph.set_aim(aim);
                (walk.least_lateness, walk.improved_at) = (i64::MAX, walk.steps);
            }
            walk.aimed_at = self.elite.version;
        }
        let (lateness, through) = walk.graph.lateness(&mut self.random);
        let found = (lateness <= 0).then(|| walk.succeed(instance));
        if found.is_none() {
            walk.advance(instance, &mut self.mover, (lateness, through), &mut self.random);
        }
        self.work += 10 + std::mem::take(&mut walk.graph.work);
        found.iter().for_each(|plan| self.elite.offer(instance, plan, true));
        let is_stale = found.is_some() && walk.aimed_at == self.elite.version;
        if walk.steps - walk.improved_at > walk.patience || is_stale {
            self.walk = None;
        } else if walk.boldness > 0 && walk.steps - walk.improved_at > BOLD_PATIENCE {
            (walk.boldness, walk.aimed_at) = (walk.boldness / 4, 0);
        }
        found
    }

    fn begin(&mut self, instance: &Instance, ceiling: i128, construction: &mut Construction) {
        self.walks += 1;
        self.work += 80 * instance.tasks.len() as u64;
        let random = &mut self.random;
        let kept = |plan: &Plan| Rough {
            starts: plan.starts.clone(),
            copies: plan.copies.clone(),
            lots: plan.lots.clone(),
        };
        // Without buffers, no flow time is below the longest chain.
        let may_do_without =
            instance.flow_weight * i128::from(construction.longest_chain) <= ceiling;
        let (mut windows, mut patience) = (windows(instance, random), PATIENCE);
        let rough = match random.i64(0..100) {
            draw if self.walks == 1 || draw < FRESH_BELOW => {
                let draw = construction.draw(instance, true);
                windows = Windows::Unfolded;
                Some(starts::rough(instance, draw.one_off, draw.copies, &draw.is_buffered))
            }
            draw => {
                self.elite.take_unwalked().map(kept).or_else(|| match self.elite.unbuffered() {
                    Some(plan) if may_do_without && draw < UNBUFFERED_BELOW => Some(kept(plan)),
                    _ if instance.has_buffers() && draw >= OTHER_BUFFERS_FROM => {
                        patience = TRIAL_PATIENCE;
                        Some(starts::with_other_buffers(instance, self.elite.pick(random)?, random))
                    }
                    _ => self.elite.pick(random).map(kept),
                })
            }
        };
        let Some(rough) = rough else { return };
        let stock = instance.stock(&rough.lots);
        if stock + instance.flow_weight * i128::from(self.least_flow) > ceiling {
            return;
        }
        let last = rough
            .starts
            .iter()
            .zip(&instance.tasks)
            .map(|(start, task)| start + task.duration)
            .max();
        let graph =
            Graph::new(instance, &rough, windows, last.unwrap_or(0).max(self.least_flow), random);
        let recut_at =
            if matches!(windows, Windows::Unfolded) { UNFOLDED_STEPS } else { RECUT_STEPS };
        self.walk = Some(Walk {
            graph,
            stock,
            patience,
            boldness: 0,
            aimed_at: 0,
            least_lateness: i64::MAX,
            steps: 0,
            improved_at: 0,
            found_at: 0,
            recut_at,
        });
    }
}

impl Walk {
    fn succeed(&mut self, instance: &Instance) -> Plan {
        let Rough { starts, copies, .. } = self.graph.rough(instance, true);
        self.graph.work += 30 * instance.tasks.len() as u64;
        self.patience = PATIENCE;
        let was_easy =
            self.steps - std::mem::replace(&mut self.found_at, self.steps) < 2 * BOLD_PATIENCE;
        self.boldness = if was_easy {
            (2 * self.boldness + 1).min(self.graph.aim / 30)
        } else {
            self.boldness / 2
        };
        Plan::new(instance, starts, copies).compacted(instance)
    }

    fn advance(
        &mut self,
        instance: &Instance,
        mover: &mut Mover,
        (lateness, through): (i64, usize),
        random: &mut Rng,
    ) {
        if lateness < self.least_lateness {
            (self.least_lateness, self.improved_at) = (lateness, self.steps);
        }
        self.steps += 1;
        mover.step(instance, &mut self.graph, through, self.least_lateness, random);
        if instance.period.is_some() && self.steps >= self.recut_at {
            let (mut rough, work) = (self.graph.rough(instance, false), self.graph.work);
            if self.stock > 0 && random.u8(..10) < 7 {
                starts::slide_a_buffer(instance, &mut rough, self.graph.aim, random);
            }
            self.graph =
                Graph::new(instance, &rough, windows(instance, random), self.graph.aim, random);
            (self.graph.work, self.recut_at) = (self.graph.work + work, self.steps + RECUT_STEPS);
        }
    }
}

fn windows(instance: &Instance, random: &mut Rng) -> Windows {
    if random.u8(..5) == 0 {
        Windows::Fullest
    } else {
        Windows::At(random.i64(0..instance.period.unwrap_or(1)))
    }
}
