//! Decides what to try next, and keeps the best schedule and the bound.
//!
//! The search goes round a few stages with a growing allowance of work for each. Everything is
//! counted in work, never in time, so the course it takes does not depend on how it is sliced.

use std::ops::RangeInclusive;

use crate::construction::Construction;
use crate::encoding::Encoding;
use crate::engine::Verdict;
use crate::instance::Instance;
use crate::plan::Plan;

/// The first allowance, for each task and pair.
const FIRST_ALLOWANCE: u64 = 3_000;
/// How many allowances the proof gets in a round. Its share grows while nothing else pays.
const PROOF_SHARES: RangeInclusive<u64> = 8..=64;
/// A leap of less than one part in this many of the cost is not worth a new engine.
const LEAST_LEAP: i128 = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    /// Builds schedules without search.
    Construct,
    /// Asks for a schedule far cheaper than the best. Asking for one tick at a time crawls.
    Leap,
    /// Asks for any cheaper schedule, with the engine that keeps its clauses for the proof.
    Prove,
    /// Asks for a schedule near the bound, in the hope of being refuted.
    RaiseBound,
}

pub(crate) struct Search {
    least_flow: i64,
    construction: Construction,
    /// The best schedule, or while there is none, the nearest miss.
    guide: Option<Plan>,
    /// No schedule costs less.
    bound: i128,
    /// No schedule that is worth having costs more.
    ceiling: i128,
    /// Whether the instance is small enough for the engine.
    exact: bool,
    prover: Option<Encoding>,
    probe: Option<Encoding>,
    stage: Stage,
    stage_ends: u64,
    allowance: u64,
    proof_share: u64,
    /// Whether a stage other than the proof found a better schedule in this round.
    others_paid: bool,
    /// How far below the best a leap aims, and how far above the bound the other probe does.
    leap: i128,
    climb: i128,
    work: u64,
}

impl Search {
    pub(crate) fn new(instance: &Instance, least_flow: i64, seed: u64) -> Search {
        let size = Encoding::size(instance);
        let allowance = FIRST_ALLOWANCE * size.unwrap_or(1);
        Search {
            least_flow,
            construction: Construction::new(instance, seed),
            guide: None,
            bound: instance.flow_weight * i128::from(least_flow),
            ceiling: costliest(instance),
            exact: size.is_some(),
            prover: None,
            probe: None,
            stage: Stage::Construct,
            stage_ends: allowance / 2,
            allowance,
            proof_share: *PROOF_SHARES.start(),
            others_paid: false,
            leap: 0,
            climb: 0,
            work: 0,
        }
    }

    pub(crate) fn guide(&self) -> Option<&Plan> {
        self.guide.as_ref()
    }

    fn best(&self, instance: &Instance) -> Option<&Plan> {
        self.guide.as_ref().filter(|plan| plan.overrun(instance) == 0)
    }

    /// No schedule costs less.
    pub(crate) fn bound(&self) -> i128 {
        self.bound
    }

    /// Whether the best schedule is proved optimal, or it is proved that there is none.
    pub(crate) fn is_finished(&self) -> bool {
        self.bound > self.ceiling
    }

    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    pub(crate) fn run(&mut self, instance: &Instance, until: u64) {
        while !self.is_finished() && self.work < until {
            if self.work >= self.stage_ends {
                self.next_stage(instance);
            } else if self.stage == Stage::Construct {
                let before = self.construction.work;
                let plan = self.construction.attempt(instance);
                self.work += self.construction.work - before;
                self.offer(instance, plan);
            } else {
                self.run_engine(instance, until.min(self.stage_ends));
            }
        }
    }

    /// Frees the engines. What they learned is lost, but for the bound.
    pub(crate) fn rest(&mut self) {
        (self.prover, self.probe) = (None, None);
    }

    /// The one way in for a schedule, whichever method found it.
    pub(crate) fn offer(&mut self, instance: &Instance, plan: Plan) {
        if self.guide.as_ref().is_some_and(|guide| guide.rank(instance) <= plan.rank(instance)) {
            return;
        }
        if plan.overrun(instance) == 0 {
            debug_assert!(plan.cost >= self.bound, "a schedule is below the bound");
            self.ceiling = plan.cost - 1;
        }
        self.others_paid |= self.stage != Stage::Prove;
        if let Some(prover) = &mut self.prover {
            prover.engine.tighten(self.ceiling);
            prover.follow(instance, &plan);
        }
        self.guide = Some(plan);
    }

