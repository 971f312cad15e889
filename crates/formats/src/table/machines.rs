//! The machines that a table's rows name, and their copies.

use std::collections::HashMap;

use rondo_model::{Machine, Quoted, Time, limits, say};

use super::amounts::Marks;
use super::grid::Row;
use super::names::{Spellings, is_blank};
use super::{Column, Layout};
use crate::ReadError;

#[derive(Default)]
pub(super) struct Machines {
    pub(super) spellings: Spellings,
    positions: HashMap<String, usize>,
    /// Each with the row that gave its copies, and the place that it was given in the order.
    known: Vec<(Machine, Option<usize>, Option<Time>)>,
}

impl Machines {
    /// Takes note of the row's machine, and gives its name.
    pub(super) fn read(
        &mut self,
        layout: &Layout,
        row: &Row,
        marks: Marks,
    ) -> Result<Option<String>, ReadError> {
        let number = |column| {
            let cell = layout.cell(row, column).filter(|cell| !is_blank(&cell.text));
            cell.map(|cell| {
                marks.number::<Time>(cell).map_err(|cause| layout.fault(row, column, cause))
            })
            .transpose()
        };
        let fault = |cause: String| layout.fault(row, Column::Copies, cause);
        let copies = number(Column::Copies)?;
        let Some(name) =
            layout.cell(row, Column::Machine).and_then(|cell| self.spellings.read(&cell.text))
        else {
            return match copies > Some(Time::from(1)) {
                true => Err(fault(say!("there are copies here, and no machine").to_owned())),
                false => Ok(None),
            };
        };
        let position = *self.positions.entry(name.clone()).or_insert_with(|| {
            self.known.push((Machine::new(&name), None, None));
            self.known.len() - 1
        });
        let (machine, given_in, order) = &mut self.known[position];
        *order = order.or(number(Column::MachineOrder)?);
        if let Some(copies) = copies {
            let limit = limits::COPIES;
            let count = copies.to_string().parse().ok().filter(|count| (1..=limit).contains(count));
            let count = count.ok_or_else(|| {
                fault(say!(
                    "a machine has from 1 to {limit} copies, and not {copies}",
                    limit,
                    copies
                ))
            })?;
            if let Some(earlier) = given_in.replace(row.number).filter(|_| machine.copies != count)
            {
                return Err(fault(say!(
                    "{name} has {count} copies here, and {other} in row {earlier}",
                    name = Quoted(&name),
                    count,
                    other = machine.copies,
                    earlier
                )));
            }
            machine.copies = count;
        }
        Ok(Some(name))
    }

    pub(super) fn in_order(mut self) -> Vec<Machine> {
        self.known.sort_by_key(|&(.., order)| (order.is_none(), order));
        self.known.into_iter().map(|(machine, ..)| machine).collect()
    }
}
