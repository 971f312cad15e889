//! Rows that give one operation again, each time on another machine.

use std::collections::{HashMap, HashSet};

use rondo_model::say;

use super::Reader;
use super::identities::Task;
use crate::ReadError;
use crate::table::Column;
use crate::table::names::folded;

/// What may differ from one machine to the next.
const OF_A_MACHINE: [Column; 14] = {
    use Column::*;
    [
        Machine,
        Duration,
        Setup,
        Unit,
        BaseQuantity,
        Copies,
        Rotate,
        MachineOrder,
        Job,
        Operation,
        Step,
        Id,
        ChangeoverFrom,
        ChangeoverTo,
    ]
};

/// The same for the rows of one operation.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    job: Option<String>,
    name: Option<String>,
    step: Option<String>,
    row_id: Option<String>,
}

/// A name alone is not enough: with no job, step or id, a repeated one is likelier a slip.
fn key(task: &Task) -> Option<Key> {
    let table = task.record.table;
    let step = task.step.as_ref().map(|step| folded(step.trim_start_matches('0')));
    let name =
        task.name.as_ref().map(|name| if step.is_some() { folded(name) } else { name.clone() });
    // Beside steps, ids may only count the rows.
    let row_id = task.row_id.clone().filter(|_| step.is_none() || table.has(Column::Predecessors));
    let is_placed = task.job.is_some() || table.places(Column::Duration).len() > 1;
    let is_known = step.is_some() || row_id.is_some() || (task.name.is_some() && is_placed);
    // A schedule's table repeats an operation for each of its needs.
    let is_schedule = table.has_own_headings && !table.has(Column::Predecessors);
    (is_known && !is_schedule).then(|| Key { job: task.job.clone(), name, step, row_id })
}

/// Gives the later rows of an operation to its first.
pub(super) fn joined<'a>(
    reader: &mut Reader<'a>,
    rows: Vec<Task<'a>>,
) -> Result<Vec<Task<'a>>, ReadError> {
    let mut tasks: Vec<Task> = Vec::new();
    let mut known = HashMap::<Key, usize>::new();
    let mut machines = HashSet::<(usize, String)>::new();
    for task in rows {
        let Some((key, machine)) = key(&task).zip(task.machines.own.clone()) else {
            tasks.push(task);
            continue;
        };
        // Without a job and a step, a name that comes back later is another operation.
        let is_exact = key.row_id.is_some() || (key.job.is_some() && key.step.is_some());
        let first = known.get(&key).copied().filter(|&first| is_exact || first + 1 == tasks.len());
        match first.filter(|&first| machines.insert((first, machine.clone()))) {
            Some(first) => {
                reader.keep(check_agreement(&tasks[first], &task))?;
                let warning = say!(
                    "rows of one operation on different machines were taken as alternatives; if all are to be done, give them different names"
                );
                reader.findings.warn_once_if(
                    task.record.row.number != tasks[first].record.row.number,
                    warning,
                );
                tasks[first].other_rows.push((task.record, task.machines));
            }
            None => {
                known.insert(key, tasks.len());
                machines.insert((tasks.len(), machine));
                tasks.push(task);
            }
        }
    }
    Ok(tasks)
}

fn check_agreement(first: &Task, other: &Task) -> Result<(), ReadError> {
    let columns = Column::ALL.into_iter().filter(|column| !OF_A_MACHINE.contains(column));
    let mut cells =
        columns.flat_map(|column| other.record.cells(column).map(move |cell| (column, cell)));
    match cells.find(|&(column, cell)| first.record.cells(column).all(|own| own.text != cell.text)) {
        Some((_, cell)) => Err(other.record.fault_at(cell.place, say!(
            "this is the operation of row {earlier} on another machine, and only its times may differ",
            earlier = first.record.row.number
        ))),
        None => Ok(()),
    }
}
