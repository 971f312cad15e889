//! The program that `cargo xtask fuzz` runs. It takes libFuzzer's arguments.
//!
//! `RONDO_FUZZ_TARGET` names the target. Without it, the program lists their names. If
//! `RONDO_FUZZ_FOLDER` is set, the target's seeds and its dictionary are first written there.

#![no_main]

mod archive;
mod dictionary;
mod fixtures;
mod round_trip;
mod targets;

use std::path::Path;
use std::sync::OnceLock;
use std::{env, fs, io, process};

use libfuzzer_sys::fuzz_target;

use targets::{TARGETS, Target};

static CHOSEN: OnceLock<&Target> = OnceLock::new();

fuzz_target!(init: CHOSEN.get_or_init(choose), |input: &[u8]| (CHOSEN.wait().run)(input));

fn choose() -> &'static Target {
    let Ok(name) = env::var("RONDO_FUZZ_TARGET") else {
        TARGETS.iter().for_each(|target| println!("{}", target.name));
        process::exit(0);
    };
    let target = TARGETS.iter().find(|target| target.name == name).expect("a listed target");
    if let Some(folder) = env::var_os("RONDO_FUZZ_FOLDER") {
        prepare(target, Path::new(&folder)).expect("the folder can be written");
    }
    target
}

fn prepare(target: &Target, folder: &Path) -> io::Result<()> {
    let seeds = (target.seeds)();
    assert!(!seeds.is_empty(), "no fixture suits {}", target.name);
    fs::create_dir_all(folder.join("seeds"))?;
    for (number, seed) in seeds.iter().enumerate() {
        fs::write(folder.join("seeds").join(number.to_string()), seed)?;
    }
    fs::write(folder.join("dictionary"), dictionary::of(target.vocabulary))
}
