//! Node.js, and the packages of the browser tests.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::process::{
    announce, apt_install, command, major_version_of, path_with, root, run, tools,
};

const OLDEST_NODE: u32 = 20;
const NODE_PACKAGE: &str = "node@22";

fn tests_folder() -> PathBuf {
    root().join("tests")
}

/// Where the programs of npm packages in `target/tools` are.
pub(crate) fn tool_folder() -> PathBuf {
    tools().join("node_modules").join(".bin")
}

pub(crate) fn has_npm() -> bool {
    which::which("node").is_ok() && which::which("npm").is_ok()
}

/// Installs an npm package into `target/tools`.
pub(crate) fn install_tool(what: &str, package: &str) -> Result<()> {
    if !has_npm() {
        apt_install(&["nodejs", "npm"]).context("install Node.js with npm, and try again")?;
    }
    announce(&format!("{what}, from the npm package {package}, into target/tools"));
    run(command(which::which("npm")?).args(["install", "--prefix"]).arg(tools()).arg(package))
}

/// A command that finds a recent Node.js on its path. npm has one, for systems whose own is old.
pub(crate) fn with_node(program: &str) -> Result<Command> {
    let own = [tests_folder().join("node_modules").join(".bin"), tool_folder()];
    let path = path_with(own)?;
    let find = |program: &str| which::which_in(program, Some(&path), root());
    if !has_npm() || find("node").ok().and_then(|node| major_version_of(&node)) < Some(OLDEST_NODE)
    {
        install_tool("Node.js", NODE_PACKAGE)?;
    }
    let mut command = command(find(program).with_context(|| format!("cannot find {program}"))?);
    command.env("PATH", &path).current_dir(tests_folder());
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
