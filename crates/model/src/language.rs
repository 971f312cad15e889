//! Messages in the reader's language.
//!
//! A message is written in English where it is used, with [`say!`](crate::say). That text is also
//! its key in a catalogue of translations, which the page gives to each of its threads.

use std::cell::Cell;
use std::collections::HashMap;
use std::fmt::{Display, Write};

/// From English messages to their translations.
pub type Catalogue = HashMap<String, String>;

thread_local! {
    static CATALOGUE: Cell<Option<&'static Catalogue>> = const { Cell::new(None) };
}

/// From now on, this thread's messages use these translations. With none they are English.
pub fn speak(catalogue: Option<&'static Catalogue>) {
    CATALOGUE.set(catalogue);
}

/// What the catalogue has under this key, if anything.
pub fn look_up(key: &str) -> Option<&'static str> {
    CATALOGUE.get()?.get(key).map(String::as_str)
}

/// The translation of a message that has no values.
#[inline(never)]
pub fn translated(english: &'static str) -> &'static str {
    look_up(english).unwrap_or(english)
}

/// The translation of `english`, with each `{name}` replaced. A value is never read as a template.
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
            Some((value, rest)) => write!(message, "{value}{rest}"),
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
