//! Turns a file's bytes into text with `\n` line ends, however it was saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE};
use rondo_model::{limits, say};

use crate::ReadError;

/// DOS editors end a text file with it.
const END_OF_FILE_MARK: char = '\x1a';
const SAMPLE_BYTES: usize = 64 * 1024;

/// The text, and a warning if its encoding had to be assumed.
pub(crate) fn decode(bytes: &[u8]) -> Result<(String, Option<String>), ReadError> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(ReadError::TooLarge);
    }
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    // A second mark appears when a tool adds one to a file that already has it.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches([END_OF_FILE_MARK, '\0']);

    if text.contains('\0') {
        return Err(ReadError::UnknownFormat(say!("this is not a text file")));
    }
    if text.trim().is_empty() {
        return Err(ReadError::Empty);
    }
    if damaged {
        let line = text.lines().position(|line| line.contains(char::REPLACEMENT_CHARACTER));
        let cause = say!(
            "the text is not valid {encoding}; save it again as UTF-8",
            encoding = encoding.name()
        );
        return Err(ReadError::at_line(line.unwrap_or(0) + 1, cause));
    }
    let warning = (![UTF_8, UTF_16LE, UTF_16BE].contains(&encoding)).then(|| {
        let name = encoding.name();
        say!(
            "the file is not UTF-8, and was read as {name}; if names look wrong, save it as UTF-8",
            name
        )
    });
    Ok((text.to_owned(), warning))
}

/// Nearly every file starts with a Latin letter or a sign, so in UTF-16 one of the first two bytes is zero.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => legacy_encoding(bytes),
    }
}

/// Other encodings seldom form valid sequences, so a few faults among many mean damaged UTF-8.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut sequences, mut faults) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sequences += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        faults += chunk.invalid().len();
    }
    sequences >= 2 * faults
}

fn legacy_encoding(bytes: &[u8]) -> &'static Encoding {
    // Enough to tell by, without reading megabytes in every encoding there is.
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let sample = &bytes[..bytes.len().min(first + SAMPLE_BYTES)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, sample.len() == bytes.len());
    match detector.guess(None, Utf8Detection::Deny) {
        guess if guess.is_single_byte() && is_mac_roman(sample) => MACINTOSH,
        guess => guess,
    }
}

/// Excel for Mac long wrote this, and the detector does not know it. Its commonest small letters are
/// capitals in other code pages, where they would not follow a small letter.
fn is_mac_roman(sample: &[u8]) -> bool {
    let within_words = sample
        .array_windows()
        .filter(|[before, letter]| before.is_ascii_lowercase() && (0x87..=0x90).contains(letter));
    within_words.count() > sample.iter().filter(|&&byte| byte >= 0xe0).count()
}
