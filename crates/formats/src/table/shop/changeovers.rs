//! Changeovers, from the rows of machines and from a sheet of their own.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use rondo_model::{Quoted, Shop, Time, limits, say};

use super::Reader;
use super::figures::Figure;
use super::machine_lists::Assigned;
use crate::ReadError;
use crate::error::listed_briefly;
use crate::table::grid::{Cell, Kind};
use crate::table::layouts::Topic;
use crate::table::measure::Measure;
use crate::table::names::{self, Name, folded, is_blank};
use crate::table::records::Record;
use crate::table::{Column, list};

type Matrix = BTreeMap<String, BTreeMap<String, Time>>;

/// What the table says of changeovers, before its unit is known.
pub(super) struct Changeovers<'a>(Vec<OutOfFamily<'a>>);

struct OutOfFamily<'a> {
    /// With none, they hold on every machine that has these families.
    machine: Option<String>,
    before: String,
    times: Vec<(String, Figure<'a>)>,
}

fn too_many() -> String {
    say!("the limit is {limit} changeovers", limit = limits::CHANGEOVERS)
}

/// `rows` are those of the main table that have changeovers, each with its machine.
pub(super) fn read<'a>(
    reader: &mut Reader<'a>,
    mut rows: Vec<(Record<'a>, Option<String>)>,
) -> Result<Changeovers<'a>, ReadError> {
    let routing = reader.routing;
    for sheet in routing.further.iter().filter(|sheet| sheet.topic == Topic::Changeovers) {
        let title = sheet.table.titles.iter().chain(&sheet.table.header).map(|row| row.text(0));
        let mut machine = title
            .chain([&*sheet.table.grid.name])
            .find_map(|text| reader.machines.mentioned_in(&folded(text)));
        for record in sheet.table.records() {
            // A machine that is written once holds for the rows below it.
            machine = Assigned::read(reader, record)?.own.or(machine);
            rows.push((record, machine.clone()));
        }
    }
    let mut all = Vec::new();
    let mut room = limits::CHANGEOVERS;
    for (record, machine) in rows {
        let before =
            record.cell(Column::ChangeoverFrom).and_then(|cell| reader.families.read(&cell.text));
        let times = times_in(reader, record, &mut room);
        let Some(times) = reader.keep(times)? else { continue };
        match before.filter(|_| machine.is_some() || record.table.is_further) {
            Some(before) => all.push(OutOfFamily { machine, before, times }),
            None if times.is_empty() && record.filled(Column::ChangeoverFrom).is_none() => {}
            None => {
                let cause = say!(
                    "a row of changeovers needs a machine, and a family under {heading}",
                    heading = Quoted(
                        record
                            .table
                            .place(Column::ChangeoverFrom)
                            .map_or(Column::ChangeoverFrom.name(), |place| &record.table.headings
                                [place])
                    )
                );
                let column =
                    if times.is_empty() { Column::ChangeoverFrom } else { Column::ChangeoverTo };
                reader.findings.faults.add(record.fault(column, cause))?;
            }
        }
    }
    Ok(Changeovers(all))
}

/// Each family that may follow, with its time. `room` is how many more the table may have.
fn times_in<'a>(
    reader: &mut Reader,
    record: Record<'a>,
    room: &mut usize,
) -> Result<Vec<(String, Figure<'a>)>, ReadError> {
    let mut times = Vec::new();
    let mut add = |family: Name, cell: &Cell| {
        let fault = |cause| record.fault_at(cell.place, cause);
        *room = room.checked_sub(1).ok_or_else(|| fault(too_many()))?;
        let figure = Figure::read(reader.marks, record, cell).map_err(fault)?;
        times.push((reader.families.settle(family), figure));
        Ok::<(), ReadError>(())
    };
    let after = record.cell(Column::ChangeoverTo);
    if record.table.is_further && record.table.has(Column::Duration) {
        // A matrix has the family above each time, and a list has it beside.
        for cell in record
            .cells(Column::Duration)
            .filter(|cell| !is_blank(&cell.text) && !cell.text.eq_ignore_ascii_case("x"))
        {
            let family = match record.table.has(Column::ChangeoverTo) {
                true => after.ok_or_else(|| {
                    record.fault(Column::ChangeoverTo, say!("there is no family here"))
                })?,
                false => record
                    .table
                    .header
                    .as_ref()
                    .and_then(|header| header.cell(cell.place))
                    .unwrap_or(cell),
            };
            add(names::read(&family.text), cell)?;
        }
    } else if let Some(cell) = after {
        let fault = |cause| record.fault_at(cell.place, cause);
        for entry in list::read(&names::read(&cell.text).text) {
            let entry = entry.map_err(fault)?;
            let [time] = entry.details[..] else {
                let family = Quoted(&entry.name.text);
                return Err(fault(say!(
                    "give {family} one time in brackets, as in \"white (40)\"",
                    family
                )));
            };
            add(entry.name, &Cell { place: cell.place, text: time.into(), kind: Kind::Text })?;
        }
    }
    Ok(times)
}

