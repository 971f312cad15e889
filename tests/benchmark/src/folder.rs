//! The optional folder of shops and known values that the benchmark cannot install or generate.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

pub struct Folder(pub Option<PathBuf>);

impl Folder {
    /// A file of the folder itself, or else of the one called `collection` in it or beside it.
    pub fn find(&self, collection: &str, file: &str) -> Option<PathBuf> {
        let folder = self.0.as_ref()?;
        let places = [folder.clone(), folder.join(collection), folder.with_file_name(collection)];
        places.into_iter().map(|place| place.join(file)).find(|file| file.is_file())
    }

    /// The same, and says so if it is not there.
    pub fn find_or_skip(&self, collection: &str, file: &str) -> Option<PathBuf> {
        let found = self.find(collection, file);
        if found.is_none() {
            println!("Skipped what needs a FOLDER with {collection}/{file}.\n");
        }
        found
    }
}

/// Each row of a CSV file, by heading.
pub fn rows_of(table: &Path) -> Result<Vec<HashMap<String, String>>> {
    let reader = csv::Reader::from_path(table).with_context(|| table.display().to_string())?;
    Ok(reader.into_deserialize().collect::<Result<_, _>>()?)
}
