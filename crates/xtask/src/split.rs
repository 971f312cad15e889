//! Parts the built page into the code that its first screen needs and the code that can wait.
//!
//! That has to happen between the linker and wasm-bindgen, where Trunk has no hook. So the page
//! that Trunk left in `dist/` is made again here, from the same compiled module.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use wasm_split_cli_support::{Options, transform};

use crate::process::{command, root, run};

/// With this variable, the page's build script prepares it for the split.
pub(crate) const VARIABLE: &str = "RONDO_SPLIT";
const COMPILED_PAGE: &str = "target/web/wasm32-unknown-unknown/web/rondo-web.wasm";
/// For size, as `index.html` has the file worker optimised. Every first visit waits for the page, so its
/// control flow is also rebuilt, which takes two further rounds to tidy.
const WASM_OPT_FLAGS: [&str; 11] = [
    "-Oz",
    "--flatten",
    "--rereloop",
    "-Oz",
    "-Oz",
    "--enable-bulk-memory",
    "--enable-nontrapping-float-to-int",
    "--enable-sign-ext",
    "--one-caller-inline-max-function-size=0",
    "--reorder-functions-by-name",
    "--strip-debug",
];

/// Without `wasm_opt`, the page works all the same, and is larger.
pub(crate) fn split_page(wasm_bindgen: &Path, wasm_opt: Option<&Path>) -> Result<()> {
    let dist = root().join("dist");
    let stem = page_stem(&dist)?;
    let [script, first, loader, later] =
        [".js", "_bg.wasm", "_loader.js", "_later.wasm"].map(|ending| format!("{stem}{ending}"));

    let scratch = root().join("target/web/split");
    let unbound = scratch.join("unbound.wasm");
    let compiled = fs::read(root().join(COMPILED_PAGE))?;
    let (link_name, main_module) = (format!("./{loader}"), format!("./{script}"));
    let mut options = Options::new(&compiled);
    options.output_dir = &scratch;
    options.main_out_path = &unbound;
    options.link_name = &link_name;
    options.main_module = &main_module;
    let split = transform(options).map_err(|error| anyhow!("cannot split the page: {error:#}"))?;
    let [second] = &split.split_modules[..] else { bail!("the page should split in two") };

    // Every file's name has the hash of the page, so that no cache can mix two releases.
    let unhashed = second.file_name().unwrap_or_default().to_string_lossy();
    let loader_text = fs::read_to_string(scratch.join(&loader))?.replace(&*unhashed, &later);
    fs::write(dist.join(&loader), loader_text)?;
    fs::copy(second, dist.join(&later))?;
    let flags = ["--target=web", "--no-typescript", "--keep-lld-exports", "--out-name", &stem];
    run(command(wasm_bindgen).args(flags).arg("--out-dir").arg(&dist).arg(&unbound))?;
    fs::remove_dir_all(&scratch)?;

    // The service worker keeps whatever the page links to. A browser fetches only the loader.
    let links = format!(
        r#"<link rel="modulepreload" href="./{loader}"><link rel="on-demand" href="./{later}"></head>"#
    );
    let page = dist.join("index.html");
    fs::write(&page, fs::read_to_string(&page)?.replacen("</head>", &links, 1))?;

    let Some(wasm_opt) = wasm_opt else {
        eprintln!("xtask: the page is not optimised for size; install Node.js with npm for that");
        return Ok(());
    };
    for module in [first, later].map(|name| dist.join(name)) {
        run(command(wasm_opt).args(WASM_OPT_FLAGS).arg(&module).arg("--output").arg(&module))?;
    }
    Ok(())
}

/// As in `rondo-web-0123456789abcdef`.
fn page_stem(dist: &Path) -> Result<String> {
    let names =
        fs::read_dir(dist)?.flatten().filter_map(|file| file.file_name().into_string().ok());
    let mut stems = names.filter_map(|name| Some(name.strip_suffix("_bg.wasm")?.to_owned()));
    stems.find(|stem| stem.starts_with("rondo-web")).context("Trunk left no page in dist/")
}
