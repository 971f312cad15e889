//! JSON values that remember where they stand in the file.
//!
//! Values stay as slices of the text until they are asked for. That keeps decimals exact, shows
//! repeated keys, and lets every message give a line.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::str::FromStr;

use rondo_model::language::translated;
use rondo_model::{Quoted, Suggestion, Time, phrase, say};
use serde::Deserializer as _;
use serde::de::{IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::ReadError;

/// No object has nearly this many known keys, so one with more is refused by these alone.
const MOST_KEYS: usize = 64;

/// What serde_json says of a file that is mistyped.
const SYNTAX_FAULTS: [&str; 12] = [
    phrase!("expected `:`"),
    phrase!("expected `,` or `]`"),
    phrase!("expected `,` or `}`"),
    phrase!("expected ident"),
    phrase!("expected value"),
    phrase!("invalid escape"),
    phrase!("invalid number"),
    phrase!("key must be a string"),
    phrase!("trailing characters"),
    phrase!("unexpected end of hex escape"),
    phrase!("lone leading surrogate in hex escape"),
    phrase!("control character (\\u0000-\\u001F) found while parsing a string"),
];

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    file: &'a str,
    text: &'a str,
}

#[derive(Default)]
pub(super) struct List<'a> {
    /// Those that were kept, from the first.
    pub(super) entries: Vec<Value<'a>>,
    /// How many the file has.
    pub(super) count: usize,
}

impl<'a> Value<'a> {
    pub(super) fn parse(file: &'a str) -> Result<Value<'a>, ReadError> {
        let raw: &RawValue = serde_json::from_str(file)
            .map_err(|error| ReadError::at_line(error.line(), syntax_fault(file, &error)))?;
        Ok(Value { file, text: raw.get() })
    }

    pub(super) fn error(self, cause: impl Display) -> ReadError {
        let offset = self.text.as_ptr().addr() - self.file.as_ptr().addr();
        ReadError::at_line(self.file[..offset].matches('\n').count() + 1, cause)
    }

    fn inner(self, raw: &'a RawValue) -> Value<'a> {
        Value { file: self.file, text: raw.get() }
    }

    fn mismatch(self, wanted: &str) -> String {
        let found = match self.text.as_bytes().first() {
            Some(b'{') => say!("an object").to_owned(),
            Some(b'[') => say!("a list").to_owned(),
            Some(b'"') => {
                say!("the text {text}", text = Quoted(&self.text[1..self.text.len() - 1]))
            }
            _ => self.text.chars().take(30).collect(),
        };
        say!("expected {wanted}, found {found}", wanted, found)
    }

    pub(super) fn string(self) -> Result<String, String> {
        if !self.text.starts_with('"') {
            return Err(self.mismatch(say!("text in quotation marks")));
        }
        serde_json::from_str(self.text).map_err(|error| without_place(&error))
    }

    pub(super) fn boolean(self) -> Result<bool, String> {
        self.text.parse().map_err(|_| self.mismatch(say!("true or false")))
    }

    pub(super) fn text(self) -> &'a str {
        self.text
    }

    pub(super) fn is_number(self) -> bool {
        self.text.starts_with(|first: char| first == '-' || first.is_ascii_digit())
    }

    pub(super) fn number<T: FromStr<Err: Display>>(self) -> Result<T, String> {
        if !self.is_number() {
            return Err(self.mismatch(say!("a number")));
        }
        self.text.parse().map_err(|error: T::Err| error.to_string())
    }

    /// Spreadsheet exports write whole numbers as `2.0`.
    pub(super) fn whole_number(self) -> Result<u32, String> {
        let number: Time = self.number()?;
        match u32::try_from(number.thousandths() / 1000) {
            Ok(whole) if number.thousandths() % 1000 == 0 => Ok(whole),
            Err(_) if number > Time::ZERO => Err(say!("{number} is too large", number)),
            _ => Err(say!("expected a whole number above 0, found {number}", number)),
        }
    }

    /// One of a few words, such as the `"lots"` of `"buffers"`.
    pub(super) fn choice<T: FromStr<Err: Display>>(self) -> Result<T, String> {
        self.string()?.parse().map_err(|error: T::Err| error.to_string())
    }

    /// Keeps only the first `most` entries, so that a huge list takes no memory.
    pub(super) fn list(self, most: usize) -> Result<List<'a>, String> {
        serde_json::Deserializer::from_str(self.text)
            .deserialize_seq(Entries { parent: self, most })
            .map_err(|_| self.mismatch(say!("a list in square brackets")))
    }

    /// `place` is how messages will refer to the object.
    pub(super) fn object(self, place: String) -> Result<Object<'a>, ReadError> {
        self.object_up_to(MOST_KEYS, place)
    }

    /// Keeps only the first `most` members, so that a huge object takes no memory.
    pub(super) fn object_up_to(self, most: usize, place: String) -> Result<Object<'a>, ReadError> {
        match serde_json::Deserializer::from_str(self.text)
            .deserialize_map(Members { parent: self, most })
        {
            Ok(members) => Ok(Object { value: self, place, members }),
            Err(error) if self.text.starts_with('{') => {
                Err(self.error(say!("{place}: {cause}", place, cause = without_place(&error))))
            }
            Err(_) => Err(self.error(say!(
                "{place}: {cause}",
                place,
                cause = self.mismatch(say!("an object in braces"))
            ))),
        }
    }
}

