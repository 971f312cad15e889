//! The machines that a table's rows name, their copies, and whether those take turns.

use std::collections::HashMap;

use rondo_model::{Machine, Quoted, Time, limits, say};

use crate::ReadError;
use crate::slips::Suspects;
use crate::table::Column;
use crate::table::amounts::Marks;
use crate::table::names::{Name, Spellings, folded};
use crate::table::records::Record;

/// A row that has only a machine and some of these describes that machine, and is no operation.
const MACHINE_FACTS: [Column; 4] =
    [Column::Copies, Column::Rotate, Column::ChangeoverFrom, Column::ChangeoverTo];
const LONGEST_CAPTION: usize = 100;

pub(super) fn is_of_machine(record: Record) -> bool {
    MACHINE_FACTS.iter().any(|&column| record.cell(column).is_some())
        && record.has_only(&[&MACHINE_FACTS[..], &[Column::Machine, Column::MachineOrder]].concat())
}

#[derive(Default)]
pub(super) struct Machines {
    pub(super) spellings: Spellings,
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
    is_operator: bool,
    /// Whether a row with no operation gives its copies or says whether it rotates.
    has_own_row: bool,
    /// Whether an operation runs on it, may do so, or needs it.
    is_used: bool,
}

impl Machines {
    /// Takes note of what a row says of its machine, which is called `name`.
    pub(super) fn read_facts(
        &mut self,
        record: Record,
        name: Option<&str>,
        marks: Marks,
    ) -> Result<(), ReadError> {
        let number = |column| {
            let number = record.filled(column).map(|cell| marks.number::<Time>(cell));
            number.transpose().map_err(|cause| record.fault(column, cause))
        };
        let fault = |cause: String| record.fault(Column::Copies, cause);
        let row = record.row;
        let copies = number(Column::Copies)?;
        let rotates = record.answer(Column::Rotate)?;
        let Some(name) = name else {
            return match copies > Some(Time::from(1)) {
                true => Err(fault(say!("there are copies here, and no machine").to_owned())),
                false if rotates == Some(true) => {
                    Err(record.fault(Column::Rotate, say!("there is no machine here to rotate")))
                }
                false => Ok(()),
            };
        };
        let KnownMachine { machine, copies_row, rotate_row, order, .. } = self.note(name);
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
                    name = Quoted(name),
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
                let cause =
                    say!("row {earlier} says the opposite of {name}", earlier, name = Quoted(name));
                return Err(record.fault(Column::Rotate, cause));
            }
            machine.rotate = rotates;
        }
        Ok(())
    }

    /// Takes note of an alternative or a need, and gives the name of its machine.
    pub(super) fn named_in_list(&mut self, name: Name) -> String {
        let name = self.spellings.settle(name);
        self.note_use(&name);
        name
    }

    pub(super) fn note_in_column(&mut self, name: &str) {
        self.note(name).is_in_column = true;
    }

    pub(super) fn note_operator(&mut self, name: &str) {
        self.note(name).is_operator = true;
    }

    /// The machine with the longest name that stands as whole words in a folded text.
    pub(super) fn mentioned_in(&self, text: &str) -> Option<String> {
        let spaced = |text: &str| {
            format!(" {} ", text.replace(|letter: char| !letter.is_alphanumeric(), " "))
        };
        let text = spaced(&text[..text.floor_char_boundary(LONGEST_CAPTION)]);
        let names =
            self.known.iter().map(|known| &known.machine.id).filter(|name| name.len() < text.len());
        names
            .filter(|name| text.contains(&spaced(&folded(name))))
            .max_by_key(|name| name.len())
            .cloned()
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
        let only_in_lists =
            Suspects::new(&names(|known| !known.is_in_column && !known.is_operator), &|_| {
                &in_column
            });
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
                is_operator: false,
                has_own_row: false,
                is_used: false,
            });
            self.known.len() - 1
        });
        &mut self.known[position]
    }

    /// Machines that were given no place in the order come last, as the rows first named them.
    pub(super) fn in_order(&mut self) -> Vec<Machine> {
        self.known.sort_by_key(|known| (known.order.is_none(), known.order));
        self.known.drain(..).map(|known| known.machine).collect()
    }
}
