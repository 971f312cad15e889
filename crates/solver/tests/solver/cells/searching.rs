//! Cells that are too large for brute force: the methods against each other, and at real size.

use fastrand::Rng;
use rondo_model::{Buffers, Outcome, Period, Problem, Settings, Shop, Status, Time};
use rondo_solver::{Audit, Checked, Solver, TradeOff};

use super::generator::{FEATURES, Feature, Recipe, mixture};
use crate::shops::{settings, solver, team};

fn small_cell(random: &mut Rng) -> (Shop, Settings) {
    let features = &mixture(random);
    let shop = Recipe {
        features,
        operations: random.usize(6..=9),
        machines: random.usize(3..=4),
        longest: 12,
    }
    .draw(random);
    let model = settings(|settings| {
        settings.period =
            [Period::Min, Period::Min, Period::Once, Period::Fastest][random.usize(..4)];
        settings.max_wip = "2".parse().ok().filter(|_| settings.period == Period::Fastest);
        settings.buffers = [Buffers::None, Buffers::Paper, Buffers::Lots][random.usize(..3)];
    });
    (shop, model)
}

fn figures(outcome: &Outcome) -> Option<(Option<Time>, rondo_model::Objective)> {
    outcome.schedule().map(|schedule| (schedule.period(), schedule.objective()))
}

fn finished(mut solver: Solver) -> Outcome {
    assert!(solver.run(3_000_000_000).finished, "the search should finish");
    solver.outcome().unwrap()
}

/// The improver of a team has no prover, so it would show a bound that cuts off what it finds.
#[test]
fn local_search_never_beats_a_proof_and_mostly_meets_it() {
    let (mut random, mut feasible, mut met) = (Rng::with_seed(1972), 0, 0);
    for case in 0..250 {
        let (shop, model) = small_cell(&mut random);
        let proved = figures(&finished(solver(&shop, &model, 1)));
        let mut improver =
            Solver::in_team(Problem::new(shop.clone()).unwrap(), model.clone(), 1, 1, 2).unwrap();
        improver.run(20_000_000);
        let found = figures(&improver.outcome().unwrap());
        assert!(
            found.is_none() || (proved.is_some() && found >= proved),
            "case {case}: {found:?}, {proved:?}, {shop:?}"
        );
        feasible += usize::from(proved.is_some());
        met += usize::from(proved.is_some() && found == proved);
    }
    assert!(feasible > 150 && met * 10 >= feasible * 9, "{met} of {feasible}");
}

#[test]
fn the_engines_reasoning_holds_and_a_team_proves_the_same() {
    let (mut random, audit) = (Rng::with_seed(7), Audit::default());
    for case in 0..300 {
        let (shop, model) = small_cell(&mut random);
        let mut alone = solver(&shop, &model, 1);
        alone.audit(&audit, None);
        let expected = finished(alone);

        let mut team = team(&shop, &model, case, 2);
        let mut rounds = (0..10_000).map(|_| {
            for rank in 0..2 {
                team[rank].run(50_000);
                let bulletin = team[rank].bulletin();
                team[1 - rank].read_bulletin(&bulletin);
            }
            team.iter_mut().position(|member| member.run(0).finished)
        });
        let first = rounds.find_map(|first| first).expect("the team should finish");
        let outcome = team[first].outcome().unwrap();
        assert_eq!(
            (outcome.status(), figures(&outcome)),
            (expected.status(), figures(&expected)),
            "case {case}"
        );
    }
    assert!(audit.count(Checked::LearnedClause) > 1_500, "{audit:?}");
}

#[test]
fn the_result_does_not_depend_on_how_the_work_is_sliced() {
    let mut random = Rng::with_seed(3);
    for case in 0..12 {
        let features =
            &[Feature::Rotation, Feature::Needs, Feature::Changeovers, Feature::Alternatives];
        let shop = Recipe { features, operations: 30, machines: 6, longest: 20 }.draw(&mut random);
        let model = settings(|settings| settings.period = [Period::Min, Period::Once][case % 2]);
        let outcomes = [20_000_000, 77_777].map(|slice: u64| {
            let mut solver = solver(&shop, &model, 1);
            let mut progress = solver.run(0);
            while !progress.finished && progress.work < 20_000_000 {
                progress = solver.run(slice.min(20_000_000 - progress.work));
            }
            solver.outcome().unwrap()
        });
        assert_eq!(outcomes[0], outcomes[1], "case {case}");
    }
}

