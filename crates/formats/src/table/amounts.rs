//! Numbers as tables hold them: with either decimal mark, grouped digits and a unit.

use rondo_model::{NumberError, Quoted, Time, say};

use super::grid::{Cell, Kind};
use super::iso;
use super::names::narrow;
use rondo_model::unit::Unit;

const GROUPING: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
const CURRENCIES: [char; 5] = ['€', '$', '£', ' ', '\u{a0}'];

/// A time, in its unit if anything gives one.
#[derive(Clone, Debug, Default)]
pub(super) struct Amount {
    pub(super) value: Time,
    pub(super) unit: Option<Unit>,
}

/// What a table's own numbers show of its decimal mark.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    has_comma: bool,
    has_point: bool,
    has_semicolons: bool,
}

/// The number at the start of a cell, and what follows it.
fn split(text: &str) -> (&str, &str) {
    let is_exponent = |at: usize| {
        text[at + 1..]
            .trim_start_matches(['+', '-'])
            .starts_with(|next: char| next.is_ascii_digit())
    };
    let ends = |&(at, letter): &(usize, char)| match letter {
        'e' | 'E' => !is_exponent(at),
        _ => !letter.is_ascii_digit() && !"+-−.,".contains(letter) && !GROUPING.contains(&letter),
    };
    let (number, rest) =
        text.split_at(text.char_indices().find(ends).map_or(text.len(), |(at, _)| at));
    (number.trim(), rest.trim())
}

/// Whether `mark` could be there to group the digits, as in 1,250 or 1,250,000.
fn may_group(whole: &str, mark: &[char]) -> bool {
    let mut groups = whole.trim_start_matches(['+', '-']).split(mark);
    let has_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let first = groups.next().unwrap_or_default();
    (1..=3).contains(&first.len())
        && has_digits(first)
        && !first.starts_with('0')
        && whole.contains(mark)
        && groups.all(|group| group.len() == 3 && has_digits(group))
}

impl Marks {
    pub(super) fn shown_by<'a>(
        cells: impl Iterator<Item = &'a Cell>,
        has_semicolons: bool,
    ) -> Marks {
        let mut marks = Marks { has_comma: false, has_point: false, has_semicolons };
        for cell in cells.filter(|cell| cell.kind == Kind::Text) {
            let text = narrow(&cell.text);
            let number = split(&text).0;
            let last = number.chars().rfind(|mark| ".,".contains(*mark));
            let decimal = last.filter(|&mark| !may_group(number, &[mark]));
            marks.has_comma |= decimal == Some(',');
            marks.has_point |= decimal == Some('.');
        }
        marks
    }

    /// The number as Rondo writes it.
    fn plain(self, number: &str, kind: Kind) -> Result<String, String> {
        let number = number.replace('−', "-");
        let (whole, fraction) = match number
            .rfind(['.', ','])
            .map(|at| (at, char::from(number.as_bytes()[at])))
        {
            _ if kind == Kind::Number => return Ok(number),
            Some((_, mark)) if may_group(&number, &[mark]) && number.matches(mark).count() > 1 => {
                (&*number, "")
            }
            Some((at, mark)) => {
                let is_decimal = match mark {
                    ',' => self.has_comma && !self.has_point,
                    _ => !self.has_comma && (self.has_point || !self.has_semicolons),
                };
                if may_group(&number, &[mark]) && !is_decimal {
                    let large = number.replace(mark, "");
                    let small = format!("{number}0");
                    return Err(say!(
                        "{number} is ambiguous: its mark could be a thousands separator or a decimal point; write {large} or {small}",
                        number,
                        large,
                        small
                    ));
                }
                (&number[..at], &number[at + 1..])
            }
            None => (&*number, ""),
        };
        let grouping =
            [&GROUPING[..], &[','], &['.']].into_iter().find(|marks| may_group(whole, marks));
        let whole = grouping.map_or(whole.to_owned(), |marks| whole.replace(marks, ""));
        Ok(if fraction.is_empty() { whole } else { format!("{whole}.{fraction}") })
    }

    /// A cost or a count.
    pub(super) fn number<T: std::str::FromStr<Err: ToString>>(
        self,
        cell: &Cell,
    ) -> Result<T, String> {
        self.plain(narrow(&cell.text).trim_matches(CURRENCIES), cell.kind)?
            .parse()
            .map_err(|error: T::Err| error.to_string())
    }

    /// The number at the start of a cell, with all its decimals, and the words after it.
    pub(super) fn precise(self, text: &str, kind: Kind) -> Result<(f64, String), String> {
        let text = narrow(text);
        let (number, rest) = split(&text);
        let number =
            self.plain(number, kind)?.parse::<f64>().ok().filter(|number| number.is_finite());
        let number = number.ok_or_else(|| NumberError::NotANumber(text.to_string()).to_string())?;
        Ok((number, rest.to_owned()))
    }

    /// `12`, `12 min`, `1 h 30 min`, `1h30`, `1:30:00` or `PT1H30M`. `usual` is the unit of its row or column.
    pub(super) fn amount(
        self,
        text: &str,
        kind: Kind,
        usual: Option<&Unit>,
    ) -> Result<Amount, String> {
        let narrowed = iso::duration_text(text).map_or(narrow(text), Into::into);
        let amount = match narrowed.contains(':') {
            true => clock(&narrowed, usual)?,
            false => self.with_units(&narrowed, kind, usual)?,
        };
        match amount.value < Time::ZERO {
            true => Err(say!("{text} is negative", text = Quoted(text))),
            false => Ok(amount),
        }
    }

    /// Like [`Marks::amount`], with any number of decimals.
    pub(super) fn time_of_a_piece(
        self,
        text: &str,
        kind: Kind,
        usual: Option<&Unit>,
    ) -> Result<(f64, Option<Unit>), String> {
        let precise = self.precise(text, kind).ok().filter(|(number, _)| *number >= 0.0);
        match precise {
            Some((number, word)) if word.is_empty() => Ok((number, usual.cloned())),
            Some((number, word)) if Unit::known(&word).is_some() => {
                Ok((number, Unit::known(&word)))
            }
            _ => {
                self.amount(text, kind, usual).map(|Amount { value, unit }| (value.to_f64(), unit))
            }
        }
    }

    /// An amount that may be negative.
    pub(super) fn signed(self, text: &str, usual: Option<&Unit>) -> Result<Amount, String> {
        // GanttProject has the sign within an ISO duration.
        let text = &narrow(text).replacen("P-", "-P", 1).replacen('−', "-", 1);
        let size = text.strip_prefix('-');
        let Amount { value, unit } = self.amount(size.unwrap_or(text).trim(), Kind::Text, usual)?;
        Ok(Amount { value: if size.is_some() { Time::ZERO - value } else { value }, unit })
    }

    fn with_units(self, text: &str, kind: Kind, usual: Option<&Unit>) -> Result<Amount, String> {
        let time = |number: &str| {
            self.plain(number, kind)?.parse::<Time>().map_err(|error| error.to_string())
        };
        let (number, rest) = split(text);
        let (word, tail) =
            rest.split_at(rest.find(|next: char| next.is_ascii_digit()).unwrap_or(rest.len()));
        let unit = match Unit::known(word)
            .or(usual.filter(|usual| usual.name == word.to_lowercase()).cloned())
        {
            _ if number.is_empty() || rest.is_empty() => {
                return Ok(Amount { value: time(text)?, unit: usual.cloned() });
            }
            Some(unit) => unit,
            None => {
                return Err(say!(
                    "{text} is not a time: {word} is no unit that Rondo knows",
                    text = Quoted(text),
                    word = Quoted(word)
                ));
            }
        };
        if tail.is_empty() {
            return Ok(Amount { value: time(number)?, unit: Some(unit) });
        }
        let (small, small_word) = split(tail);
        let small_unit = Unit::known(if unit.name == "h" { "min" } else { "s" });
        match ["h", "min"].contains(&&*unit.name)
            && (small_word.is_empty() || Unit::known(small_word) == small_unit)
        {
            true => Ok(Amount { value: time(number)? * 60 + time(small)?, unit: small_unit }),
            false => Err(say!("{text} has several units; write it in one", text = Quoted(text))),
        }
    }
}

