//! Marking, from what a teacher is sent to the table.

use rondo_class::{Best, Mark, Marks, Submission, as_exercise, mark};
use rondo_formats::{Draft, Exercise, Target};
use rondo_model::{Objective, Placement, Schedule, Time};

const PAGE: &str = "https://example.org/course/";
/// With `trim` first, a set takes 8. With `cut` first, it takes 6, which is the optimum.
const SHOP: &str = r#"{"rondo": 1, "name": "Saw", "machines": [{"id": "saw"}],
    "operations": [{"id": "cut", "machine": "saw", "duration": 3},
        {"id": "trim", "machine": "saw", "duration": 2}, {"id": "dry", "duration": 3}],
    "precedences": [{"from": "cut", "to": "dry"}]}"#;

fn best() -> Best {
    let objective = Objective::from_fraction(6, 5).unwrap();
    Best { period: Some(5.into()), flow_time: 6.into(), objective, is_proved: true }
}

fn exercise() -> Draft {
    as_exercise(Draft::parse(SHOP).unwrap(), Exercise::default(), best().period)
}

fn answer(student: &str, starts: [i64; 3]) -> Draft {
    let mut draft = exercise();
    let placements = starts.map(|start| Placement { start: start.into(), copy: 1 }).into();
    draft.attempt = Some(Schedule { period: best().period, placements });
    draft.student = Some(student.to_owned());
    draft
}

fn link(student: &str) -> String {
    answer(student, [0, 3, 3]).to_link(PAGE).unwrap()
}

fn marks_of(set: &Draft, best: Option<Best>, texts: &[String]) -> Marks {
    let submission = |text: &String| Submission::new("mail".into(), Ok(text.clone().into()));
    mark(set, best, &Vec::from_iter(texts.iter().map(submission))).unwrap()
}

/// The cells from the name to the identical answers, with bars between them.
fn lines(marks: &Marks) -> Vec<String> {
    let line = |row: &rondo_class::Row| {
        Vec::from_iter(row.cells[1..10].iter().map(|cell| cell.text.as_str())).join("|")
    };
    marks.table().rows.iter().map(line).collect()
}

fn line_of(answer: &Draft) -> String {
    lines(&marks_of(&exercise(), Some(best()), &[answer.to_json()])).remove(0)
}

/// Each answer's name and origin, and whether it could be read.
fn found_in(text: String) -> Vec<(String, String, bool)> {
    let marks = marks_of(&exercise(), Some(best()), &[text]).marks;
    let found = |mark: Mark| (mark.student.unwrap_or_default(), mark.origin, mark.answer.is_ok());
    marks.into_iter().map(found).collect()
}

fn names_in(text: String) -> Vec<String> {
    let name = |(name, _, is_read)| if is_read { name } else { format!("{name}?") };
    found_in(text).into_iter().map(name).collect()
}

#[test]
fn an_answer_is_measured_wherever_its_first_start_is() {
    assert_eq!(line_of(&answer("A", [0, 3, 3])), "A|yes|6|1.2|0.0|yes|yes|no|");
    assert_eq!(line_of(&answer("B", [-8, -10, -5])), "B|yes|8|1.6|33.3|no|yes|no|");
    assert_eq!(
        line_of(&answer(" ", [0, 2, 3])),
        "(no name)|no: operations \"cut\" and \"trim\" overlap on machine \"saw\"||||no|yes|no|"
    );
}

#[test]
fn a_schedule_that_was_only_shifted_is_identical() {
    let answers = [[0, 3, 3], [2, 0, 5], [7, 10, 10]].map(|starts| answer("A", starts).to_json());
    let marks = marks_of(&exercise(), Some(best()), &answers).marks;
    let identical = marks.into_iter().map(|mark| mark.answer.unwrap().identical);
    assert_eq!(Vec::from_iter(identical), [vec![2], vec![], vec![0]]);
}

