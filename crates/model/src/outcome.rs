//! What a solver reports.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::wording::{chain, list, short_chain};
use crate::{CheckedSchedule, Clash, Factor, Objective, Profits, Quoted, Time, say};

/// The state of a search: its best schedule, or why it has none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(clippy::large_enum_variant, reason = "the large one is the usual one")]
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
        /// Under [`Period::Best`](crate::Period::Best).
        profits: Option<Profits>,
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
            // These are limits on time and on Rondo's numbers, and prove nothing of the shop.
            Outcome::Unscheduled(
                Reason::Stopped | Reason::NoPeriodIsLongEnough | Reason::NoPeriodMeetsTheLimit,
            ) => Status::Unknown,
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
    #[error("{}", say!("machine {machine} is overloaded: its work needs a period of at least {load}, and the period is {period}; lengthen the period, or {ask}", machine = Quoted(machine), load, period, ask = ask_improve()))]
    Overloaded { machine: String, load: Time, period: Time },
    #[error("{}", say!("operation {operation} takes {duration}, so the set cannot fit in {limit}; {remedy}", operation = Quoted(operation), duration, limit, remedy = limit.remedy()))]
    OperationTooLong { operation: String, duration: Time, limit: FlowLimit },
    #[error("{}", say!("the chain {operations} takes {length} and no buffer may cut it, so the set cannot fit in {limit}; allow buffers on it, {remedy}", operations = chain(operations), length, limit, remedy = limit.remedy()))]
    ChainTooLong { operations: Vec<String>, length: Time, limit: FlowLimit },
    #[error("{}", say!("the work of machine {machine}, with what must come before and after it, takes at least {length}, so the set cannot fit in {limit}; allow more buffers, {remedy}", machine = Quoted(machine), length, limit, remedy = limit.remedy()))]
    MachineTooLate { machine: String, length: Time, limit: FlowLimit },
    #[error("{}", say!("no order of the operations on their machines fits the set in {limit}; allow more buffers, {remedy}", limit, remedy = limit.remedy()))]
    NoOrderFits { limit: FlowLimit },
    #[error("{}", say!("the limit on work in progress would need a longer period than Rondo can count; raise the limit"))]
    NoPeriodIsLongEnough,
    #[error("{}", say!("no period that Rondo can count meets the limit on work in progress; raise the limit"))]
    NoPeriodMeetsTheLimit,
    #[error("{}", say!("no period fits: {clash}; {ask}", clash = _0, ask = ask_improve()))]
    NoPeriodFits(Clash),
    #[error("{}", say!("one set alone has no schedule: {clash}; {ask}", clash = _0, ask = ask_improve()))]
    SetDoesNotFit(Clash),
    #[error("{}", say!("a period of {period} does not fit: {clash}; try another period, or ask for the shortest", period, clash))]
    PeriodDoesNotFit { clash: Clash, period: Time },
    #[error("{}", say!("machine {machine} is overloaded: operation {operation} holds it for {size}, and the period is {period}; further fixed copies will not help, as only copies that take turns (\"rotate\") can be held for longer than a period; lengthen the period, or {ask}", machine = Quoted(machine), operation = Quoted(operation), size, period, ask = ask_improve()))]
    LongerThanThePeriod { machine: String, operation: String, size: Time, period: Time },
    #[error("{}", say!("machine {machine} is overloaded: {work} of work and at least {changeovers} of changeovers do not fit in a period of {period}; lengthen the period, or {ask}", machine = Quoted(machine), work, changeovers, period, ask = ask_improve()))]
    TourTooLong { machine: String, work: Time, changeovers: Time, period: Time },
    #[error("{}", say!("the chain {operations} takes {length} and is tied, so no buffer can cut it and the set cannot fit in {limit}; {remedy}", operations = short_chain(operations), length, limit, remedy = limit.remedy()))]
    TiedChainTooLong { operations: Vec<String>, length: Time, limit: FlowLimit },
    #[error("{}", say!("the work on {machines} does not fit in a period of {period}, however it is shared out and ordered; lengthen the period, or {ask}", machines = list(machines), period, ask = ask_improve()))]
    TooMuchWork { machines: Vec<String>, period: Time },
    #[error("{}", say!("the search stopped before it found a schedule; give it more time"))]
    Stopped,
}

/// Whether a further copy or a longer wait is enough can only be known by solving the changed shop.
fn ask_improve() -> &'static str {
    say!("ask Improve (rondo improve) which changes would make it fit")
}

/// What keeps the flow time down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FlowLimit {
    /// The period.
    pub period: Time,
    /// The limit on work in progress, or `None` where the set must lie within one period.
    pub max_wip: Option<Factor>,
}

impl FlowLimit {
    fn remedy(&self) -> &'static str {
        match self.max_wip {
            Some(_) => {
                say!(
                    "raise the limit on work in progress, or lengthen the period (the fastest period is the shortest that meets it)"
                )
            }
            None => say!("lengthen the period, or let the set span several"),
        }
    }
}

impl fmt::Display for FlowLimit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&match self.max_wip {
            Some(limit) => say!("{limit} × the period of {period}", limit, period = self.period),
            None => say!("one period of {period}", period = self.period),
        })
    }
}

/// Something to know about a valid schedule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum Warning {
    #[error("{}", say!("the buffer before {operation} needs {lots} lots, and is charged for only one", operation = Quoted(operation), lots))]
    Undercharged { operation: String, lots: u64 },
    #[error("{}", say!("the period is not proved to be the shortest, which is at least {least}", least))]
    PeriodNotProved { least: Time },
    #[error("{}", say!("each operation keeps to one copy of {machines}; if the copies took turns, the period could be as short as {period} (set \"rotate\" on the machine, or copies to rotate)", machines = list(machines), period))]
    RotationIsFaster { machines: Vec<String>, period: Time },
    #[error("{}", say!("the buffer cost of operation {operation} is ignored: a longest wait, a blocking input or a need that lasts through it leaves no room for a buffer", operation = Quoted(operation)))]
    BufferCostIgnored { operation: String },
}

/// What keeps the period from being shorter.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum PeriodCause {
    #[error("{}", say!("machine {machine} is full", machine = Quoted(machine)))]
    FullMachine { machine: String },
    #[error("{}", say!("the tour of changeovers on machine {machine}: {work} of work and {changeovers} of changeovers fill the period", machine = Quoted(machine), work, changeovers))]
    Changeovers { machine: String, work: Time, changeovers: Time },
    #[error("{}", say!("machine {machine} is held for {time} (copies: {copies}), by {operations}, while parts wait or are worked on elsewhere", machine = Quoted(machine), operations = list(operations), time, copies))]
    HeldMachine { machine: String, operations: Vec<String>, time: Time, copies: u32 },
    #[error("{}", say!("a loop of waits takes {time} and must fit in {periods}: {operations}, on {machines}", time, periods = periods_in_words(*sets), operations = short_chain(operations), machines = list(machines)))]
    Loop { operations: Vec<String>, machines: Vec<String>, time: Time, sets: u32 },
}

fn periods_in_words(count: u32) -> String {
    match count {
        1 => say!("one period").to_owned(),
        _ => say!("{count} periods", count),
    }
}
