//! Everything that a file, a link or a saved shop can hold.

use rondo_model::{Schedule, Settings, Shop};

use crate::{ReadError, decode, job_shop, json, link};

/// A shop with what is saved beside it. Unlike a [`Document`](crate::Document) it is not validated,
/// so it may be a drawing that has no operation yet.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Draft {
    /// The shop.
    pub shop: Shop,
    /// The settings saved with it, or the defaults.
    pub settings: Settings,
    /// Where each operation stands in the graph, in their order. Any may be missing.
    pub positions: Vec<Option<Position>>,
    /// The schedule saved with it, which the checker has not seen.
    pub schedule: Option<SavedSchedule>,
    /// What had to be assumed or left out in order to read it. These are never written.
    pub warnings: Vec<String>,
}

/// The top left corner of an operation's box, in pixels, with `y` downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "coordinates")]
pub struct Position {
    pub x: i32,
    pub y: i32,
}

impl Position {
    /// No coordinate is further from 0.
    pub const LIMIT: i32 = 100_000_000;
}

/// A schedule on someone's word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SavedSchedule {
    /// The period and the starts.
    pub schedule: Schedule,
    /// Whether its author says that it is optimal. Nothing in a file can prove that.
    pub claims_optimal: bool,
}

impl Draft {
    /// Reads a problem file, a share link or job-shop text, telling which from the content.
    /// `instance` chooses among a file's instances, by name or by position from 1.
    pub fn read(bytes: &[u8], instance: Option<&str>) -> Result<Draft, ReadError> {
        let (text, warning) = decode::decode(bytes)?;
        let mut draft = if !link::is_link(&text) && !json::looks_like_json(&text) {
            Draft { shop: job_shop::read(&text, instance)?, ..Draft::default() }
        } else if instance.is_some() {
            return Err(ReadError::NoInstances);
        } else if link::is_link(&text) {
            json::read_problem(&link::unpack(&text)?)?
        } else {
            json::read_problem(&text)?
        };
        draft.warnings.splice(0..0, warning);
        Ok(draft)
    }

    /// The problem file, which [`Draft::read`] reads back the same.
    pub fn to_json(&self) -> String {
        json::write_problem(self)
    }

    /// The share link for the page at `base`, or `None` if it would be too large to open.
    pub fn to_link(&self, base: &str) -> Option<String> {
        link::pack(base, &self.to_json())
    }
}
