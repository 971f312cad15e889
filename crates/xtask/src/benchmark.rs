//! Builds what a benchmark needs, and starts it.

use std::fs;
use std::path::{self, Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use crate::process::{cargo, command, output, root, run};
use crate::python;

/// Its own workspace, so that nothing else has to build the peer.
pub(crate) const MANIFEST: &str = "tests/benchmark/Cargo.toml";

/// With so many, the suites `proof` and `quality` take about six minutes together.
const USUAL_SEEDS: &str = "5";

/// `options` are the suites, and `--against` and `--seeds` with their values, in any order.
pub(crate) fn race(folder: &str, options: &[String]) -> Result<()> {
    let folder = path::absolute(folder)?;
    ensure!(folder.is_dir(), "{} is not a folder", folder.display());
    let mut suites = options.to_vec();
    let against = take_option(&mut suites, "--against")?;
    let seeds = take_option(&mut suites, "--seeds")?;
    let mut benchmark = match (against, seeds) {
        (Some(other), seeds) => against_build(&other, seeds.as_deref().unwrap_or(USUAL_SEEDS))?,
        (None, None) => against_peers()?,
        (None, Some(_)) => bail!("--seeds goes with --against"),
    };
    run(benchmark.arg(folder).args(suites))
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

fn against_peers() -> Result<Command> {
    let python = python::with_packages(&["ortools==9.15.6755"])?;
    let mut benchmark = cargo();
    // Aries runs inside this program, so it is optimised.
    benchmark.args(["run", "--release", "--locked", "--manifest-path", MANIFEST]);
    benchmark.args(["--bin", "against-peers", "--"]).arg(build_rondo(root())?).arg(python);
    Ok(benchmark)
}

fn against_build(commit_or_binary: &str, seeds: &str) -> Result<Command> {
    let other = if Path::new(commit_or_binary).is_file() {
        path::absolute(commit_or_binary)?
    } else {
        build_rondo(&unpack(commit_or_binary)?)?
    };
    let mut benchmark = cargo();
    benchmark.args(["run", "--locked", "--no-default-features", "--manifest-path", MANIFEST]);
    benchmark.args(["--bin", "against-build", "--"]);
    benchmark.arg(build_rondo(root())?).arg(other).arg(seeds);
    Ok(benchmark)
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
