//! Moves the tasks of a plan within their slack, keeping the order on every resource.
//!
//! A move is passed on to each follower, less the slack between the two. Slacks are never
//! negative, so Dijkstra's algorithm finds all the moves.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::instance::Instance;
use crate::plan::Plan;

/// Each attempt to save a lot goes over every task, so a larger plan gets fewer.
const MOST_TASK_VISITS: usize = 60_000;

impl Plan {
    /// The same orders and buffers, with every task as early as they allow.
    pub(crate) fn compacted(&self, instance: &Instance) -> Plan {
        // A task can come forward by its own start at most.
        let mut moves = self.starts.clone();
        self.pass_on(instance, &mut moves, instance.charges_each_lot);
        Plan::new(
            instance,
            self.starts.iter().zip(moves).map(|(start, by)| start - by).collect(),
            self.copies.clone(),
        )
    }

    /// A plan of the same cost whose buffers need fewer lots, where a delay achieves that. The
    /// paper's model is indifferent to lots, and whoever has to stock them is not.
    pub(crate) fn with_fewer_lots(&self, instance: &Instance) -> Plan {
        let mut plan = self.clone();
        let Some(period) = instance.period else { return plan };
        let mut deep: Vec<usize> =
            (0..plan.lots.len()).filter(|&task| plan.lots[task] > 1).collect();
        for _ in 0..MOST_TASK_VISITS / plan.starts.len() {
            let Some(task) = deep.pop() else { break };
            let ready = instance.tasks[task].ready(|input| plan.starts[input]).unwrap_or(0);
            let mut moves = vec![0; plan.starts.len()];
            moves[task] = plan.starts[task] - (ready - (plan.lots[task] - 1) * period);
            plan.pass_on(instance, &mut moves, true);
            let starts = plan.starts.iter().zip(moves).map(|(start, by)| start - by);
            let delayed = Plan::new(instance, starts.collect(), plan.copies.clone());
            if (delayed.cost, delayed.flow) == (plan.cost, plan.flow)
                && delayed.lots[task] < plan.lots[task]
            {
                deep.extend((delayed.lots[task] > 1).then_some(task));
                plan = delayed;
            }
        }
        plan
    }

    /// Lowers `moves`, each a time by which a task comes forward, until no task runs into one
    /// before it. With `keep_lots`, no buffer comes to need more lots either.
    fn pass_on(&self, instance: &Instance, moves: &mut [i64], keep_lots: bool) {
        let next_on_resource = self.next_on_resource(instance);
        let mut queue: BinaryHeap<_> = moves.iter().copied().zip(0_usize..).map(Reverse).collect();
        while let Some(Reverse((moved, task))) = queue.pop() {
            if moved > moves[task] {
                continue;
            }
            let outputs = instance.tasks[task].outputs.iter().filter_map(|output| {
                let lots = self.lots[output.task];
                let ready = self.starts[task] + output.delay - lots * instance.period.unwrap_or(0);
                (lots == 0 || keep_lots).then(|| (output.task, self.starts[output.task] - ready))
            });
            for (follower, slack) in outputs.chain(next_on_resource[task]) {
                debug_assert!(slack >= 0, "only a feasible plan has slack");
                if moved + slack < moves[follower] {
                    moves[follower] = moved + slack;
                    queue.push(Reverse((moved + slack, follower)));
                }
            }
        }
    }

    /// For each task, the next on its resource, of whichever set, and the idle time between them.
    fn next_on_resource(&self, instance: &Instance) -> Vec<Option<(usize, i64)>> {
        let mut next = vec![None; self.starts.len()];
        for unit in instance.units(&self.copies) {
            let folded = |&task: &usize| {
                let begin = self.starts[task] - instance.tasks[task].setup;
                (instance.period.map_or(begin, |period| begin.rem_euclid(period)), task)
            };
            let mut sequence: Vec<(i64, usize)> = unit.tasks.iter().map(folded).collect();
            sequence.sort_unstable();
            if let (Some(period), Some(&(begin, first))) = (instance.period, sequence.first()) {
                sequence.push((begin + period, first));
            }
            for (&(begin, task), &(later, follower)) in sequence.iter().zip(sequence.iter().skip(1))
            {
                next[task] = Some((follower, later - begin - instance.tasks[task].size()));
            }
        }
        next
    }
}
