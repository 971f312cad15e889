//! Installs the command as its users would, outside the checkout, and has it solve a shop.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};

use crate::process::{cargo, command, output, root, run};

/// The command comes last.
const PACKAGES: [&str; 6] =
    ["rondo-model", "rondo-formats", "rondo-solver", "rondo-chart", "rondo-class", "rondo-cli"];
const SHOP: &str = "task,machine,time,after\ncut,saw,3,\ntrim,saw,4,cut\n";

/// Takes the last commit for the git URL, and the working tree for the packages.
pub(crate) fn check() -> Result<()> {
    let outside = std::env::temp_dir().join(format!("rondo-install-{}", std::process::id()));
    fs::create_dir_all(&outside)?;
    fs::write(outside.join("shop.csv"), SHOP)?;
    install_and_solve(
        &outside,
        "from-git",
        &["--locked", "--git", &format!("file://{}", root().display()), "rondo-cli"],
    )?;

    run(cargo()
        .args(["package", "--no-verify", "--allow-dirty"])
        .args(PACKAGES.map(|package| format!("--package={package}"))))?;
    let mut source = Vec::new();
    for package in PACKAGES {
        let folder = format!("{package}-{}", env!("CARGO_PKG_VERSION"));
        run(command("tar")
            .arg("-xzf")
            .arg(root().join(format!("target/package/{folder}.crate")))
            .current_dir(&outside))?;
        // No registry has the libraries, so each is pointed at its unpacked crate.
        source.push(match package {
            "rondo-cli" => format!("--path={folder}"),
            _ => format!("--config=patch.crates-io.{package}.path='{folder}'"),
        });
    }
    install_and_solve(
        &outside,
        "from-packages",
        &source.iter().map(String::as_str).collect::<Vec<_>>(),
    )?;
    Ok(fs::remove_dir_all(outside)?)
}

fn install_and_solve(outside: &Path, name: &str, source: &[&str]) -> Result<()> {
    let mut install = cargo();
    install
        .args(["install", "--debug", "--root", name, "--target-dir"])
        .arg(root().join("target/install"));
    run(install.args(source).current_dir(outside))?;
    let mut rondo = command(outside.join(name).join("bin/rondo"));
    let result = output(
        rondo.args(["solve", "shop.csv", "--json", "--output", "gantt.svg"]).current_dir(outside),
    );
    ensure!(
        result.is_some_and(|result| result.contains(r#""period": 7,"#)),
        "the command {name} does not work"
    );
    eprintln!("xtask: the command {name} works");
    Ok(())
}
