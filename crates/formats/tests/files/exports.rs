//! Tables that Rondo writes.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};
use rondo_formats::{problem_table, schedule_table};
use rondo_model::{
    Buffers, CheckedSchedule, Machine, Operation, Period, Placement, Precedence, Problem, Schedule,
    Settings, Shop, Time, check,
};

use crate::damaged::seeded;
use crate::{assert_mentions, opened};

pub(crate) const NAMES: [&str; 49] = [
    "a-1",
    "a..",
    "a+1..12",
    "(",
    "a (12)",
    ")\"",
    "through a",
    "yes",
    "é\u{feff}",
    "=SUM(A1)",
    "'=SUM(A1)",
    "+1",
    "-2",
    "@x",
    "</text>",
    "say \"hi\"",
    "\"quoted\"",
    "'tis",
    "'\"a\"",
    "two\nlines",
    "two\r\nlines",
    "\ttab",
    " padded ",
    "nul\0",
    "车削",
    "خراطة",
    "a",
    "A",
    "b",
    "a, b",
    "a;b",
    "a/b",
    "[a]",
    "a+1",
    "a+1.125",
    "1",
    "2",
    "007",
    "1,5",
    "1FS",
    "-",
    "none",
    "Total",
    "# one",
    "_x000D_",
    "machine",
    "{",
    "a  b",
    "a b",
];

pub(crate) fn shop() -> impl Strategy<Value = Shop> {
    let name = || select(&NAMES[..]);
    let time =
        || select(&["0", "1.125", "12", "4.5"][..]).prop_map(|time| time.parse::<Time>().unwrap());
    let some = |count| subsequence(&NAMES[..], 1..count).prop_shuffle();
    let figures =
        (prop::option::of(any::<Index>()), prop::option::of(name()), time(), time(), any::<bool>());
    let inputs = prop::collection::vec((any::<Index>(), time()), 0..3);
    let unit = prop::option::of(select(&["min", "Hours", "=A1", "shifts (8 h)", "分钟"][..]));
    let parts = (
        some(7),
        some(4),
        prop::collection::vec((figures, inputs), 7),
        prop::option::of(name()),
        unit,
    );
    parts.prop_map(|(ids, machines, rows, name, unit)| {
        let mut shop = Shop::default();
        (shop.name, shop.time_unit) = (name.map(str::to_owned), unit.map(str::to_owned));
        shop.machines = machines.iter().copied().map(Machine::new).collect();
        shop.machines.iter_mut().skip(2).for_each(|machine| machine.copies = 3);
        for (place, (id, ((machine, job, duration, setup, is_priced), inputs))) in
            ids.iter().zip(rows).enumerate()
        {
            let mut operation = Operation::new(*id, duration);
            (operation.machine, operation.job) =
                (machine.map(|machine| machine.get(&machines).to_string()), job.map(str::to_owned));
            (operation.setup, operation.buffer_cost) =
                (setup, "1.125".parse().ok().filter(|_| is_priced));
            shop.operations.push(operation);
            for (input, lag) in inputs.into_iter().filter(|_| place > 0) {
                shop.precedences.push(Precedence::new(ids[input.index(place)], *id));
                shop.precedences.last_mut().unwrap().lag = lag;
            }
        }
        shop
    })
}

proptest! {
    #![proptest_config(seeded(700))]

    #[test]
    fn a_problem_reads_back_the_same_and_no_name_becomes_a_formula(shop in shop(), buffers in select(&[Buffers::Paper, Buffers::Lots][..])) {
        let mut settings = Settings::default();
        settings.buffers = buffers;
        assert_reads_back(&shop, &settings);
    }
}

/// Also asserts that no name becomes a formula.
pub(crate) fn assert_reads_back(shop: &Shop, settings: &Settings) {
    let table = problem_table(&Problem::new(shop.clone()).unwrap(), settings);
    let (csv, xlsx) = (table.to_csv(), table.to_xlsx().unwrap());
    // A table adds no warning to those that the shop has in any format.
    let mut draft = rondo_formats::Draft::default();
    draft.shop = shop.clone();
    let warnings = opened(draft.to_json()).warnings;
    for file in [&csv, &xlsx] {
        let document = opened(file);
        assert_eq!(
            (document.problem.shop(), &document.settings, &document.warnings),
            (shop, settings, &warnings),
            "{}",
            String::from_utf8_lossy(&csv)
        );
    }
    for record in csv::Reader::from_reader(&*csv).records() {
        assert!(
            !record.unwrap().iter().any(|cell| cell.starts_with(['=', '+', '-', '@', '\t', '\r']))
        );
    }
    assert!(
        Xlsx::new(Cursor::new(xlsx)).unwrap().worksheet_formula("Operations").unwrap().is_empty()
    );
}

