//! Makes the built site's scripts smaller, and its stylesheets one file.
//!
//! Trunk can minify too, but it keeps the stylesheets apart, and they compress far better together.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use anyhow::{Context, Result};

use crate::process::{command, root, run};

const STYLESHEET: &str = r#"<link rel="stylesheet" href="./"#;
/// The oldest browsers that Rondo supports.
const SUPPORTED: &str = "--target=safari16.4,chrome111,firefox121";
/// For the script that tells older browsers that they are not supported.
const ANY_BROWSER: [&str; 2] = ["--target=es2017", "--supported:dynamic-import=true"];

pub(crate) fn minify_site(esbuild: &Path) -> Result<()> {
    let dist = root().join("dist");
    let styles = join_stylesheets(&dist)?;
    let names =
        fs::read_dir(&dist)?.flatten().filter_map(|file| file.file_name().into_string().ok());
    let scripts = names.filter(|name| name.ends_with(".js"));
    let (start, others): (Vec<_>, Vec<_>) = scripts.partition(|name| name.starts_with("start-"));
    let flags = ["--minify", "--outdir=.", "--allow-overwrite", "--log-level=warning"];
    run(command(esbuild).args(flags).args(ANY_BROWSER).args(start).current_dir(&dist))?;
    run(command(esbuild).args(flags).arg(SUPPORTED).args(others).arg(styles).current_dir(&dist))
}

/// Gives the name of the file that replaces them.
fn join_stylesheets(dist: &Path) -> Result<String> {
    let page = dist.join("index.html");
    let markup = fs::read_to_string(&page)?;
    let mut pieces = markup.split(STYLESHEET);
    let before = pieces.next().unwrap_or_default();
    let (mut styles, mut after) = (String::new(), String::new());
    for piece in pieces {
        let parts = piece.split_once('"').zip(piece.split_once('>'));
        let ((name, _), (_, rest)) = parts.context("a link to a stylesheet has no end")?;
        styles += &fs::read_to_string(dist.join(name))?;
        fs::remove_file(dist.join(name))?;
        after += rest.trim_start();
    }
    // Its name follows its content, so that no cache can mix two releases.
    let mut hasher = DefaultHasher::new();
    styles.hash(&mut hasher);
    let name = format!("styles-{:016x}.css", hasher.finish());
    fs::write(dist.join(&name), styles)?;
    fs::write(page, format!(r#"{before}{STYLESHEET}{name}">{after}"#))?;
    Ok(name)
}
