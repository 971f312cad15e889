//! Advice, against solving each changed shop from nothing.

use std::collections::HashSet;

use fastrand::Rng;
use rondo_model::{
    Advice, Buffers, Change, CheckedSchedule, DemandVerdict, Improvements, Outcome, Period,
    Problem, Settings, Shop, Status, Time,
};
use rondo_solver::Improve;

use super::generator::{Recipe, mixture};
use crate::shops::{job_shop, on, settings, shop, solver};

const ENOUGH_WORK: u64 = 2_000_000_000;

fn search(shop: &Shop, settings: &Settings) -> Improve {
    Improve::new(Problem::new(shop.clone()).unwrap(), settings.clone(), 1).unwrap()
}

fn improvements(shop: &Shop, settings: &Settings) -> Improvements {
    let mut improve = search(shop, settings);
    assert!(improve.run(ENOUGH_WORK), "it should finish: {shop:?} {settings:?}");
    improve.improvements().unwrap()
}

fn changed(shop: &Shop, settings: &Settings, changes: &[Change]) -> (Shop, Settings) {
    let (mut shop, mut settings) = (shop.clone(), settings.clone());
    changes.iter().for_each(|change| change.apply(&mut shop, &mut settings));
    (shop, settings)
}

/// With another seed than the advice had, and no schedule to start from.
fn solved(shop: &Shop, settings: &Settings) -> Outcome {
    let mut solver = solver(shop, settings, 77);
    assert!(solver.run(ENOUGH_WORK).finished);
    solver.outcome().unwrap()
}

/// What a search of the changed shop has after a moment, if it starts from the advice's schedule.
fn applied(shop: &Shop, settings: &Settings, advice: &Advice) -> CheckedSchedule {
    let (shop, settings) = changed(shop, settings, &advice.changes);
    let mut solver = solver(&shop, &settings, 5);
    solver.start_from_checked(&advice.schedule);
    while solver.run(100_000).objective.is_none() {}
    if advice.proved {
        solver.run(ENOUGH_WORK);
    }
    solver.outcome().unwrap().schedule().unwrap().clone()
}

fn words(shop: &Shop, advice: &Advice) -> String {
    advice.changes.iter().map(|change| change.in_words(shop)).collect::<Vec<_>>().join(" + ")
}

fn bakery(ovens: u32) -> Shop {
    let mut bakery = shop(&[on(0, 15), on(1, 60), on(2, 10)], &[(0, 1, 0), (1, 2, 0)]);
    (bakery.machines[1].copies, bakery.machines[1].rotate) = (ovens, true);
    bakery.time_unit = Some("min".to_owned());
    bakery
}

fn seeded_cell(seed: u64) -> Shop {
    let random = &mut Rng::with_seed(seed);
    let features = &mixture(random);
    let mut cell = Recipe { features, operations: 4, machines: 3, longest: 9 }.draw(random);
    cell.time_unit = Some("min".to_owned());
    cell.goal.demand = seed.is_multiple_of(2).then(|| random.u32(30..200));
    cell
}

fn seeded_settings(seed: u64) -> Settings {
    settings(|settings| match seed % 9 {
        0 => settings.period = Period::Fixed(6.into()),
        1 => settings.period = Period::Fixed(20.into()),
        2 => settings.period = Period::Once,
        3 => (settings.period, settings.revenue) = (Period::Best, "2".parse().ok()),
        4 => (settings.period, settings.max_wip) = (Period::Fastest, "1.5".parse().ok()),
        5 => settings.no_wait = true,
        6 => settings.blocking = true,
        7 => settings.single_period = true,
        _ => {}
    })
}

#[test]
fn under_every_setting_each_advice_is_what_solving_again_gives_and_beats_the_unchanged_shop() {
    let mut kinds = HashSet::new();
    for seed in 0..270 {
        let (cell, settings) = (seeded_cell(seed), seeded_settings(seed));
        let (found, now) = (improvements(&cell, &settings), solved(&cell, &settings));
        assert_eq!(found.now.status(), now.status(), "seed {seed}");
        for advice in &found.advice {
            let place = format!("seed {seed}: {}", words(&cell, advice));
            let (new, (changed, new_settings)) =
                (&advice.schedule, changed(&cell, &settings, &advice.changes));
            let again = solved(&changed, &new_settings);
            let again = again.schedule().expect(&place);
            assert!(advice.proved, "{place}");
            assert_eq!(
                (new.period(), new.objective()),
                (again.period(), again.objective()),
                "{place}"
            );
            let applied = applied(&cell, &settings, advice);
            assert_eq!(
                (new.period(), new.flow_time()),
                (applied.period(), applied.flow_time()),
                "{place}"
            );
            match now.schedule() {
                Some(old) if new.period() == old.period() => {
                    assert!(new.flow_time() < old.flow_time(), "{place}");
                    assert!(new.objective() < old.objective(), "{place}");
                }
                Some(old) => assert!(new.period() < old.period(), "{place}"),
                None => assert_eq!(now.status(), Status::Infeasible, "{place}"),
            }
            let meets = new
                .period()
                .zip(cell.goal.demand)
                .is_some_and(|(period, demand)| period * demand.into() <= Time::from(480));
            assert_eq!(advice.meets_demand, meets, "{place}");
            kinds.extend(advice.changes.iter().map(std::mem::discriminant));
        }
        if found.demand == Some(DemandVerdict::MetWithChanges) {
            assert!(found.advice[0].meets_demand, "seed {seed}");
        }
    }
    assert!(kinds.len() >= 11, "only {} kinds of change were advised", kinds.len());
}

