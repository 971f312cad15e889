//! What can be wrong with a shop, in its author's terms.

use std::fmt;

use crate::wording::chain;
use crate::{Quoted, Suggestion, Time, limits};

/// Why a [`Shop`](crate::Shop) is not a [`Problem`](crate::Problem).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum ProblemError {
    #[error("the shop has no operations")]
    NoOperations,
    #[error("the shop has {0} operations; the limit is {limit} operations", limit = limits::OPERATIONS)]
    TooManyOperations(usize),
    #[error("the shop has {0} precedences; the limit is {limit} precedences", limit = limits::PRECEDENCES)]
    TooManyPrecedences(usize),
    #[error("{kind} number {number} has an empty id")]
    EmptyId { kind: &'static str, number: usize },
    #[error("{kind}s number {first} and {second} are both called {}; each needs its own id", Quoted(.id))]
    DuplicateId { kind: &'static str, id: String, first: usize, second: usize },
    #[error("machine {} has {copies} copies; it must have from 1 to {limit} copies", Quoted(.machine), limit = limits::COPIES)]
    Copies { machine: String, copies: u32 },
    #[error("operation {} needs machine {}, which is not among the machines{suggestion}", Quoted(.operation), Quoted(.machine))]
    UnknownMachine { operation: String, machine: String, suggestion: Suggestion },
    #[error("precedence {} → {}: there is no operation {}{suggestion}", Quoted(.from), Quoted(.to), Quoted(.missing))]
    UnknownOperation { from: String, to: String, missing: String, suggestion: Suggestion },
    #[error("{place} is {time}; it cannot be negative")]
    NegativeTime { place: TimePlace, time: Time },
    #[error("{place} is {time}; the limit is {limit} ticks, and a tick here is {tick}", limit = limits::TICKS)]
    TimeTooLong { place: TimePlace, time: Time, tick: Time },
    /// The first operation is repeated at the end.
    #[error("the precedences form a loop: {}; remove one of them", chain(.0))]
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
        match self {
            Self::Duration(id) => write!(formatter, "the duration of operation {}", Quoted(id)),
            Self::Setup(id) => write!(formatter, "the setup of operation {}", Quoted(id)),
            Self::Lag(from, to) => {
                write!(formatter, "the lag of precedence {} → {}", Quoted(from), Quoted(to))
            }
            Self::Period => formatter.write_str("the period"),
            Self::PeriodStep => formatter.write_str("the period step"),
        }
    }
}
