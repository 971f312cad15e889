//! A project tool's summary tasks, which only stand for the tasks that are indented under them.

use rondo_model::{ProblemError, Quoted, limits, say};

use super::identities::{Identity, step_number};
use super::links::Link;
use super::{Column, Layout};
use crate::ReadError;

/// For each task, the position after the last that is under it.
pub(super) struct Summaries(Vec<usize>);

impl Summaries {
    pub(super) fn of(layout: &Layout, identities: &[Identity]) -> Result<Summaries, ReadError> {
        let (mut ends, mut open) = (vec![identities.len(); identities.len()], Vec::new());
        for (position, Identity { row, .. }) in identities.iter().enumerate() {
            let text = layout.cell(row, Column::Level).map_or("1", |cell| &cell.text);
            let fault = || {
                layout.fault(
                    row,
                    Column::Level,
                    say!("{text} is not a number; write it like 12 or 7.25", text = Quoted(text)),
                )
            };
            let level = step_number(text).ok_or_else(fault)?;
            while let Some((closed, _)) = open.pop_if(|(_, above)| *above >= level) {
                ends[closed] = position;
            }
            open.push((position, level));
        }
        Ok(Summaries(ends))
    }

    pub(super) fn has(&self, position: usize) -> bool {
        self.0[position] > position + 1
    }

    pub(super) fn exist(&self) -> bool {
        (0..self.0.len()).any(|position| self.has(position))
    }

    /// A link to or from a summary holds for each real task under it.
    pub(super) fn passed_down<'a>(&self, links: Vec<Link<'a>>) -> Result<Vec<Link<'a>>, ReadError> {
        let real: Vec<usize> = (0..self.0.len()).filter(|&position| !self.has(position)).collect();
        let under = |task: usize| {
            &real[real.partition_point(|&other| other < task)
                ..real.partition_point(|&other| other < self.0[task])]
        };
        let count = links
            .iter()
            .map(|link| under(link.from).len() * under(link.to).len())
            .fold(0, usize::saturating_add);
        if count > limits::PRECEDENCES {
            return Err(ProblemError::TooManyPrecedences(count).into());
        }
        let mut passed = Vec::new();
        for link in &links {
            for &from in under(link.from) {
                passed.extend(under(link.to).iter().map(|&to| Link { from, to, ..link.clone() }));
            }
        }
        Ok(passed)
    }
}