#[test]
fn an_altered_shop_gains_nothing_and_is_named() {
    let altered = |starts, change: fn(&mut Draft)| {
        let mut draft = answer("A", starts);
        change(&mut draft);
        line_of(&draft)
    };
    let shorter = altered([0, 1, 1], |draft| draft.shop.operations[0].duration = 1.into());
    assert!(
        shorter.starts_with("A|no: ") && shorter.contains("\"cut\" takes 1, not 3"),
        "{shorter}"
    );
    let no_arrow = altered([0, 3, 0], |draft| draft.shop.precedences.clear());
    assert!(no_arrow.contains("before its input") && no_arrow.contains("its arrows differ"));
    let copies = altered([0, 3, 3], |draft| draft.shop.machines[0].copies = 2);
    assert_eq!(copies, "A|yes|6|1.2|0.0|yes|no: machine \"saw\" was changed|no|");
    let slower = altered([0, 3, 3], |draft| {
        draft.settings.period = rondo_model::Period::Fixed(50.into());
        draft.attempt.as_mut().unwrap().period = Some(50.into());
    });
    assert!(slower.contains("the period is 50, and should be 5"), "{slower}");
    assert!(slower.contains("its settings differ"));
    let fewer = altered([0, 3, 3], |draft| _ = draft.shop.operations.remove(1));
    assert!(fewer.contains("\"trim\" has no start") && fewer.contains("\"trim\" is missing"));

    let reordered = altered([3, 3, 0], |draft| {
        draft.shop.operations.reverse();
        draft.shop.name = Some("Mine".into());
    });
    assert_eq!(reordered, "A|yes|6|1.2|0.0|yes|yes|no|");
}

#[test]
fn the_target_is_the_teachers_and_only_a_proof_says_optimum() {
    let met = |target, best| {
        let mut set = exercise();
        set.exercise = Some(Exercise { target, ..Exercise::default() });
        let mut loosened = answer("B", [2, 0, 5]);
        loosened.exercise.as_mut().unwrap().target = Target::FlowTime(99.into());
        let marks = marks_of(&set, Some(best), &[link("A"), loosened.to_json()]).marks;
        Vec::from_iter(
            marks.into_iter().map(|mark| mark.answer.unwrap().score.unwrap().meets_target),
        )
    };
    assert_eq!(met(Target::FlowTime(7.into()), best()), [Some(true), Some(false)]);
    assert_eq!(met(Target::Objective("1.6".parse().unwrap()), best()), [Some(true); 2]);
    let unproved = Best { is_proved: false, ..best() };
    assert_eq!(met(Target::Optimum, unproved), [None, Some(false)]);
    let table = marks_of(&exercise(), Some(unproved), &[link("A")]).table();
    assert!(!format!("{:?} {}", table.headings, table.summary).contains("optimum"));
}

#[test]
fn answers_of_the_first_release_are_marked() {
    let mut set = Draft::parse(SHOP).unwrap();
    set.hide_solution = true;
    let mut hidden = set.clone();
    hidden.attempt = answer("", [0, 3, 3]).attempt;
    let mut unhidden = hidden.clone();
    unhidden.hide_solution = false;
    assert!(hidden.to_json().contains("\"rondo\": 1"));
    assert_eq!(
        lines(&marks_of(&set, Some(best()), &[hidden.to_json(), unhidden.to_json()])),
        ["(no name)|yes|6|1.2|0.0|yes|yes|no|#2", "(no name)|yes|6|1.2|0.0|yes|yes|yes|#1"]
    );
}

#[test]
fn links_are_found_in_mail_and_in_cells() {
    let (a, b) = (link("A"), link("B"));
    let mail = format!("Hello,\n\nhere: <{a}>.\n--\nhttps://example.org/me\n\nB;12:30;\"{b}\"");
    assert_eq!(
        found_in(mail),
        [
            ("A".into(), "mail, line 3 (here)".into(), true),
            ("B".into(), "mail, line 7 (B 12:30)".into(), true)
        ]
    );
    assert_eq!(names_in(format!("{a} {b}\n{a}")), ["A", "B", "A"]);
    assert_eq!(names_in(format!("<a href=\"{a}\">{a}</a>")), ["A"]);
    assert_eq!(names_in(format!("https://example.org/__{}__;Iw!!", a.replace('#', "*"))), ["A"]);
    assert_eq!(names_in(format!("https://example.org/?to={}&at=1", a.replace('#', "%23"))), ["A"]);

    for width in 60..80 {
        let pieces = a.as_bytes().chunks(width).map(|piece| str::from_utf8(piece).unwrap());
        for mark in ["\r\n", "\n> ", "=\n", "\n\n", " "] {
            let broken = Vec::from_iter(pieces.clone()).join(mark);
            assert_eq!(names_in(format!("{broken}\n{b}")), ["A", "B"], "{width} {mark:?}");
        }
    }
}

