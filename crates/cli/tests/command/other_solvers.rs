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
const CELL_MODELS: [&str; 10] = [
    "",
    "--period once",
    "--buffers lots --buffer-cost 0.1",
    "--period 7 --buffer-cost 0.1",
    "--period 9 --max-wip 1.5 --buffers none",
    "--period 12 --single-period",
    "--blocking",
    "--period once --blocking",
    "--no-wait --period 8",
    "--copies rotate",
];
/// Each must be in some cell that has a schedule.
const CELL_FEATURES: [&str; 10] = [
    r#""rotate":true"#,
    r#""changeovers":{"#,
    r#""blocking":true"#,
    r#""end_family":""#,
    r#""alternatives":[{"#,
    r#""during":""#,
    r#""through":""#,
    r#""lag":-"#,
    r#""max_lag":0"#,
    r#""duration":0"#,
];
/// Shops that a plausible shortcut gets wrong, with their flags and their optima.
const PITFALLS: [(&str, &str, Option<f64>); 6] = [
    // A rinse spares the changeover between its neighbours, and none comes before the first.
    (
        r#"{"rondo": 2, "machines": [{"id": "m", "changeovers": {"a": {"b": 9}, "b": {"a": 9}}}], "operations": [
            {"id": "a", "job": "a", "machine": "m", "duration": 1}, {"id": "b", "job": "b", "machine": "m", "duration": 1},
            {"id": "rinse", "machine": "m", "duration": 1}]}"#,
        "--period once",
        Some(3.0),
    ),
    // The rinse could block, but its part cannot wait. So it is empty, and spares nothing.
    (
        r#"{"rondo": 2, "machines": [{"id": "m", "changeovers": {"a": {"b": 9}, "b": {"a": 9}}}], "operations": [
            {"id": "a", "job": "a", "machine": "m", "duration": 1}, {"id": "b", "job": "b", "machine": "m", "duration": 1},
            {"id": "rinse", "machine": "m", "duration": 0, "blocking": true}, {"id": "dry", "duration": 1}],
            "precedences": [{"from": "rinse", "to": "dry", "max_lag": 0}]}"#,
        "--period once",
        Some(11.0),
    ),
    // An occupation that is alone follows itself.
    (
        r#"{"rondo": 2, "machines": [{"id": "m", "changeovers": {"a": {"a": 3}}}],
            "operations": [{"id": "a", "job": "a", "machine": "m", "duration": 2}]}"#,
        "--period 4",
        None,
    ),
    // It does so too while it blocks.
    (
        r#"{"rondo": 2, "machines": [{"id": "m", "changeovers": {"a": {"a": 2}}}], "operations": [
            {"id": "a", "job": "a", "machine": "m", "duration": 3, "blocking": true}, {"id": "b", "duration": 0}],
            "precedences": [{"from": "a", "to": "b"}]}"#,
        "--period 4",
        None,
    ),
    // The flow time is at its limit, and a sixth is not exact in floating point.
    (
        r#"{"rondo": 1, "machines": [], "operations": [{"id": "a", "duration": 3}, {"id": "b", "duration": 3}],
            "precedences": [{"from": "a", "to": "b"}]}"#,
        "--period 6 --single-period",
        Some(1.0),
    ),
    // A maximum lag holds b back for five periods, though no chain leads through both a and b.
    (
        r#"{"rondo": 2, "machines": [], "operations": [{"id": "a", "duration": 10}, {"id": "b", "duration": 0},
            {"id": "c", "duration": 0}, {"id": "d", "duration": 10}],
            "precedences": [{"from": "a", "to": "c"}, {"from": "b", "to": "c", "max_lag": 0}, {"from": "b", "to": "d"}]}"#,
        "--period 2",
        Some(10.0),
    ),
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

