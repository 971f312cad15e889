//! The paper's engine, the period searches, machine copies, the trade-off and Sussmann's construction.

use fastrand::Rng;
use rondo_model::trace::Fate;
use rondo_model::{
    Buffers, CheckedSchedule, Copies, Engine, Objective, Outcome, Period, Problem, Settings, Shop,
    Status, Time,
};
use rondo_solver::{OrderError, Solver, TradeOff, sussmann, trace};

use crate::shops::{Step, on, settings, shop, solve, solver};

/// Mostly chains, with setups, lags, operations with no machine or no duration, and buffers.
pub(crate) fn random_shop(random: &mut Rng, most: usize, machines: usize) -> Shop {
    let mut steps: Vec<Step> = (0..random.usize(3..=most))
        .map(|_| Step {
            machine: (random.u8(..8) > 0).then(|| random.usize(..machines)),
            duration: random.i64(0..8),
            setup: random.i64(-6..3).max(0),
            buffer_cost: random.bool().then(|| random.i64(2..50)),
        })
        .collect();
    steps[0] = on(0, random.i64(1..8));
    let mut arrows = Vec::new();
    for (from, to) in (0..steps.len()).flat_map(|to| (0..to).map(move |from| (from, to))) {
        if random.u8(..100) < if from + 1 == to { 70 } else { 10 } {
            arrows.push((from, to, random.i64(-20..9).max(0)));
        }
    }
    shop(&steps, &arrows)
}

pub(crate) fn random_settings(random: &mut Rng, buffers: &[Buffers]) -> Settings {
    settings(|settings| {
        settings.buffers = buffers[random.usize(..buffers.len())];
        settings.single_period = random.u8(..5) == 0;
        settings.max_wip =
            ["0.8", "1.25", "2"].get(random.usize(..9)).map(|limit| limit.parse().unwrap());
    })
}

fn changed(base: &Settings, change: impl FnOnce(&mut Settings)) -> Settings {
    let mut settings = base.clone();
    change(&mut settings);
    settings
}

/// The period and the objective, once they are proved. `None` if it is proved that there are none.
pub(crate) fn optimum(shop: &Shop, settings: &Settings) -> Option<(Option<Time>, Objective)> {
    let outcome = solve(shop, settings);
    assert!(matches!(outcome.status(), Status::Optimal | Status::Infeasible));
    outcome.schedule().map(|schedule| (schedule.period(), schedule.objective()))
}

fn shortest(shop: &Shop) -> i64 {
    (rondo_solver::shortest_period(&Problem::new(shop.clone()).unwrap(), Copies::Joint)
        .0
        .thousandths()
        / 1000) as i64
}

pub(crate) const ALL_BUFFERS: [Buffers; 3] = [Buffers::None, Buffers::Paper, Buffers::Lots];

#[test]
fn both_engines_agree() {
    let (mut random, mut infeasible) = (Rng::with_seed(1972), 0);
    for case in 0..1_500 {
        let mut shop = random_shop(&mut random, 7, 3);
        shop.machines[0].copies = random.u32(1..=2);
        let mut own = random_settings(&mut random, &ALL_BUFFERS[..2]);
        (own.copies, own.revenue) = (Copies::Paper, "0.5".parse().ok());
        own.period = [Period::Fixed(random.i64(6..25).into()), Period::Best]
            .get(random.usize(..8))
            .copied()
            .unwrap_or_default();
        let expected = optimum(&shop, &own);
        assert_eq!(
            optimum(&shop, &changed(&own, |settings| settings.engine = Engine::Paper)),
            expected,
            "case {case}"
        );
        infeasible += usize::from(expected.is_none());
    }
    assert!((100..700).contains(&infeasible), "{infeasible}");
}

