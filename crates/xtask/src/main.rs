//! `cargo xtask`: every task of the project, each of which installs what it needs.

mod benchmark;
mod browser;
mod cargo_tools;
mod conda;
mod freshness;
mod fuzz;
mod imports;
mod install;
mod minify;
mod node;
mod process;
mod python;
mod site;
mod split;
mod test_tools;
mod wasm_target;

use std::env;
use std::process::{Command, ExitCode};

use anyhow::{Result, bail};

use process::{cargo, root, run};
use site::Trunk;
use test_tools::{FIREFOX, MINIZINC, TestTools, WEBKIT};

const USAGE: &str = "\
usage: cargo xtask TASK

  serve [--port N]      build the page and serve it on loopback, rebuilding on changes
  build                 leave the static site in dist/
  test                  run every test, the browser tests included
  browser-test [ARG]... run the browser tests alone; the arguments go to Playwright
  check-install         install the command from a git URL and from packaged crates, and run it
  check-imports [SOURCE_FOLDER]...  find files and folders that import each other in a circle
  lint                  run check-imports, rustfmt and clippy, ESLint and tsc, and Ruff and mypy
  fuzz [TARGET]... [--seconds N]  fuzz each reader, or these, for ten minutes or N seconds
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
        Some(("test", [])) => with_test_tools(test),
        Some(("browser-test", options)) => with_test_tools(|tools| browser_test(tools, options)),
        Some(("check-install", [])) => install::check(),
        Some(("check-imports", folders)) => imports::check(folders),
        Some(("lint", [])) => lint(),
        Some(("fuzz", arguments)) => fuzz::fuzz(arguments),
        Some(("bench", arguments)) => benchmark::race(arguments),
        Some(("bench-page", folder @ ([] | [_]))) => bench_page(folder.first()),
        None | Some(("help" | "--help" | "-h", _)) => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("{USAGE}"),
    }
}

fn with_test_tools(tests: impl FnOnce(&mut TestTools) -> Result<()>) -> Result<()> {
    let mut tools = TestTools::new();
    let result = tests(&mut tools);
    tools.tell_what_was_skipped();
    result
}

fn test(tools: &mut TestTools) -> Result<()> {
    let python = python::with_packages(&["highspy==1.16.1"])?;
    let minizinc = tools.get(&MINIZINC)?;
    let cargo_test = |options: &[&str]| {
        let mut tests = cargo();
        tests.args(["test", "--workspace", "--locked"]).args(options).envs(minizinc.clone());
        if minizinc.is_none() {
            tests.args(["--skip", "other_solvers::gecode"]);
        }
        run(process::with_reference(tests.env("RONDO_PYTHON", &python))?)
    };
    if process::reference_folder()?.is_some() {
        cargo_test(&["--", "--include-ignored"])?;
    } else {
        cargo_test(&["--"])?;
        cargo_test(&["--test", "command", "--", "--ignored", "other_solvers"])?;
    }
    benchmark::test()?;
    browser_test(tools, &[])
}

fn browser_test(tools: &mut TestTools, options: &[String]) -> Result<()> {
    let other_browsers = [tools.get(&FIREFOX)?, tools.get(&WEBKIT)?].into_iter().flatten();
    // One test runs the command, whose first build would use up most of that test's time limit.
    run(cargo().args(["build", "--locked", "--package", "rondo-cli"]))?;
    run(process::with_reference(playwright()?.envs(other_browsers).args(options))?)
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
    for manifest in ["Cargo.toml", benchmark::MANIFEST, fuzz::MANIFEST] {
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
