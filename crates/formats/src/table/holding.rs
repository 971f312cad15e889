//! The columns that say how machines are held: blocking, families, alternatives, needs and changeovers.

use std::collections::{BTreeMap, HashMap};

use rondo_model::{Alternative, Machine, Need, Operation, Quoted, Time, limits, say};

use super::amounts::{Amount, Marks, Measure};
use super::details::{WrittenAlternative, WrittenNeed, read_alternative, read_need};
use super::grid::{Kind, Row};
use super::identities::{Directory, Identity};
use super::list::{self, Entry};
use super::machines::Machines;
use super::names::{self, Spellings};
use super::{Column, Layout};
use crate::ReadError;

/// What those columns say, before the table's unit is known.
#[derive(Default)]
pub(super) struct Holding<'a> {
    /// One for each operation.
    uses: Vec<Uses<'a>>,
    changeovers: Vec<Changeovers<'a>>,
}

struct Uses<'a> {
    row: &'a Row,
    is_blocking: bool,
    family: Option<String>,
    end_family: Option<String>,
    alternatives: Vec<OtherMachine>,
    needs: Vec<Need>,
}

struct OtherMachine {
    machine: String,
    duration: Option<Amount>,
    setup: Option<Amount>,
}

/// The changeovers of one machine out of one family.
struct Changeovers<'a> {
    row: &'a Row,
    machine: String,
    before: String,
    times: Vec<(String, Amount)>,
}

pub(super) struct HoldingReader<'a, 'b> {
    pub(super) layout: &'b Layout<'a>,
    pub(super) directory: &'b Directory<'b>,
    pub(super) marks: Marks,
    pub(super) machines: &'b mut Machines,
    /// Those of the jobs too, as a job is its operations' family by default.
    pub(super) families: &'b mut Spellings,
}

impl<'a, 'b> HoldingReader<'a, 'b> {
    /// `machine_rows` are the rows that have changeovers, each with its machine.
    pub(super) fn read(
        mut self,
        identities: &'b [Identity<'a>],
        machine_rows: Vec<(&'a Row, Option<String>)>,
    ) -> Result<Holding<'a>, ReadError> {
        let mut holding = Holding::default();
        let mut room = limits::OCCUPATIONS;
        for identity in identities {
            holding.uses.push(self.uses(identity, &mut room)?);
        }
        let mut room = limits::CHANGEOVERS;
        for (row, machine) in machine_rows {
            holding.changeovers.extend(self.changeovers(row, machine, &mut room)?);
        }
        Ok(holding)
    }

    /// Reads each entry of a cell's list. `room` is how many more the table may have.
    fn entries<T>(
        &mut self,
        row: &'a Row,
        column: Column,
        room: &mut usize,
        read: impl Fn(&mut Self, Entry) -> Result<T, String>,
    ) -> Result<Vec<T>, ReadError> {
        let layout = self.layout;
        let cell = layout.cell(row, column).map(|cell| names::read(&cell.text).text);
        let too_many = || match column {
            Column::ChangeoverTo => {
                say!("the limit is {limit} changeovers", limit = limits::CHANGEOVERS)
            }
            _ => say!("the limit is {limit} occupations", limit = limits::OCCUPATIONS),
        };
        let entries = list::read(cell.as_deref().unwrap_or_default()).map(|entry| {
            *room = room.checked_sub(1).ok_or_else(too_many)?;
            read(self, entry?)
        });
        entries.collect::<Result<_, String>>().map_err(|cause| layout.fault(row, column, cause))
    }

    fn family(&mut self, row: &'a Row, column: Column) -> Option<String> {
        self.families.read(&self.layout.cell(row, column)?.text)
    }

    fn amount(&self, row: &'a Row, text: &str) -> Result<Amount, String> {
        self.marks.amount(text, Kind::Text, self.layout.unit_of(row).as_ref())
    }

    fn uses(
        &mut self,
        identity: &'b Identity<'a>,
        room: &mut usize,
    ) -> Result<Uses<'a>, ReadError> {
        let (row, job) = (identity.row, identity.job.as_deref());
        Ok(Uses {
            row,
            is_blocking: self.layout.answer(row, Column::Blocking)?.unwrap_or(false),
            family: self.family(row, Column::Family),
            end_family: self.family(row, Column::EndFamily),
            alternatives: self.entries(row, Column::Alternatives, room, |reader, entry| {
                reader.alternative(row, entry)
            })?,
            needs: self
                .entries(row, Column::Needs, room, |reader, entry| reader.need(job, entry))?,
        })
    }

    fn alternative(&mut self, row: &'a Row, entry: Entry) -> Result<OtherMachine, String> {
        let WrittenAlternative { machine, duration, setup } = read_alternative(entry)?;
        let amount = |text: Option<&str>| text.map(|text| self.amount(row, text)).transpose();
        let (duration, setup) = (amount(duration)?, amount(setup)?);
        Ok(OtherMachine { machine: self.machines.named_in_list(machine), duration, setup })
    }

    fn need(&mut self, job: Option<&'b str>, entry: Entry) -> Result<Need, String> {
        // Some people write "needs" over their predecessors.
        if !self.machines.knows(&entry.name) && self.directory.has_id(&entry.name.text) {
            return Err(say!(
                "{name} is an operation, and this column names machines; put it under {heading}, or give that machine a row with its copies",
                name = Quoted(&entry.name.text),
                heading = Quoted(Column::Predecessors.name())
            ));
        }
        let WrittenNeed { machine, during, through, family } = read_need(entry)?;
        let mut need = Need::new(self.machines.named_in_list(machine));
        need.during = during;
        need.family = family.map(|family| self.families.settle(family));
        if let Some(name) = through {
            let position = self.directory.find(&name, job)?;
            let missing =
                || super::predecessors::no_such_operation(&name, self.directory.suggest(&name));
            need.through = Some(self.directory.ids[position.ok_or_else(missing)?].clone());
        }
        Ok(need)
    }

    fn changeovers(
        &mut self,
        row: &'a Row,
        machine: Option<String>,
        room: &mut usize,
    ) -> Result<Option<Changeovers<'a>>, ReadError> {
        let before = self.family(row, Column::ChangeoverFrom);
        let times = self.entries(row, Column::ChangeoverTo, room, |reader, entry| {
            let [time] = entry.details[..] else {
                return Err(say!(
                    "give {family} one time in brackets, as in \"white (40)\"",
                    family = Quoted(&entry.name.text)
                ));
            };
            Ok((reader.families.settle(entry.name), reader.amount(row, time)?))
        })?;
        match (machine, before) {
            (Some(machine), Some(before)) => Ok(Some(Changeovers { row, machine, before, times })),
            (_, None) if times.is_empty() => Ok(None),
            _ => {
                let cause = say!(
                    "a row of changeovers needs a machine, and a family under {heading}",
                    heading = Quoted(Column::ChangeoverFrom.name())
                );
                let column =
                    if times.is_empty() { Column::ChangeoverFrom } else { Column::ChangeoverTo };
                Err(self.layout.fault(row, column, cause))
            }
        }
    }
}

