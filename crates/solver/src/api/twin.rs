//! A plain shop whose every schedule is also one of a cell.
//!
//! Copies that may take turns may also stay fixed, an operation with alternatives may keep to its own
//! machine, and a negative lag is met by one of 0. If that leaves the paper's model, its methods
//! find far better schedules for a large shop than those for cells do.

use rondo_model::{Copies, Period, Problem, Time};

use crate::context::{Role, SolveContext};
use crate::instance::{Repetition, compile};
use crate::periods::PeriodSearch;
use crate::plan::{Rank, WarmStart};

pub(super) struct Twin {
    problem: Problem,
    search: PeriodSearch,
    /// Of the last plan that was passed on.
    passed_on: Option<(Repetition, Rank)>,
}

impl Twin {
    /// `None` if the shop is plain already, has no such twin, or is small enough not to need one.
    pub(super) fn new(problem: &Problem, context: &SolveContext) -> Option<Twin> {
        if context.shop.is_plain()
            || context.shop.operation_count < context.tuning.cells.least_operations_for_a_twin
        {
            return None;
        }
        let (mut shop, mut settings) = (problem.shop().clone(), context.settings.clone());
        settings.copies = Copies::Joint;
        shop.machines.iter_mut().for_each(|machine| machine.rotate = false);
        shop.operations.iter_mut().for_each(|operation| operation.alternatives.clear());
        shop.precedences.iter_mut().for_each(|link| link.lag = link.lag.max(Time::ZERO));
        let problem =
            Problem::new(Some(shop).filter(|shop| shop.is_of_the_paper(&settings))?).ok()?;
        let mut own = SolveContext::new(compile(&problem, &settings).ok()?, settings, context.seed);
        own.role = Role::Improving;
        Some(Twin { problem, search: PeriodSearch::new(own), passed_on: None })
    }

    /// Whether more work on it could still help the cell's search.
    pub(super) fn is_of_use(&self, cell: &PeriodSearch) -> bool {
        let least = self.search.context.shop.time(self.search.shortest.least());
        let is_too_slow = match cell.context.settings.period {
            Period::Min => {
                cell.shortest.found().is_some_and(|found| cell.context.shop.time(found) < least)
            }
            Period::Once => cell
                .chosen()
                .and_then(|chosen| chosen.objective())
                .zip(self.search.chosen())
                .is_some_and(|(found, own)| found <= own.bound()),
            _ => false,
        };
        !is_too_slow && !self.search.is_finished()
    }

    /// Does about so much work, and passes its best plan on if that is new. Gives the work.
    pub(super) fn help(&mut self, cell: &mut PeriodSearch, work: u64) -> u64 {
        let before = self.search.work();
        self.search.run(before + work);
        if let Some(chosen) = self.search.chosen()
            && let Some(plan) = chosen.best()
        {
            let standing = Some((chosen.instance.repetition, plan.rank(&chosen.instance)));
            if std::mem::replace(&mut self.passed_on, standing) != standing {
                let (schedule, choices) = plan.schedule(&self.problem, &chosen.instance);
                cell.start_from(WarmStart::of_schedule(&cell.context.shop, &schedule, &choices));
            }
        }
        self.search.work() - before
    }
}
