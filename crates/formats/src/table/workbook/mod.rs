//! Opens a workbook, and gives its sheets.

mod cell_text;
mod ods;
mod sheets;
mod xlsx;

use std::io::{self, Cursor, Read};

use rondo_model::{limits, say};
use zip::ZipArchive;
use zip::result::ZipError;

use super::grid::Grid;
use super::own::is_own_workbook;
use crate::ReadError;
use sheets::{Sheets, damaged};

const ZIP: &[u8] = b"PK\x03\x04";
/// Excel's format before 2007, which is also what wraps a workbook that has a password.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

/// The sheets that have any cells, of which there is at least one.
pub(crate) fn read_workbook(bytes: &[u8]) -> Result<Vec<Grid>, ReadError> {
    if bytes.starts_with(COMPOUND_FILE) {
        return Err(refusal_of_compound_file(bytes));
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    check_size(&mut archive)?;
    let mut sheets = Sheets::default();
    let has = |archive: &Archive, ending: &str| {
        archive
            .file_names()
            .any(|name| name.is_ok_and(|name| name.to_lowercase().ends_with(ending)))
    };
    if has(&archive, "workbook.bin") {
        let advice = say!("this is a binary workbook (.xlsb); save it as .xlsx or CSV");
        return Err(ReadError::Table(advice.to_owned()));
    } else if part(&mut archive, "META-INF/manifest.xml").contains("encryption-data") {
        return Err(protected());
    } else if has(&archive, "workbook.xml") {
        let settings = part(&mut archive, "xl/workbook.xml").replace('\'', "\"");
        let awaits_calculation = ["fullCalcOnLoad=\"1\"", "fullCalcOnLoad=\"true\""]
            .iter()
            .any(|flag| settings.contains(flag));
        xlsx::read(bytes, awaits_calculation, &mut sheets)?;
        let is_own = is_own_workbook(&part(&mut archive, "docProps/core.xml"));
        sheets.grids.iter_mut().for_each(|grid| grid.is_stored_as_own = is_own);
    } else {
        let not_one = |_| ReadError::UnknownFormat(say!("this is an archive, not a workbook"));
        let content = io::read_to_string(archive.by_name("content.xml").map_err(not_one)?);
        ods::read(&content.map_err(damaged)?, &mut sheets)?;
    }
    if sheets.grids.is_empty() { Err(ReadError::Empty) } else { Ok(sheets.grids) }
}

/// The sizes that an archive declares may be false, so all of it is unpacked once.
fn check_size(archive: &mut Archive) -> Result<(), ReadError> {
    let mut room = limits::FILE_BYTES as u64;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(|error| match error {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => protected(),
            error => damaged(error),
        });
        let size = io::copy(&mut entry?.take(room + 1), &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or(ReadError::UnpacksTooLarge)?;
    }
    Ok(())
}

/// Empty if the archive has no such text.
fn part(archive: &mut Archive, name: &str) -> String {
    archive.by_name(name).ok().and_then(|entry| io::read_to_string(entry).ok()).unwrap_or_default()
}

fn protected() -> ReadError {
    let advice =
        say!("this workbook is protected by a password; save a copy with none, and open that");
    ReadError::Table(advice.to_owned())
}

/// The names of the streams in it say what it is.
fn refusal_of_compound_file(bytes: &[u8]) -> ReadError {
    let has_stream = |name: &str| {
        let name: Vec<u8> = name.encode_utf16().flat_map(u16::to_le_bytes).collect();
        bytes.windows(name.len()).any(|window| window == name)
    };
    let advice = if has_stream("EncryptedPackage") || has_stream("EncryptionInfo") {
        return protected();
    } else if has_stream("Workbook") {
        say!("this is an old .xls workbook; save it as .xlsx or CSV")
    } else {
        say!(
            "this is an old Office file such as .xls, or a workbook that is protected by a password; save it as .xlsx or CSV, with no password"
        )
    };
    ReadError::Table(advice.to_owned())
}
