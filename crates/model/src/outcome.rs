//! What a solver reports.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::wording::chain;
use crate::{CheckedSchedule, Objective, Quoted, Time};

/// The state of a search: its best schedule, or why it has none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// There is a schedule.
    Scheduled {
        /// The best one found.
        schedule: CheckedSchedule,
        /// No schedule at this period has a smaller objective.
        bound: Objective,
        /// Whether it is proved that there is no better schedule, the period included.
        optimal: bool,
        /// What the reader should know before relying on it.
        warnings: Vec<Warning>,
    },
    /// There is none.
    Unscheduled(Reason),
}

impl Outcome {
    /// The outcome in one word.
    pub fn status(&self) -> Status {
        match self {
            Outcome::Scheduled { optimal: true, .. } => Status::Optimal,
            Outcome::Scheduled { .. } => Status::Feasible,
            Outcome::Unscheduled(Reason::Stopped | Reason::OnlyOneSplitTried(_)) => Status::Unknown,
            Outcome::Unscheduled(_) => Status::Infeasible,
        }
    }

    /// The best schedule, if there is one.
    pub fn schedule(&self) -> Option<&CheckedSchedule> {
        match self {
            Outcome::Scheduled { schedule, .. } => Some(schedule),
            Outcome::Unscheduled(_) => None,
        }
    }
}

/// What is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// A schedule that is proved to be the best.
    Optimal,
    /// A schedule and a bound.
    Feasible,
    /// A proof that there is no schedule.
    Infeasible,
    /// No schedule, and no proof.
    Unknown,
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Status::Optimal => "optimal",
            Status::Feasible => "feasible",
            Status::Infeasible => "infeasible",
            Status::Unknown => "unknown",
        })
    }
}

/// Why there is no schedule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum Reason {
    #[error(
        "machine {} is overloaded: its work needs a period of at least {load}, and the period is {period}",
        Quoted(.machine)
    )]
    Overloaded { machine: String, load: Time, period: Time },
    #[error(
        "operation {} takes {duration}, so the set cannot fit in one period of {period}; \
         lengthen the period, or let the set span several",
        Quoted(.operation)
    )]
    OperationTooLong { operation: String, duration: Time, period: Time },
    #[error(
        "the chain {} takes {length} and no buffer may cut it, so the set cannot fit in one \
         period of {period}; allow buffers on it, lengthen the period, or let the set span several",
        chain(.operations)
    )]
    ChainTooLong { operations: Vec<String>, length: Time, period: Time },
    #[error(
        "the work of machine {}, with what must come before and after it, takes at least \
         {length}, so the set cannot fit in one period of {period}; allow more buffers, lengthen \
         the period, or let the set span several",
        Quoted(.machine)
    )]
    MachineTooLate { machine: String, length: Time, period: Time },
    #[error(
        "no order of the operations on their machines fits the set in one period of {period}; \
         allow more buffers, lengthen the period, or let the set span several"
    )]
    NoOrderFits { period: Time },
    #[error("with the greedy split over machine copies, {0} (other splits were not tried)")]
    OnlyOneSplitTried(Box<Reason>),
    #[error("the search stopped before it found a schedule; give it more time")]
    Stopped,
}

/// Something to know about a valid schedule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum Warning {
    #[error(
        "the buffer before {} needs {lots} lots, and is charged for only one",
        Quoted(.operation)
    )]
    Undercharged { operation: String, lots: u64 },
    #[error(
        "operations were spread over machine copies by a greedy rule; another split may do better"
    )]
    OnlyOneSplitTried,
}
