//! Reads problem files and writes results. The page and the command line share all of it.

mod decode;
mod error;
mod job_shop;
mod json;

use rondo_model::{Problem, Settings};

pub use error::ReadError;
pub use json::outcome_json;

/// What a file holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Document {
    /// The shop, validated.
    pub problem: Problem,
    /// The settings saved with it, or the defaults.
    pub settings: Settings,
    /// What had to be assumed in order to read it.
    pub warnings: Vec<String>,
}

/// Reads a problem file or OR-Library job-shop text, telling which from the content.
pub fn read(bytes: &[u8]) -> Result<Document, ReadError> {
    read_instance(bytes, None)
}

/// Like [`read`], choosing among a file's instances by name or by position from 1.
pub fn read_instance(bytes: &[u8], instance: Option<&str>) -> Result<Document, ReadError> {
    let (text, warning) = decode::decode(bytes)?;
    let (shop, settings) = if json::looks_like_json(&text) {
        if instance.is_some() {
            return Err(ReadError::NoInstances);
        }
        json::read_problem(&text)?
    } else {
        (job_shop::read(&text, instance)?, Settings::default())
    };
    Ok(Document { problem: Problem::new(shop)?, settings, warnings: warning.into_iter().collect() })
}
