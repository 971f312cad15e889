//! The ways in which a schedule can break the model.

use crate::{Factor, Quoted, Time};

/// One reason why [`check`](crate::check) refuses a schedule.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum Violation {
    #[error("the schedule places {placed} operations, and the shop has {operations}")]
    WrongCount { placed: usize, operations: usize },
    #[error("the schedule has no period above 0")]
    MissingPeriod,
    #[error("the schedule has a period, and the model is one set alone")]
    UnwantedPeriod,
    #[error("the period is {found}, and should be {wanted}")]
    WrongPeriod { found: Time, wanted: Time },
    #[error("the first start is {0}, and should be 0")]
    FirstStart(Time),
    #[error("operation {} is on copy {copy}, and there are {copies}", Quoted(.operation))]
    NoSuchCopy { operation: String, copy: u32, copies: u32 },
    #[error("operation {} overlaps its own repetition", Quoted(.operation))]
    OverlapsItself { operation: String },
    #[error("operations {} and {} overlap on machine {}", Quoted(.first), Quoted(.second), Quoted(.machine))]
    Overlap { first: String, second: String, machine: String },
    #[error("operation {} starts {early_by} before its input from {} is ready, and may have no buffer", Quoted(.operation), Quoted(.input))]
    InputNotReady { operation: String, input: String, early_by: Time },
    #[error("the set takes {flow_time}, which is more than one period of {period}")]
    LongerThanPeriod { flow_time: Time, period: Time },
    #[error(
        "the set takes {flow_time}, which is more than the limit of {limit} × the period of {period}"
    )]
    TooMuchInProgress { flow_time: Time, period: Time, limit: Factor },
    #[error("more operations overlap than can be listed")]
    MoreOverlaps,
    #[error("the schedule's times are too large to be measured")]
    OutOfRange,
}
