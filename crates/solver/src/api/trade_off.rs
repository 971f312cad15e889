//! Two curves that the objective sums up: against the period, and flow time against buffer cost.
//!
//! Each point is an instance of its own, and is proved on its own. Its neighbours only give it a
//! plan to start from, so no claim here rests on a longer period being no worse.

use std::cmp::Reverse;

use rondo_model::{
    Buffers, CheckedSchedule, Engine, Period, Problem, Settings, SettingsError, Time,
};

use super::most_profitable::MostProfitable;
use super::report::{self, Rejected};
use super::trade_off_point::TradeOffPoint;
use crate::bounds::Chains;
use crate::context::SolveContext;
use crate::instance::{Instance, LONGEST_FLOW, Repetition, compile};
use crate::periods::{Earnings, SETUP_WORK, ShortestPeriod, rounded};
use crate::plan::{Plan, WarmStart};
use crate::portfolio::Portfolio;

/// The question that one point answers.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    /// The best objective at this period.
    AtPeriod(i64),
    /// The cheapest buffers, and then the shortest flow time, within this flow time if there is one.
    OnFront { longest_flow: Option<i64> },
}

const START_OF_FRONT: Target = Target::OnFront { longest_flow: None };

/// The point that is being worked on.
struct Underway {
    target: Target,
    portfolio: Portfolio,
}

struct Found {
    period: i64,
    plan: Plan,
    /// The weight of its buffers, on a scale that is the same along the front.
    stock: i128,
    proved: bool,
}

/// One go through every point of both curves, with the same work for each.
struct Pass {
    allowance: u64,
    points_begun: usize,
    /// Each point of the front gives the next, with a shorter flow time. `None` at its end.
    next_on_front: Option<Target>,
    is_all_proved: bool,
}

impl Pass {
    fn new(allowance: u64) -> Pass {
        Pass {
            allowance,
            points_begun: 0,
            next_on_front: Some(START_OF_FRONT),
            is_all_proved: true,
        }
    }
}

/// Traces both curves in slices of work, like a [`Solver`](crate::Solver).
pub struct TradeOff {
    problem: Problem,
    context: SolveContext,
    shortest: ShortestPeriod,
    front_period: i64,
    /// Those of the first curve, from the shortest.
    periods: Vec<i64>,
    /// From the shortest period.
    by_period: Vec<Found>,
    /// From the longest flow time to the shortest, and from the cheapest buffers to the dearest.
    front: Vec<Found>,
    /// Those that are proved to have no schedule.
    refuted: Vec<Target>,
    pass: Pass,
    current: Option<Underway>,
    /// If the settings have a revenue. It gets half of a point's work before each point.
    most_profitable: Option<MostProfitable>,
    are_points_proved: bool,
}

impl TradeOff {
    /// `around` is a schedule under `settings`, which the curves start from. The front is at its
    /// period, and the other curve runs from the shortest to where sets no longer overlap. If the
    /// settings have a revenue, the most profitable period is on it too.
    pub fn new(
        problem: Problem,
        mut settings: Settings,
        around: &CheckedSchedule,
        seed: u64,
    ) -> Result<TradeOff, SettingsError> {
        let given = around.period().ok_or(SettingsError::PeriodNotPositive(Time::ZERO))?;
        settings.engine = Engine::Auto;
        let most_profitable = MostProfitable::new(&problem, &settings, around, seed);
        settings.period = Period::Fixed(given);
        let context = SolveContext::new(compile(&problem, &settings)?, settings, seed);
        let shop = &context.shop;
        let start = WarmStart::of_schedule(shop, around.schedule(), around.choices());
        let mut search = ShortestPeriod::new(&context, None);
        search.learn(&context, &start);
        search.settle(&context, context.tuning.periods.partition_head_start);

        let given = shop.ticks(given);
        let shortest = search.found().unwrap_or(given).max(1);
        let longest = shop.ticks(around.flow_time()).max(given + given / 4).max(shortest);
        let front_period = given.max(shortest);
        let mut periods = spaced_periods(&context, shortest, longest);
        periods.push(front_period);
        periods.sort_unstable();
        periods.dedup();

        let mut trade_off = TradeOff {
            pass: Pass::new(context.tuning.trade_off.first_allowance),
            problem,
            context,
            shortest: search,
            front_period,
            periods,
            by_period: Vec::new(),
            front: Vec::new(),
            refuted: Vec::new(),
            current: None,
            most_profitable,
            are_points_proved: false,
        };
        let instance = trade_off.instance_at(front_period);
        if let Some(plan) = start.plan(&instance).filter(|plan| plan.meets_flow_limit(&instance)) {
            let stock = plan.stock(&instance);
            trade_off.by_period.push(Found { period: front_period, plan, stock, proved: false });
        }
        Ok(trade_off)
    }

