//! The scheduling that rests on one shortest period: at one period, or at several.

use rondo_model::Period;

use super::choice::PeriodChoice;
use super::grid::Ending;
use super::shortest::ShortestPeriod;
use crate::context::SolveContext;
use crate::instance::Repetition;
use crate::plan::WarmStart;
use crate::portfolio::Portfolio;

pub(super) enum Scheduling {
    /// The period is given or is the shortest, or there is none.
    OnePeriod(Box<Portfolio>),
    SeveralPeriods(Box<PeriodChoice>),
}

impl Scheduling {
    /// Unless the settings name the period, `shortest` must have found one.
    pub(super) fn new(context: &SolveContext, shortest: &ShortestPeriod) -> Scheduling {
        let found = || shortest.found().expect("scheduling waits for a period");
        let repetition = match context.settings.period {
            Period::Once => Repetition::Once,
            Period::Fixed(period) => Repetition::Every(context.shop.ticks(period)),
            Period::Best | Period::Fastest => {
                return Scheduling::SeveralPeriods(Box::new(PeriodChoice::new(
                    context,
                    shortest,
                    found(),
                )));
            }
            _ => Repetition::Every(found()),
        };
        let instance = context.instance(repetition, shortest.split(context));
        Scheduling::OnePeriod(Box::new(Portfolio::new(context, instance)))
    }

    pub(super) fn start_from(
        &mut self,
        context: &SolveContext,
        shortest: &ShortestPeriod,
        start: &WarmStart,
    ) {
        match self {
            Scheduling::OnePeriod(portfolio) => portfolio.start_from(start),
            Scheduling::SeveralPeriods(choice) => choice.start_from(context, shortest, start),
        }
    }

    /// Works until [`Scheduling::work`] reaches `until`, or until there is a new guide.
    pub(super) fn run(&mut self, context: &SolveContext, shortest: &ShortestPeriod, until: u64) {
        match self {
            Scheduling::OnePeriod(portfolio) => portfolio.run(context, until),
            Scheduling::SeveralPeriods(choice) => choice.run(context, shortest, until),
        }
    }

    pub(super) fn work(&self) -> u64 {
        match self {
            Scheduling::OnePeriod(portfolio) => portfolio.work(),
            Scheduling::SeveralPeriods(choice) => choice.work,
        }
    }

    pub(super) fn ending(&self) -> Option<Ending> {
        match self {
            Scheduling::OnePeriod(portfolio) => portfolio.is_finished().then_some(Ending::Proved),
            Scheduling::SeveralPeriods(choice) => choice.ending(),
        }
    }

    /// The portfolio that has the best plan, or if none has any, the first.
    pub(super) fn chosen(&self) -> &Portfolio {
        match self {
            Scheduling::OnePeriod(portfolio) => portfolio,
            Scheduling::SeveralPeriods(choice) => choice.chosen(),
        }
    }

    /// The only portfolio whose guide can have changed in the last call.
    pub(super) fn latest(&self) -> &Portfolio {
        match self {
            Scheduling::OnePeriod(portfolio) => portfolio,
            Scheduling::SeveralPeriods(choice) => choice.latest(),
        }
    }

    pub(super) fn portfolio_at(&mut self, repetition: Repetition) -> Option<&mut Portfolio> {
        let is_wanted = |portfolio: &&mut Portfolio| portfolio.instance.repetition == repetition;
        match self {
            Scheduling::OnePeriod(portfolio) => Some(&mut **portfolio).filter(is_wanted),
            Scheduling::SeveralPeriods(choice) => choice.portfolios_mut().find(is_wanted),
        }
    }
}
