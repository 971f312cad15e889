//! Tables of shops with rotation, blocking, waits, needs, changeovers and alternatives.

use proptest::prelude::*;
use proptest::test_runner::TestRng;
use rondo_formats::table::{Column, Heading};
use rondo_formats::{problem_table, rotation_in_short, schedule_table};
use rondo_model::{Alternative, Copies, During, Need, Settings, Shop, Time, check_with};

use crate::damaged::seeded;
use crate::exports::{NAMES, assert_reads_back, shop};
use crate::{assert_mentions, opened, outline, refusal};

pub(crate) const PAINT_LINE: &str = "\
Operation,Machine,Duration,Predecessors,Setup,Blocking,Family,End family,Alternatives,Needs,Copies,Rotate,Changeover from,Changeover to
turn,lathe,12,,3,,,,\"old lathe (duration 19, setup 1.5)\",setter (during setup),1,,,
spray,booth,8,turn-2,,yes,black,grey,,\"rack (through cure, family red), setter\",1,,,
cure,oven,60,spray+2..10,,,,,,,3,yes,,
,old lathe,,,,,,,,,1,,,
,setter,,,,,,,,,1,,,
,rack,,,,,,,,,6,,,
,booth,,,,,,,,,,,grey,\"black (5), white (40)\"
";

const PAINT_LINE_FILE: &str = r#"{"rondo": 2,
    "machines": [{"id": "lathe"}, {"id": "booth", "changeovers": {"grey": {"black": 5, "white": 40}}},
        {"id": "oven", "copies": 3, "rotate": true}, {"id": "old lathe"}, {"id": "setter"}, {"id": "rack", "copies": 6}],
    "operations": [
        {"id": "turn", "machine": "lathe", "duration": 12, "setup": 3,
            "alternatives": [{"machine": "old lathe", "duration": 19, "setup": 1.5}],
            "needs": [{"machine": "setter", "during": "setup"}]},
        {"id": "spray", "machine": "booth", "duration": 8, "blocking": true, "family": "black", "end_family": "grey",
            "needs": [{"machine": "rack", "through": "cure", "family": "red"}, {"machine": "setter"}]},
        {"id": "cure", "machine": "oven", "duration": 60}],
    "precedences": [{"from": "turn", "to": "spray", "lag": -2}, {"from": "spray", "to": "cure", "lag": 2, "max_lag": 10}]}"#;

#[test]
fn a_cell_is_written_in_words_and_read_from_them() {
    let problem = opened(PAINT_LINE_FILE).problem;
    let written =
        String::from_utf8(problem_table(&problem, &Settings::default()).to_csv()).unwrap();
    assert_eq!(written.trim_start_matches('\u{feff}').replace('\r', ""), PAINT_LINE);
    assert_eq!(opened(PAINT_LINE).problem, problem);
}

#[test]
fn a_cell_may_be_typed_more_loosely_than_it_is_written() {
    let problem = opened(PAINT_LINE).problem;
    for (written, typed) in [
        ("duration 19, setup 1.5", "19; Setup: 1,5"),
        ("red), setter", "red);Setter;"),
        ("through cure", "through  \"\"cure\"\""),
        ("turn-2,,yes", "turnFS - 2,,TRUE"),
        ("spray+2..10,,", "spray + 2 .. 10,,no"),
        ("black (5), white", "Black(5)\"\n,booth,,,,,,,,,,,GREY,\"white"),
    ] {
        assert!(PAINT_LINE.contains(written));
        assert_eq!(opened(PAINT_LINE.replace(written, typed)).problem, problem, "{typed}");
    }
}

/// The page writes its tables in French too, and they must read back.
#[test]
fn the_french_of_every_heading_is_recognised() {
    let french: serde_json::Value =
        serde_json::from_str(include_str!("../../../../web/translations/fr.json")).unwrap();
    for column in Column::ALL {
        let heading = french[column.name()].as_str().and_then(Heading::read);
        assert_eq!(heading.map(|heading| heading.column), Some(column));
    }
}

