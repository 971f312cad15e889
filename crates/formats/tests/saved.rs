//! Files and links that Rondo writes come back whole, and damaged links are named as such.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::{compress_to_vec, compress_to_vec_zlib};
use rondo_formats::{Draft, Position, ReadError, read};
use rondo_model::{Buffers, Copies, Period, Time, check, limits};

/// These two were written by format version 1, and must never be changed.
const GOLDEN_FILE: &str = include_str!("../../../tests/fixtures/version-1/shop.json");
const GOLDEN_LINK: &str = include_str!("../../../tests/fixtures/version-1/link.txt");

fn draft(text: &str) -> Result<Draft, ReadError> {
    Draft::read(text.as_bytes(), None)
}

#[test]
fn version_1_opens_whole_from_a_file_and_from_a_link() {
    for golden in [GOLDEN_FILE, GOLDEN_LINK] {
        let document = read(golden.as_bytes()).unwrap();
        let (shop, settings) = (document.problem.shop(), &document.settings);
        assert_eq!(
            (shop.name.as_deref(), shop.time_unit.as_deref()),
            (Some("Charnière \"B\""), Some("min"))
        );
        assert_eq!((shop.machines[0].copies, shop.precedences[0].lag), (2, Time::from(2)));
        let stamp = &shop.operations[0];
        assert_eq!((stamp.job.as_deref(), stamp.setup.to_string()), (Some("leaf"), "1.5".into()));
        assert_eq!(shop.operations[2].buffer_cost, "0.1".parse().ok());
        assert_eq!(
            (settings.period, settings.buffers, settings.copies, settings.single_period),
            (Period::Fixed(14.into()), Buffers::Lots, Copies::Paper, true)
        );
        assert_eq!(settings.buffer_cost, "0.25".parse().ok());
        assert_eq!(document.positions[1], Some(Position { x: -20, y: 60 }));
        let saved = document.schedule.unwrap();
        assert!(saved.claims_optimal && saved.schedule.placements[1].copy == 2);
        let schedule = check(&document.problem, settings, saved.schedule).unwrap();
        assert_eq!((schedule.flow_time(), schedule.lots()), (Time::from(12), &[0, 0, 1, 0][..]));
    }
}

#[test]
fn what_is_written_reads_back_the_same_whatever_the_names() {
    let mut odd = draft(GOLDEN_FILE).unwrap();
    odd.shop.name = Some("a#v1.b \"\\\r\n\0\u{1a}</text>炉".into());
    odd.positions[0] = None;
    for written in [odd, Draft::default()] {
        assert_eq!(draft(&written.to_json()).as_ref(), Ok(&written));
        let link = written.to_link("https://example.org/rondo/#old").unwrap();
        assert!(link.starts_with("https://example.org/rondo/#v1."));
        assert_eq!(draft(&link), Ok(written));
    }
}

#[test]
fn a_link_survives_mail_and_may_be_deflated_without_a_checksum() {
    let link = GOLDEN_LINK.trim();
    let bare =
        format!("#v1.{}", URL_SAFE_NO_PAD.encode(compress_to_vec(GOLDEN_FILE.as_bytes(), 6)));
    for text in [format!("<{link}>."), format!("{}\r\n {}", &link[..72], &link[72..]), bare] {
        assert_eq!(draft(&text), draft(GOLDEN_FILE), "{text}");
    }
    assert!(read(b"#v2. The second try\n1 1\n0 5\n").is_ok());
}

#[test]
fn every_cut_and_every_altered_character_is_noticed() {
    let link = GOLDEN_LINK.trim();
    for place in link.find("#v1.").unwrap() + 4..link.len() {
        assert_eq!(draft(&link[..place]), Err(ReadError::LinkCut), "cut at {place}");
        for other in ["A", "z", "é"].into_iter().filter(|&other| other != &link[place..=place]) {
            let altered = draft(&format!("{}{other}{}", &link[..place], &link[place + 1..]));
            // A few bits of a stream are padding, and change nothing.
            let noticed = matches!(altered, Err(ReadError::LinkAltered | ReadError::LinkCut));
            assert!(noticed || altered == draft(link), "{other} at {place}: {altered:?}");
        }
    }
}

