//! A cell of machines that may name several, as `M1, M2` or `Lathe1/Lathe2` does.

use std::collections::{HashMap, HashSet};

use rondo_model::{Quoted, limits, say};

use super::machines::is_of_machine;
use super::{Reader, tables};
use crate::ReadError;
use crate::error::{listed_briefly, too_many_occupations};
use crate::table::headings::vocabulary::OTHER;
use crate::table::layouts::{Routing, Topic};
use crate::table::machine_names::{Joint, bracketed, splits};
use crate::table::names::{self, Name, folded, is_blank};
use crate::table::records::Record;
use crate::table::{Column, list};

/// The machines that an operation is given, apart from those in its lists of alternatives and needs.
#[derive(Default)]
pub(super) struct Assigned {
    pub(super) own: Option<String>,
    pub(super) alternatives: Vec<String>,
    pub(super) needs: Vec<String>,
}

impl Assigned {
    /// Reads the row's machines, and takes note of what it says of the first.
    pub(super) fn read(reader: &mut Reader, record: Record) -> Result<Assigned, ReadError> {
        let mut assigned = Assigned::default();
        let (names, joint) = reader.machine_lists.names_in(record)?;
        for name in names {
            let name = reader.machines.spellings.settle(name);
            reader.machines.note_in_column(&name);
            assigned.add(name, joint);
        }
        let facts = reader.machines.read_facts(record, assigned.own.as_deref(), reader.marks);
        reader.keep(facts)?;
        Ok(assigned)
    }

    /// The first machine becomes the operation's own.
    pub(super) fn add(&mut self, name: String, joint: Joint) {
        match (&self.own, joint) {
            (None, _) => self.own = Some(name),
            (_, Joint::OneOf) => self.alternatives.push(name),
            (_, Joint::AllOf) => self.needs.push(name),
        }
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &String> {
        self.own.iter().chain(&self.alternatives).chain(&self.needs)
    }
}

/// Where the table names its machines, and what was made of its lists. Names are folded.
#[derive(Default)]
pub(super) struct MachineLists {
    /// The names that stand alone somewhere.
    alone: HashSet<String>,
    /// For each part of a list, how many different lists have it.
    in_lists: HashMap<String, usize>,
    /// The names that have a row of their own or several copies, and so are one machine's.
    declared: HashSet<String>,
    is_own_table: bool,
    /// Whether the heading says that the cells list alternatives.
    are_choices: bool,
    parts_so_far: usize,
    /// The first list that was taken each way.
    one_of: Option<String>,
    all_of: Option<String>,
    kept_whole: Vec<String>,
    has_shares: bool,
}

/// Enough to tell that a warning's list goes on.
const MOST_KEPT: usize = 6;

impl MachineLists {
    pub(super) fn of(routing: &Routing) -> MachineLists {
        let main = &routing.operations;
        let are_choices =
            main.place(Column::Machine).is_some_and(|place| main.words(place).has(OTHER));
        let mut lists =
            MachineLists { is_own_table: main.is_own(), are_choices, ..MachineLists::default() };
        for record in tables(routing).flat_map(|table| table.records()) {
            lists.take_note(record);
        }
        let sheets = routing.further.iter().filter(|sheet| sheet.topic == Topic::Machines);
        let cells = sheets
            .flat_map(|sheet| sheet.table.records())
            .filter_map(|record| record.cell(Column::Machine));
        lists.declared.extend(cells.map(|cell| folded(&cell.text)));
        lists
    }

    fn take_note(&mut self, record: Record) {
        let has_room = self.alone.len() + self.in_lists.len() < 2 * limits::OCCUPATIONS;
        for cell in record
            .cells(Column::Alternatives)
            .chain(record.cells(Column::Needs))
            .filter(|_| has_room)
        {
            let entries = list::read(&cell.text).take(limits::OCCUPATIONS).flatten();
            self.alone.extend(entries.map(|entry| folded(&entry.name.text)));
        }
        let Some(cell) = record.cell(Column::Machine).filter(|_| has_room) else { return };
        let name = folded(&cell.text);
        if is_of_machine(record)
            || record.filled(Column::Copies).is_some_and(|copies| &*copies.text != "1")
        {
            self.declared.insert(name.clone());
        }
        if self.alone.insert(name) && !self.is_own_table {
            // A slash may part a hall from its machine, so only a name alone bears one out.
            let parts =
                splits(&cell.text).next().filter(|split| split.is_plain).map(|split| split.parts);
            for part in parts.unwrap_or_default() {
                *self.in_lists.entry(folded(part)).or_default() += 1;
            }
        }
    }

