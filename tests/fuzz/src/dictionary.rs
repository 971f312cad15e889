//! The words that the fuzzer puts into its inputs. Coverage alone seldom leads it to a keyword.

use std::collections::BTreeSet;

use crate::fixtures;

/// libFuzzer takes no longer entry.
const LONGEST_WORD: usize = 64;
/// Numbers at the edge of some type or limit, and letters that are longer than they seem.
const AWKWARD: &str = "0 -0 -1 0.001 0.0005 1e-7 1e9 1e18 1e19 1e308 1e999 NaN inf 1000 20001 \
    1000000001 2147483648 4294967295 4294967296 9223372036854775807 9999999999999999999 \
    18446744073709551615 null é İ ß ’ − ７ 😀 \u{a0} \u{85} \u{200b} \u{2028} \u{feff} \\u0000 \\ud800";

/// What the manual sets as code, and the strings of the sources, at these paths.
pub(crate) fn words(paths: &[&str]) -> BTreeSet<String> {
    let mut words = BTreeSet::new();
    for path in paths {
        let mark = if path.ends_with(".md") { '`' } else { '"' };
        for content in fixtures::contents_at(path) {
            let text = String::from_utf8_lossy(&content);
            let lines = text.lines().filter(|line| !line.contains("say!"));
            for quoted in lines.flat_map(|line| line.split(mark).skip(1).step_by(2)) {
                words.extend(quoted.split(' ').chain([quoted]).map(str::to_owned));
            }
        }
    }
    words.retain(|word| (1..=LONGEST_WORD).contains(&word.len()));
    words
}

/// Those words and some awkward ones, in libFuzzer's format.
pub(crate) fn of(paths: &[&str]) -> String {
    let line = |word: &str| {
        format!("\"{}\"\n", String::from_iter(word.bytes().map(|byte| format!("\\x{byte:02x}"))))
    };
    words(paths).iter().map(String::as_str).chain(AWKWARD.split(' ')).map(line).collect()
}
