//! The one trait that every method has, and the methods that only look for better plans.

mod annealing;
mod balancer;
mod construction;
mod listing;
mod neighbourhoods;
mod reordering;
mod shortcuts;
mod tabu;

use std::panic::{RefUnwindSafe, UnwindSafe};

use crate::context::SolveContext;
use crate::encoding::{Encoding, Question};
use crate::instance::Instance;
use crate::plan::Plan;
pub(crate) use balancer::{Balance, Balancer};
pub(crate) use construction::{Construction, Constructor};
pub(crate) use listing::{BalancedListing, ListGoal, ListSearch, Listed, Listing};
pub(crate) use neighbourhoods::{
    Freeing, Neighbourhood, Neighbourhoods, Scene, Searched, Wandering,
};
pub(crate) use reordering::Reordering;
pub(crate) use shortcuts::Shortcuts;
pub(crate) use tabu::Tabu;

/// A way to find plans or bounds for one instance, a step at a time.
///
/// A `Solver` holds its methods, and programs rely on it having these auto traits.
pub(crate) trait Method: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Whether it can work in this situation. One that does not cover a shop says no, and leaves
    /// the shop to the others.
    fn applies(&self, situation: &Situation) -> bool;

    /// Does one piece of work. It is called only if the method applies.
    ///
    /// A piece that can pause does so after about `allowance`. Its course must be the same
    /// wherever it pauses, so that results do not depend on how the caller slices the work.
    fn step(&mut self, situation: &Situation, shared: &mut Shared, allowance: u64) -> Step;

    /// Hears of a valid plan, whoever found it, even if it is not the best.
    fn offer(&mut self, _instance: &Instance, _plan: &Plan) {}

    /// Frees what can be built again, because its period will not be worked on for a while.
    fn rest(&mut self) {}
}

/// Where the search at one period stands.
pub(crate) struct Situation<'a> {
    pub(crate) context: &'a SolveContext,
    pub(crate) instance: &'a Instance,
    /// No flow time is shorter.
    pub(crate) least_flow: i64,
    /// The best plan, or while none meets the flow limit, the nearest miss. At first there is none.
    pub(crate) guide: Option<&'a Plan>,
    /// No plan costs less.
    pub(crate) bound: i128,
    /// No plan that is still wanted costs more.
    pub(crate) ceiling: i128,
    /// The tasks and pairs of the whole encoding. `None` if the engine has no room for it.
    pub(crate) encoding_size: Option<u64>,
}

impl Situation<'_> {
    /// The guide, if it meets the flow limit.
    pub(crate) fn best(&self) -> Option<&Plan> {
        self.guide.filter(|guide| guide.meets_flow_limit(self.instance))
    }

    /// Whether the guide of a large cell could lose a whole period of flow time, as far as is known.
    pub(crate) fn may_save_turns(&self) -> bool {
        let shop = &self.instance.shop;
        let is_long = |(guide, period): (&Plan, i64)| guide.flow - self.least_flow >= period;
        !shop.is_plain()
            && shop.operation_count >= self.context.tuning.cells.least_operations_for_saving_turns
            && shop.groups().members.len() > 1
            && self.guide.zip(self.instance.period()).is_some_and(is_long)
    }

    pub(crate) fn question(&self, cost_limit: i128) -> Question<'_> {
        let &Situation { context, instance, least_flow, .. } = self;
        Question { context, instance, least_flow, cost_limit }
    }
}

/// What one method builds up, and another profits from.
pub(crate) struct Shared {
    /// Construction and tabu search both start from its schedules, and it learns from each which
    /// buffers promise most.
    pub(crate) constructor: Constructor,
    /// The engine that keeps its clauses for the proof. Any new engine for the whole instance
    /// starts from the variables that this one found to matter.
    pub(crate) proof: Option<Encoding>,
}

/// The result of [`Method::step`].
pub(crate) struct Step {
    pub(crate) work: u64,
    pub(crate) plan: Option<Plan>,
    pub(crate) finding: Option<Finding>,
}

/// What a step can learn, other than a plan.
pub(crate) enum Finding {
    /// No plan costs less.
    Bound(i128),
    /// No plan is cheaper than the best, or if there is no best, there is no plan.
    NothingBetter,
    /// These operations clash, so there is no plan.
    Clash(Vec<usize>),
    /// The whole instance is too much for the engine's memory.
    EngineTooLarge,
}

impl Step {
    /// For a step that proves nothing.
    pub(crate) fn new(work: u64, plan: Option<Plan>) -> Step {
        Step { work, plan, finding: None }
    }
}
