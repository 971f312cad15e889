//! Node.js, and the packages of the browser tests.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::process::{
    announce, apt_install, command, find_program, major_version_of, path_with, root, run, tools,
};

const OLDEST_NODE: u32 = 20;
const NODE_PACKAGE: &str = "node@22";

fn tests_folder() -> PathBuf {
    root().join("tests")
}

pub(crate) fn has_npm() -> bool {
    which::which("node").is_ok() && which::which("npm").is_ok()
}

fn npm_install(what: &str, package: &str) -> Result<()> {
    announce(&format!("{what}, from the npm package {package}, into target/tools"));
    run(command(which::which("npm")?).args(["install", "--prefix"]).arg(tools()).arg(package))
}

/// Sees to it that the first Node.js on every command's path is recent. npm has one, for systems
/// whose own is old.
fn ensure_recent() -> Result<()> {
    let is_recent = || {
        let node = find_program("node", &[], |_| true);
        node.and_then(|node| major_version_of(&node)) >= Some(OLDEST_NODE)
    };
    let advice = || format!("install Node.js {OLDEST_NODE} or later with npm, and try again");
    if !has_npm() {
        apt_install(&["nodejs", "npm"]).with_context(advice)?;
    }
    if !is_recent() {
        npm_install("Node.js", NODE_PACKAGE).with_context(advice)?;
    }
    ensure!(is_recent(), advice());
    Ok(())
}

/// Installs an npm package into `target/tools`.
pub(crate) fn install_tool(what: &str, package: &str) -> Result<()> {
    ensure_recent()?;
    npm_install(what, package)
}

/// A program of the browser tests' packages, or of Node.js itself.
pub(crate) fn with_node(program: &str) -> Result<Command> {
    ensure_recent()?;
    let own = [tests_folder().join("node_modules").join(".bin")];
    let found = find_program(program, &own, |_| true);
    let mut command = command(found.with_context(|| format!("cannot find {program}"))?);
    command.env("PATH", path_with(own)?).current_dir(tests_folder());
    Ok(command)
}

/// Installs them unless they were installed from this very lock file.
pub(crate) fn install_test_packages() -> Result<()> {
    let lock = fs::read(tests_folder().join("package-lock.json"))?;
    let receipt = tests_folder().join("node_modules").join(".installed-from");
    if fs::read(&receipt).ok().as_ref() != Some(&lock) {
        let mut npm = with_node("npm")?;
        announce("Playwright, ESLint and TypeScript into tests/node_modules");
        run(npm.arg("ci"))?;
        fs::write(receipt, lock)?;
    }
    Ok(())
}
