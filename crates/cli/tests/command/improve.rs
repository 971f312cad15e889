//! `rondo improve`.

use std::process::Command;

use serde_json::json;

use crate::{Finished, finish, start};

const BAKERY: &str = r#"{
  "rondo": 2, "time_unit": "min",
  "machines": [{ "id": "mixer" }, { "id": "oven", "copies": 3, "rotate": true }, { "id": "packer" }],
  "operations": [
    { "id": "mix", "machine": "mixer", "duration": 15 },
    { "id": "bake", "machine": "oven", "duration": 60 },
    { "id": "pack", "machine": "packer", "duration": 10 }
  ],
  "precedences": [{ "from": "mix", "to": "bake" }, { "from": "bake", "to": "pack" }]
}"#;
const HARD_SHOP: &str = include_str!("../../../../tests/fixtures/hard-job-shop.txt");

fn command(flags: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rondo"));
    command.args(["improve", "-"]).args(flags.split_whitespace());
    command
}

fn improve(shop: &str, flags: &str) -> Finished {
    finish(start(&mut command(flags), shop))
}

#[test]
fn the_table_of_the_manual_is_what_the_command_prints() {
    let manual = include_str!("../../../../docs/command-line.md");
    let example = manual.split("$ rondo improve bakery.json --demand 40\n").nth(1).unwrap();
    let printed = improve(BAKERY, "--demand 40 --work-limit 1000000000");
    assert_eq!(printed.status, 0);
    assert_eq!(printed.output.split("Tried").next(), example.split("Tried").next());
}

#[test]
fn the_json_gives_each_change_with_its_figures_and_the_verdict_on_the_demand() {
    let found = improve(BAKERY, "--json --demand 28 --shift 7 --work-limit 1000000000").json();
    assert_eq!((&found["period"], &found["sets_per_shift"]), (&json!(20), &json!(21)));
    assert_eq!(found["demand"], json!({ "sets_per_shift": 28, "verdict": "met_with_changes" }));
    assert_eq!(found["finished"], true);
    let oven = json!({
        "text": "add one more \"oven\" (4 in all)", "kind": "add_copies",
        "machine": "oven", "was": 3, "copies": 4, "starts_turns": false
    });
    let first = json!({
        "changes": [oven], "period": 15, "sets_per_shift": 28, "flow_time": 85,
        "proved": true, "meets_demand": true
    });
    assert_eq!(found["advice"][0], first);
    assert_eq!(found["advice"][1]["meets_demand"], false);
}

#[test]
fn the_status_is_3_only_if_not_even_a_change_gives_a_schedule() {
    let helped = improve(BAKERY, "--json --period 15 --work-limit 1000000000");
    assert_eq!((helped.status, &helped.json()["status"]), (0, &json!("infeasible")));
    let untried = improve(BAKERY, "--json --work-limit 0");
    assert_eq!((untried.status, &untried.json()["status"]), (3, &json!("unknown")));
}

#[test]
fn a_bad_demand_or_shift_is_refused_by_name() {
    for (shop, flags, cause) in [
        (BAKERY, "--demand 0", "--demand"),
        (BAKERY, "--demand -4", "--demand"),
        (BAKERY, "--shift 0", "a shift is above 0"),
        (HARD_SHOP, "--demand 5", "time_unit"),
    ] {
        let refused = improve(shop, flags);
        assert_eq!(refused.status, 2);
        assert!(refused.errors.contains(cause), "{}", refused.errors);
    }
}

#[test]
fn a_limit_on_work_gives_the_same_advice_each_time() {
    let advice = || improve(HARD_SHOP, "--json --work-limit 40000000").json()["advice"].take();
    let first = advice();
    assert_eq!(first[0]["proved"], false);
    assert_eq!(first, advice());
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupt_prints_what_is_found_so_far() {
    let stopped = crate::interrupt(start(&mut command("--json --time-limit 600"), HARD_SHOP));
    assert_eq!(stopped.json()["finished"], false);
}
