//! Builds the site only if it is not what its sources would give. Cargo knows that of what it
//! compiles, but the steps after it take minutes and always run.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::Result;

const SOURCES: [&str; 7] =
    ["Cargo.lock", "Cargo.toml", "Trunk.toml", "index.html", "crates", "docs", "web"];
const RECEIPT: &str = "target/site-built-from";

/// Calls `build`, unless the sources and `dist/` under `root` are as it last found and left them.
pub(crate) fn unless_fresh(root: &Path, build: impl FnOnce() -> Result<()>) -> Result<()> {
    // They are read first, so that what is edited during a build is built next time.
    let sources = fingerprint(root, &SOURCES)?;
    let receipt = || Ok::<_, anyhow::Error>(format!("{sources} {}", fingerprint(root, &["dist"])?));
    if fs::read_to_string(root.join(RECEIPT)).ok() != Some(receipt()?) {
        build()?;
        fs::create_dir_all(root.join("target"))?;
        fs::write(root.join(RECEIPT), receipt()?)?;
    }
    Ok(())
}

/// Of the names and the contents of these files and folders, as far as they exist.
fn fingerprint(root: &Path, names: &[&str]) -> Result<u64> {
    let mut hasher = DefaultHasher::new();
    let mut pending: Vec<PathBuf> = names.iter().map(|name| root.join(name)).collect();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(&path)?.flatten().map(|entry| entry.path()));
            pending.sort();
        } else if path.exists() {
            (&path, fs::read(&path)?).hash(&mut hasher);
        }
    }
    Ok(hasher.finish())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_to_the_sources_or_to_the_site_is_built_and_nothing_else_is() {
        let folder = tempfile::tempdir().unwrap();
        let root = folder.path();
        let write = |name: &str, text: &str| {
            fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
            fs::write(root.join(name), text).unwrap();
        };
        let builds = || {
            let mut has_built = false;
            let build = || {
                has_built = true;
                write("dist/index.html", "built");
                Ok(())
            };
            unless_fresh(root, build).unwrap();
            has_built
        };
        assert_eq!([builds(), builds()], [true, false]);
        for changed in ["web/styles/page.css", "dist/index.html"] {
            write(changed, "changed");
            assert_eq!([builds(), builds()], [true, false], "{changed}");
        }
        write("tests/browser/new.spec.ts", "changed");
        assert!(!builds());
    }
}
