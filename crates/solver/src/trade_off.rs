//! Two curves that the objective sums up: against the period, and flow time against buffer cost.

use rondo_model::{
    Buffers, CheckedSchedule, Engine, Period, Problem, Profit, Settings, SettingsError, Time,
};

use crate::adapt::{Earlier, Sketch};
use crate::attempt::Attempt;
use crate::brief::{Brief, Rejected};
use crate::instance::Instance;
use crate::periods::{Earnings, rounded};
use crate::plan::Plan;

/// Each curve has about this many points at most.
const POINTS: i64 = 24;
/// Each point's work in the first pass. Every further pass gives those not yet proved more.
const FIRST_SHARE: u64 = 1_000_000;
const SHARE_GROWTH: u64 = 4;

/// A schedule on one of the curves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TradeOffPoint {
    /// The schedule.
    pub schedule: CheckedSchedule,
    /// Its profit, if the settings have a revenue.
    pub profit: Option<Profit>,
    /// On the first curve: that it is the best at its period. On the second: that no schedule
    /// is better in one of flow time and buffer cost and as good in the other.
    pub proved: bool,
}

struct Found {
    period: i64,
    plan: Plan,
    /// The weight of its buffers, on a scale that is the same along the front.
    stock: i128,
    proved: bool,
}

impl Found {
    fn new(instance: &Instance, plan: Plan, proved: bool) -> Found {
        let stock = plan.cost - instance.flow_weight * i128::from(plan.flow);
        Found { period: instance.period.unwrap_or(1), plan, stock, proved }
    }
}

/// Traces both curves in slices of work, like a [`Solver`](crate::Solver).
pub struct TradeOff {
    brief: Brief,
    /// The period of the front.
    period: i64,
    periods: Vec<i64>,
    by_period: Vec<Found>,
    /// From the longest flow time to the shortest, and from the cheapest buffers to the dearest.
    front: Vec<Found>,
    /// Periods and limits on the flow time that are proved to have no schedule.
    refuted: Vec<(i64, Option<i64>)>,
    /// How many periods this pass has been through, and then the front's next limit.
    visited: usize,
    next_limit: Option<i64>,
    current: Option<(Attempt, Option<i64>)>,
    share: u64,
    is_all_proved: bool,
    is_finished: bool,
}

impl TradeOff {
    /// `around` is a schedule under `settings`, which the curves start from. The front is at its
    /// period, and the other curve runs from the shortest to where sets no longer overlap.
    pub fn new(
        problem: Problem,
        mut settings: Settings,
        around: &CheckedSchedule,
        seed: u64,
    ) -> Result<TradeOff, SettingsError> {
        let given = around.period().ok_or(SettingsError::PeriodNotPositive(Time::ZERO))?;
        (settings.period, settings.engine) = (Period::Fixed(given), Engine::Auto);
        let mut brief = Brief::new(problem, settings, seed)?;
        let earlier = Earlier {
            period: Some(given),
            placements: around.placements().iter().copied().map(Some).collect(),
        };
        brief.partition.adopt(&earlier.placements);
        brief.settle_partition(None);
        let (period, flow) = (brief.ticks(given), brief.ticks(around.flow_time()));
        let first = brief.partition.largest().max(1);
        let step = brief.settings.period_step.map_or(1, |step| brief.ticks(step));
        let steps = (flow.max(period + period / 4).max(first) - first) / step + 1;
        let mut periods: Vec<i64> =
            (0..=POINTS).map(|point| first + steps * point / POINTS * step).collect();
        periods.push(period.max(first));
        periods.sort_by_cached_key(|&period| period);
        periods.dedup();
        let instance = Instance::new(&brief, Some(period.max(first)));
        let plan = Sketch::new(&instance, &earlier)
            .plan(&instance)
            .filter(|plan| plan.overrun(&instance) == 0);
        let by_period = Vec::from_iter(plan.map(|plan| Found::new(&instance, plan, false)));
        Ok(TradeOff {
            brief,
            period: period.max(first),
            periods,
            by_period,
            front: Vec::new(),
            refuted: Vec::new(),
            visited: 0,
            next_limit: Some(i64::MAX),
            current: None,
            share: FIRST_SHARE,
            is_all_proved: true,
            is_finished: false,
        })
    }

