//! What an operation holds and for how long: its machines and times, needs, families and blocking.

use std::collections::HashSet;

use rondo_model::{Alternative, Need, Operation, Quoted, Time, limits, say};

use super::Reader;
use super::figures::Figure;
use super::identities::{Directory, Task};
use super::operators::Operators;
use super::quantities::Quantities;
use super::times::{self, Times};
use crate::ReadError;
use crate::error::too_many_occupations;
use crate::table::details::{WrittenAlternative, WrittenNeed, read_alternative, read_need};
use crate::table::grid::{Cell, Kind};
use crate::table::list::{self, Entry};
use crate::table::measure::Measure;
use crate::table::{Column, names};

/// An operation, before the table's unit is known.
pub(super) struct Work<'a> {
    /// All but its times and its alternatives.
    operation: Operation,
    times: Times<'a>,
    alternatives: Vec<(String, Times<'a>)>,
    /// They add up to the least wait after it.
    pub(super) moves: Vec<Figure<'a>>,
}

struct WorkReader<'a, 'b> {
    reader: &'b mut Reader<'a>,
    directory: &'b Directory,
    quantities: &'b mut Quantities<'a>,
    operators: Operators,
    /// How many more entries the lists may have.
    room: usize,
}

/// One for each of the `real` tasks.
pub(super) fn read<'a>(
    reader: &mut Reader<'a>,
    directory: &Directory,
    quantities: &mut Quantities<'a>,
    tasks: &[Task<'a>],
    real: &[usize],
) -> Result<Vec<Work<'a>>, ReadError> {
    let operators = Operators::of(&reader.routing.operations);
    let mut reader =
        WorkReader { reader, directory, quantities, operators, room: limits::OCCUPATIONS };
    real.iter().map(|&task| reader.work(&tasks[task], &directory.ids[task])).collect()
}

