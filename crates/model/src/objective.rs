//! The figure that is minimised, as an exact fraction.

use std::fmt;

use num_rational::Ratio;
use serde::{Deserialize, Serialize};

use crate::language::with_decimal_mark;

/// Flow time ÷ period plus the cost of the buffers; for one set alone, the flow time.
///
/// Displays rounded to the formatter's precision, 9 places at most, with no trailing zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Objective(Ratio<i128>);

const MOST_PLACES: usize = 9;

impl Objective {
    /// The least there is.
    pub const ZERO: Objective = Objective(Ratio::new_raw(0, 1));

    /// `numerator` ÷ `denominator`, if the first is not negative and the second is positive.
    pub fn from_fraction(numerator: i128, denominator: i128) -> Option<Objective> {
        (numerator >= 0 && denominator > 0).then(|| Objective(Ratio::new(numerator, denominator)))
    }

    /// The nearest float, for drawing. Never for deciding.
    pub fn to_f64(self) -> f64 {
        *self.0.numer() as f64 / *self.0.denom() as f64
    }
}

impl fmt::Display for Objective {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = formatter.precision().unwrap_or(MOST_PLACES).min(MOST_PLACES);
        let unit = 10_i128.pow(places as u32);
        // The whole part is set aside first: scaled with the rest, it could overflow.
        let fraction = (self.0.fract() * unit).round().to_integer();
        let whole = self.0.to_integer() + fraction / unit;
        let text = format!("{whole}.{:0places$}", fraction % unit);
        let text = text.trim_end_matches('0').trim_end_matches('.').to_owned();
        formatter.write_str(&if formatter.alternate() { with_decimal_mark(text) } else { text })
    }
}

impl From<Objective> for String {
    fn from(objective: Objective) -> String {
        format!("{}/{}", objective.0.numer(), objective.0.denom())
    }
}

impl TryFrom<String> for Objective {
    type Error = &'static str;
    fn try_from(text: String) -> Result<Objective, &'static str> {
        text.split_once('/')
            .and_then(|(above, below)| {
                Objective::from_fraction(above.parse().ok()?, below.parse().ok()?)
            })
            .ok_or("an objective is a fraction such as 57/43")
    }
}