#[test]
fn a_cell_that_links_to_an_answer_counts_once() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_url_with_text(0, 0, &*link("A"), "my answer").unwrap();
    sheet.write_url_with_text(1, 0, &*link("B"), link("B")).unwrap();
    sheet.write_url(2, 0, "https://example.org/elsewhere").unwrap();
    let submission = Submission::new("form".into(), Ok(workbook.save_to_buffer().unwrap()));
    let marks = mark(&exercise(), Some(best()), &[submission]).unwrap();
    assert_eq!(lines(&marks), ["A|yes|6|1.2|0.0|yes|yes|no|#2", "B|yes|6|1.2|0.0|yes|yes|no|#1"]);
}

#[test]
fn a_link_that_is_cut_anywhere_is_reported_and_hides_no_other() {
    let (cut, next) = (link("Cut"), link("Next"));
    for length in PAGE.len()..cut.len() {
        let names = names_in(format!("{}\n{next}", &cut[..length]));
        assert!(names.len() == 2 && names[0].ends_with('?') && names[1] == "Next", "{length}");
        assert!(length < cut.len() / 2 || names[0] == "Cut?", "{length}");
    }
}

#[test]
fn files_can_be_pasted_one_after_another() {
    let file = |name| answer(name, [0, 3, 3]).to_json();
    let on_one_line = file("C").replace('\n', " ");
    let text =
        format!("{}{}\n{on_one_line}\n{}\n{}", file("A"), &file("B")[..200], link("D"), file("E"));
    assert_eq!(names_in(text), ["A", "?", "C", "D", "E"]);
}

#[test]
fn anything_else_is_one_line_with_its_cause() {
    let mut far = answer("Far", [0, 3, 3]);
    far.attempt.as_mut().unwrap().placements[2].start = Time::from_thousandths(10_i128.pow(20));
    let texts = [
        "Sorry, my dog".to_owned(),
        "%PDF-1.7\0 obj".to_owned(),
        "PK\x03\x04".to_owned(),
        "{\n".repeat(100_000),
        exercise().to_json(),
        answer("Lost", [0, 3, 3]).to_json().replace("\"dry\", \"start", "\"wet\", \"start"),
        far.to_json(),
        answer(&"long ".repeat(10_000), [0, 3, 3]).to_json(),
    ];
    let marks = marks_of(&exercise(), Some(best()), &texts);
    let causes = [
        "no link",
        "not a text file",
        "unreadable",
        "more than 1000",
        "the exercise itself",
        "no operation \"wet\"",
        "|no|",
        "…|yes",
    ];
    assert_eq!(lines(&marks).len(), causes.len());
    for (line, cause) in lines(&marks).iter().zip(causes) {
        assert!(line.contains(cause), "{line}");
    }
    assert!(marks.table().spreadsheet().to_xlsx().is_ok());
}

#[test]
fn the_wrong_exercise_is_pointed_out() {
    let mut other = exercise();
    other.shop.operations[2].duration = 1.into();
    let doubts = |set| marks_of(set, None, &[link("A")]).table().summary.contains("the right one?");
    assert!(doubts(&other) && !doubts(&exercise()));
}

#[test]
fn an_answer_to_another_exercise_is_not_taken_for_an_altered_one() {
    let mut other = answer("A", [0, 3, 3]);
    other.shop.precedences.clear();
    other.shop.operations.iter_mut().for_each(|operation| operation.id += " 2");
    let cause = "no: it answers another exercise, \"Saw\"";
    assert_eq!(line_of(&other), format!("A|{cause}||||no|{cause}|no|"));
}
