//! Warnings of names that look mistyped.

use serde_json::{Map, Value, json};

use crate::{assert_mentions, opened};

/// Those of a filler with these changeovers, which does one operation of each job.
fn of_filler(changeovers: &Value, jobs: &[&str]) -> Vec<String> {
    let fill = |job| json!({"id": job, "job": job, "machine": "filler", "duration": 1});
    let file = json!({"rondo": 2, "machines": [{"id": "filler", "changeovers": changeovers}],
        "operations": Vec::from_iter(jobs.iter().map(fill))});
    opened(file.to_string()).warnings
}

fn matrix(families: &[&str]) -> Value {
    let row = Map::from_iter(families.iter().map(|&family| (family.to_owned(), json!(5))));
    Map::from_iter(families.iter().map(|&family| (family.to_owned(), json!(row)))).into()
}

#[track_caller]
fn assert_warns(warnings: &[String], expected: &[&[&str]]) {
    assert_eq!(warnings.len(), expected.len(), "{warnings:?}");
    warnings.iter().zip(expected).for_each(|(warning, parts)| assert_mentions(warning, parts));
}

#[test]
fn a_mistyped_family_is_named_with_the_one_in_use() {
    let mut table = matrix(&["plain", "nut"]);
    assert_warns(&of_filler(&table, &["plain", "nut"]), &[]);
    assert_warns(&of_filler(&table, &["plain", "Nut"]), &[&[r#"name "nut""#, r#"mean "Nut"?"#]]);
    assert_warns(&of_filler(&table, &["soup"]), &[&["never apply", r#""nut", "plain""#]]);
    table["nut"] = json!({"plian": 90});
    assert_warns(&of_filler(&table, &["plain", "nut"]), &[&[r#""plian""#, r#"mean "plain"?"#]]);
    let csv = "Operation,Machine,Duration,After,Family,Changeover from,Changeover to
        a,mixer,15,,red,,\nb,mixer,15,,white,,\n,mixer,,,,red,whte (40)";
    assert_warns(&opened(csv).warnings, &[&[r#""mixer" name "whte""#, r#"mean "white"?"#]]);
}

#[test]
fn products_that_are_not_made_this_time_get_one_short_warning() {
    let table = matrix(&["p1", "p2", "p3", "p4", "p5", "p6", "p7", "p8"]);
    assert_eq!(
        of_filler(&table, &["p1", "p2"]),
        [
            r#"the changeovers of machine "filler" name "p3", "p4", "p5", "p6", "p7", …, which nothing on it has as its family"#
        ]
    );
}

#[test]
fn end_families_needs_and_alternatives_count_as_uses() {
    let file = json!({"rondo": 2,
        "machines": [{"id": "m"}, {"id": "hoist", "changeovers": matrix(&["a", "b", "c", "d"])}],
        "operations": [
            {"id": "1", "machine": "m", "duration": 1, "family": "a", "end_family": "b", "alternatives": [{"machine": "hoist"}]},
            {"id": "2", "duration": 1, "job": "c", "needs": [{"machine": "hoist"}]},
            {"id": "3", "duration": 1, "needs": [{"machine": "hoist", "family": "d"}]}]});
    assert_warns(&opened(file.to_string()).warnings, &[]);
}

#[test]
fn the_warnings_of_families_are_capped() {
    let idle = |number: u32| json!({"id": number.to_string(), "changeovers": matrix(&["red"])});
    let file = json!({"rondo": 2, "machines": Vec::from_iter((0..50).map(idle)),
        "operations": [{"id": "wait", "duration": 1}]});
    let warnings = opened(file.to_string()).warnings;
    assert_eq!(warnings.len(), 11);
    assert_mentions(&warnings[10], &["more unused families"]);
}

#[test]
fn alternatives_with_no_machine_of_the_operations_own_are_kept_with_a_warning() {
    let document = opened(
        r#"{"rondo": 2, "machines": [{"id": "mill"}],
        "operations": [{"id": "gauge", "duration": 2, "alternatives": [{"machine": "mill"}]}]}"#,
    );
    assert_eq!(document.problem.machine_of(0), None);
    assert_warns(&document.warnings, &[&["may run on no machine", r#""gauge""#]]);
}

fn of_rows(rows: &str) -> Vec<String> {
    opened(format!("Operation,Machine,Duration,After,Alternatives,Needs,Copies\n{rows}")).warnings
}

#[test]
fn a_machine_that_only_a_list_names_is_added_with_a_warning() {
    let rows = "mix,mixer,15,,mixr,bakr; tray,\npack,baker,10,mix,,,";
    assert_warns(
        &of_rows(rows),
        &[
            &[r#""mixr""#, r#"mean "mixer"?"#],
            &[r#""bakr""#, r#"mean "baker"?"#],
            &[r#"for "tray""#],
        ],
    );
    assert_warns(&of_rows("mix,mixer,15,,,tray,\n,tray,,,,,1"), &[]);
}

#[test]
fn a_machine_that_the_rows_of_machines_lack_is_added_with_a_warning_in_a_cell_only() {
    let rows = "mix,mixer,15,,,baker,\nbake,ovn,10,mix,,,\n,mixer,,,,,1\n,baker,,,,,1\n,oven,,,,,3";
    assert_warns(&of_rows(rows), &[&[r#""ovn""#, "do not list", r#"mean "oven"?"#]]);
    assert_warns(&of_rows(&rows.replace("ovn", "kiln")), &[&[r#""kiln""#, "do not list"]]);
    assert_warns(&of_rows(&rows.replace(",,,baker,", ",,,,")), &[]);
    let few = "a,m1,1,,,m2,\nb,m2,1,,,,\nc,m3,1,,,,\n,m3,,,,,2";
    assert_warns(&of_rows(few), &[]);
}
