//! `rondo timetable`.

use serde_json::json;

use crate::{Finished, rondo_in};

const BAKERY: &str = r#"{"rondo": 2, "time_unit": "min",
  "machines": [{"id": "mixer"}, {"id": "oven", "copies": 3, "rotate": true}, {"id": "=table"}],
  "operations": [{"id": "mix", "machine": "mixer", "duration": 15},
    {"id": "bake", "machine": "oven", "duration": 60}, {"id": "pack", "machine": "=table", "duration": 10}],
  "precedences": [{"from": "mix", "to": "bake"}, {"from": "bake", "to": "pack"}]}"#;

fn timetable_in(folder: &tempfile::TempDir, shop: &str, flags: &str) -> Finished {
    rondo_in(folder, &format!("timetable - --work-limit 100000000 {flags}"), shop)
}

fn timetable(shop: &str, flags: &str) -> Finished {
    timetable_in(&tempfile::tempdir().unwrap(), shop, flags)
}

#[test]
fn a_shift_has_the_sets_that_are_finished_in_it() {
    let lists = timetable(BAKERY, "--json").json();
    assert_eq!(json!([lists["status"], lists["sets"], lists["end"]]), json!(["optimal", 20, 465]));
    assert_eq!(lists["lists"].as_array().unwrap().len(), 5);
    assert_eq!(
        lists["lists"][4]["tasks"][19],
        json!({"activity": "work", "operation": "pack", "set": 20, "begin": 455, "end": 465, "from": "13:35", "until": "13:45"})
    );
    // The second set ends with the shift, at 105 minutes.
    assert_eq!(timetable(BAKERY, "--json --shift 1.75").json()["sets"], 2);
}

#[test]
fn the_clock_starts_when_it_is_told_and_goes_past_midnight() {
    for start in ["23:00", "23h", "11pm"] {
        let output = timetable(BAKERY, &format!("--sets 2 --start {start}")).output;
        assert!(output.contains("2, from 23:00 until 00:45 (day 2)"), "{output}");
    }
    let in_seconds = timetable(&BAKERY.replace("min", "s"), "--sets 1").output;
    assert!(in_seconds.contains("06:00:15  06:01:15    1  bake"), "{in_seconds}");
}

#[test]
fn a_changeover_between_places_is_a_trip() {
    for (shop, instruction) in [
        (include_str!("../../../../web/examples/tended-cell.json"), "go to mill"),
        (include_str!("../../../../web/examples/plating-line.json"), "go to dock"),
        (include_str!("../../../../web/examples/product-wheel.json"), "change over to red"),
    ] {
        let output = timetable(shop, "--sets 3").output;
        assert!(output.contains(instruction), "{output}");
    }
}

#[test]
fn a_person_is_sent_to_the_copy_that_has_the_set() {
    let shop = r#"{"rondo": 2, "time_unit": "min",
      "machines": [{"id": "setter"}, {"id": "lathe", "copies": 3, "rotate": true}],
      "operations": [{"id": "turn", "machine": "lathe", "setup": 2, "duration": 10,
        "needs": [{"machine": "setter", "during": "setup"}]}]}"#;
    let output = timetable(shop, "--sets 4").output;
    let lists = timetable(shop, "--sets 4 --json").json();
    let mut sets = 0;
    for list in &lists["lists"].as_array().unwrap()[1..] {
        let tasks = list["tasks"].as_array().unwrap().iter();
        for task in tasks.filter(|task| task["activity"] == "setup") {
            let line = format!("{}  set up turn on lathe #{}", task["set"], list["copy"]);
            assert!(output.contains(&line), "{line}: {output}");
            sets += 1;
        }
    }
    assert_eq!(sets, 4);
}

#[test]
fn a_table_keeps_names_as_text() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(timetable_in(&folder, BAKERY, "--sets 1 --output lists.csv").status, 0);
    let table = std::fs::read_to_string(folder.path().join("lists.csv")).unwrap();
    assert!(table.ends_with("'=table,07:15,07:25,pack,1,pack,75,85\r\n"), "{table}");
}

#[test]
fn what_cannot_be_listed_is_refused_with_its_cause() {
    let in_days = BAKERY.replace("min", "days");
    for (shop, flags, status, words) in [
        (&*in_days, "", 2, "a shift needs a unit of time"),
        (BAKERY, "--shift 1", 2, "takes 85 min, so none is finished in a shift of 60 min"),
        (BAKERY, "--shift 0", 2, "a shift is above 0"),
        (BAKERY, "--sets 4000000000", 2, "over 100000 lines"),
        (BAKERY, "--start 25:00", 2, "is not a time of day"),
        (BAKERY, "--period 10", 3, "overloaded"),
    ] {
        let finished = timetable(shop, flags);
        assert_eq!(finished.status, status, "{flags}");
        assert!((finished.errors + &finished.output).contains(words), "{flags}");
    }
    assert_eq!(timetable(&in_days, "--sets 2 --json").json()["lists"][0]["tasks"][1]["from"], "20");
}
