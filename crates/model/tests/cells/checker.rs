//! The checker accepts what a cell allows, and names what it does not.

use rondo_model::{
    Alternative, CheckedSchedule, Choices, During, Need, Period, Placement, Problem, Schedule,
    Settings, Shop, Time, Violation, check_with,
};

use crate::{bakery, need_through, set_changeover, shop};

struct Case {
    shop: Shop,
    settings: Settings,
    schedule: Schedule,
    choices: Choices,
}

impl Case {
    fn new(shop: Shop, period: i64, starts: &[i64]) -> Case {
        let placements = starts.iter().map(|&start| Placement { start: start.into(), copy: 1 });
        let schedule = Schedule { period: Some(period.into()), placements: placements.collect() };
        Case { shop, settings: Settings::default(), schedule, choices: Choices::default() }
    }

    /// Three ovens in turn, at a period of 20.
    fn bakery() -> Case {
        let mut case = Case::new(bakery(), 20, &[0, 15, 75]);
        case.choices.rotations = vec![vec![], vec![2, 3, 1]];
        case
    }

    fn check(&self) -> Result<CheckedSchedule, Vec<Violation>> {
        let problem = Problem::new(self.shop.clone()).unwrap();
        check_with(&problem, &self.settings, self.schedule.clone(), self.choices.clone())
    }

    fn complaints(&self) -> String {
        Vec::from_iter(self.check().err().into_iter().flatten().map(|fault| fault.to_string()))
            .join("\n")
    }
}

#[test]
fn an_occupation_may_outlast_the_period_if_the_copies_take_turns() {
    let mut case = Case::bakery();
    assert_eq!(case.check().unwrap().flow_time(), Time::from(85));
    case.choices.rotations[1] = vec![2, 1, 3];
    assert_eq!(
        case.complaints(),
        r#"operation "bake" of set 0 holds copy 1 of machine "oven" until 75, and operation "bake" of set 2 takes it at 55; the rotation must pass it round at least 3 copies"#
    );
    case.choices.rotations[1] = vec![1, 2, 3];
    assert!(
        case.complaints()
            .ends_with("set 1 takes it at 35; the rotation must pass it round at least 3 copies")
    );
    case.choices.rotations[1] = vec![2, 1, 3];
    case.schedule.period = Some(60.into());
    assert_eq!(case.complaints(), "");
    case.choices.rotations[1] = vec![2, 2, 3];
    assert_eq!(
        case.complaints(),
        r#"the rotation of machine "oven" should list each copy from 1 to 3 once"#
    );
    (case.choices.rotations[1], case.shop.machines[1].rotate) = (vec![2, 3, 1], false);
    (case.settings.period, case.settings.blocking) = (Period::Min, true);
    assert!(case.complaints().ends_with("and the machine does not rotate"));
}

#[test]
fn a_thousand_copies_carry_one_long_occupation() {
    let mut case = Case::new(
        shop(&[("rack", 1_000)], &[("cure", "rack", 1_000_000_000)], &[]),
        1_000_000,
        &[0],
    );
    case.shop.machines[0].rotate = true;
    case.choices.rotations = vec![(2..=1_000).chain([1]).collect()];
    assert_eq!(case.check().unwrap().objective().to_string(), "1000");
    case.schedule.period = Some(999_999.into());
    assert!(case.complaints().ends_with("takes it at 999999000"));
}

#[test]
fn a_blocked_part_holds_its_machine_and_parts_may_swap() {
    let operations = [("a1", "m", 2), ("a2", "n", 1), ("b1", "n", 3), ("b2", "m", 1)];
    let mut case = Case::new(
        shop(&[("m", 1), ("n", 1)], &operations, &[("a1", "a2"), ("b1", "b2")]),
        9,
        &[0, 3, 0, 3],
    );
    case.settings.blocking = true;
    assert_eq!(case.check().unwrap().occupations()[0].end, Time::from(3));
    case.schedule.placements[1].start = 4.into();
    assert_eq!(
        case.complaints(),
        r#"operation "a1" holds copy 1 of machine "m" until 4, and operation "b2" takes it at 3"#
    );
    case.shop.precedences[0].lag = 1.into();
    assert_eq!(case.complaints(), "");
}

