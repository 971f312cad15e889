//! Which model to solve: the choices behind the command line's flags and the page's panel.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{Cost, NumberError, Operation, Problem, ProblemError, Quoted, Time};

/// The model. The default is the paper's model 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Settings {
    /// How the period is chosen.
    pub period: Period,
    /// How buffers are charged.
    pub buffers: Buffers,
    /// The buffer cost of each operation that has none of its own.
    pub buffer_cost: Option<Cost>,
    /// Whether the whole set must lie within one period (the paper's §4 B).
    pub single_period: bool,
    /// How operations are spread over the copies of a machine.
    pub copies: Copies,
}

/// How the period is chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Period {
    /// The largest load of a machine copy, (1.3).
    #[default]
    Min,
    /// This period.
    Fixed(Time),
    /// No period: one set alone, with no buffers.
    Once,
}

/// How buffers are charged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Buffers {
    /// Once, however many lots the buffer needs, (2.7).
    #[default]
    Paper,
    /// For each lot.
    Lots,
    /// There are no buffers (§4 A).
    None,
}

/// How operations are spread over the copies of a machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Copies {
    /// Any split is allowed, so a proof must hold for all of them.
    #[default]
    Joint,
    /// The split made by the greedy rule of §5.
    Paper,
}

/// Why settings cannot be read, or cannot be applied to a problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its own description")]
pub enum SettingsError {
    #[error("{} is not one of the choices: {choices}", Quoted(.written))]
    UnknownChoice { written: String, choices: &'static str },
    #[error(transparent)]
    Number(#[from] NumberError),
    #[error("the period is {0}; it must be above 0")]
    PeriodNotPositive(Time),
    #[error(
        "no operation takes time on a machine, so there is no shortest period; \
         give the period as a number, or schedule one set once"
    )]
    NoShortestPeriod,
    /// A period with more decimals makes the tick finer, which can put a time over its limit.
    #[error(transparent)]
    OutOfRange(#[from] Box<ProblemError>),
}

impl Settings {
    /// Checks that the settings apply to `problem`, and gives the tick that measures both.
    pub fn validate(&self, problem: &Problem) -> Result<Time, SettingsError> {
        let unloaded = |operation: &Operation| operation.machine_time() == Time::ZERO;
        let given = match self.period {
            Period::Fixed(period) => Some(positive(period)?),
            Period::Min if problem.operations().iter().all(unloaded) => {
                return Err(SettingsError::NoShortestPeriod);
            }
            Period::Min | Period::Once => None,
        };
        Ok(problem.tick(given).map_err(Box::new)?)
    }

    /// What a buffer before `operation` costs, or `None` if it may not have one.
    pub fn buffer_cost_of(&self, operation: &Operation) -> Option<Cost> {
        let allowed = self.buffers != Buffers::None && self.period != Period::Once;
        operation.buffer_cost.or(self.buffer_cost).filter(|_| allowed)
    }
}

fn positive(period: Time) -> Result<Time, SettingsError> {
    if period > Time::ZERO { Ok(period) } else { Err(SettingsError::PeriodNotPositive(period)) }
}

fn unknown_choice(written: &str, choices: &'static str) -> SettingsError {
    SettingsError::UnknownChoice { written: written.to_owned(), choices }
}

impl FromStr for Period {
    type Err = SettingsError;
    fn from_str(text: &str) -> Result<Period, SettingsError> {
        match text.trim().to_lowercase().as_str() {
            "min" => Ok(Period::Min),
            "once" => Ok(Period::Once),
            _ => match text.parse() {
                Ok(period) => positive(period).map(Period::Fixed),
                Err(NumberError::NotANumber(_)) => {
                    Err(unknown_choice(text, "min, once, or a number such as 20.5"))
                }
                Err(error) => Err(error.into()),
            },
        }
    }
}

impl fmt::Display for Period {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Period::Min => formatter.write_str("min"),
            Period::Fixed(period) => period.fmt(formatter),
            Period::Once => formatter.write_str("once"),
        }
    }
}

impl FromStr for Buffers {
    type Err = SettingsError;
    fn from_str(text: &str) -> Result<Buffers, SettingsError> {
        match text.trim().to_lowercase().as_str() {
            "paper" => Ok(Buffers::Paper),
            "lots" => Ok(Buffers::Lots),
            "none" => Ok(Buffers::None),
            _ => Err(unknown_choice(text, "paper, lots, none")),
        }
    }
}

impl fmt::Display for Buffers {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Buffers::Paper => "paper",
            Buffers::Lots => "lots",
            Buffers::None => "none",
        })
    }
}

impl FromStr for Copies {
    type Err = SettingsError;
    fn from_str(text: &str) -> Result<Copies, SettingsError> {
        match text.trim().to_lowercase().as_str() {
            "joint" => Ok(Copies::Joint),
            "paper" => Ok(Copies::Paper),
            _ => Err(unknown_choice(text, "joint, paper")),
        }
    }
}

impl fmt::Display for Copies {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Copies::Joint => "joint",
            Copies::Paper => "paper",
        })
    }
}
