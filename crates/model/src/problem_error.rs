//! What can be wrong with a shop, in its author's terms.

use std::fmt;

use crate::language::translated;
use crate::wording::chain;
use crate::{Quoted, Suggestion, Time, limits, say};

/// Why a [`Shop`](crate::Shop) is not a [`Problem`](crate::Problem).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum ProblemError {
    #[error("{}", say!("the shop has no operations"))]
    NoOperations,
    #[error("{}", say!("the shop has {count} operations; the limit is {limit} operations", count = _0, limit = limits::OPERATIONS))]
    TooManyOperations(usize),
    #[error("{}", say!("the shop has {count} precedences; the limit is {limit} precedences", count = _0, limit = limits::PRECEDENCES))]
    TooManyPrecedences(usize),
    #[error("{}", say!("{kind} number {number} has an empty id", kind = translated(kind), number))]
    EmptyId { kind: &'static str, number: usize },
    #[error("{}", say!("{kind}s number {first} and {second} are both called {id}; each needs its own id", kind = translated(kind), first, second, id = Quoted(id)))]
    DuplicateId { kind: &'static str, id: String, first: usize, second: usize },
    #[error("{}", say!("machine {machine} has {copies} copies; it must have from 1 to {limit} copies", machine = Quoted(machine), copies, limit = limits::COPIES))]
    Copies { machine: String, copies: u32 },
    #[error("{}", say!("operation {operation} needs machine {machine}, which is not among the machines{suggestion}", operation = Quoted(operation), machine = Quoted(machine), suggestion))]
    UnknownMachine { operation: String, machine: String, suggestion: Suggestion },
    #[error("{}", say!("precedence {from} → {to}: there is no operation {missing}{suggestion}", from = Quoted(from), to = Quoted(to), missing = Quoted(missing), suggestion))]
    UnknownOperation { from: String, to: String, missing: String, suggestion: Suggestion },
    #[error("{}", say!("{place} is {time}; it cannot be negative", place, time))]
    NegativeTime { place: TimePlace, time: Time },
    #[error("{}", say!("{place} is {time}; the limit is {limit} ticks, and a tick here is {tick}", place, time, limit = limits::TICKS, tick))]
    TimeTooLong { place: TimePlace, time: Time, tick: Time },
    /// The first operation is repeated at the end.
    #[error("{}", say!("the precedences form a loop: {chain}; remove one of them", chain = chain(_0)))]
    Loop(Vec<String>),
    #[error("{}", say!("the shop has {count} occupations, with all needs and alternatives counted; the limit is {limit} occupations", count = _0, limit = limits::OCCUPATIONS))]
    TooManyOccupations(usize),
    #[error("{}", say!("the shop has {count} changeovers; the limit is {limit} changeovers", count = _0, limit = limits::CHANGEOVERS))]
    TooManyChangeovers(usize),
    #[error("{}", say!("the changeovers of machine {machine} name too many families; the limit is {limit} families", machine = Quoted(machine), limit = limits::FAMILIES))]
    TooManyFamilies { machine: String },
    #[error("{}", say!("machine {machine} cannot both rotate and have changeovers; remove one of the two", machine = Quoted(machine)))]
    RotatesWithChangeovers { machine: String },
    /// `key` is `alternatives` or `needs`.
    #[error("{}", say!("operation {operation}, {key}: there is no machine {machine}{suggestion}", operation = Quoted(operation), key, machine = Quoted(machine), suggestion))]
    UnknownFurtherMachine {
        operation: String,
        key: &'static str,
        machine: String,
        suggestion: Suggestion,
    },
    #[error("{}", say!("operation {operation} names machine {machine} twice; it may name it only once, as its own, as an alternative or as a need", operation = Quoted(operation), machine = Quoted(machine)))]
    MachineNamedTwice { operation: String, machine: String },
    #[error("{}", say!("operation {operation} needs machine {machine} both during its setup and through a later operation; remove during or through", operation = Quoted(operation), machine = Quoted(machine)))]
    DuringWithThrough { operation: String, machine: String },
    #[error("{}", say!("operation {operation} needs machine {machine} through {missing}, and there is no such operation{suggestion}", operation = Quoted(operation), machine = Quoted(machine), missing = Quoted(missing), suggestion))]
    UnknownThrough { operation: String, machine: String, missing: String, suggestion: Suggestion },
    #[error("{}", say!("operation {operation} needs machine {machine} through {through}, which does not come after it; name an operation that its precedences lead to", operation = Quoted(operation), machine = Quoted(machine), through = Quoted(through)))]
    ThroughIsNotLater { operation: String, machine: String, through: String },
    #[error("{}", say!("the lag of precedence {from} → {to} is {lag}; it cannot be below {least}, which is minus the shortest duration of {from}", from = Quoted(from), to = Quoted(to), lag, least))]
    LagTooNegative { from: String, to: String, lag: Time, least: Time },
    #[error("{}", say!("the max_lag of precedence {from} → {to} is {max_lag}; it cannot be below the lag, which is {lag}", from = Quoted(from), to = Quoted(to), max_lag, lag))]
    MaxLagBelowLag { from: String, to: String, lag: Time, max_lag: Time },
}

/// Which of a problem's times a message is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TimePlace {
    /// The duration of this operation.
    Duration(String),
    /// The setup of this operation.
    Setup(String),
    /// The lag from the first operation to the second.
    Lag(String, String),
    /// The period in the settings.
    Period,
    /// The step between the periods that are tried.
    PeriodStep,
    /// The maximum lag from the first operation to the second.
    MaxLag(String, String),
    /// The duration of this operation on this alternative machine.
    DurationOn(String, String),
    /// The setup of this operation on this alternative machine.
    SetupOn(String, String),
    /// An entry of a machine's changeovers.
    Changeover {
        /// The machine.
        machine: String,
        /// The family that it is left in.
        before: String,
        /// The family that comes next.
        after: String,
    },
}

impl fmt::Display for TimePlace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&match self {
            Self::Duration(id) => say!("the duration of operation {id}", id = Quoted(id)),
            Self::Setup(id) => say!("the setup of operation {id}", id = Quoted(id)),
            Self::Lag(from, to) => {
                say!("the lag of precedence {from} → {to}", from = Quoted(from), to = Quoted(to))
            }
            Self::Period => say!("the period").to_owned(),
            Self::PeriodStep => say!("the period step").to_owned(),
            Self::MaxLag(from, to) => {
                say!(
                    "the max_lag of precedence {from} → {to}",
                    from = Quoted(from),
                    to = Quoted(to)
                )
            }
            Self::DurationOn(id, machine) => say!(
                "the duration of operation {id} on machine {machine}",
                id = Quoted(id),
                machine = Quoted(machine)
            ),
            Self::SetupOn(id, machine) => say!(
                "the setup of operation {id} on machine {machine}",
                id = Quoted(id),
                machine = Quoted(machine)
            ),
            Self::Changeover { machine, before, after } => say!(
                "the changeover from {before} to {after} on machine {machine}",
                before = Quoted(before),
                after = Quoted(after),
                machine = Quoted(machine)
            ),
        })
    }
}
