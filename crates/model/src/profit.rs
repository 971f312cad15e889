//! What the search for the best period reports: the paper's model 2.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::decimal::{format_scaled, parse_scaled};
use crate::{NumberError, Objective, Time};

const PLACES: u32 = 9;

/// `A/ρ − ρ − objective` of (4.10), rounded to 9 places. Decisions are made on the exact figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Profit(i128);

impl Profit {
    /// The profit of so many billionths.
    pub const fn from_billionths(billionths: i128) -> Profit {
        Profit(billionths)
    }

    /// The nearest float, for drawing.
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / 1e9
    }
}

/// Rounded to the formatter's precision, with no trailing zeros.
impl fmt::Display for Profit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = formatter.precision().map_or(PLACES, |places| PLACES.min(places as u32));
        let unit = 10_i128.pow(PLACES - places);
        formatter.write_str(&format_scaled((self.0 + self.0.signum() * (unit / 2)) / unit, places))
    }
}

impl From<Profit> for String {
    fn from(profit: Profit) -> String {
        profit.to_string()
    }
}

impl TryFrom<String> for Profit {
    type Error = NumberError;
    fn try_from(text: String) -> Result<Profit, NumberError> {
        parse_scaled(&text, PLACES).map(Profit)
    }
}

/// The profit of the best schedule, and the periods that were tried.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Profits {
    /// That of the best schedule.
    pub profit: Profit,
    /// No period has a greater one.
    pub bound: Profit,
    /// In order of period.
    pub curve: Vec<CurvePoint>,
}

/// What is known of one period.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CurvePoint {
    /// The period.
    pub period: Time,
    /// The best objective found there, if any.
    pub objective: Option<Objective>,
    /// No schedule there has a smaller one.
    pub bound: Objective,
    /// The profit that goes with `objective`.
    pub profit: Option<Profit>,
}
