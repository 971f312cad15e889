//! Builds what a benchmark needs, and starts it.

use std::fs;
use std::path::{self, Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::process::{announce, cargo, command, output, root, run, tools};
use crate::python;

/// Its own workspace, so that nothing else has to build the peer.
pub(crate) const MANIFEST: &str = "tests/benchmark/Cargo.toml";

/// It holds the public job shops and their published bounds.
const INSTANCES_PACKAGE: &str = "job-shop-lib==1.7.2";

/// `arguments` are perhaps a folder, and then suites and options in any order.
pub(crate) fn race(arguments: &[String]) -> Result<()> {
    if arguments == ["--write-shops"] {
        return write_shops();
    }
    let mut arguments = arguments.to_vec();
    let against = take_option(&mut arguments, "--against")?;
    let build = take_option(&mut arguments, "--build")?;
    let has_seeds = arguments.iter().any(|argument| argument == "--seeds");
    ensure!(against.is_some() || !has_seeds, "--seeds goes with --against");
    let folder = take_folder(&mut arguments)?;

    let mut benchmark = match against {
        Some(other) => against_build(&other)?,
        None => against_peers()?,
    };
    let rondo = build.as_deref().map_or_else(|| build_rondo(root()), find_or_build)?;
    benchmark.arg("--rondo").arg(rondo).arg("--instances").arg(public_instances()?);
    if let Some(folder) = folder {
        benchmark.arg("--folder").arg(folder);
    }
    run(benchmark.args(arguments))
}

/// The folder with the shops of the page's benchmark: the given one, or else one with fresh shops.
pub(crate) fn page_shops(folder: Option<&String>) -> Result<PathBuf> {
    if let Some(folder) = folder {
        return Ok(path::absolute(folder)?);
    }
    write_shops()?;
    Ok(root().join("target").join("benchmark").join("page"))
}

/// The tests of the benchmark's own arithmetic.
pub(crate) fn test() -> Result<()> {
    run(cargo().args(["test", "--locked", "--no-default-features", "--manifest-path", MANIFEST]))
}

/// Removes a flag and its value from `arguments`, and gives the value.
fn take_option(arguments: &mut Vec<String>, flag: &str) -> Result<Option<String>> {
    let Some(place) = arguments.iter().position(|argument| argument == flag) else {
        return Ok(None);
    };
    arguments.remove(place);
    ensure!(place < arguments.len(), "{flag} needs a value");
    Ok(Some(arguments.remove(place)))
}

/// Removes the first argument if it is a path rather than a suite or an option.
fn take_folder(arguments: &mut Vec<String>) -> Result<Option<PathBuf>> {
    let is_path = |word: &String| word.contains(path::is_separator) || Path::new(word).is_dir();
    if !arguments.first().is_some_and(is_path) {
        return Ok(None);
    }
    let folder = path::absolute(arguments.remove(0))?;
    ensure!(folder.is_dir(), "{} is not a folder", folder.display());
    Ok(Some(folder))
}

fn against_peers() -> Result<Command> {
    let python = python::with_packages(&["ortools==9.15.6755"])?;
    // Aries runs inside this program, so it is optimised.
    let mut benchmark = program("against-peers", "--release");
    benchmark.arg("--python").arg(python);
    Ok(benchmark)
}

fn against_build(commit_or_binary: &str) -> Result<Command> {
    let mut benchmark = program("against-build", "--no-default-features");
    benchmark.arg("--against").arg(find_or_build(commit_or_binary)?);
    Ok(benchmark)
}

fn write_shops() -> Result<()> {
    run(&mut program("write-shops", "--no-default-features"))
}

/// One of the benchmark's programs, ready for its arguments.
fn program(name: &str, cargo_flag: &str) -> Command {
    let mut program = cargo();
    program.args(["run", "--locked", cargo_flag, "--manifest-path", MANIFEST, "--bin", name, "--"]);
    program
}

/// The package's file of job shops. None of its code is run, so it is installed apart and without
/// its dependencies, among which is an older OR-Tools.
fn public_instances() -> Result<PathBuf> {
    let folder = tools().join(INSTANCES_PACKAGE);
    let file = folder.join("job_shop_lib/benchmarking/benchmark_instances.json");
    if !file.is_file() {
        let mut pip = command(python::with_packages(&[])?);
        announce(&format!("the Python package {INSTANCES_PACKAGE}"));
        pip.args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps"]);
        run(pip.args(["--upgrade", "--target"]).arg(&folder).arg(INSTANCES_PACKAGE))?;
    }
    Ok(file)
}

fn find_or_build(commit_or_binary: &str) -> Result<PathBuf> {
    if Path::new(commit_or_binary).is_file() {
        return Ok(path::absolute(commit_or_binary)?);
    }
    build_rondo(&unpack(commit_or_binary)?)
}

/// Builds the command from the sources in this folder, and gives its path.
pub(crate) fn build_rondo(sources: &Path) -> Result<PathBuf> {
    let target = sources.join("target");
    let mut build = cargo();
    build.args(["build", "--release", "--locked", "--package", "rondo-cli", "--target-dir"]);
    run(build.arg(&target).current_dir(sources))?;
    Ok(target.join("release").join("rondo"))
}

/// The sources of a commit, in a folder that is kept so that the next race need not build them.
fn unpack(commit: &str) -> Result<PathBuf> {
    let revision = format!("{commit}^{{commit}}");
    let hash =
        output(command("git").args(["rev-parse", "--verify", "--end-of-options", &revision]))
            .with_context(|| format!("{commit} is neither a file nor a commit"))?;
    let folder = root().join("target").join("against").join(&hash);
    fs::create_dir_all(&folder)?;
    // The files get the commit's time, so cargo finds them unchanged when they are unpacked again.
    let archive = folder.join("sources.tar");
    run(command("git").args(["archive", "--output"]).arg(&archive).arg(&hash))?;
    run(command("tar").arg("-xf").arg(&archive).current_dir(&folder))?;
    Ok(folder)
}
