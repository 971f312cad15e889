//! The keys of a cell in a problem file: read, written back, and refused where they are mistyped.

use rondo_formats::{Draft, ReadError, read};
use rondo_model::{Copies, During, ProblemError, Time, check_with};

/// Every key, as Rondo writes it.
const CELL: &str = r#"{
  "rondo": 2,
  "machines": [
    { "id": "kiln", "copies": 2, "rotate": true },
    { "id": "wheel", "changeovers": {
      "red \"A\"": { "white": 4.5 },
      "white": {}
    } },
    { "id": "old wheel" },
    { "id": "potter", "copies": 2 }
  ],
  "operations": [
    { "id": "throw", "machine": "wheel", "duration": 6, "setup": 1, "blocking": true, "family": "red \"A\"", "end_family": "white", "alternatives": [{ "machine": "old wheel", "duration": 8, "setup": 0 }], "needs": [{ "machine": "potter", "through": "fire", "family": "wet" }] },
    { "id": "fire", "machine": "kiln", "duration": 20, "needs": [{ "machine": "potter", "during": "setup" }] }
  ],
  "precedences": [
    { "from": "throw", "to": "fire", "lag": -1, "max_lag": 0 }
  ],
  "settings": { "copies": "rotate", "blocking": true, "no_wait": true },
  "schedule": {
    "status": "feasible",
    "period": 14,
    "rotations": { "kiln": [2, 1], "potter": [2, 1] },
    "operations": [
      { "id": "throw", "start": 0, "machine": "old wheel", "need_copies": [2] },
      { "id": "fire", "start": 7 }
    ]
  },
  "attempt": {
    "operations": [
      { "id": "throw", "start": 0, "machine": "old wheel" },
      { "id": "fire", "start": 1 }
    ]
  }
}
"#;

const PLAIN: &str = r#"{"rondo": 2, "machines": [{"id": "m", "copies": 2}, {"id": "n"}],
  "operations": [{"id": "a", "duration": 2}, {"id": "b", "duration": 2}],
  "precedences": [{"from": "a", "to": "b"}], "settings": {"buffers": "lots"},
  "schedule": {"period": 4, "operations": [{"id": "a", "start": 0}, {"id": "b", "start": 2}]}}"#;

#[test]
fn every_key_is_read_under_either_version_and_its_schedule_holds() {
    let document = read(CELL.as_bytes()).unwrap();
    assert_eq!(
        read(CELL.replace("\"rondo\": 2", "\"rondo\": 1").as_bytes()).as_ref(),
        Ok(&document)
    );
    let (shop, settings) = (document.problem.shop(), &document.settings);
    assert_eq!(shop.machines[1].changeovers["red \"A\""]["white"].to_string(), "4.5");
    assert_eq!(shop.operations[1].needs[0].during, Some(During::Setup));
    assert_eq!(
        (settings.copies, settings.blocking, settings.no_wait),
        (Copies::Rotate, true, true)
    );
    let saved = document.schedule.unwrap().schedule;
    let checked = check_with(&document.problem, settings, saved, document.choices).unwrap();
    assert_eq!(
        (checked.flow_time(), &checked.choices().need_copies[0]),
        (Time::from(27), &vec![2])
    );
}

#[test]
fn a_cell_comes_back_whole_from_a_file_and_from_a_link() {
    let draft = Draft::parse(CELL).unwrap();
    assert_eq!(draft.to_json(), CELL);
    let link = draft.to_link("page").unwrap();
    assert!(link.starts_with("page#v1."));
    assert_eq!(Draft::parse(&link), Ok(draft));
}

