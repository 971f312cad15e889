//! The JSON problem file.

use rondo_formats::{ReadError, read};
use rondo_model::{Buffers, Copies, Period, Time};

const FILE: &str = r#"{
  "rondo": 1,
  "name": "Hinge",
  "time_unit": "min",
  "machines": [{ "id": "press", "copies": 2 }, { "id": "étuve" }],
  "operations": [
    { "id": "stamp", "job": "leaf", "machine": "press", "duration": 12, "setup": 1.5 },
    { "id": "bake", "machine": "étuve", "duration": 7.25, "buffer_cost": 0.1 },
    { "id": "cool", "duration": 30 }
  ],
  "precedences": [{ "from": "stamp", "to": "bake", "lag": 2 }, { "from": "bake", "to": "cool" }]
}"#;

fn message(from: &str, to: &str) -> String {
    assert!(FILE.contains(from));
    read(FILE.replacen(from, to, 1).as_bytes()).unwrap_err().to_string()
}

#[test]
fn every_key_is_read() {
    let document = read(FILE.as_bytes()).unwrap();
    let shop = document.problem.shop();
    assert_eq!((shop.name.as_deref(), shop.time_unit.as_deref()), (Some("Hinge"), Some("min")));
    assert_eq!((shop.machines[0].copies, shop.machines[1].copies), (2, 1));
    let [stamp, bake, cool] = &shop.operations[..] else { panic!("three operations") };
    assert_eq!((stamp.job.as_deref(), stamp.setup.thousandths()), (Some("leaf"), 1_500));
    assert_eq!((bake.duration.thousandths(), bake.buffer_cost.unwrap().scaled()), (7_250, 1_000));
    assert_eq!((&cool.machine, cool.buffer_cost), (&None, None));
    assert_eq!((shop.precedences[0].lag, shop.precedences[1].lag), (Time::from(2), Time::ZERO));
    assert_eq!((document.settings, document.warnings), Default::default());
}

