//! Tables and workbooks, in and out.

mod cells;
mod damaged;
mod exports;
mod slips;
mod tables;
mod workbooks;

use rondo_formats::{Document, read};

fn opened(file: impl AsRef<[u8]>) -> Document {
    read(file.as_ref())
        .unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(file.as_ref())))
}

/// Each operation as `id machine duration < input+lag`, with what else it has.
fn outline(file: impl AsRef<[u8]>) -> Vec<String> {
    let problem = opened(file).problem;
    let describe = |operation: &rondo_model::Operation| {
        let mut line = format!(
            "{} {} {}",
            operation.id,
            operation.machine.as_deref().unwrap_or("-"),
            operation.duration
        );
        line += &Some(operation.setup.to_string())
            .filter(|setup| setup != "0")
            .map(|setup| format!(" setup {setup}"))
            .unwrap_or_default();
        line += &operation.buffer_cost.map(|cost| format!(" cost {cost}")).unwrap_or_default();
        for input in problem.shop().precedences.iter().filter(|input| input.to == operation.id) {
            line += format!(" < {}+{}", input.from, input.lag).trim_end_matches("+0");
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