#[test]
fn the_version_is_2_exactly_when_a_key_needs_it() {
    let version = |after: &str, added: &str| {
        let written = Draft::parse(&PLAIN.replacen(after, &format!("{after}, {added}"), 1))
            .unwrap()
            .to_json();
        written.lines().nth(1).unwrap().trim().to_owned()
    };
    let (machine, operation, precedence) = (r#""copies": 2"#, r#""duration": 2"#, r#""to": "b""#);
    let (settings, schedule) = (r#""buffers": "lots""#, r#""period": 4"#);
    for (after, added) in [
        (machine, r#""rotate": true"#),
        (machine, r#""changeovers": {"x": {"y": 0}}"#),
        (operation, r#""blocking": true"#),
        (operation, r#""family": "x""#),
        (operation, r#""end_family": "x""#),
        (operation, r#""alternatives": [{"machine": "n"}]"#),
        (operation, r#""needs": [{"machine": "n"}]"#),
        (precedence, r#""lag": -1"#),
        (precedence, r#""max_lag": 0"#),
        (settings, r#""blocking": true"#),
        (settings, r#""no_wait": true"#),
        (settings, r#""copies": "rotate""#),
        (schedule, r#""rotations": {"m": [2, 1]}"#),
    ] {
        assert_eq!(version(after, added), r#""rondo": 2,"#, "{added}");
    }
    for (after, added) in [
        (machine, r#""rotate": false, "changeovers": {}"#),
        (operation, r#""blocking": false, "family": null, "needs": []"#),
        (schedule, r#""rotations": {"m": [1, 2]}, "period_bound": 4"#),
    ] {
        assert_eq!(version(after, added), r#""rondo": 1,"#, "{added}");
    }
}

#[test]
fn each_slip_is_named_with_its_line() {
    for (right, wrong, message) in [
        (
            "\"rotate\": true",
            "\"rotates\": true",
            r#"line 4: machine "kiln": unknown key "rotates"; did you mean "rotate"?"#,
        ),
        (
            "4.5",
            "\"long\"",
            r#"line 6: machine "wheel", changeovers, "red "A"", "white": expected a number, found the text "long""#,
        ),
        (
            "\"white\": {}",
            "\"white\": 3",
            r#"line 7: machine "wheel", changeovers, "white": expected an object in braces, found 3"#,
        ),
        (
            "4.5",
            "4.5, \"white\": 2",
            r#"line 6: machine "wheel", changeovers, "red "A"": the key "white" is given twice"#,
        ),
        (
            "\"through\"",
            "\"thru\": 1, \"throug\"",
            r#"line 13: operation "throw", need number 1: unknown key "thru"; the keys here are machine, during, through, family"#,
        ),
        (
            "\"during\": \"setup\"",
            "\"during\": \"run\"",
            r#"line 14: operation "fire", need number 1, during: "run" is not one of the choices: setup"#,
        ),
        (
            "\"machine\": \"old wheel\", \"duration\"",
            "\"duration\"",
            r#"line 13: operation "throw", alternative number 1 has no "machine""#,
        ),
        (
            "\"rondo\": 2",
            "\"rondo\": 3",
            "it is in format version 3, which is newer than this Rondo; upgrade Rondo to open it",
        ),
    ] {
        assert_eq!(Draft::parse(&CELL.replacen(right, wrong, 1)).unwrap_err().to_string(), message);
    }
}

#[test]
fn a_row_of_changeovers_is_read_whole_up_to_the_limit() {
    let with_row = |families: usize| {
        let row = Vec::from_iter((0..families).map(|family| format!("\"{family}\": 1"))).join(", ");
        read(
            PLAIN
                .replace("\"copies\": 2", &format!("\"changeovers\": {{\"0\": {{{row}}}}}"))
                .as_bytes(),
        )
    };
    assert_eq!(with_row(500).unwrap().problem.machines()[0].changeovers["0"].len(), 500);
    assert_eq!(
        with_row(501),
        Err(ReadError::Problem(ProblemError::TooManyFamilies { machine: "m".into() }))
    );
}

#[test]
fn a_saved_schedule_on_a_machine_that_is_gone_is_left_out_with_a_warning() {
    let draft = Draft::parse(&CELL.replacen(
        "\"old wheel\", \"need_copies\"",
        "\"lathe\", \"need_copies\"",
        1,
    ))
    .unwrap();
    assert!(draft.schedule.is_none() && draft.attempt.is_some());
    assert!(draft.warnings[0].contains(r#"left out: operation "throw" is on machine "lathe""#));
}
