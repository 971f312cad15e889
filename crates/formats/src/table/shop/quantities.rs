//! Lot sizes, which multiply a time per piece.

use std::collections::HashMap;

use rondo_model::unit::Unit;
use rondo_model::{Quoted, Time, say};

use super::Reader;
use super::figures::Figure;
use super::identities::Task;
use super::time_for::TimeFor;
use crate::ReadError;
use crate::table::Column;
use crate::table::amounts::{Amount, Marks};
use crate::table::grid::{Cell, Kind};
use crate::table::records::{Record, Table};

/// Less than this, in thousandths, is the error of the arithmetic and no rounding.
const NOISE: f64 = 1e-4;

/// A column whose number may be written once for a whole job.
pub(super) struct ByJob<'a> {
    column: Column,
    /// The row that has it, or `None` if the job has several.
    rows: HashMap<String, Option<Record<'a>>>,
    pub(super) is_given: bool,
}

impl<'a> ByJob<'a> {
    fn of(column: Column, tasks: &[Task<'a>], job_rows: &[(Record<'a>, String)]) -> ByJob<'a> {
        let of_tasks = tasks.iter().map(|task| (task.record, task.job.as_ref()));
        let all = of_tasks.chain(job_rows.iter().map(|(record, job)| (*record, Some(job))));
        let mut by_job = ByJob { column, rows: HashMap::new(), is_given: false };
        for (record, job) in all.filter(|(record, _)| record.filled(column).is_some()) {
            by_job.is_given = true;
            let Some(job) = job else { continue };
            by_job.rows.entry(job.clone()).and_modify(|only| *only = None).or_insert(Some(record));
        }
        by_job
    }

    /// The task's own cell, or the only one of its job.
    pub(super) fn cell(&self, task: &Task<'a>) -> Option<(Record<'a>, &'a Cell)> {
        let with_cell = |record: Record<'a>| Some((record, record.filled(self.column)?));
        with_cell(task.record).or_else(|| with_cell((*self.rows.get(task.job.as_ref()?)?)?))
    }
}

pub(super) struct Quantities<'a> {
    pub(super) lots: ByJob<'a>,
    pub(super) repeats: ByJob<'a>,
    /// The number of pieces that the heading of the durations says they are for.
    pieces: Option<u32>,
    /// Whether some duration did not say what it is for.
    has_assumed: bool,
    has_times_per_piece: bool,
    rounded_count: usize,
    /// The first product that was rounded, and what it became.
    first_rounded: Option<(String, Time)>,
}

impl<'a> Quantities<'a> {
    pub(super) fn of(
        reader: &Reader<'a>,
        tasks: &[Task<'a>],
        job_rows: &[(Record<'a>, String)],
    ) -> Quantities<'a> {
        let table = &reader.routing.operations;
        let heading = table.place(Column::Duration).filter(|_| !table.has_own_headings);
        Quantities {
            lots: ByJob::of(Column::Quantity, tasks, job_rows),
            repeats: ByJob::of(Column::Repeats, tasks, job_rows),
            pieces: heading.and_then(|place| table.words(place).pieces()),
            has_assumed: false,
            has_times_per_piece: false,
            rounded_count: 0,
            first_rounded: None,
        }
    }

    /// The task's quantity, if the table has any.
    pub(super) fn lot(&self, marks: Marks, task: &Task<'a>) -> Result<Option<f64>, ReadError> {
        if !self.lots.is_given {
            return Ok(None);
        }
        let (record, cell) = self.lots.cell(task).ok_or_else(|| {
            let cause =
                say!("there is no quantity for this time; write 1 if it is for the whole lot");
            let column = if task.record.table.has(Column::Quantity) {
                Column::Quantity
            } else {
                Column::Duration
            };
            task.record.fault(column, cause)
        })?;
        let quantity = marks.precise(&cell.text, cell.kind).and_then(|(quantity, words)| {
            // "400 pcs" is a quantity, and "2 x 50" and "5k" are not.
            let is_word = words.len() > 1
                && words.chars().all(|letter| letter.is_alphabetic() || letter == '.');
            match quantity >= 0.0 && (words.is_empty() || is_word) {
                true => Ok(quantity),
                false => Err(say!(
                    "{text} is not a quantity; write it like 250",
                    text = Quoted(&cell.text)
                )),
            }
        });
        quantity.map(Some).map_err(|cause| record.fault_at(cell.place, cause))
    }

    /// The time of the whole `lot`. A time per piece may have any number of decimals, and the
    /// product is rounded to those of a time.
    pub(super) fn duration<'b>(
        &mut self,
        marks: Marks,
        lot: Option<f64>,
        record: Record<'b>,
        cell: &Cell,
    ) -> Result<Figure<'b>, String> {
        let (text, in_cell) = TimeFor::split(marks, &cell.text)?;
        let in_heading = self.pieces.map(|count| TimeFor::Pieces(count.into()));
        let time_for = in_cell.or(TimeFor::in_row(marks, record, cell)?).or(in_heading);
        let unit = record.unit_at(cell.place);
        let amount = match (time_for, lot) {
            (Some(TimeFor::Lot), _) | (None, None) => marks.amount(text, cell.kind, unit.as_ref()),
            (Some(TimeFor::Pieces(count)), Some(lot)) => {
                self.product(marks, text, cell.kind, unit.as_ref(), lot / count)
            }
            (None, Some(factor)) => self.product(marks, text, cell.kind, unit.as_ref(), factor),
            (Some(_), None) => self.product(marks, text, cell.kind, unit.as_ref(), 1.0),
        };
        self.has_assumed |= time_for.is_none();
        self.has_times_per_piece |= matches!(time_for, Some(TimeFor::Pieces(_)));
        Ok(Figure { amount: amount?, record, place: cell.place })
    }

    fn product(
        &mut self,
        marks: Marks,
        text: &str,
        kind: Kind,
        unit: Option<&Unit>,
        factor: f64,
    ) -> Result<Amount, String> {
        let (each, unit) = marks.time_of_a_piece(text, kind, unit)?;
        let product = each * factor;
        let thousandths = (product * 1000.0).round();
        let value: Time = format!("{thousandths:.0}e-3")
            .parse()
            .map_err(|_| say!("{text} is too large", text = Quoted(text)))?;
        if value == Time::ZERO && product > 0.0 {
            return Err(say!(
                "{text} would be rounded to no time at all; write the times in a smaller unit",
                text = Quoted(text)
            ));
        } else if (product * 1000.0 - thousandths).abs() > NOISE {
            self.rounded_count += 1;
            self.first_rounded.get_or_insert_with(|| (format!("{each} × {factor}"), value));
        }
        Ok(Amount { value, unit })
    }

    pub(super) fn warnings(&self, table: &Table) -> Vec<String> {
        let heading = table.listed(table.place(Column::Duration));
        let assumption = match self.lots.is_given {
            true if self.has_assumed && !table.is_told => Some(
                say!("the times were taken to be for one piece, and multiplied by the quantity")
                    .to_owned(),
            ),
            false if self.has_times_per_piece => Some(say!(
                "no quantity was used, so each time under {heading} was taken once",
                heading
            )),
            _ => None,
        };
        let rounding = self.first_rounded.as_ref().map(|(product, time)| {
            say!(
                "durations were rounded to 3 decimals ({count} in all), such as {product} to {time}",
                count = self.rounded_count,
                product = rondo_model::language::with_decimal_mark(product.clone()),
                time
            )
        });
        assumption.into_iter().chain(rounding).collect()
    }
}
