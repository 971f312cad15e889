//! Searches for the shortest period of a cell, from both ends, with no regard to the flow time.
//!
//! List search, the balancer and the descent find cycles. The loads, the partition and two sweeps
//! raise the bound. They share the work as the methods at one period do.

use super::descent::Descent;
use crate::context::{Role, SolveContext};
use crate::encoding::{Encoding, LoadEncoding, LoadVerdict};
use crate::instance::Task;
use crate::methods::{Balancer, ListGoal, ListSearch, Listed};
use crate::periods::partition::Partition;
use crate::periods::sweep::{Sweep, Swept};
use crate::plan::{Cycle, WarmStart};
use crate::portfolio::Shares;

#[derive(Clone, Copy)]
enum Part {
    Balancer,
    Lists,
    Partition,
    Loads,
    Prover,
    Sweep,
    Descent,
}

/// In the order in which they get their first stint.
const PARTS: [Part; 7] = [
    Part::Balancer,
    Part::Lists,
    Part::Partition,
    Part::Loads,
    Part::Prover,
    Part::Sweep,
    Part::Descent,
];

/// What ruled out the last period that has been.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// The work of several resources, however it is shared among them.
    Loads,
    /// This group clashes with itself, at every period.
    Group(usize),
    Other,
}

pub(crate) struct CellSearch {
    /// No period that is wanted is shorter.
    pub(super) least: i64,
    /// None longer is wanted.
    pub(super) longest: i64,
    pub(super) obstacle: Obstacle,
    /// It may be longer than is wanted.
    pub(super) best: Option<Cycle>,
    balancer: Balancer,
    lists: ListSearch,
    descent: Descent,
    /// Of the occupations that every plan has.
    partition: Partition,
    /// With the period that it asks about.
    loads: Option<(LoadEncoding, i64)>,
    /// The loads are known to fit this period.
    loads_fit_at: i64,
    /// Whether each operation holds one thing at most, and is bound to no other.
    loads_decide: bool,
    prover: Sweep,
    sweep: Sweep,
    /// The tasks and pairs of the whole encoding. `None` if the engine has no room for it.
    encoding_size: Option<u64>,
    shares: Shares,
    pub(super) work: u64,
}

impl CellSearch {
    /// With a `given` period, it only asks whether that one fits.
    pub(super) fn new(context: &SolveContext, given: Option<i64>) -> CellSearch {
        let shop = &context.shop;
        let least = context.loads().least_period();
        let holds_one_at_most = |task: &Task| {
            let held = |mode: usize| {
                task.occupations
                    .iter()
                    .filter(move |&&index| shop.occupations[index].belongs_to(mode))
            };
            (0..task.mode_count()).all(|mode| held(mode).count() <= 1)
        };
        CellSearch {
            least: least.max(given.unwrap_or(0)),
            longest: given.unwrap_or_else(|| shop.longest_useful_period()),
            obstacle: Obstacle::Loads,
            best: None,
            balancer: Balancer::new(context),
            lists: ListSearch::new(context, ListGoal::ShortestPeriod),
            descent: Descent::new(context),
            partition: Partition::new(shop),
            loads: None,
            loads_fit_at: i64::MAX,
            loads_decide: shop.groups().members.iter().all(|members| members.len() == 1)
                && shop.operations().iter().all(holds_one_at_most),
            prover: Sweep::all_at_once(context),
            sweep: Sweep::by_ranges(context),
            encoding_size: Encoding::size(shop),
            shares: Shares::new(PARTS.len()),
            work: 0,
        }
    }

    /// The longest period that is still in question.
    fn last_open(&self) -> i64 {
        self.best.as_ref().map_or(self.longest, |best| self.longest.min(best.period - 1))
    }

    pub(super) fn is_settled(&self) -> bool {
        self.least > self.last_open()
    }

