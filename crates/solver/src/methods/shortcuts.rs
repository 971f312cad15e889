//! Saves turns on the longest chain of a cell, by moving a few of its steps nearer to their inputs.
//!
//! Neighbourhoods cannot do that, as the operations that they keep also keep their turns. This method
//! first runs all that follows those steps as many periods sooner as it then can. It lets the steps
//! push aside whatever is in their new places, and keeps the result if the period has room for that.

use fastrand::Rng;

use super::{Method, Shared, Situation, Step};
use crate::context::SolveContext;
use crate::instance::{CompiledShop, Instance};
use crate::plan::Plan;
use crate::random::index_below;
use crate::tuning::CellTuning;

/// The work of drawing a shortcut, for each task.
const WORK_PER_TASK: u64 = 30;

pub(crate) struct Shortcuts {
    /// Where it stands. A shortcut that gains nothing may still prepare one that does.
    here: Option<Plan>,
    random: Rng,
}

/// A group on the longest chain.
struct Stop {
    group: usize,
    /// How long the chain waits after it.
    wait: i64,
}

impl Shortcuts {
    pub(crate) fn new(context: &SolveContext) -> Shortcuts {
        Shortcuts { here: None, random: Rng::with_seed(context.seed) }
    }
}

impl Method for Shortcuts {
    fn applies(&self, situation: &Situation) -> bool {
        situation.may_save_turns()
    }

    fn step(&mut self, situation: &Situation, _shared: &mut Shared, _allowance: u64) -> Step {
        let (instance, guide) = (situation.instance, situation.guide.expect("the method applies"));
        self.here.take_if(|here| guide.rank(instance) < here.rank(instance));
        let here = self.here.get_or_insert_with(|| guide.clone());
        let mut work = WORK_PER_TASK * instance.task_count() as u64;
        let found = wish(&situation.context.tuning.cells, instance, here, &mut self.random)
            .and_then(|wish| wish.without_overlaps(instance, &mut work))
            .filter(|found| found.rank(instance) <= here.rank(instance));
        let record = found.clone().filter(|found| found.rank(instance) < guide.rank(instance));
        self.here = found.or(self.here.take());
        Step::new(work, record)
    }
}

/// The plan with a stretch of its longest chain drawn together. It keeps every lag, and the
/// stretch may overlap other operations.
fn wish(tuning: &CellTuning, instance: &Instance, plan: &Plan, random: &mut Rng) -> Option<Plan> {
    let (shop, period) = (&instance.shop, instance.period()?);
    let chain = longest_chain(shop, plan);
    // Few steps are far likelier to find room than many.
    let length = 1 + (random.f64() * random.f64() * tuning.longest_shortcut) as usize;
    let waits =
        |&first: &usize| chain[first..].iter().take(length + 1).map(|stop| stop.wait).sum::<i64>();
    let first = (0..tuning.draws_for_a_shortcut)
        .map(|_| index_below(chain.len(), random))
        .max_by_key(waits)?;
    let stretch = &chain[first..chain.len().min(first + length)];
    let spare = (waits(&first) - period).max(0) / stretch.len() as i64;
    let margin = random.i64(0..=spare.max(shop.reach / 2));
    let wish = plan.with_groups_moved(
        instance,
        |operation, ready| (ready - period * plan.lots[operation]).max(0),
        |group| stretch.iter().any(|stop| stop.group == group).then_some(margin),
    );
    wish.filter(|wish| wish.flow <= plan.flow)
}

/// From the last end backwards, each time to the group whose output comes latest.
fn longest_chain(shop: &CompiledShop, plan: &Plan) -> Vec<Stop> {
    let groups = shop.groups();
    let end = |&task: &usize| plan.starts[task] + shop.tasks[task].duration();
    let last = (0..shop.tasks.len()).max_by_key(end).expect("a shop has a task");
    let supplier = |&Stop { group, .. }: &Stop| {
        let waiting = groups.members[group].iter().filter(|&&operation| plan.lots[operation] == 0);
        let inputs = waiting.flat_map(|&operation| &shop.tasks[operation].inputs);
        let stops = inputs
            .map(|lag| Stop { group: groups.of_task[lag.from], wait: lag.slack(&plan.starts) });
        stops.filter(|stop| stop.group < group).min_by_key(|stop| stop.wait)
    };
    std::iter::successors(Some(Stop { group: groups.of_task[last], wait: 0 }), supplier).collect()
}
