//! `rondo check` and `rondo trace`.

use std::process::Command;

use serde_json::json;

use crate::{Finished, finish, rondo_solve, start};

const SIGNS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../web/examples/signs.json");

fn rondo(subcommand: &str, flags: &str, input: &str) -> Finished {
    finish(start(
        Command::new(env!("CARGO_BIN_EXE_rondo"))
            .args([subcommand, SIGNS])
            .args(flags.split_whitespace()),
        input,
    ))
}

fn starts(starts: [u32; 5]) -> String {
    let ids = ["stamp", "prime", "flash off", "enamel", "fire"];
    json!({"operations": Vec::from_iter(ids.iter().zip(starts).map(|(id, start)| json!({"id": id, "start": start})))}).to_string()
}

#[test]
fn bare_starts_are_checked_at_their_folded_period() {
    // The booth works from 6 to 15 and from 35 to 46, which is 15 to 26 a period of 20 sooner.
    let checked = rondo("check", "- --json", &starts([0, 6, 15, 35, 46]));
    let figures = ["valid", "flow_time", "span_period", "folded_period", "min_period"]
        .map(|key| checked.json()[key].clone());
    assert_eq!(
        (checked.status, figures),
        (0, [json!(true), json!(58), json!(40), json!(20), json!(20)])
    );
}

#[test]
fn every_violation_is_listed_and_the_status_is_3() {
    let checked = rondo("check", "- --period 20 --max-wip 1", &starts([0, 5, 15, 17, 28]));
    let violations: Vec<&str> =
        checked.output.lines().filter(|line| line.starts_with("Violation")).collect();
    assert_eq!((checked.status, violations.len()), (3, 3), "{}", checked.output);
    let misnamed = rondo("check", "-", &starts([0; 5]).replace("fire", "fier"));
    assert!(misnamed.status == 2 && misnamed.errors.contains("did you mean \"fire\"?"));
}

#[test]
fn what_solve_prints_is_valid_as_json_and_as_a_link() {
    for output in ["--json", "--link page"] {
        let solved = finish(start(&mut rondo_solve(SIGNS, output), ""));
        assert!(rondo("check", "-", &solved.output).output.contains("valid at a period of 22"));
    }
}

#[test]
fn the_best_period_comes_with_its_profit_and_its_curve() {
    let result = rondo("solve", "--json --revenue 2", "").json();
    // 2 ÷ 1.1 − 1.1 − 40 ÷ 22
    assert_eq!((&result["profit"], &result["profit_bound"]), (&json!(-1.1), &json!(-1.1)));
    assert_eq!(
        result["curve"][0],
        json!({"period": 20, "objective": 2.9, "bound": 2.9, "profit": -1.9})
    );
}

#[test]
fn a_setting_that_cannot_work_says_what_to_change() {
    for (flags, status, advice) in [
        ("--period fastest", 2, "--max-wip"),
        ("--period 19", 3, "at least 20, and the period is 19; lengthen the period"),
        (
            "--period min --max-wip 1.5",
            3,
            "1.5 × the period of 20; allow buffers on it, raise the limit",
        ),
        ("--period-step 0", 2, "must be above 0"),
        ("--period once --max-wip 2", 0, "--max-wip has no effect"),
    ] {
        let answer = rondo("solve", flags, "");
        assert!(
            answer.status == status && (answer.errors + &answer.output).contains(advice),
            "{flags}"
        );
    }
    let unpriced = finish(start(&mut rondo_solve("-", "--period best"), "1 1\n0 5\n"));
    assert!(unpriced.status == 2 && unpriced.errors.contains("--revenue"));
}

#[test]
fn the_trace_gives_each_nodes_branch_solution_and_fate() {
    let trace = rondo("trace", "--json", "").json();
    assert_eq!(
        trace["nodes"][0]["violates"],
        json!({"kind": "precedence", "operations": ["enamel", "fire"]})
    );
    let found =
        trace["nodes"].as_array().unwrap().iter().rfind(|node| node["fate"] == "schedule").unwrap();
    assert_eq!(
        (&found["bound"], &found["n"][0], &trace["complete"]),
        (&json!(2.9), &json!(0), &json!(true))
    );
    assert!(rondo("trace", "--nodes 2", "").output.contains("The tree goes on"));
}
