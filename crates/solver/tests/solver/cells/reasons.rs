//! What the solver says of a cell, beside its schedule.

use rondo_model::{
    Alternative, Need, Outcome, Period, PeriodCause, Problem, Reason, Settings, Shop, Warning,
};
use rondo_solver::{OrderError, sussmann};

use crate::shops::{Step, on, settings, shop, solve, solver};

fn ids(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.to_owned()).collect()
}

fn at(period: i64) -> Settings {
    settings(|settings| settings.period = Period::Fixed(period.into()))
}

fn reason(shop: &Shop, settings: &Settings) -> Reason {
    match solve(shop, settings) {
        Outcome::Unscheduled(reason) => reason,
        scheduled => panic!("{scheduled:?}"),
    }
}

fn warnings(shop: &Shop) -> Vec<Warning> {
    match solve(shop, &Settings::default()) {
        Outcome::Scheduled { warnings, .. } => warnings,
        unscheduled => panic!("{unscheduled:?}"),
    }
}

fn cause(shop: &Shop) -> (String, Option<PeriodCause>) {
    let mut solver = solver(shop, &Settings::default(), 1);
    (solver.run(u64::MAX).period.unwrap().to_string(), solver.period_cause())
}

#[test]
fn only_the_operations_that_clash_are_named() {
    // o2 may not wait for the setup of o3, which needs the same machine.
    let steps = [on(0, 3), on(1, 4), on(2, 5), Step { setup: 2, ..on(2, 1) }, on(0, 2), on(1, 2)];
    let mut shop = shop(&steps, &[(0, 1, 0), (1, 2, 0), (2, 3, 0), (3, 4, 0), (4, 5, 0)]);
    shop.precedences.iter_mut().for_each(|link| link.max_lag = Some(1.into()));
    let clash = r#"operations "o2", "o3" clash on "m2" ("o3" waits at most 1 after "o2"); ask Improve (rondo improve) which changes would make it fit"#;
    assert_eq!(reason(&shop, &Settings::default()).to_string(), format!("no period fits: {clash}"));
    assert_eq!(reason(&shop, &at(100)), reason(&shop, &Settings::default()));
    let once = reason(&shop, &settings(|settings| settings.period = Period::Once));
    assert_eq!(once.to_string(), format!("one set alone has no schedule: {clash}"));
}