    /// Does about `work` more elementary steps, and says whether every point is now proved.
    pub fn run(&mut self, mut work: u64) -> bool {
        while !self.is_finished() && work > 0 {
            if let Some(search) = self.most_profitable.as_mut().filter(|search| search.is_due()) {
                work = work.saturating_sub(search.run(work));
                continue;
            }
            let Some(Underway { portfolio, .. }) = &mut self.current else {
                work = work.saturating_sub(SETUP_WORK * self.context.shop.tasks.len() as u64);
                self.begin_point();
                continue;
            };
            let before = portfolio.work();
            portfolio.run(&self.context, before.saturating_add(work).min(self.pass.allowance));
            work = work.saturating_sub(portfolio.work() - before);
            if portfolio.is_finished() || portfolio.work() >= self.pass.allowance {
                self.end_point();
            }
        }
        self.is_finished()
    }

    fn is_finished(&self) -> bool {
        self.are_points_proved
            && self.most_profitable.as_ref().is_none_or(MostProfitable::is_finished)
    }

    fn allow_most_profitable(&mut self, work: u64) {
        if let Some(search) = &mut self.most_profitable {
            search.allow(work);
        }
    }

    fn instance_at(&self, period: i64) -> Instance {
        self.context.instance(Repetition::Every(period), self.shortest.split(&self.context))
    }

    fn period_of(&self, target: Target) -> i64 {
        match target {
            Target::AtPeriod(period) => period,
            Target::OnFront { .. } => self.front_period,
        }
    }

    /// Takes up the next point, unless that is settled. At the end of a pass, begins the next.
    fn begin_point(&mut self) {
        let next_period = self.periods.get(self.pass.points_begun).copied().map(Target::AtPeriod);
        let Some(target) = next_period.or_else(|| self.pass.next_on_front.take()) else {
            let growth = self.context.tuning.trade_off.allowance_growth;
            self.are_points_proved = self.pass.is_all_proved;
            if self.are_points_proved {
                self.allow_most_profitable(u64::MAX);
            }
            self.pass = Pass::new(self.pass.allowance.saturating_mul(growth));
            return;
        };
        self.pass.points_begun += 1;
        self.allow_most_profitable(self.pass.allowance / 2);
        let period = self.period_of(target);
        let at_or_above = self.by_period.iter().find(|found| found.period >= period);
        let is_proved = |found: &Found| target == Target::AtPeriod(found.period) && found.proved;
        if at_or_above.is_some_and(is_proved) || self.refuted.contains(&target) {
            return;
        }
        let mut instance = self.instance_at(period);
        let neighbour = match target {
            Target::AtPeriod(_) => self.by_period.iter().rfind(|found| found.period < period),
            Target::OnFront { longest_flow } => {
                put_stock_first(&mut instance, longest_flow);
                let is_within =
                    |found: &&Found| longest_flow.is_none_or(|flow| found.plan.flow <= flow);
                self.front.iter().find(is_within)
            }
        };
        let mut portfolio = Portfolio::new(&self.context, instance);
        for found in [neighbour, at_or_above].into_iter().flatten() {
            portfolio
                .start_from(&WarmStart::of_layout(&found.plan, Repetition::Every(found.period)));
        }
        if let Some(start) = self.shortest.warm_start().filter(|_| portfolio.guide().is_none()) {
            portfolio.start_from(&start);
        }
        self.current = Some(Underway { target, portfolio });
    }

    fn end_point(&mut self) {
        let Some(Underway { target, portfolio }) = self.current.take() else { return };
        let proved = portfolio.is_finished();
        self.pass.is_all_proved &= proved;
        let Some(plan) = portfolio.best() else {
            if proved {
                self.refuted.push(target);
            }
            return;
        };
        // It is measured again with the usual weights.
        let period = self.period_of(target);
        let instance = self.instance_at(period);
        let plan = Plan::of(&instance, plan.layout.clone());
        let found = Found { period, stock: plan.stock(&instance), plan, proved };
        match target {
            Target::AtPeriod(_) => {
                self.by_period.retain(|other| other.period != period);
                self.by_period.push(found);
                self.by_period.sort_by_key(|found| found.period);
            }
            Target::OnFront { .. } => self.extend_front(found, portfolio.least_flow()),
        }
    }