/// Four operations, with any mixture of what a cell can have.
fn cell(random: &mut Rng) -> String {
    const MACHINES: [&str; 3] = ["oven \"1\"", "booth", "setter"];
    const FAMILIES: [&str; 3] = ["black", "white", "rinse"];
    fn sometimes(random: &mut Rng, one_in: u32, make: impl FnOnce(&mut Rng) -> Value) -> Value {
        if random.u32(..one_in) == 0 { make(random) } else { Value::Null }
    }
    let family = |random: &mut Rng| json!(random.choice(FAMILIES));
    let time = |random: &mut Rng| json!(random.choice([0, 1, 2, 3, 5, 8]));
    // Times from 0 to 8 break the triangle inequality often.
    let row = |random: &mut Rng| Value::from_iter(FAMILIES.map(|after| (after, time(random))));
    let table = |random: &mut Rng| Value::from_iter(FAMILIES.map(|before| (before, row(random))));
    let machines = MACHINES.map(|id| {
        let changeovers = sometimes(random, 3, table);
        let rotate = changeovers.is_null() && random.bool();
        json!({"id": id, "copies": random.u32(1..=2), "rotate": rotate, "changeovers": changeovers})
    });
    let (mut operations, mut precedences) = (Vec::new(), Vec::new());
    for (index, id) in NAMES[..4].iter().enumerate() {
        let mut machines = MACHINES;
        random.shuffle(&mut machines);
        let later = &NAMES[index + 1..4];
        let successors: Vec<&str> = later.iter().copied().filter(|_| random.bool()).collect();
        let alternatives = sometimes(
            random,
            3,
            |random| json!([{"machine": machines[1], "duration": time(random), "setup": random.u32(0..2)}]),
        );
        let needs = sometimes(random, 2, |random| {
            let through = random.choice(&successors).filter(|_| random.bool());
            let during = Some("setup").filter(|_| through.is_none() && random.bool());
            json!([{"machine": machines[2], "through": through, "during": during, "family": sometimes(random, 3, family)}])
        });
        // The first takes time, so that there is a shortest period.
        let duration = time(random).as_i64().unwrap().max(i64::from(index == 0));
        let shortest = duration.min(alternatives[0]["duration"].as_i64().unwrap_or(duration));
        for to in successors {
            let lag = random.choice([-2, 0, 0, 3]).unwrap().max(-shortest);
            let max_lag = sometimes(random, 4, |random| json!(lag + random.i64(0..3)));
            precedences.push(json!({"from": id, "to": to, "lag": lag, "max_lag": max_lag}));
        }
        operations.push(json!({
            "id": id, "machine": machines[0], "duration": duration, "setup": random.u32(0..4).saturating_sub(1),
            "blocking": random.u32(..4) == 0, "family": family(random), "end_family": sometimes(random, 4, family),
            "alternatives": alternatives, "needs": needs,
        }));
    }
    json!({"rondo": 2, "machines": machines, "operations": operations, "precedences": precedences})
        .to_string()
}

/// Gets the folder, with the shop and the model in it, and the flags. It gives the optimum, if there is one.
type Solve<'a> = &'a dyn Fn(&TempDir, &str) -> Option<f64>;

/// Gives Rondo's result, once the other solver has reached the same.
fn agreed(shop: &str, flags: &str, model: &str, solve: Solve) -> Value {
    let folder = tempdir().unwrap();
    std::fs::write(folder.path().join("shop.json"), shop).unwrap();
    let own =
        rondo_in(&folder, &format!("solve shop.json {flags} --json --work-limit 1000000000"), "")
            .json();
    assert!(
        own["status"] == "optimal" || own["status"] == "infeasible",
        "{own} under {flags:?} for {shop}"
    );
    let errors =
        rondo_in(&folder, &format!("convert shop.json {flags} --output {model}"), "").errors;
    if own["status"] == "infeasible" && errors.contains("no period was found") {
        return own;
    }
    // A random table of changeovers may well name a family that its machine never has.
    let is_of_a_family = |line: &str| line.starts_with("warning: the changeovers of machine");
    assert!(errors.lines().all(is_of_a_family), "{errors} under {flags:?} for {shop}");
    match (own["objective"].as_f64(), solve(&folder, flags)) {
        (Some(own), Some(theirs)) if (own - theirs).abs() < 1e-5 => {}
        (None, None) => {}
        different => panic!("{different:?} under {flags:?} for {shop}"),
    }
    own
}

