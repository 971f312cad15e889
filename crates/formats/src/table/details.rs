//! Alternatives and needs as entries of a list: `old lathe (duration 19)`, `setter (during setup)`.
//! Files and the page's table write them alike. Their words are read in English and in French.

use rondo_model::{Alternative, During, Need, Quoted, Time, say};

use super::list::{self, Entry};
use super::names::Name;

const DURATION: &[&str] = &["duration", "durée"];
const SETUP: &[&str] = &["setup", "réglage"];
const DURING: &[&str] = &["during", "pendant"];
const THROUGH: &[&str] = &["through", "until", "jusqu’à", "jusqu'à"];
const FAMILY: &[&str] = &["family", "famille"];

/// An alternative whose times are still text.
pub struct WrittenAlternative<'a> {
    pub machine: Name,
    pub duration: Option<&'a str>,
    pub setup: Option<&'a str>,
}

/// A need whose names have not been looked up.
pub struct WrittenNeed {
    pub machine: Name,
    pub during: Option<During>,
    pub through: Option<String>,
    pub family: Option<Name>,
}

pub fn read_alternative(entry: Entry<'_>) -> Result<WrittenAlternative<'_>, String> {
    let mut other = WrittenAlternative { machine: entry.name, duration: None, setup: None };
    for detail in entry.details {
        let (slot, time) = match (value_of(detail, DURATION), value_of(detail, SETUP)) {
            (Some(time), _) => (&mut other.duration, time),
            (_, Some(time)) => (&mut other.setup, time),
            _ if detail.starts_with(|first: char| first.is_ascii_digit()) => {
                (&mut other.duration, detail)
            }
            _ => return Err(unknown(detail, say!("old lathe (duration 19, setup 2)"))),
        };
        set_once(slot, time, detail)?;
    }
    Ok(other)
}

pub fn read_need(entry: Entry<'_>) -> Result<WrittenNeed, String> {
    let mut need = WrittenNeed { machine: entry.name, during: None, through: None, family: None };
    let is_setup = |part: &str| {
        is_among(part.strip_prefix("the ").or(part.strip_prefix("le ")).unwrap_or(part), SETUP)
    };
    for detail in entry.details {
        if value_of(detail, DURING).is_some_and(is_setup) {
            set_once(&mut need.during, During::Setup, detail)?;
        } else if let Some(last) = value_of(detail, THROUGH) {
            set_once(&mut need.through, list::name(last).text, detail)?;
        } else if let Some(family) = value_of(detail, FAMILY) {
            set_once(&mut need.family, list::name(family), detail)?;
        } else {
            let example = say!("setter (during setup), rack (through cure, family black)");
            return Err(unknown(detail, example));
        }
    }
    Ok(need)
}

/// `machine` is its name as a list holds it, and `written` gives a time its decimal mark.
pub fn write_alternative(
    other: &Alternative,
    machine: String,
    written: fn(Time) -> String,
) -> String {
    let details = [
        other.duration.map(|time| say!("duration {time}", time = written(time))),
        other.setup.map(|time| say!("setup {time}", time = written(time))),
    ];
    list::entry(machine, details)
}

/// `machine` and `family` are its names as a list holds them.
pub fn write_need(need: &Need, machine: String, family: Option<String>) -> String {
    let details = [
        need.during.map(|_| say!("during setup").to_owned()),
        need.through.as_ref().map(|id| say!("through {last}", last = list::written(id, false))),
        family.map(|family| say!("family {family}", family)),
    ];
    list::entry(machine, details)
}

fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// The value of a detail that begins with one of these words.
fn value_of<'a>(detail: &'a str, words: &[&str]) -> Option<&'a str> {
    let (first, value) =
        detail.split_once(|letter: char| letter.is_whitespace() || letter == ':')?;
    is_among(first, words).then(|| value.trim())
}

fn unknown(detail: &str, example: &str) -> String {
    say!(
        "{detail} is not a detail of this column; write it like {example}, and put quotation marks round a name that holds brackets",
        detail = Quoted(detail),
        example
    )
}

fn set_once<T>(slot: &mut Option<T>, value: T, detail: &str) -> Result<(), String> {
    match slot.replace(value) {
        Some(_) => {
            Err(say!("{detail} is the second of its kind; keep one", detail = Quoted(detail)))
        }
        None => Ok(()),
    }
}
