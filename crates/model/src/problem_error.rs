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
        })
    }
}
