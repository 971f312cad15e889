//! The project's own files, from which the fuzzer starts.

use std::fs;
use std::path::{Path, PathBuf};

const FOLDERS: [&str; 2] = ["tests/fixtures", "web/examples"];
const MANUAL: [&str; 2] = ["docs/formats.md", "docs/tables.md"];

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

pub(crate) fn text(path: &str) -> String {
    fs::read_to_string(in_project(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
}

/// Those of the fixtures, the examples and the manual's blocks of code that `suits` picks.
pub(crate) fn those(suits: impl Fn(&[u8]) -> bool) -> Vec<Vec<u8>> {
    let mut all = Vec::from_iter(FOLDERS.iter().flat_map(|folder| contents(&in_project(folder))));
    for page in MANUAL.map(text) {
        let blocks = page.split("```").skip(1).step_by(2);
        all.extend(blocks.filter_map(|block| Some(block.split_once('\n')?.1.into())));
    }
    all.retain(|content| suits(content));
    all
}

/// Of a file, or of all the files under a folder, by name.
pub(crate) fn contents_at(path: &str) -> Vec<Vec<u8>> {
    contents(&in_project(path))
}

fn contents(path: &Path) -> Vec<Vec<u8>> {
    let Ok(entries) = fs::read_dir(path) else {
        return vec![fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))];
    };
    let mut paths = Vec::from_iter(entries.flatten().map(|entry| entry.path()));
    paths.sort();
    paths.iter().flat_map(|path| contents(path)).collect()
}