#[test]
fn the_period_searches_agree_with_trying_every_period() {
    let (mut random, mut longer) = (Rng::with_seed(7), 0);
    for case in 0..150 {
        let mut shop = random_shop(&mut random, 7, 3);
        shop.machines[0].copies = random.u32(1..=2);
        let (mut base, step) = (random_settings(&mut random, &ALL_BUFFERS), random.i64(1..=3));
        let (revenue, first) = (random.i64(0..=4), shortest(&shop));
        (base.revenue, base.period_step) = (revenue.to_string().parse().ok(), Some(step.into()));
        // No chain here is longer than 120, so no period past 150 has anything to gain.
        let tried: Vec<(i64, Objective)> = (first..=160)
            .step_by(step as usize)
            .filter_map(|period| {
                Some((
                    period,
                    optimum(
                        &shop,
                        &changed(&base, |settings| settings.period = Period::Fixed(period.into())),
                    )?
                    .1,
                ))
            })
            .collect();
        let profit = |&(period, objective): &(i64, Objective)| {
            let stretch = period as f64 / first as f64;
            ((revenue as f64 / stretch - stretch - objective.to_f64()) * 1e9).round() as i64
        };
        let best = tried.iter().rev().max_by_key(|point| profit(point)).unwrap();
        let outcome = solve(&shop, &changed(&base, |settings| settings.period = Period::Best));
        let Outcome::Scheduled { schedule, optimal: true, profits: Some(profits), .. } = outcome
        else {
            panic!("case {case}")
        };
        assert_eq!(
            (schedule.period(), schedule.objective()),
            (Some(best.0.into()), best.1),
            "case {case}"
        );
        assert!(
            (profits.profit.to_f64() * 1e9 - profit(best) as f64).abs() < 2.0
                && profits.bound == profits.profit
        );
        longer += usize::from(best.0 > first);

        if base.max_wip.is_some() {
            let fastest =
                optimum(&shop, &changed(&base, |settings| settings.period = Period::Fastest));
            assert_eq!(fastest, Some((Some(tried[0].0.into()), tried[0].1)), "case {case}");
        }
    }
    assert!(longer > 40, "{longer}");
}

/// The shop with machine 0 as separate machines, for every way to spread its operations over them.
fn every_split(shop: &Shop) -> impl Iterator<Item = Shop> {
    let own: Vec<usize> = (0..shop.operations.len())
        .filter(|&index| shop.operations[index].machine.as_deref() == Some("m0"))
        .collect();
    let copies = shop.machines[0].copies;
    (0..copies.pow(own.len() as u32 - 1)).map(move |mut digits| {
        let mut split = shop.clone();
        split.machines[0].copies = 1;
        split
            .machines
            .extend((0..copies).map(|copy| rondo_model::Machine::new(format!("copy {copy}"))));
        for &operation in &own {
            split.operations[operation].machine = Some(format!("copy {}", digits % copies));
            digits /= copies;
        }
        split
    })
}

#[test]
fn joint_copies_are_the_best_of_every_split_and_never_worse_than_the_greedy() {
    let (mut random, mut gains) = (Rng::with_seed(5), 0);
    for case in 0..400 {
        let mut shop = random_shop(&mut random, 8, 2);
        shop.machines[0].copies = random.u32(2..=3);
        let mut base = random_settings(&mut random, &ALL_BUFFERS);
        base.period = [Period::Once, Period::Fixed(random.i64(6..16).into())]
            .get(random.usize(..4))
            .copied()
            .unwrap_or_default();
        let at_period = match base.period {
            Period::Min => changed(&base, |settings| {
                settings.period = Period::Fixed(
                    every_split(&shop).map(|split| shortest(&split)).min().unwrap().into(),
                )
            }),
            _ => base.clone(),
        };
        let joint = optimum(&shop, &base);
        assert_eq!(
            joint,
            every_split(&shop).filter_map(|split| optimum(&split, &at_period)).min(),
            "case {case}"
        );
        let greedy = optimum(&shop, &changed(&base, |settings| settings.copies = Copies::Paper));
        assert!(joint.zip(greedy).is_none_or(|(joint, greedy)| joint <= greedy), "case {case}");
        gains += usize::from(joint != greedy);
    }
    assert!(gains > 10, "{gains}");
}

#[test]
fn a_partition_that_is_not_proved_never_gives_an_optimum() {
    // Large numbers seldom split evenly, and there are too many ways to try. The set is within
    // one period, so all that is left to prove is that period.
    let mut random = Rng::with_seed(3);
    let steps: Vec<Step> = (0..45).map(|_| on(0, random.i64(500_000_000..1_000_000_000))).collect();
    let mut shop = shop(&steps, &[]);
    shop.machines[0].copies = 7;
    for period in [Period::Min, Period::Best, Period::Fastest] {
        let mut solver = solver(
            &shop,
            &settings(|settings| {
                (settings.period, settings.revenue, settings.max_wip) =
                    (period, "9".parse().ok(), "2".parse().ok())
            }),
            1,
        );
        assert!(!solver.run(60_000_000).finished);
        let Outcome::Scheduled { optimal: false, warnings, .. } = solver.outcome().unwrap() else {
            panic!("{period}")
        };
        assert!(warnings[0].to_string().contains("not proved to be the shortest"));
    }
}