    fn gap(&self) -> i128 {
        self.ceiling + 1 - self.bound
    }

    fn enter(&mut self, stage: Stage, work: u64) {
        self.stage = stage;
        self.stage_ends = self.work.saturating_add(work);
        self.probe = None;
    }

    /// The stage has used its allowance.
    fn next_stage(&mut self, instance: &Instance) {
        match self.stage {
            _ if !self.exact => self.enter(Stage::Construct, u64::MAX),
            Stage::Construct => {
                self.leap = self.gap() / 2;
                self.leap_or_prove(instance);
            }
            Stage::Leap => {
                self.leap /= 2;
                self.leap_or_prove(instance);
            }
            Stage::Prove => {
                self.climb = self.climb.max(self.gap() / 8);
                self.enter(Stage::RaiseBound, self.allowance);
            }
            Stage::RaiseBound => {
                self.climb /= 2;
                if std::mem::take(&mut self.others_paid) || self.proof_share == *PROOF_SHARES.end()
                {
                    self.allowance = self.allowance.saturating_mul(2);
                } else {
                    self.proof_share *= 2;
                }
                self.enter(Stage::Construct, self.allowance / 4);
            }
        }
    }

    fn leap_or_prove(&mut self, instance: &Instance) {
        self.leap = self.leap.min(self.gap() / 2);
        let worth_a_rebuild = self.leap > (self.ceiling / LEAST_LEAP).max(instance.flow_weight);
        if worth_a_rebuild && self.best(instance).is_some() {
            self.enter(Stage::Leap, self.allowance);
        } else {
            self.enter(Stage::Prove, self.allowance.saturating_mul(self.proof_share));
        }
    }

    fn run_engine(&mut self, instance: &Instance, until: u64) {
        let cost_limit = match self.stage {
            Stage::Leap => self.ceiling - self.leap,
            Stage::RaiseBound => self.bound + self.climb.min(self.gap() / 2),
            _ => self.ceiling,
        };
        let slot = if self.stage == Stage::Prove { &mut self.prover } else { &mut self.probe };
        let Some(Encoding { engine, .. }) = slot else {
            return self.build(instance, cost_limit);
        };
        let before = engine.work();
        let verdict = engine.search(before.saturating_add(until - self.work));
        self.work += engine.work() - before;
        match verdict {
            Verdict::Paused => {}
            Verdict::TooLarge => {
                (self.exact, self.prover) = (false, None);
                self.next_stage(instance);
            }
            Verdict::Refuted => {
                self.bound = engine.cost_limit() + 1;
                self.climb = (2 * self.climb).min(self.gap());
                self.probe = None;
                if self.stage == Stage::Leap {
                    self.leap_or_prove(instance);
                }
            }
            Verdict::Solved => {
                // A probe's clauses hold under every lower limit, and its horizon is tighter.
                self.prover = self.probe.take().or(self.prover.take());
                if let Some(plan) = self.prover.as_ref().map(|prover| prover.solution(instance)) {
                    self.offer(instance, plan);
                }
                if self.stage != Stage::Prove {
                    self.leap_or_prove(instance);
                }
            }
        }
    }

    fn build(&mut self, instance: &Instance, cost_limit: i128) {
        let guide = self.guide.as_ref().expect("the first stage constructs a schedule");
        let mut encoding = Encoding::new(instance, self.least_flow, cost_limit, guide);
        if let Some(prover) = &self.prover {
            encoding.engine.inherit_activity(&prover.engine);
        }
        self.work += encoding.engine.work();
        let slot = if self.stage == Stage::Prove { &mut self.prover } else { &mut self.probe };
        *slot = Some(encoding);
    }
}

/// A cost that no schedule within the flow limit exceeds. Without a limit, construction cannot
/// fail, and its schedule replaces this figure before any engine sees it.
fn costliest(instance: &Instance) -> i128 {
    let (Some(flow), Some(period)) = (instance.flow_limit, instance.period) else {
        return i128::MAX - 1;
    };
    let buffers = instance.tasks.iter().filter_map(|task| {
        let longest_delay = task.inputs.iter().map(|input| input.delay).max()?;
        Some(task.buffer_weight? * i128::from((flow + longest_delay) / period + 1))
    });
    instance.flow_weight * i128::from(flow) + buffers.sum::<i128>()
}