/// Reads a list of objects. Messages call each by its id, or failing that by its position.
pub(super) fn read_each<T>(
    kind: &str,
    entries: Vec<Value>,
    read: fn(&Object) -> Result<T, ReadError>,
) -> Result<Vec<T>, ReadError> {
    let read_one = |(number, entry): (usize, Value)| {
        let mut object = entry.object(say!("{kind} number {number}", kind, number))?;
        if let Ok(Some(id)) = object.optional("id", Value::string) {
            object.place = format!("{kind} {}", Quoted(&id));
        }
        read(&object)
    };
    (1..).zip(entries).map(read_one).collect()
}

fn syntax_fault(file: &str, error: &serde_json::Error) -> String {
    if error.is_eof() {
        return say!("the JSON stops short; is the file complete?").to_owned();
    }
    let line_start: usize =
        file.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let (before, after) =
        file.split_at(file.floor_char_boundary(line_start + error.column().saturating_sub(1)));
    if after.starts_with(['}', ']']) && before.trim_end().ends_with(',') {
        return say!("JSON allows no comma before this {bracket}", bracket = &after[..1]);
    }
    if after.starts_with("//") || after.starts_with("/*") {
        return say!("JSON allows no comments").to_owned();
    }
    let found: String = after.lines().next().unwrap_or_default().chars().take(20).collect();
    say!("not valid JSON at {found}: {cause}", found = Quoted(&found), cause = without_place(error))
}

fn without_place(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let known = SYNTAX_FAULTS.into_iter().find(|&known| known == cause);
    known.map_or(cause, |known| translated(known)).to_owned()
}

pub(super) struct Object<'a> {
    value: Value<'a>,
    pub(super) place: String,
    members: Vec<(String, Value<'a>)>,
}

impl<'a> Object<'a> {
    pub(super) fn error(&self, cause: String) -> ReadError {
        self.value.error(cause)
    }

    /// Refuses a key that is not in `known`, and one that is given twice.
    pub(super) fn allow_only(&self, known: &[&str]) -> Result<(), ReadError> {
        for (position, (key, value)) in self.members.iter().enumerate() {
            let cause = if !known.contains(&key.as_str()) {
                match Suggestion::nearest(key, known.iter().copied()) {
                    Suggestion(None) => {
                        say!(
                            "unknown key {key}; the keys here are {known}",
                            key = Quoted(key),
                            known = known.join(", ")
                        )
                    }
                    suggestion => {
                        say!("unknown key {key}{suggestion}", key = Quoted(key), suggestion)
                    }
                }
            } else if self.members[..position].iter().any(|(earlier, _)| earlier == key) {
                say!("the key {key} is given twice", key = Quoted(key))
            } else {
                continue;
            };
            return Err(value.error(say!("{place}: {cause}", place = self.place, cause)));
        }
        Ok(())
    }

    /// A key that is `null` counts as absent, as exporters write it for an empty cell.
    pub(super) fn optional<T>(
        &self,
        key: &str,
        read: impl FnOnce(Value<'a>) -> Result<T, String>,
    ) -> Result<Option<T>, ReadError> {
        let member = self.members.iter().find(|(name, value)| name == key && value.text != "null");
        let Some(&(_, value)) = member else {
            return Ok(None);
        };
        read(value).map(Some).map_err(|cause| self.error_at(key, value, cause))
    }

    pub(super) fn error_at(&self, key: impl Display, value: Value, cause: String) -> ReadError {
        value.error(say!("{place}, {key}: {cause}", place = self.place, key, cause))
    }

    pub(super) fn members(&self) -> impl Iterator<Item = (&str, Value<'a>)> {
        self.members.iter().map(|(key, value)| (&**key, *value))
    }

    pub(super) fn member_count(&self) -> usize {
        self.members.len()
    }

    /// Reads an object whose keys are the user's own names.
    pub(super) fn by_name<T>(
        &self,
        mut read: impl FnMut(&str, Value<'a>) -> Result<T, ReadError>,
    ) -> Result<BTreeMap<String, T>, ReadError> {
        let mut entries = BTreeMap::new();
        for (name, value) in self.members.iter().filter(|(_, value)| value.text != "null") {
            if entries.insert(name.clone(), read(name, *value)?).is_some() {
                let cause = say!("the key {key} is given twice", key = Quoted(name));
                return Err(value.error(say!("{place}: {cause}", place = self.place, cause)));
            }
        }
        Ok(entries)
    }

    pub(super) fn required<T>(
        &self,
        key: &str,
        read: impl FnOnce(Value<'a>) -> Result<T, String>,
    ) -> Result<T, ReadError> {
        let missing =
            || self.error(say!("{place} has no {key}", place = self.place, key = Quoted(key)));
        self.optional(key, read)?.ok_or_else(missing)
    }
}

struct Entries<'a> {
    parent: Value<'a>,
    most: usize,
}

impl<'a> Visitor<'a> for Entries<'a> {
    type Value = List<'a>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let mut entries = Vec::new();
        let mut count = 0;
        while let Some(raw) = list.next_element()? {
            if count < self.most {
                entries.push(self.parent.inner(raw));
            }
            count += 1;
        }
        Ok(List { entries, count })
    }
}

struct Members<'a> {
    parent: Value<'a>,
    most: usize,
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Vec<(String, Value<'a>)>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(say!("an object"))
    }

    fn visit_map<A: MapAccess<'a>>(self, mut object: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some(key) = object.next_key()? {
            if members.len() < self.most {
                members.push((key, self.parent.inner(object.next_value()?)));
            } else {
                object.next_value::<IgnoredAny>()?;
            }
        }
        Ok(members)
    }
}
