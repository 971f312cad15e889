//! Neighbourhoods for the period: frees some operations of a cycle, and asks the engine whether the
//! rest then leaves room for a shorter one.
//!
//! Several loops can each keep the period up, and no one neighbourhood may cut them all. So it also
//! moves on to cycles that are no shorter, or even a little longer.

use std::ops::RangeInclusive;

use crate::context::SolveContext;
use crate::encoding::{Encoding, Part};
use crate::instance::Repetition;
use crate::methods::{Freeing, Neighbourhood, Scene, Searched};
use crate::plan::Cycle;

pub(super) struct Descent {
    freeing: Freeing,
    /// Where it stands.
    here: Option<Cycle>,
    /// The best period when it last looked.
    best_seen: i64,
    /// With the period that it is stated at.
    current: Option<(Neighbourhood, i64)>,
}

impl Descent {
    pub(super) fn new(context: &SolveContext) -> Descent {
        let freeing = Freeing::new(&context.tuning.cells.neighbourhoods, context.seed);
        Descent { freeing, here: None, best_seen: 0, current: None }
    }

    /// Works for about `allowance`. Gives a cycle if it has one that is shorter than `best`, and its work.
    pub(super) fn step(
        &mut self,
        context: &SolveContext,
        best: &Cycle,
        least: i64,
        allowance: u64,
    ) -> (Option<Cycle>, u64) {
        let shop = &context.shop;
        let Some((neighbourhood, period)) = &mut self.current else {
            return (None, self.begin(context, best, least));
        };
        let (searched, mut work) = neighbourhood.search(context, &mut self.freeing, allowance);
        let mut record = None;
        if searched == Searched::Solved {
            self.freeing.adapt(shop, neighbourhood.kind, true);
            let layout = neighbourhood.encoding.layout(shop);
            if let Some(found) = Cycle::tightest(shop, &layout, *period, least, &mut work)
                .filter(|found| found.period <= *period)
            {
                record = Some(self.here.insert(found))
                    .filter(|found| found.period < best.period)
                    .cloned();
            }
        }
        self.current.take_if(|_| searched != Searched::Paused);
        (record, work)
    }

    /// States a new neighbourhood, and gives the work that took.
    fn begin(&mut self, context: &SolveContext, best: &Cycle, least: i64) -> u64 {
        let shop = &context.shop;
        if std::mem::replace(&mut self.best_seen, best.period) != best.period {
            self.here = None;
            self.freeing.calm_down();
        }
        let here = self.here.get_or_insert_with(|| best.clone());
        let shake = self.freeing.draw_shake(shop);
        let periods = match shake.map(|tolerance| here.period + tolerance as i64) {
            Some(longest) => longest..=longest,
            None => shorter_periods(context, least, here.period - 1, self.freeing.random.f64()),
        };

        let repetition = Repetition::Every(here.period);
        let mut costly: Vec<usize> =
            here.critical.iter().map(|arc| shop.tasks[arc.lag.from].operation).collect();
        if costly.is_empty() {
            costly.extend(0..shop.operation_count);
        }
        let scene = Scene { shop, layout: &here.layout, repetition, costly: &costly };
        let (kind, is_free) = self.freeing.choose(scene);
        let part = Part { layout: &here.layout, made_for: repetition, is_free: &is_free };
        let period = *periods.end();
        let mut encoding = Encoding::of_part(context, periods, part);
        let guide =
            if shake.is_none() { &here.layout } else { &self.freeing.shaken(scene, &is_free) };
        encoding.follow_layout(shop, guide, here.period);
        let work = encoding.engine.work() + 100 * is_free.len() as u64;
        self.current = Some((Neighbourhood::new(encoding, kind, &self.freeing), period));
        work
    }
}

/// The periods to ask about, given a draw from 0 to 1. The longest stands for all shorter ones if a
/// longer period is never worse. If not, the next that fits may be far below, so a few are drawn.
fn shorter_periods(
    context: &SolveContext,
    least: i64,
    longest: i64,
    draw: f64,
) -> RangeInclusive<i64> {
    let longest = longest.max(least);
    if context.shop.properties.longer_period_is_never_worse {
        return longest..=longest;
    }
    let longest = longest - ((longest - least) as f64 * draw * draw * draw * draw) as i64;
    (longest - (longest as f64 * context.tuning.cells.width_of_a_descent) as i64).max(least)
        ..=longest
}
