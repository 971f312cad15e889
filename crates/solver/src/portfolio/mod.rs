//! The search at one period: runs the methods in turn, and keeps the best plan and the bound.
//!
//! Everything is counted in work, never in time, so the course that the search takes does not
//! depend on how it is sliced.

mod prover;
mod shares;
mod standing;

use rondo_model::{Engine, Objective};

use crate::bounds::{self, FlowBound, Refutation};
use crate::context::SolveContext;
use crate::instance::Instance;
use crate::methods::{
    BalancedListing, Construction, Constructor, Finding, Listing, Method, Neighbourhoods,
    Reordering, Shared, Shortcuts, Tabu, Wandering,
};
use crate::paper::BranchAndBound;
use crate::plan::{Plan, WarmStart};
use prover::{Probe, Prover};
use shares::MethodKind;
pub(crate) use shares::Shares;
pub(crate) use standing::ANY_COST;
use standing::Standing;

pub(crate) struct Portfolio {
    pub(crate) instance: Instance,
    standing: Standing,
    /// Set if the instance plainly has no plan.
    plain_refutation: Option<Refutation>,
    entrants: Vec<Entrant>,
    shared: Shared,
    shares: Shares,
    work: u64,
}

/// A method, as the portfolio runs it.
struct Entrant {
    kind: MethodKind,
    method: Box<dyn Method>,
    /// Set once it has given a plan that is not valid, which is a bug.
    is_discredited: bool,
}

/// The methods, in the order in which they get their first stint.
fn entrants(context: &SolveContext) -> Vec<Entrant> {
    fn entrant(kind: MethodKind, method: impl Method + 'static) -> Entrant {
        Entrant { kind, method: Box::new(method), is_discredited: false }
    }
    match context.settings.engine {
        Engine::Paper => vec![entrant(MethodKind::Paper, BranchAndBound::new())],
        _ if !context.shop.is_plain() => vec![
            entrant(MethodKind::Reordering, Reordering::new(context)),
            entrant(MethodKind::Shortcuts, Shortcuts::new(context)),
            entrant(MethodKind::Listing, Listing::default()),
            entrant(MethodKind::Listing, BalancedListing::default()),
            entrant(MethodKind::Wandering, Wandering::new(context)),
            entrant(MethodKind::Prover, Prover::default()),
            entrant(MethodKind::Probe, Probe::default()),
        ],
        _ => vec![
            entrant(MethodKind::Construction, Construction),
            entrant(MethodKind::Tabu, Tabu::new(context)),
            entrant(MethodKind::Neighbourhoods, Neighbourhoods::new(context)),
            entrant(MethodKind::Prover, Prover::default()),
            entrant(MethodKind::Probe, Probe::default()),
        ],
    }
}

impl Portfolio {
    pub(crate) fn new(context: &SolveContext, instance: Instance) -> Portfolio {
        let flow_bound = FlowBound::new(&instance);
        let mut least_flow = flow_bound.least_flow();
        if !context.shop.is_plain() {
            // One set holds nothing for longer than its flow time and the overhang.
            least_flow = least_flow.max(context.loads().by_prices - context.shop.overhang);
        }
        let plain_refutation = flow_bound.refutation(&instance);
        let entrants = if plain_refutation.is_some() { Vec::new() } else { entrants(context) };
        let cost_bound = bounds::least_cost(&instance, least_flow);
        let constructor = Constructor::new(context, least_flow, cost_bound.flow);
        let mut portfolio = Portfolio {
            standing: Standing::new(&instance, least_flow),
            instance,
            plain_refutation,
            shared: Shared { constructor, proof: None },
            shares: Shares::new(entrants.len()),
            entrants,
            work: 0,
        };
        if context.settings.engine == Engine::Paper {
            // Its first dive can take long. Repairing an empty warm start gives it a plan at once.
            // It gets no bound from here, so that its proofs are its own.
            portfolio.start_from(&WarmStart::empty(&context.shop));
        } else if portfolio.plain_refutation.is_none() {
            portfolio.standing.raise_bound(cost_bound.cost);
        }
        portfolio
    }

    pub(crate) fn start_from(&mut self, warm_start: &WarmStart) {
        if self.plain_refutation.is_none()
            && let Some(plan) = warm_start.plan(&self.instance)
        {
            self.admit(plan);
        }
    }

    /// The guide, as a start for another period or another split.
    pub(crate) fn warm_start(&self) -> Option<WarmStart> {
        Some(WarmStart::of_layout(self.guide()?, self.instance.repetition))
    }

