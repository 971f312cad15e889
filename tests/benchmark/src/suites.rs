//! The suites: which shops, under which model, for how long, and what is reported.

use anyhow::{Context, Result};

use crate::case::Effort;
use crate::fresh::{self, Family};
use crate::job_shop::Model::{self, Buffers, NoBuffers, Once};
use Shops::{AssemblyFile, Fresh, LargeCell, Plants, Public};

const PROVABLE: &str = "la02 la03 la04 la07 la16 la17 la18 la19 la20 ft10 ft20";
const HARD: &str = "ft10 la21 la22 la24 la25 la27 la29 la36 la37 la38 la39 la40 ta01 ta21";
const LAWRENCE: &str = "la01 la02 la03 la04 la05 la06 la07 la08 la09 la10 \
                        la11 la12 la13 la14 la15 la16 la17 la18 la19 la20 \
                        la21 la22 la23 la24 la25 la26 la27 la28 la29 la30 \
                        la31 la32 la33 la34 la35 la36 la37 la38 la39 la40";

pub enum Shops {
    /// Their names, parted by spaces.
    Public(&'static str),
    Fresh(&'static [Family]),
    /// One of the folder's assembly shops.
    AssemblyFile(&'static str),
    /// The folder's cells, but for the large one, whose model is too large for CP-SAT to build.
    Plants,
    LargeCell,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Report {
    Proof,
    Lawrence,
    Quality { with_aries: bool },
    Objective,
    Early,
    Gaps,
    Makespan,
    Course,
    PeriodProof,
    Cells,
    LargeCell,
    Published,
}

pub struct Suite {
    pub name: &'static str,
    pub report: Report,
    pub shops: &'static [Shops],
    /// That of the job shops. A problem file brings its own.
    pub model: Model,
    /// That of Rondo's main run, which is the one that a race between two builds repeats.
    pub effort: Effort,
}

const fn suite(
    name: &'static str,
    report: Report,
    shops: &'static [Shops],
    model: Model,
    effort: Effort,
) -> Suite {
    Suite { name, report, shops, model, effort }
}

const fn one_thread(seconds: f64) -> Effort {
    Effort { seconds, threads: 1 }
}

pub const fn two_threads(seconds: f64) -> Effort {
    Effort { seconds, threads: 2 }
}

const EARLY_SHOPS: &[Shops] = &[Fresh(fresh::HARD_JOB_SHOPS), Fresh(fresh::ASSEMBLY_SHOPS)];
const GAP_SHOPS: &[Shops] = &[
    Fresh(fresh::ASSEMBLY_SHOPS),
    Fresh(fresh::ASSEMBLY_PLANTS),
    AssemblyFile("large.json"),
    AssemblyFile("plant.json"),
];

pub const SUITES: &[Suite] = &[
    suite("proof", Report::Proof, &[Fresh(fresh::SMALL_JOB_SHOPS)], NoBuffers, one_thread(60.0)),
    suite("proof-public", Report::Proof, &[Public(PROVABLE)], NoBuffers, one_thread(30.0)),
    suite("lawrence", Report::Lawrence, &[Public(LAWRENCE)], NoBuffers, two_threads(60.0)),
    suite(
        "quality",
        Report::Quality { with_aries: false },
        &[Public(HARD)],
        NoBuffers,
        two_threads(1.0),
    ),
    suite(
        "quality-fresh",
        Report::Quality { with_aries: true },
        &[Fresh(fresh::HARD_JOB_SHOPS)],
        NoBuffers,
        two_threads(1.0),
    ),
    suite("buffers", Report::Objective, &[Public(HARD)], Buffers, two_threads(1.0)),
    suite("once", Report::Objective, &[Public(HARD)], Once, two_threads(10.0)),
    suite("early", Report::Early, EARLY_SHOPS, Buffers, two_threads(0.1)),
    suite("gaps", Report::Gaps, GAP_SHOPS, Buffers, two_threads(10.0)),
    suite("makespan", Report::Makespan, &[Public("la29 ta21 ta41")], Once, two_threads(10.0)),
    suite("course", Report::Course, &[Public(HARD)], NoBuffers, two_threads(10.0)),
    suite("period-proof", Report::PeriodProof, &[Fresh(fresh::CELLS)], Buffers, two_threads(10.0)),
    suite("period-proof-public", Report::PeriodProof, &[Plants], Buffers, two_threads(10.0)),
    suite("cells", Report::Cells, &[Plants], Buffers, two_threads(1.0)),
    suite("cells-fresh", Report::Cells, &[Fresh(fresh::CELLS)], Buffers, two_threads(1.0)),
    suite("large-cell", Report::LargeCell, &[LargeCell], Buffers, two_threads(10.0)),
    // Its table lists its shops.
    suite("published", Report::Published, &[], Buffers, two_threads(10.0)),
];

/// The suites with these names among those that are `offered`, or all of them if there is no name.
pub fn choose(names: &[String], offered: fn(&Suite) -> bool) -> Result<Vec<&'static Suite>> {
    let suites = Vec::from_iter(SUITES.iter().filter(|suite| offered(suite)));
    let named = |name: &String| {
        suites.iter().copied().find(|suite| suite.name == name).with_context(|| {
            let all = Vec::from_iter(suites.iter().map(|suite| suite.name)).join(", ");
            format!("{name} is not among the suites: {all}")
        })
    };
    if names.is_empty() { Ok(suites) } else { names.iter().map(named).collect() }
}
