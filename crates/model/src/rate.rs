//! The rate that a period gives, and the period that a demand asks for.

use crate::unit::Unit;
use crate::{Shop, Time};

const MILLISECONDS_IN_AN_HOUR: i128 = 3_600_000;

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
