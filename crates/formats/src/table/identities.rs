//! Gives each row's operation its id, and finds the row that a predecessor means.

use std::cell::Cell;
use std::collections::HashMap;
use std::hash::Hash;

use rondo_model::{Quoted, Suggestion, Time, say};

use super::grid::Row;
use super::names::{self, folded};
use super::{Column, Layout};
use crate::ReadError;

/// What a row calls its operation.
pub(super) struct Identity<'a> {
    pub(super) row: &'a Row,
    pub(super) job: Option<String>,
    name: Option<String>,
    row_id: Option<&'a str>,
    pub(super) step: Option<&'a str>,
}

impl<'a> Identity<'a> {
    pub(super) fn new(layout: &Layout<'a>, row: &'a Row, job: Option<String>) -> Identity<'a> {
        let text = |column| layout.cell(row, column).map(|cell| &*cell.text);
        let name = text(Column::Operation).map(|cell| names::read(cell).text);
        Identity {
            row,
            job,
            name,
            row_id: text(Column::Id).map(whole),
            step: text(Column::Step).map(whole),
        }
    }

    fn routed(&self) -> Option<String> {
        self.step
            .map(|step| self.job.as_ref().map_or(step.to_owned(), |job| format!("{job}.{step}")))
    }

    /// Its name, or what stands for one.
    pub(super) fn short(&self) -> Option<String> {
        self.name.clone().or_else(|| self.row_id.map(str::to_owned)).or_else(|| self.routed())
    }

    /// Tells it from another of its name, if anything can.
    fn long(&self) -> Option<String> {
        let name = self.name.as_ref()?;
        match (self.routed(), self.row_id, &self.job) {
            (Some(routed), ..) => Some(format!("{routed} {name}")),
            (_, Some(id), _) => Some(format!("{name} ({id})")),
            (.., job) => Some(format!("{}.{name}", job.as_ref()?)),
        }
    }
}

/// Data tools write the number 20 as `20.0`.
fn whole(text: &str) -> &str {
    text.strip_suffix(".0")
        .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
        .unwrap_or(text)
}

/// The 20 of `0020` or of `OP20`.
pub(super) fn step_number(step: &str) -> Option<Time> {
    step.trim_start_matches(|letter: char| letter.is_alphabetic() || letter == ' ')
        .replace(',', ".")
        .parse()
        .ok()
}

/// A key that several rows have leads to `None`.
fn index<K: Eq + Hash>(keys: impl Iterator<Item = Option<K>>) -> HashMap<K, Option<usize>> {
    let mut index = HashMap::new();
    for (position, key) in keys.enumerate().filter_map(|(position, key)| Some((position, key?))) {
        index.entry(key).and_modify(|found| *found = None).or_insert(Some(position));
    }
    index
}

pub(super) struct Directory<'a> {
    pub(super) ids: Vec<String>,
    by_id: HashMap<String, usize>,
    by_row_id: HashMap<String, Option<usize>>,
    by_name: HashMap<String, Option<usize>>,
    by_job_and_name: HashMap<(Option<&'a str>, String), Option<usize>>,
    by_job_and_step: HashMap<(Option<&'a str>, Time), Option<usize>>,
    /// How many operations stand on consecutive rows from the first, so that counting rows or operations is the same.
    unbroken: usize,
    /// Whether a name had to be lengthened.
    pub(super) has_renamed: bool,
    /// Whether a bare number was taken for the position of a row.
    pub(super) has_counted: Cell<bool>,
}

impl<'a> Directory<'a> {
    pub(super) fn new(
        layout: &Layout,
        identities: &'a [Identity],
    ) -> Result<Directory<'a>, ReadError> {
        let shorts = index(identities.iter().map(Identity::short));
        let mut ids = Vec::new();
        let mut by_id = HashMap::new();
        let mut has_renamed = false;
        let column = [Column::Operation, Column::Id]
            .into_iter()
            .find(|&column| layout.place(column).is_some());
        let column = column.unwrap_or(Column::Step);
        for (position, identity) in identities.iter().enumerate() {
            let nameless = || layout.fault(identity.row, column, say!("the operation has no name"));
            let short = identity.short().ok_or_else(nameless)?;
            let long = identity.long().filter(|_| shorts[&short].is_none());
            has_renamed |= long.is_some();
            let id = long.unwrap_or(short);
            if let Some(earlier) = by_id.insert(id.clone(), position) {
                let cause = say!(
                    "row {earlier} is also called {id}; each operation needs its own name",
                    earlier = identities[earlier].row.number,
                    id = Quoted(&id)
                );
                return Err(layout.fault(identity.row, column, cause));
            }
            ids.push(id);
        }
        let name = |identity: &Identity| identity.short().as_deref().map(folded);
        Ok(Directory {
            by_row_id: index(identities.iter().map(|identity| identity.row_id.map(folded))),
            by_name: index(identities.iter().map(name)),
            by_job_and_name: index(
                identities.iter().map(|identity| Some((identity.job.as_deref(), name(identity)?))),
            ),
            by_job_and_step: index(
                identities
                    .iter()
                    .map(|identity| Some((identity.job.as_deref(), step_number(identity.step?)?))),
            ),
            unbroken: (identities.iter().zip(0..))
                .take_while(|(identity, position)| {
                    identity.row.number == identities[0].row.number + position
                })
                .count(),
            ids,
            by_id,
            has_renamed,
            has_counted: Cell::new(false),
        })
    }

    /// A name or a step is looked for in `job` first.
    pub(super) fn find(&self, text: &str, job: Option<&'a str>) -> Result<Option<usize>, String> {
        let key = folded(whole(text));
        let found = match (self.by_id.get(text).copied(), self.by_row_id.get(&key).copied()) {
            (Some(named), Some(numbered)) => Some(numbered.filter(|&numbered| numbered == named)),
            (named, numbered) => named.map(Some).or(numbered),
        };
        let step = || self.by_job_and_step.get(&(job, text.parse().ok()?));
        let found = found.or_else(|| {
            self.by_job_and_name
                .get(&(job, key.clone()))
                .or(self.by_name.get(&key))
                .or_else(step)
                .copied()
        });
        match found {
            Some(None) => Err(say!(
                "{text} could mean several operations; make names and row ids differ",
                text = Quoted(text)
            )),
            None if self.by_row_id.is_empty() && self.by_job_and_step.is_empty() => {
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
            _ => Ok(found.flatten()),
        }
    }

    pub(super) fn has_id(&self, id: &str) -> bool {
        self.by_id.contains_key(id)
    }

    pub(super) fn suggest(&self, name: &str) -> Suggestion {
        Suggestion::nearest(name, self.ids.iter().map(String::as_str))
    }
}