    pub(super) fn learn(&mut self, context: &SolveContext, start: &WarmStart) {
        if !self.is_settled() {
            let cycle = start.cycle(&context.shop, self.least, &mut self.work);
            self.offer(cycle);
        }
    }

    pub(super) fn raise_least(&mut self, least: i64, obstacle: Obstacle) {
        if least > self.least {
            (self.least, self.obstacle) = (least, obstacle);
        }
    }

    fn offer(&mut self, cycle: Option<Cycle>) -> bool {
        let is_better =
            |cycle: &Cycle| self.best.as_ref().is_none_or(|best| cycle.period < best.period);
        let Some(cycle) = cycle.filter(is_better) else { return false };
        debug_assert!(cycle.period >= self.least, "a cycle is below the bound");
        self.best = Some(cycle);
        true
    }

    /// Works for one stint, or until there is a shorter cycle. It must not be settled.
    pub(super) fn step(&mut self, context: &SolveContext) {
        if self.shares.stint_is_over(self.work) {
            let shares = PARTS.map(|part| self.share(context, part));
            let length = context.tuning.cells.stint;
            self.shares.begin_stint(&context.tuning.shares, &shares, self.work, length);
        }
        let stint = self.shares.stint().expect("list search always has a share");
        let part = PARTS[stint.entrant];
        while self.work < stint.ends_at && !self.is_settled() {
            if self.share(context, part).is_none() {
                return self.shares.end_stint(self.work);
            }
            let least = self.least;
            let cycle = self.work_on(context, part, stint.ends_at - self.work);
            if self.offer(cycle) {
                return self.shares.reward(stint.entrant);
            } else if self.least > least {
                self.shares.reward(stint.entrant);
            }
        }
    }

    /// `None` if it has nothing to do.
    fn share(&self, context: &SolveContext, part: Part) -> Option<f64> {
        let (tuning, shop) = (&context.tuning.cells, &context.shop);
        let proving = match context.role {
            Role::Improving if self.best.is_some() => 0.0,
            Role::Proving => tuning.proving_role,
            Role::Alone | Role::Improving => 1.0,
        };
        let smallness =
            self.encoding_size.map_or(0.0, |size| (tuning.provable_size / size as f64).min(1.0));
        let is_monotone = shop.properties.longer_period_is_never_worse;
        let loads_are_open =
            self.least < self.loads_fit_at.min(self.balancer.record) && self.balancer.has_choices();
        // Where laying the loads end to end gives a cycle, no timing can do better than they do.
        let timing = if self.loads_decide { tuning.timing_where_loads_decide } else { 1.0 };
        let share = match part {
            Part::Balancer if self.balancer.record == i64::MAX => tuning.balancer,
            Part::Balancer if self.balancer.has_choices() && self.balancer.record > self.least => {
                // It matters most while the loads are what keeps the period up.
                if self.balancer.record >= self.last_open() {
                    tuning.balancer
                } else {
                    tuning.balancer / 8.0
                }
            }
            Part::Lists => tuning.lists_for_the_period * timing,
            Part::Partition if self.partition.largest() > self.least => tuning.partition * proving,
            Part::Loads if loads_are_open && shop.tasks.len() <= tuning.most_tasks_for_loads => {
                tuning.loads * proving
            }
            Part::Prover if is_monotone && !self.prover.is_beaten => {
                tuning.prover * proving * smallness * timing
            }
            Part::Sweep if !self.sweep.is_beaten => {
                (if is_monotone { tuning.probe } else { tuning.prover })
                    * proving
                    * smallness
                    * timing
            }
            Part::Descent if self.best.is_some() => tuning.descent * timing,
            _ => 0.0,
        };
        (share > 0.0).then_some(share)
    }