/// One time by itself, which may be negative, and its unit. That is `usual` unless it names another.
pub fn typed_time(
    text: &str,
    usual: Option<&Unit>,
    comma_is_decimal: bool,
) -> Result<(Time, Option<Unit>), String> {
    let has_comma = comma_is_decimal && text.contains(',');
    let marks = Marks { has_comma, has_point: !has_comma, has_semicolons: false };
    marks.signed(text, usual).map(|Amount { value, unit }| (value, unit))
}

/// Reads `1:30:00` or `1:30`. For the latter, only the heading can say whether it starts with hours
/// or with minutes.
fn clock(text: &str, usual: Option<&Unit>) -> Result<Amount, String> {
    let parts: Result<Vec<Time>, _> =
        text.splitn(3, ':').map(|part| part.replace(',', ".").parse::<Time>()).collect();
    let pattern = usual.map_or("", |unit| &unit.name);
    let seconds = match parts.as_deref().unwrap_or_default() {
        _ if text.contains('-') => Time::from(-1),
        // A spreadsheet takes a typed 1:30 for hours and minutes, whatever the heading says.
        &[hours, _, Time::ZERO] if hours > Time::ZERO && matches!(pattern, "m:ss" | "mm:ss") => {
            return Err(say!(
                "{text} is in hours, and the heading says minutes and seconds; write it as a number",
                text = Quoted(text)
            ));
        }
        &[hours, minutes, seconds] => hours * 3600 + minutes * 60 + seconds,
        &[hours, minutes] if matches!(pattern, "h" | "h:mm" | "hh:mm") => {
            hours * 3600 + minutes * 60
        }
        &[minutes, seconds] if matches!(pattern, "m:ss" | "mm:ss") => minutes * 60 + seconds,
        [_, _] => {
            return Err(say!(
                "{text} could be hours and minutes, or minutes and seconds; write it as h:mm:ss, or as a number",
                text = Quoted(text)
            ));
        }
        _ => {
            return Err(say!(
                "{text} is not a time; write it like 12 or 7.25",
                text = Quoted(text)
            ));
        }
    };
    // Minutes, where they come out exact, are what a shop counts in.
    Ok(match seconds.thousandths() % 60 {
        0 => Amount {
            value: Time::from_thousandths(seconds.thousandths() / 60),
            unit: Unit::known("min"),
        },
        _ => Amount { value: seconds, unit: Unit::known("s") },
    })
}
