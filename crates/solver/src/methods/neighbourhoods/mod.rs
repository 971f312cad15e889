//! Large neighbourhood search: frees some operations of a plan, and has the exact engine look for
//! a cheaper one.

mod freeing;
mod wandering;

use super::{Method, Shared, Situation, Step};
use crate::context::SolveContext;
use crate::encoding::Encoding;
use crate::engine::Verdict;
use crate::instance::CompiledShop;
use crate::plan::Plan;
pub(crate) use freeing::{Freeing, Kind, Scene};
pub(crate) use wandering::Wandering;

/// A neighbourhood that the engine is working on.
pub(crate) struct Neighbourhood {
    pub(crate) encoding: Encoding,
    pub(crate) kind: Kind,
    /// The engine's work at which it counts as too hard.
    gives_up_at: u64,
}

/// Where [`Neighbourhood::search`] has got to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Searched {
    Solved,
    Paused,
    /// It is refuted, or too hard.
    Over,
}

impl Neighbourhood {
    pub(crate) fn new(encoding: Encoding, kind: Kind, freeing: &Freeing) -> Neighbourhood {
        Neighbourhood { gives_up_at: freeing.gives_up_at(encoding.engine.work()), encoding, kind }
    }

    /// Works for about `allowance`, and tells `freeing` if it is over. Gives its work too.
    pub(crate) fn search(
        &mut self,
        context: &SolveContext,
        freeing: &mut Freeing,
        allowance: u64,
    ) -> (Searched, u64) {
        let engine = &mut self.encoding.engine;
        let (verdict, work) = engine.search_for(allowance, self.gives_up_at);
        let searched = match verdict {
            Verdict::Solved => {
                self.gives_up_at += freeing.patience_per_plan();
                Searched::Solved
            }
            Verdict::Paused if engine.work() < self.gives_up_at => Searched::Paused,
            _ => {
                freeing.adapt(&context.shop, self.kind, verdict == Verdict::Refuted);
                Searched::Over
            }
        };
        (searched, work)
    }
}

/// The operations that have a buffer or the last end.
fn costly_operations(shop: &CompiledShop, plan: &Plan) -> Vec<usize> {
    let is_costly = |&task: &usize| plan.lots[task] > 0 || plan.end(shop, task) == plan.flow;
    (0..shop.operation_count).filter(is_costly).collect()
}

/// The method for plain shops. It always starts from the best plan, as tabu search goes further afield.
pub(crate) struct Neighbourhoods {
    freeing: Freeing,
    current: Option<Neighbourhood>,
}

impl Method for Neighbourhoods {
    fn applies(&self, situation: &Situation) -> bool {
        let most_tasks = situation.context.tuning.neighbourhoods.most_tasks;
        situation.best().is_some() && situation.instance.task_count() <= most_tasks
    }

    fn step(&mut self, situation: &Situation, _shared: &mut Shared, allowance: u64) -> Step {
        let Some(current) = &mut self.current else {
            return Step::new(self.begin(situation), None);
        };
        current.encoding.engine.tighten(situation.ceiling);
        let (searched, work) = current.search(situation.context, &mut self.freeing, allowance);
        let plan =
            (searched == Searched::Solved).then(|| current.encoding.solution(situation.instance));
        self.current.take_if(|_| searched == Searched::Over);
        Step::new(work, plan)
    }

    fn rest(&mut self) {
        self.current = None;
    }
}

impl Neighbourhoods {
    pub(crate) fn new(context: &SolveContext) -> Neighbourhoods {
        Neighbourhoods {
            freeing: Freeing::new(&context.tuning.neighbourhoods, context.seed),
            current: None,
        }
    }

    /// States a new neighbourhood, and gives the work that took.
    fn begin(&mut self, situation: &Situation) -> u64 {
        let (plan, instance) = (situation.best().expect("the method applies"), situation.instance);
        let costly = &costly_operations(&instance.shop, plan);
        let scene =
            Scene { shop: &instance.shop, layout: plan, repetition: instance.repetition, costly };
        let (kind, is_free) = self.freeing.choose(scene);
        let encoding = Encoding::around(situation.question(situation.ceiling), plan, &is_free);
        let work = encoding.engine.work() + 20 * is_free.len() as u64;
        self.current = Some(Neighbourhood::new(encoding, kind, &self.freeing));
        work
    }
}
