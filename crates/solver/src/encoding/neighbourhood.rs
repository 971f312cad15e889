//! The part of an instance in which only some tasks may change their order.
//!
//! The others keep the order and the turns that a plan gives them, which takes one edge for each.
//! Every task may still shift in time and gain or lose a buffer, and keeps its copy.

use num_integer::div_floor;

use super::Encoding;
use crate::engine::Edge;
use crate::instance::Instance;
use crate::plan::Plan;

impl Encoding {
    pub(crate) fn around(
        instance: &Instance,
        least_flow: i64,
        cost_limit: i128,
        plan: &Plan,
        is_free: &[bool],
    ) -> Encoding {
        let (mut encoding, windows) = Encoding::without_resources(
            instance,
            least_flow..=plan.flow + instance.period.unwrap_or(0),
            cost_limit,
            plan,
            false,
        );
        let (period, zero) = (encoding.period, encoding.engine.add_variable(0, 0));
        let begin = |task: usize| plan.starts[task] - instance.tasks[task].setup;
        for unit in instance.units(&plan.copies) {
            let (free, mut kept): (Vec<usize>, Vec<usize>) =
                unit.tasks.iter().partition(|&&task| is_free[task]);
            kept.sort_by_cached_key(|&task| begin(task).rem_euclid(period));
            for (&task, &next) in
                kept.iter().zip(kept.iter().cycle().skip(1)).filter(|(task, next)| task != next)
            {
                let turn = div_floor(begin(next) - begin(task), period);
                if instance.period.is_some() || turn == 0 {
                    let base =
                        instance.tasks[task].duration + instance.tasks[next].setup + turn * period;
                    let (source, target) = (encoding.starts[task], encoding.starts[next]);
                    encoding.engine.add_edge(Edge { source, target, base, step: 0, control: zero });
                }
            }
            for (rank, &task) in free.iter().enumerate() {
                for &other in free[..rank].iter().chain(&kept) {
                    encoding.add_pair(instance, other, task, &windows);
                }
            }
        }
        encoding.follow(instance, plan);
        encoding
    }
}
