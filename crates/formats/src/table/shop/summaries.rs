//! A project tool's summary tasks, which only stand for the tasks that are indented under them.

use std::collections::HashMap;
use std::ops::Range;

use rondo_model::{Quoted, Time, limits, say};

use super::Reader;
use super::identities::Task;
use super::links::Link;
use crate::ReadError;
use crate::table::Column;
use crate::table::names::{narrow, step_number};
use crate::table::predecessors::{self, LinkKind};

pub(super) struct Summaries {
    /// The tasks, each followed by those under it.
    outline: Vec<usize>,
    /// For each task, the part of `outline` that it and those under it take up.
    spans: Vec<Range<usize>>,
}

impl Summaries {
    pub(super) fn of(reader: &mut Reader, tasks: &[Task]) -> Result<Summaries, ReadError> {
        let table = &reader.routing.operations;
        let levels = match table.has(Column::OutlineNumber) && !table.has(Column::Level) {
            true => by_number(tasks),
            false => by_level(reader, tasks)?,
        };
        let mut spans = vec![0..0; tasks.len()];
        // Each task that later ones may still be under, with its level.
        let mut open: Vec<(usize, Time)> = Vec::new();
        for (index, &(task, level)) in levels.iter().enumerate() {
            while let Some((closed, _)) = open.pop_if(|(_, above)| *above >= level) {
                spans[closed].end = index;
            }
            spans[task] = index..tasks.len();
            open.push((task, level));
        }
        let warning =
            say!("summary tasks were left out, and their links given to the tasks under them");
        reader.findings.warn_once_if(spans.iter().any(|span| span.len() > 1), warning);
        Ok(Summaries { outline: levels.into_iter().map(|(task, _)| task).collect(), spans })
    }

    pub(super) fn is_summary(&self, task: usize) -> bool {
        self.spans[task].len() > 1
    }

    /// The real tasks that `task` stands for, but for those that have a neighbour under it too.
    fn ends(&self, task: usize, neighbours: &[Vec<usize>]) -> Vec<usize> {
        let Range { start, end } = self.spans[task];
        let is_under = |other: &usize| (start + 1..end).contains(&self.spans[*other].start);
        let (mut found, mut index) = (Vec::new(), start);
        while index < end {
            let next = self.outline[index];
            if next != task && neighbours[next].iter().any(is_under) {
                index = self.spans[next].end;
                continue;
            }
            found.extend((!self.is_summary(next)).then_some(next));
            index += 1;
        }
        found
    }

    /// A link from a summary goes to its last tasks, and a link to it to its first.
    pub(super) fn passed_down<'a>(
        &self,
        reader: &mut Reader,
        links: Vec<Link<'a>>,
    ) -> Result<Vec<Link<'a>>, ReadError> {
        let (mut successors, mut predecessors) =
            (vec![Vec::new(); self.spans.len()], vec![Vec::new(); self.spans.len()]);
        let forbids_overlap = |link: &&Link| {
            link.kind == LinkKind::default()
                && link.percent >= 0
                && link.lags.iter().all(|lag| lag.amount.value >= Time::ZERO)
        };
        for link in links.iter().filter(forbids_overlap) {
            successors[link.from].push(link.to);
            predecessors[link.to].push(link.from);
        }
        let (mut lasts, mut firsts) = (HashMap::new(), HashMap::new());
        let mut passed = Vec::new();
        for link in links {
            let inputs =
                &*lasts.entry(link.from).or_insert_with(|| self.ends(link.from, &successors));
            let outputs =
                &*firsts.entry(link.to).or_insert_with(|| self.ends(link.to, &predecessors));
            if passed.len().saturating_add(inputs.len().saturating_mul(outputs.len()))
                > limits::PRECEDENCES
            {
                return Err(link.fault(predecessors::too_many()));
            }
            // A summary starts with just one of its tasks, and finishes with just one.
            let has_several = |task: usize| self.spans[task].len() > 2;
            if ((link.kind.is_from_start || link.percent != 0) && has_several(link.from))
                || (link.kind.is_to_finish && has_several(link.to))
            {
                let cause = say!(
                    "only a finish-to-start link can be given to the tasks under a summary; link one of them"
                );
                reader.findings.faults.add(link.fault(cause.to_owned()))?;
            }
            for &from in inputs {
                passed.extend(outputs.iter().map(|&to| Link { from, to, ..link.clone() }));
            }
        }
        Ok(passed)
    }
}

/// The tasks as they stand, each with its level.
fn by_level(reader: &mut Reader, tasks: &[Task]) -> Result<Vec<(usize, Time)>, ReadError> {
    let mut outline = Vec::new();
    for (position, Task { record, .. }) in tasks.iter().enumerate() {
        let text = record.cell(Column::Level).map_or("1", |cell| &cell.text);
        let fault = || {
            record.fault(
                Column::Level,
                say!("{text} is not a number; write it like 12 or 7.25", text = Quoted(text)),
            )
        };
        outline.push((
            position,
            reader.keep(step_number(text).ok_or_else(fault))?.unwrap_or_default(),
        ));
    }
    Ok(outline)
}

/// The tasks in the order of their outline numbers, each with its level. `1.2` is under `1`,
/// wherever their rows stand.
fn by_number(tasks: &[Task]) -> Vec<(usize, Time)> {
    // With a point after each part, a head sorts just before its tasks, and starts their numbers.
    let key = |task: &Task| {
        let number = task.record.cell(Column::OutlineNumber).map(|cell| narrow(&cell.text));
        let number = number.unwrap_or_default().replace(',', ".");
        // Some write the head of 1.1 and 1.2 as 1.0.
        format!("{}.", number.trim_end_matches('.').trim_end_matches(".0"))
    };
    let mut numbered: Vec<(String, usize)> = tasks.iter().map(key).zip(0..).collect();
    numbered.sort();
    let mut above: Vec<&str> = Vec::new();
    let mut outline = Vec::new();
    for (number, task) in &numbered {
        while above.pop_if(|head| head == number || !number.starts_with(*head)).is_some() {}
        above.push(number);
        outline.push((*task, Time::from(above.len() as i64)));
    }
    outline
}
