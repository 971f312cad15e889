//! Names the French catalogue after its content, so that no cache can pair the page with another.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::{fs, io};

const FRENCH: &str = "translations/fr.json";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={FRENCH}");
    let mut hasher = DefaultHasher::new();
    fs::read(FRENCH)?.hash(&mut hasher);
    println!("cargo::rustc-env=RONDO_FRENCH={:016x}", hasher.finish());
    Ok(())
}
