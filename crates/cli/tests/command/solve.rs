//! Flags, output and exit statuses.

use serde_json::json;

use crate::{Finished, finish, rondo_solve, start};

const HARD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/fixtures/hard-job-shop.txt");

/// The press sets the period of 4.5. Without a buffer, the flow time is 4 + 2.25 = 6.25.
const SHOP: &str = r#"{"rondo": 1, "name": "Hinge", "time_unit": "min",
  "machines": [{"id": "press"}, {"id": "炉"}],
  "operations": [
    {"id": "stamp", "machine": "press", "duration": 4, "setup": 0.5},
    {"id": "bake", "machine": "炉", "duration": 2.25, "buffer_cost": 0.1}],
  "precedences": [{"from": "stamp", "to": "bake"}]}"#;

fn solve(input: &str, flags: &str) -> Finished {
    finish(start(&mut rondo_solve("-", flags), input))
}

#[test]
fn the_default_output_is_an_aligned_table_and_a_summary() {
    let Finished { status, output, errors } = solve(SHOP, "");
    let lines: Vec<&str> =
        output.lines().map(|line| line.split(" after ").next().unwrap()).collect();
    let expected = [
        "Hinge",
        "",
        "Operation  Machine  Setup  Start   End  Buffer lots",
        "stamp      press      0.5      0     4",
        "bake       炉                  0  2.25            1",
        "",
        "Status     optimal",
        "Period     4.5 min",
        r#"Set by     machine "press" is full"#,
        "Flow time  4 min (0.89 sets in progress)",
        "Buffers    1",
        "Objective  0.988889",
    ];
    assert_eq!((status, &lines[..], &*errors), (0, &expected[..], ""));
}

#[test]
fn json_has_exact_figures_and_every_operation() {
    let mut result = solve(SHOP, "--buffers none --json").json();
    assert!(result["seconds"].take().as_f64().unwrap() > 0.0);
    let operations = json!([
        {"id": "stamp", "start": 0, "machine": "press", "copy": 1, "need_copies": [], "lots": 0},
        {"id": "bake", "start": 4, "machine": "炉", "copy": 1, "need_copies": [], "lots": 0},
    ]);
    let expected = json!({
        "status": "optimal", "period": 4.5, "flow_time": 6.25, "objective": 1.388888889,
        "bound": 1.388888889, "seconds": null, "warnings": [], "operations": operations,
        "period_bound": 4.5, "period_cause": "machine \"press\" is full", "rotations": {},
    });
    assert_eq!(result, expected);
}

#[test]
fn one_set_alone_has_a_null_period_and_its_flow_time_for_objective() {
    let result = solve(SHOP, "--period once --json").json();
    assert_eq!((result.get("period"), &result["objective"]), (Some(&json!(null)), &json!(6.25)));
}

