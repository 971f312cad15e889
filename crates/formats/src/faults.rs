//! Gathers the faults of a file, so that one reading reports them all.

use rondo_model::say;

use crate::ReadError;

/// More would not be read, and looking for a near name for each is slow.
const MOST_FAULTS: usize = 20;

#[derive(Default)]
pub(crate) struct Faults(Vec<ReadError>);

impl Faults {
    /// The value, or `None` once its fault is noted. It fails when there are too many to go on.
    pub(crate) fn keep<T>(&mut self, result: Result<T, ReadError>) -> Result<Option<T>, ReadError> {
        result.map(Some).or_else(|fault| self.add(fault).map(|()| None))
    }

    /// Only the first fault of a cell counts, as the others follow from it.
    pub(crate) fn add(&mut self, fault: ReadError) -> Result<(), ReadError> {
        let is_known = |known: &ReadError| match (known, &fault) {
            (
                ReadError::Cell { row, column, .. },
                ReadError::Cell { row: other, column: of, .. },
            ) => (row, column) == (other, of),
            _ => *known == fault,
        };
        if self.0.iter().any(is_known) {
            return Ok(());
        }
        if self.0.len() < MOST_FAULTS {
            self.0.push(fault);
            return Ok(());
        }
        let more = say!("there are more faults than these {count}", count = MOST_FAULTS);
        self.0.push(ReadError::Table(more));
        self.end()
    }

    /// Fails if there was any. The first in the file is the error, with each other on a line of its own.
    pub(crate) fn end(&mut self) -> Result<(), ReadError> {
        self.0.sort_by_key(|fault| match fault {
            ReadError::Cell { row: number, .. } | ReadError::Line { line: number, .. } => *number,
            _ => usize::MAX,
        });
        let mut faults = self.0.drain(..);
        let Some(first) = faults.next() else { return Ok(()) };
        let others: String = faults.map(|fault| format!("\n{fault}")).collect();
        Err(match first {
            ReadError::Cell { row, column, cause } => {
                ReadError::Cell { row, column, cause: cause + &others }
            }
            ReadError::Line { line, cause } => ReadError::Line { line, cause: cause + &others },
            first if others.is_empty() => first,
            first => ReadError::Table(format!("{first}{others}")),
        })
    }
}
