//! Finds a Chromium for the browser tests.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::node;
use crate::process::{announce, apt_install, has_apt, is_debian, output, run, version_of};

const NAMES: [&str; 4] = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

pub(crate) fn find_or_install() -> Result<PathBuf> {
    if let Some(browser) = find() {
        return Ok(browser);
    }
    if is_debian() && has_apt() {
        apt_install(&["chromium", "fonts-dejavu-core"])?;
    } else {
        announce("Playwright's own Chromium, and the system libraries it needs");
        run(node::with_node("playwright")?.args(["install", "--with-deps", "chromium"]))?;
    }
    find().context("no Chromium was found; set RONDO_BROWSER to the path of one")
}

fn find() -> Option<PathBuf> {
    let chosen = env::var_os("RONDO_BROWSER").map(PathBuf::from);
    let on_path = || {
        NAMES
            .iter()
            .filter_map(|name| which::which(name).ok())
            .find(|path| version_of(path).is_some())
    };
    chosen.or_else(on_path).or_else(playwrights_own)
}

fn playwrights_own() -> Option<PathBuf> {
    let script = "require('@playwright/test').chromium.executablePath()";
    let path = output(node::with_node("node").ok()?.args(["--print", script]))?;
    Path::new(&path).exists().then(|| path.into())
}