impl<'a> WorkReader<'a, '_> {
    fn work(&mut self, task: &Task<'a>, id: &str) -> Result<Work<'a>, ReadError> {
        let (record, marks) = (task.record, self.reader.marks);
        let mut operation = Operation::new(id, Time::ZERO);
        (operation.job, operation.machine) = (task.job.clone(), task.machines.own.clone());
        let cost = record.filled(Column::BufferCost).map(|cell| marks.number(cell)).transpose();
        let cost = cost.map_err(|cause| times::fault(task, record, Column::BufferCost, cause));
        operation.buffer_cost = self.reader.keep(cost)?.flatten();
        operation.blocking =
            self.reader.keep(record.answer(Column::Blocking))?.flatten().unwrap_or(false);
        let mut family = |column| self.reader.families.read(&record.cell(column)?.text);
        (operation.family, operation.end_family) =
            (family(Column::Family), family(Column::EndFamily));

        let lot = self.reader.keep(self.quantities.lot(marks, task))?.unwrap_or(Some(1.0));
        let times = Times::read(self.reader, self.quantities, lot, task, record)?;
        let alternatives = self.alternatives(task, lot)?;
        operation.needs = self.needs(task)?;
        let mut moves = Vec::new();
        for cell in record.cells(Column::MoveTime).filter(|cell| !names::is_blank(&cell.text)) {
            let figure = Figure::read(marks, record, cell)
                .map_err(|cause| record.fault_at(cell.place, cause));
            moves.extend(self.reader.keep(figure)?);
        }
        Ok(Work { operation, times, alternatives, moves })
    }

    fn take_room(&mut self, task: &Task, cell: &Cell) -> Result<(), ReadError> {
        let too_many = || task.record.fault_at(cell.place, too_many_occupations());
        self.room = self.room.checked_sub(1).ok_or_else(too_many)?;
        Ok(())
    }

    /// Reads each entry of the lists in a column.
    fn entries<T>(
        &mut self,
        task: &Task<'a>,
        column: Column,
        read: impl Fn(&mut Self, &Cell, Entry) -> Result<T, String>,
    ) -> Result<Vec<T>, ReadError> {
        let mut all = Vec::new();
        for cell in task.record.cells(column) {
            for entry in list::read(&names::read(&cell.text).text) {
                let fault = |cause| task.record.fault_at(cell.place, cause);
                self.take_room(task, cell)?;
                let value = entry.and_then(|entry| read(self, cell, entry)).map_err(fault);
                let Some(value) = self.reader.keep(value)? else { break };
                all.push(value);
            }
        }
        Ok(all)
    }

    /// Those of its list of machines, of its other rows, and of its list of alternatives.
    fn alternatives(
        &mut self,
        task: &Task<'a>,
        lot: Option<f64>,
    ) -> Result<Vec<(String, Times<'a>)>, ReadError> {
        let mut named: HashSet<&String> = task.machines.own.iter().collect();
        let listed = task.machines.alternatives.iter().filter(|name| named.insert(name));
        let mut all: Vec<(String, Times)> =
            listed.map(|name| (name.clone(), Times::default())).collect();
        for (record, machines) in &task.other_rows {
            let mut times = Times::read(self.reader, self.quantities, lot, task, *record)?;
            // A row with no setup has none, and not that of the first row.
            let no_setup = |place| Figure { amount: Default::default(), record: *record, place };
            times.setup =
                times.setup.or(task.record.filled(Column::Setup).map(|cell| no_setup(cell.place)));
            if !machines.needs.is_empty() {
                let cause = say!(
                    "an alternative is one machine; put what else it holds under {heading}",
                    heading = Quoted(Column::Needs.name())
                );
                self.reader.findings.faults.add(record.fault(Column::Machine, cause))?;
            }
            all.extend(
                machines
                    .all()
                    .filter(|name| named.insert(name))
                    .map(|name| (name.clone(), times.clone())),
            );
        }
        all.extend(self.entries(task, Column::Alternatives, |this, cell, entry| {
            let WrittenAlternative { machine, duration, setup } = read_alternative(entry)?;
            let (record, place, marks) = (task.record, cell.place, this.reader.marks);
            let part = |text: &str| Cell { place, text: text.into(), kind: Kind::Text };
            let duration = duration
                .map(|text| this.quantities.duration(marks, lot, record, &part(text)))
                .transpose()?;
            let setup = setup.map(|text| Figure::read(marks, record, &part(text))).transpose()?;
            Ok((this.reader.machines.named_in_list(machine), Times { duration, setup }))
        })?);
        Ok(all)
    }

    /// Those of its list of machines, its operators, and those of its lists of needs.
    fn needs(&mut self, task: &Task<'a>) -> Result<Vec<Need>, ReadError> {
        let mut needs: Vec<Need> = task.machines.needs.iter().map(Need::new).collect();
        for cell in task.record.cells(Column::Operator) {
            for name in self.operators.named_in(&cell.text, &mut self.reader.findings) {
                let name = self.reader.machines.named_in_list(name);
                self.reader.machines.note_operator(&name);
                self.take_room(task, cell)?;
                needs.push(Need::new(name));
            }
        }
        // Work by hand may have its person as its machine too.
        let mut named: HashSet<String> = task.machines.own.iter().cloned().collect();
        needs.retain(|need| named.insert(need.machine.clone()));
        needs.extend(self.entries(task, Column::Needs, |this, _, entry| {
            // Some people write "needs" over their predecessors.
            if !this.reader.machines.knows(&entry.name) && this.directory.has_id(&entry.name.text) {
                return Err(say!(
                    "{name} is an operation, and this column names machines; put it under {heading}, or give that machine a row with its copies",
                    name = Quoted(&entry.name.text),
                    heading = Quoted(Column::Predecessors.name())
                ));
            }
            this.need(task, entry)
        })?);
        Ok(needs)
    }

    fn need(&mut self, task: &Task, entry: Entry) -> Result<Need, String> {
        let WrittenNeed { machine, during, through, family } = read_need(entry)?;
        let mut need = Need::new(self.reader.machines.named_in_list(machine));
        need.during = during;
        need.family = family.map(|family| self.reader.families.settle(family));
        if let Some(name) = through {
            need.through = Some(
                self.directory.ids[self.directory.position(&name, task.job.as_deref())?].clone(),
            );
        }
        Ok(need)
    }
}

impl<'a> Work<'a> {
    pub(super) fn figures(&self) -> impl Iterator<Item = &Figure<'a>> + Clone {
        let of_alternatives = self.alternatives.iter().flat_map(|(_, times)| times.figures());
        self.times.figures().chain(of_alternatives).chain(&self.moves)
    }

    pub(super) fn to_operation(
        &self,
        reader: &mut Reader,
        measure: &Measure,
    ) -> Result<Operation, ReadError> {
        let mut time = |figure: &Option<Figure>| {
            let time = figure.as_ref().map(|figure| figure.time(measure)).transpose();
            reader.keep(time).map(Option::flatten)
        };
        let mut operation = self.operation.clone();
        operation.duration = time(&self.times.duration)?.unwrap_or_default();
        operation.setup = time(&self.times.setup)?.unwrap_or_default();
        for (machine, times) in &self.alternatives {
            let mut alternative = Alternative::new(machine);
            (alternative.duration, alternative.setup) =
                (time(&times.duration)?, time(&times.setup)?);
            operation.alternatives.push(alternative);
        }
        Ok(operation)
    }
}
