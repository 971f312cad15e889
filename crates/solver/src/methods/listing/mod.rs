//! List search: builds one set from a list of groups and modes, and anneals the list.
//!
//! It covers every kind of constraint in near linear time, so it gives a cell its first schedule,
//! whatever its size. One set that is built so fits any period that is as long as its span on each
//! copy. This file has the two methods that use it for one instance.

mod builder;
mod list;
mod moves;
mod outline;
mod score;
mod search;
mod timetable;
mod trial;

use super::balancer::Balancer;
use super::{Finding, Method, Shared, Situation, Step};
use crate::instance::Instance;
use crate::plan::{Cycle, Plan};
pub(crate) use score::ListGoal;
pub(crate) use search::{ListSearch, Listed};

/// The work of making a plan of a layout, for each task.
const PLAN_WORK: u64 = 300;
/// The balancer gets so many moves to come up with other modes.
const MOST_MOVES_FOR_A_CHANGE: usize = 30;

#[derive(Default)]
pub(crate) struct Listing(Option<Box<ListSearch>>);

impl Method for Listing {
    fn applies(&self, _situation: &Situation) -> bool {
        true
    }

    fn step(&mut self, situation: &Situation, _shared: &mut Shared, allowance: u64) -> Step {
        let &Situation { context, instance, guide, .. } = situation;
        let goal = ListGoal::Cheapest(instance);
        let search = self.0.get_or_insert_with(|| {
            let mut search = Box::new(ListSearch::new(context, goal));
            // The guide's modes are known to fit the period.
            if let Some(guide) = guide.filter(|_| instance.period().is_some()) {
                search.take_modes(&guide.modes);
            }
            search
        });
        step_of(instance, search.advance(context, goal, allowance))
    }

    fn rest(&mut self) {
        self.0 = None;
    }
}

/// For one set alone whose flow time is little more than its loads. Changing one mode at a time then
/// seldom finds those few that leave every resource room. So the balancer chooses them, and list
/// search only the order.
#[derive(Default)]
pub(crate) struct BalancedListing {
    parts: Option<Box<(Balancer, ListSearch)>>,
    /// The moves that the balancer makes before its modes are next looked at.
    moves_to_balance: u64,
    /// The lists that are still to be built with the present modes.
    lists_left: u64,
}

impl Method for BalancedListing {
    fn applies(&self, situation: &Situation) -> bool {
        let &Situation { context, instance, .. } = situation;
        let is_near_the_loads = |best: &Plan| {
            context.loads().by_prices as f64 >= best.flow as f64 * context.tuning.cells.full_part
        };
        instance.period().is_none() && situation.best().is_some_and(is_near_the_loads)
    }

    fn step(&mut self, situation: &Situation, _shared: &mut Shared, allowance: u64) -> Step {
        let &Situation { context, instance, .. } = situation;
        let (goal, tuning) = (ListGoal::Cheapest(instance), &context.tuning.cells);
        let (balancer, search) = &mut **self.parts.get_or_insert_with(|| {
            Box::new((Balancer::new(context), ListSearch::new(context, goal).with_fixed_modes()))
        });
        // A trial pauses wherever the slice ends, so its steps must not count as lists.
        if search.has_a_trial() {
            return step_of(instance, search.advance(context, goal, allowance));
        }
        if let Some(left) = self.lists_left.checked_sub(1) {
            self.lists_left = left;
            if !left.is_multiple_of(tuning.lists_per_change_of_modes) {
                return step_of(instance, search.advance(context, goal, allowance));
            }
            let modes = search.modes();
            balancer.take_modes(&instance.shop, &modes);
            let is_changed = (0..MOST_MOVES_FOR_A_CHANGE).any(|_| {
                balancer.step(&instance.shop);
                balancer.modes() != modes
            });
            let (listed, work) = if is_changed {
                search.try_modes(&instance.shop, goal, balancer.modes())
            } else {
                (Listed::Nothing, 0)
            };
            return step_of(instance, (listed, work + std::mem::take(&mut balancer.work)));
        }
        balancer.step(&instance.shop);
        self.moves_to_balance = self.moves_to_balance.saturating_sub(1);
        let has_room = situation.best().is_some_and(|best| balancer.largest_load() < best.flow);
        if self.moves_to_balance == 0 && has_room {
            search.take_modes(balancer.modes());
            self.lists_left = tuning.lists_per_balance * instance.shop.operation_count as u64;
            self.moves_to_balance = self.lists_left * tuning.balancing_moves_per_list;
        }
        Step::new(std::mem::take(&mut balancer.work), None)
    }
}

fn step_of(instance: &Instance, (listed, work): (Listed, u64)) -> Step {
    let layout = match listed {
        Listed::Nothing => return Step::new(work, None),
        Listed::Clash(operations) => {
            return Step { work, plan: None, finding: Some(Finding::Clash(operations)) };
        }
        Listed::Record { layout, .. } => layout,
    };
    let plan = match instance.period() {
        Some(period) => {
            Cycle::checked(&instance.shop, period, layout).and_then(|cycle| cycle.plan(instance))
        }
        None => Some(Plan::of(instance, layout))
            .filter(|plan| plan.is_valid(instance))
            .map(|plan| plan.compacted(instance)),
    };
    Step::new(work + PLAN_WORK * instance.task_count() as u64, plan)
}
