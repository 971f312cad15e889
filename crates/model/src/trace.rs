//! The course of the paper's branch and bound (§3), node by node.

use serde::{Deserialize, Serialize};

use crate::{Objective, Time};

/// The nodes in the order they were visited. The first is the root.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trace {
    /// The period, d.
    pub period: Time,
    /// The copy that each operation was given beforehand, from 1.
    pub copies: Vec<u32>,
    /// The fundamental problems.
    pub nodes: Vec<Node>,
    /// Whether these are all of them.
    pub is_complete: bool,
}

/// One fundamental problem, Q.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Node {
    /// What it adds to which earlier node. The root adds nothing.
    pub branch: Option<Branch>,
    /// Its least solution, if it has one.
    pub relaxation: Option<Relaxation>,
    /// What became of it.
    pub fate: Fate,
}

/// One term of the disjunction that a node's parent violated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Branch {
    /// The parent's position in the trace.
    pub parent: usize,
    /// The disjunction.
    pub disjunction: Disjunction,
    /// Which of its terms, from 1, in the paper's order.
    pub term: u8,
}

/// A condition with several ways to meet it. Operations are given by position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the fields are described with their variant")]
pub enum Disjunction {
    /// (2.14): `to` follows `from` in the same period, the next or a later one, or has a buffer.
    Precedence { from: usize, to: usize },
    /// (2.17): within the period, `first` comes before `second` on their machine, or after it.
    Machine { first: usize, second: usize },
}

/// Starts that meet the terms chosen so far, and perhaps nothing else.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Relaxation {
    /// The period in which each operation starts, n, from 0.
    pub periods: Vec<u64>,
    /// How far into that period, ξ, as a time.
    pub places: Vec<Time>,
    /// y of (3.9): no schedule under this node has a smaller objective.
    pub bound: Objective,
}

/// Why a node has children, or has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Fate {
    /// Its solution violates this disjunction.
    Branched(Disjunction),
    /// Its solution is a schedule, and the best so far.
    Schedule,
    /// Its bound is no better than a known schedule.
    Bounded,
    /// Its terms form a circuit of positive length.
    PositiveCircuit,
    /// Its terms push some ξ to 1 or beyond.
    PastThePeriod,
    /// Its flow time is over the limit.
    OverTheLimit,
}

impl Fate {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Fate::Branched(_) => "branched",
            Fate::Schedule => "schedule",
            Fate::Bounded => "bounded",
            Fate::PositiveCircuit => "positive_circuit",
            Fate::PastThePeriod => "past_the_period",
            Fate::OverTheLimit => "over_the_limit",
        }
    }
}
