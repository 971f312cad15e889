//! Results that others proved, with every schedule put through a checker that is not ours.
//! `cargo xtask test` runs these when `RONDO_REFERENCE` names the folder that holds them.

use std::process::Command;

use serde_json::Value;

use crate::{finish, rondo_solve, start};

fn reference(path: &str) -> String {
    format!("{}/{path}", std::env::var("RONDO_REFERENCE").expect("RONDO_REFERENCE should be set"))
}

/// The rows of a plain CSV file, after its header.
fn rows(path: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(reference(path)).unwrap();
    text.lines().skip(1).map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

/// Limited by work, so that a slow machine changes nothing.
fn solve_and_check(instance: &str, flags: &str, work: u64) -> Value {
    let file = reference(&format!("instances/{instance}"));
    let solved =
        finish(start(&mut rondo_solve(&file, &format!("{flags} --json --work-limit {work}")), ""));
    if solved.status == 0 {
        let mut checker = Command::new("python3");
        let is_cell =
            ["cells/", "plants/", "published/"].iter().any(|folder| instance.starts_with(folder));
        let tool = reference(if is_cell { "tools/check_cell.py" } else { "tools/check.py" });
        checker.args(["-B", &tool, &file]).args(flags.split_whitespace());
        let verdict = finish(start(&mut checker, &solved.output));
        assert_eq!(verdict.output.trim(), "valid", "{instance} {flags}: {}", verdict.errors);
    }
    solved.json()
}

fn prove(instance: &str, flags: &str) -> Value {
    let result = solve_and_check(instance, flags, 2_000_000_000);
    assert_eq!(result["status"], "optimal", "{instance} {flags}");
    result
}

#[test]
#[ignore = "needs RONDO_REFERENCE"]
fn generated_shops_match_their_optima() {
    assert_optima("shops");
}

#[test]
#[ignore = "needs RONDO_REFERENCE"]
fn generated_cells_match_their_optima() {
    assert_optima("cells");
}

#[test]
#[ignore = "needs RONDO_REFERENCE"]
fn a_plating_line_a_wheel_and_a_blocking_job_shop_are_proved_at_their_published_values() {
    assert_eq!(prove("published/phillips-unger.json", "")["period"], 521);
    assert_eq!(prove("published/ftv33.json", "")["period"], 1320);
    assert_eq!(prove("published/la01.json", "--period once --blocking")["flow_time"], 793);
    assert_eq!(prove("published/mk01.json", "--period once")["flow_time"], 40);
}

#[test]
#[ignore = "needs RONDO_REFERENCE"]
fn a_plant_with_every_feature_soon_has_a_schedule_near_its_bound() {
    let result = solve_and_check("plants/mixed-3000.json", "", 30_000_000);
    let figure = |key: &str| result[key].as_f64().unwrap();
    assert!(figure("period") < 1.2 * figure("period_bound"), "{}", result["period"]);
}

/// Only some tables have a last column, of profits.
fn assert_optima(folder: &str) {
    let rows = rows(&format!("instances/{folder}/optima.csv"));
    assert!(rows.len() > 100);
    for row in rows {
        let [file, flags, status, period, objective, rest @ ..] = &row[..] else {
            panic!("{row:?}")
        };
        let profit = &rest.concat();
        let result = solve_and_check(&format!("{folder}/{file}"), flags, 1_000_000_000);
        assert_eq!(
            (result["status"].as_str(), result["period"].as_f64()),
            (Some(&**status), period.parse().ok()),
            "{row:?}"
        );
        for (key, expected) in [("objective", objective), ("profit", profit)] {
            let error = result[key].as_f64().unwrap_or(0.0) - expected.parse().unwrap_or(0.0);
            assert!(error.abs() < 1e-6, "{row:?}: {result}");
        }
    }
}

#[test]
#[ignore = "needs RONDO_REFERENCE"]
fn a_longer_period_shortens_the_flow_time_of_ft06() {
    for period in 43..=56 {
        let result = prove("jobshop/ft06.txt", &format!("--buffers none --period {period}"));
        assert_eq!(result["flow_time"], if period <= 45 { 57 } else { 55 });
    }
    assert_eq!(prove("jobshop/ft06.txt", "--period fastest --max-wip 1")["period"], 55);
}

#[test]
#[ignore = "needs RONDO_REFERENCE"]
fn periodic_job_shops_are_proved() {
    for (name, flow_time) in
        [("ft06", 57), ("la02", 655), ("la04", 614), ("la17", 830), ("la16", 1024)]
    {
        assert_eq!(prove(&format!("jobshop/{name}.txt"), "--buffers none")["flow_time"], flow_time);
    }
    assert_eq!(prove("jobshop/ft06.txt", "--buffer-cost 0.05")["objective"], 1.15);
}

#[test]
#[ignore = "needs RONDO_REFERENCE"]
fn published_makespans_are_proved() {
    let published = rows("instances/jobshop/best-known.csv");
    for name in "ft06 ft10 la01 la02 la03 la04 la05 la16 la17 la18 la19 la20".split(' ') {
        let makespan = &published.iter().find(|row| row[0] == name).unwrap()[3];
        let result = prove(&format!("jobshop/{name}.txt"), "--period once");
        assert_eq!(&result["flow_time"].to_string(), makespan, "{name}");
    }
}

#[test]
#[ignore = "needs RONDO_REFERENCE"]
fn the_papers_examples_have_their_periods() {
    assert_eq!(prove("paper/partition-1.json", "--copies paper")["period"], 15);
    assert_eq!(prove("paper/partition-2.json", "--copies paper")["period"], 18);
    assert_eq!(prove("paper/partition-1.json", "")["period"], 15);
    assert_eq!(prove("paper/partition-2.json", "")["period"], 17);
}

#[test]
#[ignore = "needs RONDO_REFERENCE"]
fn a_split_that_only_scheduling_finds_sets_the_period() {
    assert_eq!(prove("faults/perfect-split.json", "")["period"], 28_800);
}

#[test]
#[ignore = "needs RONDO_REFERENCE"]
fn a_period_too_long_to_count_is_unknown() {
    let flags = "--period fastest --max-wip 0.0001";
    let result = solve_and_check("faults/period-past-counting.json", flags, 1_000_000_000);
    assert_eq!(result["status"], "unknown");
    assert!(result["reason"].as_str().unwrap().contains("than Rondo can count"));
}

#[test]
#[ignore = "needs RONDO_REFERENCE"]
fn large_shops_get_valid_schedules() {
    for instance in
        ["shops/medium-2.json", "shops/large.json", "shops/plant.json", "jobshop/ta71.txt"]
    {
        assert!(solve_and_check(instance, "--buffers lots", 50_000_000)["operations"].is_array());
    }
}

#[test]
#[ignore = "needs RONDO_REFERENCE"]
fn routings_as_people_keep_them_are_read_or_refused_as_expected() {
    let rows = rows("instances/routings/expected.csv");
    assert!(rows.len() > 20);
    for row in rows {
        let [file, operations, precedences, period, makespan, words] = &row[..] else {
            panic!("{row:?}")
        };
        let path = reference(&format!("instances/routings/{file}"));
        let read = rondo_formats::read(&std::fs::read(&path).unwrap());
        if !words.is_empty() {
            let message = read.unwrap_err().to_string().to_lowercase();
            assert!(message.contains(words), "{file}: {message}");
            continue;
        }
        let shop = read.unwrap().problem.shop().clone();
        let proved = |flags: &str, key: &str| {
            let flags = format!("{flags} --json --work-limit 1000000000");
            let result = finish(start(&mut rondo_solve(&path, &flags), "")).json();
            assert_eq!(result["status"], "optimal", "{file}");
            result[key].to_string()
        };
        let counts = [shop.operations.len(), shop.precedences.len()].map(|count| count.to_string());
        assert_eq!(counts, [&**operations, precedences], "{file}");
        assert_eq!(
            [proved("", "period"), proved("--period once", "flow_time")],
            [&**period, makespan],
            "{file}"
        );
    }
}

#[test]
#[ignore = "needs RONDO_REFERENCE"]
fn files_as_people_save_them_are_read_or_refused_as_expected() {
    let rows = rows("instances/files/expected.csv");
    assert!(rows.len() > 10);
    for row in rows {
        let [file, flags, period, objective, words] = &row[..] else { panic!("{row:?}") };
        let work = if objective.is_empty() { 1_000_000 } else { 2_000_000_000 };
        let flags = format!("{} --json --work-limit {work}", flags.replace("--time-limit 1", ""));
        let solved = finish(start(
            &mut rondo_solve(&reference(&format!("instances/files/{file}")), &flags),
            "",
        ));
        if !words.is_empty() {
            let (_, cause) = solved.errors.split_once(file).unwrap();
            assert!(
                solved.status == 2 && words.split(' ').all(|word| cause.contains(word)),
                "{}",
                solved.errors
            );
            continue;
        }
        assert_eq!(solved.json()["period"].as_f64(), period.parse().ok(), "{file}");
        assert!(
            objective.is_empty()
                || (solved.json()["objective"].as_f64().unwrap()
                    - objective.parse::<f64>().unwrap())
                .abs()
                    < 1e-6,
            "{file}"
        );
    }
}
