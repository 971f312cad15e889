//! Neighbourhoods for a cell, which has no tabu search to take it out of a local optimum.
//!
//! So it keeps a plan of its own, and also moves on to one that is as cheap, or a little dearer. While
//! no plan meets the limit on the flow time, it looks at the flow time alone.

use super::{Freeing, Neighbourhood, Scene, Searched, costly_operations};
use crate::context::SolveContext;
use crate::encoding::{Encoding, Question};
use crate::instance::Instance;
use crate::methods::{Method, Shared, Situation, Step};
use crate::plan::{Plan, Rank};

pub(crate) struct Wandering {
    freeing: Freeing,
    /// Where it stands.
    here: Option<Plan>,
    /// The rank of the guide when it last looked.
    guide_seen: Option<Rank>,
    current: Option<Attempt>,
}

struct Attempt {
    neighbourhood: Neighbourhood,
    /// The instance that it is of, if that is not the portfolio's own.
    unlimited: Option<Instance>,
    /// A shake takes its first solution, and does not look for a cheaper one.
    is_a_shake: bool,
}

impl Method for Wandering {
    fn applies(&self, situation: &Situation) -> bool {
        situation.guide.is_some()
    }

    fn step(&mut self, situation: &Situation, _shared: &mut Shared, allowance: u64) -> Step {
        let Some(Attempt { neighbourhood, unlimited, is_a_shake }) = &mut self.current else {
            return Step::new(self.begin(situation), None);
        };
        let (searched, mut work) =
            neighbourhood.search(situation.context, &mut self.freeing, allowance);
        if searched != Searched::Solved {
            self.current.take_if(|_| searched == Searched::Over);
            return Step::new(work, None);
        }
        let asked = unlimited.as_ref().unwrap_or(situation.instance);
        let found = neighbourhood.encoding.solution(asked);
        neighbourhood.encoding.engine.tighten(found.cost - 1);
        neighbourhood.encoding.follow(asked, &found);
        work += 150 * found.starts.len() as u64;
        if *is_a_shake {
            self.freeing.adapt(&asked.shop, neighbourhood.kind, true);
            self.current = None;
        }
        let plan = Plan::of(situation.instance, found.layout);
        let rank = plan.rank(situation.instance);
        let is_record = situation.guide.is_some_and(|guide| rank < guide.rank(situation.instance));
        Step::new(work, Some(self.here.insert(plan)).filter(|_| is_record).cloned())
    }

    fn rest(&mut self) {
        self.current = None;
    }
}

impl Wandering {
    pub(crate) fn new(context: &SolveContext) -> Wandering {
        let freeing = Freeing::new(&context.tuning.cells.neighbourhoods, context.seed);
        Wandering { freeing, here: None, guide_seen: None, current: None }
    }

    /// States a new neighbourhood, and gives the work that took.
    fn begin(&mut self, situation: &Situation) -> u64 {
        let &Situation { context, instance, least_flow, .. } = situation;
        let guide = situation.guide.expect("the method applies");
        let rank = Some(guide.rank(instance));
        if std::mem::replace(&mut self.guide_seen, rank) != rank {
            self.here = None;
            self.freeing.calm_down();
        }
        let here = self.here.get_or_insert_with(|| guide.clone());
        let unlimited = (!here.meets_flow_limit(instance)).then(|| instance.with_flow_first());
        let asked = unlimited.as_ref().unwrap_or(instance);
        let here = Plan::of(asked, here.layout.clone());

        let shake = self.freeing.draw_shake(&instance.shop);
        let cost_limit = here.cost
            + shake.map_or(-1, |tolerance| (tolerance * asked.weights.flow as f64) as i128);
        let costly = &costly_operations(&instance.shop, &here);
        let scene =
            Scene { shop: &instance.shop, layout: &here, repetition: instance.repetition, costly };
        let (kind, is_free) = self.freeing.choose(scene);
        let mut encoding = Encoding::around(
            Question { context, instance: asked, least_flow, cost_limit },
            &here,
            &is_free,
        );
        if shake.is_some() {
            encoding.follow_layout(
                &instance.shop,
                &self.freeing.shaken(scene, &is_free),
                encoding.period(),
            );
        }
        let work = encoding.engine.work() + 100 * is_free.len() as u64;
        let neighbourhood = Neighbourhood::new(encoding, kind, &self.freeing);
        self.current = Some(Attempt { neighbourhood, unlimited, is_a_shake: shake.is_some() });
        work
    }
}
