//! The machines that a table's rows name, their copies, and whether those take turns.

use std::collections::HashMap;

use rondo_model::{Machine, Quoted, Time, limits, say};

use super::amounts::Marks;
use super::grid::Row;
use super::names::{Name, Spellings, is_blank};
use super::{Column, Layout};
use crate::ReadError;
use crate::slips::Suspects;

#[derive(Default)]
pub(super) struct Machines {
    pub(super) spellings: Spellings,
    /// Whether a cell gave a share of its machine, as in `Welder[50%]`.
    pub(super) has_shares: bool,
    positions: HashMap<String, usize>,
    known: Vec<KnownMachine>,
}

struct KnownMachine {
    machine: Machine,
    /// The number of the last row that gave its copies.
    copies_row: Option<usize>,
    /// The number of the last row that said whether it rotates.
    rotate_row: Option<usize>,
    /// Its number in the column of the machines' order.
    order: Option<Time>,
    /// Whether the column of machines names it, and not only a list.
    is_in_column: bool,
    /// Whether a row with no operation gives its copies or says whether it rotates.
    has_own_row: bool,
    /// Whether an operation runs on it, may do so, or needs it.
    is_used: bool,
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
        let rotates = layout.answer(row, Column::Rotate)?;
        let cell = layout
            .cell(row, Column::Machine)
            .map(|cell| self.one_resource(layout, row, &cell.text))
            .transpose()?;
        let Some(name) = cell.and_then(|cell| self.spellings.read(cell)) else {
            return match copies > Some(Time::from(1)) {
                true => Err(fault(say!("there are copies here, and no machine").to_owned())),
                false if rotates == Some(true) => Err(layout.fault(
                    row,
                    Column::Rotate,
                    say!("there is no machine here to rotate"),
                )),
                false => Ok(None),
            };
        };
        let KnownMachine { machine, copies_row, rotate_row, order, is_in_column, .. } =
            self.note(&name);
        *is_in_column = true;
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
            if let Some(earlier) =
                copies_row.replace(row.number).filter(|_| machine.copies != count)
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
        if let Some(rotates) = rotates {
            if let Some(earlier) =
                rotate_row.replace(row.number).filter(|_| machine.rotate != rotates)
            {
                let cause = say!(
                    "row {earlier} says the opposite of {name}",
                    earlier,
                    name = Quoted(&name)
                );
                return Err(layout.fault(row, Column::Rotate, cause));
            }
            machine.rotate = rotates;
        }
        Ok(Some(name))
    }

    /// Takes note of an alternative or a need, and gives the name of its machine.
    pub(super) fn named_in_list(&mut self, name: Name) -> String {
        let name = self.spellings.settle(name);
        self.note_use(&name);
        name
    }

    pub(super) fn note_use(&mut self, name: &str) {
        self.note(name).is_used = true;
    }

    pub(super) fn note_own_row(&mut self, name: &str) {
        self.note(name).has_own_row = true;
    }

    /// Of the machines that may exist only because a name was mistyped.
    pub(super) fn warnings(&self) -> Vec<String> {
        let names = |is_wanted: fn(&KnownMachine) -> bool| -> Vec<&str> {
            let wanted = self.known.iter().filter(|known| is_wanted(known));
            wanted.map(|known| known.machine.id.as_str()).collect()
        };
        let in_column = names(|known| known.is_in_column);
        let only_in_lists = Suspects::new(&names(|known| !known.is_in_column), &|_| &in_column);
        let mut warnings = only_in_lists.warnings(&|machines, suggestion| {
            say!(
                "a machine with one copy was added for {machines}, which only needs or alternatives name{suggestion}",
                machines,
                suggestion
            )
        });

        let listed = names(|known| known.has_own_row);
        let unlisted = names(|known| {
            known.is_in_column && known.copies_row.is_none() && known.rotate_row.is_none()
        });
        // Rows for just a few machines are no list of them all. Only one that goes unused is odd.
        let is_whole_list = listed.len() > unlisted.len();
        let candidates =
            if is_whole_list { listed } else { names(|known| known.has_own_row && !known.is_used) };
        let mut unlisted = Suspects::new(&unlisted, &|_| &candidates);
        if !is_whole_list {
            unlisted.others.clear();
        }
        warnings.extend(unlisted.warnings(&|machines, suggestion| {
            say!(
                "a machine with one copy was added for {machines}, which the rows of machines do not list{suggestion}",
                machines,
                suggestion
            )
        }));
        warnings
    }

    pub(super) fn knows(&self, name: &Name) -> bool {
        self.positions.contains_key(&name.text)
            || (!name.is_exact && self.spellings.has(&name.text))
    }

    fn note(&mut self, name: &str) -> &mut KnownMachine {
        let position = *self.positions.entry(name.to_owned()).or_insert_with(|| {
            let machine = Machine::new(name);
            self.known.push(KnownMachine {
                machine,
                copies_row: None,
                rotate_row: None,
                order: None,
                is_in_column: false,
                has_own_row: false,
                is_used: false,
            });
            self.known.len() - 1
        });
        &mut self.known[position]
    }

    /// Project tools list several resources in a cell, each perhaps with a share.
    fn one_resource<'a>(
        &mut self,
        layout: &Layout,
        row: &Row,
        cell: &'a str,
    ) -> Result<&'a str, ReadError> {
        let heading = layout
            .place(Column::Machine)
            .map(|place| layout.heading(place).to_lowercase())
            .unwrap_or_default();
        if !["source", "assigned"].iter().any(|word| heading.contains(word)) {
            return Ok(cell);
        } else if cell.contains([',', ';']) {
            return Err(layout.fault(row, Column::Machine, say!("{text} names several resources, and this column takes one; put the others under {heading}", text = Quoted(cell), heading = Quoted(Column::Needs.name()))));
        }
        let whole = cell
            .strip_suffix("%]")
            .and_then(|cell| cell.rsplit_once('['))
            .map(|(name, _)| name.trim_end());
        self.has_shares |= whole.is_some();
        Ok(whole.unwrap_or(cell))
    }

    /// Machines that were given no place in the order come last, as the rows first named them.
    pub(super) fn in_order(&mut self) -> Vec<Machine> {
        self.known.sort_by_key(|known| (known.order.is_none(), known.order));
        self.known.drain(..).map(|known| known.machine).collect()
    }
}
