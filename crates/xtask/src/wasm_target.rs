//! Finds a compiler that can build for WebAssembly.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use wait_timeout::ChildExt;

use crate::process::{announce, apt_install, cargo, command, output, run};

const TARGET: &str = "wasm32-unknown-unknown";
/// A firewall that drops packets would keep rustup waiting for a long time.
const RUSTUP_PATIENCE: Duration = Duration::from_secs(90);
const DEBIAN_PACKAGES: [&str; 4] = ["rustc-web", "cargo-web", "rust-web-src", "lld-22"];
pub(crate) const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_LINKER: &str = "/usr/bin/wasm-ld-22";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Compiler {
    /// The usual one, which has the target.
    Usual,
    /// Debian's, which builds the standard library for the target from its source.
    Debian,
}

impl Compiler {
    pub(crate) fn find_or_install() -> Result<Compiler> {
        if has_target() {
            return Ok(Compiler::Usual);
        }
        if has_debian_rust() {
            return Ok(Compiler::Debian);
        }
        announce(&format!("the {TARGET} target with rustup"));
        if add_target().is_ok() && has_target() {
            return Ok(Compiler::Usual);
        }
        eprintln!(
            "xtask: rustup could not add the target; falling back on Debian's Rust and its source"
        );
        let advice =
            || format!("no compiler for {TARGET}; run `rustup target add {TARGET}` and try again");
        apt_install(&DEBIAN_PACKAGES).with_context(advice)?;
        ensure!(has_debian_rust(), advice());
        Ok(Compiler::Debian)
    }

    /// Downloads every crate that a build needs, which is then made offline.
    pub(crate) fn fetch_sources(self) -> Result<()> {
        let fetch = ["fetch", "--locked", "--quiet"];
        run(cargo().args(fetch))?;
        if self == Compiler::Debian {
            // The standard library has dependencies of its own.
            let mut cargo = command(DEBIAN_CARGO);
            run(cargo
                .envs(self.variables().iter().copied())
                .args(fetch)
                .args(["--target", TARGET]))?;
        }
        Ok(())
    }

    /// The environment of a build for the target.
    pub(crate) fn variables(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Compiler::Usual => &[],
            Compiler::Debian => &[
                ("CARGO", DEBIAN_CARGO),
                ("RUSTC", DEBIAN_RUSTC),
                ("RUSTC_BOOTSTRAP", "1"),
                ("CARGO_UNSTABLE_BUILD_STD", "std,panic_abort"),
                ("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", DEBIAN_LINKER),
            ],
        }
    }
}

fn has_target() -> bool {
    let libraries = output(command("rustc").args(["--print", "target-libdir", "--target", TARGET]));
    libraries.is_some_and(|folder| Path::new(&folder).is_dir())
}

fn has_debian_rust() -> bool {
    let sysroot = output(command(DEBIAN_RUSTC).args(["--print", "sysroot"])).map(PathBuf::from);
    sysroot.is_some_and(|sysroot| sysroot.join("lib/rustlib/src/rust/library").is_dir())
        && [DEBIAN_CARGO, DEBIAN_LINKER].iter().all(|program| Path::new(program).exists())
}

fn add_target() -> Result<()> {
    let mut rustup = command("rustup").args(["target", "add", TARGET]).spawn()?;
    if rustup.wait_timeout(RUSTUP_PATIENCE)?.is_none() {
        rustup.kill()?;
        rustup.wait()?;
    }
    Ok(())
}
