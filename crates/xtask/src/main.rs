//! `cargo xtask`: every task of the project, each of which installs what it needs.

mod benchmark;
mod browser;
mod freshness;
mod imports;
mod install;
mod minify;
mod node;
mod process;
mod python;
mod site;
mod split;
mod wasm_target;

use std::env;
use std::process::{Command, ExitCode};

use anyhow::{Result, bail};

use process::{cargo, find_or_apt_install, root, run};
use site::Trunk;

const USAGE: &str = "\
usage: cargo xtask TASK

  serve [--port N]      build the release page and serve it on loopback, rebuilding on changes
  build                 leave the static site in dist/
  test                  run every test, the browser tests included
  browser-test [ARG]... run the browser tests alone; the arguments go to Playwright
  check-install         install the command from a git URL and from packaged crates, and run it
  check-imports [SOURCE_FOLDER]...  find files and folders that import each other in a circle
  lint                  run check-imports, rustfmt and clippy, ESLint and tsc, and Ruff and mypy
  bench [FOLDER] [SUITE]...  race Rondo against CP-SAT and Aries; a folder adds further shops
    --against COMMIT_OR_BINARY [--seeds N]  race it against another build of Rondo instead
    --build COMMIT_OR_BINARY                measure that build instead of the working tree
    --only SHOP,...                         run only the shops with these names
    --time-scale FACTOR                     multiply every time limit
  bench --write-shops   only write the generated shops, into target/benchmark
  bench-page [FOLDER]   time the editor in Chromium, on the folder's large.json and plant.json
                        or on generated shops";

const PYTHON_FILES: [&str; 2] = ["tests/benchmark/cpsat.py", "tests/benchmark/cpsat_cell"];

fn main() -> ExitCode {
    let Err(error) = run_task() else { return ExitCode::SUCCESS };
    eprintln!("xtask: {error:#}");
    ExitCode::FAILURE
}

fn run_task() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    match arguments.split_first().map(|(task, rest)| (task.as_str(), rest)) {
        Some(("serve", options)) => Trunk::prepare()?.serve(options),
        Some(("build", [])) => Trunk::prepare()?.build(),
        Some(("test", [])) => test(),
        Some(("browser-test", options)) => browser_test(options),
        Some(("check-install", [])) => install::check(),
        Some(("check-imports", folders)) => imports::check(folders),
        Some(("lint", [])) => lint(),
        Some(("bench", arguments)) => benchmark::race(arguments),
        Some(("bench-page", folder @ ([] | [_]))) => bench_page(folder.first()),
        None | Some(("help" | "--help" | "-h", _)) => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("{USAGE}"),
    }
}

fn test() -> Result<()> {
    let python = python::with_packages(&["highspy==1.16.1"])?;
    find_or_apt_install(&["minizinc"], "minizinc")?;
    let cargo_test = |options: &[&str]| {
        let mut tests = cargo();
        tests.args(["test", "--workspace", "--locked"]).args(options);
        run(process::with_reference(tests.env("RONDO_PYTHON", &python))?)
    };
    if process::reference_folder()?.is_some() {
        cargo_test(&["--", "--include-ignored"])?;
    } else {
        cargo_test(&[])?;
        cargo_test(&["--test", "command", "--", "--ignored", "other_solvers"])?;
    }
    benchmark::test()?;
    browser_test(&[])
}

fn browser_test(options: &[String]) -> Result<()> {
    let firefox = env::var_os("RONDO_FIREFOX").map(Into::into);
    let firefox = firefox
        .map_or_else(|| find_or_apt_install(&["firefox", "firefox-esr"], "firefox-esr"), Ok)?;
    // One test runs the command, whose first build would use up most of that test's time limit.
    run(cargo().args(["build", "--locked", "--package", "rondo-cli"]))?;
    run(process::with_reference(playwright()?.env("RONDO_FIREFOX", firefox).args(options))?)
}

fn bench_page(folder: Option<&String>) -> Result<()> {
    let folder = benchmark::page_shops(folder)?;
    // One benchmark runs the command, whose first build would use up that benchmark's time limit.
    benchmark::build_rondo(root())?;
    // The benchmark asks Cargo for the command, which must look where it was just built.
    run(playwright()?.env("RONDO_BENCHMARK_SHOPS", folder).env_remove("CARGO_TARGET_DIR"))
}

/// The test runner, with a fresh site to run on.
fn playwright() -> Result<Command> {
    Trunk::prepare()?.build()?;
    node::install_test_packages()?;
    let mut playwright = node::with_node("playwright")?;
    playwright.arg("test").env("RONDO_BROWSER", browser::find_or_install()?);
    Ok(playwright)
}

fn lint() -> Result<()> {
    imports::check(&[])?;
    for manifest in ["Cargo.toml", benchmark::MANIFEST] {
        run(cargo().args(["fmt", "--all", "--check", "--manifest-path", manifest]))?;
        let clippy = ["clippy", "--workspace", "--all-targets", "--locked", "--manifest-path"];
        run(cargo().args(clippy).args([manifest, "--", "--deny", "warnings"]))?;
    }
    let python = python::with_packages(&["ruff==0.14.10", "mypy==1.19.1"])?;
    for arguments in [
        "ruff check --no-cache",
        "ruff format --check --no-cache",
        "mypy --strict --ignore-missing-imports --cache-dir target/mypy",
    ] {
        run(process::command(&python).arg("-m").args(arguments.split(' ')).args(PYTHON_FILES))?;
    }
    node::install_test_packages()?;
    let eslint = ["--config", "tests/eslint.config.js", "--max-warnings", "0", "tests", "web"];
    run(node::with_node("eslint")?.args(eslint).current_dir(root()))?;
    run(&mut node::with_node("tsc")?)?;
    run(node::with_node("tsc")?.args(["--project", "tsconfig.worker.json"]))
}