#[test]
fn a_schedule_lists_each_copy_in_the_order_of_the_period() {
    let document = opened(
        r#"{"rondo": 1, "machines": [{"id": "=saw", "copies": 2}], "settings": {"period": 10},
        "operations": [{"id": "a", "machine": "=saw", "duration": 4}, {"id": "dry", "duration": 20},
            {"id": "b", "machine": "=saw", "duration": 2.5, "setup": 1},
            {"id": "c", "job": "J", "machine": "=saw", "duration": 3, "buffer_cost": 0.5}],
        "precedences": [{"from": "a", "to": "dry"}, {"from": "dry", "to": "b"}, {"from": "b", "to": "c"}],
        "schedule": {"period": 10, "operations": [{"id": "a", "start": 0, "copy": 2}, {"id": "dry", "start": 4},
            {"id": "b", "start": 24}, {"id": "c", "start": 8}]}}"#,
    );
    let schedule =
        check(&document.problem, &document.settings, document.schedule.unwrap().schedule).unwrap();
    let table = schedule_table(&document.problem, &schedule, false);
    assert_eq!(
        String::from_utf8(table.to_csv()).unwrap().lines().collect::<Vec<_>>(),
        [
            "\u{feff}Machine,Copy,Operation,Job,Start in period,Set,Setup,Duration,Lots,Start,End,Period",
            "'=saw,1,b,,4,-2,1,2.5,0,24,26.5,10",
            "'=saw,1,c,J,8,0,0,3,2,8,11,10",
            "'=saw,2,a,,0,0,0,4,0,0,4,10",
            ",,dry,,4,0,0,20,0,4,24,10",
        ]
    );
    let mut workbook = Xlsx::new(Cursor::new(table.to_xlsx().unwrap())).unwrap();
    let [rows, figures] =
        ["Schedule", "Result"].map(|sheet| workbook.worksheet_range(sheet).unwrap());
    assert_eq!((&rows[(1, 0)], &rows[(1, 7)]), (&Data::String("=saw".into()), &Data::Float(2.5)));
    assert_eq!(
        (&figures[(1, 2)], &figures[(1, 6)]),
        (&Data::String("feasible".into()), &Data::Float(3.15))
    );
}

/// A shop of one operation, and its schedule.
fn lone_operation(id: &str) -> (Problem, CheckedSchedule) {
    let mut shop = Shop::default();
    shop.operations.push(Operation::new(id, Time::from(2)));
    let problem = Problem::new(shop).unwrap();
    let placements = vec![Placement { start: Time::ZERO, copy: 1 }];
    let schedule = Schedule { period: Some(Time::from(2)), placements };
    let mut settings = Settings::default();
    settings.period = Period::Fixed(Time::from(2));
    let schedule = check(&problem, &settings, schedule).unwrap();
    (problem, schedule)
}

fn schedule_workbook(id: &str) -> Result<Vec<u8>, String> {
    let (problem, schedule) = lone_operation(id);
    schedule_table(&problem, &schedule, true).to_xlsx()
}

fn part_of(workbook: &[u8], name: &str) -> String {
    let mut archive = zip::ZipArchive::new(Cursor::new(workbook)).unwrap();
    std::io::read_to_string(archive.by_name(name).unwrap()).unwrap()
}

#[test]
fn a_schedules_workbook_holds_any_name_as_that_very_text() {
    for name in NAMES.into_iter().chain(["https://example.org", "{=A1}", "\u{ffff}", "TRUE"]) {
        let mut workbook = Xlsx::new(Cursor::new(schedule_workbook(name).unwrap())).unwrap();
        let cells = workbook.worksheet_range("Schedule").unwrap();
        assert_eq!(cells[(1, 2)], Data::String(name.to_owned()));
        assert!(workbook.worksheet_formula("Schedule").unwrap().is_empty());
    }
}

#[test]
fn a_name_that_fills_a_cell_is_kept_and_a_longer_one_is_refused() {
    // Excel counts an emoji as two characters.
    let longest = "😀".repeat(16_383) + "a";
    let (problem, _) = lone_operation(&longest);
    let workbook = problem_table(&problem, &Settings::default()).to_xlsx().unwrap();
    assert_eq!(opened(workbook).problem, problem);

    let refusal = schedule_workbook(&(longest + "a")).unwrap_err();
    assert_mentions(&refusal, &["32,767 characters", "CSV or JSON"]);
}

#[test]
fn a_workbook_is_laid_out_to_be_read_and_printed_and_carries_no_time_of_writing() {
    let workbook = schedule_workbook(&"long ".repeat(20)).unwrap();
    assert_mentions(
        &part_of(&workbook, "xl/worksheets/sheet1.xml"),
        &[
            r#"<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>"#,
            r#"<col min="2" max="2" width="9."#,
            r#"<col min="3" max="3" width="53."#,
            r#"<c r="A1" s="1""#,
            r#"fitToPage="1""#,
            r#"fitToHeight="0""#,
            r#"orientation="landscape""#,
        ],
    );
    assert_mentions(&part_of(&workbook, "xl/styles.xml"), &["<b/>"]);
    assert_mentions(&part_of(&workbook, "docProps/core.xml"), &["1980-01-01T00:00:00Z"]);
}
