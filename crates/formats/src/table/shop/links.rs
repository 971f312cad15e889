//! The links that a table lists, in its own columns or on a further sheet.

use rondo_model::unit::Unit;
use rondo_model::{Suggestion, Time, limits, say};

use super::Reader;
use super::figures::Figure;
use super::identities::{Directory, Task};
use crate::ReadError;
use crate::table::amounts::{Amount, Marks};
use crate::table::grid::Cell;
use crate::table::layouts::Topic;
use crate::table::machine_names::bracketed;
use crate::table::predecessors::{self, LinkKind};
use crate::table::records::Record;
use crate::table::{Column, names};

#[derive(Clone)]
pub(super) struct Link<'a> {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) kind: LinkKind,
    /// A lag in hundredths of the duration of `from`.
    pub(super) percent: i64,
    /// They add up.
    pub(super) lags: Vec<Figure<'a>>,
    /// The least holds.
    pub(super) max_lags: Vec<Figure<'a>>,
    /// The row that it is written on, or for a step of a chain, that of the later operation.
    pub(super) record: Record<'a>,
}

impl<'a> Link<'a> {
    pub(super) fn new(from: usize, to: usize, record: Record<'a>) -> Link<'a> {
        Link {
            from,
            to,
            kind: LinkKind::default(),
            percent: 0,
            lags: Vec::new(),
            max_lags: Vec::new(),
            record,
        }
    }

    pub(super) fn figures(&self) -> impl Iterator<Item = &Figure<'a>> + Clone {
        self.lags.iter().chain(&self.max_lags)
    }

    pub(super) fn fault(&self, cause: String) -> ReadError {
        let columns = [Column::LinkType, Column::Predecessors, Column::Successors, Column::Lag];
        let filled = columns.into_iter().find(|&column| self.record.cell(column).is_some());
        self.record.fault(filled.unwrap_or(Column::Duration), cause)
    }
}

/// What a cell says beside the name of an operation.
#[derive(Default)]
struct Wait {
    lag: Amount,
    percent: i64,
    max_lag: Option<Amount>,
    kind: LinkKind,
}

struct Context<'a> {
    directory: &'a Directory,
    job: Option<&'a str>,
    marks: Marks,
    unit: Option<Unit>,
}

impl predecessors::Context for Context<'_> {
    type Lag = Wait;

    fn find(&self, name: &str) -> Result<Option<usize>, String> {
        self.directory.find(name, self.job)
    }

    fn lag(&self, text: &str) -> Result<Wait, String> {
        if let Some(Ok(percent)) =
            text.strip_suffix('%').map(|number| number.replace(' ', "").parse::<i16>())
        {
            return Ok(Wait { percent: percent.into(), ..Wait::default() });
        }
        let amount = |text: &str| self.marks.signed(text.trim(), self.unit.as_ref());
        let (least, most) = text
            .split_once(predecessors::UP_TO)
            .map_or((text, None), |(least, most)| (least, Some(most)));
        Ok(Wait { lag: amount(least)?, max_lag: most.map(amount).transpose()?, ..Wait::default() })
    }

    fn of_kind(&self, wait: Wait, kind: LinkKind) -> Option<Wait> {
        Some(Wait { kind, ..wait })
    }

    fn suggest(&self, name: &str) -> Suggestion {
        self.directory.suggest(name)
    }
}

/// The links in the columns of predecessors, or where there are none, in those of successors.
pub(super) fn listed<'a>(
    reader: &mut Reader<'a>,
    directory: &Directory,
    tasks: &[Task<'a>],
) -> Result<Vec<Link<'a>>, ReadError> {
    let mut lister = Lister { reader, directory, links: Vec::new() };
    let has_predecessors =
        tasks.iter().any(|task| task.record.cell(Column::Predecessors).is_some());
    let column = if has_predecessors { Column::Predecessors } else { Column::Successors };
    for (position, task) in tasks.iter().enumerate() {
        lister.add(task.record, task.job.as_deref(), position, column)?;
    }
    let table = &lister.reader.routing.operations;
    if has_predecessors && table.has(Column::Successors) {
        let columns = table.listed(table.places(Column::Successors).iter().copied());
        lister.reader.findings.warnings.push(say!(
            "the links were read from the predecessors, and not from {columns}",
            columns
        ));
    }

    let further =
        [Topic::Operations, Topic::Alternatives].map(|topic| lister.reader.further(topic));
    for record in further.into_iter().flatten() {
        lister.add_from_sheet(record)?;
    }
    Ok(lister.links)
}

struct Lister<'a, 'b> {
    reader: &'b mut Reader<'a>,
    directory: &'b Directory,
    links: Vec<Link<'a>>,
}

impl<'a> Lister<'a, '_> {
    /// The operations that a cell names. It has none if it has a fault.
    fn names(
        &mut self,
        record: Record,
        job: Option<&str>,
        cell: &Cell,
    ) -> Result<Vec<(usize, Wait)>, ReadError> {
        let unit = record.unit_at(cell.place);
        let context = Context { directory: self.directory, job, marks: self.reader.marks, unit };
        let text = names::read(&cell.text).text;
        let found = predecessors::read(&text, &context).or_else(|cause| {
            // A 0 for "none", brackets, bars and full-width signs could all be part of a name, so they are tried last.
            let tidied = match bracketed(&text) {
                Some(entries) => entries.join(";"),
                None if text == "0" => String::new(),
                None => names::narrow(&text).replace('|', ";"),
            };
            if tidied == text { Err(cause) } else { predecessors::read(&tidied, &context) }
        });
        Ok(self
            .reader
            .keep(found.map_err(|cause| record.fault_at(cell.place, cause)))?
            .unwrap_or_default())
    }

    /// A row of a further sheet has an operation and its neighbours, or the two ends of a link.
    fn add_from_sheet(&mut self, record: Record<'a>) -> Result<(), ReadError> {
        let job = record.cell(Column::Job).map(|cell| &*cell.text);
        let column = if record.table.has(Column::Predecessors) {
            Column::Predecessors
        } else {
            Column::Successors
        };
        let tasks = match (record.table.has(Column::Operation), record.cell(Column::Successors)) {
            _ if record.filled(column).is_none() => Vec::new(),
            (true, _) => Vec::from_iter(self.reader.keep(self.directory.subject_of(record))?),
            (false, Some(cell)) => {
                self.names(record, job, cell)?.into_iter().map(|(task, _)| task).collect()
            }
            (false, None) => Vec::new(),
        };
        tasks.into_iter().try_for_each(|task| self.add(record, job, task, column))
    }

    /// Links `task` to the operations that its row has in `column`.
    fn add(
        &mut self,
        record: Record<'a>,
        job: Option<&str>,
        task: usize,
        column: Column,
    ) -> Result<(), ReadError> {
        for cell in record.cells(column) {
            let figure = |amount| Figure { amount, record, place: cell.place };
            for (other, Wait { lag, percent, max_lag, kind }) in self.names(record, job, cell)? {
                let (from, to) =
                    if column == Column::Predecessors { (other, task) } else { (task, other) };
                let lags = Vec::from_iter((lag.value != Time::ZERO).then(|| figure(lag)));
                let max_lags = Vec::from_iter(max_lag.map(figure));
                self.links.push(Link { from, to, kind, percent, lags, max_lags, record });
            }
            if self.links.len() > limits::PRECEDENCES {
                return Err(record.fault_at(cell.place, predecessors::too_many()));
            }
        }
        Ok(())
    }
}
