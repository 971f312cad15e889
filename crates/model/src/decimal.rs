//! Times and costs: decimals held as integers, so that nothing is ever rounded.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Mul, Sub};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::language::with_decimal_mark;
use crate::{Quoted, limits, say};

/// Digits before the point. Room for any schedule within the limits, and for its objective.
const WHOLE_DIGITS: i64 = 19;

/// Why a text is not a [`Time`] or a [`Cost`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum NumberError {
    #[error("{}", say!("{text} is not a number; write it like 12 or 7.25", text = Quoted(_0)))]
    NotANumber(String),
    #[error("{}", say!("{text} has more than {places} decimal places; round it", text, places))]
    TooPrecise { text: String, places: u32 },
    #[error("{}", say!("{text} is too large", text = _0))]
    TooLarge(String),
    #[error("{}", say!("{text} is not a valid cost; a cost is above 0 and at most {limit}", text = _0, limit = limits::COST))]
    CostOutOfRange(String),
    #[error("{}", say!("{text} is out of range; it must be from 0 to {limit}", text = _0, limit = limits::COST))]
    FactorOutOfRange(String),
}

/// An instant or a duration, exact to three decimal places.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(into = "String", try_from = "String")]
pub struct Time(i128);

impl Time {
    /// No time at all.
    pub const ZERO: Time = Time(0);
    const PLACES: u32 = 3;

    /// The time of so many thousandths of a unit.
    pub const fn from_thousandths(thousandths: i128) -> Time {
        Time(thousandths)
    }

    /// This time in thousandths of a unit.
    pub const fn thousandths(self) -> i128 {
        self.0
    }

    /// The nearest float, for drawing. Never for deciding.
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / 1000.0
    }

    /// This time less one part in `parts`, where that part is rounded down to a whole `tick`.
    #[doc(hidden)]
    pub fn less_a_part(self, parts: i128, tick: Time) -> Time {
        let ticks = self.0.checked_div(parts * tick.0).unwrap_or(0);
        Time(self.0 - ticks * tick.0)
    }

    /// The same place within the first period.
    pub(crate) fn folded(self, period: Time) -> Time {
        Time(self.0.rem_euclid(period.0))
    }

    /// The whole periods that [`Time::folded`] takes away.
    pub(crate) fn periods(self, period: Time) -> i128 {
        self.0.div_euclid(period.0)
    }

    /// The largest of 1, 0.1, 0.01 and 0.001 that measures this time.
    pub(crate) fn tick(self) -> Time {
        let measure = [1000, 100, 10].into_iter().find(|tick| self.0 % tick == 0);
        Time(measure.unwrap_or(1))
    }
}

impl From<i64> for Time {
    fn from(units: i64) -> Time {
        Time(i128::from(units) * 1000)
    }
}

impl Add for Time {
    type Output = Time;
    fn add(self, other: Time) -> Time {
        Time(self.0 + other.0)
    }
}

impl Sub for Time {
    type Output = Time;
    fn sub(self, other: Time) -> Time {
        Time(self.0 - other.0)
    }
}

impl Mul<i64> for Time {
    type Output = Time;
    fn mul(self, factor: i64) -> Time {
        Time(self.0 * i128::from(factor))
    }
}

impl Sum for Time {
    fn sum<I: Iterator<Item = Time>>(times: I) -> Time {
        times.fold(Time::ZERO, Add::add)
    }
}

impl FromStr for Time {
    type Err = NumberError;
    fn from_str(text: &str) -> Result<Time, NumberError> {
        parse_scaled(text, Time::PLACES).map(Time)
    }
}

impl fmt::Display for Time {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_number(formatter, format_scaled(self.0, Time::PLACES))
    }
}

/// The cost of a buffer, the paper's α: above zero, and exact to four decimal places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Cost(i64);

impl Cost {
    /// A cost of 1, in the units of [`Cost::scaled`].
    pub const SCALE: i64 = 10_000;
    const PLACES: u32 = 4;

    /// This cost times [`Cost::SCALE`].
    pub const fn scaled(self) -> i64 {
        self.0
    }
}

impl FromStr for Cost {
    type Err = NumberError;
    fn from_str(text: &str) -> Result<Cost, NumberError> {
        match i64::try_from(parse_scaled(text, Cost::PLACES)?) {
            Ok(scaled) if (1..=limits::COST * Cost::SCALE).contains(&scaled) => Ok(Cost(scaled)),
            _ => Err(NumberError::CostOutOfRange(abridged(text))),
        }
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_number(formatter, format_scaled(self.0.into(), Cost::PLACES))
    }
}