#[test]
fn a_row_about_a_machine_may_have_a_remark() {
    let table = PAINT_LINE
        .replace("Changeover to", "Changeover to,Remark")
        .replace("(40)\"", "(40)\",slow");
    assert_eq!(opened(table).problem, opened(PAINT_LINE).problem);
}

#[test]
fn every_time_of_a_cell_may_have_its_unit() {
    let table = PAINT_LINE.replace("Duration", "Duration (min)");
    let with_units = table
        .replace("setup 1.5", "setup 90 s")
        .replace("turn-2", "turn-120 s")
        .replace("..10", "..600 s")
        .replace("(40)", "(0:40:00)");
    assert_eq!(opened(with_units).problem, opened(table).problem);
}

#[test]
fn a_fault_in_a_cell_names_its_row_and_column() {
    for (right, wrong, parts) in [
        ("setup 1.5", "stup 1.5", ["row 2", "Alternatives", "\"stup 1.5\" is not a detail"]),
        ("setup 1.5", "7", ["row 2", "Alternatives", "second of its kind"]),
        ("(during setup)", "(during setup", ["row 2", "Needs", "details in brackets"]),
        ("(during setup)", "(a) (b)", ["row 2", "Needs", "details in brackets"]),
        ("setter (during setup)", "cure", ["row 2", "Needs", "is an operation"]),
        ("through cure", "through cur", ["row 3", "Needs", "did you mean \"cure\""]),
        ("..10,,", "..10,,maybe", ["row 4", "Blocking", "neither yes nor no"]),
        ("..10", "..ten", ["row 4", "Predecessors", "\"ten\""]),
        (",rack,,,,,,,,,6,", ",oven,,,,,,,,,3,no", ["row 7", "Rotate", "row 4 says the opposite"]),
        ("white (40)", "white", ["row 8", "Changeover to", "one time in brackets"]),
        ("white (40)", "black (6)", ["row 8", "Changeover to", "both 5 and 6"]),
        (",grey,\"black", ",,\"black", ["row 8", "Changeover to", "\"Changeover from\""]),
    ] {
        assert_mentions(&refusal(PAINT_LINE.replace(right, wrong)), &parts);
    }
}

#[test]
fn a_column_called_blocking_that_lists_tasks_is_left_unused() {
    let table = "Task,Duration,After,Blocking\ndig,2,,pour\npour,3,dig,\n";
    assert_eq!(outline(table), ["dig - 2", "pour - 3 < dig"]);
    assert_mentions(&opened(table).warnings[0], &["left unused", "Blocking"]);
}

#[test]
fn a_schedule_shows_the_machine_chosen_what_is_held_and_the_rotation() {
    let document = opened(
        r#"{"rondo": 2, "settings": {"period": 20},
        "machines": [{"id": "mixer"}, {"id": "old mixer"}, {"id": "oven", "copies": 3, "rotate": true}, {"id": "baker", "copies": 2}],
        "operations": [
            {"id": "mix", "machine": "mixer", "duration": 5, "blocking": true,
                "alternatives": [{"machine": "old mixer", "duration": 9, "setup": 2}],
                "needs": [{"machine": "baker", "during": "setup"}]},
            {"id": "rest", "duration": 10}, {"id": "bake", "machine": "oven", "duration": 60}],
        "precedences": [{"from": "mix", "to": "rest", "lag": 1}, {"from": "rest", "to": "bake"}],
        "schedule": {"period": 20, "rotations": {"oven": [2, 3, 1]}, "operations": [
            {"id": "mix", "start": 0, "machine": "old mixer", "need_copies": [2]},
            {"id": "rest", "start": 13}, {"id": "bake", "start": 23}]}}"#,
    );
    let schedule = document.schedule.unwrap().schedule;
    let schedule =
        check_with(&document.problem, &document.settings, schedule, document.choices).unwrap();
    let table =
        String::from_utf8(schedule_table(&document.problem, &schedule, false).to_csv()).unwrap();
    assert_eq!(
        table.lines().collect::<Vec<_>>(),
        [
            "\u{feff}Machine,Copy,Operation,Job,Start in period,Set,Setup,Duration,Lots,Start,End,Period,Need,Held until,Copy in period,Rotation",
            "old mixer,1,mix,,0,0,2,9,0,0,9,20,,12,1,",
            "oven,1,bake,,3,-1,0,60,0,23,83,20,,83,3,1 → 2 → 3 → 1",
            "baker,2,mix,,0,0,2,9,,0,9,20,yes,0,2,",
            ",,rest,,13,0,0,10,0,13,23,20,,,,",
        ]
    );
}

