//! What is known of the shortest period: one that has a schedule, and one that none is below.
//!
//! For a plain shop both come from the partition. For a cell they must be searched for.

mod descent;
mod search;
mod shots;

use super::partition::Partition;
use crate::bounds::least_load;
use crate::context::SolveContext;
use crate::instance::{Repetition, Split};
use crate::plan::{Plan, WarmStart};
use search::CellSearch;
pub(crate) use search::Obstacle;

pub(crate) struct ShortestPeriod {
    /// If there is one, the only question is whether it fits.
    given: Option<i64>,
    source: Source,
}

enum Source {
    Partition(Partition),
    Search(Box<CellSearch>),
    /// One set of a cell has no use for it.
    Unwanted,
}

impl ShortestPeriod {
    pub(crate) fn new(context: &SolveContext, given: Option<i64>) -> ShortestPeriod {
        let source = if context.shop.is_plain() {
            Source::Partition(Partition::new(&context.shop))
        } else {
            Source::Search(Box::new(CellSearch::new(context, given)))
        };
        ShortestPeriod { given, source }
    }

    /// A plain shop still has a use for the partition, as a hint and a bound.
    pub(crate) fn for_one_set(context: &SolveContext) -> ShortestPeriod {
        if context.shop.is_plain() {
            ShortestPeriod::new(context, None)
        } else {
            ShortestPeriod { given: None, source: Source::Unwanted }
        }
    }

    /// The shortest that is known to fit. For a plain shop it is 0 if nothing holds a machine.
    pub(crate) fn found(&self) -> Option<i64> {
        match &self.source {
            Source::Partition(partition) => Some(partition.largest()),
            Source::Search(search) => search.best.as_ref().map(|best| best.period),
            Source::Unwanted => None,
        }
    }

    /// None that is asked about is shorter.
    pub(crate) fn least(&self) -> i64 {
        match &self.source {
            Source::Partition(partition) => partition.least(),
            Source::Search(search) => search.least,
            Source::Unwanted => 0,
        }
    }

    /// Whether the period that was found is proved shortest, or it is proved that none fits. With a
    /// given period, whether it is known if that fits.
    pub(crate) fn is_settled(&self) -> bool {
        match &self.source {
            Source::Partition(partition) => partition.is_settled(self.given),
            Source::Search(search) => search.is_settled(),
            Source::Unwanted => true,
        }
    }

    /// For a cell in which no period that is asked about fits, why not.
    pub(crate) fn obstacle(&self) -> Option<&Obstacle> {
        let Source::Search(search) = &self.source else { return None };
        (search.least > search.longest).then_some(&search.obstacle)
    }

    pub(crate) fn work(&self) -> u64 {
        match &self.source {
            Source::Partition(partition) => partition.work,
            Source::Search(search) => search.work,
            Source::Unwanted => 0,
        }
    }

    /// Works for a moment. It must not be settled.
    pub(crate) fn step(&mut self, context: &SolveContext) {
        match &mut self.source {
            Source::Partition(partition) => partition.step(self.given),
            Source::Search(search) => search.step(context),
            Source::Unwanted => {}
        }
    }

    /// Works until it is settled, or its work reaches `until`.
    pub(crate) fn settle(&mut self, context: &SolveContext, until: u64) {
        while !self.is_settled() && self.work() < until {
            self.step(context);
        }
    }

    /// Takes over what is better in an earlier schedule.
    pub(crate) fn learn(&mut self, context: &SolveContext, start: &WarmStart) {
        match &mut self.source {
            Source::Partition(partition) => partition.learn(|occupation| start.copies[occupation]),
            Source::Search(search) => search.learn(context, start),
            Source::Unwanted => {}
        }
    }

    /// The same for a plan.
    pub(crate) fn learn_from_plan(
        &mut self,
        context: &SolveContext,
        plan: &Plan,
        repetition: Repetition,
    ) {
        match &mut self.source {
            Source::Partition(partition) => {
                partition.learn(|occupation| Some(plan.copies[occupation]))
            }
            Source::Search(search) => {
                search.learn(context, &WarmStart::of_layout(plan, repetition))
            }
            Source::Unwanted => {}
        }
    }

    /// The bound of a cell with no given period, for the rest of a team.
    pub(crate) fn proved_least(&self) -> Option<i64> {
        let Source::Search(search) = &self.source else { return None };
        self.given.is_none().then_some(search.least)
    }

    /// Takes a bound that was proved elsewhere, for a cell with no given period.
    pub(crate) fn raise_least(&mut self, least: i64) {
        let found = self.found();
        if let Source::Search(search) = &mut self.source
            && self.given.is_none()
        {
            search.raise_least(found.map_or(least, |found| found.min(least)), Obstacle::Other);
        }
    }

    /// The schedule behind the period that was found, if it rests on one.
    pub(crate) fn warm_start(&self) -> Option<WarmStart> {
        let Source::Search(search) = &self.source else { return None };
        search.best.as_ref().map(WarmStart::of_cycle)
    }

    pub(crate) fn split(&self, context: &SolveContext) -> Split {
        let shop = &context.shop;
        match &self.source {
            Source::Partition(partition) => partition.split(),
            Source::Search(_) | Source::Unwanted => Split {
                copies: vec![0; shop.occupations.len()],
                largest_load: 0,
                least_loads: shop
                    .resources
                    .iter()
                    .map(|resource| least_load(shop, resource))
                    .collect(),
            },
        }
    }
}
