//! Share links, and the files within them.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec;
use rondo_formats::{Draft, is_link, student_in_cut_link};

use super::Target;
use super::files::problem_files;
use crate::{fixtures, round_trip};

const PAGE: &str = "https://example.org/rondo/";

pub(super) const LINK: Target = Target {
    name: "link",
    run,
    seeds,
    vocabulary: &["crates/formats/src/link.rs", "web/rondo.schema.json"],
};

/// A link that is not compressed and has no checksum, which takes next to no time to make.
pub(super) fn link_to(file: &[u8]) -> String {
    let length = u16::try_from(file.len()).unwrap_or(u16::MAX);
    let last_stored_block = [&[1], &length.to_le_bytes()[..], &(!length).to_le_bytes(), file];
    link_of(&last_stored_block.concat())
}

fn link_of(deflated: &[u8]) -> String {
    format!("{PAGE}#v1.{}", URL_SAFE_NO_PAD.encode(deflated))
}

/// The input is a link, the file within one, or else its deflated payload.
fn run(input: &[u8]) {
    match str::from_utf8(input) {
        Ok(text) if is_link(text) => open(text),
        Ok(file) if file.starts_with('{') => {
            let link = link_to(input);
            assert_eq!(Draft::parse(&link), Draft::parse(file), "a link differs from its file");
            open(&link);
            open(&link[..link.len() / 2]);
        }
        _ => open(&link_of(input)),
    }
}

fn open(link: &str) {
    student_in_cut_link(link);
    let draft = match Draft::parse(link) {
        Ok(draft) => draft,
        Err(error) => return round_trip::refusal(&error),
    };
    let Some(written) = draft.to_link(PAGE) else { return };
    let again = Draft::read(written.as_bytes(), None).expect("a written link opens");
    assert_eq!(round_trip::as_written(&draft), round_trip::as_written(&again));
    assert_eq!(student_in_cut_link(&written), draft.student);
}

fn seeds() -> Vec<Vec<u8>> {
    let files = problem_files();
    let payloads = files.iter().map(|file| compress_to_vec(file, 6)).collect();
    let links = fixtures::those(|file| str::from_utf8(file).is_ok_and(is_link));
    [links, payloads, files].concat()
}
