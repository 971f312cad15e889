//! Searches for the shortest period of a cell, from both ends, with no regard to the flow time.
//!
//! List search, the balancer, the descent and the shots find cycles. The loads, the partition and two sweeps
//! raise the bound. They share the work as the methods at one period do.

mod shares;
mod work;

use super::descent::Descent;
use super::shots::Shots;
use crate::context::SolveContext;
use crate::encoding::{Encoding, LoadEncoding};
use crate::instance::Task;
use crate::methods::{Balance, Balancer, ListGoal, ListSearch};
use crate::periods::partition::Partition;
use crate::periods::sweep::Sweep;
use crate::plan::{Cycle, WarmStart};
use crate::portfolio::Shares;
use shares::CONTRIBUTORS;

/// What rules out the period just below the bound.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// The work of several resources, however it is shared among them.
    Loads,
    /// These operations clash, at every period.
    Clash(Vec<usize>),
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
    /// Its last record, if nothing has been made of that yet.
    unused_balance: Option<Balance>,
    work_until_balance_is_used: u64,
    lists: ListSearch,
    descent: Descent,
    shots: Shots,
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
        let holds_one_at_most =
            |task: &Task| (0..task.mode_count()).all(|mode| task.occupations_in(mode).count() <= 1);
        CellSearch {
            least: least.max(given.unwrap_or(0)),
            longest: given.unwrap_or_else(|| shop.longest_useful_period()),
            obstacle: Obstacle::Loads,
            best: None,
            balancer: Balancer::new(context),
            unused_balance: None,
            work_until_balance_is_used: 0,
            lists: ListSearch::new(context, ListGoal::ShortestPeriod),
            descent: Descent::new(context),
            shots: Shots::new(context),
            partition: Partition::new(shop),
            loads: None,
            loads_fit_at: i64::MAX,
            loads_decide: shop.groups().members.iter().all(|members| members.len() == 1)
                && shop.operations().iter().all(holds_one_at_most),
            prover: Sweep::all_at_once(context),
            sweep: Sweep::by_ranges(context),
            encoding_size: Encoding::size(shop),
            shares: Shares::new(CONTRIBUTORS.len()),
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
            let shares = CONTRIBUTORS.map(|contributor| self.share(context, contributor));
            let length = context.tuning.cells.stint;
            self.shares.begin_stint(&context.tuning.shares, &shares, self.work, length);
        }
        let stint = self.shares.stint().expect("list search always has a share");
        let contributor = CONTRIBUTORS[stint.entrant];
        while self.work < stint.ends_at && !self.is_settled() {
            if self.share(context, contributor).is_none() {
                return self.shares.end_stint(self.work);
            }
            let least = self.least;
            let cycle = self.work_on(context, contributor, stint.ends_at - self.work);
            if self.offer(cycle) {
                return self.shares.reward(stint.entrant);
            } else if self.least > least {
                self.shares.reward(stint.entrant);
            }
        }
    }
}
