//! Longest paths through the precedences, with machines ignored.

use crate::instance::Instance;

pub(crate) struct Chains {
    /// The least time from the set's first start to each task's start.
    pub(crate) heads: Vec<i64>,
    /// The least time from each task's start to the set's last end.
    pub(crate) tails: Vec<i64>,
}

impl Chains {
    /// Along every precedence.
    pub(crate) fn whole(instance: &Instance) -> Chains {
        Chains::along(instance, |_| true)
    }

    /// Along the precedences that no buffer may cut. These hold in every schedule.
    pub(crate) fn unbreakable(instance: &Instance) -> Chains {
        Chains::along(instance, |task| instance.tasks[task].buffer_weight.is_none())
    }

    /// Along the precedences into the tasks that wait for their inputs.
    pub(crate) fn along(instance: &Instance, waits: impl Fn(usize) -> bool) -> Chains {
        let tasks = &instance.tasks;
        let mut heads = vec![0; tasks.len()];
        let mut tails: Vec<i64> = tasks.iter().map(|task| task.duration).collect();
        let waiting = instance.order.iter().copied().filter(|&task| waits(task));
        for task in waiting.clone() {
            for input in &tasks[task].inputs {
                heads[task] = heads[task].max(heads[input.task] + input.delay);
            }
        }
        for task in waiting.rev() {
            for input in &tasks[task].inputs {
                tails[input.task] = tails[input.task].max(input.delay + tails[task]);
            }
        }
        Chains { heads, tails }
    }

    /// The length of the longest chain.
    pub(crate) fn length(&self) -> i64 {
        self.tails.iter().copied().max().unwrap_or(0)
    }
}
