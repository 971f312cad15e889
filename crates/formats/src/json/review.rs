//! The JSON of `rondo check --json`.

use rondo_model::{Objective, Review, Time};
use serde::Serialize;

use super::exact::{Exact, pretty};

#[derive(Serialize)]
struct Report<'a> {
    valid: bool,
    violations: Vec<String>,
    period: Option<Exact<Time>>,
    flow_time: Exact<Time>,
    objective: Option<Exact<Objective>>,
    span_period: Exact<Time>,
    folded_period: Option<Exact<Time>>,
    min_period: Exact<Time>,
    warnings: &'a [String],
}

/// The review of a schedule of a shop whose shortest period is `min_period`.
pub fn review_json(review: &Review, min_period: Time, warnings: &[String]) -> String {
    pretty(&Report {
        valid: review.verdict.is_ok(),
        violations: review
            .verdict
            .as_ref()
            .err()
            .into_iter()
            .flatten()
            .map(ToString::to_string)
            .collect(),
        period: review.period.map(Exact),
        flow_time: Exact(review.flow_time),
        objective: review.verdict.as_ref().ok().map(|schedule| Exact(schedule.objective())),
        span_period: Exact(review.span_period),
        folded_period: review.folded_period.map(Exact),
        min_period: Exact(min_period),
        warnings,
    })
}