#[test]
fn no_schedule_gives_status_3_and_only_a_reason() {
    let finished = solve(SHOP, "--period 4 --json");
    let result = finished.json();
    let keys: Vec<&String> = result.as_object().unwrap().keys().collect();
    assert_eq!(keys, ["reason", "seconds", "status"]);
    assert_eq!((finished.status, &result["status"]), (3, &json!("infeasible")));
    assert!(
        solve(SHOP, "--period 4").output.contains(r#"Reason     machine "press" is overloaded"#)
    );
    assert_eq!(solve(SHOP, "--work-limit 0 --json").json()["status"], "unknown");
}

#[test]
fn a_flag_overrides_a_saved_setting_and_leaves_the_others() {
    let saved = SHOP.replace(
        r#""name""#,
        r#""settings": {"period": 5, "buffers": "none", "single_period": true}, "name""#,
    );
    assert_eq!(solve(&saved, "").status, 3);
    assert_eq!(solve(&saved, "--single-period=false --json").json()["objective"], 1.25);
    assert_eq!(solve(&saved, "--buffers lots --json").json()["objective"], 0.9);
}

#[test]
fn bad_input_and_bad_usage_give_status_2_and_say_why() {
    for (input, flags, expected) in [
        (
            "2 2\n0 1 1 1\n",
            "--json",
            "standard input: line 1: 2 jobs are announced, and the file has 1",
        ),
        (
            "instance a\n1 1\n0 1\ninstance b\n1 1\n0 2",
            "",
            r#""a", "b"; choose one with --instance"#,
        ),
        (SHOP, "--period -3", "the period is -3; it must be above 0"),
        (SHOP, "--period soon", "min, best, fastest, once, or a number"),
        (SHOP, "--buffers some", "paper, lots, none"),
        (SHOP, "--buffer-cost 0", "a cost is above 0"),
        (SHOP, "--time-limit NaN", "expected a number of seconds"),
    ] {
        let Finished { status, output, errors } = solve(input, flags);
        assert!(status == 2 && output.is_empty() && errors.contains(expected), "{flags}: {errors}");
    }
    let missing = finish(start(&mut rondo_solve("no-such-file.json", ""), ""));
    assert!(
        missing.status == 2
            && missing.errors.starts_with("error: no-such-file.json: there is no such file")
    );
}

#[test]
fn a_name_cannot_break_a_row_or_drive_the_terminal() {
    let output = solve(&SHOP.replace("stamp", r"st\namp\u001b[2J"), "").output;
    assert!(output.contains(r"st\namp\u{1b}[2J  press"), "{output}");
}

#[test]
fn a_seed_and_a_work_limit_give_the_same_schedule_every_time() {
    let schedule = |seed: u32| {
        let flags = format!("--json --threads 1 --work-limit 20000000 --seed {seed}");
        finish(start(&mut rondo_solve(HARD, &flags), "")).json()["operations"].take()
    };
    assert_eq!(schedule(5), schedule(5));
    assert_ne!(schedule(5), schedule(6));
}

#[test]
fn a_time_limit_gives_the_best_so_far_with_its_gap() {
    let Finished { status, output, .. } =
        finish(start(&mut rondo_solve(HARD, "--time-limit 0"), ""));
    assert!(status == 0 && output.contains("feasible") && output.contains("a gap of"), "{output}");
}

#[test]
fn a_closed_pipe_is_no_fault() {
    let mut child = start(&mut rondo_solve(HARD, "--time-limit 0.2"), "");
    drop(child.stdout.take());
    let Finished { status, errors, .. } = finish(child);
    assert_eq!((status, &*errors), (0, ""));
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupt_prints_the_best_so_far() {
    let child = start(&mut rondo_solve(HARD, "--json --time-limit 600"), "");
    let finished = crate::interrupt(child);
    assert_eq!((finished.status, &finished.json()["status"]), (0, &json!("feasible")));
}

#[test]
fn a_link_carries_the_shop_its_flags_and_its_schedule_and_is_a_file_itself() {
    let shared = solve(SHOP, "--buffers none --link https://example.org/rondo/");
    let link = shared.output.trim();
    assert!(link.starts_with("https://example.org/rondo/#v1.") && !link.contains('\n'));
    assert_eq!((shared.status, &*shared.errors), (0, ""));
    // With no work to do, the schedule can only be the link's.
    let reopened = finish(start(&mut rondo_solve(link, "--json --work-limit 0"), "")).json();
    assert_eq!(reopened["operations"], solve(SHOP, "--buffers none --json").json()["operations"]);

    let cut = finish(start(&mut rondo_solve(&link[..60], ""), ""));
    assert_eq!(cut.status, 2);
    assert!(cut.errors.starts_with("error: share link: the link is cut short"), "{}", cut.errors);
}

#[test]
fn a_link_that_mail_may_cut_comes_with_a_warning() {
    let shared = finish(start(&mut rondo_solve(HARD, "--work-limit 1 --link page"), ""));
    assert!(shared.errors.contains("mail or chat may cut it"), "{}", shared.errors);
    assert_eq!(solve(&shared.output, "--work-limit 0").status, 0);
}

#[test]
fn a_saved_schedule_that_is_infeasible_is_left_out_with_a_warning() {
    let schedule = r#""schedule": {"status": "optimal", "period": 4,
        "operations": [{"id": "stamp", "start": 0}, {"id": "bake", "start": 0}]}, "name""#;
    let result = solve(&SHOP.replace("\"name\"", schedule), "--json").json();
    assert_eq!(result["period"], 4.5);
    assert!(result["warnings"][0].as_str().unwrap().contains("overlaps its own repetition"));
}
