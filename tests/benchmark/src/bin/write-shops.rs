//! Writes the fresh shops, and runs nothing.

use std::fs;

use anyhow::Result;
use rondo_benchmark::{fresh, shops_folder};

fn main() -> Result<()> {
    let (folder, page) = (shops_folder("fresh"), shops_folder("page"));
    for family in fresh::families() {
        family.write(&folder)?;
    }
    println!("The fresh shops are in {}.", folder.display());

    // The page's benchmark looks for these names.
    fs::create_dir_all(&page)?;
    fs::copy(folder.join("assembly-300-a.json"), page.join("large.json"))?;
    fs::copy(folder.join("assembly-3000-a.json"), page.join("plant.json"))?;
    Ok(())
}