#[test]
fn the_papers_engine_names_the_models_it_does_not_cover() {
    let mut shop = shop(&[on(0, 2), on(0, 3)], &[]);
    shop.machines[0].copies = 2;
    let paper =
        settings(|settings| (settings.engine, settings.copies) = (Engine::Paper, Copies::Paper));
    for (settings, name) in [
        (changed(&paper, |settings| settings.period = Period::Once), "period once"),
        (changed(&paper, |settings| settings.buffers = Buffers::Lots), "buffers lots"),
        (changed(&paper, |settings| settings.copies = Copies::Joint), "copies joint"),
    ] {
        let error = Solver::new(Problem::new(shop.clone()).unwrap(), settings, 1).err().unwrap();
        assert!(error.to_string().contains(name), "{error}");
    }
}

#[test]
fn the_trace_is_a_tree_whose_bounds_rise_and_whose_last_schedule_is_the_optimum() {
    let (mut random, mut fates) = (Rng::with_seed(11), std::collections::BTreeSet::new());
    for _ in 0..200 {
        let (shop, settings) =
            (random_shop(&mut random, 6, 2), random_settings(&mut random, &ALL_BUFFERS[..2]));
        let trace =
            trace(Problem::new(shop.clone()).unwrap(), settings.clone(), 1_000_000).unwrap();
        let bound =
            |node: usize| trace.nodes[node].relaxation.as_ref().map(|relaxation| relaxation.bound);
        for (index, node) in trace.nodes.iter().enumerate().skip(1) {
            let branch = node.branch.unwrap();
            assert_eq!(trace.nodes[branch.parent].fate, Fate::Branched(branch.disjunction));
            assert!(bound(index).is_none() || bound(index) >= bound(branch.parent));
            fates.insert(node.fate.name());
        }
        let best = (0..trace.nodes.len())
            .filter(|&node| trace.nodes[node].fate == Fate::Schedule)
            .filter_map(bound)
            .min();
        // A node's starts may all be late, or its buffer idle, so its schedule can beat its bound.
        assert!(
            trace.is_complete && best >= optimum(&shop, &settings).map(|(_, objective)| objective)
        );
    }
    assert_eq!(fates.len(), 6, "{fates:?}");
}

#[test]
fn the_front_holds_the_optimum_at_any_price_of_stock() {
    let (mut random, mut longest) = (Rng::with_seed(13), 0);
    for case in 0..120 {
        let shop = random_shop(&mut random, 8, 3);
        let base = settings(|settings| settings.buffers = ALL_BUFFERS[1 + case % 2]);
        let best = solve(&shop, &base).schedule().unwrap().clone();
        let mut curves =
            TradeOff::new(Problem::new(shop.clone()).unwrap(), base.clone(), &best, 1).unwrap();
        assert!(curves.run(5_000_000_000));
        for point in curves.periods().unwrap().iter().step_by(5) {
            let fixed = changed(&base, |settings| {
                settings.period = Period::Fixed(point.schedule.period().unwrap())
            });
            assert_eq!(
                (point.proved, point.schedule.objective()),
                (true, optimum(&shop, &fixed).unwrap().1)
            );
        }
        let front: Vec<CheckedSchedule> =
            curves.front().unwrap().into_iter().map(|point| point.schedule).collect();
        assert!(front.windows(2).all(|pair| pair[0].flow_time() > pair[1].flow_time()
            && pair[0].buffer_cost() < pair[1].buffer_cost()));
        assert_eq!(
            front[0].objective(),
            optimum(&shop, &changed(&base, |settings| settings.buffers = Buffers::None)).unwrap().1
        );
        assert_eq!(
            front.iter().map(CheckedSchedule::objective).min(),
            Some(best.objective()),
            "case {case}"
        );
        longest = longest.max(front.len());
    }
    assert!(longest >= 4);
}

#[test]
fn any_order_on_the_machines_gives_a_schedule_at_the_shortest_period() {
    let mut random = Rng::with_seed(17);
    for _ in 0..300 {
        let shop = random_shop(&mut random, 12, 3);
        let problem = Problem::new(shop.clone()).unwrap();
        let order = |machine: usize| {
            let mut own: Vec<usize> = (0..shop.operations.len())
                .filter(|&index| problem.machine_of(index) == Some(machine))
                .collect();
            random.shuffle(&mut own);
            own
        };
        let mut orders: Vec<Vec<usize>> = (0..3).map(order).collect();
        assert_eq!(sussmann(&problem, &orders).unwrap().period(), Some(shortest(&shop).into()));
        orders[0].retain(|&operation| operation != 0);
        assert_eq!(sussmann(&problem, &orders), Err(OrderError::NotListedOnce("o0".into())));
    }
}
