//! Node.js, and the packages of the browser tests.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::process::{announce, apt_install, command, major_version_of, root, run};

const OLDEST_NODE: u32 = 20;

fn tests_folder() -> PathBuf {
    root().join("tests")
}

pub(crate) fn npm() -> Result<Command> {
    let advice =
        || format!("Node.js {OLDEST_NODE} or later is needed, with npm; install it and try again");
    if which::which("node").is_err() || which::which("npm").is_err() {
        apt_install(&["nodejs", "npm"]).with_context(advice)?;
    }
    ensure!(major_version_of(&which::which("node")?) >= Some(OLDEST_NODE), advice());
    Ok(command(which::which("npm")?))
}

/// Installs them unless they were installed from this very lock file.
pub(crate) fn install_test_packages() -> Result<()> {
    let lock = fs::read(tests_folder().join("package-lock.json"))?;
    let receipt = tests_folder().join("node_modules").join(".installed-from");
    if fs::read(&receipt).ok().as_ref() != Some(&lock) {
        let mut npm = npm()?;
        announce("Playwright, ESLint and TypeScript into tests/node_modules");
        run(npm.arg("ci").current_dir(tests_folder()))?;
        fs::write(receipt, lock)?;
    }
    Ok(())
}

pub(crate) fn test_tool(name: &str) -> Result<Command> {
    let folder = tests_folder().join("node_modules").join(".bin");
    let mut tool = command(which::which_in(name, Some(folder), env::current_dir()?)?);
    tool.current_dir(tests_folder());
    Ok(tool)
}