impl<'a> Changeovers<'a> {
    pub(super) fn figures(&self) -> impl Iterator<Item = &Figure<'a>> + Clone {
        self.0.iter().flat_map(|row| &row.times).map(|(_, figure)| figure)
    }

    pub(super) fn apply(
        self,
        reader: &mut Reader,
        measure: &Measure,
        shop: &mut Shop,
    ) -> Result<(), ReadError> {
        let mut matrices = HashMap::<Option<String>, Matrix>::new();
        for OutOfFamily { machine, before, times } in self.0 {
            let known = matrices.entry(machine).or_default().entry(before).or_default();
            for (after, figure) in times {
                let Some(time) = reader.keep(figure.time(measure))? else { continue };
                if let Some(other) = known.get(&after).filter(|&&other| other != time) {
                    let family = Quoted(&after);
                    let cause = say!(
                        "this changeover to {family} takes both {other} and {time}; keep one",
                        family,
                        other,
                        time
                    );
                    reader.findings.faults.add(figure.fault(cause))?;
                }
                known.insert(after, time);
            }
        }
        for machine in &mut shop.machines {
            machine.changeovers = matrices.remove(&Some(machine.id.clone())).unwrap_or_default();
        }
        if let Some(matrix) = matrices.remove(&None) {
            reader.findings.warnings.push(share_out(&matrix, shop)?);
        }
        Ok(())
    }
}

/// Gives each machine that has no changeovers of its own those between the families that it works
/// on. The warning says which got any.
fn share_out(matrix: &Matrix, shop: &mut Shop) -> Result<String, ReadError> {
    let mut families = HashMap::<&str, BTreeSet<&str>>::new();
    for operation in &shop.operations {
        for machine in operation
            .machine
            .iter()
            .chain(operation.alternatives.iter().map(|other| &other.machine))
        {
            families.entry(machine).or_default().extend(operation.family_names());
        }
    }
    let mut room = limits::CHANGEOVERS;
    let mut served = Vec::new();
    for machine in
        shop.machines.iter_mut().filter(|machine| machine.changeovers.is_empty() && !machine.rotate)
    {
        let Some((&name, in_use)) = families.get_key_value(&*machine.id) else { continue };
        for (before, times) in in_use.iter().filter_map(|&family| matrix.get_key_value(family)) {
            let wanted = times
                .iter()
                .filter(|(after, time)| in_use.contains(&after.as_str()) && **time > Time::ZERO);
            let times: BTreeMap<String, Time> =
                wanted.map(|(after, &time)| (after.clone(), time)).collect();
            room = room.checked_sub(times.len()).ok_or_else(|| ReadError::Table(too_many()))?;
            if !times.is_empty() {
                machine.changeovers.insert(before.clone(), times);
            }
        }
        served.extend((!machine.changeovers.is_empty()).then_some(name));
    }
    Ok(match served.is_empty() {
        true => {
            say!("the sheet of changeovers never applies: no machine works on two of its families")
                .to_owned()
        }
        false => say!(
            "the sheet of changeovers names no machine, so it was applied to each that works on its families: {machines}",
            machines = listed_briefly(&served)
        ),
    })
}