/// Chains of a few operations, each with its own machines, so that no chain clashes with itself.
fn large_cell(operations: usize, random: &mut Rng) -> Shop {
    let mut shop =
        Recipe { features: &FEATURES, operations: 1, machines: 12, longest: 20 }.draw(random);
    shop.operations.clear();
    while shop.operations.len() < operations {
        let mut part =
            Recipe { features: &FEATURES, operations: 4, machines: 12, longest: 20 }.draw(random);
        part.machines = shop.machines.clone();
        if finished(solver(&part, &settings(|settings| settings.period = Period::Once), 1))
            .schedule()
            .is_none()
        {
            continue;
        }
        let rename = |id: &mut String| *id = format!("{id} after {}", shop.operations.len());
        for operation in &mut part.operations {
            rename(&mut operation.id);
            operation.needs.iter_mut().filter_map(|need| need.through.as_mut()).for_each(rename);
        }
        part.precedences
            .iter_mut()
            .flat_map(|link| [&mut link.from, &mut link.to])
            .for_each(rename);
        shop.operations.extend(part.operations);
        shop.precedences.extend(part.precedences);
    }
    shop
}

#[test]
fn a_large_cell_with_every_feature_gets_a_schedule_under_every_period_mode() {
    let shop = large_cell(1_200, &mut Rng::with_seed(5));
    let outcome = |change: &dyn Fn(&mut Settings)| {
        let mut solver = solver(&shop, &settings(change), 1);
        let progress = solver.run(150_000_000);
        let outcome = solver.outcome().unwrap();
        assert_eq!(outcome.status(), Status::Feasible, "{:?}", settings(change));
        (progress, outcome)
    };
    let (shortest, _) = outcome(&|_| ());
    let (period, bound) = (shortest.period.unwrap(), shortest.period_bound.unwrap());
    assert!(bound < period && period < bound * 4, "{shortest:?}");
    outcome(&|settings| settings.period = Period::Once);
    outcome(&|settings| settings.period = Period::Fixed(period * 2));
    outcome(&|settings| (settings.period, settings.revenue) = (Period::Best, "2".parse().ok()));
    outcome(&|settings| (settings.period, settings.max_wip) = (Period::Fastest, "1".parse().ok()));
}

#[test]
fn a_schedule_with_its_choices_is_kept_as_a_start() {
    let mut random = Rng::with_seed(9);
    for case in 0..150 {
        let (shop, mut model) = small_cell(&mut random);
        model.period = if case % 3 == 0 { Period::Once } else { Period::Min };
        model.max_wip = None;
        let first = finished(solver(&shop, &model, 1));
        let Some(schedule) = first.schedule() else { continue };
        let mut second = solver(&shop, &model, 2);
        let placements: Vec<_> = schedule.placements().iter().copied().map(Some).collect();
        second.start_with(schedule.period(), &placements, schedule.choices());
        // A plain shop's partition may want some work first.
        let progress = second.run(0);
        assert!(
            progress.period.is_none() || figures(&second.outcome().unwrap()) == figures(&first),
            "case {case}"
        );
    }
}

#[test]
fn each_proved_point_of_a_trade_off_is_the_optimum_at_its_period() {
    let (mut random, mut points) = (Rng::with_seed(11), 0);
    for case in 0..40 {
        let features = &mixture(&mut random);
        let shop = Recipe { features, operations: 5, machines: 3, longest: 6 }.draw(&mut random);
        let first = finished(solver(&shop, &Settings::default(), 1));
        let Some(around) = first.schedule() else { continue };
        let mut trade_off =
            TradeOff::new(Problem::new(shop.clone()).unwrap(), Settings::default(), around, 1)
                .unwrap();
        assert!(trade_off.run(3_000_000_000), "case {case}");
        assert!(!trade_off.front().unwrap().is_empty());
        let curve = trade_off.periods().unwrap();
        assert_eq!(curve[0].schedule.period(), around.period(), "case {case}");
        for point in curve {
            let model = settings(|settings| {
                settings.period = Period::Fixed(point.schedule.period().unwrap())
            });
            let optimum = finished(solver(&shop, &model, 1));
            assert_eq!(
                optimum.schedule().unwrap().objective(),
                point.schedule.objective(),
                "case {case}"
            );
            points += 1;
        }
    }
    assert!(points > 100);
}