    fn is_named_elsewhere(&self, part: &str) -> bool {
        let part = folded(part);
        self.alone.contains(&part) || self.in_lists.get(&part).is_some_and(|&count| count > 1)
    }

    /// The names in the row's cell of machines, and how they go together.
    fn names_in(&mut self, record: Record) -> Result<(Vec<Name>, Joint), ReadError> {
        let Some(cell) = record.filled(Column::Machine) else {
            return Ok((Vec::new(), Joint::OneOf));
        };
        let (parts, joint) = match lists_resources(record, cell.place) {
            true => (self.resources(&cell.text), Joint::AllOf),
            false if self.are_choices => {
                let split = splits(&cell.text).filter(|split| split.joint == Joint::OneOf).last();
                let parts = bracketed(&cell.text).or(split.map(|split| split.parts));
                (parts.unwrap_or(vec![&cell.text]), Joint::OneOf)
            }
            false => self.parts(&cell.text),
        };
        if parts.len() > 1 {
            let first = if joint == Joint::OneOf { &mut self.one_of } else { &mut self.all_of };
            first.get_or_insert_with(|| cell.text.to_string());
            self.parts_so_far += parts.len();
            if self.parts_so_far > limits::OCCUPATIONS {
                return Err(record.fault_at(cell.place, too_many_occupations()));
            }
        }
        Ok((parts.into_iter().map(names::read).collect(), joint))
    }

    fn parts<'a>(&mut self, text: &'a str) -> (Vec<&'a str>, Joint) {
        let whole = (vec![text], Joint::OneOf);
        if let Some(entries) = bracketed(text).filter(|_| !self.is_own_table) {
            return (entries, Joint::OneOf);
        }
        if splits(text).next().is_none()
            || names::read(text).is_exact
            || self.declared.contains(&folded(text))
        {
            return whole;
        }
        let borne_out =
            splits(text).find(|split| split.parts.iter().all(|part| self.is_named_elsewhere(part)));
        let is_doubtful = match borne_out {
            Some(split) if !self.is_own_table => return (split.parts, split.joint),
            Some(_) => true,
            None => !self.is_own_table && splits(text).any(|split| split.joint == Joint::OneOf),
        };
        if is_doubtful
            && self.kept_whole.len() < MOST_KEPT
            && !self.kept_whole.iter().any(|kept| kept == text)
        {
            self.kept_whole.push(text.to_owned());
        }
        whole
    }

    /// A project tool lists all that a task holds, each perhaps with a share, as in `Welder[50%]`.
    fn resources<'a>(&mut self, text: &'a str) -> Vec<&'a str> {
        let without_share = |part: &'a str| {
            let name = part.strip_suffix("%]").and_then(|part| part.rsplit_once('['));
            self.has_shares |= name.is_some();
            name.map_or(part, |(name, _)| name.trim_end())
        };
        let parts = text
            .split([',', ';'])
            .map(str::trim)
            .filter(|part| !part.is_empty() && !is_blank(part));
        parts.take(limits::OCCUPATIONS + 1).map(without_share).collect()
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        let kept: Vec<&str> = self.kept_whole.iter().map(String::as_str).collect();
        let warnings = [
            self.one_of.as_deref().map(|list| say!("a list of machines such as {list} was taken for alternatives: any one will do", list = Quoted(list))),
            self.all_of.as_deref().map(|list| say!("a list such as {list} was taken for all that the operation holds at once", list = Quoted(list))),
            (!kept.is_empty()).then(|| say!(
                "each of {names} was kept as the name of one machine; if it lists several, put all but the first under {heading}",
                names = listed_briefly(&kept),
                heading = Quoted(Column::Alternatives.name())
            )),
            self.has_shares.then(|| say!("shares such as [50%] were left out: an operation holds its machine whole").to_owned()),
        ];
        warnings.into_iter().flatten().collect()
    }
}

/// Whether the column is a project tool's "Resources", and no routing's "Resource".
fn lists_resources(record: Record, place: usize) -> bool {
    let heading = record.table.headings[place].to_lowercase();
    let has_share = record.row.text(place).contains("%]");
    heading.contains("assigned to")
        || (heading.contains("source")
            && (has_share || heading.contains("sources") || heading.contains("names")))
}
