//! Which copy of which machine each operation holds, and from when to when. It is internal to
//! Rondo's crates.
#![allow(missing_docs, reason = "what its name does not say of a field is documented")]

use crate::cell::{Cell, CellNeed, Families, Until, Way};
use crate::{Choices, Placement, Time};

/// One copy of one machine, held by an operation of set 0. It is never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occupation {
    pub operation: usize,
    /// Its position among the operation's needs, or `None` for the machine that does the work.
    pub need: Option<usize>,
    pub machine: usize,
    /// From 1.
    pub copy: u32,
    /// When the setup begins.
    pub begin: Time,
    /// Under blocking, when the part leaves.
    pub end: Time,
    pub families: Families,
}

impl Occupation {
    pub fn length(&self) -> Time {
        self.end - self.begin
    }
}

impl Cell {
    /// The machine and times of each operation. A way that is left out or not offered is its own.
    pub fn chosen_ways(&self, choices: &Choices) -> Vec<Way> {
        let chosen = |(position, ways): (usize, &Vec<Way>)| {
            *choices.ways.get(position).and_then(|&way| ways.get(way)).unwrap_or(&ways[0])
        };
        self.operations.iter().map(|operation| &operation.ways).enumerate().map(chosen).collect()
    }

    /// What is held, in the order of the operations, each before its needs. The schedule need not
    /// be valid, but it must have a placement for each operation.
    pub fn occupations(&self, placements: &[Placement], choices: &Choices) -> Vec<Occupation> {
        let (ways, timing) = (self.chosen_ways(choices), Timing::new(self, placements));
        let uses = self.operations.iter().enumerate().flat_map(|(operation, entry)| {
            let needs = (0..entry.needs.len()).map(Some);
            std::iter::once(None).chain(needs).map(move |need| (operation, need))
        });
        uses.filter_map(|(operation, need)| {
            timing.occupation(operation, need, |of| ways[of], choices)
        })
        .collect()
    }
}

/// What the starts alone say of the occupations.
pub(crate) struct Timing<'a> {
    cell: &'a Cell,
    placements: Vec<Placement>,
    /// For each blocking operation, when the last of its successors takes the part.
    taken: Vec<Option<Time>>,
}

impl<'a> Timing<'a> {
    pub(crate) fn new(cell: &'a Cell, placements: &[Placement]) -> Timing<'a> {
        let mut taken = vec![None; placements.len()];
        for link in cell.links.iter().filter(|link| cell.operations[link.from].is_blocking) {
            taken[link.from] = taken[link.from].max(Some(placements[link.to].start - link.lag));
        }
        Timing { cell, placements: placements.to_vec(), taken }
    }

    /// That of one of an operation's needs, or of its machine. `None` if it holds nothing. Of
    /// `choices`, only the copies of needs are read.
    pub(crate) fn occupation(
        &self,
        operation: usize,
        need: Option<usize>,
        way_of: impl Fn(usize) -> Way,
        choices: &Choices,
    ) -> Option<Occupation> {
        let (entry, way) = (&self.cell.operations[operation], way_of(operation));
        let Placement { start, copy } = self.placements[operation];
        let end_of = |last: usize| self.placements[last].start + way_of(last).duration;
        let (machine, copy, end, families) = match need {
            None => {
                let end = self.taken[operation].into_iter().fold(end_of(operation), Time::max);
                (way.machine?, copy, end, entry.families)
            }
            Some(position) => {
                let CellNeed { machine, until, families } = entry.needs[position];
                let copy =
                    choices.need_copies.get(operation).and_then(|copies| copies.get(position));
                let end = match until {
                    Until::Start => start,
                    Until::EndOf(last) => end_of(last),
                };
                (machine, copy.copied().unwrap_or(1), end, families)
            }
        };
        let begin = start - way.setup;
        (end > begin).then_some(Occupation { operation, need, machine, copy, begin, end, families })
    }
}
