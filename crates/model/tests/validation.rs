//! A faulty shop is refused with a message that names the place and the cause.

use rondo_model::{
    Machine, Operation, Period, Precedence, Problem, ProblemError, Settings, SettingsError, Shop,
    Time, limits,
};

fn time(text: &str) -> Time {
    text.parse().unwrap()
}

/// Operations of 1 on a saw.
fn shop(ids: &[&str], precedences: &[(&str, &str)]) -> Shop {
    let mut shop = Shop::default();
    shop.machines.push(Machine::new("saw"));
    for id in ids {
        let mut operation = Operation::new(*id, time("1"));
        operation.machine = Some("saw".into());
        shop.operations.push(operation);
    }
    shop.precedences = precedences.iter().map(|&(from, to)| Precedence::new(from, to)).collect();
    shop
}

fn message_after(change: impl FnOnce(&mut Shop)) -> String {
    let mut shop = shop(&["cut", "weld"], &[("cut", "weld")]);
    change(&mut shop);
    Problem::new(shop).unwrap_err().to_string()
}

#[test]
fn a_loop_is_listed_whole_and_without_what_hangs_off_it() {
    let shop = shop(
        &["ship", "buy", "cut", "weld", "paint"],
        &[("buy", "cut"), ("cut", "weld"), ("weld", "paint"), ("paint", "cut"), ("paint", "ship")],
    );
    assert_eq!(
        Problem::new(shop).unwrap_err().to_string(),
        r#"the precedences form a loop: "cut" → "weld" → "paint" → "cut"; remove one of them"#
    );
}

#[test]
fn an_operation_that_precedes_itself_is_a_loop() {
    let error = Problem::new(shop(&["cut"], &[("cut", "cut")])).unwrap_err();
    assert_eq!(error, ProblemError::Loop(vec!["cut".into(), "cut".into()]));
}

#[test]
fn the_precedence_order_puts_suppliers_first() {
    let problem = Problem::new(shop(&["c", "b", "a"], &[("b", "c"), ("a", "b")])).unwrap();
    assert_eq!(problem.precedence_order(), [2, 1, 0]);
}

#[test]
fn unknown_names_come_with_the_nearest_known_one() {
    assert_eq!(
        message_after(|shop| shop.precedences[0].from = "cutt".into()),
        r#"precedence "cutt" → "weld": there is no operation "cutt"; did you mean "cut"?"#
    );
    assert_eq!(
        message_after(|shop| shop.operations[1].machine = Some("Saw ".into())),
        r#"operation "weld" needs machine "Saw ", which is not among the machines; did you mean "saw"?"#
    );
    assert!(
        message_after(|shop| shop.operations[1].machine = Some("torch".into()))
            .ends_with("machines")
    );
}

#[test]
fn ids_are_neither_empty_nor_repeated() {
    assert_eq!(
        message_after(|shop| shop.operations[1].id = " ".into()),
        "operation number 2 has an empty id"
    );
    assert_eq!(
        message_after(|shop| shop.machines.push(Machine::new("saw"))),
        r#"machines number 1 and 2 are both called "saw"; each needs its own id"#
    );
}

#[test]
fn each_negative_time_names_its_owner() {
    assert_eq!(
        message_after(|shop| shop.operations[0].duration = time("-3")),
        r#"the duration of operation "cut" is -3; it cannot be negative"#
    );
    assert!(
        message_after(|shop| shop.operations[1].setup = time("-1"))
            .starts_with(r#"the setup of operation "weld""#)
    );
    assert!(
        message_after(|shop| shop.precedences[0].lag = time("-100"))
            .starts_with(r#"the lag of precedence "cut" → "weld""#)
    );
}

#[test]
fn a_name_cannot_drive_the_terminal() {
    let message = message_after(|shop| shop.precedences[0].to = "\u{1b}[2J\n".into());
    assert!(message.contains(r#""\u{1b}[2J\n""#), "{message}");
}

#[test]
fn each_limit_is_refused_by_name() {
    assert_eq!(message_after(|shop| shop.operations.clear()), "the shop has no operations");
    assert!(
        message_after(|shop| shop.machines[0].copies = 1_001).contains("from 1 to 1000 copies")
    );
    assert!(message_after(|shop| shop.machines[0].copies = 0).contains("has 0 copies"));
    let too_many = |shop: &mut Shop| {
        shop.operations.resize(limits::OPERATIONS + 1, shop.operations[0].clone())
    };
    assert!(message_after(too_many).ends_with("the limit is 20000 operations"));
    let too_many = |shop: &mut Shop| {
        shop.precedences.resize(limits::PRECEDENCES + 1, shop.precedences[0].clone())
    };
    assert!(message_after(too_many).ends_with("the limit is 100000 precedences"));
}

#[test]
fn the_limit_on_a_time_is_counted_in_the_finest_tick() {
    let mut shop = shop(&["cut", "weld"], &[]);
    shop.operations[0].duration = time("1e9");
    let problem = Problem::new(shop.clone()).unwrap();
    assert_eq!(Settings::default().validate(&problem), Ok(time("1")));

    let expected = r#"the duration of operation "cut" is 1000000000; the limit is 1000000000 ticks, and a tick here is 0.1"#;
    let mut settings = Settings::default();
    settings.period = Period::Fixed(time("2.5"));
    assert_eq!(settings.validate(&problem).unwrap_err().to_string(), expected);
    shop.operations[1].setup = time("0.5");
    assert_eq!(Problem::new(shop).unwrap_err().to_string(), expected);
}

#[test]
fn a_shop_that_loads_no_machine_needs_to_be_given_a_period() {
    let mut shop = shop(&["dry"], &[]);
    shop.operations[0].machine = None;
    let problem = Problem::new(shop).unwrap();
    let mut settings = Settings::default();
    assert_eq!(settings.validate(&problem), Err(SettingsError::NoShortestPeriod));
    settings.period = Period::Fixed(Time::ZERO);
    assert_eq!(settings.validate(&problem), Err(SettingsError::PeriodNotPositive(Time::ZERO)));
    settings.period = "0.25".parse().unwrap();
    assert_eq!(settings.validate(&problem), Ok(time("0.01")));
}
