//! What stays the same throughout one solver's life.

use std::sync::{Arc, OnceLock};

use rondo_model::{Period, Settings};

use crate::audit::Audit;
use crate::bounds::LoadBounds;
use crate::instance::{CompiledShop, Instance, Repetition, Split};
use crate::plan::WarmStart;
use crate::tuning::Tuning;

/// What a solver is for, in a team or alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Alone,
    /// Works mostly on the proof.
    Proving,
    /// Works on schedules only.
    Improving,
}

pub(crate) struct SolveContext {
    pub(crate) shop: Arc<CompiledShop>,
    pub(crate) settings: Settings,
    pub(crate) seed: u64,
    pub(crate) role: Role,
    pub(crate) tuning: Tuning,
    /// Set in the debug mode.
    pub(crate) audit: Option<Audit>,
    /// In the debug mode, a schedule that no reasoning may rule out while it is wanted.
    pub(crate) known_optimum: Option<WarmStart>,
    loads: OnceLock<LoadBounds>,
}

impl SolveContext {
    /// For a solver that works alone.
    pub(crate) fn new(shop: CompiledShop, settings: Settings, seed: u64) -> SolveContext {
        let mut tuning = Tuning::default();
        if shop.is_plain() {
            // Tabu search does most of the descent, so the engine is nearly always proving.
            tuning.engine.queue_delay = 0;
        }
        SolveContext {
            shop: Arc::new(shop),
            settings,
            seed,
            role: Role::Alone,
            tuning,
            audit: None,
            known_optimum: None,
            loads: OnceLock::new(),
        }
    }

    /// Only cells ask for these.
    pub(crate) fn loads(&self) -> &LoadBounds {
        self.loads.get_or_init(|| LoadBounds::new(&self.shop))
    }

    pub(crate) fn instance(&self, repetition: Repetition, split: Split) -> Instance {
        Instance::new(Arc::clone(&self.shop), &self.settings, repetition, split)
    }

    /// In ticks, if the settings name one.
    pub(crate) fn given_period(&self) -> Option<i64> {
        match self.settings.period {
            Period::Fixed(period) => Some(self.shop.ticks(period)),
            _ => None,
        }
    }

    /// The distance between the periods that `best` and `fastest` choose among, in ticks.
    pub(crate) fn period_step(&self) -> i64 {
        self.settings.period_step.map_or(1, |step| self.shop.ticks(step))
    }
}
