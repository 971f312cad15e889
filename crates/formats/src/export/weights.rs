//! The objective in whole numbers, for solvers that have no floats.

use num_integer::Integer;
use rondo_model::{Cost, Time};

use super::fixed::FixedModel;

/// Gecode counts in 32 bits, and takes no larger number.
const LARGEST_COST: i128 = i32::MAX as i128 - 1;

/// A cost is `flow` times the flow time in whole `flow_step`s of ticks, plus each operation's
/// weight for every buffer or lot that it is charged.
#[derive(PartialEq)]
pub(super) struct Weights {
    pub(super) flow: i128,
    pub(super) flow_step: i128,
    pub(super) buffers: Vec<i128>,
}

impl FixedModel<'_> {
    /// The smallest that are in the proportions of the objective.
    pub(super) fn exact_weights(&self) -> Weights {
        let scale = i128::from(Cost::SCALE);
        let weight =
            |cost: &Option<Cost>| cost.map_or(0, |cost| i128::from(cost.scaled()) * self.period);
        let divisor =
            self.costs.iter().map(weight).fold(scale, |divisor, weight| divisor.gcd(&weight));
        let buffers = self.costs.iter().map(|cost| weight(cost) / divisor).collect();
        Weights { flow: scale / divisor, flow_step: 1, buffers }
    }

    /// The exact ones if no cost then passes 32 bits, and otherwise as near to them as that allows.
    pub(super) fn small_weights(&self) -> Weights {
        let exact = self.exact_weights();
        let excess = Integer::div_ceil(&self.largest_cost(&exact), &LARGEST_COST).max(1);
        let flow = (exact.flow / excess).max(1);
        let flow_step = Integer::div_ceil(&excess, &exact.flow);
        let shrunk = |weight: &i128| weight * flow / (exact.flow * flow_step);
        Weights { flow, flow_step, buffers: exact.buffers.iter().map(shrunk).collect() }
    }

    pub(super) fn largest_cost(&self, weights: &Weights) -> i128 {
        let (_, most_charged) = self.buffer_relief();
        weights.flow * (self.horizon / weights.flow_step)
            + most_charged * weights.buffers.iter().sum::<i128>()
    }

    /// The ticks of flow time that make an objective of 1.
    pub(super) fn flow_of_one(&self) -> i128 {
        if self.is_periodic { self.period } else { self.ticks(Time::from(1)) }
    }

    /// How far the objective of a schedule of the least cost can be above the optimum. The flow
    /// time, and each buffer or lot, is rounded down by less than a cost of 1.
    pub(super) fn rounding_error(&self, weights: &Weights) -> f64 {
        let (_, most_charged) = self.buffer_relief();
        let terms = 1 + most_charged * self.costs.iter().flatten().count() as i128;
        (terms * weights.flow_step) as f64 / (weights.flow * self.flow_of_one()) as f64
    }
}
