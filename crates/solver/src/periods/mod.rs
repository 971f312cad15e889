//! Settles the period, and everything that may be claimed about it.
//!
//! `shortest` says how short the period can be. Scheduling starts at the best period found, without
//! waiting for a proof. The two then teach each other: a plan can lead to a shorter period, and a
//! shorter period starts the scheduling again.

mod best;
mod choice;
mod claims;
mod clash;
mod fastest;
mod grid;
mod partition;
mod profit;
mod scheduling;
mod shortest;
mod sweep;

use rondo_model::{Engine, Objective, Period};

use crate::context::SolveContext;
use crate::instance::Repetition;
use crate::plan::{Rank, WarmStart};
use crate::portfolio::Portfolio;
pub(crate) use choice::SETUP_WORK;
pub(crate) use claims::NoPlan;
pub(crate) use clash::Clashing;
pub(crate) use partition::Partition;
pub(crate) use profit::{Earnings, rounded};
use scheduling::Scheduling;
pub(crate) use shortest::ShortestPeriod;

pub(crate) struct PeriodSearch {
    pub(crate) context: SolveContext,
    pub(crate) shortest: ShortestPeriod,
    /// `None` until there is a period to try, and during the partition's head start.
    scheduling: Option<Scheduling>,
    /// The shortest period that had been found when it began.
    began_with: Option<i64>,
    /// The work that `shortest` had done by then.
    shortest_work_at_beginning: u64,
    /// A warm start for the next scheduling that begins.
    held_start: Option<WarmStart>,
    /// The guide that `shortest` has last seen.
    guide_seen: Option<(Repetition, Rank)>,
    /// The work of the scheduling that a shorter period made obsolete.
    obsolete_work: u64,
}

impl PeriodSearch {
    pub(crate) fn new(context: SolveContext) -> PeriodSearch {
        let shortest = match context.settings.period {
            Period::Once => ShortestPeriod::for_one_set(&context),
            _ => ShortestPeriod::new(&context, context.given_period()),
        };
        let mut search = PeriodSearch {
            context,
            shortest,
            scheduling: None,
            began_with: None,
            shortest_work_at_beginning: 0,
            held_start: None,
            guide_seen: None,
            obsolete_work: 0,
        };
        search.follow_shortest();
        search
    }

    pub(crate) fn start_from(&mut self, start: WarmStart) {
        self.shortest.learn(&self.context, &start);
        self.follow_shortest();
        match &mut self.scheduling {
            Some(scheduling) => scheduling.start_from(&self.context, &self.shortest, &start),
            None => self.held_start = Some(start),
        }
        self.learn_from_guide();
        self.follow_shortest();
    }

    /// Takes a bound that was proved elsewhere for one period. The paper's engine takes none, so
    /// that its proofs are its own.
    pub(crate) fn raise_bound(&mut self, repetition: Repetition, bound: Objective) {
        if let Some(scheduling) = &mut self.scheduling
            && self.context.settings.engine != Engine::Paper
            && let Some(portfolio) = scheduling.portfolio_at(repetition)
        {
            portfolio.raise_bound(bound);
        }
    }

    /// Works until [`PeriodSearch::work`] reaches `until`, or it is finished.
    pub(crate) fn run(&mut self, until: u64) {
        loop {
            // This takes no slice of its own, so that a proof is noticed as soon as it is complete.
            if let Some(Scheduling::SeveralPeriods(choice)) = &mut self.scheduling {
                choice.move_on();
            }
            if self.is_finished() || self.work() >= until {
                return;
            }
            let spare = until - self.work();
            let shortest_is_due_at = self.shortest_is_due_at();
            match &mut self.scheduling {
                Some(scheduling)
                    if scheduling.ending().is_none() && scheduling.work() < shortest_is_due_at =>
                {
                    let until = scheduling.work().saturating_add(spare).min(shortest_is_due_at);
                    scheduling.run(&self.context, &self.shortest, until);
                    self.learn_from_guide();
                }
                _ => self.shortest.step(&self.context),
            }
            self.follow_shortest();
        }
    }

    pub(crate) fn work(&self) -> u64 {
        let scheduling = self.scheduling.as_ref().map_or(0, Scheduling::work);
        scheduling.saturating_add(self.obsolete_work + self.shortest.work())
    }

    /// The portfolio that has the best plan, or if none has any, the first.
    pub(crate) fn chosen(&self) -> Option<&Portfolio> {
        self.scheduling.as_ref().map(Scheduling::chosen)
    }

