//! However a file is damaged, reading it gives a shop or a message.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use rust_xlsxwriter::{Format, Workbook};

use crate::fixture;
use crate::tables::CLEAN;
use crate::workbooks::{HINGE_ROWS, ODS_ROWS, ods, rows, xlsx};

const SAMPLES: [&str; 8] = [
    CLEAN,
    crate::cells::PAINT_LINE,
    "Part;Step;Machine;Time (h:mm);Copies\nA;10;saw;1:30;2\n;20;saw;1 250,5 min;\n",
    "ID\tName\tDuration\tAfter\n1\t'\"a\"\t1h30\t\n2\tb\t2 h\t1FS+1,5 h\n",
    "2 2 7\nTimes\n3 4\n5 6\nMachines\n2 1\n1 2\n",
    r#"{"rondo": 1, "machines": [{"id": "é", "copies": 2}], "settings": {"period": 9},
    "operations": [{"id": "a", "machine": "é", "duration": 1.5}, {"id": "b", "duration": 2}],
    "precedences": [{"from": "a", "to": "b", "lag": 1}]}"#,
    "2 2 1.5\n2 2 1 5 2 4 1 1 3\n1 2 2 6 1 2\n",
    "instance one\n2 2\n0 3 1 2\n1 4 0 1\n",
];
const ROUTINGS: [&str; 12] = [
    "alternative-rows.csv",
    "cell-in-french.csv",
    "flow-shop.txt",
    "ganttproject.csv",
    "job-shop-lib.json",
    "jobs-by-machines.csv",
    "machine-lists.csv",
    "machines-by-jobs.csv",
    "outline.csv",
    "row-of-units.csv",
    "step-pairs.csv",
    "time-per-piece.csv",
];
const SPLINTERS: [&[u8]; 25] = [
    b",",
    b";",
    b"+",
    b":",
    b".",
    b"(",
    b")",
    b"..",
    b"<",
    b">",
    "é".as_bytes(),
    b"",
    b"\"",
    b"{",
    b"]",
    b"-",
    b"0",
    b"\n",
    b" 7 ",
    b"e99",
    b"\\ud800",
    b"null",
    b"\xff",
    b"\0",
    b"99999999999999999999",
];

type Edits = Vec<(Index, usize, &'static [u8])>;

fn edits() -> impl Strategy<Value = Edits> {
    prop::collection::vec((any::<Index>(), 0..4_usize, select(&SPLINTERS[..])), 1..4)
}

fn damaged(sample: impl Into<Vec<u8>>, edits: &Edits) -> Vec<u8> {
    let mut bytes = sample.into();
    for (place, removed, splinter) in edits {
        let at = place.index(bytes.len());
        bytes.splice(at..bytes.len().min(at + removed), splinter.iter().copied());
    }
    bytes
}

fn gives_a_shop_or_a_line_for_each_fault(bytes: &[u8]) -> bool {
    match rondo_formats::read(bytes) {
        Ok(document) => !document.problem.operations().is_empty(),
        Err(error) => error.to_string().lines().skip(1).all(|line| {
            ["row ", "line ", "sheet ", "there are more"]
                .iter()
                .any(|start| line.starts_with(start))
        }),
    }
}

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1972),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded(12_000))]

    #[test]
    fn text(sample in select(&SAMPLES[..]), edits in edits()) {
        prop_assert!(gives_a_shop_or_a_line_for_each_fault(&damaged(sample, &edits)));
    }
}

/// The pieces that number formats are made of.
const FORMAT_PIECES: [&str; 24] = [
    "0",
    "00",
    "#",
    "?",
    ".",
    ",",
    ";",
    "/",
    " ",
    "%",
    "E+",
    "@",
    "_",
    "*",
    "\\",
    "\"",
    "\" h\"",
    "é",
    "[",
    "]",
    "[>1]",
    "[$€-40C]",
    "General",
    "99999999999",
];

proptest! {
    #![proptest_config(seeded(1_500))]

    #[test]
    fn routings(name in select(&ROUTINGS[..]), edits in edits()) {
        prop_assert!(gives_a_shop_or_a_line_for_each_fault(&damaged(fixture(name), &edits)));
    }

    #[test]
    fn number_formats(pieces in prop::collection::vec(select(&FORMAT_PIECES[..]), 1..9), number in select(&[0.0, -2.5, 1.5, 1e-9, 7.0, 9e14][..])) {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet().write_row(0, 0, ["Task", "Time"]).unwrap().write(1, 0, "a").unwrap();
        sheet.write_with_format(1, 1, number, &Format::new().set_num_format(pieces.concat())).unwrap();
        prop_assert!(gives_a_shop_or_a_line_for_each_fault(&workbook.save_to_buffer().unwrap()));
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn workbooks_and_links_inside_and_out(edits in edits()) {
        let link = rondo_formats::Draft::read(CLEAN.as_bytes(), None).unwrap().to_link("page").unwrap();
        let files = [
            xlsx(&[("Sheet", &damaged(rows(&HINGE_ROWS), &edits))]),
            damaged(xlsx(&[("Sheet", &rows(&HINGE_ROWS))]), &edits),
            ods(&damaged(ODS_ROWS, &edits)),
            damaged(ods(ODS_ROWS.as_bytes()), &edits),
            damaged(link, &edits),
        ];
        prop_assert!(files.iter().all(|file| gives_a_shop_or_a_line_for_each_fault(file)));
    }
}