#[test]
fn a_need_lasts_for_the_operation_its_setup_or_through_a_later_one() {
    let mut case = Case::bakery();
    case.shop.operations[0].setup = 2.into();
    case.shop.operations[0].needs.push(Need::new("tray"));
    let held = |case: &Case| {
        case.check().map(|checked| (checked.occupations()[1].begin, checked.occupations()[1].end))
    };
    assert_eq!(held(&case), Ok(((-2).into(), 15.into())));
    case.shop.operations[0].needs[0].during = Some(During::Setup);
    assert_eq!(held(&case), Ok(((-2).into(), 0.into())));
    case.shop.operations[0].needs[0] = need_through("tray", "bake");
    assert!(case.complaints().contains(r#"machine "tray" until 75"#));
    case.schedule.period = Some(77.into());
    assert_eq!(held(&case), Ok(((-2).into(), 75.into())));
    case.choices.need_copies = vec![vec![3]];
    assert_eq!(
        case.complaints(),
        r#"operation "mix" holds copy 3 of machine "tray", and there are 2"#
    );
    case.choices.need_copies = vec![vec![1, 1]];
    assert!(case.complaints().ends_with("one copy for each of its needs: 1, not 2"));
}

#[test]
fn only_the_very_next_occupation_needs_its_changeover_and_so_round_the_period() {
    let operations = [("black", "booth", 2), ("rinse", "booth", 1), ("white", "booth", 2)];
    let mut case = Case::new(shop(&[("booth", 1)], &operations, &[]), 8, &[0, 2, 3]);
    case.shop.operations.iter_mut().for_each(|entry| entry.job = Some(entry.id.clone()));
    set_changeover(&mut case.shop.machines[0], "black", "white", 40);
    set_changeover(&mut case.shop.machines[0], "white", "black", 3);
    assert_eq!(case.complaints(), "");
    case.schedule.period = Some(7.into());
    assert_eq!(
        case.complaints(),
        r#"the changeover from operation "white" to "black" takes 3, and copy 1 of machine "booth" is free for only 2 between them"#
    );
    (case.settings.period, case.schedule.period) = (Period::Once, None);
    assert_eq!(case.complaints(), "");
    case.shop.operations[1].end_family = Some("black".into());
    assert!(case.complaints().contains(r#""rinse" to "white" takes 40"#));
}

#[test]
fn a_longest_wait_is_kept_and_leaves_no_room_for_a_buffer() {
    let mut case = Case::bakery();
    case.schedule.placements[2].start = 78.into();
    case.shop.precedences[1].max_lag = Some(2.into());
    assert_eq!(
        case.complaints(),
        r#"operation "pack" starts 3 after "bake" ends, and the longest wait allowed is 2"#
    );
    case.schedule.placements[2].start = 70.into();
    case.settings.buffer_cost = "0.1".parse().ok();
    assert!(case.complaints().ends_with("and may have no buffer"));
    case.shop.precedences[1].lag = (-5).into();
    assert_eq!(case.check().unwrap().lots(), [0, 0, 0]);
}

#[test]
fn an_alternative_has_its_own_machine_and_times() {
    let mut case = Case::bakery();
    case.shop.operations[2].alternatives.push(Alternative::new("mixer"));
    case.shop.operations[2].alternatives[0].duration = Some(5.into());
    case.choices.ways = vec![0, 0, 1];
    let checked = case.check().unwrap();
    assert_eq!((checked.flow_time(), checked.ways()[2].machine), (80.into(), Some(0)));
    case.shop.operations[2].alternatives[0].setup = Some(1.into());
    assert_eq!(
        case.complaints(),
        r#"operation "mix" of set 0 holds copy 1 of machine "mixer" until 15, and operation "pack" of set -3 takes it at 14"#
    );
    case.choices.ways[2] = 2;
    assert_eq!(
        case.complaints(),
        r#"operation "pack" is on its alternative number 2, and it has 1"#
    );
    case.choices.ways.push(0);
    assert_eq!(case.check(), Err(vec![Violation::TooManyChoices]));
}
