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
        ("", "rotations", json!({"oven": [2, 1, 3]}), 3, "round at least 3 copies"),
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

#[test]
fn the_table_has_the_changeover_before_each_operation_and_each_need() {
    let wheel = r#"{"rondo": 2, "machines": [
        {"id": "filler", "changeovers": {"plain": {"nut": 10}, "nut": {"plain": 90}}},
        {"id": "setter", "changeovers": {"nut": {"nut": 7}}}],
      "operations": [{"id": "plain", "job": "plain", "machine": "filler", "duration": 20},
        {"id": "nut", "job": "nut", "machine": "filler", "duration": 30, "setup": 2,
          "needs": [{"machine": "setter", "during": "setup"}]}]}"#;
    let folder = tempfile::tempdir().unwrap();
    let text = rondo_in(&folder, "solve - --work-limit 100000000 --output plan.csv", wheel).output;
    let lines =
        Vec::from_iter(text.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" ")));
    assert_eq!(
        lines[..3],
        [
            "Operation Job Machine Changeover Setup Start End Needs",
            "plain plain filler 90 0 20",
            "nut nut filler 10 2 32 62 setter during setup (changeover 7)"
        ]
    );
    let csv = std::fs::read_to_string(folder.path().join("plan.csv")).unwrap();
    let column = Vec::from_iter(csv.lines().map(|row| row.split(',').nth(12).unwrap()));
    assert_eq!(column, ["Changeover", "90", "10", "7"]);
    assert!(!solve(BAKERY, "").output.contains("Changeover"));
}

#[test]
fn the_last_solution_that_minizinc_prints_is_checked() {
    let check = |text: &str| rondo(BAKERY, "check shop.json -", text);
    let (good, bad) = (bare_starts().to_string(), bare_starts().to_string().replace("15", "1"));
    let both = check(&format!("{bad}\n----------\n% time\n{good}\n----------\n==========\n"));
    assert_eq!(both.status, 0, "{}", both.errors);
    assert_eq!(check(&format!("{good}\n----------\n{bad}\n----------\n{{\"per")).status, 3);
    assert!(check(&format!("{good}\n----------\n{{x\n----------\n")).errors.contains("line 3"));
    assert!(check("=====UNSATISFIABLE=====\n").errors.contains("MiniZinc printed no schedule"));
}

#[test]
fn a_schedules_table_is_refused_with_what_to_give_instead() {
    let folder = tempfile::tempdir().unwrap();
    for table in ["plan.csv", "plan.xlsx"] {
        rondo_in(&folder, &format!("solve - --work-limit 100000000 --output {table}"), BAKERY);
        let Finished { status, errors, .. } =
            rondo_in(&folder, &format!("check - {table}"), BAKERY);
        assert!(status == 2 && errors.contains("rondo solve --json"), "{errors}");
    }
}

#[test]
fn a_trace_that_is_refused_advises_no_other_engine() {
    for (shop, flags, advice) in
        [(BAKERY, "", "; rondo solve does\n"), (SHAFT, "--period once", "; choose a period\n")]
    {
        let Finished { status, errors, .. } = rondo(shop, &format!("trace shop.json {flags}"), "");
        assert!(status == 2 && errors.ends_with(advice), "{errors}");
    }
}

#[test]
fn a_finer_step_shortens_the_least_period_as_the_help_says() {
    assert_eq!(solve(SHAFT, "--json --copies rotate --period-step 0.5").json()["period"], 4.5);
    assert!(rondo(SHAFT, "solve --help", "").output.contains("finer"));
}
