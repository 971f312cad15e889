//! Tables and workbooks, in and out.

mod cells;
mod collections;
mod damaged;
mod exports;
mod headings;
mod layouts;
mod routings;
mod slips;
mod tables;
mod workbooks;

use rondo_formats::table::Choices;
use rondo_formats::{Document, read, read_in_layout};
use rondo_model::{Operation, Time};

/// One of the small files in `tests/fixtures/routings`.
fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../../tests/fixtures/routings/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

/// All the warnings.
fn remarks(file: impl AsRef<[u8]>) -> String {
    opened(file).warnings.join("\n")
}

fn summary(file: impl AsRef<[u8]>) -> String {
    read_in_layout(file.as_ref(), &Choices::default(), None).summary.unwrap()
}

fn opened(file: impl AsRef<[u8]>) -> Document {
    read(file.as_ref())
        .unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(file.as_ref())))
}

/// Each operation as `id machine duration or alternative with need < input+lag..max_lag`, with what else it has.
fn outline(file: impl AsRef<[u8]>) -> Vec<String> {
    let problem = opened(file).problem;
    let part = |before: &str, value: Option<String>| {
        value.map(|value| format!("{before}{value}")).unwrap_or_default()
    };
    let time = |before: &str, time: Option<Time>| part(before, time.map(|time| time.to_string()));
    let nonzero = |time: Time| Some(time).filter(|&time| time != Time::ZERO);
    let describe = |operation: &Operation| {
        let machine = operation.machine.as_deref().unwrap_or("-");
        let mut line = format!("{} {machine} {}", operation.id, operation.duration);
        line += &time(" setup ", nonzero(operation.setup));
        line += &part(" cost ", operation.buffer_cost.map(|cost| cost.to_string()));
        for other in &operation.alternatives {
            line += &format!(
                " or {}{}{}",
                other.machine,
                time(" ", other.duration),
                time(" setup ", other.setup)
            );
        }
        line.extend(operation.needs.iter().map(|need| format!(" with {}", need.machine)));
        for input in problem.shop().precedences.iter().filter(|input| input.to == operation.id) {
            let lag = time(if input.lag > Time::ZERO { "+" } else { "" }, nonzero(input.lag));
            line += &format!(" < {}{lag}{}", input.from, time("..", input.max_lag));
        }
        line
    };
    problem.operations().iter().map(describe).collect()
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    read(file.as_ref()).expect_err("it should be refused").to_string()
}

#[track_caller]
fn assert_mentions(message: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| message.contains(part)), "{parts:?} are not all in: {message}");
}
