//! What a period search may say of its result. Every claim of a proof is decided here.

use rondo_model::{Period, Profits};

use super::PeriodSearch;
use super::clash::{Clashes, Clashing};
use super::grid::Ending;
use super::scheduling::Scheduling;
use super::shortest::Obstacle;
use crate::bounds::Refutation;
use crate::instance::Repetition;

/// Why a search has no plan.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum NoPlan {
    /// It is proved that there is none, for this reason at the chosen portfolio's period.
    Refuted(Refutation),
    /// The resources have no time for their work at the given period, however it is shared.
    TooMuchWork,
    Clash(Clashing),
    /// There is none at any period that Rondo can count. A longer one may have one.
    PastCounting,
    Undecided,
}

impl PeriodSearch {
    fn ending(&self) -> Option<Ending> {
        if self.shortest.obstacle().is_some() {
            return Some(Ending::Proved);
        }
        self.scheduling.as_ref()?.ending().filter(|_| self.shortest_is_done())
    }

    /// Whether more work would change nothing.
    pub(crate) fn is_finished(&self) -> bool {
        self.ending().is_some()
    }

    /// Whether the best plan, if there is one, is proved optimal, its period included.
    pub(crate) fn is_proved(&self) -> bool {
        self.ending() == Some(Ending::Proved)
    }

    /// No period that is asked for is shorter. `None` where the chosen one needs no such bound.
    pub(crate) fn period_bound(&self) -> Option<i64> {
        let has_to_choose =
            !matches!(self.context.settings.period, Period::Fixed(_) | Period::Once);
        match &self.scheduling {
            _ if !has_to_choose => None,
            _ if !self.shortest_is_done() => Some(self.shortest.least()),
            Some(Scheduling::SeveralPeriods(choice)) => choice.period_bound(),
            _ => None,
        }
    }

    /// For a search that has no plan. Naming the operations that clash takes some work.
    pub(crate) fn why_no_plan(&self) -> NoPlan {
        let context = &self.context;
        let given = context.given_period();
        let clash = |known: Option<&[usize]>| {
            NoPlan::Clash(Clashes::new(context).explain(known, given.map(Repetition::Every)))
        };
        let refutation = match (self.shortest.obstacle(), &self.scheduling) {
            (Some(Obstacle::Loads), _) if given.is_some() => return self.overload(),
            (Some(Obstacle::Clash(operations)), _) => return clash(Some(operations)),
            (Some(_), _) => return clash(None),
            (None, Some(Scheduling::OnePeriod(portfolio))) if self.one_refutation_is_enough() => {
                portfolio.refutation().map(|refutation| (refutation, portfolio.instance.flow_limit))
            }
            (None, Some(scheduling)) if scheduling.ending() == Some(Ending::PastCounting) => {
                return NoPlan::PastCounting;
            }
            (None, _) => None,
        };
        match refutation {
            Some((Refutation::Clash(operations), _)) => clash(Some(&operations)),
            Some((Refutation::Searched, None)) if !context.shop.is_plain() => clash(None),
            Some((refutation, _)) => NoPlan::Refuted(refutation),
            None => NoPlan::Undecided,
        }
    }

    /// For a cell whose loads do not fit the given period.
    fn overload(&self) -> NoPlan {
        let loads = self.context.loads().by_resource.iter().copied().enumerate();
        match loads.max_by_key(|&(_, load)| load) {
            Some((resource, load)) if Some(load) > self.context.given_period() => {
                NoPlan::Refuted(Refutation::Overloaded { resource, load })
            }
            _ => NoPlan::TooMuchWork,
        }
    }

    /// Whether refuting the one period that was tried shows that there is no plan, and why.
    fn one_refutation_is_enough(&self) -> bool {
        // Under `min` a shorter period might still be found, which is no help if a longer period is
        // never worse. A given period might still turn out not to fit for a plainer reason.
        self.shortest_is_done()
            || (self.context.settings.period == Period::Min
                && self.context.shop.properties.longer_period_is_never_worse)
    }

    /// Under `best`, once there is a plan.
    pub(crate) fn profits(&self) -> Option<Profits> {
        let Some(Scheduling::SeveralPeriods(choice)) = &self.scheduling else { return None };
        choice.profits()
    }
}
