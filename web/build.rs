//! Names the French catalogue, and prepares the page for being split if xtask asks for that.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::{env, fs, io};

const FRENCH: &str = "translations/fr.json";

fn main() -> io::Result<()> {
    // The name follows the content, so that no cache can pair the page with another catalogue.
    println!("cargo::rerun-if-changed={FRENCH}");
    let mut hasher = DefaultHasher::new();
    fs::read(FRENCH)?.hash(&mut hasher);
    println!("cargo::rustc-env=RONDO_FRENCH={:016x}", hasher.finish());

    println!("cargo::rerun-if-env-changed=RONDO_SPLIT");
    println!("cargo::rustc-check-cfg=cfg(split)");
    if env::var_os("RONDO_SPLIT").is_some() {
        println!("cargo::rustc-cfg=split");
        println!("cargo::rustc-link-arg-bins=--emit-relocs");
    }
    Ok(())
}
