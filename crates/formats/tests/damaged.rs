//! However a file is damaged, reading it gives a shop or a message.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

const SAMPLES: [&str; 2] = [
    r#"{"rondo": 1, "machines": [{"id": "é", "copies": 2}], "settings": {"period": 9},
    "operations": [{"id": "a", "machine": "é", "duration": 1.5}, {"id": "b", "duration": 2}],
    "precedences": [{"from": "a", "to": "b", "lag": 1}]}"#,
    "instance one\n2 2\n0 3 1 2\n1 4 0 1\n",
];
const SPLINTERS: [&[u8]; 14] = [
    b"",
    b"\"",
    b"{",
    b"]",
    b"-",
    b"0",
    b"\n",
    b" 7 ",
    b"e99",
    b"\\ud800",
    b"null",
    b"\xff",
    b"\0",
    b"99999999999999999999",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 20_000,
        rng_seed: RngSeed::Fixed(1972),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn damage_gives_a_shop_or_a_one_line_message(
        sample in select(&SAMPLES[..]),
        edits in prop::collection::vec((any::<Index>(), 0..4_usize, select(&SPLINTERS[..])), 1..4),
    ) {
        let mut bytes = sample.as_bytes().to_vec();
        for (place, removed, splinter) in edits {
            let at = place.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + removed), splinter.iter().copied());
        }
        match rondo_formats::read(&bytes) {
            Ok(document) => prop_assert!(!document.problem.operations().is_empty()),
            Err(error) => prop_assert_eq!(error.to_string().lines().count(), 1),
        }
    }
}
