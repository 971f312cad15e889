//! What the benchmarks share: `against-peers` races Rondo against other solvers, `against-build`
//! against another build of Rondo, and `write-shops` only writes the fresh shops.

pub mod bench;
pub mod bounds;
pub mod case;
pub mod folder;
pub mod fresh;
pub mod generate;
pub mod job_shop;
pub mod known;
pub mod lawrence;
pub mod period_proof;
pub mod process;
pub mod proof_times;
pub mod public;
pub mod run;
pub mod statistics;
pub mod suites;
pub mod table;

use std::path::{Path, PathBuf};

/// That of every solver's first or only run.
pub const SEED: u64 = 1;

/// Where the benchmark writes a collection of shops.
pub fn shops_folder(collection: &str) -> PathBuf {
    let mut ancestors = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    let root = ancestors.nth(2).expect("the benchmark lies in tests/");
    root.join("target").join("benchmark").join(collection)
}
