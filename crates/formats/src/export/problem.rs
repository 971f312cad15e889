//! A problem as a table that reads back the same.

use std::collections::{BTreeMap, HashMap, HashSet};

use rondo_model::{Alternative, Machine, Need, Operation, Problem, Settings, Time, say};

use super::sheet::{Sheet, Value, number};
use super::spreadsheet::Spreadsheet;
use crate::json::write_settings;
use crate::table::machine_names::{bracketed, splits};
use crate::table::names::{folded, written, written_exactly};
use crate::table::{Column, details, list, predecessors};

/// What one row describes, by position. A row with no operation declares an idle machine, or lists
/// a machine's changeovers out of one family.
#[derive(Clone, Copy)]
struct Row<'a> {
    operation: Option<usize>,
    machine: Option<usize>,
    changeovers: Option<(&'a String, &'a BTreeMap<String, Time>)>,
}

/// Writes the names of one kind. Reading takes `Saw` and `saw` for one name, so where a shop has
/// both, each is written in the exact form.
struct Speller<'a> {
    with_lookalike: HashSet<&'a String>,
}

impl<'a> Speller<'a> {
    fn new(names: impl Iterator<Item = &'a String>) -> Speller<'a> {
        let mut spellings = HashMap::<String, Vec<&String>>::new();
        for name in names.collect::<HashSet<_>>() {
            spellings.entry(folded(name)).or_default().push(name);
        }
        Speller {
            with_lookalike: spellings
                .into_values()
                .filter(|alike| alike.len() > 1)
                .flatten()
                .collect(),
        }
    }

    /// Beside `saw` and `drill`, reading would take a machine `saw/drill` for a choice of the two.
    fn of_machines(machines: &'a [Machine]) -> Speller<'a> {
        let names = machines.iter().map(|machine| &machine.id);
        let known: HashSet<String> = names.clone().map(|name| folded(name)).collect();
        let is_like_list = |name: &&String| {
            bracketed(name).is_some()
                || splits(name)
                    .any(|split| split.parts.iter().all(|part| known.contains(&folded(part))))
        };
        let mut speller = Speller::new(names.clone());
        speller.with_lookalike.extend(names.filter(is_like_list));
        speller
    }

    fn alone(&self, name: &String) -> Value {
        let has_lookalike = self.with_lookalike.contains(name);
        Value::Text(if has_lookalike { written_exactly(name) } else { written(name) })
    }

    fn in_list(&self, name: &String) -> String {
        list::written(name, self.with_lookalike.contains(name))
    }
}

/// Jobs are among them, as a job is its operations' family by default.
fn families(problem: &Problem) -> impl Iterator<Item = &String> {
    let of_operations = problem.operations().iter().flat_map(|operation| {
        let own = [&operation.job, &operation.family, &operation.end_family];
        own.into_iter().chain(operation.needs.iter().map(|need| &need.family)).flatten()
    });
    let tables = problem.machines().iter().flat_map(|machine| &machine.changeovers);
    of_operations.chain(tables.flat_map(|(before, times)| times.keys().chain([before])))
}

/// `None` if there are no entries.
fn listed(entries: impl Iterator<Item = String>) -> Option<Value> {
    let cell = entries.collect::<Vec<_>>().join(", ");
    (!cell.is_empty()).then(|| Value::Text(written(&cell)))
}

fn rows_of(problem: &Problem) -> Vec<Row<'_>> {
    let mut rows: Vec<Row> = (0..problem.operations().len())
        .map(|index| Row {
            operation: Some(index),
            machine: problem.machine_of(index),
            changeovers: None,
        })
        .collect();
    let busy: HashSet<usize> = rows.iter().filter_map(|row| row.machine).collect();
    let idle = (0..problem.machines().len()).filter(|machine| !busy.contains(machine));
    rows.extend(idle.map(|machine| Row {
        operation: None,
        machine: Some(machine),
        changeovers: None,
    }));
    for (machine, entry) in problem.machines().iter().enumerate() {
        let row = |changeovers| Row {
            operation: None,
            machine: Some(machine),
            changeovers: Some(changeovers),
        };
        rows.extend(entry.changeovers.iter().map(row));
    }
    rows
}

/// Reading lists the machines as the rows first name them, unless a column gives their order.
fn names_machines_in_order(rows: &[Row]) -> bool {
    let mut named = HashSet::new();
    rows.iter().filter_map(|row| row.machine).filter(|&machine| named.insert(machine)).is_sorted()
}

/// A row for each operation, then one for each machine that has none, then the changeovers.
/// Columns that would be empty are left out.
pub fn problem_table(problem: &Problem, settings: &Settings) -> Spreadsheet {
    let shop = problem.shop();
    let operations = problem.operations();
    let machines = problem.machines();
    let mut inputs = vec![Vec::new(); operations.len()];
    for (link, precedence) in problem.links().iter().zip(&shop.precedences) {
        inputs[link.to].push(precedence);
    }
    let ids: HashSet<String> = operations.iter().map(|operation| folded(&operation.id)).collect();
    let machine_names = Speller::of_machines(machines);
    let family_names = Speller::new(families(problem));
    let with_point = |time: Time| time.to_string();
    let alternative = |other: &Alternative| {
        details::write_alternative(other, machine_names.in_list(&other.machine), with_point)
    };
    let need = |need: &Need| {
        let family = need.family.as_ref().map(|name| family_names.in_list(name));
        details::write_need(need, machine_names.in_list(&need.machine), family)
    };
    let changeover = |(after, time): (&String, &Time)| {
        list::entry(family_names.in_list(after), [Some(time.to_string())])
    };
    let yes = || Value::Text(say!("yes").to_owned());

    let rows = rows_of(problem);
    let has_idle_machine = rows[operations.len()..].iter().any(|row| row.changeovers.is_none());
    let has_copies = has_idle_machine || machines.iter().any(|machine| machine.copies > 1);
    let needs_order = !names_machines_in_order(&rows);

    // `None` is an empty cell.
    let value = |column: Column, Row { operation: index, machine, changeovers }: Row| {
        let operation: Option<&Operation> = index.map(|index| &operations[index]);
        Some(match column {
            Column::Operation => Value::Text(written(&operation?.id)),
            Column::Machine => machine_names.alone(&machines[machine?].id),
            Column::Duration => number(operation?.duration),
            Column::Predecessors => {
                let waits = inputs[index?].iter().map(|&input| (input, input.max_lag));
                let cell =
                    predecessors::write(waits, |text| ids.contains(&folded(text)), with_point);
                Value::Text(written(Some(&cell).filter(|cell| !cell.is_empty())?))
            }
            Column::Job => family_names.alone(operation?.job.as_ref()?),
            Column::Setup => number(Some(operation?.setup).filter(|&setup| setup > Time::ZERO)?),
            Column::BufferCost => number(operation?.buffer_cost?),
            Column::Blocking if operation?.blocking => yes(),
            Column::Family => family_names.alone(operation?.family.as_ref()?),
            Column::EndFamily => family_names.alone(operation?.end_family.as_ref()?),
            Column::Alternatives => listed(operation?.alternatives.iter().map(alternative))?,
            Column::Needs => listed(operation?.needs.iter().map(need))?,
            Column::Copies if has_copies && changeovers.is_none() => {
                number(machines[machine?].copies)
            }
            Column::Rotate if machines[machine?].rotate => yes(),
            Column::ChangeoverFrom => family_names.alone(changeovers?.0),
            Column::ChangeoverTo => listed(changeovers?.1.iter().map(changeover))?,
            Column::MachineOrder if needs_order => number(machine? + 1),
            Column::ShopName if index == Some(0) => Value::Text(written(shop.name.as_ref()?)),
            Column::Settings if index == Some(0) && *settings != Settings::default() => {
                Value::Text(write_settings(settings))
            }
            _ => return None,
        })
    };
    let always = [Column::Machine, Column::Predecessors];
    let is_wanted = |&column: &Column| {
        always.contains(&column) || rows.iter().any(|&row| value(column, row).is_some())
    };
    let columns: Vec<Column> = Column::ALL.into_iter().filter(is_wanted).collect();
    let heading =
        |&column: &Column| match shop.time_unit.as_ref().filter(|_| column == Column::Duration) {
            Some(unit) => format!("{} ({unit})", column.name()),
            None => column.name().to_owned(),
        };
    let row =
        |&row| columns.iter().map(|&column| value(column, row).unwrap_or(Value::Empty)).collect();
    let main = Sheet {
        name: say!("Operations"),
        hints: Vec::new(),
        headings: columns.iter().map(heading).collect(),
        rows: rows.iter().map(row).collect(),
    };
    Spreadsheet { main, appendix: None }
}
