//! How good a built set is.

use super::builder::Builder;
use crate::instance::{CompiledShop, Instance};

/// A tick by which a copy overruns the period counts as so many of flow time.
const OVERRUN_WEIGHT: f64 = 20.0;

/// What a list is searched for.
#[derive(Clone, Copy)]
pub(crate) enum ListGoal<'a> {
    ShortestPeriod,
    Cheapest(&'a Instance),
}

#[derive(Clone, Copy)]
pub(super) struct Score {
    /// The period or the flow time. It is infinite for a set that does not fit a given period.
    pub(super) figure: f64,
    /// It also counts what makes later gains likely.
    pub(super) energy: f64,
}

impl Score {
    /// Of what was last built. For one set alone, each tick of an operation adds `weight_of_work`.
    pub(super) fn of(
        builder: &mut Builder,
        shop: &CompiledShop,
        goal: ListGoal,
        weight_of_work: f64,
    ) -> Score {
        let Builder { layout, timetable, .. } = builder;
        timetable.work += 2 * shop.tasks.len() as u64;
        let ListGoal::Cheapest(instance) = goal else {
            return Score::of_largest(timetable.spans(shop));
        };
        let Some(period) = instance.period() else {
            let durations = shop
                .operations()
                .iter()
                .zip(&layout.modes)
                .map(|(task, &mode)| task.durations()[mode]);
            let work: i64 = durations.clone().sum();
            let score = Score::of_largest(
                durations.zip(&layout.starts).map(|(duration, start)| start + duration),
            );
            return Score { energy: score.energy + work as f64 * weight_of_work, ..score };
        };
        timetable.work += 23 * shop.tasks.len() as u64;
        let overrun: i64 = timetable.spans(shop).map(|span| (span - period).max(0)).sum();
        let flow = layout.with_turns(instance, i64::MAX).map_or(f64::MAX, |plan| plan.flow as f64);
        Score {
            figure: if overrun > 0 { f64::INFINITY } else { flow },
            energy: flow + overrun as f64 * OVERRUN_WEIGHT,
        }
    }

    /// The energy adds a mean that leans towards the largest. That falls when any large one does.
    fn of_largest(values: impl Iterator<Item = i64>) -> Score {
        let (mut largest, mut powers, mut count) = (0, 0.0, 0.0_f64);
        for value in values {
            let square = value as f64 * value as f64;
            largest = largest.max(value);
            powers += square * square * square * square;
            count += 1.0;
        }
        let figure = largest as f64;
        Score { figure, energy: figure + (powers / count.max(1.0)).sqrt().sqrt().sqrt() }
    }
}
