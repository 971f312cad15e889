//! What a shop is to deliver, and the rate that a period gives.

use serde::{Deserialize, Serialize};

use crate::unit::Unit;
use crate::{Shop, Time, say};

const USUAL_SHIFT_HOURS: i64 = 8;
const MOST_SHIFT_HOURS: i64 = 10_000;
const MILLISECONDS_IN_AN_HOUR: i128 = 3_600_000;

/// The terms in which a result is stated. None of it changes a schedule.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct Goal {
    /// What one set is called, such as "tray".
    pub set_name: Option<String>,
    /// The length of a shift, in hours. By default 8.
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

#[doc(hidden)]
impl Shop {
    /// The length of its unit of time. `None` if it has no unit, or one that no clock measures.
    pub fn unit_milliseconds(&self) -> Option<i128> {
        Unit::known(self.time_unit.as_deref()?)?.milliseconds
    }

    /// A time with the shop's unit, for people to read.
    pub fn time_in_words(&self, time: Time) -> String {
        format!("{time:#} {}", self.time_unit.as_deref().unwrap_or_default()).trim_end().to_owned()
    }

    /// The length of a shift in the shop's own unit, rounded down.
    pub fn shift(&self) -> Option<Time> {
        let milliseconds = self.goal.hours().thousandths().checked_mul(MILLISECONDS_IN_AN_HOUR)?;
        Some(Time::from_thousandths(milliseconds / self.unit_milliseconds()?))
    }

    /// The sets that a running shop finishes in a shift, as a decimal. It is rounded down, so that
    /// it never promises too much: to a tenth, or below 1 to a thousandth.
    pub fn sets_per_shift(&self, period: Time) -> Option<Time> {
        self.pieces_per_shift(1, period)
    }

    /// The same for a product of which a set has so many `pieces`.
    pub fn pieces_per_shift(&self, pieces: i64, period: Time) -> Option<Time> {
        let time = self.shift()? * pieces;
        let thousandths = (time.thousandths() * 1000).checked_div(period.thousandths())?;
        let excess = if thousandths < 1000 { 0 } else { thousandths % 100 };
        Some(Time::from_thousandths(thousandths - excess))
    }

    /// The longest period that meets the demand, if there is a demand and a shift.
    pub fn period_for_demand(&self) -> Option<Time> {
        let period = self.shift()?.thousandths().checked_div(self.goal.demand?.into())?;
        Some(Time::from_thousandths(period))
    }
}
