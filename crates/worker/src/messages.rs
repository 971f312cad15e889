//! The messages. Each search has a number, so that a late answer cannot pass for a newer one's.

use rondo_model::trace::Trace;
use rondo_model::{
    Bulletin, Change, Choices, DemandVerdict, News, Objective, PeriodCause, Placement, Profit,
    Profits, Reason, Schedule, Settings, Shop, Time, Warning,
};
use serde::{Deserialize, Serialize};

/// Differs between two builds whose page and worker might not understand each other.
pub const BUILD: &str = env!("RONDO_BUILD");

/// From the page.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the fields are described with their message")]
#[allow(clippy::large_enum_variant, reason = "one is made at a time, to be posted")]
pub enum Request {
    /// Drop any other search, and give this one so many seconds. `search` is its number.
    Solve {
        search: u32,
        shop: Shop,
        settings: Settings,
        start: Option<WarmStart>,
        seat: TeamSeat,
        seconds: f64,
    },
    /// Drop any other search, and trace the trade-off curves that start from the schedule `around`,
    /// which has these `choices`.
    TradeOff {
        search: u32,
        shop: Shop,
        settings: Settings,
        around: Schedule,
        choices: Choices,
        seconds: f64,
    },
    /// Drop any other search, and look for changes that help. What is `known` of the shop as it is
    /// need not be found again.
    Improve {
        search: u32,
        shop: Shop,
        settings: Settings,
        known: Option<KnownResult>,
        seconds: f64,
    },
    /// The first so many nodes of the paper's branch and bound.
    Trace { shop: Shop, settings: Settings, nodes: u32 },
    /// Give the paused search so many more seconds, under a new number.
    Resume { search: u32, seconds: f64 },
    /// What another worker of the team has found in this search.
    Hear { search: u32, bulletin: Bulletin },
    /// Pause the search.
    Stop,
}

/// A worker's place in its team.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TeamSeat {
    /// The leader's is 0.
    pub rank: u32,
    /// How many workers there are.
    pub size: u32,
    /// Ends the search after this much work, to compare it with the command line's.
    pub work_limit: Option<u32>,
}

/// A worker on its own.
impl Default for TeamSeat {
    fn default() -> TeamSeat {
        TeamSeat { rank: 0, size: 1, work_limit: None }
    }
}

/// The last schedule, which a search starts from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WarmStart {
    /// Its period.
    pub period: Option<Time>,
    /// For each operation of the new shop, where it ran if it existed.
    pub placements: Vec<Option<Placement>>,
    /// Its choices, by the positions of the new shop.
    pub choices: Choices,
}

/// From the worker.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the fields are described with their message")]
#[allow(clippy::large_enum_variant, reason = "the large one is the usual one")]
pub enum Response {
    /// It is listening, and was made in this build. This message must never change its form.
    Ready { build: String },
    /// News of a search.
    Report { search: u32, report: Report },
    /// The nodes that were asked for.
    Traced(Trace),
    /// The search cannot go on.
    Failed { search: u32, message: String },
}

/// Where a search stands.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// The time spent on it.
    pub seconds: f64,
    /// Whether more reports will follow.
    pub state: Activity,
    /// Left out when it is the same as in the last report.
    pub finding: Option<Finding>,
    /// With a finding: no schedule has a shorter period.
    pub least_period: Option<Time>,
}

impl Report {
    /// What the other workers of the team should hear of it, if anything.
    pub fn bulletin(&self) -> Option<Bulletin> {
        let mut bulletin = Bulletin { least_period: self.least_period, ..Bulletin::default() };
        if let Some(Finding::Scheduled { schedule, choices, bound, .. }) = &self.finding {
            bulletin.news = Some(News { schedule: schedule.clone(), bound: *bound });
            bulletin.choices = choices.clone();
        }
        (bulletin != Bulletin::default()).then_some(bulletin)
    }
}

/// Whether a search is going on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Activity {
    /// More reports will follow.
    Running,
    /// It was stopped or ran out of time, and can be resumed.
    Paused,
    /// There is nothing more to find.
    Finished,
}

/// What was found. The page has the checker look at every schedule again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the first two mirror Outcome")]
#[allow(clippy::large_enum_variant, reason = "the large one is the usual one")]
pub enum Finding {
    Scheduled {
        schedule: Schedule,
        choices: Choices,
        bound: Objective,
        optimal: bool,
        warnings: Vec<Warning>,
        profits: Option<Profits>,
        greedy: Option<GreedySplit>,
        /// Only once the search has paused or finished.
        period_cause: Option<PeriodCause>,
    },
    Unscheduled(Reason),
    Curves(Curves),
    Advice(AdviceList),
}

/// What the same settings give under the paper's split over machine copies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct GreedySplit {
    /// The period of its schedule.
    pub period: Option<Time>,
    /// `None` if it has no schedule.
    pub objective: Option<Objective>,
    /// Whether that split can do no better.
    pub is_proved: bool,
}

/// The two trade-off curves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Curves {
    /// By period.
    pub periods: Vec<CurvePoint>,
    /// Flow time against buffer cost.
    pub front: Vec<CurvePoint>,
}

/// A schedule on a curve.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "it mirrors TradeOffPoint")]
pub struct CurvePoint {
    pub schedule: Schedule,
    pub choices: Choices,
    pub profit: Option<Profit>,
    pub proved: bool,
}

/// The page's result, with what its own search has proved of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "it mirrors Outcome")]
pub struct KnownResult {
    pub schedule: Schedule,
    pub choices: Choices,
    pub bound: Objective,
    pub optimal: bool,
    /// No shorter period will do.
    pub least_period: Option<Time>,
}

/// The changes that were found to help.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "it mirrors Improvements")]
pub struct AdviceList {
    pub advice: Vec<Suggested>,
    pub demand: Option<DemandVerdict>,
    pub tried: u32,
    /// Whether the unchanged shop is proved optimal or infeasible.
    pub is_shop_decided: bool,
}

/// One line of that list. The worker's checker has accepted its schedule, and the page's looks at it
/// again when it is applied.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "it mirrors Advice")]
pub struct Suggested {
    pub changes: Vec<Change>,
    pub schedule: Schedule,
    pub choices: Choices,
    pub flow_time: Time,
    pub proved: bool,
    pub meets_demand: bool,
}
