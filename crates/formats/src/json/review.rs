//! The JSON of `rondo check --json`.

use rondo_model::{Objective, Review, Time};
use serde::Serialize;

use super::exact::{Exact, pretty};

#[derive(Serialize)]
struct Report<'a> {
    valid: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    undecided: bool,
    violations: Vec<String>,
    period: Option<Exact<Time>>,
    flow_time: Exact<Time>,
    objective: Option<Exact<Objective>>,
    span_period: Exact<Time>,
    folded_period: Option<Exact<Time>>,
    min_period: Option<Exact<Time>>,
    warnings: &'a [String],
}

/// The review of a schedule of a shop whose shortest period is `min_period`.
pub fn review_json(review: &Review, min_period: Time, warnings: &[String]) -> String {
    check_json(review, Some(min_period), warnings)
}

/// Like [`review_json`], for a shop that may have no shortest period, or none that is known.
pub fn check_json(review: &Review, min_period: Option<Time>, warnings: &[String]) -> String {
    pretty(&Report {
        valid: review.verdict.is_ok(),
        undecided: review.is_undecided(),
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
        min_period: min_period.map(Exact),
        warnings,
    })
}