#[test]
fn saved_settings_are_read() {
    let settings = r#""settings": {"period": 40.5, "buffers": "lots", "buffer_cost": 0.2,
        "single_period": true, "copies": "paper"}, "name""#;
    let settings = read(FILE.replace(r#""name""#, settings).as_bytes()).unwrap().settings;
    assert_eq!(settings.period, Period::Fixed("40.5".parse().unwrap()));
    assert_eq!((settings.buffers, settings.copies), (Buffers::Lots, Copies::Paper));
    assert_eq!((settings.buffer_cost.unwrap().scaled(), settings.single_period), (2_000, true));
    assert_eq!(
        message(r#""name""#, r#""settings": {"period": "short"}, "name""#),
        r#"line 3: settings, period: "short" is not one of the choices: min, best, fastest, once, or a number such as 20.5"#
    );
}

#[test]
fn null_and_whole_numbers_with_a_point_are_read_as_exporters_mean_them() {
    let exported = FILE
        .replace(r#""copies": 2"#, r#""copies": 2.0"#)
        .replace(r#""duration": 30"#, r#""machine": null, "duration": 3e1"#);
    assert_eq!(read(exported.as_bytes()), read(FILE.as_bytes()));
}

#[test]
fn the_way_a_file_was_saved_makes_no_difference() {
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("{mark}{FILE}").encode_utf16().flat_map(bytes).collect()
    };
    for saved in [
        format!("\u{feff}{FILE}").into_bytes(),
        FILE.replace('\n', "\r\n").into_bytes(),
        format!("\n {FILE}\r\n\x1a").into_bytes(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
    ] {
        assert_eq!(read(&saved), read(FILE.as_bytes()));
    }
}

#[test]
fn a_legacy_code_page_is_read_with_a_warning() {
    for (encoding, name) in [
        (encoding_rs::WINDOWS_1252, "étuve à sécher"),
        (encoding_rs::WINDOWS_1251, "сушильная печь"),
        (encoding_rs::SHIFT_JIS, "表面の乾燥炉"),
    ] {
        let document = read(&encoding.encode(&FILE.replace("étuve", name)).0).unwrap();
        assert_eq!(document.problem.machines()[1].id, name);
        assert!(document.warnings[0].contains(encoding.name()));
    }
}

#[test]
fn a_stray_byte_in_utf8_is_reported_rather_than_garbling_every_name() {
    let mut bytes = FILE.as_bytes().to_vec();
    bytes.insert(FILE.find("Hinge").unwrap(), 0xE9);
    assert!(
        read(&bytes).unwrap_err().to_string().starts_with("line 3: the text is not valid UTF-8")
    );
}

#[test]
fn an_unknown_key_suggests_the_nearest_known_one() {
    assert_eq!(
        message("buffer_cost", "bufer_cost"),
        r#"line 8: operation "bake": unknown key "bufer_cost"; did you mean "buffer_cost"?"#
    );
    assert_eq!(
        message(r#""lag""#, r#""colour""#),
        r#"line 11: precedence number 1: unknown key "colour"; the keys here are from, to, lag, max_lag"#
    );
}

#[test]
fn a_repeated_key_is_not_dropped_silently() {
    assert_eq!(
        message(r#""setup""#, r#""duration""#),
        r#"line 7: operation "stamp": the key "duration" is given twice"#
    );
}

#[test]
fn a_missing_or_faulty_value_names_its_operation() {
    assert_eq!(message(r#", "duration": 30"#, ""), r#"line 9: operation "cool" has no "duration""#);
    assert_eq!(message(r#""id": "cool", "#, ""), r#"line 9: operation number 3 has no "id""#);
    assert_eq!(
        message("30", r#""30""#),
        r#"line 9: operation "cool", duration: expected a number, found the text "30""#
    );
    assert_eq!(
        message("7.25", "7.2501"),
        r#"line 8: operation "bake", duration: 7.2501 has more than 3 decimal places; round it"#
    );
    assert!(message("0.1", "0").contains(r#""bake", buffer_cost: 0 is not a valid cost"#));
    assert!(
        message(r#""copies": 2"#, r#""copies": 1.5"#).contains("copies: expected a whole number")
    );
}

#[test]
fn broken_json_gives_its_line() {
    assert_eq!(
        message("12,", "12"),
        r#"line 7: not valid JSON at ""setup": 1.5 },": expected `,` or `}`"#
    );
    assert_eq!(message("30 }", "30 },"), "line 10: JSON allows no comma before this ]");
    assert_eq!(message("{", "// a hinge\n{"), "line 1: JSON allows no comments");
    assert!(read(&FILE.as_bytes()[..100]).unwrap_err().to_string().contains("stops short"));
}

#[test]
fn a_newer_version_says_to_upgrade_whatever_else_it_holds() {
    let newer = message(r#""rondo": 1"#, r#""shifts": [], "rondo": 7"#);
    assert!(newer.contains("version 7") && newer.contains("upgrade"), "{newer}");
    assert_eq!(
        message(r#""rondo": 1,"#, ""),
        r#"line 1: a problem file starts with its format version: "rondo": 1"#
    );
}

#[test]
fn oversized_files_are_refused_by_name() {
    assert_eq!(read(&vec![b' '; (16 << 20) + 1]), Err(ReadError::TooLarge));
    let crowded =
        format!(r#"{{"rondo": 1, "machines": [], "operations": [{}0]}}"#, "0,".repeat(25_000));
    assert!(
        read(crowded.as_bytes())
            .unwrap_err()
            .to_string()
            .starts_with("the shop has 25001 operations")
    );
}

#[test]
fn files_of_other_kinds_are_called_what_they_are() {
    let message = |bytes: &[u8]| read(bytes).unwrap_err().to_string();
    assert_eq!(message(b" \n"), "the file is empty");
    assert!(message(b"\x89PNG\r\n\0\0\0\rIHDR").starts_with("this is not a text file"));
    assert!(message(b"Dear all").starts_with("there is no shop in this file"));
    assert_eq!(message(b"[1]"), "line 1: the file: expected an object in braces, found a list");
}
