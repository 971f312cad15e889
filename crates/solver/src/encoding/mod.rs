//! States a question about a shop as variables and edges of the engine.
//!
//! Each task has a start, and each lag is an edge. `timing` adds the flow time and the buffers, and
//! `modes` what an operation may choose. Then the occupations are kept apart: on one copy by `lanes`
//! and `changeovers`, over a choice of copies by `copies`, and in a pool by `pools`.

mod changeovers;
mod copies;
mod cycles;
mod distances;
mod lanes;
mod loads;
mod meanings;
mod modes;
mod neighbourhood;
mod pairs;
mod pools;
mod scope;
mod size;
mod start_ranges;
#[cfg(test)]
mod tests;
mod timing;

use crate::context::SolveContext;
use crate::engine::{Edge, Engine, Literal, View};
use crate::instance::{CompiledShop, Instance, Lag, Repetition, Resource};
use crate::plan::{Layout, Plan};
use copies::Choice;
pub(crate) use loads::{LoadEncoding, LoadVerdict};
use meanings::Meaning;
use pairs::Pair;
pub(crate) use scope::Part;
use scope::Scope;
use start_ranges::StartRanges;

/// What an encoding asks: is there a plan of the instance within a cost?
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub(crate) context: &'a SolveContext,
    pub(crate) instance: &'a Instance,
    /// No flow time is shorter.
    pub(crate) least_flow: i64,
    pub(crate) cost_limit: i128,
}

/// Whether an occupation is there.
#[derive(Clone, Copy)]
enum Presence {
    Never,
    Always,
    If(View),
}

/// An occupation that may be on some copy or in some pool.
#[derive(Clone, Copy)]
struct Member {
    occupation: usize,
    /// Whether it is. `None` if it is sure to be.
    is_there: Option<View>,
}

impl Member {
    /// What must be part of a clause that only holds for a member that is there.
    fn absence(self) -> Option<Literal> {
        self.is_there.map(View::is_false)
    }
}

/// An engine, and what its variables mean.
pub(crate) struct Encoding {
    pub(crate) engine: Engine,
    /// For each task.
    starts: Vec<View>,
    /// For each operation whose mode the engine chooses, whether it takes each.
    modes: Vec<Vec<View>>,
    /// For each occupation.
    presence: Vec<Presence>,
    /// `None` if only the period is asked about.
    flow: Option<View>,
    buffers: Vec<Buffer>,
    pairs: Vec<Pair>,
    /// For each resource whose copies the engine chooses and numbers, one for each of its members.
    choices: Vec<Vec<Choice>>,
    /// The other variables that the search decides.
    meanings: Vec<(View, Meaning)>,
    /// The lags that have been stated without a condition, until the ranges are narrowed by them.
    firm_lags: Vec<Lag>,
    /// Has the modes and the copies that the engine does not choose.
    given: Layout,
    /// A constant 0, as the control of edges whose length never changes.
    no_control: View,
    repetition: Repetition,
    /// One set alone is stated like any other, with a period so long that the next set begins only
    /// after this one is over.
    period: i64,
    /// Whether the pairs are dilemmas of the engine.
    weighs_pairs: bool,
}

struct Buffer {
    task: usize,
    /// The lots that are charged.
    lots: View,
}

impl Encoding {
    /// Has a solution exactly if the answer to the question is yes.
    ///
    /// The search first tries the choices of `guide`, and without one starts every task as early
    /// as its lags allow.
    pub(crate) fn new(question: Question, guide: Option<&Plan>) -> Encoding {
        Encoding::of_instance(Scope::whole(question.context), question, guide)
    }

    /// Like [`Encoding::new`], but a refutation covers every period from `shortest` to the
    /// instance's. If those differ, a solution may break ties.
    pub(crate) fn since(shortest: i64, question: Question) -> Encoding {
        let longest = question.instance.repetition.length_of_a_turn();
        Encoding::of_instance(
            Scope::whole(question.context).since(shortest, longest),
            question,
            None,
        )
    }

    fn of_instance(scope: Scope, question: Question, guide: Option<&Plan>) -> Encoding {
        let instance = question.instance;
        let mut ranges = StartRanges::for_any_order(instance, question.cost_limit);
        let guide = match guide {
            Some(guide) => guide,
            None => &Plan::new(instance, ranges.earliest.clone(), instance.split.copies.clone()),
        };
        let mut encoding = Encoding::with_timing(scope, question, &mut ranges, guide);
        encoding.add_resources(scope, &ranges);
        if let Some(known) = &question.context.known_optimum
            && known.period == instance.period()
            && scope.shortest_period.is_none()
            && let Some(optimum) = known.plan(instance)
        {
            encoding.follow(instance, &optimum);
            encoding.engine.expect_phases_to_survive();
        }
        encoding.follow(instance, guide);
        encoding
    }

