//! Holds the catalogue against the source code.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;
use rondo_formats::{Draft, problem_table, template_workbook};
use rondo_model::Problem;

use super::*;

fn french() -> BTreeMap<String, String> {
    serde_json::from_str(include_str!("../../translations/fr.json")).unwrap()
}

pub(crate) fn adopt_french() {
    learn_french(&Vec::from_iter(french()));
    Language::French.adopt();
}

/// The source of the page, and of every crate whose messages it shows.
fn sources() -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut pending = Vec::from(
        ["web", "crates/model", "crates/formats", "crates/chart", "crates/class", "crates/files"]
            .map(|name| root.join(name).join("src")),
    );
    let mut found = Vec::new();
    while let Some(path) = pending.pop() {
        match fs::read_dir(&path) {
            _ if path.file_stem().is_some_and(|stem| stem == "tests") => {}
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => found.push((path.clone(), fs::read_to_string(path).unwrap())),
        }
    }
    found
}

/// The shops of the gallery, of the lesson and of the ready exercises.
fn example_shops() -> impl Iterator<Item = Draft> {
    let page = Path::new(env!("CARGO_MANIFEST_DIR"));
    let files =
        ["examples", "lesson", "exercises"].map(|folder| fs::read_dir(page.join(folder)).unwrap());
    let texts = files.into_iter().flatten().map(|file| fs::read_to_string(file.unwrap().path()));
    texts.map(|text| Draft::parse(&text.unwrap()).unwrap())
}

fn messages() -> BTreeSet<String> {
    let message = Regex::new(r#"(?:say|phrase)!\(\s*("(?:[^"\\]|\\.)*")"#).unwrap();
    let mut messages = BTreeSet::new();
    for (_, source) in sources() {
        messages.extend(
            message
                .captures_iter(&source)
                .map(|found| serde_json::from_str::<String>(&found[1]).unwrap()),
        );
    }
    example_shops()
        .for_each(|mut draft| for_each_name(&mut draft.shop, |key, _| _ = messages.insert(key)));
    messages
}

#[test]
fn every_message_has_a_translation_with_the_same_values_and_none_is_left_over() {
    let catalogue = french();
    let messages = messages();
    adopt_french();
    let translated: BTreeSet<String> = catalogue.keys().cloned().collect();
    assert_eq!(Vec::from_iter(messages.difference(&translated)), Vec::<&String>::new(), "missing");
    assert_eq!(
        Vec::from_iter(translated.difference(&messages)),
        Vec::<&String>::new(),
        "left over"
    );
    let value = Regex::new(r"\{\w+\}").unwrap();
    let values = |text: &str| {
        value.find_iter(text).map(|found| found.as_str().to_owned()).collect::<BTreeSet<_>>()
    };
    for (english, french) in &catalogue {
        assert!(values(english) == values(french) && !french.is_empty(), "{english}");
        assert_eq!(look_up(english), Some(&**french), "two fingerprints are the same");
    }
}

#[test]
fn no_words_go_round_the_catalogue() {
    let in_markup =
        r#"(?:\b(?:title|aria-label|placeholder|alt)=|[>}\s]\{)"[^"]*[A-Za-z]{3}[^"]*""#;
    let sentence = r#""(?:[^"\\\n]|\\.)*\b[A-Za-z][a-z]+ (?:the|is|a|of|to|has|and|not|for|in) [a-z{](?:[^"\\\n]|\\.)*""#;
    let suspect = Regex::new(&format!("{in_markup}|{sentence}")).unwrap();
    let allowed = Regex::new(r#"(?m)(?:say!|phrase!|expect|unreachable!)\(\s*"(?:[^"\\]|\\.)*"|reason = ".*"|^\s*//.*|(?s:#\[cfg\(test\)\]\nmod tests \{.*)"#).unwrap();
    // Words that are looked for in files, and what is written for programs.
    let exempt = [
        "column.rs",
        "vocabulary.rs",
        "other_problems.rs",
        "minizinc.rs",
        "fixed.rs",
        "model.mzn",
        "schema.rs",
        "objective.rs",
    ];
    let mut bare = Vec::new();
    for (path, source) in
        sources().iter().filter(|(path, _)| !exempt.iter().any(|name| path.ends_with(name)))
    {
        let rest = allowed.replace_all(source, "");
        let found = suspect.find_iter(&rest).filter(|found| {
            !found.as_str().contains("{\"Rondo\"") && !found.as_str().ends_with("{\"title\"")
        });
        bare.extend(found.map(|found| format!("{}: {}", path.display(), found.as_str())));
    }
    assert_eq!(bare, Vec::<String>::new());
}

#[test]
fn the_french_table_of_a_cell_reads_back() {
    let draft = Draft::parse(include_str!("../../../tests/fixtures/finishing-cell.json")).unwrap();
    adopt_french();
    let table = problem_table(&Problem::new(draft.shop.clone()).unwrap(), &draft.settings).to_csv();
    assert!(String::from_utf8_lossy(&table).contains("Besoins"));
    let read = Draft::read(&table, None).unwrap();
    assert_eq!((read.shop, read.warnings), (draft.shop, Vec::new()));
}

#[test]
fn the_french_template_is_read_like_the_english() {
    let times = || {
        let read = Draft::read(&template_workbook().unwrap(), None).unwrap();
        assert_eq!(read.warnings, Vec::<String>::new());
        let operations =
            read.shop.operations.iter().map(|step| (step.duration, step.setup, step.needs.len()));
        let lags = read.shop.precedences.iter().map(|precedence| precedence.lag);
        let copies = read.shop.machines.iter().map(|machine| machine.copies);
        (Vec::from_iter(operations), Vec::from_iter(lags), Vec::from_iter(copies))
    };
    let english = times();
    adopt_french();
    assert_eq!(times(), english);
}

#[test]
fn french_examples_are_valid_and_their_tables_read_back() {
    adopt_french();
    for mut draft in example_shops() {
        let english = draft.shop.clone();
        translate_names(&mut draft.shop);
        assert_ne!(draft.shop, english);
        draft.shop.machines.reverse();
        let table =
            problem_table(&Problem::new(draft.shop.clone()).unwrap(), &draft.settings).to_csv();
        assert!(String::from_utf8_lossy(&table).contains("Durée"));
        let read = Draft::read(&table, None).unwrap();
        assert_eq!(
            (read.shop.operations, read.shop.machines, read.shop.name),
            (draft.shop.operations, draft.shop.machines, draft.shop.name)
        );
        assert_eq!((read.settings, read.warnings), (draft.settings, Vec::new()));
    }
}