    /// Adds a point unless another beats it, and chooses the next one's flow time.
    fn extend_front(&mut self, found: Found, least_flow: i64) {
        let Found { plan: Plan { flow, .. }, stock, proved, .. } = found;
        self.front.retain(|other| other.plan.flow < flow || other.stock < stock);
        if self.front.iter().all(|other| other.plan.flow > flow || other.stock > stock) {
            self.front.push(found);
            self.front.sort_by_key(|found| Reverse(found.plan.flow));
        }
        // A short front is traced whole. A long one is sampled from there on.
        let points = self.context.tuning.trade_off.points;
        let is_short = self.pass.points_begun < self.periods.len() + points as usize;
        let range = self.front[0].plan.flow - least_flow;
        let stride = if proved && is_short { 1 } else { 1 + range / points };
        if self.context.shop.has_buffers() && flow >= stride {
            self.pass.next_on_front = Some(Target::OnFront { longest_flow: Some(flow - stride) });
        }
    }

    /// The best schedule found at each of a range of periods, from the shortest.
    pub fn periods(&self) -> Result<Vec<TradeOffPoint>, Rejected> {
        let points = self.by_period.iter().map(|found| self.point(found));
        let mut points = points.collect::<Result<Vec<_>, _>>()?;
        if let Some(best) = self.most_profitable.as_ref().map_or(Ok(None), MostProfitable::point)? {
            let rank = |point: &TradeOffPoint| (point.schedule.objective(), !point.proved);
            match points.binary_search_by_key(&best.schedule.period(), |own| own.schedule.period())
            {
                Ok(place) if rank(&best) < rank(&points[place]) => points[place] = best,
                Ok(_) => {}
                Err(place) => points.insert(place, best),
            }
        }
        Ok(points)
    }

    /// The efficient front at one period, from the longest flow time. Empty if buffers are not allowed.
    pub fn front(&self) -> Result<Vec<TradeOffPoint>, Rejected> {
        if self.context.settings.buffers == Buffers::None {
            return Ok(Vec::new());
        }
        self.front.iter().map(|found| self.point(found)).collect()
    }

    fn point(&self, found: &Found) -> Result<TradeOffPoint, Rejected> {
        let shop = &self.context.shop;
        let instance = self.instance_at(found.period);
        let mut settings = self.context.settings.clone();
        settings.period = Period::Fixed(shop.time(found.period));
        // Every profit is measured against the same shortest period as the greatest is.
        let shortest = self.most_profitable.as_ref().and_then(MostProfitable::shortest);
        let shortest = shortest.map_or(self.periods[0], |shortest| shop.ticks(shortest).max(1));
        let earnings = settings.revenue.map(|revenue| Earnings::new(revenue, shortest));
        Ok(TradeOffPoint {
            schedule: report::checked(&self.problem, &settings, &instance, &found.plan)?,
            profit: earnings.map(|earnings| rounded(&earnings.of_cost(&instance, found.plan.cost))),
            proved: found.proved,
        })
    }
}

/// Periods at even distances, on the settings' step, from `shortest` to just past `longest`.
fn spaced_periods(context: &SolveContext, shortest: i64, longest: i64) -> Vec<i64> {
    let points = context.tuning.trade_off.points;
    let step = context.period_step();
    let steps = (longest - shortest) / step + 1;
    (0..=points).map(|point| shortest + steps * point / points * step).collect()
}

/// Changes what the instance asks for: the cheapest buffers within `longest_flow`, and among those
/// plans the shortest flow time.
fn put_stock_first(instance: &mut Instance, longest_flow: Option<i64>) {
    instance.flow_limit = instance.flow_limit.into_iter().chain(longest_flow).min();
    let longest_useful_flow = match instance.flow_limit {
        Some(limit) => limit.into(),
        // No task need then wait a whole period.
        None if instance.shop.properties.waiting_task_can_run_sooner => {
            let waits =
                instance.task_count() as i128 * i128::from(instance.repetition.length_of_a_turn());
            i128::from(Chains::whole(&instance.shop).length()) + waits
        }
        None => instance.horizon().unwrap_or(LONGEST_FLOW).into(),
    };
    instance.weights.put_stock_first(longest_useful_flow);
}
