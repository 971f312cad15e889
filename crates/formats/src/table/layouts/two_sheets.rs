//! Two sheets with a row for each job: one has the machine of each step, and the other the times.

use std::collections::{BTreeMap, HashMap, HashSet};

use rondo_model::{Quoted, say};

use super::matrix::{
    self, NewRows, is_series, lettered, name_cell, names_job, names_machine, stem,
};
use super::tidy_further;
use crate::ReadError;
use crate::table::Column;
use crate::table::findings::Findings;
use crate::table::grid::{Cell, Row};
use crate::table::headings::vocabulary::{MACHINE, ORDER, ROUTING, SETUP, STEP, TIME};
use crate::table::headings::{Words, unit_in};
use crate::table::names::{folded, is_blank, step_number};
use crate::table::records::{Record, Table};

/// The positions of the two among the sheets.
pub(super) struct Pair {
    pub(super) times: usize,
    pub(super) routes: usize,
}

/// The columns after that of the jobs' names. Beside a series of steps, others hold remarks or totals.
fn step_places(table: &Table) -> Vec<usize> {
    let first = matrix::label_place(table).map_or(0, |label| label + 1);
    let all: Vec<usize> =
        (first..table.width()).filter(|&place| table.cells(place).next().is_some()).collect();
    let is_like_first =
        |place: &usize| is_series([all[0], *place].map(|place| &*table.headings[place]));
    let series: Vec<usize> = all.iter().copied().filter(is_like_first).collect();
    if series.len() > 1
        && 2 * series.len() > all.len()
        && all[series.len()..].iter().all(|&place| !names_machine(&table.headings[place]))
    {
        series
    } else {
        all
    }
}

/// The sheet's name, its title and its corner.
fn caption(table: &Table) -> [&str; 3] {
    let title = table.titles.first().map_or("", |row| &row.cells[0].text);
    let corner = matrix::label_place(table).and_then(|place| table.written_heading(place));
    [&table.grid.name, title, corner.unwrap_or_default()]
}

