//! What a teacher is sent: files, links in mail, and the cells of a form.

use std::sync::LazyLock;

use rondo_class::{Best, Marks, Submission, as_exercise, judge, mark, marks_json};
use rondo_formats::{Draft, Exercise};
use rondo_model::{Placement, Problem, Schedule, Time};

use super::Target;
use super::links::link_to;
use crate::{fixtures, round_trip};

const SHOPS: [&str; 2] =
    ["tests/fixtures/version-1/exercise.json", "tests/fixtures/finishing-cell.json"];
/// Long enough for one operation after another in each of those.
const PERIOD: i64 = 200;

pub(super) const ANSWER: Target = Target {
    name: "answer",
    run,
    seeds,
    vocabulary: &["crates/class/src/finding.rs", "crates/formats/src/json/schedule.rs"],
};

/// An exercise, with a valid answer to compare the others with.
pub(super) struct Task {
    pub(super) exercise: Draft,
    pub(super) problem: Problem,
    pub(super) answer: Draft,
    best: Best,
}

pub(super) static TASKS: LazyLock<[Task; 2]> = LazyLock::new(|| SHOPS.map(task));

fn task(path: &str) -> Task {
    let period = Some(Time::from(PERIOD));
    let shop = Draft::parse(&fixtures::text(path)).unwrap();
    let exercise = as_exercise(shop, Exercise::default(), period);
    let problem = Problem::new(exercise.shop.clone()).unwrap();
    let mut next = Time::ZERO;
    let placements = problem.operations().iter().map(|operation| {
        let start = next;
        // The pause leaves room for a setup, a lag or a changeover.
        next = start + operation.duration + Time::from(8);
        Placement { start, copy: 1 }
    });
    let schedule = Schedule { period, placements: placements.collect() };
    let checked = judge(&problem, &exercise.settings, period, &schedule, &Default::default());
    let mut answer = exercise.clone();
    (answer.attempt, answer.student) = (Some(schedule), Some("Zoé".to_owned()));
    Task { exercise, problem, answer, best: Best::at(&checked.unwrap(), true) }
}

impl Task {
    fn marks(&self, content: &[u8]) -> Marks {
        let submission = Submission::new("mail".to_owned(), Ok(content.to_vec()));
        mark(&self.exercise, Some(self.best), &[submission]).unwrap()
    }
}

/// After an `@` comes a file that is sent as a link, so that no checksum keeps the fuzzer out of it.
fn run(input: &[u8]) {
    let mail = input.strip_prefix(b"@").map(|file| format!("Zoé: {}\n", link_to(file)));
    for task in &*TASKS {
        let marks = task.marks(mail.as_ref().map_or(input, String::as_bytes));
        assert!(!marks.marks.is_empty(), "a submission goes unreported");
        let report: serde_json::Value = serde_json::from_str(&marks_json(&marks)).unwrap();
        assert_eq!(report["answers"].as_array().unwrap().len(), marks.marks.len());
        let table = marks.table();
        assert_eq!(table.rows.len(), marks.marks.len());
        assert!(str::from_utf8(&table.spreadsheet().to_csv()).is_ok());

        let Some(answer) = marks.marks.iter().rev().find_map(|mark| mark.answer.as_ref().ok())
        else {
            continue;
        };
        let again = task.marks(answer.file.as_bytes()).marks.remove(0).answer;
        let again = again.expect("the file of an answer can be read");
        assert_eq!(
            (&answer.file, &answer.placed, answer.score.as_ref().ok(), &answer.alteration),
            (&again.file, &again.placed, again.score.as_ref().ok(), &again.alteration),
            "the file of an answer gets another mark"
        );
        if answer.placed.is_some() {
            round_trip::draft(&Draft::parse(&answer.file).unwrap());
        }
    }
}

fn seeds() -> Vec<Vec<u8>> {
    let in_each_form = |Task { answer, .. }: &Task| {
        let (file, link) = (answer.to_json(), answer.to_link("https://example.org/").unwrap());
        let broken = Vec::from_iter(link.as_bytes().chunks(72).map(String::from_utf8_lossy));
        [
            format!("@{file}"),
            format!("Name,Answer\nZoé,{link}\nAl,\"{}\"\n", &link[..link.len() / 2]),
            format!("Dear teacher,\n> {}\n\n{file}\nhttps://example.org/#v", broken.join("=\n> ")),
            file,
        ]
    };
    TASKS.iter().flat_map(in_each_form).map(String::into_bytes).collect()
}
