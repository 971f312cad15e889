//! One time or number, in each place where it can be typed or stored.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use quick_xml::escape::escape;
use rondo_formats::table::typed_time;
use rondo_model::timetable::StartTime;
use rondo_model::unit::Unit;
use rondo_model::{Cost, Factor, Period, Time};

use super::Target;
use super::workbooks::{ods_of_cell, xlsx_of_cell};
use crate::{dictionary, round_trip};

const VOCABULARY: &[&str] = &["docs/tables.md", "crates/model/src/unit.rs"];
const UNITS: [&str; 4] = ["h", "ms", "mm:ss", "d"];

pub(super) const TIME: Target = Target { name: "time", run, seeds, vocabulary: VOCABULARY };

/// The first byte chooses the place.
fn run(input: &[u8]) {
    let Some((place, text)) = input.split_first() else { return };
    let Ok(text) = str::from_utf8(text) else { return };
    let cell = format!("\"{}\"", text.replace('"', "\"\""));
    let table = |table: String| drop(round_trip::file(table.as_bytes()));
    match place % 8 {
        0 => plain(text),
        1 => typed(text),
        2 => table(format!("Task,Duration,Setup\na,{cell},2 min\n")),
        3 => table(format!("Task;Run time (h);Qty\na;{cell};25\nb;1,5;{cell}\n")),
        4 => table(format!("ID,Task,Duration (min),After\n3,stamp,30,\n4,b,2,{cell}\n")),
        5 => table(format!(
            "Job,Task,Duration,Move time,Max wait\nJ,a,1 h,{cell},\nJ,b,2 h,,{cell}\n"
        )),
        6 => xlsx_of_cell(&format!(r#"<c t="d"><v>{}</v></c>"#, escape(text)), ""),
        _ => ods_of_cell(&format!(r#"office:time-value="{}""#, escape(text)), ""),
    }
}

fn plain(text: &str) {
    reads_back::<Cost>(text);
    reads_back::<Factor>(text);
    reads_back::<Period>(text);
    reads_back::<StartTime>(text);
    if let Some(time) = reads_back::<Time>(text) {
        let float: f64 = text.trim().parse().expect("a time is a number");
        assert!((time.to_f64() - float).abs() <= 1e-12 * float.abs(), "{time} is not {float}");
    }
}

fn reads_back<T: FromStr + Display + Debug + PartialEq>(text: &str) -> Option<T> {
    let value: T = text.parse().ok()?;
    assert_eq!(value.to_string().parse().ok().as_ref(), Some(&value));
    Some(value)
}

fn typed(text: &str) {
    for usual in UNITS.map(|name| Some(Unit::named(name))).into_iter().chain([None]) {
        for comma_is_decimal in [false, true] {
            let Ok((time, unit)) = typed_time(text, usual.as_ref(), comma_is_decimal) else {
                continue;
            };
            let mark = if comma_is_decimal { "," } else { "." };
            let written = time.to_string().replace('.', mark);
            assert_eq!(typed_time(&written, unit.as_ref(), comma_is_decimal), Ok((time, unit)));
        }
    }
}

/// Each example of the manual that has a digit, in each place.
fn seeds() -> Vec<Vec<u8>> {
    let mut examples = dictionary::words(VOCABULARY);
    examples.retain(|word| word.bytes().any(|byte| byte.is_ascii_digit()));
    examples
        .iter()
        .flat_map(|word| (0..8).map(move |place| format!("{place}{word}").into()))
        .collect()
}
