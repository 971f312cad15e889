//! The races: which instances, under which model, for how long, and what is compared.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

const PROVABLE: &str = "la02 la03 la04 la07 la16 la17 la18 la19 la20 ft10 ft20";
/// The names of the instances that are raced for their objective, parted by spaces.
pub const HARD: &str = "ft10 la21 la22 la24 la25 la27 la29 la36 la37 la38 la39 la40 ta01 ta21";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Model {
    NoBuffers,
    /// At 0.05 each.
    Buffers,
    Once,
}

/// The figure that is compared. Less is better.
#[derive(Clone, Copy)]
pub enum Goal {
    /// A run that ends with no proof counts as long as it took.
    SecondsToProof,
    Objective,
}

/// What Rondo may spend on one instance.
#[derive(Clone, Copy)]
pub struct Effort {
    pub seconds: f64,
    pub threads: u32,
}

pub struct Suite {
    pub name: &'static str,
    /// Their names, parted by spaces.
    pub instances: &'static str,
    pub model: Model,
    pub goal: Goal,
    pub effort: Effort,
    /// The time limit of each other solver.
    pub peer_seconds: f64,
}

pub const SUITES: [Suite; 4] = [
    Suite {
        name: "proof",
        instances: PROVABLE,
        model: Model::NoBuffers,
        goal: Goal::SecondsToProof,
        effort: Effort { seconds: 30.0, threads: 1 },
        peer_seconds: 30.0,
    },
    Suite {
        name: "quality",
        instances: HARD,
        model: Model::NoBuffers,
        goal: Goal::Objective,
        effort: Effort { seconds: 1.0, threads: 2 },
        peer_seconds: 10.0,
    },
    Suite {
        name: "buffers",
        instances: HARD,
        model: Model::Buffers,
        goal: Goal::Objective,
        effort: Effort { seconds: 1.0, threads: 2 },
        peer_seconds: 10.0,
    },
    Suite {
        name: "once",
        instances: HARD,
        model: Model::Once,
        goal: Goal::Objective,
        effort: Effort { seconds: 10.0, threads: 2 },
        peer_seconds: 10.0,
    },
];

/// The folder that has `file`: `folder` itself, or else the one called `name` in it or beside it.
pub fn collection(folder: &Path, name: &str, file: &str) -> PathBuf {
    let places = [folder.into(), folder.join(name), folder.with_file_name(name)];
    places.into_iter().find(|place| place.join(file).is_file()).unwrap_or_else(|| folder.into())
}

/// The folder of the job shops.
pub fn job_shops(folder: &Path) -> PathBuf {
    collection(folder, "jobshop", "best-known.csv")
}

/// The names that are `chosen` among the `known`, or all of them if none is.
pub fn choose<'a>(known: &[&'a str], chosen: &[String]) -> Result<Vec<&'a str>> {
    let is_known = |name: &String| known.contains(&name.as_str());
    ensure!(chosen.iter().all(is_known), "the suites are {}", known.join(", "));
    let is_chosen = |name: &&str| chosen.is_empty() || chosen.iter().any(|other| other == name);
    Ok(known.iter().copied().filter(is_chosen).collect())
}