fn caption_has(table: &Table, groups: &[&'static str]) -> bool {
    caption(table)
        .into_iter()
        .map(Words::of)
        .any(|words| groups.iter().any(|group| words.has(group)))
}

/// Whether each row has the numbers of the machines once.
fn numbers_machines(table: &Table, steps: &[usize]) -> bool {
    table.body.iter().all(|row| {
        let numbers = steps.iter().filter_map(|&place| row.text(place).parse::<usize>().ok());
        numbers.filter(|&number| number <= steps.len()).collect::<HashSet<_>>().len() == steps.len()
    })
}

fn holds_machines(table: &Table, steps: &[usize]) -> bool {
    let has_names = !table.is_mostly(steps[0], Cell::is_figure);
    let is_captioned = caption_has(table, &[MACHINE, STEP, ORDER, ROUTING]);
    has_names || (!caption_has(table, &[TIME]) && (is_captioned || numbers_machines(table, steps)))
}

/// The first sheet of times goes with the first of machines, and so on. Unless the layout `is_told`,
/// a sheet of machines must number its steps.
pub(super) fn pairs(sheets: &[Table], is_told: bool) -> Vec<Pair> {
    let (mut times, mut routes) = (Vec::new(), Vec::new());
    for (position, table) in sheets.iter().enumerate().filter(|_| sheets.len() > 1) {
        let steps = step_places(table);
        let is_numbered =
            table.header.is_none() || is_series(steps.iter().map(|&place| &*table.headings[place]));
        let has_times = || steps.iter().all(|&place| table.is_mostly(place, Cell::is_figure));
        let is_captioned_routes = || {
            (caption_has(table, &[STEP, ORDER, ROUTING]) || numbers_machines(table, &steps))
                && !table.has(Column::Machine)
                && !table.has(Column::Duration)
        };
        if steps.len() < 2 || caption_has(table, &[SETUP]) {
            continue;
        } else if (is_numbered || is_told || is_captioned_routes()) && holds_machines(table, &steps)
        {
            routes.push(position);
        } else if has_times() && (is_numbered || is_told || caption_has(table, &[TIME])) {
            times.push(position);
        }
    }
    if routes.len() != 1 && routes.len() != times.len() {
        return Vec::new();
    }
    times
        .into_iter()
        .zip(routes.into_iter().cycle())
        .map(|(times, routes)| Pair { times, routes })
        .collect()
}

pub(super) fn rows(
    mut times: Table,
    routes: Option<Table>,
    findings: &mut Findings,
) -> Result<Table, ReadError> {
    let no_routes = || {
        ReadError::Table(
            say!("no other sheet has a row for each job and the machine of each step").to_owned(),
        )
    };
    let mut routes = routes.ok_or_else(no_routes)?;
    if let Some(excess) = routes.grid.excess.take() {
        return Err(excess);
    }
    if times.places(Column::Duration).iter().all(|&place| {
        times
            .written_heading(place)
            .is_some_and(|heading| names_job(heading) && !Words::of(heading).has(ORDER))
    }) {
        let cause = say!(
            "these sheets have a column for each job, and Rondo reads them with a row for each; transpose both"
        );
        return Err(ReadError::Table(cause.to_owned()));
    }
    let (steps, label) = (step_places(&routes), matrix::label_place(&routes));
    let column = |place| {
        if Some(place) == label {
            Some(Column::Job)
        } else {
            steps.contains(&place).then_some(Column::Machine)
        }
    };
    routes.set_columns((0..routes.width()).map(column).collect());
    routes.is_further = true;
    tidy_further(&mut routes, findings)?;

    let unit =
        caption(&times).into_iter().filter(|text| Words::of(text).has(TIME)).find_map(unit_in);
    for place in times.places(Column::Duration).to_vec() {
        times.units[place] = times.units[place].take().or(unit.clone());
    }
    if has_ranks(&routes, &steps) {
        put_in_rank_order(&mut routes, &steps, findings)?;
    }
    let by_machine = columns_of_machines(&times, &routes, &steps, findings);
    let route_rows = matching_rows(&times, &routes, findings)?;
    let mut rows = NewRows::for_table(&mut times);
    let machine_place = times.add_column(Column::Machine);
    let time_places = times.places(Column::Duration);
    for (index, (record, route)) in times.records().zip(route_rows).enumerate() {
        let Some(route) = route else { continue };
        let shared = rows.shared(&times, index, &[Column::Duration, Column::Machine]);
        let count =
            if by_machine.is_some() { steps.len() } else { steps.len().max(time_places.len()) };
        for step in 0..count {
            let machine = steps.get(step).and_then(|&place| filled(route.row, place));
            let time_place = match &by_machine {
                Some(places) => machine.and_then(|cell| places.get(&machine_key(&cell.text))),
                None => time_places.get(step),
            };
            match (machine, time_place.and_then(|&place| filled(record.row, place))) {
                (Some(machine), Some(time)) => {
                    let machine = name_cell(machine_place, &lettered('M', &machine.text));
                    rows.add(record.row.number, &shared, [time.clone(), machine])?;
                }
                (Some(machine), None) => {
                    let cause = say!(
                        "the sheet {name} has no time for this step",
                        name = Quoted(&times.grid.name)
                    );
                    findings.faults.add(route.fault_at(machine.place, cause))?;
                }
                (None, Some(time)) => {
                    let cause = say!(
                        "the sheet {name} has no machine for this step",
                        name = Quoted(&routes.grid.name)
                    );
                    findings.faults.add(record.fault_at(time.place, cause))?;
                }
                (None, None) => {}
            }
        }
    }
    Ok(rows.into_table(times))
}

/// Under the names of machines, a number is the machine's place in the job's route. Under `M1` and
/// `M2` it may as well be a machine's number.
fn has_ranks(routes: &Table, steps: &[usize]) -> bool {
    let is_name = |&place: &usize| {
        routes.written_heading(place).is_some_and(|heading| {
            stem(heading).is_none() && !heading.starts_with(char::is_numeric)
        })
    };
    steps.iter().all(|place| is_name(place) && routes.is_mostly(*place, Cell::is_figure))
}

/// Rewrites each row as the names of its machines, in order.
fn put_in_rank_order(
    routes: &mut Table,
    steps: &[usize],
    findings: &mut Findings,
) -> Result<(), ReadError> {
    let mut rows = Vec::new();
    for record in routes.records() {
        let mut ranked = BTreeMap::new();
        for cell in steps.iter().filter_map(|&place| filled(record.row, place)) {
            let rank = step_number(&cell.text).filter(|rank| !ranked.contains_key(rank));
            let fault = || {
                record.fault_at(
                    cell.place,
                    say!("each machine of a job needs a number of its own here"),
                )
            };
            ranked.extend(
                findings.faults.keep(rank.ok_or_else(fault))?.map(|rank| (rank, cell.place)),
            );
        }
        let names = steps
            .iter()
            .zip(ranked.values())
            .map(|(&place, &named)| name_cell(place, &routes.headings[named]));
        let cells: Vec<Cell> = record.cell(Column::Job).cloned().into_iter().chain(names).collect();
        rows.extend((!cells.is_empty()).then_some(Row { number: record.row.number, cells }));
    }
    routes.body = rows;
    Ok(())
}

fn filled(row: &Row, place: usize) -> Option<&Cell> {
    row.cell(place).filter(|cell| !is_blank(&cell.text))
}

/// The same for `2`, `M2` and `Machine 2`.
fn machine_key(name: &str) -> String {
    let name = folded(name.split(['(', '[']).next().unwrap_or_default());
    match stem(&name).as_deref() {
        Some("m" | "machine") => {
            name.trim_start_matches(|first: char| !first.is_ascii_digit()).to_owned()
        }
        _ => name,
    }
}

/// The place of each machine's times, if the columns of times are headed by machines and not by steps.
fn columns_of_machines(
    times: &Table,
    routes: &Table,
    steps: &[usize],
    findings: &mut Findings,
) -> Option<HashMap<String, usize>> {
    let places = times.places(Column::Duration).iter().copied();
    let headings: Vec<(&str, usize)> =
        places.filter_map(|place| Some((times.written_heading(place)?, place))).collect();
    if routes
        .written_heading(steps[0])
        .is_some_and(|heading| names_machine(heading) && stem(heading).is_some())
        && routes.is_mostly(steps[0], Cell::is_figure)
        && headings.first()?.0 == routes.headings[steps[0]]
    {
        findings.warn_once(say!("both sheets are headed by machines, and each column was taken for a step: the first for a job's first machine and its time"));
        return None;
    }
    let by_machine: HashMap<String, usize> = (headings.iter())
        .filter(|(heading, _)| stem(heading).as_deref() != Some(""))
        .map(|&(heading, place)| (machine_key(heading), place))
        .collect();
    routes
        .is_mostly(steps[0], |cell| by_machine.contains_key(&machine_key(&cell.text)))
        .then_some(by_machine)
}

/// For each row of times, the row of machines that has its job's name, or with no names, its position.
fn matching_rows<'a>(
    times: &Table,
    routes: &'a Table,
    findings: &mut Findings,
) -> Result<Vec<Option<Record<'a>>>, ReadError> {
    let are_named = times.has(Column::Job) && routes.has(Column::Job);
    let key =
        |(index, record): (usize, Record)| match record.cell(Column::Job).filter(|_| are_named) {
            Some(cell) => folded(&cell.text),
            None => index.to_string(),
        };
    let absent = |record: Record, other: &Table| {
        record.fault(
            Column::Job,
            say!(
                "the sheet {name} has no row of its own for this job",
                name = Quoted(&other.grid.name)
            ),
        )
    };
    let mut unmatched = HashMap::new();
    for entry in routes.records().enumerate() {
        if let Some(twin) = unmatched.insert(key(entry), entry.1) {
            findings.faults.add(absent(twin, times))?;
        }
    }
    let mut matches = Vec::new();
    for entry in times.records().enumerate() {
        matches.push(
            findings
                .faults
                .keep(unmatched.remove(&key(entry)).ok_or_else(|| absent(entry.1, routes)))?,
        );
    }
    for entry in routes.records().enumerate().filter(|&entry| unmatched.contains_key(&key(entry))) {
        findings.faults.add(absent(entry.1, times))?;
    }
    Ok(matches)
}