fn reaches_rondos_optima(model: &str, solve: Solve) {
    let mut random = Rng::with_seed(1972);
    let mut solved = |make: fn(&mut Rng) -> String, models: &[&str]| {
        let case = |flags: &&str| {
            let shop = make(&mut random);
            let result = agreed(&shop, flags, model, solve);
            (shop, result)
        };
        let cases: Vec<_> = models.iter().cycle().take(5 * models.len()).map(case).collect();
        assert!(cases.iter().any(|(_, result)| result["status"] == "infeasible"));
        cases.into_iter().filter(|(_, result)| result["status"] == "optimal").collect::<Vec<_>>()
    };
    let shops = solved(shop, &MODELS);
    for key in ["lots", "copy"] {
        let mut operations =
            shops.iter().flat_map(|(_, result)| result["operations"].as_array().unwrap());
        assert!(operations.any(|operation| operation[key].as_u64() > Some(1)), "{key}");
    }
    let cells = solved(cell, &CELL_MODELS);
    for feature in CELL_FEATURES {
        assert!(cells.iter().any(|(cell, _)| cell.contains(feature)), "{feature}");
    }
    for (shop, flags, optimum) in PITFALLS {
        assert_eq!(agreed(shop, flags, model, solve)["objective"].as_f64(), optimum, "{shop}");
    }
}

#[test]
#[ignore = "needs RONDO_PYTHON, a Python that has highspy"]
fn highs_solves_the_lp_file() {
    reaches_rondos_optima("model.lp", &|folder, _| {
        let python = std::env::var("RONDO_PYTHON").expect("RONDO_PYTHON should be set");
        let solved =
            finish(start(Command::new(python).args(["-c", HIGHS]).current_dir(folder), ""));
        Some(solved.output.trim())
            .filter(|&text| text != "Infeasible")
            .map(|text| text.parse().expect(&solved.errors))
    });
}

/// The objective of Gecode's last schedule, once the checker has measured the same.
fn gecodes_optimum(folder: &TempDir, flags: &str) -> Option<f64> {
    let arguments = ["--solver", "gecode", "--fzn", "model.fzn", "model.mzn"];
    let minizinc = std::env::var_os("RONDO_MINIZINC").unwrap_or("minizinc".into());
    let solved = finish(start(Command::new(minizinc).args(arguments).current_dir(folder), ""));
    if solved.output.contains("UNSATISFIABLE") {
        return None;
    }
    let (schedule, _) = solved.output.split_once("----------\n==========").expect(&solved.errors);
    let checked =
        rondo_in(folder, &format!("check shop.json - --json {flags}"), &solved.output).json();
    let [theirs, measured] = [serde_json::from_str(schedule).unwrap(), checked]
        .map(|report: Value| report["objective"].as_f64().unwrap());
    assert!((theirs - measured).abs() < 1e-6);
    Some(theirs)
}

#[test]
#[ignore = "needs MiniZinc"]
fn gecode_solves_the_minizinc_file_and_the_checker_accepts_its_schedule() {
    reaches_rondos_optima("model.mzn", &gecodes_optimum);
}

#[test]
#[ignore = "needs MiniZinc"]
fn gecode_solves_a_model_of_fine_costs_as_it_is_and_as_advised_without_floats() {
    let example = include_str!("../../../../web/examples/bar-stool.json");
    let mut shop: Value = serde_json::from_str(example).unwrap();
    // It answers other settings, which would bring a warning.
    shop["schedule"].take();
    let shop = &shop.to_string();
    for (flags, is_rounded) in [
        ("", false),
        ("--period once", false),
        ("--period 20.01 --buffer-cost 0.0123", false),
        ("--period 200.001 --buffer-cost 0.0123", true),
        ("--period 21.001 --buffer-cost 50.0001 --buffers lots", true),
        ("--period 21.001 --buffer-cost 999999.0001", true),
    ] {
        agreed(shop, flags, "model.mzn", &gecodes_optimum);
        agreed(shop, flags, "model.mzn", &|folder, flags| {
            let text_of = |name| std::fs::read_to_string(folder.path().join(name)).unwrap();
            let model = text_of("model.mzn");
            assert_eq!(model.contains("rounded to fit in 32 bits"), is_rounded, "{flags}");
            let advice = "write `cost` for `objective` in the next line.\n";
            let (before, after) = model.split_once(advice).unwrap();
            let advised = [before, advice, &after.replacen("objective", "cost", 1)].concat();
            std::fs::write(folder.path().join("model.mzn"), advised).unwrap();
            let optimum = gecodes_optimum(folder, flags);
            assert!(!text_of("model.fzn").contains("float"), "{flags}");
            optimum
        });
    }
}
