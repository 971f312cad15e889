//! Each fault of a cell is refused with its place and its cause.

use rondo_model::{
    Alternative, Copies, During, Engine, Machine, Need, Operation, Precedence, Problem,
    ProblemError, Settings, SettingsError, Shop, Time, limits,
};

use crate::{bakery, need_through, set_changeover, shop};

type Change = fn(&mut Shop);

fn time(text: &str) -> Time {
    text.parse().unwrap()
}

fn alternative(machine: &str, duration: &str, setup: &str) -> Alternative {
    let mut alternative = Alternative::new(machine);
    (alternative.duration, alternative.setup) = (duration.parse().ok(), setup.parse().ok());
    alternative
}

fn changed(change: impl FnOnce(&mut Shop)) -> Result<Problem, ProblemError> {
    let mut shop = bakery();
    change(&mut shop);
    Problem::new(shop)
}

#[test]
fn each_fault_names_its_place_and_its_cause() {
    let cases: [(Change, &str); 16] = [
        (
            |shop| shop.operations[0].needs.push(Need::new("trey")),
            r#"operation "mix", needs: there is no machine "trey"; did you mean "tray"?"#,
        ),
        (
            |shop| shop.operations[0].alternatives.push(Alternative::new("tabel")),
            r#""mix", alternatives: there is no machine "tabel"; did you mean "table"?"#,
        ),
        (
            |shop| shop.operations[0].needs.push(need_through("tray", "pak")),
            r#"through "pak", and there is no such operation; did you mean "pack"?"#,
        ),
        (
            |shop| shop.operations[0].needs.push(Need::new("mixer")),
            r#"operation "mix" names machine "mixer" twice"#,
        ),
        (
            |shop| {
                shop.operations[0].alternatives.push(Alternative::new("table"));
                shop.operations[0].needs.push(Need::new("table"));
            },
            r#"operation "mix" names machine "table" twice"#,
        ),
        (
            |shop| shop.operations[1].needs.push(need_through("tray", "mix")),
            r#""bake" needs machine "tray" through "mix", which does not come after it"#,
        ),
        (
            |shop| shop.operations[1].needs.push(need_through("tray", "bake")),
            "which does not come after it",
        ),
        (
            |shop| {
                shop.operations[0].needs.push(need_through("tray", "pack"));
                shop.operations[0].needs[0].during = Some(During::Setup);
            },
            "both during its setup and through a later operation",
        ),
        (
            |shop| set_changeover(&mut shop.machines[1], "rye", "spelt", 5),
            r#"machine "oven" cannot both rotate and have changeovers"#,
        ),
        (
            |shop| shop.precedences[0].max_lag = Some(time("-1")),
            r#"the max_lag of precedence "mix" → "bake" is -1; it cannot be below the lag, which is 0"#,
        ),
        (
            |shop| {
                shop.operations[0].alternatives.push(alternative("table", "9", ""));
                shop.precedences[0].lag = time("-9.5");
            },
            r#"the lag of precedence "mix" → "bake" is -9.5; it cannot be below -9,"#,
        ),
        (
            |shop| set_changeover(&mut shop.machines[0], "rye", "spelt", -5),
            r#"the changeover from "rye" to "spelt" on machine "mixer" is -5; it cannot be negative"#,
        ),
        (
            |shop| set_changeover(&mut shop.machines[0], "rye", "spelt", limits::TICKS + 1),
            r#"on machine "mixer" is 1000000001; the limit is"#,
        ),
        (
            |shop| shop.operations[0].alternatives.push(alternative("table", "-1", "")),
            r#"the duration of operation "mix" on machine "table" is -1"#,
        ),
        (
            |shop| shop.operations[0].alternatives.push(alternative("table", "", "2e9")),
            r#"the setup of operation "mix" on machine "table" is 2000000000"#,
        ),
        (
            |shop| shop.precedences[1].max_lag = Some(time("2e9")),
            r#"the max_lag of precedence "bake" → "pack" is 2000000000; the limit is"#,
        ),
    ];
    for (change, words) in cases {
        let message = changed(change).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn every_new_time_can_make_the_tick_finer() {
    let changes: [Change; 5] = [
        |shop| shop.precedences[0].lag = time("-14.5"),
        |shop| shop.precedences[0].max_lag = Some(time("0.5")),
        |shop| shop.operations[0].alternatives.push(alternative("table", "0.5", "")),
        |shop| shop.operations[0].alternatives.push(alternative("table", "", "0.5")),
        |shop| {
            _ = shop.machines[0].changeovers.insert("a".into(), [("b".into(), time("0.5"))].into())
        },
    ];
    for change in changes {
        assert_eq!(Settings::default().validate(&changed(change).unwrap()), Ok(time("0.1")));
    }
}

/// Every machine has a full table of 500 families.
fn with_tables(count: usize) -> Shop {
    let mut shop = shop(&[], &[("a", "", 1)], &[]);
    let families = || (0..limits::FAMILIES).map(|family| family.to_string());
    for number in 0..count {
        let mut machine = Machine::new(number.to_string());
        let row = |before| (before, families().map(|after| (after, Time::ZERO)).collect());
        machine.changeovers = families().map(row).collect();
        shop.machines.push(machine);
    }
    shop
}

#[test]
fn changeovers_are_held_to_their_limits() {
    let mut full = with_tables(4);
    assert!(Problem::new(full.clone()).is_ok());
    set_changeover(&mut full.machines[0], "0", "one more", 1);
    assert_eq!(Problem::new(full.clone()), Err(ProblemError::TooManyChangeovers(1_000_001)));
    full.machines.truncate(1);
    assert_eq!(Problem::new(full), Err(ProblemError::TooManyFamilies { machine: "0".into() }));
}

#[test]
fn the_most_needs_may_each_last_through_a_long_chain() {
    let names = ["a", "b", "c", "d", "e"];
    let mut chain = shop(&names.map(|name| (name, 1)), &[], &[]);
    let last = limits::OPERATIONS - 1;
    for number in 0..last {
        let mut operation = Operation::new(number.to_string(), 1.into());
        operation.needs.extend(names.map(|name| need_through(name, &last.to_string())));
        chain.operations.push(operation);
        chain.precedences.push(Precedence::new(number.to_string(), (number + 1).to_string()));
    }
    chain.operations.push(Operation::new(last.to_string(), 1.into()));
    chain.operations[last].needs.extend(names.map(Need::new));
    assert!(Problem::new(chain.clone()).is_ok());

    chain.operations[19_000].needs[3].through = Some("18999".into());
    let message = Problem::new(chain.clone()).unwrap_err().to_string();
    assert!(
        message.starts_with(r#"operation "19000" needs machine "d" through "18999""#),
        "{message}"
    );
    chain.operations[0].machine = Some("f".into());
    assert_eq!(Problem::new(chain), Err(ProblemError::TooManyOccupations(100_001)));
}

#[test]
fn there_is_a_shortest_period_if_anything_can_hold_a_machine() {
    let validated = |change: Change| {
        let mut idle = shop(&[("m", 1), ("n", 1)], &[("a", "m", 0), ("b", "", 5)], &[("a", "b")]);
        change(&mut idle);
        Settings::default().validate(&Problem::new(idle).unwrap())
    };
    let holding: [Change; 4] = [
        |shop| shop.operations[0].blocking = true,
        |shop| shop.operations[1].alternatives.push(Alternative::new("n")),
        |shop| shop.operations[1].needs.push(Need::new("n")),
        |shop| shop.operations[0].needs.push(need_through("n", "b")),
    ];
    assert!(holding.into_iter().all(|change| validated(change).is_ok()));
    let idle: [Change; 3] = [
        |shop| shop.operations[1].blocking = true,
        |shop| shop.operations[0].alternatives.push(Alternative::new("n")),
        |shop| {
            shop.operations[1].needs.push(Need::new("n"));
            shop.operations[1].needs[0].during = Some(During::Setup);
        },
    ];
    assert!(
        idle.into_iter().all(|change| validated(change) == Err(SettingsError::NoShortestPeriod))
    );
}

#[test]
fn the_papers_methods_refuse_each_feature_by_name() {
    type Feature = fn(&mut Shop, &mut Settings);
    let cases: [(Feature, &str); 9] = [
        (|shop, _| shop.machines[1].rotate = true, r#"rotate, on machine "oven""#),
        (
            |shop, _| set_changeover(&mut shop.machines[0], "a", "b", 1),
            r#"changeovers of machine "mixer""#,
        ),
        (|shop, _| shop.operations[1].blocking = true, r#"blocking of operation "bake""#),
        (
            |shop, _| shop.operations[1].needs.push(Need::new("tray")),
            r#"needs of operation "bake""#,
        ),
        (
            |shop, _| shop.operations[1].alternatives.push(Alternative::new("tray")),
            r#"alternatives of operation "bake""#,
        ),
        (|shop, _| shop.precedences[0].max_lag = Some(5.into()), r#"max_lag of precedence "mix""#),
        (|shop, _| shop.precedences[0].lag = time("-5"), r#"negative lag of precedence "mix""#),
        (|_, settings| settings.blocking = true, "--blocking"),
        (|_, settings| settings.no_wait = true, "--no-wait"),
    ];
    let mut plain = bakery();
    plain.machines[1].rotate = false;
    for (change, words) in cases {
        for (engine, method) in [(Engine::Paper, "engine"), (Engine::Auto, "copies paper")] {
            let (mut shop, mut settings) = (plain.clone(), Settings::default());
            (settings.engine, settings.copies) = (engine, Copies::Paper);
            change(&mut shop, &mut settings);
            let message = settings.validate(&Problem::new(shop).unwrap()).unwrap_err().to_string();
            assert!(message.contains(words) && message.contains(method), "{message}");
        }
    }
    let mut settings = Settings::default();
    (settings.engine, settings.copies) = (Engine::Paper, Copies::Rotate);
    let message = settings.validate(&Problem::new(plain).unwrap()).unwrap_err().to_string();
    assert!(message.contains("--copies rotate"), "{message}");
}