    /// Does about `work` more elementary steps, and says whether every point is now proved.
    pub fn run(&mut self, mut work: u64) -> bool {
        while !self.is_finished && work > 0 {
            let Some((attempt, _)) = &mut self.current else {
                work = work.saturating_sub(300 * self.brief.problem.operations().len() as u64);
                self.begin_point();
                continue;
            };
            let before = attempt.work();
            attempt.run(before.saturating_add(work).min(self.share));
            work = work.saturating_sub(attempt.work() - before);
            if attempt.is_finished() || attempt.work() >= self.share {
                self.end_point();
            }
        }
        self.is_finished
    }

    fn begin_point(&mut self) {
        let (period, limit) = match (
            self.periods.get(self.visited),
            self.next_limit.take_if(|_| self.visited >= self.periods.len()),
        ) {
            (Some(&period), _) => (period, None),
            (None, Some(limit)) => (self.period, Some(limit)),
            (None, None) => {
                self.is_finished = std::mem::replace(&mut self.is_all_proved, true);
                (self.visited, self.next_limit) = (0, Some(i64::MAX));
                return self.share = self.share.saturating_mul(SHARE_GROWTH);
            }
        };
        self.visited += 1;
        let known = match limit {
            None => self.by_period.iter().rfind(|found| found.period < period),
            Some(limit) => self.front.iter().find(|found| found.plan.flow <= limit),
        };
        let optimum = self.by_period.iter().find(|found| found.period >= period);
        let is_settled =
            limit.is_none() && optimum.is_some_and(|found| found.period == period && found.proved);
        if is_settled || self.refuted.contains(&(period, limit)) {
            return;
        }
        let mut instance = Instance::new(&self.brief, Some(period));
        if let Some(limit) = limit {
            instance.put_stock_first(limit);
        }
        let mut attempt = Attempt::new(&self.brief, instance);
        for found in [known, optimum].into_iter().flatten() {
            attempt.start_from(&Sketch::of_plan(
                &attempt.instance,
                &found.plan,
                Some(found.period),
            ));
        }
        self.current = Some((attempt, limit));
    }

    fn end_point(&mut self) {
        let Some((attempt, limit)) = self.current.take() else { return };
        let (period, proved) = (attempt.instance.period.unwrap_or(1), attempt.is_finished());
        self.is_all_proved &= proved;
        let Some(plan) = attempt.best() else {
            return self.refuted.extend(proved.then_some((period, limit)));
        };
        let plain = Instance::new(&self.brief, Some(period));
        let plan = Plan::new(&plain, plan.starts.clone(), plan.copies.clone());
        let found = Found::new(&plain, plan, proved);
        let stock = found.stock;
        if limit.is_none() {
            self.by_period.retain(|other| other.period != period);
            self.by_period.push(found);
            return self.by_period.sort_by_cached_key(|found| found.period);
        }
        let flow = found.plan.flow;
        self.front.retain(|other| other.plan.flow < flow || other.stock < stock);
        if self.front.iter().all(|other| other.plan.flow > flow || other.stock > stock) {
            self.front.push(found);
            self.front.sort_by_cached_key(|found| -found.plan.flow);
        }
        // A short front is traced whole. A long one is sampled from there on.
        let range = self.front[0].plan.flow - attempt.least_flow;
        let stride = if proved && self.visited < self.periods.len() + POINTS as usize {
            1
        } else {
            1 + range / POINTS
        };
        self.next_limit =
            (attempt.instance.has_buffers() && flow >= stride).then_some(flow - stride);
    }

    /// The best schedule found at each of a range of periods, from the shortest.
    pub fn periods(&self) -> Result<Vec<TradeOffPoint>, Rejected> {
        self.by_period.iter().map(|found| self.point(found)).collect()
    }

    /// The efficient front at one period, from the longest flow time. Empty if buffers are not allowed.
    pub fn front(&self) -> Result<Vec<TradeOffPoint>, Rejected> {
        let is_wanted = self.brief.settings.buffers != Buffers::None;
        self.front.iter().filter(|_| is_wanted).map(|found| self.point(found)).collect()
    }

    fn point(&self, found: &Found) -> Result<TradeOffPoint, Rejected> {
        let instance = Instance::new(&self.brief, Some(found.period));
        let mut settings = self.brief.settings.clone();
        settings.period = Period::Fixed(instance.time(found.period));
        let earnings = settings.revenue.map(|revenue| Earnings::new(revenue, self.periods[0]));
        Ok(TradeOffPoint {
            schedule: self.brief.checked(&settings, &instance, &found.plan)?,
            profit: earnings.map(|earnings| rounded(&earnings.of_cost(&instance, found.plan.cost))),
            proved: found.proved,
        })
    }
}
