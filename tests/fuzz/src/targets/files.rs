//! Files of text. One entry reads them all, so these targets differ mostly in where they start.

use rondo_formats::table::{Choices, Column, Layout};
use rondo_formats::{Draft, ReadError, read_in_layout};

use super::Target;
use crate::{archive, fixtures, round_trip};

const SHOP_TEXT: &[&str] = &["crates/formats/src/shop_text"];

pub(super) const JSON: Target = Target {
    name: "json",
    run: any_file,
    seeds: problem_files,
    vocabulary: &["web/rondo.schema.json"],
};
pub(super) const JOB_SHOP: Target = shop_text("job-shop", || read_as("OR-Library"));
pub(super) const FLEXIBLE: Target = shop_text("flexible", || read_as("FJSPLIB"));
pub(super) const TAILLARD: Target = shop_text("taillard", || read_as("Taillard"));
pub(super) const FLOW_SHOP: Target = shop_text("flow-shop", || read_as("flow shop"));
pub(super) const JOB_SHOP_LIB: Target = Target {
    vocabulary: &["crates/formats/src/json/job_shop_lib.rs"],
    ..shop_text("job-shop-lib", || read_as("job_shop_lib"))
};
pub(super) const TABLE: Target = Target {
    name: "table",
    run: table,
    seeds: tables,
    vocabulary: &["docs/tables.md", "crates/formats/src/table/headings"],
};

const fn shop_text(name: &'static str, seeds: fn() -> Vec<Vec<u8>>) -> Target {
    Target { name, run: any_file, seeds, vocabulary: SHOP_TEXT }
}

fn any_file(input: &[u8]) {
    round_trip::file(input);
}

/// After a zero byte may come a byte for the layout and one for each column, as someone chose them.
fn table(input: &[u8]) {
    let chosen = input.iter().rposition(|&byte| byte == 0).map(|zero| input.split_at(zero));
    let Some((file, [_, layout, columns @ ..])) = chosen else { return any_file(input) };
    let column = |&byte: &u8| Column::ALL.get(usize::from(byte - 1) % 40).copied();
    let columns = (!columns.is_empty()).then(|| columns.iter().map(column).collect());
    let layout = Layout::ALL.get(usize::from(*layout) % 8).copied();
    round_trip::file_as(file, Choices { instance: None, columns }, layout);
}

pub(super) fn problem_files() -> Vec<Vec<u8>> {
    fixtures::those(|file| {
        file.starts_with(b"{") && Draft::parse(&String::from_utf8_lossy(file)).is_ok()
    })
}

/// The files whose summary has these words.
fn read_as(words: &str) -> Vec<Vec<u8>> {
    fixtures::those(|file| {
        let read = |instance| read_in_layout(file, &Choices { instance, columns: None }, None);
        let reading = match read(None) {
            first if matches!(first.draft, Err(ReadError::SeveralInstances(_))) => {
                read(Some("1".to_owned()))
            }
            only => only,
        };
        reading.summary.is_some_and(|summary| summary.contains(words))
    })
}

/// The tables of text, and what Rondo writes of each problem file.
pub(super) fn tables() -> Vec<Vec<u8>> {
    let mut tables = fixtures::those(|file| {
        !archive::is_packed(file)
            && read_in_layout(file, &Choices::default(), None).survey.is_some()
    });
    let documents = problem_files().into_iter().filter_map(|file| rondo_formats::read(&file).ok());
    tables.extend(documents.map(|document| {
        rondo_formats::problem_table(&document.problem, &document.settings).to_csv()
    }));
    tables
}