    fn work_on(&mut self, context: &SolveContext, part: Part, allowance: u64) -> Option<Cycle> {
        match part {
            Part::Balancer => {
                let is_record = self.balancer.step(&context.shop);
                self.use_balance(context, is_record)
            }
            Part::Lists => {
                let listed = self.lists.advance(context, ListGoal::ShortestPeriod, allowance);
                self.use_list(context, listed)
            }
            Part::Partition => {
                let before = self.partition.work;
                if !self.partition.is_settled(None) {
                    self.partition.step(None);
                }
                self.work += 10 + self.partition.work - before;
                self.raise_least(self.partition.least(), Obstacle::Loads);
                None
            }
            Part::Loads => self.work_on_loads(context, allowance),
            Part::Prover | Part::Sweep => self.work_on_sweep(context, part, allowance),
            Part::Descent => {
                let (cycle, work) =
                    self.descent.step(context, self.best.as_ref()?, self.least, allowance);
                self.work += work;
                cycle
            }
        }
    }

    fn use_balance(&mut self, context: &SolveContext, is_record: bool) -> Option<Cycle> {
        let shop = &context.shop;
        let is_of_use =
            is_record && self.best.as_ref().is_none_or(|best| self.balancer.record < best.period);
        let cycle = if is_of_use { self.balancer.cycle(shop) } else { None };
        self.work += std::mem::take(&mut self.balancer.work);
        match cycle {
            Some(cycle) if cycle.period >= self.least => Some(cycle),
            Some(cycle) => {
                Cycle::tightest(shop, &cycle.layout, cycle.period, self.least, &mut self.work)
            }
            None if is_of_use => {
                let listed = self.lists.try_hint(
                    shop,
                    ListGoal::ShortestPeriod,
                    self.balancer.modes(),
                    &self.balancer.keys(shop),
                );
                self.use_list(context, listed)
            }
            None => None,
        }
    }

    fn use_list(&mut self, context: &SolveContext, (listed, work): (Listed, u64)) -> Option<Cycle> {
        self.work += work;
        match listed {
            Listed::Nothing => None,
            Listed::Record { layout, span } => {
                Cycle::tightest(&context.shop, &layout, span, self.least, &mut self.work)
            }
            Listed::Clash { group } => {
                self.raise_least(self.longest + 1, Obstacle::Group(group));
                None
            }
        }
    }

    fn work_on_loads(&mut self, context: &SolveContext, allowance: u64) -> Option<Cycle> {
        let wanted = self.last_open().min(self.loads_fit_at.min(self.balancer.record) - 1);
        let Some((encoding, period)) = self.loads.as_mut().filter(|(_, period)| *period == wanted)
        else {
            let (encoding, _) = self
                .loads
                .insert((LoadEncoding::new(context, wanted, self.balancer.modes()), wanted));
            self.work += encoding.engine.work();
            return None;
        };
        let before = encoding.engine.work();
        let verdict = encoding.search(before + allowance);
        self.work += 10 + encoding.engine.work() - before;
        match verdict {
            LoadVerdict::Undecided => None,
            LoadVerdict::Refuted => {
                let least = *period + 1;
                self.raise_least(least, Obstacle::Loads);
                None
            }
            LoadVerdict::Fits(modes) => {
                self.loads_fit_at = *period;
                let is_record = self.balancer.take_modes(&context.shop, &modes);
                self.use_balance(context, is_record)
            }
        }
    }

    fn work_on_sweep(
        &mut self,
        context: &SolveContext,
        part: Part,
        allowance: u64,
    ) -> Option<Cycle> {
        let open = self.least..=self.last_open();
        let sweep = if matches!(part, Part::Prover) { &mut self.prover } else { &mut self.sweep };
        let guide = self.best.as_ref();
        let (swept, work) = sweep.step(context, open, allowance, |periods| {
            Encoding::of_periods(context, periods, guide)
        });
        self.work += 10 + work;
        match swept {
            Swept::Nothing => None,
            Swept::RefutedUpTo(period) => {
                self.raise_least(period + 1, Obstacle::Other);
                None
            }
            Swept::Solved { index, layout } => {
                Cycle::tightest(&context.shop, &layout, index, self.least, &mut self.work)
            }
        }
    }
}
