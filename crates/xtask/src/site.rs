//! Builds and serves the page with Trunk.

use std::env;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::freshness::unless_fresh;
use crate::process::{
    announce, cargo, command, major_version_of, path_with, root, run, tools, version_of,
};
use crate::wasm_target::{Compiler, DEBIAN_CARGO};
use crate::{minify, node, split};

const TRUNK: &str = "0.21.14";
/// The version of the `wasm-bindgen` crate in the workspace's manifest.
const WASM_BINDGEN: &str = "0.2.129";
const BINARYEN: &str = "binaryen@132.0.0";
const ESBUILD: &str = "0.28.2";
/// Older ones refuse what current compilers emit.
const OLDEST_WASM_OPT: u32 = 123;

pub(crate) struct Trunk {
    compiler: Compiler,
    trunk: PathBuf,
    wasm_bindgen: PathBuf,
    /// `None` if Trunk has to download it.
    wasm_opt: Option<PathBuf>,
}

impl Trunk {
    pub(crate) fn prepare() -> Result<Trunk> {
        let compiler = Compiler::find_or_install()?;
        let trunk = cargo_tool("trunk", "trunk", TRUNK)?;
        let wasm_bindgen = cargo_tool("wasm-bindgen", "wasm-bindgen-cli", WASM_BINDGEN)?;
        Ok(Trunk { compiler, trunk, wasm_bindgen, wasm_opt: wasm_opt(compiler)? })
    }

    pub(crate) fn build(&self) -> Result<()> {
        unless_fresh(root(), || {
            run(self.command("build")?.env(split::VARIABLE, "1"))?;
            split::split_page(&self.wasm_bindgen, self.wasm_opt.as_deref())?;
            esbuild()?.map_or(Ok(()), |esbuild| minify::minify_site(&esbuild))
        })?;
        eprintln!("xtask: the site is in {}", root().join("dist").display());
        Ok(())
    }

    pub(crate) fn serve(&self, options: &[String]) -> Result<()> {
        // A served page carries a script that reloads it, which must not end up in dist/.
        run(self.command("serve")?.args(["--dist", "target/served"]).args(options))
    }

    fn command(&self, task: &str) -> Result<Command> {
        self.compiler.fetch_sources()?;
        // Trunk finds its tools on the path.
        let cargo = (self.compiler == Compiler::Debian).then(|| PathBuf::from(DEBIAN_CARGO));
        let helpers = [&self.wasm_bindgen].into_iter().chain(&self.wasm_opt).chain(&cargo);
        let own = helpers.filter_map(|helper| Some(helper.parent()?.to_owned()));
        let mut trunk = command(&self.trunk);
        trunk
            .args([task, "--release", "--locked"])
            .args(self.wasm_opt.as_ref().map(|_| "--offline"));
        trunk.env("PATH", path_with(own)?);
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

/// A program that passes `suits`: the project's own copy, or else one on the path.
fn find(program: &str, own_folder: PathBuf, suits: impl Fn(&PathBuf) -> bool) -> Option<PathBuf> {
    let own = which::which_in(program, Some(own_folder), root());
    own.into_iter().chain(which::which(program)).find(suits)
}

fn cargo_tool(program: &str, package: &str, version: &str) -> Result<PathBuf> {
    let installed =
        || find(program, tools().join("bin"), |path| version_of(path).as_deref() == Some(version));
    if installed().is_none() {
        announce(&format!("{package} {version} into target/tools, which takes a few minutes"));
        // A debug build compiles sooner, and is quick enough for a site of this size.
        let mut install = cargo();
        install.args(["install", "--locked", "--debug", "--force", "--root"]).arg(tools());
        run(install.arg(format!("{package}@{version}")))?;
    }
    installed().with_context(|| format!("{program} was installed, but does not run"))
}

/// `None` leaves it to Trunk, which can download it wherever rustup could.
fn wasm_opt(compiler: Compiler) -> Result<Option<PathBuf>> {
    let installed = || {
        find("wasm-opt", node::tool_folder(), |path| {
            major_version_of(path) >= Some(OLDEST_WASM_OPT)
        })
    };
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
    let installed = || {
        find("esbuild", node::tool_folder(), |path| version_of(path).as_deref() == Some(ESBUILD))
    };
    if installed().is_none() {
        if !node::has_npm() {
            return Ok(None);
        }
        node::install_tool("esbuild", &format!("esbuild@{ESBUILD}"))?;
    }
    installed().context("esbuild was installed, but does not run").map(Some)
}
