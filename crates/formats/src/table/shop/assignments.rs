//! A further sheet that gives the operations their machines.

use rondo_model::{Quoted, Time, say};

use super::Reader;
use super::identities::{Directory, Task};
use super::machine_lists::Assigned;
use crate::ReadError;
use crate::table::Column;
use crate::table::layouts::Topic;
use crate::table::machine_names::Joint;
use crate::table::records::Record;

pub(super) fn read(
    reader: &mut Reader,
    directory: &Directory,
    tasks: &mut [Task],
) -> Result<(), ReadError> {
    for (topic, joint) in [(Topic::Operations, Joint::AllOf), (Topic::Alternatives, Joint::OneOf)] {
        for record in
            reader.further(topic).filter(|record| record.filled(Column::Machine).is_some())
        {
            let quantity = check_quantity(reader, record);
            reader.keep(quantity)?;
            let machines = Assigned::read(reader, record)?;
            machines.all().for_each(|name| reader.machines.note_use(name));
            let Some(task) = reader.keep(directory.subject_of(record))? else { continue };
            let assigned = &mut tasks[task].machines;
            if joint == Joint::AllOf && assigned.own.is_some() && assigned.own != machines.own {
                let warning = say!(
                    "an operation that the sheet {name} gives several machines holds them all at once; if any one will do, call the sheet {other}",
                    name = Quoted(&record.table.grid.name),
                    other = Quoted(Column::Alternatives.name())
                );
                reader.findings.warn_once(&warning);
            }
            machines.own.into_iter().for_each(|name| assigned.add(name, joint));
            assigned.alternatives.extend(machines.alternatives);
            assigned.needs.extend(machines.needs);
        }
    }
    Ok(())
}

fn check_quantity(reader: &Reader, record: Record) -> Result<(), ReadError> {
    match record.filled(Column::Quantity) {
        Some(cell) if reader.marks.number(cell) != Ok(Time::from(1)) => Err(record.fault_at(
            cell.place,
            say!(
                "an operation holds one copy of a machine, and not {text}",
                text = Quoted(&cell.text)
            ),
        )),
        _ => Ok(()),
    }
}