#[test]
fn a_clash_names_only_what_bears_on_it() {
    let mut too_far = shop(&[on(0, 1), on(1, 9), on(2, 1)], &[(0, 1, 0), (1, 2, 0), (0, 2, 0)]);
    too_far.precedences[2].max_lag = Some(5.into());
    let said = reason(&too_far, &Settings::default()).to_string();
    assert!(said.contains(r#"clash ("o2" waits at most 5 after "o0"); ask Improve"#), "{said}");

    let assembly = shop(&[on(0, 1), on(0, 1), on(1, 1)], &[(0, 2, 0), (1, 2, 0)]);
    let said = reason(&assembly, &settings(|settings| settings.blocking = true)).to_string();
    assert!(
        said.contains(r#""o1" blocks its machine until "o2" starts"#) && !said.contains("wait"),
        "{said}"
    );
}

#[test]
fn a_tied_chain_that_is_too_long_gets_no_advice_about_buffers() {
    let chain = shop(&[on(0, 4), on(1, 4)], &[(0, 1, 0)]);
    let limited = |no_wait: bool| {
        settings(|settings| (settings.single_period, settings.no_wait) = (true, no_wait))
    };
    assert!(matches!(reason(&chain, &limited(false)), Reason::ChainTooLong { .. }));
    assert!(matches!(reason(&chain, &limited(true)), Reason::TiedChainTooLong { .. }));
}

#[test]
fn a_period_that_does_not_fit_names_what_collides_there() {
    let mut shop =
        shop(&[on(1, 2), on(0, 1), on(0, 1), on(1, 1)], &[(0, 1, 0), (1, 2, 2), (2, 3, 0)]);
    shop.precedences[1].max_lag = Some(2.into());
    let Reason::PeriodDoesNotFit { clash, period } = reason(&shop, &at(3)) else { panic!() };
    assert_eq!((clash.operations(), period), (&ids(&["o1", "o2"])[..], 3.into()));
}

#[test]
fn work_that_fits_on_no_choice_of_machines_is_named_by_those() {
    let mut shop = shop(&[on(0, 4), on(0, 4), on(0, 4), on(1, 0), on(2, 1)], &[]);
    shop.operations[..3]
        .iter_mut()
        .for_each(|operation| operation.alternatives.push(Alternative::new("m1")));
    assert_eq!(
        reason(&shop, &at(7)),
        Reason::TooMuchWork { machines: ids(&["m0", "m1"]), period: 7.into() }
    );
}

#[test]
fn a_machine_that_is_never_idle_is_named_before_one_that_rounds_up_to_the_period() {
    let mut shop = shop(&[on(0, 9), on(1, 5)], &[]);
    (shop.machines[0].copies, shop.machines[0].rotate) = (2, true);
    assert_eq!(cause(&shop), ("5".into(), Some(PeriodCause::FullMachine { machine: "m1".into() })));
}

#[test]
fn what_sets_the_period_is_a_full_machine_a_tour_a_pallet_or_a_loop() {
    let full = shop(&[on(0, 3), on(1, 5)], &[(0, 1, 0)]);
    assert_eq!(cause(&full), ("5".into(), Some(PeriodCause::FullMachine { machine: "m1".into() })));

    let mut wheel = shop(&[on(0, 3), on(0, 5)], &[]);
    wheel.operations[0].family = Some("red".into());
    wheel.operations[1].family = Some("blue".into());
    wheel.machines[0].changeovers.insert("red".into(), [("blue".to_owned(), 4.into())].into());
    let tour =
        PeriodCause::Changeovers { machine: "m0".into(), work: 8.into(), changeovers: 4.into() };
    assert_eq!(cause(&wheel), ("12".into(), Some(tour.clone())));
    assert_eq!(
        reason(&wheel, &at(11)),
        Reason::TourTooLong {
            machine: "m0".into(),
            work: 8.into(),
            changeovers: 4.into(),
            period: 11.into()
        }
    );

    let mut carried = shop(&[on(0, 3), on(1, 5), on(2, 0)], &[(0, 1, 1)]);
    let mut pallet = Need::new("m2");
    pallet.through = Some("o1".into());
    carried.operations[0].needs.push(pallet);
    let held = PeriodCause::HeldMachine {
        machine: "m2".into(),
        operations: ids(&["o0"]),
        time: 9.into(),
        copies: 1,
    };
    assert_eq!(cause(&carried), ("9".into(), Some(held)));

    // The machine is free for 3 between its two steps of 4, which is too short for either.
    let mut rigid = shop(&[on(0, 4), on(1, 3), on(0, 4)], &[(0, 1, 0), (1, 2, 0)]);
    rigid.precedences.iter_mut().for_each(|link| link.max_lag = Some(0.into()));
    let (period, Some(PeriodCause::Loop { mut operations, machines, time, sets })) = cause(&rigid)
    else {
        panic!("{:?}", cause(&rigid))
    };
    operations.sort();
    assert_eq!((time, sets), (11.into(), 1));
    assert_eq!(
        (period, operations, machines),
        ("11".into(), ids(&["o0", "o1", "o2"]), ids(&["m0"]))
    );
}

#[test]
fn idle_ovens_get_a_warning_with_the_period_that_taking_turns_gives() {
    let mut bakery = shop(&[on(0, 15), on(1, 60), on(2, 10)], &[(0, 1, 0), (1, 2, 0)]);
    bakery.machines[1].copies = 3;
    let warning = [Warning::RotationIsFaster { machines: ids(&["m1"]), period: 20.into() }];
    assert_eq!(warnings(&bakery), warning);
    let fastest = settings(|settings| {
        (settings.period, settings.max_wip) = (Period::Fastest, "4".parse().ok())
    });
    assert!(
        matches!(solve(&bakery, &fastest), Outcome::Scheduled { warnings, .. } if warnings == warning)
    );
    assert!(reason(&bakery, &at(20)).to_string().contains("only copies that take turns"));
    bakery.operations[0].blocking = true;
    assert_eq!(warnings(&bakery), warning);
    bakery.machines[1].rotate = true;
    assert_eq!((warnings(&bakery), cause(&bakery).0), (vec![], "20".into()));
}

#[test]
fn the_buffer_cost_of_a_tied_operation_is_ignored_with_a_warning() {
    let mut shop = shop(&[on(0, 4), Step { buffer_cost: Some(1), ..on(1, 4) }], &[(0, 1, 0)]);
    assert_eq!(warnings(&shop), []);
    shop.operations[0].blocking = true;
    assert_eq!(warnings(&shop), [Warning::BufferCostIgnored { operation: "o1".into() }]);
    assert_eq!(
        sussmann(&Problem::new(shop).unwrap(), &[vec![0], vec![1]]),
        Err(OrderError::NotInThePaper)
    );
}
