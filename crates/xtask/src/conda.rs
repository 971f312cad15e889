//! Prebuilt programs from conda-forge, for whoever has a client for it.

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::process::{announce, command, run, tools};

const CLIENTS: [&str; 3] = ["micromamba", "mamba", "conda"];

pub(crate) fn client() -> Option<PathBuf> {
    CLIENTS.iter().find_map(|name| which::which(name).ok())
}

/// Each package has an environment of its own, so that none can hold another back.
fn environment(name: &str) -> PathBuf {
    tools().join("conda").join(name)
}

/// Where the programs of a package are, once it is installed. Windows has them in the second folder.
pub(crate) fn program_folders(name: &str) -> [PathBuf; 2] {
    ["bin", "Library/bin"].map(|folder| environment(name).join(folder))
}

/// `version` is a constraint such as `==1.2`.
pub(crate) fn install(name: &str, version: &str) -> Result<()> {
    let client = client().context("there is no client for conda-forge here")?;
    announce(&format!("{name}{version} from conda-forge into target/tools"));
    let options = ["--yes", "--quiet", "--override-channels", "--channel", "conda-forge"];
    let mut create = command(client);
    create.arg("create").args(options).arg("--prefix").arg(environment(name));
    run(create.arg(format!("{name}{version}")))
}
