//! Trunk and wasm-bindgen: prebuilt where that can be done, and otherwise compiled as lightly as can be.

use std::env;
use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::conda;
use crate::process::{announce, cargo, find_program, run, tools, version_of};

const TRUNK: &str = "0.21.14";
/// The version of the `wasm-bindgen` crate in the workspace's manifest.
const WASM_BINDGEN: &str = "0.2.129";
/// Trunk's lock file pins a libdeflate that names a processor feature which GCC 16 has dropped. With
/// this definition, libdeflate leaves the name out.
const WITHOUT_EVEX512: &str = "-D__EVEX512__";

pub(crate) fn trunk() -> Result<PathBuf> {
    if installed("trunk", TRUNK).is_none()
        && conda::client().is_some()
        && let Err(error) = conda::install("trunk", &format!("=={TRUNK}"))
    {
        eprintln!("xtask: {error:#}");
    }
    // It leaves out the check for a newer Trunk.
    find_or_compile("trunk", "trunk", TRUNK, &["--no-default-features", "--features=rustls"])
}

pub(crate) fn wasm_bindgen() -> Result<PathBuf> {
    find_or_compile("wasm-bindgen", "wasm-bindgen-cli", WASM_BINDGEN, &["--bin=wasm-bindgen"])
}

fn installed(program: &str, version: &str) -> Option<PathBuf> {
    let mut own = vec![tools().join("bin")];
    own.extend(conda::program_folders(program));
    find_program(program, &own, |path| version_of(path).as_deref() == Some(version))
}

fn find_or_compile(
    program: &str,
    package: &str,
    version: &str,
    options: &[&str],
) -> Result<PathBuf> {
    if installed(program, version).is_none() {
        announce(&format!("{package} {version} into target/tools, which takes a few minutes"));
        // A debug build compiles sooner, and is quick enough for a site of this size.
        let mut install = cargo();
        install.args(["install", "--locked", "--debug", "--force", "--root"]).arg(tools());
        install.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
        let c_flags = env::var("CFLAGS").unwrap_or_default();
        install.env("CFLAGS", format!("{c_flags} {WITHOUT_EVEX512}"));
        run(install.args(options).arg(format!("{package}@{version}")))?;
    }
    installed(program, version)
        .with_context(|| format!("{program} was installed, but does not run"))
}
