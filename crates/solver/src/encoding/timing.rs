//! The lags, the buffers, the flow time and the cost.
//!
//! A task that may have a buffer has a number of lots, each of which shortens the lags into it.

use num_integer::div_ceil;

use super::start_ranges::StartRanges;
use super::{Buffer, Encoding, Question, Scope};
use crate::engine::{Edge, Term};
use crate::instance::{Charging, CompiledShop, Instance, Lag};
use crate::plan::Plan;

impl Encoding {
    /// Everything but the resources. It narrows `ranges` where it can.
    pub(super) fn with_timing(
        scope: Scope,
        Question { instance, least_flow, cost_limit, .. }: Question,
        ranges: &mut StartRanges,
        guide: &Plan,
    ) -> Encoding {
        let mut encoding =
            Encoding::with_starts(scope, instance.repetition, ranges, guide, cost_limit);
        encoding.add_flow(instance, least_flow, ranges);
        for &task in &scope.shop.lag_order {
            encoding.add_inputs(instance, task, ranges);
        }
        if let Some(first) = only_first_task(scope.shop) {
            encoding.engine.add_clause([encoding.starts[first].at_most(0)]);
        }
        encoding.add_modes_and_ties(scope, ranges);
        encoding
    }

    /// The flow time comes after every end, and is charged.
    fn add_flow(&mut self, instance: &Instance, least_flow: i64, ranges: &StartRanges) {
        let shop = &instance.shop;
        let flow = self.engine.add_variable(least_flow, ranges.last_end);
        self.flow = Some(flow);
        self.engine.add_cost(Term { view: flow, weight: instance.weights.flow });
        for (task, &source) in shop.tasks.iter().zip(&self.starts) {
            // A task needs no edge if another always ends after it.
            let waits_for_it = |lag: &Lag| {
                let next = &shop.tasks[lag.to];
                !next.may_have_buffer() && lag.length + next.duration().min(0) >= task.duration()
            };
            if !task.outputs.iter().any(waits_for_it) {
                let (base, control) = (task.duration(), self.no_control);
                self.engine.add_edge(Edge { source, target: flow, base, step: 0, control });
            }
        }
    }

    fn add_inputs(&mut self, instance: &Instance, index: usize, ranges: &StartRanges) {
        let task = &instance.shop.tasks[index];
        let Some((weight, latest_ready)) =
            instance.weights.buffers[index].zip(task.ready(&ranges.latest))
        else {
            for &input in &task.inputs {
                self.add_lag(input);
            }
            return;
        };
        let most_early_by = (latest_ready - ranges.earliest[index]).max(1);
        let relief_per_lot = match instance.weights.charging {
            Charging::PerLot => self.period,
            // The paper's one lot frees the task altogether.
            Charging::PerBuffer => most_early_by,
        };
        let lots = self.engine.add_variable(0, div_ceil(most_early_by, relief_per_lot));
        self.engine.add_cost(Term { view: lots, weight });
        self.buffers.push(Buffer { task: index, lots });
        for &input in &task.inputs {
            self.engine.add_edge(self.edge(input, relief_per_lot, lots.negated()));
        }
    }
}

/// The task of a cell that every other waits for, if there is one. It starts at 0, and saying so
/// lets the ties narrow the ranges of the others.
fn only_first_task(shop: &CompiledShop) -> Option<usize> {
    let waits_for_none =
        |&index: &usize| shop.tasks[index].inputs.is_empty() || shop.tasks[index].may_have_buffer();
    let mut firsts = (0..shop.tasks.len()).filter(waits_for_none);
    firsts.next().filter(|_| !shop.is_plain() && firsts.next().is_none())
}
