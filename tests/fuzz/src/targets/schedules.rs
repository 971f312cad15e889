//! The schedules that `rondo check` reads, and what it makes of their numbers.

use rondo_formats::{check_json, read_starts_and_choices};
use rondo_model::review_with;
use serde_json::Value;

use super::Target;
use super::answers::TASKS;
use crate::round_trip;

pub(super) const SCHEDULE: Target = Target {
    name: "schedule",
    run,
    seeds,
    vocabulary: &["crates/formats/src/json/schedule.rs", "crates/formats/src/schedule_text.rs"],
};

fn run(input: &[u8]) {
    for task in &*TASKS {
        match read_starts_and_choices(input, &task.problem) {
            Ok((starts, given)) => {
                let review = review_with(&task.problem, &Default::default(), &starts, &given);
                let report: Value = serde_json::from_str(&check_json(&review, None, &[])).unwrap();
                assert_eq!(report["valid"], review.verdict.is_ok());
            }
            Err(error) => round_trip::refusal(&error),
        }
    }
}

/// Each answer, its schedule alone, and that as MiniZinc prints it.
fn seeds() -> Vec<Vec<u8>> {
    let in_each_form = |file: String| {
        let alone = serde_json::from_str::<Value>(&file).unwrap()["attempt"].to_string();
        [format!("% statistics\n{alone}\n----------\n==========\n"), alone, file]
    };
    let files = TASKS.iter().map(|task| task.answer.to_json());
    files.flat_map(in_each_form).map(String::into_bytes).collect()
}
