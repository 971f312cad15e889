//! A time that was read, with the cell that it came from.

use rondo_model::Time;

use super::time_for::TimeFor;
use crate::ReadError;
use crate::table::amounts::{Amount, Marks};
use crate::table::grid::Cell;
use crate::table::measure::Measure;
use crate::table::records::Record;

#[derive(Clone)]
pub(super) struct Figure<'a> {
    pub(super) amount: Amount,
    pub(super) record: Record<'a>,
    pub(super) place: usize,
}

impl<'a> Figure<'a> {
    /// A cell that holds one time, which is not negative.
    pub(super) fn read(
        marks: Marks,
        record: Record<'a>,
        cell: &Cell,
    ) -> Result<Figure<'a>, String> {
        let text = match TimeFor::split(marks, &cell.text)? {
            (text, Some(TimeFor::Lot)) => text,
            _ => &cell.text,
        };
        let amount = marks.amount(text, cell.kind, record.unit_at(cell.place).as_ref())?;
        Ok(Figure { amount, record, place: cell.place })
    }

    pub(super) fn fault(&self, cause: String) -> ReadError {
        self.record.fault_at(self.place, cause)
    }

    pub(super) fn time(&self, measure: &Measure) -> Result<Time, ReadError> {
        measure.time(&self.amount).map_err(|cause| self.fault(cause))
    }
}
