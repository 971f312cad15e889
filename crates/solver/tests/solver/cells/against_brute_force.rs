//! Every way to choose the period, on tiny cells, against trying every start. The engine's reasoning is
//! audited throughout.

use std::collections::BTreeMap;

use fastrand::Rng;
use rondo_model::{Buffers, CheckedSchedule, Objective, Outcome, Period, Shop, Status, Warning};

use super::brute_force::{BruteForce, Point, number, ticks};
use super::generator::{FEATURES, Feature, Recipe, mixture};
use crate::shops::{settings, solve};

/// Every period up to this is compared.
const LONGEST: i64 = 12;

/// The period and the objective of a proved optimum, or `None` if it is proved that there is none.
type Answer = Option<(Option<i64>, Objective)>;

/// How often each situation has come up.
#[derive(Debug, Default)]
struct Seen(BTreeMap<&'static str, u32>);

impl Seen {
    fn note(&mut self, situation: &'static str, is_seen: bool) {
        *self.0.entry(situation).or_default() += u32::from(is_seen);
    }

    #[track_caller]
    fn assert_often(&self, situations: &[&str]) {
        assert!(situations.iter().all(|situation| self.0[situation] >= 3), "{self:?}");
    }
}

struct Case {
    shop: Shop,
    buffers: Buffers,
    /// For each period from 1.
    fronts: Vec<Vec<Point>>,
}

impl Case {
    fn new(shop: Shop, buffers: Buffers) -> Case {
        let fronts =
            (1..=LONGEST).map(|period| BruteForce::front(&shop, buffers, Some(period))).collect();
        Case { shop, buffers, fronts }
    }

    /// Times ten periods. The limit on work in progress is in halves.
    fn least_cost(&self, period: i64, limit: Option<i64>) -> Option<i64> {
        let within = self.fronts[period as usize - 1]
            .iter()
            .filter(|(flow, _)| limit.is_none_or(|halves| 2 * flow <= halves * period));
        within.map(|(flow, stock)| 10 * flow + stock * period).min()
    }

    fn expected(&self, period: i64, limit: Option<i64>) -> Answer {
        Some((
            Some(period),
            Objective::from_fraction(self.least_cost(period, limit)?.into(), (10 * period).into())?,
        ))
    }

    fn outcome(&self, period: Period, limit: Option<i64>, step: i64) -> Outcome {
        let model = settings(|settings| {
            (settings.period, settings.buffers, settings.revenue) =
                (period, self.buffers, "1".parse().ok());
            settings.max_wip = limit.map(|halves| format!("{}e-1", 5 * halves).parse().unwrap());
            settings.period_step = Some(step.into());
        });
        solve(&self.shop, &model)
    }

    #[track_caller]
    fn assert_gives(
        &self,
        period: Period,
        limit: Option<i64>,
        step: i64,
        expected: Answer,
    ) -> Outcome {
        let outcome = self.outcome(period, limit, step);
        let found =
            outcome.schedule().map(|schedule| (schedule.period().map(ticks), schedule.objective()));
        let status = expected.map_or(Status::Infeasible, |_| Status::Optimal);
        assert_eq!(
            (outcome.status(), found),
            (status, expected),
            "{period}, limit {limit:?}, step {step}, {:?}, {:?}",
            self.buffers,
            self.shop
        );
        outcome
    }

    fn compare(&self, random: &mut Rng, seen: &mut Seen) {
        let alone = BruteForce::front(&self.shop, self.buffers, None)
            .into_iter()
            .map(|(flow, _)| flow)
            .min();
        self.assert_gives(
            Period::Once,
            None,
            1,
            alone.and_then(|flow| Some((None, Objective::from_fraction(flow.into(), 1)?))),
        );
        let limit = Some(random.i64(2..=5));
        for period in 1..=LONGEST {
            let limit = limit.filter(|_| random.u8(..4) == 0);
            let outcome = self.assert_gives(
                Period::Fixed(period.into()),
                limit,
                1,
                self.expected(period, limit),
            );
            if let Some(schedule) = outcome.schedule() {
                self.look_at(schedule, period, seen);
            }
        }
        let fits = |period: &i64| self.least_cost(*period, None).is_some();
        seen.note(
            "a period fits and the next does not",
            (1..LONGEST).any(|period| fits(&period) && !fits(&(period + 1))),
        );
        let Some(shortest) = (1..=LONGEST).find(fits) else {
            return self.compare_without_a_period(seen);
        };

        let outcome = self.assert_gives(Period::Min, None, 1, self.expected(shortest, None));
        self.compare_the_warning(&outcome, shortest, seen);
        self.assert_gives(Period::Min, limit, 1, self.expected(shortest, limit));
        let step = random.i64(1..=2);
        let grid = || (shortest..=LONGEST).step_by(step as usize);
        if let Some(fastest) = grid().find(|&period| self.least_cost(period, limit).is_some()) {
            self.assert_gives(Period::Fastest, limit, step, self.expected(fastest, limit));
            seen.note("fastest is past the shortest", fastest > shortest);
        }
        // With a revenue of 1, the profit is 1/ρ − ρ − objective.
        let earnings =
            |period: i64| shortest as f64 / period as f64 - period as f64 / shortest as f64;
        let profit = |period: i64| {
            Some(earnings(period) - self.least_cost(period, None)? as f64 / (10 * period) as f64)
        };
        let best = grid()
            .filter(fits)
            .min_by_key(|&period| profit(period).map(|profit| (-profit * 1e9).round() as i64))
            .unwrap();
        if Some(earnings(LONGEST + 1)) < profit(best) {
            self.assert_gives(Period::Best, None, step, self.expected(best, None));
            seen.note("best is past the shortest", best > shortest);
        }
    }

    /// No period up to the longest fits.
    fn compare_without_a_period(&self, seen: &mut Seen) {
        let outcome = self.outcome(Period::Min, None, 1);
        let fits =
            |period: &i64| !BruteForce::front(&self.shop, self.buffers, Some(*period)).is_empty();
        match outcome.schedule().and_then(CheckedSchedule::period).map(ticks) {
            Some(period) => {
                assert_eq!((LONGEST + 1..=period).find(fits), Some(period), "{:?}", self.shop)
            }
            None => assert!(
                outcome.status() == Status::Infeasible && ![13, 17, 24, 50].iter().any(fits),
                "{:?}",
                self.shop
            ),
        }
        seen.note("no schedule", outcome.schedule().is_none());
    }

    fn compare_the_warning(&self, outcome: &Outcome, shortest: i64, seen: &mut Seen) {
        let mut rotating = self.shop.clone();
        rotating
            .machines
            .iter_mut()
            .for_each(|machine| machine.rotate = machine.changeovers.is_empty());
        let expected = (1..shortest)
            .find(|&period| !BruteForce::front(&rotating, self.buffers, Some(period)).is_empty());
        let Outcome::Scheduled { warnings, .. } = outcome else { unreachable!() };
        let warned = warnings.iter().find_map(|warning| match warning {
            Warning::RotationIsFaster { period, .. } => Some(ticks(*period)),
            _ => None,
        });
        assert_eq!(warned, expected, "{:?}", self.shop);
        seen.note("rotation is faster", warned.is_some());
    }

    fn look_at(&self, schedule: &CheckedSchedule, period: i64, seen: &mut Seen) {
        let (operations, ways) = (&self.shop.operations, &schedule.choices().ways);
        let machine =
            |index: usize| operations[index].machine.as_ref().filter(|_| ways[index] == 0);
        let outlasts = |index: usize| {
            machine(index).is_some() && ticks(operations[index].machine_time()) > period
        };
        seen.note("an occupation outlasts the period", (0..operations.len()).any(outlasts));
        seen.note("an alternative is taken", ways.iter().any(|&way| way > 0));
        seen.note("a buffer", schedule.lots().iter().any(|&lots| lots > 0));

        // Each move of a blocked part from one single machine to another, with its place in the period.
        let is_single = |id: &&String| self.shop.machines[number(id)].copies == 1;
        let moves: Vec<_> = (self.shop.precedences.iter())
            .map(|link| (number(&link.from), number(&link.to), link.lag))
            .filter(|&(from, to, lag)| {
                operations[from].blocking
                    && ticks(lag) == 0
                    && [from, to].iter().all(|&end| ticks(operations[end].duration) > 0)
            })
            .filter_map(|(from, to, _)| {
                Some((
                    machine(from).filter(is_single)?,
                    machine(to).filter(is_single)?,
                    ticks(schedule.placements()[to].start) % period,
                ))
            })
            .collect();
        seen.note(
            "a swap",
            moves.iter().any(|&(from, to, place)| from != to && moves.contains(&(to, from, place))),
        );
    }
}

/// Whether a machine's table has a quicker way round through one of its own operations, and that
/// changes the optimum at some period.
fn rests_on_a_way_round(case: &Case) -> bool {
    let mut shortened = case.shop.clone();
    for machine in shortened.machines.iter_mut().filter(|machine| !machine.changeovers.is_empty()) {
        let table = machine.changeovers.clone();
        for between in case
            .shop
            .operations
            .iter()
            .filter(|operation| operation.machine.as_ref() == Some(&machine.id))
        {
            let family = between.family.as_ref().unwrap();
            for (before, row) in &mut machine.changeovers {
                for (after, time) in row {
                    let way_round = table[before][family]
                        + between.machine_time()
                        + table[between.end_family.as_ref().unwrap_or(family)][after];
                    *time = way_round.min(*time);
                }
            }
        }
    }
    shortened != case.shop && {
        let other = Case::new(shortened, case.buffers);
        (1..=LONGEST).any(|period| other.least_cost(period, None) != case.least_cost(period, None))
    }
}

fn compare_cells(seed: u64, count: usize, features: impl Fn(&mut Rng) -> Vec<Feature>) -> Seen {
    let (mut random, mut seen) = (Rng::with_seed(seed), Seen::default());
    for _ in 0..count {
        let features = &features(&mut random);
        let operations = [2, 3, 3, 3, 4][random.usize(..5)];
        let recipe = Recipe { features, operations, machines: random.usize(2..=3), longest: 3 };
        let shop = if random.u8(..5) == 0 {
            recipe.draw_line(&mut random)
        } else {
            recipe.draw(&mut random)
        };
        let case =
            Case::new(shop, [Buffers::None, Buffers::Paper, Buffers::Lots][random.usize(..3)]);
        case.compare(&mut random, &mut seen);
        seen.note("a table breaks the triangle inequality", rests_on_a_way_round(&case));
    }
    seen
}

#[test]
fn each_feature_alone_agrees_with_brute_force() {
    for (feature, seed) in FEATURES.into_iter().zip(1..) {
        let seen =
            compare_cells(seed, if feature == Feature::Changeovers { 700 } else { 150 }, |_| {
                vec![feature]
            });
        seen.assert_often(&["a buffer", "fastest is past the shortest"]);
        seen.assert_often(match feature {
            Feature::Rotation => &["an occupation outlasts the period"],
            Feature::Blocking => &["a swap"],
            Feature::Waits => &["a period fits and the next does not", "no schedule"],
            Feature::NegativeLags | Feature::Needs => &["rotation is faster"],
            Feature::Changeovers => &["a table breaks the triangle inequality"],
            Feature::Alternatives => &["an alternative is taken"],
        });
    }
}

#[test]
fn mixtures_of_features_agree_with_brute_force() {
    let seen = compare_cells(1972, 800, mixture);
    seen.assert_often(&[
        "a period fits and the next does not",
        "a table breaks the triangle inequality",
        "an occupation outlasts the period",
        "a swap",
        "no schedule",
        "best is past the shortest",
        "rotation is faster",
    ]);
}
