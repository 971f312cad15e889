//! The two ends that a search closes in from: the bound below, and the ceiling above.

use crate::context::SolveContext;
use crate::encoding::Encoding;
use crate::instance::Instance;
use crate::methods::Situation;
use crate::plan::Plan;

/// The ceiling where no better one is known. It leaves room to add to.
pub(crate) const ANY_COST: i128 = i128::MAX / 2;

/// What is known about one instance. The fields are those of [`Situation`].
pub(super) struct Standing {
    pub(super) least_flow: i64,
    guide: Option<Plan>,
    bound: i128,
    ceiling: i128,
    pub(super) encoding_size: Option<u64>,
    /// The work at which the guide last changed.
    improved_at: u64,
}

impl Standing {
    pub(super) fn new(instance: &Instance, least_flow: i64) -> Standing {
        Standing {
            least_flow,
            guide: None,
            bound: 0,
            ceiling: first_ceiling(instance),
            encoding_size: Encoding::size(&instance.shop),
            improved_at: 0,
        }
    }

    pub(super) fn situation<'a>(
        &'a self,
        context: &'a SolveContext,
        instance: &'a Instance,
    ) -> Situation<'a> {
        let &Standing { least_flow, bound, ceiling, encoding_size, .. } = self;
        let guide = self.guide();
        Situation { context, instance, least_flow, guide, bound, ceiling, encoding_size }
    }

    pub(super) fn guide(&self) -> Option<&Plan> {
        self.guide.as_ref()
    }

    pub(super) fn is_beaten_by(&self, instance: &Instance, plan: &Plan) -> bool {
        self.guide().is_none_or(|guide| plan.rank(instance) < guide.rank(instance))
    }

    /// The plan must be valid: from now on, only cheaper ones are looked for.
    pub(super) fn set_guide(&mut self, instance: &Instance, plan: Plan, work: u64) {
        if plan.meets_flow_limit(instance) {
            debug_assert!(plan.cost >= self.bound, "a plan is below the bound");
            // A poor first plan can raise the ceiling, which only asks for less.
            self.ceiling = plan.cost - 1;
        }
        self.guide = Some(plan);
        self.improved_at = work;
    }

    pub(super) fn bound(&self) -> i128 {
        self.bound
    }

    pub(super) fn raise_bound(&mut self, bound: i128) {
        self.bound = self.bound.max(bound);
    }

    /// Takes a proof that no plan is within the ceiling.
    pub(super) fn close(&mut self) {
        self.raise_bound(self.ceiling + 1);
    }

    pub(super) fn is_closed(&self) -> bool {
        self.bound > self.ceiling
    }

    /// The part of all the work, from 0 to 1, that has been done since the guide last changed.
    pub(super) fn staleness(&self, work: u64) -> f64 {
        (work - self.improved_at) as f64 / work.max(1) as f64
    }
}

/// If there is any plan, a cheapest one costs no more than this. So the engine can look for a first
/// plan, and can prove that there is none, before any method has one.
fn first_ceiling(instance: &Instance) -> i128 {
    let Some(flow) = instance.flow_limit.or_else(|| instance.horizon()) else { return ANY_COST };
    let tasks = instance.shop.tasks.iter().zip(&instance.weights.buffers);
    let dearest_buffers = tasks.filter_map(|(task, weight)| {
        let longest_lag = task.inputs.iter().map(|input| input.length).max()?;
        let most_lots = instance.repetition.turn(flow + longest_lag.max(0)) + 1;
        Some(weight.as_ref()?.saturating_mul(most_lots.into()))
    });
    dearest_buffers.fold(instance.weights.of_flow(flow), i128::saturating_add).min(ANY_COST)
}
