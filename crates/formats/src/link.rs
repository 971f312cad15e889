//! The share link: `BASE#v1.`, then the problem file, deflated and in base64url.
//!
//! It is written with zlib's wrapper, whose checksum tells an altered link from a different shop.
//! A bare deflate stream is read too.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{
    DecompressError, TINFLStatus, decompress_to_vec_with_limit, decompress_to_vec_zlib_with_limit,
};
use rondo_model::limits;

use crate::ReadError;

/// Some mail and chat programs cut a link that has more characters than this.
pub const SAFE_LINK_LENGTH: usize = 2_000;

const VERSION: &str = "1";
const COMPRESSION_LEVEL: u8 = 6;
/// What follows a link in a sentence, and is often copied with it.
const PUNCTUATION: [char; 9] = ['.', ',', ';', '!', '>', ')', ']', '"', '\''];

/// Whether `text` is meant as a share link, be it sound or not.
pub fn is_link(text: &str) -> bool {
    parts(text).is_some()
}

/// The version and the payload.
fn parts(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    let (base, fragment) = text.split_once("#v")?;
    let (version, payload) = fragment.split_once('.').unwrap_or((fragment, ""));
    // Job-shop text may start with a comment such as "#v2. The second try".
    let address = if base.is_empty() { text } else { base };
    let is_address = !address.contains(char::is_whitespace) && !base.starts_with(['{', '[', '#']);
    let is_version = !version.is_empty() && version.bytes().all(|byte| byte.is_ascii_digit());
    (is_address && is_version).then_some((version, payload))
}

pub(crate) fn pack(base: &str, file: &str) -> Option<String> {
    let base = base.split('#').next().unwrap_or_default();
    (file.len() <= limits::FILE_BYTES).then(|| {
        let deflated = compress_to_vec_zlib(file.as_bytes(), COMPRESSION_LEVEL);
        format!("{base}#v{VERSION}.{}", URL_SAFE_NO_PAD.encode(deflated))
    })
}

pub(crate) fn unpack(link: &str) -> Result<String, ReadError> {
    let (deflated, has_ellipsis) = deflated(link)?;
    if has_ellipsis {
        return Err(ReadError::LinkCut);
    }
    let bytes = inflate(&deflated).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => ReadError::LinkTooLarge,
        TINFLStatus::FailedCannotMakeProgress | TINFLStatus::NeedsMoreInput => ReadError::LinkCut,
        _ => ReadError::LinkAltered,
    })?;
    let file = String::from_utf8(bytes).ok().filter(|file| file.trim_start().starts_with('{'));
    file.ok_or(ReadError::LinkAltered)
}

/// As much of its file as a link that was cut still holds. No checksum vouches for it.
pub(crate) fn beginning(link: &str) -> Option<String> {
    let bytes = inflate(&deflated(link).ok()?.0).unwrap_or_else(|error| error.output);
    Some(String::from_utf8_lossy(&bytes).into_owned())
}

/// The payload's bytes, and whether it ends in the ellipsis of a link that was shortened for show.
fn deflated(link: &str) -> Result<(Vec<u8>, bool), ReadError> {
    let (version, payload) = parts(link).ok_or(ReadError::LinkAltered)?;
    if version != VERSION {
        return Err(ReadError::NewerVersion(version.chars().take(10).collect()));
    }
    // Mail programs break long lines.
    let payload: String = payload.split_whitespace().collect();
    let payload = payload.trim_end_matches(PUNCTUATION).trim_end_matches('=');
    let has_ellipsis = payload.ends_with('…');
    let payload = payload.trim_end_matches('…');
    // A cut rarely falls between two groups of four characters.
    let whole_groups = payload.get(..payload.len() / 4 * 4).unwrap_or_default();
    let bytes = (URL_SAFE_NO_PAD.decode(payload))
        .or_else(|_| URL_SAFE_NO_PAD.decode(whole_groups))
        .map_err(|_| if has_ellipsis { ReadError::LinkCut } else { ReadError::LinkAltered })?;
    Ok((bytes, has_ellipsis))
}

fn inflate(deflated: &[u8]) -> Result<Vec<u8>, DecompressError> {
    // No bare stream starts with zlib's method number: it would be a stored block with stray bits.
    let is_wrapped = deflated.first().is_none_or(|first| first & 0x0f == 8);
    let inflate =
        if is_wrapped { decompress_to_vec_zlib_with_limit } else { decompress_to_vec_with_limit };
    inflate(deflated, limits::FILE_BYTES)
}
