//! The words for settings and other choices, as flags and problem files have them.

use std::fmt;
use std::str::FromStr;

use crate::settings::positive;
use crate::{Buffers, Copies, During, Engine, NumberError, Period, SettingsError, say};

fn unknown_choice(written: &str, choices: &'static str) -> SettingsError {
    SettingsError::UnknownChoice { written: written.to_owned(), choices }
}

impl FromStr for Period {
    type Err = SettingsError;
    fn from_str(text: &str) -> Result<Period, SettingsError> {
        match text.trim().to_lowercase().as_str() {
            "min" => Ok(Period::Min),
            "once" => Ok(Period::Once),
            "best" => Ok(Period::Best),
            "fastest" => Ok(Period::Fastest),
            _ => match text.parse() {
                Ok(period) => positive(period).map(Period::Fixed),
                Err(NumberError::NotANumber(_)) => Err(unknown_choice(
                    text,
                    say!("min, best, fastest, once, or a number such as 20.5"),
                )),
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
            Period::Best => formatter.write_str("best"),
            Period::Fastest => formatter.write_str("fastest"),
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
            "rotate" => Ok(Copies::Rotate),
            _ => Err(unknown_choice(text, "joint, paper, rotate")),
        }
    }
}

impl fmt::Display for Copies {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Copies::Joint => "joint",
            Copies::Paper => "paper",
            Copies::Rotate => "rotate",
        })
    }
}

impl FromStr for Engine {
    type Err = SettingsError;
    fn from_str(text: &str) -> Result<Engine, SettingsError> {
        match text.trim().to_lowercase().as_str() {
            "auto" => Ok(Engine::Auto),
            "paper" => Ok(Engine::Paper),
            _ => Err(unknown_choice(text, "auto, paper")),
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Engine::Auto => "auto",
            Engine::Paper => "paper",
        })
    }
}

impl FromStr for During {
    type Err = SettingsError;
    fn from_str(text: &str) -> Result<During, SettingsError> {
        match text.trim().to_lowercase().as_str() {
            "setup" => Ok(During::Setup),
            _ => Err(unknown_choice(text, "setup")),
        }
    }
}

impl fmt::Display for During {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            During::Setup => "setup",
        })
    }
}
