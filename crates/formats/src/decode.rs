//! Turns a file's bytes into text with `\n` line ends, however it was saved.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use rondo_model::limits;

use crate::ReadError;

/// DOS editors end a text file with it.
const END_OF_FILE_MARK: char = '\x1a';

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
        return Err(ReadError::UnknownFormat("this is not a text file"));
    }
    if text.trim().is_empty() {
        return Err(ReadError::Empty);
    }
    if damaged {
        let line = text.lines().position(|line| line.contains(char::REPLACEMENT_CHARACTER));
        let cause = format!("the text is not valid {}; save it again as UTF-8", encoding.name());
        return Err(ReadError::at_line(line.unwrap_or(0) + 1, cause));
    }
    let warning = (encoding == WINDOWS_1252).then(|| {
        "the file is not UTF-8, and was read as Windows-1252 (Western European); \
         if names look wrong, save it as UTF-8"
            .to_owned()
    });
    Ok((text.to_owned(), warning))
}

/// Both formats start with ASCII, so in UTF-16 one of the first two bytes is zero.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, ..] => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}