/// A revenue or a limit on work in progress: not negative, and exact to four decimal places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Factor(i64);

impl Factor {
    /// A factor of 1, in the units of [`Factor::scaled`].
    pub const SCALE: i64 = Cost::SCALE;

    /// This factor times [`Factor::SCALE`].
    pub const fn scaled(self) -> i64 {
        self.0
    }
}

impl FromStr for Factor {
    type Err = NumberError;
    fn from_str(text: &str) -> Result<Factor, NumberError> {
        match i64::try_from(parse_scaled(text, Cost::PLACES)?) {
            Ok(scaled) if (0..=limits::COST * Factor::SCALE).contains(&scaled) => {
                Ok(Factor(scaled))
            }
            _ => Err(NumberError::FactorOutOfRange(abridged(text))),
        }
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_number(formatter, format_scaled(self.0.into(), Cost::PLACES))
    }
}

// All three travel through serde as text, because a JavaScript number would round them.

impl From<Time> for String {
    fn from(time: Time) -> String {
        time.to_string()
    }
}

impl TryFrom<String> for Time {
    type Error = NumberError;
    fn try_from(text: String) -> Result<Time, NumberError> {
        text.parse()
    }
}

impl From<Cost> for String {
    fn from(cost: Cost) -> String {
        cost.to_string()
    }
}

impl TryFrom<String> for Cost {
    type Error = NumberError;
    fn try_from(text: String) -> Result<Cost, NumberError> {
        text.parse()
    }
}

impl From<Factor> for String {
    fn from(factor: Factor) -> String {
        factor.to_string()
    }
}

impl TryFrom<String> for Factor {
    type Error = NumberError;
    fn try_from(text: String) -> Result<Factor, NumberError> {
        text.parse()
    }
}

/// The number in `text` times 10^`places`, which must be whole.
pub(crate) fn parse_scaled(text: &str, places: u32) -> Result<i128, NumberError> {
    let text = text.trim();
    let not_a_number = || NumberError::NotANumber(text.to_owned());
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, exponent.parse().map_err(|_| not_a_number())?),
        None => (unsigned, 0_i32),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{fraction}");
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(not_a_number());
    }

    let significant = digits.trim_matches('0');
    if significant.is_empty() {
        return Ok(0);
    }
    let trailing_zeros = digits.len() - digits.trim_end_matches('0').len();
    let power = i64::from(exponent) + trailing_zeros as i64 - fraction.len() as i64;
    if significant.len() as i64 + power > WHOLE_DIGITS {
        return Err(NumberError::TooLarge(abridged(text)));
    }
    let Ok(shift) = u32::try_from(power + i64::from(places)) else {
        let text = abridged(text);
        return Err(NumberError::TooPrecise { text, places });
    };
    let magnitude = significant.parse::<i128>().map_err(|_| not_a_number())? * 10_i128.pow(shift);
    Ok(if text.starts_with('-') { -magnitude } else { magnitude })
}

/// A number of a thousand digits should not fill the message that refuses it.
fn abridged(number: &str) -> String {
    match number.trim().char_indices().nth(30) {
        Some((cut, _)) => format!("{}…", &number.trim()[..cut]),
        None => number.trim().to_owned(),
    }
}

/// `{:#}` asks for the reader's decimal mark, and `{}` for the point that files have.
fn write_number(formatter: &mut fmt::Formatter<'_>, number: String) -> fmt::Result {
    formatter.pad(&if formatter.alternate() { with_decimal_mark(number) } else { number })
}

/// `scaled` ÷ 10^`places`, with no trailing zeros.
pub(crate) fn format_scaled(scaled: i128, places: u32) -> String {
    // Most times are whole and small, and 128-bit arithmetic is slow in WebAssembly.
    if let Some(small) = i64::try_from(scaled).ok().filter(|small| small % 10_i64.pow(places) == 0)
    {
        return (small / 10_i64.pow(places)).to_string();
    }
    let sign = if scaled < 0 { "-" } else { "" };
    let (magnitude, unit) = (scaled.unsigned_abs(), 10_u128.pow(places));
    let width = places as usize;
    let text = format!("{sign}{}.{:0width$}", magnitude / unit, magnitude % unit);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}
