//! Gives each row's operation its id, and finds the row that a name in another cell means.

use std::cell::Cell;
use std::collections::HashMap;
use std::hash::Hash;

use rondo_model::{Quoted, Suggestion, Time, say};

use super::Reader;
use super::machine_lists::Assigned;
use crate::ReadError;
use crate::table::Column;
use crate::table::names::{self, folded, narrow, step_number, whole};
use crate::table::predecessors::no_such_operation;
use crate::table::records::Record;

/// A row that is an operation, or the summary of several.
pub(super) struct Task<'a> {
    pub(super) record: Record<'a>,
    pub(super) job: Option<String>,
    pub(super) name: Option<String>,
    pub(super) row_id: Option<String>,
    pub(super) step: Option<String>,
    /// Its place among the rows of its job, from 1.
    number: usize,
    pub(super) machines: Assigned,
    /// The rows that give it again, on other machines.
    pub(super) other_rows: Vec<(Record<'a>, Assigned)>,
}

impl<'a> Task<'a> {
    pub(super) fn new(
        record: Record<'a>,
        job: Option<String>,
        number: usize,
        machines: Assigned,
    ) -> Task<'a> {
        let code = |column| record.cell(column).map(|cell| whole(&narrow(&cell.text)).to_owned());
        let name = record.cell(Column::Operation).map(|cell| names::read(&cell.text).text);
        let (row_id, step) = (code(Column::Id), code(Column::Step));
        Task { record, job, name, row_id, step, number, machines, other_rows: Vec::new() }
    }

    fn in_job(&self, name: &str) -> String {
        self.job.as_ref().map_or(name.to_owned(), |job| format!("{job}.{name}"))
    }

    /// Its name, or what stands for one. In a table that has none, the operations are numbered.
    pub(super) fn short(&self) -> Option<String> {
        let has_names = NAMING.iter().any(|&column| self.record.table.has(column));
        (self.name.clone().or_else(|| self.row_id.clone()))
            .or_else(|| self.step.as_ref().map(|step| self.in_job(step)))
            .or_else(|| (!has_names).then(|| self.in_job(&self.number.to_string())))
    }

    /// Tells it from another of its name, if anything can.
    fn long(&self) -> Option<String> {
        match (&self.name, &self.step, &self.row_id) {
            (Some(name), Some(step), _) => Some(format!("{} {name}", self.in_job(step))),
            (Some(name), _, Some(id)) => Some(format!("{name} ({id})")),
            (Some(name), ..) | (_, _, Some(name)) => self.job.as_ref().map(|_| self.in_job(name)),
            _ => None,
        }
    }

    /// A job that is a chain in row order may come back to an operation of the same name.
    fn longest(&self) -> Option<String> {
        let is_chained = self.job.is_some()
            && self.step.is_none()
            && !self.record.table.has(Column::Predecessors);
        Some(format!(
            "{} {}",
            self.in_job(&self.number.to_string()),
            self.name.as_ref().filter(|_| is_chained)?
        ))
    }
}

/// The columns that can name an operation, the best first.
const NAMING: [Column; 3] = [Column::Operation, Column::Id, Column::Step];

/// A key that several rows have leads to `None`.
type Index<K> = HashMap<K, Option<usize>>;

fn index<K: Eq + Hash>(keys: impl Iterator<Item = Option<K>>) -> Index<K> {
    let mut index = HashMap::new();
    for (position, key) in keys.enumerate().filter_map(|(position, key)| Some((position, key?))) {
        index.entry(key).and_modify(|found| *found = None).or_insert(Some(position));
    }
    index
}

/// Its keys are folded, except for the ids.
pub(super) struct Directory {
    pub(super) ids: Vec<String>,
    by_id: HashMap<String, usize>,
    by_row_id: Index<String>,
    by_name: Index<String>,
    by_job_and_name: Index<(Option<String>, String)>,
    by_job_and_step: Index<(Option<String>, Time)>,
    by_outline_number: Index<String>,
    /// The names and ids that are numbers with zeros before them, without those.
    by_unpadded: Index<String>,
    /// How many operations stand on consecutive rows from the first, so that counting rows or operations is the same.
    unbroken: usize,
    /// Whether a name had to be lengthened.
    pub(super) has_renamed: bool,
    /// Whether a bare number was taken for the position of a row.
    pub(super) has_counted: Cell<bool>,
}

