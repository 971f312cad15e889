//! The trade-off of cells, against solving each period by itself.

use fastrand::Rng;
use rondo_model::{Outcome, Period, Problem, Settings, Shop, Time};
use rondo_solver::{TradeOff, TradeOffPoint};

use super::generator::{Recipe, mixture};
use crate::shops::{on, settings, shop, solve};

fn by_period(shop: &Shop, settings: &Settings) -> Option<Vec<TradeOffPoint>> {
    let (problem, around) = (Problem::new(shop.clone()).unwrap(), solve(shop, settings));
    let mut trade_off = TradeOff::new(problem, settings.clone(), around.schedule()?, 1).unwrap();
    assert!(trade_off.run(2_000_000_000));
    Some(trade_off.periods().unwrap())
}

#[test]
fn a_period_that_does_not_fit_has_no_point() {
    let mut gap = shop(&[on(0, 1), on(0, 1)], &[(0, 1, 2)]);
    gap.precedences[0].max_lag = Some(2.into());
    let points = by_period(&gap, &Settings::default()).unwrap();
    let periods: Vec<Time> = points.iter().filter_map(|point| point.schedule.period()).collect();
    assert_eq!(periods, [2, 4, 5].map(Time::from));
}

#[test]
fn the_most_profitable_period_is_a_point_and_no_other_has_a_greater_profit() {
    let mut past_the_shortest = 0;
    for seed in 0..24 {
        let random = &mut Rng::with_seed(seed);
        // Times this long leave most periods between two points of the curve.
        let features = &mixture(random);
        let cell = Recipe { features, operations: 5, machines: 4, longest: 60 }.draw(random);
        let mut settings = settings(|settings| settings.revenue = "0.2".parse().ok());
        let Some(points) = by_period(&cell, &settings) else { continue };
        settings.period = Period::Best;
        let Outcome::Scheduled { schedule, profits, .. } = solve(&cell, &settings) else {
            panic!("seed {seed} has a schedule");
        };
        let best = points.iter().rev().max_by_key(|point| point.profit).unwrap();
        assert_eq!(best.schedule.period(), schedule.period(), "seed {seed}");
        assert_eq!(
            (best.profit, best.proved),
            (Some(profits.unwrap().profit), true),
            "seed {seed}"
        );
        past_the_shortest += usize::from(best != &points[0]);
    }
    assert!(past_the_shortest >= 3, "only {past_the_shortest}");
}
