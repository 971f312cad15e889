//! What the trade-off gives for each point of its curves.

use rondo_model::{CheckedSchedule, Profit};

/// A schedule on one of the curves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TradeOffPoint {
    /// The schedule.
    pub schedule: CheckedSchedule,
    /// Its profit, if the settings have a revenue.
    pub profit: Option<Profit>,
    /// On the first curve: that it is the best at its period. On the second: that no schedule
    /// is better in one of flow time and buffer cost and as good in the other.
    pub proved: bool,
}
