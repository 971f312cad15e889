//! Tabu search on the periodic graph.
//!
//! It is a series of *walks*. Each starts from a draft, keeps that draft's buffers, and aims at a
//! flow time that would be a record for them. It reorders the copies until nothing is late for
//! that aim, which gives a plan, and then aims lower. This file chooses where each walk starts.

mod buffers;
mod elite;
mod graph;
mod moves;
mod path;
mod population;
mod walk;
mod windows;

use fastrand::Rng;

use super::{Constructor, Method, Shared, Situation, Step};
use crate::context::SolveContext;
use crate::instance::{Instance, PlainInstance};
use crate::plan::{Draft, Plan, without_buffers};
use crate::tuning::TabuTuning;
use elite::{Elite, Walked};
use moves::Mover;
use population::{Population, is_relinked};
use walk::{Aim, Start, Walk};
use windows::Windows;

pub(crate) struct Tabu {
    tuning: TabuTuning,
    random: Rng,
    mover: Mover,
    elite: Elite,
    population: Population,
    walk: Option<Walk>,
    has_walked: bool,
}

impl Method for Tabu {
    fn applies(&self, situation: &Situation) -> bool {
        situation.instance.plain().is_some()
    }

    fn step(&mut self, situation: &Situation, shared: &mut Shared, _allowance: u64) -> Step {
        let instance = situation.instance.plain().expect("the method applies");
        let Some(walk) = &mut self.walk else {
            self.walk = self.begin(instance, situation, &mut shared.constructor);
            let work = 80 * instance.task_count() as u64 + shared.constructor.take_work();
            return Step::new(work, None);
        };
        if walk.take_aim(situation, &self.elite, &self.tuning) == Aim::OutOfReach {
            self.walk = None;
            return Step::new(0, None);
        }
        let plan = walk.step(instance, &mut self.mover, &self.tuning, &mut self.random);
        let work = 10 + walk.take_work();
        // If its plan was no record, the walk would only find the same one again.
        let is_stuck =
            plan.as_ref().is_some_and(|plan| !self.elite.offer(&instance, plan, Walked::Yes));
        if is_stuck || walk.has_lost_patience() {
            if let Some(member) = walk.take_best() {
                self.population.offer(member);
            }
            self.walk = None;
        } else {
            walk.temper_boldness(&self.tuning);
        }
        Step::new(work, plan)
    }

    fn offer(&mut self, instance: &Instance, plan: &Plan) {
        let Some(plain) = instance.plain() else { return };
        self.elite.offer(instance, plan, Walked::No);
        if let Some(period) = instance.period()
            && self.elite.unbuffered().is_none()
        {
            self.elite.offer(instance, &without_buffers(plain, period, plan), Walked::No);
        }
    }
}

impl Tabu {
    pub(crate) fn new(context: &SolveContext) -> Tabu {
        let tuning = context.tuning.tabu.clone();
        Tabu {
            random: Rng::with_seed(context.seed),
            mover: Mover::new(tuning.clone()),
            elite: Elite::new(tuning.elite_size),
            population: Population::new(tuning.relinking.clone()),
            walk: None,
            has_walked: false,
            tuning,
        }
    }

    /// `None` if the start that was drawn cannot lead to a better plan.
    fn begin(
        &mut self,
        instance: PlainInstance,
        situation: &Situation,
        constructor: &mut Constructor,
    ) -> Option<Walk> {
        let start = self.draw_start(instance, situation.ceiling, constructor)?;
        let weights = &instance.weights;
        let least_cost = weights.stock(&start.draft.lots) + weights.of_flow(situation.least_flow);
        (least_cost <= situation.ceiling).then(|| {
            Walk::new(instance, start, situation.least_flow, &self.tuning, &mut self.random)
        })
    }

    /// `None` if that would be a good plan, and there is none yet.
    fn draw_start(
        &mut self,
        instance: PlainInstance,
        ceiling: i128,
        constructor: &mut Constructor,
    ) -> Option<Start> {
        let Tabu { tuning, random, elite, population, .. } = self;
        let windows = Windows::draw(&instance, tuning, random);
        let patience = tuning.patience;
        let percentile = random.i64(0..100);
        let as_it_is = |plan: &Plan| Start { draft: plan.draft(), windows, patience };
        if is_relinked(instance, tuning) && self.has_walked {
            let draft = (elite.take_unwalked(true).map(Plan::draft))
                .or_else(|| population.draw_between(random))
                .unwrap_or_else(|| fresh_draft(instance, constructor));
            return Some(Start { draft, windows, patience });
        }
        if !self.has_walked || percentile < tuning.fresh_starts {
            self.has_walked = true;
            let draft = fresh_draft(instance, constructor);
            return Some(Start { draft, windows: Windows::Unfolded, patience });
        }
        // Without buffers, no flow time is below the longest chain.
        let may_do_without = instance.weights.of_flow(constructor.longest_chain) <= ceiling;
        if let Some(plan) = elite.take_unwalked(may_do_without) {
            return Some(as_it_is(plan));
        }
        if let Some(plan) = elite.unbuffered()
            && may_do_without
            && percentile < tuning.fresh_starts + tuning.unbuffered_starts
        {
            return Some(as_it_is(plan));
        }
        let plan = elite.pick(random)?;
        if let Some(period) = instance.period()
            && instance.shop.has_buffers()
            && percentile >= 100 - tuning.starts_with_other_buffers
        {
            let draft = buffers::with_other_buffers(instance, period, plan, tuning, random);
            return Some(Start { draft, windows, patience: tuning.trial_patience });
        }
        Some(as_it_is(plan))
    }
}

/// A new dispatch of one set.
fn fresh_draft(instance: PlainInstance, constructor: &mut Constructor) -> Draft {
    let one_off = constructor.draw(instance);
    let lots = buffers::lots(&instance, &one_off.starts, &one_off.is_buffered);
    Draft { starts: one_off.starts, copies: one_off.copies, lots }
}
