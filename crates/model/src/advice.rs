//! What a search for improvements reports.

use serde::{Deserialize, Serialize};

use crate::{Change, CheckedSchedule, Outcome, say};

/// The changes that were found to help a shop.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Improvements {
    /// The shop as it is.
    pub now: Outcome,
    /// The best first. No schedule of the shop as it is matches any of them: that is proved.
    pub advice: Vec<Advice>,
    /// `None` if the shop's goal has no demand.
    pub demand: Option<DemandVerdict>,
    /// How many changed shops have been solved.
    pub tried: usize,
    /// Whether more work would change nothing.
    pub finished: bool,
}

/// One change, or several that help together, with a schedule of the changed shop.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Advice {
    /// To be applied in this order.
    pub changes: Vec<Change>,
    /// The best that was found with them.
    pub schedule: CheckedSchedule,
    /// Whether the changed shop has no better one.
    pub proved: bool,
    /// Whether there is a demand, and this schedule meets it.
    pub meets_demand: bool,
}

/// How a shop stands to its demand. It displays as a sentence that starts in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum DemandVerdict {
    #[error("{}", say!("the demand is met"))]
    Met,
    #[error("{}", say!("the demand is not met, and the first line of advice would meet it"))]
    MetWithChanges,
    #[error("{}", say!("the demand is not met, and nothing that was tried meets it"))]
    NotMet,
    #[error("{}", say!("a demand needs a unit of time that a clock measures, such as min"))]
    NoShift,
    #[error("{}", say!("one set alone has no rate to compare with a demand"))]
    NoPeriod,
}

#[doc(hidden)]
impl Improvements {
    /// With nothing tried yet.
    pub fn new(now: Outcome) -> Improvements {
        Improvements { now, advice: Vec::new(), demand: None, tried: 0, finished: false }
    }
}

#[doc(hidden)]
impl Advice {
    /// It meets no demand until that is set.
    pub fn new(changes: Vec<Change>, schedule: CheckedSchedule, proved: bool) -> Advice {
        Advice { changes, schedule, proved, meets_demand: false }
    }
}
