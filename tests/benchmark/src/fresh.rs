//! The fresh shops. They are for reporting: nothing in the solver may be tuned on them.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::generate::Shape;

/// Shops of one shape.
pub struct Family {
    name: &'static str,
    pub shape: Shape,
    count: usize,
}

const fn family(name: &'static str, shape: Shape, count: usize) -> Family {
    Family { name, shape, count }
}

pub const SMALL_JOB_SHOPS: &[Family] =
    &[family("10x10", Shape::JobShop { jobs: 10, machines: 10 }, 12)];
pub const HARD_JOB_SHOPS: &[Family] = &[
    family("15x10", Shape::JobShop { jobs: 15, machines: 10 }, 2),
    family("15x15", Shape::JobShop { jobs: 15, machines: 15 }, 2),
    family("20x15", Shape::JobShop { jobs: 20, machines: 15 }, 1),
    family("30x15", Shape::JobShop { jobs: 30, machines: 15 }, 1),
];
pub const ASSEMBLY_SHOPS: &[Family] =
    &[family("assembly-300", Shape::Assembly { operations: 300, machines: 15 }, 5)];
pub const ASSEMBLY_PLANTS: &[Family] =
    &[family("assembly-3000", Shape::Assembly { operations: 3000, machines: 40 }, 1)];
pub const CELLS: &[Family] = &[
    family("flexible-25", Shape::Flexible { operations: 25 }, 1),
    family("flexible-50", Shape::Flexible { operations: 50 }, 1),
    family("hoist-10", Shape::Hoist { tanks: 10 }, 1),
    family("hoist-15", Shape::Hoist { tanks: 15 }, 1),
    family("hoist-20", Shape::Hoist { tanks: 20 }, 1),
    family("tended-4", Shape::Tended { parts: 4 }, 1),
    family("tended-6", Shape::Tended { parts: 6 }, 1),
    family("wheel-8", Shape::Wheel { products: 8 }, 1),
    family("wheel-12", Shape::Wheel { products: 12 }, 1),
    family("wheel-16", Shape::Wheel { products: 16 }, 1),
];

pub fn families() -> impl Iterator<Item = &'static Family> {
    [SMALL_JOB_SHOPS, HARD_JOB_SHOPS, ASSEMBLY_SHOPS, ASSEMBLY_PLANTS, CELLS].into_iter().flatten()
}

impl Family {
    /// The name and the text of each shop. Its seed follows from its name, so nobody chooses it.
    fn shops(&self) -> impl Iterator<Item = (String, String)> {
        ('a'..='z').take(self.count).map(|letter| {
            let name = format!("{}-{letter}", self.name);
            let text = self.shape.generate(number_of(&name));
            (name, text)
        })
    }

    /// Writes the shops into `folder`, and gives their files.
    pub fn write(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        fs::create_dir_all(folder)?;
        let extension = if self.shape.is_job_shop() { "txt" } else { "json" };
        let write = |(name, text): (String, String)| {
            let file = folder.join(name).with_extension(extension);
            fs::write(&file, text)?;
            Ok(file)
        };
        self.shops().map(write).collect()
    }
}

/// The standard library's hashes may change between releases, and the shops must not.
fn number_of(text: &str) -> u64 {
    text.bytes().fold(0, |number, byte| number.wrapping_mul(131).wrapping_add(byte.into()))
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    fn all_shops() -> Vec<(String, String)> {
        families().flat_map(Family::shops).collect()
    }

    #[test]
    fn every_shop_is_valid_and_of_its_size() {
        for family in families() {
            for (name, text) in family.shops() {
                let document = rondo_formats::read(text.as_bytes())
                    .unwrap_or_else(|error| panic!("{name}: {error}"));
                let sizes = match family.shape {
                    Shape::JobShop { jobs, machines } => jobs * machines..=jobs * machines,
                    Shape::Assembly { operations, .. } | Shape::Flexible { operations } => {
                        operations..=operations
                    }
                    Shape::Hoist { tanks } => 2 * tanks + 1..=2 * tanks + 1,
                    Shape::Tended { parts } => 3 * parts..=5 * parts,
                    Shape::Wheel { products } => 2 * products..=2 * products,
                };
                assert!(sizes.contains(&document.problem.operations().len()), "{name}");
            }
        }
    }

    #[test]
    fn no_two_shops_are_alike() {
        let (names, texts): (HashSet<_>, HashSet<_>) = all_shops().into_iter().unzip();
        let count = families().map(|family| family.count).sum();
        assert_eq!((names.len(), texts.len()), (count, count));
    }

    /// If this fails, the published figures are no longer about the shops that are generated.
    #[test]
    fn the_shops_are_always_the_same() {
        let texts: String = all_shops().into_iter().map(|(_, text)| text).collect();
        assert_eq!(number_of(&texts), 8_765_612_395_329_204_936);
    }
}