    /// Works until [`Portfolio::work`] reaches `until`. It returns sooner with each new guide, so
    /// that the caller sees every one at the same point, however it slices the work.
    pub(crate) fn run(&mut self, context: &SolveContext, until: u64) {
        while !self.is_finished() && self.work < until {
            let situation = self.standing.situation(context, &self.instance);
            if self.shares.stint_is_over(self.work) {
                let staleness = self.standing.staleness(self.work);
                let share = |entrant: &Entrant| {
                    let applies = !entrant.is_discredited && entrant.method.applies(&situation);
                    applies.then(|| entrant.kind.share(&situation, staleness, self.work))
                };
                let shares: Vec<Option<f64>> = self.entrants.iter().map(share).collect();
                let tuning = &context.tuning.shares;
                let length = tuning.stint_per_task * self.instance.task_count() as u64;
                self.shares.begin_stint(tuning, &shares, self.work, length);
            }
            let Some(stint) = self.shares.stint() else {
                // No method can work. The slice counts as spent, so that the caller's loop ends
                // and the partition, which may change that, gets its share.
                self.work = until;
                return;
            };
            let allowance = until.min(stint.ends_at) - self.work;
            let method = &mut self.entrants[stint.entrant].method;
            let step = method.step(&situation, &mut self.shared, allowance);
            self.work += step.work;
            let admission = step.plan.map(|plan| self.admit(plan));
            // A proof that came with an invalid plan may rest on it.
            if let Some(finding) = step.finding
                && admission != Some(Admission::Invalid)
            {
                self.take_finding(finding);
            }
            match admission {
                Some(Admission::NewGuide) => {
                    self.shares.reward(stint.entrant);
                    return;
                }
                Some(Admission::Invalid) => {
                    self.entrants[stint.entrant].is_discredited = true;
                    self.shares.end_stint(self.work);
                }
                Some(Admission::NoBetter) | None => {}
            }
        }
    }

    /// The one way in for a plan, whoever found it.
    fn admit(&mut self, plan: Plan) -> Admission {
        let is_valid = plan.is_valid(&self.instance);
        debug_assert!(is_valid, "a plan breaks a constraint: {plan:?}");
        if !is_valid {
            return Admission::Invalid;
        }
        for entrant in &mut self.entrants {
            entrant.method.offer(&self.instance, &plan);
        }
        if self.standing.is_beaten_by(&self.instance, &plan) {
            self.standing.set_guide(&self.instance, plan, self.work);
            Admission::NewGuide
        } else {
            Admission::NoBetter
        }
    }

    fn take_finding(&mut self, finding: Finding) {
        match finding {
            Finding::Bound(bound) => self.standing.raise_bound(bound),
            Finding::NothingBetter => self.standing.close(),
            Finding::Clash(operations) => {
                self.plain_refutation = Some(Refutation::Clash(operations))
            }
            Finding::EngineTooLarge => {
                self.standing.encoding_size = None;
                self.shares.end_stint(self.work);
                self.rest();
            }
        }
    }

    /// Takes a bound that was proved elsewhere. It is capped at the cost of the best plan here, and
    /// ignored if there is none.
    pub(crate) fn raise_bound(&mut self, bound: Objective) {
        let Some(best) = self.best() else { return };
        // An objective is an exact fraction, so the least cost that reaches it is found by bisection.
        let mut low = self.least_cost();
        let mut high = best.cost;
        while low < high {
            let middle = low.midpoint(high);
            if self.instance.objective(middle) < bound {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        self.standing.raise_bound(low);
    }

    /// Frees the engines. What they learned is lost, but for the bound.
    pub(crate) fn rest(&mut self) {
        self.shared.proof = None;
        for entrant in &mut self.entrants {
            entrant.method.rest();
        }
    }

    /// Whether the guide of a large cell could lose a whole period of flow time, as far as is known.
    pub(crate) fn may_save_turns(&self, context: &SolveContext) -> bool {
        self.standing.situation(context, &self.instance).may_save_turns()
    }

    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// Whether the best plan is proved optimal, or it is proved that there is none.
    pub(crate) fn is_finished(&self) -> bool {
        self.plain_refutation.is_some() || self.standing.is_closed()
    }

    pub(crate) fn is_refuted(&self) -> bool {
        self.is_finished() && self.best().is_none()
    }

    /// Why there is no plan, if that is proved.
    pub(crate) fn refutation(&self) -> Option<Refutation> {
        self.is_refuted().then(|| self.plain_refutation.clone().unwrap_or(Refutation::Searched))
    }

    /// The best plan, or while none meets the flow limit, the nearest miss.
    pub(crate) fn guide(&self) -> Option<&Plan> {
        self.standing.guide()
    }

    pub(crate) fn best(&self) -> Option<&Plan> {
        self.guide().filter(|plan| plan.meets_flow_limit(&self.instance))
    }

    /// No flow time is shorter, at this period or any other.
    pub(crate) fn least_flow(&self) -> i64 {
        self.standing.least_flow
    }

    /// No plan costs less.
    pub(crate) fn least_cost(&self) -> i128 {
        self.standing.bound().max(self.instance.weights.of_flow(self.least_flow()))
    }

    pub(crate) fn objective(&self) -> Option<Objective> {
        self.best().map(|plan| self.instance.objective(plan.cost))
    }

    pub(crate) fn bound(&self) -> Objective {
        self.instance.objective(self.least_cost())
    }
}

/// What became of a plan that came in.
#[derive(PartialEq, Eq)]
enum Admission {
    NewGuide,
    NoBetter,
    Invalid,
}
