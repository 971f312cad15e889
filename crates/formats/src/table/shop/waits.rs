//! The waits on the links: lags, move times, longest waits, and links that tie a start or a finish.

use std::collections::{HashMap, HashSet};

use rondo_model::{Operation, Precedence, Quoted, Time, say};

use super::Reader;
use super::figures::Figure;
use super::holding::Work;
use super::identities::{Directory, Task};
use super::links::Link;
use crate::ReadError;
use crate::table::grid::{Cell, Kind};
use crate::table::measure::Measure;
use crate::table::predecessors::LinkKind;
use crate::table::records::Record;
use crate::table::{Column, checks, list};

/// Gives the links of each row that row's kind of link, lag and longest wait.
pub(super) fn read<'a>(
    reader: &mut Reader<'a>,
    directory: &Directory,
    tasks: &[Task<'a>],
    links: &mut [Link<'a>],
) -> Result<(), ReadError> {
    let mut linked_rows = HashSet::new();
    for links in links.chunk_by_mut(|link, next| std::ptr::eq(link.record.row, next.record.row)) {
        let record = links[0].record;
        linked_rows.extend((!record.table.is_further).then_some(record.row.number));
        let kind = record.filled(Column::LinkType).map(|cell| {
            let cause = || {
                say!("{text} is no kind of link; write FS, SS, FF or SF", text = Quoted(&cell.text))
            };
            LinkKind::named(&cell.text).ok_or_else(|| record.fault_at(cell.place, cause()))
        });
        let kind = reader.keep(kind.transpose())?.flatten();
        let lag = record.filled(Column::Lag).map(|cell| lag(reader, record, cell)).transpose();
        let lag = reader.keep(lag)?.flatten();
        for link in links.iter_mut() {
            link.kind = kind.unwrap_or(link.kind);
            link.lags.extend(lag.clone());
        }
        if let Some(cell) = record.filled(Column::LongestWait) {
            let job = tasks[links[0].to].job.as_deref();
            let limited = limit_waits(reader, cell, links, |name| directory.position(name, job));
            reader.keep(limited.map_err(|cause| record.fault_at(cell.place, cause)))?;
        }
    }
    let has_wait = |record: &Record| {
        record.filled(Column::LongestWait).is_some()
            || record.filled(Column::Lag).is_some_and(|cell| &*cell.text != "0")
    };
    let idle = tasks.iter().map(|task| task.record).filter(has_wait);
    if let Some(record) = idle.into_iter().find(|record| !linked_rows.contains(&record.row.number))
    {
        let warning = say!(
            "a wait counts before its operation, so one that has no predecessor was left out, as in row {row}",
            row = record.row.number
        );
        reader.findings.warnings.push(warning);
    }
    Ok(())
}

fn lag<'a>(reader: &Reader, record: Record<'a>, cell: &Cell) -> Result<Figure<'a>, ReadError> {
    let size = Cell { text: cell.text.strip_prefix('-').unwrap_or(&cell.text).into(), ..*cell };
    let mut figure = Figure::read(reader.marks, record, &size)
        .map_err(|cause| record.fault_at(cell.place, cause))?;
    if size.text != cell.text {
        figure.amount.value = Time::ZERO - figure.amount.value;
    }
    Ok(figure)
}

/// The cell has one time for all the links, or a list such as `weld (10), dry (5)`.
fn limit_waits(
    reader: &Reader,
    cell: &Cell,
    links: &mut [Link],
    position: impl Fn(&str) -> Result<usize, String>,
) -> Result<(), String> {
    let record = links[0].record;
    if !cell.text.contains('(') {
        let figure = Figure::read(reader.marks, record, cell)?;
        links.iter_mut().for_each(|link| link.max_lags.push(figure.clone()));
        return Ok(());
    }
    let by_input: HashMap<usize, usize> = links.iter().map(|link| link.from).zip(0..).collect();
    for entry in list::read(&cell.text).take(links.len() + 1) {
        let list::Entry { name, details } = entry?;
        let link = by_input.get(&position(&name.text)?);
        let link = link.ok_or_else(|| {
            say!("{name} is not among its predecessors", name = Quoted(&name.text))
        })?;
        let time = Cell { place: cell.place, text: details.join(" ").into(), kind: Kind::Text };
        links[*link].max_lags.push(Figure::read(reader.marks, record, &time)?);
    }
    Ok(())
}

/// `real` has the position among the tasks of each entry of `work` and of `operations`.
pub(super) fn precedences(
    reader: &mut Reader,
    measure: &Measure,
    real: &[usize],
    work: &[Work],
    operations: &[Operation],
    links: &[Link],
) -> Result<Vec<Precedence>, ReadError> {
    let ends =
        |link: &Link| [link.from, link.to].map(|task| real.partition_point(|&other| other < task));
    checks::name_bytes(links.iter().flat_map(ends).map(|end| operations[end].id.len()))?;
    let mut moves = Vec::new();
    for work in work {
        let sum = work.moves.iter().map(|figure| figure.time(measure)).sum::<Result<Time, _>>();
        moves.push(reader.keep(sum)?.unwrap_or_default());
    }
    let mut precedences = Vec::new();
    for link in links {
        let [from, to] = ends(link);
        precedences.extend(reader.keep(precedence(
            link,
            measure,
            &operations[from],
            &operations[to],
            moves[from],
        ))?);
    }
    for link in links {
        moves[ends(link)[0]] = Time::ZERO;
    }
    if let Some(last) = moves.iter().position(|&time| time > Time::ZERO) {
        let name = Quoted(&operations[last].id);
        reader
            .findings
            .warnings
            .push(say!("a move time after a last operation, such as {name}, was left out", name));
    }
    Ok(precedences)
}

/// Every kind of link is a lag from the finish to the start, as the durations are known.
fn precedence(
    link: &Link,
    measure: &Measure,
    from: &Operation,
    to: &Operation,
    move_time: Time,
) -> Result<Precedence, ReadError> {
    let mut overlap = Time::ZERO;
    for (operation, counts) in [(from, link.kind.is_from_start), (to, link.kind.is_to_finish)] {
        let differs = operation
            .alternatives
            .iter()
            .any(|other| other.duration.is_some_and(|time| time != operation.duration));
        if differs && (counts || (link.percent != 0 && operation.id == from.id)) {
            let name = Quoted(&operation.id);
            return Err(link.fault(say!("this link depends on how long {name} takes, which depends on its machine; make it finish-to-start, with a fixed lag", name)));
        }
        overlap = overlap + if counts { operation.duration } else { Time::ZERO };
    }
    let times = |figures: &[Figure]| {
        figures.iter().map(|figure| figure.time(measure)).collect::<Result<Vec<Time>, _>>()
    };
    // Rounded up, so that no successor starts too soon.
    let share =
        Time::from_thousandths(((from.duration * link.percent).thousandths() + 99).div_euclid(100));
    let mut precedence = Precedence::new(&from.id, &to.id);
    precedence.lag = times(&link.lags)?.into_iter().sum::<Time>() + share + move_time - overlap;
    precedence.max_lag = times(&link.max_lags)?.into_iter().min().map(|time| time - overlap);
    if precedence.lag + from.duration < Time::ZERO {
        let (to, from) = (Quoted(&to.id), Quoted(&from.id));
        return Err(link.fault(say!("this link would let {to} start before {from} starts, and a successor in Rondo cannot; lengthen the lag", to, from)));
    }
    Ok(precedence)
}
