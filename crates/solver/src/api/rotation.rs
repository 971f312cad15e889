//! Finds out whether the period would be shorter if fixed copies took turns.

use std::collections::BTreeMap;

use num_integer::div_ceil;
use rondo_model::{Copies, Machine, Period, Problem, Settings, Warning};

use crate::context::SolveContext;
use crate::instance::{CompiledShop, compile};
use crate::periods::{SETUP_WORK, ShortestPeriod};
use crate::plan::Layout;

pub(super) enum RotationTrial {
    /// The period is given, or there is none, or no machine could begin to rotate.
    Needless,
    /// It has not begun.
    Due,
    Running(Box<(SolveContext, ShortestPeriod)>),
    /// With the shortest period that it has found, in ticks.
    Over(Option<i64>),
}

impl RotationTrial {
    pub(super) fn new(problem: &Problem, context: &SolveContext) -> RotationTrial {
        let shop = &context.shop;
        let can_rotate = |resource: usize| {
            could_rotate(&problem.machines()[shop.resources[resource].machine], &context.settings)
        };
        if matches!(context.settings.period, Period::Fixed(_) | Period::Once)
            || !(0..shop.resources.len()).any(can_rotate)
        {
            return RotationTrial::Needless;
        } else if !shop.is_plain()
            || problem.machines().iter().any(|machine| !machine.changeovers.is_empty())
        {
            return RotationTrial::Due;
        }
        // With nothing tied, a machine's work can be laid end to end over its copies.
        let mut loads = vec![0; problem.machines().len()];
        for held in &shop.occupations {
            loads[shop.resources[held.resource].machine] += held.size;
        }
        let periods = loads
            .into_iter()
            .zip(problem.machines())
            .map(|(load, machine)| div_ceil(load, machine.copies.into()));
        RotationTrial::Over(periods.max())
    }

    pub(super) fn is_over(&self) -> bool {
        matches!(self, RotationTrial::Needless | RotationTrial::Over(_))
    }

    /// Works for a moment, and gives that work. It ends once it cannot get below `period`.
    pub(super) fn step(
        &mut self,
        problem: &Problem,
        context: &SolveContext,
        period: Option<i64>,
    ) -> u64 {
        match self {
            RotationTrial::Needless | RotationTrial::Over(_) => 0,
            RotationTrial::Due => {
                let mut settings = context.settings.clone();
                settings.copies = Copies::Rotate;
                *self = compile(problem, &settings).map_or(RotationTrial::Over(None), |shop| {
                    let rotating = SolveContext::new(shop, settings, context.seed);
                    let search = ShortestPeriod::new(&rotating, None);
                    RotationTrial::Running(Box::new((rotating, search)))
                });
                SETUP_WORK * context.shop.tasks.len() as u64
            }
            RotationTrial::Running(running) => {
                let (rotating, search) = &mut **running;
                let before = search.work();
                let is_hopeless = period.is_some_and(|period| search.least() >= period);
                if is_hopeless
                    || search.is_settled()
                    || before >= context.tuning.cells.rotation_trial
                {
                    *self = RotationTrial::Over(search.found());
                    return 0;
                }
                search.step(rotating);
                search.work() - before
            }
        }
    }

    /// For a layout at `period`, if it has found a shorter one.
    pub(super) fn warning(
        &self,
        problem: &Problem,
        context: &SolveContext,
        layout: &Layout,
        period: i64,
    ) -> Option<Warning> {
        let RotationTrial::Over(Some(shorter)) = *self else { return None };
        let mut machines = largest_loads(&context.shop, layout);
        machines
            .retain(|&machine, _| could_rotate(&problem.machines()[machine], &context.settings));
        if machines.values().any(|&load| load > shorter) {
            machines.retain(|_, load| *load > shorter);
        }
        let machines = machines.into_keys().map(|machine| problem.machines()[machine].id.clone());
        (shorter < period).then(|| Warning::RotationIsFaster {
            machines: machines.collect(),
            period: context.shop.time(shorter),
        })
    }
}

/// Whether a machine's copies are fixed, and nothing keeps them from taking turns.
pub(super) fn could_rotate(machine: &Machine, settings: &Settings) -> bool {
    machine.copies > 1 && machine.changeovers.is_empty() && !settings.rotates(machine)
}

/// For each machine, the longest that one of its copies is held.
fn largest_loads(shop: &CompiledShop, layout: &Layout) -> BTreeMap<usize, i64> {
    let mut loads: BTreeMap<usize, i64> =
        shop.resources.iter().map(|resource| (resource.machine, 0)).collect();
    for lane in shop.machine_copies(&layout.copies) {
        let load = lane
            .occupations
            .iter()
            .map(|&index| shop.occupations[index].length(&layout.starts))
            .sum();
        let largest = loads.entry(shop.resource_of(lane.occupations[0]).machine).or_default();
        *largest = (*largest).max(load);
    }
    loads
}
