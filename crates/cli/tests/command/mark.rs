//! `rondo mark`.

use std::fs;

use rondo_formats::{Draft, SheetValue, Spreadsheet};
use serde_json::{Value, json};

use crate::rondo_in;

const EXERCISE: &str = r#"{"rondo": 2, "name": "Saw", "time_unit": "min", "machines": [{"id": "saw"}],
    "operations": [{"id": "cut", "machine": "saw", "duration": 3},
        {"id": "trim", "machine": "saw", "duration": 2}, {"id": "dry", "duration": 3}],
    "precedences": [{"from": "cut", "to": "dry"}], "exercise": {"target": {"flow_time": 7}}}"#;

fn answer(student: &str, [cut, trim, dry]: [u32; 3]) -> String {
    let mut file: Value = serde_json::from_str(EXERCISE).unwrap();
    let starts = [("cut", cut), ("trim", trim), ("dry", dry)];
    let operations = starts.map(|(id, start)| json!({"id": id, "start": start}));
    file["student"] = student.into();
    file["attempt"] = json!({"period": 5, "operations": operations});
    file.to_string()
}

fn link(student: &str, starts: [u32; 3]) -> String {
    Draft::parse(&answer(student, starts)).unwrap().to_link("https://example.org/").unwrap()
}

fn class() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, content: &[u8]| fs::write(folder.path().join(name), content).unwrap();
    fs::create_dir_all(folder.path().join("in/b")).unwrap();
    write("exercise.json", EXERCISE.as_bytes());
    write("in/a.json", answer("=SUM(A1)", [0, 3, 3]).as_bytes());
    write("in/b/answer.json", answer("Bell\u{7}", [0, 2, 3]).as_bytes());
    write("in/.DS_Store", b"\0");
    let row = ["Form", &link("Form", [2, 0, 5])].map(|text| SheetValue::Text(text.to_owned()));
    let form = Spreadsheet::new("Form", vec!["Who".into(), "Link".into()], vec![row.into()]);
    write("form.xlsx", &form.to_xlsx().unwrap());
    folder
}

#[test]
fn folders_workbooks_links_and_standard_input_are_marked() {
    let cut = link("Cut", [0, 3, 3]);
    let arguments =
        format!("mark exercise.json in form.xlsx {} gone.json - --json", link("Twin", [0, 3, 3]));
    let run = rondo_in(&class(), &arguments, &cut[..cut.len() - 9]);
    assert_eq!((run.status, &*run.errors), (0, ""));
    let marks = run.json();
    assert_eq!((&marks["status"], &marks["objective"]), (&json!("optimal"), &json!(1.2)));
    let column = |key| {
        Value::from_iter(marks["answers"].as_array().unwrap().iter().map(|line| line[key].clone()))
    };
    assert_eq!(column("name"), json!(["=SUM(A1)", "Bell\u{7}", "Form", "Twin", null, "Cut"]));
    assert_eq!(column("valid"), json!([true, false, true, true, false, false]));
    assert_eq!(column("readable"), json!([true, true, true, true, false, false]));
    assert_eq!(column("gap_percent"), json!([0.0, null, 33.3, 0.0, null, null]));
    assert_eq!(column("meets_target"), json!([true, false, false, true, null, null]));
    assert_eq!(column("identical_to"), json!([[4], [], [], [1], [], []]));
    assert_eq!(column("source")[2], "form.xlsx, line 2 (Form)");
    assert_eq!(column("reason")[4], "there is no such file");
}

#[test]
fn names_stay_text_in_the_terminal_and_in_the_file() {
    let folder = class();
    let run = rondo_in(&folder, "mark exercise.json in --output marks.csv", "");
    assert!(run.output.contains("Bell\\u{7}  no"), "{}", run.output);
    assert!(run.output.contains("No. 2: operations \"cut\" and \"trim\" overlap"));
    assert!(run.output.contains("flow time 6 min") && run.output.contains("cannot stop cheating"));
    let written = fs::read_to_string(folder.path().join("marks.csv")).unwrap();
    assert!(written.contains("\r\n1,'=SUM(A1),yes,6,1.2,0.0,yes,yes,no,,"), "{written}");
}

#[test]
fn a_bad_exercise_is_an_error_and_no_answer_is_overwritten() {
    let folder = class();
    fs::write(folder.path().join("cut.json"), &EXERCISE[..90]).unwrap();
    for (arguments, cause) in [
        ("mark cut.json in", "cut.json: line 2"),
        ("mark exercise.json in --output in/a.json", "it is the file being read"),
    ] {
        let run = rondo_in(&folder, arguments, "");
        assert!(run.status == 2 && run.errors.contains(cause), "{}", run.errors);
    }
}
