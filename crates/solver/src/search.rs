//! Shares the work among the methods, and keeps the best schedule and the bound.
//!
//! Each turn goes to the method that has had least of its share, and a method's share grows while
//! it finds better schedules. Everything is counted in work, never in time, so the course that the
//! search takes does not depend on how it is sliced.

use crate::brief::Role;
use crate::construction::Construction;
use crate::cuts;
use crate::encoding::Encoding;
use crate::engine::Verdict;
use crate::instance::Instance;
use crate::neighbourhoods::{self, Neighbourhoods};
use crate::plan::Plan;
use crate::tabu::Tabu;

/// The length of a turn, for each task.
const TURN_PER_TASK: u64 = 2_000;
/// A probe's first allowance, for each task and pair.
const FIRST_ALLOWANCE: u64 = 3_000;
/// Up to this many tasks and pairs, a proof is often within reach.
const SMALL: f64 = 700.0;
/// The prover is built anew once its limit has fallen by one part in this many.
const REBUILD_PART: i128 = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Method {
    /// Builds schedules without search.
    Construct,
    Tabu,
    Neighbourhoods,
    /// Asks for any cheaper schedule, with the engine that keeps its clauses for the proof.
    Prove,
    /// Asks a second engine for a schedule near the bound, in the hope of being refuted.
    RaiseBound,
}

const METHODS: [Method; 5] =
    [Method::Construct, Method::Tabu, Method::Neighbourhoods, Method::Prove, Method::RaiseBound];

#[derive(Clone, Copy, Default)]
struct Account {
    /// Its work so far, each part divided by the share that it then had.
    spent: f64,
    /// Rises with each better schedule, and fades with each turn that finds none.
    credit: f64,
}

pub(crate) struct Search {
    least_flow: i64,
    role: Role,
    construction: Construction,
    tabu: Tabu,
    neighbourhoods: Neighbourhoods,
    /// The best schedule, or while there is none, the nearest miss.
    guide: Option<Plan>,
    /// No schedule costs less.
    bound: i128,
    /// No schedule that is worth having costs more.
    ceiling: i128,
    /// The size of the whole encoding, unless it is too large to build.
    size: Option<u64>,
    prover: Option<Encoding>,
    /// The cost limit that the prover was built for.
    prover_limit: i128,
    probe: Option<Encoding>,
    /// How far above the bound the probe aims, and the work after which it is given up.
    climb: i128,
    allowance: u64,
    accounts: [Account; METHODS.len()],
    method: Method,
    turn: std::ops::Range<u64>,
    /// The work at which the last better schedule came.
    improved_at: u64,
    work: u64,
}

impl Search {
    pub(crate) fn new(instance: &Instance, least_flow: i64, seed: u64, role: Role) -> Search {
        let size = Encoding::size(instance);
        Search {
            least_flow,
            role,
            construction: Construction::new(instance, least_flow, seed),
            tabu: Tabu::new(least_flow, seed),
            neighbourhoods: Neighbourhoods::new(seed),
            guide: None,
            bound: cuts::least_cost(instance, least_flow),
            ceiling: costliest(instance),
            size,
            prover: None,
            prover_limit: 0,
            probe: None,
            climb: 0,
            allowance: FIRST_ALLOWANCE * size.unwrap_or(1),
            accounts: Default::default(),
            method: Method::Construct,
            turn: 0..TURN_PER_TASK * instance.tasks.len() as u64,
            improved_at: 0,
            work: 0,
        }
    }

    pub(crate) fn guide(&self) -> Option<&Plan> {
        self.guide.as_ref()
    }

    /// No schedule costs less.
    pub(crate) fn bound(&self) -> i128 {
        self.bound
    }

    /// Takes a bound that was proved elsewhere.
    pub(crate) fn raise_bound(&mut self, bound: i128) {
        self.bound = self.bound.max(bound);
    }

    /// Whether the best schedule is proved optimal, or it is proved that there is none.
    pub(crate) fn is_finished(&self) -> bool {
        self.bound > self.ceiling
    }

    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// Frees the engines. What they learned is lost, but for the bound.
    pub(crate) fn rest(&mut self) {
        (self.prover, self.probe) = (None, None);
        self.neighbourhoods.rest();
    }

    pub(crate) fn run(&mut self, instance: &Instance, until: u64) {
        while !self.is_finished() && self.work < until {
            if self.work >= self.turn.end {
                self.next_turn(instance);
            }
            let spare = until.min(self.turn.end) - self.work;
            let work_of_methods = |search: &Search| {
                search.construction.work + search.tabu.work + search.neighbourhoods.work
            };
            let before = work_of_methods(self);
            let found = match (self.method, &self.guide) {
                (Method::Construct, _) | (_, None) => Some(self.construction.attempt(instance)),
                (Method::Tabu, _) => self.tabu.step(instance, self.ceiling, &mut self.construction),
                (Method::Neighbourhoods, Some(guide)) => {
                    self.neighbourhoods.step(instance, guide, self.least_flow, self.ceiling, spare)
                }
                (Method::Prove, _) => self.prove(instance, spare),

                (Method::RaiseBound, _) => self.probe(instance, spare),
            };
            self.work += work_of_methods(self) - before;
            if found.is_some_and(|plan| self.offer(instance, plan)) {
                self.accounts[self.method as usize].credit = 1.0;
            }
        }
    }

