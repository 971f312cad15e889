//! What a time is for: the whole lot, or so many pieces.

use rondo_model::unit::Unit;
use rondo_model::{Quoted, say};

use crate::table::Column;
use crate::table::amounts::Marks;
use crate::table::grid::{Cell, Kind};
use crate::table::headings::Words;
use crate::table::headings::vocabulary::{LOT, PIECE};
use crate::table::records::Record;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum TimeFor {
    Lot,
    Pieces(f64),
}

impl TimeFor {
    /// `lot`, `per piece`, `100` or `100 pcs`.
    fn named(marks: Marks, text: &str, kind: Kind) -> Result<TimeFor, String> {
        let words = Words::of(text);
        match marks.precise(text.trim_start_matches("per ").trim_start_matches("par "), kind) {
            Ok((count, _)) if count > 0.0 => Ok(TimeFor::Pieces(count)),
            Err(_) if words.has(LOT) => Ok(TimeFor::Lot),
            Err(_) if words.has(PIECE) => Ok(TimeFor::Pieces(1.0)),
            _ => Err(say!(
                "a time is for a lot, a piece or a number of pieces, and not for {text}",
                text = Quoted(text)
            )),
        }
    }

    /// Takes the `/lot` off a time such as `60 min/lot`.
    pub(super) fn split(marks: Marks, text: &str) -> Result<(&str, Option<TimeFor>), String> {
        let has_unit = |time: &str| {
            Unit::known(time).is_some()
                || (time.contains(char::is_numeric)
                    && time.trim_end().ends_with(char::is_alphabetic))
        };
        match text.split_once('/').filter(|(time, _)| has_unit(time)) {
            Some(_) if Words::of(text).is_rate() => Err(say!(
                "{text} is a rate, and Rondo needs the time that an operation takes",
                text = Quoted(text)
            )),
            Some((time, what)) => {
                Ok((time.trim_end(), Some(TimeFor::named(marks, what.trim(), Kind::Text)?)))
            }
            None => Ok((text, None)),
        }
    }

    /// What the row says of its duration in `cell`: in its unit, or under "Base quantity".
    pub(super) fn in_row(
        marks: Marks,
        record: Record,
        cell: &Cell,
    ) -> Result<Option<TimeFor>, String> {
        let of_unit = record
            .unit_cell(cell.place)
            .map(|unit| TimeFor::split(marks, &unit.text))
            .transpose()?;
        let base = record
            .filled(Column::BaseQuantity)
            .map(|base| TimeFor::named(marks, &base.text, base.kind));
        Ok(of_unit.and_then(|(_, time_for)| time_for).or(base.transpose()?))
    }
}
