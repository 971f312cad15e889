//! Packs the French catalogue.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use serde_json::{Map, Value};

const FRENCH: &str = "translations/fr.json";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={FRENCH}");
    let catalogue: Map<String, Value> = serde_json::from_str(&fs::read_to_string(FRENCH)?)?;
    let pairs =
        catalogue.iter().filter_map(|(english, french)| Some((english.as_str(), french.as_str()?)));
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join("fr.txt"),
        rondo_model::language::packed(pairs),
    )?)
}
