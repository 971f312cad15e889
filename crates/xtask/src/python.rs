//! A Python of the project's own, for the peers that come as Python packages and for their linters.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::process::{announce, apt_install, command, output, run, tools};

const SYSTEM_PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };

/// The interpreter, once it has these packages. Each is `name==version`.
pub(crate) fn with_packages(packages: &[&str]) -> Result<PathBuf> {
    let folder = tools().join("python");
    let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    if output(command(&python).args(["-m", "pip", "--version"])).is_none() {
        if output(command(SYSTEM_PYTHON).args(["-c", "import ensurepip"])).is_none() {
            apt_install(&["python3", "python3-venv"]).context("install Python 3, and try again")?;
        }
        run(command(SYSTEM_PYTHON).args(["-m", "venv", "--clear"]).arg(&folder))?;
    }
    for package in packages.iter().filter(|package| !folder.join(package).exists()) {
        announce(&format!("the Python package {package}"));
        run(command(&python).args([
            "-m",
            "pip",
            "install",
            "--quiet",
            "--disable-pip-version-check",
            package,
        ]))?;
        fs::write(folder.join(package), "")?;
    }
    Ok(python)
}