    /// Only the starts.
    fn with_starts(
        scope: Scope,
        repetition: Repetition,
        ranges: &StartRanges,
        given: &Layout,
        cost_limit: i128,
    ) -> Encoding {
        let Scope { context, shop, .. } = scope;
        let mut engine = Engine::new(cost_limit, context.tuning.engine, context.audit.clone());
        let bounds = ranges.earliest.iter().zip(&ranges.latest);
        let starts = bounds.map(|(&earliest, &latest)| engine.add_variable(earliest, latest));
        let starts = starts.collect();
        let keeps_paths = Encoding::is_worth_paths(scope, repetition);
        if keeps_paths {
            engine.keep_paths();
        }
        Encoding {
            starts,
            // With buffers, weighing the pairs does no better than activity alone.
            weighs_pairs: keeps_paths && !shop.has_buffers(),
            no_control: engine.add_variable(0, 0),
            engine,
            modes: Vec::new(),
            presence: Vec::new(),
            flow: None,
            buffers: Vec::new(),
            pairs: Vec::new(),
            choices: Vec::new(),
            meanings: Vec::new(),
            firm_lags: Vec::new(),
            given: given.clone(),
            repetition,
            period: repetition.period().unwrap_or_else(|| {
                let last_end = ranges.last_end.max(shop.last_end(&given.starts));
                last_end + shop.overhang + shop.longest_changeover + 1
            }),
        }
    }

    fn add_resources(&mut self, scope: Scope, ranges: &StartRanges) {
        for resource in &scope.shop.resources {
            let members = self.free_members(scope, resource);
            if resource.is_pool {
                self.add_pool(scope, resource, &members, &[], ranges);
            } else if resource.has_choice() {
                self.add_copies(scope, resource, &members, ranges);
            } else {
                self.add_lane(scope, &members, &[], ranges);
            }
        }
        self.limit_loads(scope);
    }

    /// The occupations of a resource that may be there, and whose place is not given.
    fn free_members(&self, scope: Scope, resource: &Resource) -> Vec<Member> {
        let member = |&occupation: &usize| match self.presence[occupation] {
            _ if !scope.is_free(scope.shop.occupations[occupation].owner) => None,
            Presence::Never => None,
            Presence::Always => Some(Member { occupation, is_there: None }),
            Presence::If(is_there) => Some(Member { occupation, is_there: Some(is_there) }),
        };
        resource.occupations.iter().filter_map(member).collect()
    }

    /// The period that it is stated at, which for one set alone is a very long one.
    pub(crate) fn period(&self) -> i64 {
        self.period
    }

    /// The lag, `step` longer for each unit of `control`.
    fn edge(&self, lag: Lag, step: i64, control: View) -> Edge {
        let [source, target] = [lag.from, lag.to].map(|task| self.starts[task]);
        Edge { source, target, base: lag.length, step, control }
    }

    fn add_lag(&mut self, lag: Lag) {
        if lag.from != lag.to {
            self.firm_lags.push(lag);
            self.engine.add_edge(self.edge(lag, 0, self.no_control));
        } else if lag.length > 0 {
            self.engine.add_clause([]);
        }
    }

    fn add_lag_if(&mut self, guard: Option<View>, lag: Lag) {
        match guard {
            Some(guard) => {
                self.engine.add_edge_if(guard.is_true(), self.edge(lag, 0, self.no_control))
            }
            None => self.add_lag(lag),
        }
    }

    /// Makes the search try the choices of `guide` first.
    pub(crate) fn follow(&mut self, instance: &Instance, guide: &Plan) {
        for &Buffer { task, lots } in &self.buffers {
            self.engine.set_phase(lots, guide.lots[task]);
        }
        self.follow_layout(&instance.shop, guide, self.period);
    }

    /// The same for a layout that was made for some period. It need not be valid.
    pub(crate) fn follow_layout(&mut self, shop: &CompiledShop, guide: &Layout, made_for: i64) {
        self.follow_meanings(shop, guide, made_for);
        self.follow_pairs(shop, guide, made_for);
        self.follow_copies(guide);
    }

    /// What the engine has found, once it has solved.
    pub(crate) fn layout(&self, shop: &CompiledShop) -> Layout {
        let starts = self.starts.iter().map(|&start| self.engine.value(start)).collect();
        let mut layout = Layout { starts, ..self.given.clone() };
        self.read_meanings(&mut layout);
        self.read_copies(&mut layout);
        layout.completed(shop)
    }

    /// The same as a plan.
    pub(crate) fn solution(&self, instance: &Instance) -> Plan {
        Plan::of(instance, self.layout(&instance.shop)).compacted(instance)
    }
}
