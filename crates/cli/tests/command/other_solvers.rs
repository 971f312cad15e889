//! The exported models, solved by HiGHS and by MiniZinc. `cargo xtask test` installs both, and runs these.

use std::process::Command;

use fastrand::Rng;
use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

use crate::{finish, rondo_in, start};

const MODELS: [&str; 8] = [
    "",
    "--buffers lots",
    "--buffers none",
    "--copies paper",
    "--single-period",
    "--period once",
    "--period 14.5 --max-wip 1.2",
    "--period 6",
];
const NAMES: [&str; 6] =
    ["=SUM(A1)", "</text>", "say \"hi\" \\(1)", "two\nEnd\nlines", "车削 % */", "plain"];
const HIGHS: &str = "
import highspy
highs = highspy.Highs()
highs.silent()
highs.setOptionValue('mip_rel_gap', 0.0)
assert highs.readModel('model.lp') == highspy.HighsStatus.kOk
highs.run()
status = highs.modelStatusToString(highs.getModelStatus())
print(highs.getObjectiveValue() if status == 'Optimal' else status)";

fn shop(random: &mut Rng) -> String {
    let mut operation = |id| {
        let (machine, cost) = (
            [json!("lathe"), json!("lathe"), json!("mill"), json!("mill"), Value::Null],
            [json!(0.05), json!(0.3), Value::Null],
        );
        let (duration, setup) =
            (f64::from(random.u32(1..16)) / 2.0, random.u32(0..5).saturating_sub(2));
        json!({"id": id, "machine": random.choice(machine), "duration": duration, "setup": setup, "buffer_cost": random.choice(cost)})
    };
    let operations = NAMES.map(&mut operation);
    let mut precedence = |to: usize| json!({"from": NAMES[random.usize(to.saturating_sub(2)..to)], "to": NAMES[to], "lag": random.u32(0..3) * random.u32(0..4)});
    let (machines, precedences) = (
        json!([{"id": "lathe", "copies": 2}, {"id": "mill"}]),
        [1, 2, 3, 4, 5, 5].map(&mut precedence),
    );
    json!({"rondo": 1, "name": NAMES[3], "machines": machines, "operations": operations, "precedences": precedences}).to_string()
}

/// `solve` gets the folder, with the shop and the model in it, and the flags. It gives the optimum, if there is one.
fn reaches_rondos_optima(model: &str, solve: impl Fn(&TempDir, &str) -> Option<f64>) {
    let (folder, mut random) = (tempdir().unwrap(), Rng::with_seed(1972));
    let (mut infeasible, mut several_lots, mut second_copy) = (0, 0, 0);
    for flags in MODELS.iter().cycle().take(5 * MODELS.len()) {
        let shop = shop(&mut random);
        std::fs::write(folder.path().join("shop.json"), &shop).unwrap();
        let own = rondo_in(
            &folder,
            &format!("solve shop.json {flags} --json --work-limit 1000000000"),
            "",
        )
        .json();
        assert!(own["status"] == "optimal" || own["status"] == "infeasible");
        assert_eq!(
            rondo_in(&folder, &format!("convert shop.json {flags} --output {model}"), "").errors,
            ""
        );
        match (own["objective"].as_f64(), solve(&folder, flags)) {
            (Some(own), Some(theirs)) if (own - theirs).abs() < 1e-5 => {}
            (None, None) => infeasible += 1,
            different => panic!("{different:?} under {flags:?} for {shop}"),
        }
        let any = |key: &str| {
            own["operations"]
                .as_array()
                .into_iter()
                .flatten()
                .any(|operation| operation[key].as_u64() > Some(1))
        };
        (several_lots, second_copy) =
            (several_lots + u32::from(any("lots")), second_copy + u32::from(any("copy")));
    }
    assert!(
        infeasible > 0 && several_lots > 0 && second_copy > 0,
        "{infeasible} {several_lots} {second_copy}"
    );
}

#[test]
#[ignore = "needs RONDO_PYTHON, a Python that has highspy"]
fn highs_solves_the_lp_file() {
    reaches_rondos_optima("model.lp", |folder, _| {
        let python = std::env::var("RONDO_PYTHON").expect("RONDO_PYTHON should be set");
        let solved =
            finish(start(Command::new(python).args(["-c", HIGHS]).current_dir(folder), ""));
        Some(solved.output.trim())
            .filter(|&text| text != "Infeasible")
            .map(|text| text.parse().expect(&solved.errors))
    });
}

#[test]
#[ignore = "needs MiniZinc"]
fn gecode_solves_the_minizinc_file_and_the_checker_accepts_its_schedule() {
    reaches_rondos_optima("model.mzn", |folder, flags| {
        let arguments = ["--solver", "gecode", "model.mzn"];
        let solved =
            finish(start(Command::new("minizinc").args(arguments).current_dir(folder), ""));
        if solved.output.contains("UNSATISFIABLE") {
            return None;
        }
        let (schedule, _) =
            solved.output.split_once("----------\n==========").expect(&solved.errors);
        let checked =
            rondo_in(folder, &format!("check shop.json - --json {flags}"), schedule).json();
        let [theirs, measured] = [serde_json::from_str(schedule).unwrap(), checked]
            .map(|report: Value| report["objective"].as_f64().unwrap());
        assert!((theirs - measured).abs() < 1e-6);
        Some(theirs)
    });
}
