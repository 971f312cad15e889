//! Builds and serves the page with Trunk.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::freshness::unless_fresh;
use crate::process::{
    announce, command, find_program, major_version_of, path_with, root, run, version_of,
};
use crate::wasm_target::{Compiler, DEBIAN_CARGO};
use crate::{cargo_tools, minify, node, split};

const BINARYEN: &str = "binaryen@132.0.0";
const ESBUILD: &str = "0.28.2";
/// Older ones refuse what current compilers emit.
const OLDEST_WASM_OPT: u32 = 123;

pub(crate) struct Trunk {
    compiler: Compiler,
    trunk: PathBuf,
    wasm_bindgen: PathBuf,
}

impl Trunk {
    pub(crate) fn prepare() -> Result<Trunk> {
        Ok(Trunk {
            compiler: Compiler::find_or_install()?,
            trunk: cargo_tools::trunk()?,
            wasm_bindgen: cargo_tools::wasm_bindgen()?,
        })
    }

    pub(crate) fn build(&self) -> Result<()> {
        unless_fresh(root(), || {
            let wasm_opt = wasm_opt(self.compiler)?;
            let mut trunk = self.command("build", wasm_opt.as_deref())?;
            trunk.arg("--release").args(wasm_opt.as_ref().map(|_| "--offline"));
            run(trunk.env(split::VARIABLE, "1"))?;
            split::split_page(&self.wasm_bindgen, wasm_opt.as_deref())?;
            esbuild()?.map_or(Ok(()), |esbuild| minify::minify_site(&esbuild))
        })?;
        eprintln!("xtask: the site is in {}", root().join("dist").display());
        Ok(())
    }

    /// Without `--release`, Trunk leaves out wasm-opt, which takes long and needs Node.js.
    pub(crate) fn serve(&self, options: &[String]) -> Result<()> {
        // This page is not fit to publish, so it stays out of dist/.
        let served = ["--offline", "--cargo-profile", "serve", "--dist", "target/served"];
        run(self.command("serve", None)?.args(served).args(options))
    }

    fn command(&self, task: &str, wasm_opt: Option<&Path>) -> Result<Command> {
        self.compiler.fetch_sources()?;
        // Trunk finds its tools on the path.
        let cargo = (self.compiler == Compiler::Debian).then_some(Path::new(DEBIAN_CARGO));
        let helpers = [&*self.wasm_bindgen].into_iter().chain(wasm_opt).chain(cargo);
        let own = helpers.filter_map(|helper| Some(helper.parent()?.to_owned()));
        let mut trunk = command(&self.trunk);
        trunk.args([task, "--locked"]).env("PATH", path_with(own)?);
        // In a shared folder, two compilers would rebuild each other's work.
        trunk.env("CARGO_TARGET_DIR", root().join("target").join("web"));
        trunk.envs(self.compiler.variables().iter().copied());
        // Trunk takes this for a flag, and refuses the usual value of 1.
        if env::var_os("NO_COLOR").is_some() {
            trunk.env("NO_COLOR", "true");
        }
        Ok(trunk)
    }
}

/// `None` leaves it to Trunk, which can download it wherever rustup could.
fn wasm_opt(compiler: Compiler) -> Result<Option<PathBuf>> {
    let installed =
        || find_program("wasm-opt", &[], |path| major_version_of(path) >= Some(OLDEST_WASM_OPT));
    if installed().is_none() {
        if compiler == Compiler::Usual && !node::has_npm() {
            announce("wasm-opt through Trunk, unless it has it already");
            return Ok(None);
        }
        node::install_tool("wasm-opt", BINARYEN)?;
    }
    installed().context("wasm-opt was installed, but does not run").map(Some)
}

/// `None` without npm. The site then works all the same, and is larger.
fn esbuild() -> Result<Option<PathBuf>> {
    let installed =
        || find_program("esbuild", &[], |path| version_of(path).as_deref() == Some(ESBUILD));
    if installed().is_none() {
        if !node::has_npm() {
            return Ok(None);
        }
        node::install_tool("esbuild", &format!("esbuild@{ESBUILD}"))?;
    }
    installed().context("esbuild was installed, but does not run").map(Some)
}
