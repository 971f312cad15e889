//! Tables that Rondo writes.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};
use rondo_formats::{problem_table, schedule_table};
use rondo_model::{Buffers, Machine, Operation, Precedence, Problem, Settings, Shop, Time, check};

use crate::damaged::seeded;
use crate::opened;

const NAMES: [&str; 38] = [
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

fn shop() -> impl Strategy<Value = Shop> {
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
        let table = problem_table(&Problem::new(shop.clone()).unwrap(), &settings);
        let (csv, xlsx) = (table.to_csv(), table.to_xlsx().unwrap());
        for file in [&csv, &xlsx] {
            let document = opened(file);
            prop_assert_eq!((document.problem.shop(), &document.settings, &document.warnings[..]), (&shop, &settings, &[][..]), "{}", String::from_utf8_lossy(&csv));
        }
        for record in csv::Reader::from_reader(&*csv).records() {
            prop_assert!(!record.unwrap().iter().any(|cell| cell.starts_with(['=', '+', '-', '@', '\t', '\r'])));
        }
        prop_assert!(Xlsx::new(Cursor::new(xlsx)).unwrap().worksheet_formula("Operations").unwrap().is_empty());
    }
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
