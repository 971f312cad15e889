//! The two methods that hand the whole instance to the engine, and so can prove something.
//!
//! They rest on no property of the shop, and need no plan to start from.

use crate::encoding::Encoding;
use crate::engine::Verdict;
use crate::methods::{Finding, Method, Shared, Situation, Step};

/// Asks for any plan that is cheaper than the best, again and again until there is none. Its engine
/// is [`Shared::proof`], and keeps what it has learned as the limit falls.
#[derive(Default)]
pub(super) struct Prover {
    /// The cost limit that the engine was last built for.
    built_for: Option<i128>,
}

impl Method for Prover {
    fn applies(&self, situation: &Situation) -> bool {
        engine_applies(situation)
    }

    fn step(&mut self, situation: &Situation, shared: &mut Shared, allowance: u64) -> Step {
        let &Situation { context, instance, ceiling, .. } = situation;
        let rebuild_part = context.tuning.prover.rebuild_part;
        let is_current =
            self.built_for.is_some_and(|limit| ceiling >= limit - limit / rebuild_part);
        let Some(proof) = shared.proof.as_mut().filter(|_| is_current) else {
            let proof = encode(situation, shared, ceiling);
            let work = proof.engine.work();
            shared.proof = Some(proof);
            self.built_for = Some(ceiling);
            return Step::new(work, None);
        };
        if ceiling < proof.engine.cost_limit()
            && let Some(best) = situation.best()
        {
            proof.engine.tighten(ceiling);
            proof.follow(instance, best);
        }
        search(proof, situation, allowance)
    }
}

/// Asks a new engine for a plan that costs little more than the bound, in the hope of being
/// refuted. It takes longer strides while that is easy, and shorter ones as it gets hard.
#[derive(Default)]
pub(super) struct Probe {
    encoding: Option<Encoding>,
    /// How far above the bound it aims.
    climb: i128,
    /// The engine's work at which a question counts as too hard. `None` before the first.
    patience: Option<u64>,
}

impl Method for Probe {
    fn applies(&self, situation: &Situation) -> bool {
        engine_applies(situation)
    }

    fn step(&mut self, situation: &Situation, shared: &mut Shared, allowance: u64) -> Step {
        let tuning = &situation.context.tuning.prover;
        let size = situation.encoding_size.expect("the method applies");
        let patience = self.patience.get_or_insert(tuning.first_probe_allowance * size);
        if self.encoding.take_if(|encoding| encoding.engine.work() >= *patience).is_some() {
            self.climb /= 2;
            *patience = patience.saturating_add(*patience / 2);
        }
        let Some(encoding) = &mut self.encoding else {
            let still_open = situation.ceiling + 1 - situation.bound;
            self.climb = self.climb.max(still_open / tuning.least_climb_part).min(still_open / 2);
            let encoding =
                self.encoding.insert(encode(situation, shared, situation.bound + self.climb));
            return Step::new(encoding.engine.work(), None);
        };
        let step = search(encoding, situation, allowance.min(*patience - encoding.engine.work()));
        if let Some(Finding::Bound(_)) = step.finding {
            let work = encoding.engine.work();
            let was_easy = work < *patience / tuning.easy_probe_part;
            self.climb =
                if was_easy { self.climb.saturating_mul(2) } else { self.climb - self.climb / 4 };
            *patience = work.saturating_mul(tuning.probe_allowance_growth).max(*patience);
        }
        if step.plan.is_some() || step.finding.is_some() {
            self.encoding = None;
        }
        step
    }

    fn rest(&mut self) {
        self.encoding = None;
    }
}

/// The engine needs room for the pairs, and some time by which a cheapest plan is over.
fn engine_applies(situation: &Situation) -> bool {
    situation.encoding_size.is_some()
        && (situation.guide.is_some() || situation.instance.horizon().is_some())
}

fn encode(situation: &Situation, shared: &Shared, cost_limit: i128) -> Encoding {
    let mut encoding = Encoding::new(situation.question(cost_limit), situation.guide);
    if let Some(proof) = &shared.proof {
        encoding.engine.inherit_activity(&proof.engine);
    }
    encoding
}

fn search(encoding: &mut Encoding, situation: &Situation, allowance: u64) -> Step {
    let (verdict, work) = encoding.engine.search_for(allowance, u64::MAX);
    let mut step = Step::new(work, None);
    match verdict {
        Verdict::Paused => {}
        Verdict::Solved => step.plan = Some(encoding.solution(situation.instance)),
        Verdict::Refuted => step.finding = Some(Finding::Bound(encoding.engine.cost_limit() + 1)),
        Verdict::TooLarge => step.finding = Some(Finding::EngineTooLarge),
    }
    step
}
