//! The checker accepts what the model allows, and names what it does not.

use rondo_model::{
    Buffers, CheckedSchedule, Machine, Operation, Period, Placement, Precedence, Problem, Schedule,
    Settings, Shop, Time, Violation, check,
};

/// Operations `a`, `b`, … on one lathe, until a test changes them.
struct Case {
    shop: Shop,
    settings: Settings,
    schedule: Schedule,
}

impl Case {
    /// Each operation is a duration and a start.
    fn new(period: i64, operations: &[(i64, i64)]) -> Case {
        let mut shop = Shop::default();
        shop.machines.push(Machine::new("lathe"));
        let mut schedule = Schedule { period: Some(period.into()), placements: Vec::new() };
        for (id, &(duration, start)) in ('a'..).zip(operations) {
            let mut operation = Operation::new(id, duration.into());
            operation.machine = Some("lathe".into());
            shop.operations.push(operation);
            schedule.placements.push(Placement { start: start.into(), copy: 1 });
        }
        let mut settings = Settings::default();
        settings.period = Period::Fixed(period.into());
        Case { shop, settings, schedule }
    }

    fn check(&self) -> Result<CheckedSchedule, Vec<Violation>> {
        check(&Problem::new(self.shop.clone()).unwrap(), &self.settings, self.schedule.clone())
    }

    fn complaints(&self) -> Vec<String> {
        self.check().err().unwrap_or_default().iter().map(ToString::to_string).collect()
    }

    fn objective(&self) -> String {
        self.check().unwrap().objective().to_string()
    }
}

#[test]
fn an_operation_may_cross_the_end_of_a_period() {
    // b runs from 8 to 12, which folds to 8..10 and 0..2; a fills 2..6 of the next period.
    let mut case = Case::new(10, &[(4, 12), (4, 8), (0, 0)]);
    assert_eq!(case.check().unwrap().flow_time(), Time::from(16));
    case.schedule.placements[0].start = 11.into();
    assert_eq!(case.complaints(), [r#"operations "b" and "a" overlap on machine "lathe""#]);
}

#[test]
fn an_operation_may_last_exactly_one_period() {
    assert_eq!(Case::new(5, &[(5, 0)]).objective(), "1");
    assert_eq!(
        Case::new(5, &[(6, 0)]).complaints(),
        [r#"operation "a" overlaps its own repetition"#]
    );
}

#[test]
fn a_long_operation_is_checked_against_all_that_it_covers() {
    assert_eq!(Case::new(20, &[(10, 0), (1, 2), (1, 25)]).complaints().len(), 2);
}

#[test]
fn a_setup_holds_the_machine_and_needs_no_input() {
    let mut case = Case::new(10, &[(3, 0), (3, 5)]);
    case.shop.operations[0].setup = 2.into();
    case.shop.operations[1].setup = 2.into();
    case.shop.precedences.push(Precedence::new("a", "b"));
    case.shop.precedences[0].lag = 2.into();
    assert_eq!(case.objective(), "0.8");
    case.shop.operations[0].setup = 3.into();
    assert!(matches!(case.check().unwrap_err()[..], [Violation::Overlap { .. }]));
}

#[test]
fn an_empty_interval_and_an_operation_with_no_machine_hold_nothing() {
    let mut case = Case::new(4, &[(4, 0), (0, 2), (9, 1)]);
    case.shop.operations[2].machine = None;
    assert_eq!(case.objective(), "2.5");
}

#[test]
fn operations_on_different_copies_may_overlap() {
    let mut case = Case::new(4, &[(4, 0), (4, 0)]);
    case.schedule.placements[1].copy = 2;
    assert_eq!(case.complaints(), [r#"operation "b" is on copy 2, and there are 1"#]);
    case.shop.machines[0].copies = 2;
    assert_eq!(case.objective(), "1");
}

#[test]
fn a_buffer_is_charged_once_or_for_each_lot() {
    // a ends at 4 and its output is ready at 4 + 11 = 15; b starts at 4, so 11 early: 2 lots.
    let mut case = Case::new(10, &[(4, 0), (2, 4)]);
    case.shop.precedences.push(Precedence::new("a", "b"));
    case.shop.precedences[0].lag = 11.into();
    let refusal =
        [r#"operation "b" starts 11 before its input from "a" is ready, and may have no buffer"#];
    assert_eq!(case.complaints(), refusal);

    case.settings.buffer_cost = Some("0.25".parse().unwrap());
    assert_eq!(case.check().unwrap().lots(), [0, 2]);
    assert_eq!(case.objective(), "0.85");
    case.settings.buffers = Buffers::Lots;
    assert_eq!(case.objective(), "1.1");
    case.shop.operations[1].buffer_cost = Some("1".parse().unwrap());
    assert_eq!(case.objective(), "2.6");
    case.shop.precedences[0].lag = 10.into();
    assert_eq!(case.check().unwrap().lots(), [0, 1]);
    case.settings.buffers = Buffers::None;
    assert!(matches!(case.check().unwrap_err()[..], [Violation::InputNotReady { .. }]));
}

#[test]
fn the_period_is_the_one_that_the_settings_ask_for() {
    let mut case = Case::new(6, &[(2, 0), (3, 2)]);
    case.settings.period = Period::Min;
    assert_eq!(case.complaints(), ["the period is 6, and should be 5"]);
    case.settings.period = Period::Once;
    assert_eq!(case.check(), Err(vec![Violation::UnwantedPeriod]));
    case.schedule.period = None;
    assert_eq!(case.objective(), "5");
    case.settings.period = Period::Min;
    assert_eq!(case.check(), Err(vec![Violation::MissingPeriod]));
}

#[test]
fn a_single_period_must_hold_the_whole_set() {
    let mut case = Case::new(6, &[(2, 0), (3, 8)]);
    assert!(case.check().is_ok());
    case.settings.single_period = true;
    assert_eq!(case.complaints(), ["the set takes 11, which is more than one period of 6"]);
}

#[test]
fn a_schedule_of_the_wrong_shape_is_refused() {
    let mut case = Case::new(6, &[(2, 1)]);
    assert_eq!(case.complaints(), ["the first start is 1, and should be 0"]);
    case.schedule.placements[0].start = Time::from_thousandths(i128::MIN);
    assert_eq!(case.check(), Err(vec![Violation::OutOfRange]));
    case.schedule.placements.clear();
    assert_eq!(case.check(), Err(vec![Violation::WrongCount { placed: 0, operations: 1 }]));
}
