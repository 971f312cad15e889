//! The times of an operation on one machine, as one row gives them.

use rondo_model::{Quoted, say};

use super::Reader;
use super::figures::Figure;
use super::identities::Task;
use super::quantities::Quantities;
use crate::ReadError;
use crate::table::Column;
use crate::table::records::Record;

/// Either is `None` if it is not given, or has a fault.
#[derive(Clone, Default)]
pub(super) struct Times<'a> {
    pub(super) duration: Option<Figure<'a>>,
    pub(super) setup: Option<Figure<'a>>,
}

impl<'a> Times<'a> {
    /// `record` is one of the task's rows, and `lot` its quantity.
    pub(super) fn read(
        reader: &mut Reader,
        quantities: &mut Quantities,
        lot: Option<f64>,
        task: &Task,
        record: Record<'a>,
    ) -> Result<Times<'a>, ReadError> {
        let marks = reader.marks;
        let duration =
            record.filled(Column::Duration).ok_or_else(|| say!("it has no duration").to_owned());
        let duration = duration.and_then(|cell| quantities.duration(marks, lot, record, cell));
        let setup =
            record.filled(Column::Setup).map(|cell| Figure::read(marks, record, cell)).transpose();
        Ok(Times {
            duration: reader
                .keep(duration.map_err(|cause| fault(task, record, Column::Duration, cause)))?,
            setup: reader
                .keep(setup.map_err(|cause| fault(task, record, Column::Setup, cause)))?
                .flatten(),
        })
    }

    pub(super) fn figures(&self) -> impl Iterator<Item = &Figure<'a>> + Clone {
        self.duration.iter().chain(&self.setup)
    }
}

/// A fault that also names the operation.
pub(super) fn fault(task: &Task, record: Record, column: Column, cause: String) -> ReadError {
    match task.short() {
        Some(name) => {
            record.fault(column, say!("operation {name}: {cause}", name = Quoted(&name), cause))
        }
        None => record.fault(column, cause),
    }
}
