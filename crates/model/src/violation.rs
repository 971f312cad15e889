//! The ways in which a schedule can break the model.

use crate::{Factor, Quoted, Time, say};

/// One reason why [`check`](crate::check) refuses a schedule.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum Violation {
    #[error("{}", say!("the schedule places {placed} operations, and the shop has {operations}", placed, operations))]
    WrongCount { placed: usize, operations: usize },
    #[error("{}", say!("the schedule has no period above 0"))]
    MissingPeriod,
    #[error("{}", say!("the schedule has a period, and the model is one set alone"))]
    UnwantedPeriod,
    #[error("{}", say!("the period is {found}, and should be {wanted}", found, wanted))]
    WrongPeriod { found: Time, wanted: Time },
    #[error("{}", say!("the first start is {start}, and should be 0", start = _0))]
    FirstStart(Time),
    #[error("{}", say!("operation {operation} is on copy {copy}, and there are {copies}", operation = Quoted(operation), copy, copies))]
    NoSuchCopy { operation: String, copy: u32, copies: u32 },
    #[error("{}", say!("operation {operation} overlaps its own repetition", operation = Quoted(operation)))]
    OverlapsItself { operation: String },
    #[error("{}", say!("operations {first} and {second} overlap on machine {machine}", first = Quoted(first), second = Quoted(second), machine = Quoted(machine)))]
    Overlap { first: String, second: String, machine: String },
    #[error("{}", say!("operation {operation} starts {early_by} before its input from {input} is ready, and may have no buffer", operation = Quoted(operation), early_by, input = Quoted(input)))]
    InputNotReady { operation: String, input: String, early_by: Time },
    #[error("{}", say!("the set takes {flow_time}, which is more than one period of {period}", flow_time, period))]
    LongerThanPeriod { flow_time: Time, period: Time },
    #[error("{}", say!("the set takes {flow_time}, which is more than the limit of {limit} × the period of {period}", flow_time, limit, period))]
    TooMuchInProgress { flow_time: Time, period: Time, limit: Factor },
    #[error("{}", say!("more operations overlap than can be listed"))]
    MoreOverlaps,
    #[error("{}", say!("the schedule's times are too large to be measured"))]
    OutOfRange,
}
