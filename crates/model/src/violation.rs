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
    #[error("{}", say!("the schedule has choices for more operations or machines than the shop has"))]
    TooManyChoices,
    #[error("{}", say!("operation {operation} is on its alternative number {way}, and it has {alternatives}", operation = Quoted(operation), way, alternatives))]
    NoSuchAlternative { operation: String, way: usize, alternatives: usize },
    #[error("{}", say!("operation {operation} is on machine {machine}, which is neither its own nor one of its alternatives", operation = Quoted(operation), machine = Quoted(machine)))]
    WrongMachine { operation: String, machine: String },
    #[error("{}", say!("the need_copies of operation {operation} should list one copy for each of its needs: {needs}, not {given}", operation = Quoted(operation), needs, given))]
    WrongNeedCount { operation: String, given: usize, needs: usize },
    #[error("{}", say!("operation {operation} holds copy {copy} of machine {machine}, and there are {copies}", operation = Quoted(operation), copy, machine = Quoted(machine), copies))]
    NoSuchNeedCopy { operation: String, machine: String, copy: u32, copies: u32 },
    #[error("{}", say!("the rotation of machine {machine} should list each copy from 1 to {copies} once", machine = Quoted(machine), copies))]
    NotARotation { machine: String, copies: u32 },
    #[error("{}", say!("the copies of machine {machine} take turns in the schedule, and the machine does not rotate", machine = Quoted(machine)))]
    CannotRotate { machine: String },
    /// An overlap in a shop beyond the paper's model. The copy and the times are those of `first`
    /// in set 0.
    #[error("{}", say!("{first} holds copy {copy} of machine {machine} until {until}, and {second} takes it at {taken_at}{remedy}", first = of_set(first, (*set != 0).then_some(0)), copy, machine = Quoted(machine), until, second = of_set(second, (*set != 0).then_some(*set)), taken_at, remedy = longer_round(*round_needed)))]
    CopyTaken {
        // As `String`s, these would make every violation too large to return cheaply.
        first: Box<str>,
        second: Box<str>,
        machine: Box<str>,
        copy: u32,
        until: Time,
        taken_at: Time,
        /// That of `second`, which is launched this many periods after set 0.
        set: i128,
        /// If the rotation brings an occupation back to its copy too soon, the fewest copies that
        /// must take turns at it.
        round_needed: Option<u32>,
    },
    #[error("{}", say!("the changeover from operation {first} to {second} takes {changeover}, and copy {copy} of machine {machine} is free for only {free} between them", first = Quoted(first), second = Quoted(second), changeover, copy, machine = Quoted(machine), free))]
    ChangeoverTooShort {
        first: String,
        second: String,
        machine: String,
        copy: u32,
        free: Time,
        changeover: Time,
    },
    #[error("{}", say!("operation {operation} starts {wait} after {input} ends, and the longest wait allowed is {max_lag}", operation = Quoted(operation), wait, input = Quoted(input), max_lag))]
    WaitTooLong { operation: String, input: String, wait: Time, max_lag: Time },
    /// Given by [`review`](crate::review) alone, before the violations of the nearest choices that it found.
    #[error("{}", say!("the search for the machines, copies and rotations that the schedule leaves out gave up, so the schedule may yet be valid; give more of them"))]
    ChoicesNotFound,
}

fn of_set(id: &str, set: Option<i128>) -> String {
    match set {
        Some(set) => say!("operation {id} of set {set}", id = Quoted(id), set),
        None => say!("operation {id}", id = Quoted(id)),
    }
}

fn longer_round(copies: Option<u32>) -> String {
    let remedy =
        |copies| say!("; the rotation must pass it round at least {copies} copies", copies);
    copies.map(remedy).unwrap_or_default()
}