impl Holding<'_> {
    pub(super) fn amounts(&self) -> impl Iterator<Item = &Amount> + Clone {
        let alternatives = self.uses.iter().flat_map(|uses| &uses.alternatives);
        let changeovers = self.changeovers.iter().flat_map(|changeovers| &changeovers.times);
        (alternatives.flat_map(|other| other.duration.iter().chain(&other.setup)))
            .chain(changeovers.map(|(_, amount)| amount))
    }

    /// There is an operation for each identity that was read.
    pub(super) fn apply(
        self,
        layout: &Layout,
        measure: &Measure,
        operations: &mut [Operation],
        machines: &mut [Machine],
    ) -> Result<(), ReadError> {
        for (operation, uses) in operations.iter_mut().zip(self.uses) {
            let time = |amount: Option<Amount>| {
                let time = amount.map(|amount| measure.time(&amount)).transpose();
                time.map_err(|cause| layout.fault(uses.row, Column::Alternatives, cause))
            };
            for OtherMachine { machine, duration, setup } in uses.alternatives {
                let mut alternative = Alternative::new(machine);
                (alternative.duration, alternative.setup) = (time(duration)?, time(setup)?);
                operation.alternatives.push(alternative);
            }
            (operation.blocking, operation.needs) = (uses.is_blocking, uses.needs);
            (operation.family, operation.end_family) = (uses.family, uses.end_family);
        }
        let mut tables = HashMap::<String, BTreeMap<String, BTreeMap<String, Time>>>::new();
        for Changeovers { row, machine, before, times } in self.changeovers {
            let fault = |cause| layout.fault(row, Column::ChangeoverTo, cause);
            let known = tables.entry(machine).or_default().entry(before).or_default();
            for (after, amount) in times {
                let time = measure.time(&amount).map_err(fault)?;
                if let Some(other) = known.get(&after).filter(|&&other| other != time) {
                    let family = Quoted(&after);
                    return Err(fault(say!(
                        "this changeover to {family} takes both {other} and {time}; keep one",
                        family,
                        other,
                        time
                    )));
                }
                known.insert(after, time);
            }
        }
        for machine in machines {
            machine.changeovers = tables.remove(&machine.id).unwrap_or_default();
        }
        Ok(())
    }
}