    /// The one way in for a schedule, whoever found it. Says whether it is the best so far.
    pub(crate) fn offer(&mut self, instance: &Instance, plan: Plan) -> bool {
        self.tabu.offer(instance, &plan);
        if self.guide.as_ref().is_some_and(|guide| guide.rank(instance) <= plan.rank(instance)) {
            return false;
        }
        if plan.overrun(instance) == 0 {
            debug_assert!(plan.cost >= self.bound, "a schedule is below the bound");
            self.ceiling = plan.cost - 1;
        }
        (self.guide, self.improved_at) = (Some(plan), self.work);
        true
    }

    fn share(&self, instance: &Instance, method: Method) -> f64 {
        let has_schedule = self.guide.as_ref().is_some_and(|guide| guide.overrun(instance) == 0);
        // The exact engine does well on small shops, and is needed most once schedules stop improving.
        let smallness = self.size.map_or(0.0, |size| (SMALL / size as f64).min(1.0));
        let staleness = (self.work - self.improved_at) as f64 / self.work.max(1) as f64;
        let exact = match self.role {
            _ if self.size.is_none() => 0.0,
            Role::Improver => 0.0,
            Role::Alone => 1.0,
            Role::Prover => 10.0,
        } * (smallness * smallness * smallness).max(0.03);
        let base = match method {
            Method::Construct => 0.5,
            Method::Tabu => 30.0,
            Method::Neighbourhoods
                if has_schedule && instance.tasks.len() <= neighbourhoods::MOST_TASKS =>
            {
                3.0
            }
            Method::Neighbourhoods => 0.0,
            Method::Prove => exact * 40.0 * (1.0 + 8.0 * staleness),
            Method::RaiseBound => exact * 3.0,
        };
        base * (1.0 + 3.0 * self.accounts[method as usize].credit)
    }

    fn next_turn(&mut self, instance: &Instance) {
        let (used, share) = (self.work - self.turn.start, self.share(instance, self.method));
        let account = &mut self.accounts[self.method as usize];
        // The first turn, which finds a first schedule, is nobody's debt.
        if self.turn.start > 0 {
            account.spent += used as f64 / share.max(0.01);
        }
        account.credit *= 0.8;
        let open = METHODS.into_iter().filter(|&method| self.share(instance, method) > 0.0);
        let spent = |method: &Method| self.accounts[*method as usize].spent;
        self.method = open
            .min_by(|one, other| spent(one).total_cmp(&spent(other)))
            .unwrap_or(Method::Construct);
        // A method that had no share must not make up for it all at once when it gets one.
        let now = self.accounts[self.method as usize].spent;
        self.accounts.iter_mut().for_each(|account| account.spent = account.spent.max(now));
        self.turn = self.work..self.work + TURN_PER_TASK * instance.tasks.len() as u64;
    }

    fn gap(&self) -> i128 {
        self.ceiling + 1 - self.bound
    }

    fn encode(&mut self, instance: &Instance, cost_limit: i128) -> Option<Encoding> {
        let mut encoding =
            Encoding::new(instance, self.least_flow..=i64::MAX, cost_limit, self.guide.as_ref()?);
        if let Some(prover) = &self.prover {
            encoding.engine.inherit_activity(&prover.engine);
        }
        self.work += encoding.engine.work();
        Some(encoding)
    }

    fn prove(&mut self, instance: &Instance, work: u64) -> Option<Plan> {
        // A much lower limit makes a smaller encoding, which is worth what was learned.
        if self.prover.is_none()
            || self.ceiling < self.prover_limit - self.prover_limit / REBUILD_PART
        {
            (self.prover, self.prover_limit) = (self.encode(instance, self.ceiling), self.ceiling);
            return None;
        }
        let prover = self.prover.as_mut()?;
        if self.ceiling < prover.engine.cost_limit() {
            prover.engine.tighten(self.ceiling);
            prover.follow(instance, self.guide.as_ref()?);
        }
        self.search_with(instance, Method::Prove, work)
    }

    fn probe(&mut self, instance: &Instance, work: u64) -> Option<Plan> {
        if self.probe.take_if(|probe| probe.engine.work() >= self.allowance).is_some() {
            (self.climb, self.allowance) =
                (self.climb / 2, self.allowance.saturating_add(self.allowance / 2));
        }
        let Some(probe) = &self.probe else {
            self.climb = self.climb.max(self.gap() / 16).min(self.gap() / 2);
            self.probe = self.encode(instance, self.bound + self.climb);
            return None;
        };
        let work = work.min(self.allowance - probe.engine.work());
        self.search_with(instance, Method::RaiseBound, work)
    }

    fn search_with(&mut self, instance: &Instance, method: Method, work: u64) -> Option<Plan> {
        let encoding = match method {
            Method::Prove => self.prover.as_mut()?,

            _ => self.probe.as_mut()?,
        };
        let before = encoding.engine.work();
        let verdict = encoding.engine.search(before.saturating_add(work));
        self.work += encoding.engine.work() - before;
        let found = (verdict == Verdict::Solved).then(|| encoding.solution(instance));
        match verdict {
            Verdict::Paused => {}
            Verdict::Solved => _ = self.probe.take_if(|_| method == Method::RaiseBound),
            Verdict::TooLarge => {
                (self.size, self.turn.end) = (None, self.work);
                self.rest();
            }
            Verdict::Refuted => {
                self.bound = self.bound.max(encoding.engine.cost_limit() + 1);
                (self.climb, self.probe) = (self.climb.saturating_mul(2), None);
            }
        }
        found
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
