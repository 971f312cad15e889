//! Reads the file that the command was given.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use rondo_formats::{Document, ReadError};
use rondo_model::limits;

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// A file of that very name comes first.
fn as_link(path: &Path) -> Option<&str> {
    path.to_str().filter(|text| rondo_formats::is_link(text) && !path.exists())
}

/// What messages call the file.
pub(crate) fn name(path: &Path) -> String {
    match as_link(path) {
        Some(_) => "share link".to_owned(),
        None if is_standard_input(path) => "standard input".to_owned(),
        None => path.display().to_string(),
    }
}

pub(crate) fn read(path: &Path, instance: Option<&str>) -> Result<Document, String> {
    let bytes = read_bytes(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "this is a folder, not a file".to_owned(),
        _ => format!("cannot be read: {error}"),
    })?;
    rondo_formats::read_instance(&bytes, instance).map_err(|error| match error {
        ReadError::SeveralInstances(_) => format!("{error}; choose one with --instance NAME"),
        _ => error.to_string(),
    })
}

/// Stops one byte past the limit: enough to refuse a huge or endless file by name.
fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    if let Some(link) = as_link(path) {
        return Ok(link.into());
    }
    let source: Box<dyn Read> =
        if is_standard_input(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
