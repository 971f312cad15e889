//! Reads the tables of known values.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result};

/// Each row of a CSV file, by heading.
pub(crate) fn rows_of(table: &Path) -> Result<Vec<HashMap<String, String>>> {
    let reader = csv::Reader::from_path(table).with_context(|| table.display().to_string())?;
    Ok(reader.into_deserialize().collect::<Result<_, _>>()?)
}