#[test]
fn a_link_that_is_too_large_or_too_new_says_so() {
    let bomb = compress_to_vec_zlib(&vec![b' '; limits::FILE_BYTES + 1], 1);
    assert_eq!(
        draft(&format!("#v1.{}", URL_SAFE_NO_PAD.encode(bomb))),
        Err(ReadError::LinkTooLarge)
    );
    assert_eq!(draft("https://example.org/#v2.abc"), Err(ReadError::NewerVersion("2".into())));
    let mut huge = Draft::default();
    huge.shop.name = Some("x".repeat(limits::FILE_BYTES));
    assert_eq!(huge.to_link(""), None);
}

#[test]
fn a_shop_that_was_edited_by_hand_opens_without_its_old_schedule() {
    let edited = draft(
        &GOLDEN_FILE.replace("\"id\": \"cool\", \"duration\"", "\"id\": \"cold\", \"duration\""),
    )
    .unwrap();
    let warning = "the saved schedule was left out: the shop has no operation \"cool\"; did you mean \"cold\"?";
    assert_eq!((edited.schedule, edited.warnings), (None, vec![warning.to_owned()]));
}

#[test]
fn a_faulty_position_is_named() {
    let message = draft(&GOLDEN_FILE.replace("[-20, 60]", "[-20]")).unwrap_err().to_string();
    assert!(message.contains("operation \"punch\", position: expected two numbers"), "{message}");
}

#[test]
fn an_exercise_of_version_1_opens_with_its_attempt() {
    let text = include_str!("../../../tests/fixtures/version-1/exercise.json");
    let draft = Draft::parse(text).unwrap();
    let placed = draft
        .attempt
        .iter()
        .flat_map(|attempt| &attempt.placements)
        .map(|placement| (placement.start.to_string(), placement.copy));
    assert_eq!(placed.collect::<Vec<_>>(), [("-1".to_owned(), 1), ("2.5".to_owned(), 2)]);
    assert!(draft.hide_solution && draft.schedule.is_none());
    assert_eq!(Draft::parse(&draft.to_json()).unwrap(), draft);
}

#[test]
fn an_answer_to_an_exercise_reads_back_in_version_2() {
    let released = include_str!("../../../tests/fixtures/version-1/exercise.json");
    let with = |keys: &str| Draft::parse(&released.replace("\"hide_solution\": true", keys));
    for target in ["null", r#"{"flow_time": 7.5}"#, r#"{"objective": 1.3333}"#] {
        let keys = format!(
            r#""exercise": {{"instructions": "\"One\"\ntwo", "target": {target}}},
            "student": "Zoé", "solution_shown": true"#
        );
        let draft = with(&keys).unwrap();
        assert!(draft.hide_solution && draft.solution_shown);
        assert!(draft.to_json().starts_with("{\n  \"rondo\": 2,\n  \"student\": \"Zoé\""));
        assert_eq!(Draft::parse(&draft.to_json()).unwrap(), draft);
    }
    for (task, cause) in [
        (r#"{"target": {"flow_time": 7, "objective": 1}}"#, "not both"),
        (r#"{"target": {"flow_time": -7}}"#, "exercise, target, flow_time: a flow time cannot"),
        (r#"{"target": 7}"#, "expected an object"),
        (r#"{"instruction": ""}"#, "did you mean \"instructions\""),
    ] {
        let error = with(&format!("\"exercise\": {task}")).unwrap_err().to_string();
        assert!(error.starts_with("line 18: ") && error.contains(cause), "{error}");
    }
}

#[test]
fn a_position_is_rounded_to_whole_pixels_and_kept_within_its_limit() {
    let placed_at = |position: &str| read(GOLDEN_FILE.replace("[-20, 60]", position).as_bytes());
    let rounded = placed_at("[-20.5, 59.50000001]").unwrap().positions[1];
    assert_eq!(rounded, Some(Position { x: -20, y: 60 }));
    let tiny = placed_at("[1e-7, -1.2E-300]").unwrap().positions[1];
    assert_eq!(tiny, Some(Position { x: 0, y: 0 }));
    for too_far in ["[100000001, 0]", "[0, -1e999]"] {
        assert!(placed_at(too_far).unwrap_err().to_string().contains("at most 100000000 from 0"));
    }
}
