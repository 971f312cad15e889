//! Solving and checking shops beyond the paper's model.

use serde_json::{Value, json};

use crate::{Finished, rondo_in};

/// The bake sets a period of 20 if the ovens take turns. Packing is then quicker by hand, and a tray
/// is out for 80.
const BAKERY: &str = r#"{"rondo": 2,
  "machines": [{"id": "mixer"}, {"id": "oven", "copies": 3, "rotate": true}, {"id": "packer"},
    {"id": "hand"}, {"id": "tray", "copies": 4, "rotate": true}],
  "operations": [
    {"id": "mix", "machine": "mixer", "duration": 15, "needs": [{"machine": "tray", "through": "pack"}]},
    {"id": "bake", "machine": "oven", "duration": 60},
    {"id": "pack", "machine": "packer", "duration": 10, "buffer_cost": 0.1,
      "alternatives": [{"machine": "hand", "duration": 5}]}],
  "precedences": [{"from": "mix", "to": "bake"}, {"from": "bake", "to": "pack"}]}"#;

/// A part goes to the mill and comes back to the lathe.
const SHAFT: &str = r#"{"rondo": 1, "machines": [{"id": "lathe"}, {"id": "mill", "copies": 2}],
  "operations": [{"id": "turn", "machine": "lathe", "duration": 2},
    {"id": "slot", "machine": "mill", "duration": 9}, {"id": "finish", "machine": "lathe", "duration": 2}],
  "precedences": [{"from": "turn", "to": "slot"}, {"from": "slot", "to": "finish"}]}"#;

/// The shop is in `shop.json`.
fn rondo(shop: &str, arguments: &str, input: &str) -> Finished {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("shop.json"), shop).unwrap();
    rondo_in(&folder, arguments, input)
}

fn solve(shop: &str, flags: &str) -> Finished {
    rondo(shop, &format!("solve shop.json --work-limit 100000000 {flags}"), "")
}

fn check(shop: &str, flags: &str, schedule: &Value) -> Finished {
    rondo(shop, &format!("check shop.json - {flags}"), &schedule.to_string())
}

fn bare_starts() -> Value {
    json!({"operations": [{"id": "mix", "start": 0}, {"id": "bake", "start": 15}, {"id": "pack", "start": 75}]})
}

#[test]
fn json_has_every_choice_and_checks_as_it_stands() {
    let result = solve(BAKERY, "--json --threads 2").json();
    let figures = ["status", "period", "period_bound", "flow_time"].map(|key| &result[key]);
    assert_eq!(json!(figures), json!(["optimal", 20, 20, 80]));
    assert_eq!(result["operations"][2]["machine"], "hand");
    assert_eq!(result["operations"][0]["need_copies"].as_array().unwrap().len(), 1);
    assert_eq!(Vec::from_iter(result["rotations"].as_object().unwrap().keys()), ["oven", "tray"]);
    assert!(result["period_cause"].as_str().unwrap().contains("machine"));
    let checked = check(BAKERY, "--json", &result).json();
    assert_eq!((&checked["valid"], &checked["objective"]), (&json!(true), &result["objective"]));
    assert_eq!(solve(BAKERY, "--json --period 30").json().get("period_bound"), None);
}

#[test]
fn the_table_has_the_needs_the_rotations_the_cause_and_the_warning() {
    let output = solve(BAKERY, "").output;
    let line =
        |start: &str| output.lines().find(|line| line.starts_with(start)).unwrap_or_default();
    assert!(line("mix ").contains("tray #") && line("mix ").ends_with("until 80"), "{output}");
    assert!(line("pack ").contains("hand") && line("pack ").ends_with("75   80"), "{output}");
    assert!(line("Rotation").contains("oven, from each set to the next: 1 → "), "{output}");
    assert!(line("Set by").contains("machine"), "{output}");
    assert!(
        line("Warning").contains(r#"the buffer cost of operation "pack" is ignored"#),
        "{output}"
    );
}

#[test]
fn each_flag_changes_the_shop() {
    let figures = |flags: &str| {
        let result = solve(SHAFT, &format!("--json {flags}")).json();
        json!([result["period"], result["flow_time"]])
    };
    assert_eq!(figures(""), json!([9, 13]));
    assert_eq!(figures("--copies rotate"), json!([5, 14]));
    // Finishing starts 11 after turning, which collides at periods of 5 and 6.
    assert_eq!(figures("--copies rotate --no-wait"), json!([7, 13]));
    assert_eq!(figures("--copies rotate --blocking"), json!([5, 14]));
    let refused = solve(SHAFT, "--blocking --copies paper");
    assert!(refused.status == 2 && refused.errors.contains("--blocking"), "{}", refused.errors);
}

#[test]
fn a_link_keeps_the_choices_and_starts_the_next_search() {
    let link = solve(BAKERY, "--link page").output;
    let again = rondo(BAKERY, "solve - --json --work-limit 1", &link).json();
    assert_eq!(
        (&again["period"], &again["operations"][2]["machine"]),
        (&json!(20), &json!("hand"))
    );
    assert!(!again["warnings"].to_string().contains("left out"), "{again}");
}

#[test]
fn ids_and_starts_alone_are_enough() {
    let checked = check(BAKERY, "--json", &bare_starts());
    let figures = ["valid", "period", "flow_time", "span_period", "folded_period", "min_period"];
    let result = checked.json();
    assert_eq!(
        (checked.status, json!(figures.map(|key| &result[key]))),
        (0, json!([true, 20, 80, 80, 20, 20]))
    );
    assert!(result["warnings"][0].as_str().unwrap().contains("leaves out the machine"));
}

#[test]
fn what_a_schedule_gives_is_not_chosen_again() {
    for (pointer, key, value, status, words) in [
        ("/operations/2", "machine", json!("packer"), 3, r#"machine "tray" until 85"#),
        (
            "/operations/2",
            "machine",
            json!("oven"),
            3,
            "neither its own nor one of its alternatives",
        ),
        ("/operations/0", "need_copies", json!([5]), 3, "and there are 4"),
        ("/operations/0", "need_copies", json!([]), 3, "one copy for each of its needs"),
        ("", "rotations", json!({"oven": [2, 1, 3]}), 3, "of another set takes it at"),
        ("", "rotations", json!({"oven": [2, 1]}), 3, "each copy from 1 to 3 once"),
        ("", "rotations", json!({"ovn": [2, 3, 1]}), 2, r#"did you mean "oven"?"#),
        (
            "",
            "rotations",
            json!({"oven": [2, "3", 1]}),
            2,
            r#"rotations, "oven": expected a number"#,
        ),
    ] {
        let mut schedule = bare_starts();
        schedule.pointer_mut(pointer).unwrap()[key] = value;
        let Finished { status: found, output, errors } = check(BAKERY, "--period 20", &schedule);
        assert!(
            found == status && (output.contains(words) || errors.contains(words)),
            "{output}{errors}"
        );
    }
}
