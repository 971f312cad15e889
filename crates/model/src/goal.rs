//! What a shop is to deliver.

use serde::{Deserialize, Serialize};

use crate::{Time, say};

const USUAL_SHIFT_HOURS: i64 = 8;
const MOST_SHIFT_HOURS: i64 = 10_000;

/// The terms in which a result is stated. None of it changes a schedule.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct Goal {
    /// What one set is called, such as "tray".
    pub set_name: Option<String>,
    /// The length of a shift, in hours, with up to 3 decimal places. By default 8.
    #[cfg_attr(feature = "schema", schemars(with = "Option<f64>", extend("exclusiveMinimum" = 0, "maximum" = MOST_SHIFT_HOURS)))]
    pub shift_hours: Option<Time>,
    /// How many sets are wanted in a shift.
    #[cfg_attr(feature = "schema", schemars(range(min = 1, max = u32::MAX)))]
    pub demand: Option<u32>,
}

impl Goal {
    /// The length of a shift in hours, given or not.
    #[doc(hidden)]
    pub fn hours(&self) -> Time {
        self.shift_hours.unwrap_or(Time::from(USUAL_SHIFT_HOURS))
    }

    /// The same `hours`, if a shift can be that long.
    #[doc(hidden)]
    pub fn valid_hours(hours: Time) -> Result<Time, String> {
        if hours > Time::ZERO && hours <= Time::from(MOST_SHIFT_HOURS) {
            return Ok(hours);
        }
        Err(say!("a shift is above 0 and at most {limit} hours", limit = MOST_SHIFT_HOURS))
    }

    /// The same `demand`, if it is one.
    #[doc(hidden)]
    pub fn valid_demand(demand: u32) -> Result<u32, String> {
        if demand > 0 { Ok(demand) } else { Err(say!("a demand is at least 1").to_owned()) }
    }
}