#[test]
fn no_further_copy_beats_the_first_advice_and_no_part_of_a_combination_is_idle() {
    let settings = Settings::default();
    let period = |shop: &Shop| solved(shop, &settings).schedule().and_then(CheckedSchedule::period);
    let mut combinations = 0;
    for seed in (1..300).step_by(2) {
        let cell = seeded_cell(seed);
        let Some(now) = period(&cell) else { continue };
        let advice = improvements(&cell, &settings).advice;
        let best = advice.first().and_then(|first| first.schedule.period()).unwrap_or(now);
        for machine in 0..cell.machines.len() {
            let mut larger = cell.clone();
            let machine = &mut larger.machines[machine];
            machine.rotate |= machine.copies == 1 && machine.changeovers.is_empty();
            machine.copies += 1;
            assert!(period(&larger) >= Some(best), "seed {seed}");
        }
        for together in advice.iter().filter(|advice| advice.changes.len() > 1) {
            combinations += 1;
            for left_out in 0..together.changes.len() {
                let mut fewer = together.changes.clone();
                fewer.remove(left_out);
                let without = period(&changed(&cell, &settings, &fewer).0);
                assert!(without > together.schedule.period(), "seed {seed}");
            }
        }
    }
    assert!(combinations >= 5, "only {combinations} combinations");
}

#[test]
fn a_fourth_oven_helps_and_a_fifth_only_with_a_second_mixer() {
    let lines = |shop: &Shop| -> Vec<(String, Option<Time>)> {
        let advice = improvements(shop, &settings(|own| own.buffers = Buffers::None)).advice;
        advice.iter().map(|advice| (words(shop, advice), advice.schedule.period())).collect()
    };
    let line = |words: &str, period: i64| (words.to_owned(), Some(period.into()));
    assert_eq!(
        lines(&bakery(3)),
        [
            line(r#"add one more "m1" (4 in all)"#, 15),
            line(r#"shorten "o1" from 60 min to 48 min"#, 16)
        ]
    );
    let together = r#"add one more "m0" (2 in all, taking turns) + add one more "m1" (5 in all)"#;
    assert_eq!(lines(&bakery(4)), [line(together, 12)]);
}

#[test]
fn a_time_is_shortened_no_further_than_it_helps() {
    let line = shop(&[on(0, 100), on(1, 93)], &[]);
    let advice = improvements(&line, &Settings::default()).advice;
    assert!(advice.iter().any(|one| words(&line, one) == r#"shorten "o0" from 100 to 93"#));
}

#[test]
fn a_demand_is_met_or_reached_by_several_changes_or_out_of_reach() {
    let with_demand = |demand, period| {
        let mut bakery = bakery(3);
        bakery.goal.demand = Some(demand);
        improvements(&bakery, &settings(|settings| settings.period = period))
    };
    assert_eq!(with_demand(24, Period::Min).demand, Some(DemandVerdict::Met));
    assert_eq!(with_demand(481, Period::Min).demand, Some(DemandVerdict::NotMet));
    assert_eq!(with_demand(u32::MAX, Period::Min).demand, Some(DemandVerdict::NotMet));
    assert_eq!(with_demand(24, Period::Once).demand, Some(DemandVerdict::NoPeriod));
    for (period, changes) in [(Period::Min, 3), (Period::Fixed(30.into()), 4)] {
        let found = with_demand(60, period);
        assert_eq!(found.demand, Some(DemandVerdict::MetWithChanges));
        assert_eq!(found.advice[0].changes.len(), changes);
        let (larger, _) = changed(&bakery(3), &Settings::default(), &found.advice[0].changes);
        assert_eq!(Vec::from_iter(larger.machines.iter().map(|own| own.copies)), [2, 8, 2]);
    }
}

#[test]
fn a_period_that_does_not_fit_is_told_what_would_make_it_fit() {
    let advice =
        improvements(&bakery(3), &settings(|own| own.period = Period::Fixed(12.into()))).advice;
    let periods: Vec<_> = advice.iter().map(|advice| advice.schedule.period().unwrap()).collect();
    assert_eq!(periods, [12.into(), 20.into()]);
    assert_eq!(advice[0].changes.len(), 2);
    assert_eq!(advice[1].changes, [Change::SetPeriod(Period::Min)]);
}

#[test]
fn with_no_proof_a_longer_search_of_the_unchanged_shop_matches_no_advice() {
    let mut unproved_advice = 0;
    for (seed, period) in [(1, Period::Min), (2, Period::Once), (3, Period::Best)] {
        let shop = job_shop(14, 12, seed);
        let settings = settings(|own| (own.period, own.revenue) = (period, "1".parse().ok()));
        let mut improve = search(&shop, &settings);
        improve.run(100_000_000);
        let found = improve.improvements().unwrap();
        assert_eq!(found.now.status(), Status::Feasible);
        let mut longer = solver(&shop, &settings, 9);
        longer.run(200_000_000);
        let longer = longer.outcome().unwrap();
        let figures = |schedule: &CheckedSchedule| (schedule.period(), schedule.objective());
        for advice in &found.advice {
            let promised = figures(&advice.schedule);
            assert!(promised < figures(longer.schedule().unwrap()), "{}", words(&shop, advice));
            assert!(figures(&applied(&shop, &settings, advice)) <= promised);
            unproved_advice += usize::from(!advice.proved);
        }
    }
    assert!(unproved_advice > 0);
}

#[test]
fn slicing_does_not_change_the_advice() {
    let shop = job_shop(6, 5, 4);
    let mut sliced = search(&shop, &Settings::default());
    while !sliced.run(7_001) {}
    let whole = improvements(&shop, &Settings::default());
    assert!(!whole.advice.is_empty());
    assert_eq!(sliced.improvements().unwrap(), whole);
}