    /// Whether nothing more is wanted of the search for the shortest period.
    fn shortest_is_done(&self) -> bool {
        let is_cell = !self.context.shop.is_plain();
        self.shortest.is_settled()
            || self.scheduling.as_ref().is_some_and(|scheduling| match scheduling {
                // One set alone has no period, so its partition is only a hint and a bound.
                _ if self.context.settings.period == Period::Once => true,
                Scheduling::OnePeriod(only) => {
                    is_cell && only.is_refuted() && only.instance.flow_limit.is_none()
                }
                Scheduling::SeveralPeriods(choice) => is_cell && choice.rules_out_shorter_periods(),
            })
    }

    /// The work of the present scheduling at which the search for the shortest period next gets some.
    ///
    /// Scheduling earns work in proportion to what that search has done since its head start,
    /// rounded up to the next interval. Obsolete scheduling has spent part of that already.
    fn shortest_is_due_at(&self) -> u64 {
        if self.shortest_is_done() {
            return u64::MAX;
        }
        let tuning = &self.context.tuning.periods;
        let ratio = match self.context.settings.period {
            Period::Fixed(_) => tuning.scheduling_per_partition_without_fit,
            Period::Min if !self.context.shop.is_plain() => tuning.scheduling_per_period_search,
            _ => tuning.scheduling_per_partition,
        };
        let since_head_start = self.shortest.work().saturating_sub(tuning.partition_head_start);
        let earned = (since_head_start as f64 * ratio) as u64;
        let intervals = earned / tuning.partition_interval + 1;
        let due_at = intervals.saturating_mul(tuning.partition_interval);
        due_at.saturating_sub(self.obsolete_work).max(self.work_for_saving_turns())
    }

    /// What the present scheduling gets in any case while its guide loses whole turns: a first
    /// step, and then more the longer its period has stood.
    fn work_for_saving_turns(&self) -> u64 {
        if !self.chosen().is_some_and(|chosen| chosen.may_save_turns(&self.context)) {
            return 0;
        }
        let tuning = &self.context.tuning.periods;
        let stood_for = self.shortest.work() - self.shortest_work_at_beginning;
        let earned = (stood_for as f64 * tuning.scheduling_while_turns_are_lost) as u64;
        (earned - earned % tuning.partition_interval).max(1)
    }

    /// Called whenever a guide may have changed, so that no plan has a better split than the
    /// partition. A plan at the partition's largest load then really has that load, as the checker
    /// demands under `min`.
    fn learn_from_guide(&mut self) {
        if !self.shortest_is_done()
            && let Some(latest) = self.scheduling.as_ref().map(Scheduling::latest)
            && let Some(plan) = latest.guide()
        {
            let seen = Some((latest.instance.repetition, plan.rank(&latest.instance)));
            if std::mem::replace(&mut self.guide_seen, seen) != seen {
                self.shortest.learn_from_plan(&self.context, plan, latest.instance.repetition);
            }
        }
    }

    /// Called whenever the shortest period may have changed. It begins the scheduling, or begins it again.
    fn follow_shortest(&mut self) {
        while self.scheduling_must_begin() {
            if let Some(obsolete) = self.scheduling.take() {
                self.obsolete_work += obsolete.work();
                self.held_start = obsolete.chosen().warm_start();
            }
            self.began_with = self.shortest.found();
            self.shortest_work_at_beginning = self.shortest.work();
            self.guide_seen = None;
            let scheduling = self.scheduling.insert(Scheduling::new(&self.context, &self.shortest));
            let from_the_search = self.shortest.warm_start();
            if from_the_search.is_some() {
                self.obsolete_work += SETUP_WORK * self.context.shop.tasks.len() as u64;
            }
            for start in self.held_start.take().into_iter().chain(from_the_search) {
                scheduling.start_from(&self.context, &self.shortest, &start);
            }
            self.learn_from_guide();
        }
    }

    /// Whether it is time for a first scheduling, or the present one has become obsolete.
    fn scheduling_must_begin(&self) -> bool {
        let (is_settled, found) = (self.shortest.is_settled(), self.shortest.found());
        let has_had_head_start =
            is_settled || self.shortest.work() >= self.context.tuning.periods.partition_head_start;
        let is_plain = self.context.shop.is_plain();
        match (&self.scheduling, self.context.given_period()) {
            (scheduling, _) if self.context.settings.period == Period::Once => {
                scheduling.is_none() && has_had_head_start
            }
            (None, None) if !is_plain => found.is_some(),
            (None, _) => has_had_head_start,
            // It began with no split that fits. Now there is one, or a proof that there is none.
            (Some(scheduling), Some(period)) if is_plain => {
                is_settled && scheduling.chosen().instance.split.is_undecided_at(period)
            }
            (Some(scheduling), Some(period)) => {
                found == Some(period)
                    && found != self.began_with
                    && scheduling.chosen().guide().is_none()
            }
            (Some(_), None) => found < self.began_with,
        }
    }
}
