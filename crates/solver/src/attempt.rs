//! The search at one period, by whichever engine was chosen.

use rondo_model::{Engine, Objective, Reason};

use crate::adapt::{Earlier, Sketch};
use crate::bounds::Bounds;
use crate::brief::Brief;
use crate::instance::Instance;
use crate::paper::BranchAndBound;
use crate::plan::Plan;
use crate::search::Search;

enum Method {
    Main(Box<Search>),
    Paper(Box<BranchAndBound>),
    /// There is plainly no schedule.
    Refuted(Reason),
}

pub(crate) struct Attempt {
    pub(crate) instance: Instance,
    /// It holds at every period.
    pub(crate) least_flow: i64,
    method: Method,
}

impl Attempt {
    pub(crate) fn new(brief: &Brief, instance: Instance) -> Attempt {
        let bounds = Bounds::new(&instance);
        let method = match bounds.infeasibility(brief, &instance) {
            Some(reason) => Method::Refuted(reason),
            None if brief.settings.engine == Engine::Paper => {
                Method::Paper(Box::new(BranchAndBound::new()))
            }
            None => Method::Main(Box::new(Search::new(
                &instance,
                bounds.least_flow(),
                brief.seed,
                brief.role,
            ))),
        };
        let mut attempt = Attempt { instance, least_flow: bounds.least_flow(), method };
        if matches!(attempt.method, Method::Paper(_)) {
            // A first dive can take long, and any order on the machines gives a schedule (§1).
            attempt.start_from(&Sketch::new(
                &attempt.instance,
                &Earlier { period: None, placements: Vec::new() },
            ));
        }
        attempt
    }

    pub(crate) fn start_from(&mut self, sketch: &Sketch) {
        if matches!(self.method, Method::Refuted(_)) {
            return;
        }
        let Some(plan) = sketch.plan(&self.instance) else { return };
        match &mut self.method {
            Method::Main(search) => _ = search.offer(&self.instance, plan),
            Method::Paper(tree) => tree.offer(&self.instance, plan),
            Method::Refuted(_) => {}
        }
    }

    /// Starts from the best that an attempt at another period, or with another aim, has found.
    pub(crate) fn follow(&mut self, other: &Attempt) {
        if let Some(plan) = other.guide() {
            self.start_from(&Sketch::of_plan(&self.instance, plan, other.instance.period));
        }
    }

    /// Works until [`Attempt::work`] reaches `until`.
    pub(crate) fn run(&mut self, until: u64) {
        match &mut self.method {
            Method::Main(search) => search.run(&self.instance, until),
            Method::Paper(tree) => {
                while !tree.is_finished() && tree.work < until {
                    tree.step(&self.instance);
                }
            }
            Method::Refuted(_) => {}
        }
    }

    /// Takes a bound that was proved elsewhere, as far as the best schedule here.
    pub(crate) fn raise_bound(&mut self, bound: Objective) {
        let (mut low, mut high) = (self.least_cost(), self.best().map_or(0, |plan| plan.cost));
        while low < high {
            let middle = low + (high - low) / 2;
            if self.instance.objective(middle) < bound { low = middle + 1 } else { high = middle }
        }
        if let Method::Main(search) = &mut self.method {
            search.raise_bound(low);
        }
    }

    /// Frees what can be built again.
    pub(crate) fn rest(&mut self) {
        if let Method::Main(search) = &mut self.method {
            search.rest();
        }
    }

    pub(crate) fn work(&self) -> u64 {
        match &self.method {
            Method::Main(search) => search.work(),
            Method::Paper(tree) => tree.work,
            Method::Refuted(_) => 0,
        }
    }

    /// Whether the best schedule is proved optimal, or it is proved that there is none.
    pub(crate) fn is_finished(&self) -> bool {
        match &self.method {
            Method::Main(search) => search.is_finished(),
            Method::Paper(tree) => tree.is_finished(),
            Method::Refuted(_) => true,
        }
    }

    pub(crate) fn is_refuted(&self) -> bool {
        self.is_finished() && self.best().is_none()
    }

    /// The best schedule, or while there is none, the nearest miss.
    pub(crate) fn guide(&self) -> Option<&Plan> {
        match &self.method {
            Method::Main(search) => search.guide(),
            Method::Paper(tree) => tree.best(),
            Method::Refuted(_) => None,
        }
    }

    pub(crate) fn best(&self) -> Option<&Plan> {
        self.guide().filter(|plan| plan.overrun(&self.instance) == 0)
    }

    /// No schedule costs less.
    pub(crate) fn least_cost(&self) -> i128 {
        let searched = match &self.method {
            Method::Main(search) => search.bound(),
            Method::Paper(tree) => tree.bound(),
            Method::Refuted(_) => 0,
        };
        searched.max(self.instance.flow_weight * i128::from(self.least_flow))
    }

    pub(crate) fn objective(&self) -> Option<Objective> {
        self.best().map(|plan| self.instance.objective(plan.cost))
    }

    pub(crate) fn bound(&self) -> Objective {
        self.instance.objective(self.least_cost())
    }

    /// Why it has no schedule.
    pub(crate) fn reason(&self, brief: &Brief) -> Reason {
        match (&self.method, self.instance.limit(&brief.settings)) {
            (Method::Refuted(reason), _) => reason.clone(),
            (_, Some(limit)) if self.is_finished() => Reason::NoOrderFits { limit },
            _ => Reason::Stopped,
        }
    }
}
