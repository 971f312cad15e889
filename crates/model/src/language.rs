//! Messages in the reader's language.
//!
//! A message is written in English where it is used, with [`say!`](crate::say). That text is also
//! its key in a catalogue of translations, which the page gives to each of its threads.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::{Display, Write};

/// Translations by the fingerprint of their English, which spares the page a second copy of that.
type Catalogue = HashMap<u32, &'static str>;

const SEPARATOR: char = '\u{1e}';
const FINGERPRINT_DIGITS: usize = 7;

thread_local! {
    static CATALOGUE: RefCell<Catalogue> = RefCell::default();
}

/// FNV-1a, cut to the digits that are written.
fn fingerprint(english: &str) -> u32 {
    let hash = english
        .bytes()
        .fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    hash >> (32 - 4 * FINGERPRINT_DIGITS)
}

/// The text that [`speak`] takes, from pairs of an English message and its translation.
pub fn packed<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let entry = |(english, other)| {
        format!("{:0FINGERPRINT_DIGITS$x}{other}{SEPARATOR}", fingerprint(english))
    };
    pairs.into_iter().map(entry).collect()
}

/// From now on, this thread's messages use these translations. With none they are English.
pub fn speak(packed: &'static str) {
    let entries =
        packed.split(SEPARATOR).filter_map(|entry| entry.split_at_checked(FINGERPRINT_DIGITS));
    CATALOGUE.set(
        entries
            .filter_map(|(key, other)| Some((u32::from_str_radix(key, 16).ok()?, other)))
            .collect(),
    );
}

/// What the catalogue has under this key, if anything.
pub fn look_up(key: &str) -> Option<&'static str> {
    CATALOGUE.with_borrow(|catalogue| {
        if catalogue.is_empty() { None } else { catalogue.get(&fingerprint(key)).copied() }
    })
}

/// The translation of a message that has no values.
#[inline(never)]
pub fn translated(english: &'static str) -> &'static str {
    look_up(english).unwrap_or(english)
}

/// A number that was written with a point, as the reader would write it.
pub fn with_decimal_mark(number: String) -> String {
    match translated(crate::phrase!("0.5")) {
        "0,5" => number.replace('.', ","),
        _ => number,
    }
}

/// The translation of `english`, with each `{name}` replaced. A value is never read as a template.
/// Rondo's own numbers get the reader's decimal mark.
#[inline(never)]
pub fn fill(english: &'static str, values: &[(&str, &dyn Display)]) -> String {
    let mut pieces = translated(english).split('{');
    let mut message = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let known = piece.split_once('}').and_then(|(wanted, rest)| {
            values.iter().find(|(name, _)| *name == wanted).map(|(_, value)| (value, rest))
        });
        // Writing to a string cannot fail.
        let _ = match known {
            Some((value, rest)) => write!(message, "{value:#}{rest}"),
            None => write!(message, "{{{piece}"),
        };
    }
    message
}

/// A message for people. Given the values of its `{names}` it is a `String`, and with none a `&str`.
#[doc(hidden)]
#[macro_export]
macro_rules! say {
    (@value $name:ident) => { $name };
    (@value $name:ident = $value:expr) => { $value };
    ($english:literal $(,)?) => {{
        if false {
            let _ = format_args!(concat!($english));
        }
        $crate::language::translated($english)
    }};
    ($english:literal $(, $name:ident $(= $value:expr)?)+ $(,)?) => {{
        // The compiler checks the names. `concat!` keeps it from finding one in the surrounding code.
        if false {
            let _ = format_args!(concat!($english) $(, $name = "")*);
        }
        $crate::language::fill(
            $english,
            &[$((stringify!($name), &$crate::say!(@value $name $(= $value)?))),*],
        )
    }};
}

/// Marks the English text of a constant as a message, to be [`translated`] where it is shown.
#[doc(hidden)]
#[macro_export]
macro_rules! phrase {
    ($english:literal $(,)?) => {
        $english
    };
}