#[test]
fn a_long_rotation_is_shortened_without_hiding_that_it_skips() {
    let by_steps = |step: u32| Vec::from_iter((0..40).map(|copy| (copy + step) % 40 + 1));
    assert_eq!(rotation_in_short(&[3, 2, 4, 1]), "1 → 3 → 4 → 1");
    assert_eq!(rotation_in_short(&by_steps(1)), "1 → 2 → … → 40 → 1");
    assert_eq!(rotation_in_short(&by_steps(3)), "1 → 4 → (37 more) → 38 → 1");
    assert!(rotation_in_short(&by_steps(20)).ends_with("6 → 26 → 6, …"));
}

fn pick<T: Clone>(random: &mut TestRng, among: &[T]) -> T {
    among[random.random_range(0..among.len())].clone()
}

fn family(random: &mut TestRng) -> String {
    if random.random_ratio(1, 20) { "" } else { pick(random, &NAMES) }.to_owned()
}

fn time(random: &mut TestRng) -> Time {
    pick(random, &["0", "1", "1.125", "12"]).parse().unwrap()
}

fn perhaps<T>(random: &mut TestRng, make: impl FnOnce(&mut TestRng) -> T) -> Option<T> {
    random.random_bool(0.5).then(|| make(random))
}

/// Adds every key of a cell to a plain shop, at random.
fn as_cell(mut shop: Shop, mut random: TestRng) -> Shop {
    let random = &mut random;
    for machine in &mut shop.machines {
        for _ in 0..random.random_range(0..3) {
            let times =
                (0..random.random_range(0..4)).map(|_| (family(random), time(random))).collect();
            machine.changeovers.insert(family(random), times);
        }
        machine.rotate = machine.changeovers.is_empty() && random.random_bool(0.5);
    }
    for operation in &mut shop.operations {
        operation.blocking = random.random_ratio(1, 3);
        (operation.family, operation.end_family) =
            (perhaps(random, family), perhaps(random, family));
        let outputs = shop.precedences.iter_mut().filter(|output| output.from == operation.id);
        let outputs: Vec<_> = outputs.collect();
        for machine in
            shop.machines.iter().filter(|other| Some(&other.id) != operation.machine.as_ref())
        {
            if operation.machine.is_some() && random.random_ratio(1, 3) {
                let mut alternative = Alternative::new(&machine.id);
                (alternative.duration, alternative.setup) =
                    (perhaps(random, time), perhaps(random, time));
                operation.alternatives.push(alternative);
            } else if random.random_bool(0.5) {
                let mut need = Need::new(&machine.id);
                need.family = perhaps(random, family);
                need.through = outputs
                    .first()
                    .filter(|_| random.random_bool(0.5))
                    .map(|output| output.to.clone());
                need.during = perhaps(random, |_| During::Setup).filter(|_| need.through.is_none());
                operation.needs.push(need);
            }
        }
        let durations = operation.alternatives.iter().filter_map(|other| other.duration);
        let shortest = durations.fold(operation.duration, Time::min);
        for output in outputs {
            output.lag =
                perhaps(random, time).map_or(output.lag, |time| Time::ZERO - time.min(shortest));
            output.max_lag = perhaps(random, time).map(|slack| output.lag + slack);
        }
    }
    shop
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_cell_reads_back_the_same_whatever_its_names(cell in shop().prop_perturb(as_cell), has_flags: bool) {
        let mut settings = Settings::default();
        if has_flags {
            (settings.blocking, settings.no_wait, settings.copies) = (true, true, Copies::Rotate);
        }
        assert_reads_back(&cell, &settings);
    }
}
