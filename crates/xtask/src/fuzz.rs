//! Builds the fuzzer with counters of coverage, and runs each target for a while.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::process::{apt_install, cargo, command, output, root, run};

/// Its own workspace, so that nothing else is compiled with the counters.
pub(crate) const MANIFEST: &str = "tests/fuzz/Cargo.toml";

const USUAL_SECONDS: u32 = 600;
/// What libFuzzer needs of the compiler. A stable one has all of it.
const COVERAGE: &str = "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
    -Cllvm-args=-sanitizer-coverage-trace-compares";
/// An input that takes more seconds or more memory than this is a finding.
const CAPS: [&str; 3] = ["-timeout=10", "-rss_limit_mb=1024", "-max_len=16384"];
/// Of a log, enough to show a finding.
const LINES_SHOWN: usize = 30;

pub(crate) fn fuzz(arguments: &[String]) -> Result<()> {
    let (seconds, wanted) = seconds_and_targets(arguments)?;
    let fuzzer = build()?;
    let listed = output(command(&fuzzer).env_remove("RONDO_FUZZ_TARGET"));
    let listed = listed.context("the fuzzer does not start")?;
    let all = Vec::from_iter(listed.lines());
    for target in &wanted {
        ensure!(all.contains(target), "there is no target {target}; there are {}", all.join(", "));
    }
    let mut failed = Vec::new();
    for target in if wanted.is_empty() { all } else { wanted } {
        if !is_clean(&fuzzer, target, seconds)? {
            failed.push(target);
        }
    }
    ensure!(failed.is_empty(), "the fuzzer has a finding for {}", failed.join(", "));
    Ok(())
}

fn seconds_and_targets(arguments: &[String]) -> Result<(u32, Vec<&str>)> {
    let (mut seconds, mut targets) = (USUAL_SECONDS, Vec::new());
    let mut arguments = arguments.iter().map(String::as_str);
    while let Some(argument) = arguments.next() {
        if argument == "--seconds" {
            // libFuzzer takes 0 for no limit.
            let number = arguments.next().and_then(|text| text.parse().ok());
            let number = number.filter(|&number| number > 0);
            seconds = number.context("--seconds needs a whole number above 0")?;
        } else {
            targets.push(argument);
        }
    }
    Ok((seconds, targets))
}

fn folder() -> PathBuf {
    root().join("target").join("fuzz")
}

fn build() -> Result<PathBuf> {
    if which::which("c++").is_err() {
        apt_install(&["g++"]).context("libFuzzer needs a C++ compiler; install one")?;
    }
    // Naming the platform keeps the flags from the build scripts, which libFuzzer does not run.
    let host = output(command("rustc").args(["--print", "host-tuple"])).context("no rustc runs")?;
    let products = folder().join("build");
    let mut build = cargo();
    build.args(["build", "--release", "--locked", "--features", "engine", "--target", &host]);
    build.args(["--manifest-path", MANIFEST, "--target-dir"]).arg(&products);
    run(build.env("RUSTFLAGS", COVERAGE).env_remove("CARGO_ENCODED_RUSTFLAGS"))?;
    Ok(products.join(host).join("release").join("rondo-fuzz"))
}

/// Earlier findings are among the first inputs, so a target fails until they are mended.
fn is_clean(fuzzer: &Path, target: &str, seconds: u32) -> Result<bool> {
    let folder = folder().join(target);
    for kept in ["corpus", "findings"] {
        fs::create_dir_all(folder.join(kept))?;
    }
    let log = folder.join("log");
    eprintln!("xtask: fuzzing {target} for {seconds} s");
    let mut fuzzer = command(fuzzer);
    fuzzer.current_dir(&folder).env("RONDO_FUZZ_TARGET", target).env("RONDO_FUZZ_FOLDER", ".");
    // A backtrace would push the cause out of the lines that are shown.
    fuzzer.env("RUST_BACKTRACE", "0");
    fuzzer.args(CAPS).arg(format!("-max_total_time={seconds}"));
    fuzzer.args(["-dict=dictionary", "-artifact_prefix=findings/", "corpus", "seeds", "findings"]);
    let is_clean = fuzzer.stderr(File::create(&log)?).status()?.success();

    let log = String::from_utf8_lossy(&fs::read(log)?).into_owned();
    if let Some(figures) = figures(&log).filter(|_| is_clean) {
        println!("{target}: no finding in {figures}");
    } else {
        let lines = Vec::from_iter(log.lines());
        eprintln!("{}", lines[lines.len().saturating_sub(LINES_SHOWN)..].join("\n"));
        println!("{target}: a finding; see the log and the findings in {}", folder.display());
    }
    Ok(is_clean)
}

/// From libFuzzer's last line of progress.
fn figures(log: &str) -> Option<String> {
    let words = |line| Vec::from_iter(str::split_whitespace(line));
    log.lines().map(words).find_map(|words| match words[..] {
        [runs, "DONE", "cov:", edges, ..] => {
            Some(format!("{} runs, which reached {edges} edges", runs.strip_prefix('#')?))
        }
        _ => None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_seconds_may_stand_among_the_targets_and_must_set_a_limit() {
        let arguments = ["json", "--seconds", "5", "ods"].map(str::to_owned);
        assert_eq!(seconds_and_targets(&arguments).unwrap(), (5, vec!["json", "ods"]));
        assert!(seconds_and_targets(&arguments[..2]).is_err());
        assert!(seconds_and_targets(&["--seconds", "0"].map(str::to_owned)).is_err());
    }
}