impl Directory {
    pub(super) fn new(reader: &mut Reader, tasks: &[Task]) -> Result<Directory, ReadError> {
        let shorts = index(tasks.iter().map(Task::short));
        let longs = index(tasks.iter().map(Task::long));
        let (mut ids, mut by_id, mut has_renamed) = (Vec::new(), HashMap::new(), false);
        for (position, task) in tasks.iter().enumerate() {
            let record = task.record;
            let column =
                NAMING.into_iter().find(|&column| record.table.has(column)).unwrap_or(Column::Job);
            let short =
                task.short().ok_or_else(|| record.fault(column, say!("the operation has no name")));
            let short = reader.keep(short)?;
            let long =
                task.long().filter(|_| short.as_ref().is_some_and(|short| shorts[short].is_none()));
            let longest =
                task.longest().filter(|_| long.as_ref().is_some_and(|long| longs[long].is_none()));
            has_renamed |= long.is_some();
            let id = longest.or(long).or(short);
            if let Some((id, earlier)) =
                id.as_ref().and_then(|id| Some((id, by_id.insert(id.clone(), position)?)))
            {
                let (earlier, id) = (tasks[earlier].record.row.number, Quoted(id));
                let cause = say!(
                    "row {earlier} is also called {id}; each operation needs its own name",
                    earlier,
                    id
                );
                reader.findings.faults.add(record.fault(column, cause))?;
            }
            ids.push(id.unwrap_or_default());
        }
        let name = |task: &Task| task.short().as_deref().map(folded);
        let job = |task: &Task| task.job.as_deref().map(folded);
        let unpadded = |task: &Task| {
            let code = task.row_id.as_ref().or(task.name.as_ref())?;
            code.starts_with('0').then(|| code.trim_start_matches('0').to_owned())
        };
        let first_row = tasks[0].record.row.number;
        Ok(Directory {
            by_row_id: index(tasks.iter().map(|task| task.row_id.as_deref().map(folded))),
            by_name: index(tasks.iter().map(name)),
            by_job_and_name: index(tasks.iter().map(|task| Some((job(task), name(task)?)))),
            by_job_and_step: index(
                tasks.iter().map(|task| Some((job(task), step_number(task.step.as_ref()?)?))),
            ),
            by_outline_number: index(
                tasks
                    .iter()
                    .map(|task| Some(folded(&task.record.cell(Column::OutlineNumber)?.text))),
            ),
            by_unpadded: index(tasks.iter().map(unpadded)),
            unbroken: tasks
                .iter()
                .zip(first_row..)
                .take_while(|(task, row)| task.record.row.number == *row)
                .count(),
            ids,
            by_id,
            has_renamed,
            has_counted: Cell::new(false),
        })
    }

    /// A name or a step is looked for in `job` first.
    pub(super) fn find(&self, text: &str, job: Option<&str>) -> Result<Option<usize>, String> {
        let key = folded(whole(text));
        let found = match (self.by_id.get(text).copied(), self.by_row_id.get(&key).copied()) {
            (Some(named), Some(numbered)) => Some(numbered.filter(|&numbered| numbered == named)),
            (named, numbered) => named.map(Some).or(numbered),
        };
        let found = found.or_else(|| {
            let job = job.map(folded);
            let step = || self.by_job_and_step.get(&(job.clone(), text.parse().ok()?));
            (self.by_job_and_name.get(&(job.clone(), key.clone())))
                .or(self.by_name.get(&key))
                .or_else(step)
                .or(self.by_unpadded.get(&key).filter(|_| text.parse::<u64>().is_ok()))
                // Beside row ids, a bare number is one of those.
                .or(self
                    .by_outline_number
                    .get(&key)
                    .filter(|_| key.contains('.') || self.by_row_id.is_empty()))
                .copied()
        });
        match found {
            Some(None) => Err(say!(
                "{text} could mean several operations; make names and row ids differ",
                text = Quoted(text)
            )),
            None if self.by_row_id.is_empty() && self.by_job_and_step.is_empty() => {
                self.counted(text)
            }
            _ => Ok(found.flatten()),
        }
    }

    /// The operation whose position from 1 is `text`.
    fn counted(&self, text: &str) -> Result<Option<usize>, String> {
        let position = text.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        if position.is_some_and(|position| position >= self.unbroken)
            && self.unbroken < self.ids.len()
        {
            return Err(say!(
                "{text} could count the empty rows or not; add a column of row ids",
                text = Quoted(text)
            ));
        }
        Ok(position
            .filter(|&position| position < self.ids.len())
            .inspect(|_| self.has_counted.set(true)))
    }

    /// Like [`Directory::find`], for a name that must be there.
    pub(super) fn position(&self, name: &str, job: Option<&str>) -> Result<usize, String> {
        self.find(name, job)?.ok_or_else(|| no_such_operation(name, self.suggest(name)))
    }

    /// The operation that a row of a further sheet is about.
    pub(super) fn subject_of(&self, record: Record) -> Result<usize, ReadError> {
        let text = |column| record.cell(column).map(|cell| names::read(&cell.text).text);
        let position = self
            .position(&text(Column::Operation).unwrap_or_default(), text(Column::Job).as_deref());
        position.map_err(|cause| record.fault(Column::Operation, cause))
    }

    pub(super) fn has_id(&self, id: &str) -> bool {
        self.by_id.contains_key(id)
    }

    pub(super) fn suggest(&self, name: &str) -> Suggestion {
        Suggestion::nearest(name, self.ids.iter().map(String::as_str))
    }
}
