//! A zip archive as plain text, which the fuzzer can alter without breaking a checksum.
//!
//! Each part is a form feed, its name, a line break and its content.

use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

const PART_START: u8 = 0x0c;
/// They are large, and Rondo does not read them.
const LEFT_OUT: [&str; 3] = ["theme", "app.xml", "Content_Types"];

pub(crate) fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub(crate) fn part(name: &str, content: impl AsRef<[u8]>) -> Vec<u8> {
    [&[PART_START], name.as_bytes(), b"\n", content.as_ref()].concat()
}

pub(crate) fn packed(parts: &[u8]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for part in parts.split(|&byte| byte == PART_START) {
        let Some(end) = part.iter().position(|&byte| byte == b'\n') else { continue };
        // A name that is repeated is refused, and its part is left out.
        if writer.start_file(String::from_utf8_lossy(&part[..end]), options).is_ok() {
            writer.write_all(&part[end + 1..]).unwrap();
        }
    }
    writer.finish().unwrap().into_inner()
}

pub(crate) fn unpacked(bytes: &[u8]) -> Vec<u8> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let mut parts = Vec::new();
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).unwrap();
        let name = entry.name().unwrap().into_owned();
        if !LEFT_OUT.iter().any(|word| name.contains(word)) {
            parts.extend(part(&name, ""));
            entry.read_to_end(&mut parts).unwrap();
        }
    }
    parts
}
