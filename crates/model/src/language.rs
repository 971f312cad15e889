//! Messages in the reader's language.
//!
//! A message is written in English where it is used, with [`say!`](crate::say). That text is also
//! its key in a catalogue of translations, which the page gives to each of its threads.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::{Display, Write};

thread_local! {
    static CATALOGUE: RefCell<HashMap<String, String>> = RefCell::default();
}

/// From now on, this thread's messages use these translations. With none they are English.
pub fn speak(catalogue: HashMap<String, String>) {
    CATALOGUE.set(catalogue);
}

/// The translation of `english`, with each `{name}` replaced. A value is never read as a template.
pub fn fill(english: &str, values: &[(&str, &dyn Display)]) -> String {
    CATALOGUE.with_borrow(|catalogue| {
        let mut pieces = catalogue.get(english).map_or(english, String::as_str).split('{');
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
    })
}

/// A message for people, as a `String`: `say!("{id} takes {time}", id, time = end - start)`.
#[doc(hidden)]
#[macro_export]
macro_rules! say {
    (@value $name:ident) => { $name };
    (@value $name:ident = $value:expr) => { $value };
    ($english:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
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
