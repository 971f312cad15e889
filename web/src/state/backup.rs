//! All saved shops as one file, and what restoring such a file adds. `web/moved.js` writes it too.

use std::collections::BTreeMap;

use rondo_model::say;
use serde::{Deserialize, Serialize};

use super::library::Library;
use super::loaded_shop::LoadedShop;

const VERSION: u32 = 1;
const FIRST_KEY: &[u8] = b"\"rondo_backup\":";
/// Room for the first key in any encoding, and after any indentation.
const HEAD_BYTES: usize = 96;

#[derive(Serialize, Deserialize)]
struct Backup {
    rondo_backup: u32,
    /// By id. Each is the text that was saved, so that one which cannot be read is kept too.
    #[serde(default)]
    shops: BTreeMap<String, String>,
    #[serde(default)]
    worked_on: Vec<String>,
}

/// What a backup holds that the library lacks.
#[derive(Default)]
pub(crate) struct Restoration {
    /// Each with the id to save it under.
    pub(super) shops: Vec<(String, String)>,
    /// The ids of the exercises among them that were worked on, the latest first.
    pub(super) worked_on: Vec<String>,
    already_here: usize,
}

/// Whether a file is meant as a backup, be it whole or not.
pub(crate) fn is_backup(bytes: &[u8]) -> bool {
    let head = bytes.iter().take(HEAD_BYTES).copied();
    let head: Vec<u8> = head.filter(|byte| byte.is_ascii_graphic()).collect();
    head.windows(FIRST_KEY.len()).any(|window| window == FIRST_KEY)
}

pub(crate) fn backup_of(library: &Library) -> String {
    let with_text = |id: String| library.load(&id).map(|text| (id, text));
    let shops = library.ids().into_iter().filter_map(with_text).collect();
    let backup = Backup { rondo_backup: VERSION, shops, worked_on: library.worked_on() };
    serde_json::to_string(&backup).expect("any text can be written")
}

impl Restoration {
    /// It replaces nothing: a shop that differs from the one saved under its id gets a new id.
    pub(crate) fn of(bytes: &[u8], library: &Library) -> Result<Restoration, String> {
        let backup = read(bytes)?;
        let saved: Vec<String> = library.ids().iter().filter_map(|id| library.load(id)).collect();
        let mut restoration = Restoration::default();
        let mut new_ids = BTreeMap::new();
        for (id, text) in backup.shops {
            let namesake = library.load(&id);
            if saved.contains(&text) || namesake.as_ref().is_some_and(|own| is_same(own, &text)) {
                restoration.already_here += 1;
                continue;
            }
            let is_usable = namesake.is_none() && has_the_shape_of_an_id(&id);
            let new_id = if is_usable { id.clone() } else { library.fresh_id() };
            new_ids.insert(id, new_id.clone());
            restoration.shops.push((new_id, text));
        }
        restoration.worked_on =
            backup.worked_on.iter().filter_map(|id| new_ids.remove(id)).collect();
        Ok(restoration)
    }

    /// What to tell the user.
    pub(crate) fn summary(&self) -> String {
        let restored = match self.shops.len() {
            0 => say!("The backup holds no new shop.").to_owned(),
            1 => say!("1 shop was added to My shops.").to_owned(),
            count => say!("{count} shops were added to My shops.", count),
        };
        match self.already_here {
            0 => restored,
            1 => say!("{restored} 1 was there already.", restored),
            count => say!("{restored} {count} were there already.", restored, count),
        }
    }
}

fn read(bytes: &[u8]) -> Result<Backup, String> {
    let backup = parse(bytes).map_err(|fault| match is_backup(bytes) {
        true => fault,
        false => say!("it is not a backup; a single shop goes under Open").to_owned(),
    })?;
    if backup.rondo_backup > VERSION {
        return Err(say!("the backup is from a later release of Rondo").to_owned());
    }
    Ok(backup)
}

fn parse(bytes: &[u8]) -> Result<Backup, String> {
    let text = text_of(bytes)
        .ok_or_else(|| say!("the backup is not UTF-8; use the file as it was downloaded"))?;
    serde_json::from_str(text.trim_matches('\u{feff}')).map_err(|error| {
        let (line, column) = (error.line(), error.column());
        say!("the backup is cut short or altered, at line {line}, column {column}", line, column)
    })
}

/// An editor may have saved the file as UTF-16, which it then marks.
fn text_of(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => return String::from_utf8(bytes.to_vec()).ok(),
    };
    String::from_utf16(&Vec::from_iter(bytes.as_chunks().0.iter().copied().map(unit))).ok()
}

/// A schedule can be found again, so it is not worth a second copy of a shop.
fn is_same(one: &str, other: &str) -> bool {
    match [one, other].map(LoadedShop::read) {
        [Ok(one), Ok(other)] => one.open_shop == other.open_shop,
        _ => false,
    }
}

/// Any other id could be taken for an example's, or break the list of exercises.
fn has_the_shape_of_an_id(id: &str) -> bool {
    id.starts_with('0') && id.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'-')
}
