//! Times as people type them: `15`, `15 min`, `1h30`, `90 s`.

use std::cell::OnceCell;

use rondo_formats::table;
use rondo_model::unit::Unit;
use rondo_model::{Quoted, Shop, Time, say};

use super::numbers::{comma_is_decimal, number};

/// What a field shows of a time, and reads back the same.
pub(crate) fn time_text(time: Time) -> String {
    format!("{time:#}")
}

/// A time in the shop's unit, for a field that is no part of the shop, such as the period's.
pub(crate) fn typed_time(text: &str, shop: &Shop) -> Result<Time, String> {
    let times = Times::of(shop);
    let time = times.read(text)?;
    if shop.time_unit.is_none() && times.unit.get().is_some() {
        return Err(
            say!("the shop has no unit of time; give it one, or type a number alone").into()
        );
    }
    Ok(time)
}

/// Reads the times of one edit, in the shop's unit. A shop that has none takes the first that is typed.
pub(super) struct Times {
    unit: OnceCell<Unit>,
    had_unit: bool,
}

impl Times {
    pub(super) fn of(shop: &Shop) -> Times {
        let unit = shop.time_unit.as_deref().map(Unit::named);
        Times { had_unit: unit.is_some(), unit: unit.map(OnceCell::from).unwrap_or_default() }
    }

    pub(super) fn give_unit_to(self, shop: &mut Shop) {
        if let Some(unit) = self.unit.into_inner().filter(|_| !self.had_unit) {
            shop.time_unit = Some(unit.name);
        }
    }

    pub(super) fn read(&self, text: &str) -> Result<Time, String> {
        let text = text.trim().replace('−', "-");
        if !text.contains(|letter: char| {
            letter.is_alphabetic() || letter.is_whitespace() || letter == ':'
        }) {
            return number(&text);
        }
        let (value, unit) = table::typed_time(&text, self.unit.get(), comma_is_decimal())?;
        let Some(unit) = unit else { return Ok(value) };
        let wanted = self.unit.get_or_init(|| unit.clone());
        converted(value, &unit, wanted).ok_or_else(|| {
            say!(
                "{text} cannot be given in {unit}, the shop's unit of time",
                text = Quoted(&text),
                unit = Quoted(&wanted.name)
            )
        })
    }

    pub(super) fn optional(&self, text: &str) -> Result<Option<Time>, String> {
        if text.trim().is_empty() { Ok(None) } else { self.read(text).map(Some) }
    }
}

/// To the nearest thousandth. `None` if a unit has no fixed length, or if nothing would be left.
fn converted(value: Time, unit: &Unit, wanted: &Unit) -> Option<Time> {
    if unit == wanted || value == Time::ZERO {
        return Some(value);
    }
    let (from, to) = unit.milliseconds.zip(wanted.milliseconds)?;
    let size = (value.thousandths().abs().checked_mul(from)? + to / 2) / to;
    (size > 0).then(|| Time::from_thousandths(size * value.thousandths().signum()))
}
