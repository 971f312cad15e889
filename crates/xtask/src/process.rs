//! Running other programs, and where they are kept.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};

const REFERENCE: &str = "RONDO_REFERENCE";

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("xtask lies in crates/")
}

/// Everything that is not a system package goes here, and away with `cargo clean`.
pub(crate) fn tools() -> PathBuf {
    root().join("target").join("tools")
}

pub(crate) fn announce(what: &str) {
    eprintln!("xtask: installing {what}");
}

/// Where the programs of npm packages in `target/tools` are.
pub(crate) fn npm_programs() -> PathBuf {
    tools().join("node_modules").join(".bin")
}

pub(crate) fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    // Some programs are scripts, which run with the first Node.js on their path.
    command.current_dir(root()).envs(path_with([]).ok().map(|path| ("PATH", path)));
    command
}

/// A value for `PATH` that looks in `folders` first, and then among the project's npm programs.
pub(crate) fn path_with(folders: impl IntoIterator<Item = PathBuf>) -> Result<OsString> {
    let inherited = env::var_os("PATH").unwrap_or_default();
    let own = folders.into_iter().chain([npm_programs()]);
    Ok(env::join_paths(own.chain(env::split_paths(&inherited)))?)
}

pub(crate) fn cargo() -> Command {
    command("cargo")
}

pub(crate) fn run(command: &mut Command) -> Result<()> {
    let words = [command.get_program()].into_iter().chain(command.get_args());
    let line = words.map(OsStr::to_string_lossy).collect::<Vec<_>>().join(" ");
    let status = command.status().with_context(|| format!("cannot start `{line}`"))?;
    ensure!(status.success(), "`{line}` failed ({status})");
    Ok(())
}

/// What a command prints, if it exists and succeeds.
pub(crate) fn output(command: &mut Command) -> Option<String> {
    let output = command.stderr(Stdio::null()).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// The first word of `--version` that looks like one: `0.21.14`, `20.1.0` or `132`.
pub(crate) fn version_of(program: &Path) -> Option<String> {
    let text = output(command(program).arg("--version"))?;
    let mut words = text.split_whitespace().map(|word| word.trim_start_matches('v'));
    words.find(|word| word.starts_with(|first: char| first.is_ascii_digit())).map(str::to_owned)
}

pub(crate) fn major_version_of(program: &Path) -> Option<u32> {
    version_of(program)?.split('.').next()?.parse().ok()
}

pub(crate) fn has_apt() -> bool {
    which::which("apt-get").is_ok()
}

/// Debian itself. Ubuntu's packages of browsers are only pointers to snaps.
pub(crate) fn is_debian() -> bool {
    std::fs::read_to_string("/etc/os-release")
        .is_ok_and(|release| release.lines().any(|line| line == "ID=debian"))
}

pub(crate) fn apt_install(packages: &[&str]) -> Result<()> {
    let list = packages.join(" ");
    if !has_apt() {
        bail!("there is no apt-get here to install {list}");
    }
    announce(&format!("system packages with apt-get: {list}"));
    let is_root = output(command("id").arg("-u")).is_some_and(|user| user == "0");
    let apt = || {
        let mut apt = command(if is_root { "env" } else { "sudo" });
        apt.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "--quiet"]);
        apt
    };
    run(apt().arg("update"))?;
    // Debian's Rust conflicts with its rustup package: better to stop than to remove that.
    run(apt().args(["install", "--yes", "--no-remove", "--no-install-recommends"]).args(packages))
}

/// A program that `suits`: the project's own copy in one of these folders, or else one on the path.
pub(crate) fn find_program(
    name: &str,
    own_folders: &[PathBuf],
    suits: impl Fn(&Path) -> bool,
) -> Option<PathBuf> {
    let path = path_with(own_folders.iter().cloned()).ok()?;
    which::which_in_all(name, Some(path), root()).ok()?.find(|program| suits(program))
}

/// The folder of reference instances and tools, if the tests that need it are to run.
pub(crate) fn reference_folder() -> Result<Option<PathBuf>> {
    let Some(folder) = env::var_os(REFERENCE).filter(|folder| !folder.is_empty()) else {
        return Ok(None);
    };
    let folder = std::path::absolute(folder)?;
    ensure!(folder.is_dir(), "{REFERENCE} is {}, which is not a folder", folder.display());
    Ok(Some(folder))
}

/// Tests run in other directories, so they are given the folder's absolute path.
pub(crate) fn with_reference(command: &mut Command) -> Result<&mut Command> {
    Ok(match reference_folder()? {
        Some(folder) => command.env(REFERENCE, folder),
        None => command.env_remove(REFERENCE),
    })
}
