//! Which copy of which machine each operation holds, and from when to when. It is internal to
//! Rondo's crates.
#![allow(missing_docs, reason = "what its name does not say of a field is documented")]

use crate::cell::{Cell, Families, Until, Way};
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
        let ways = self.chosen_ways(choices);
        let end_of = |operation: usize| placements[operation].start + ways[operation].duration;
        let mut leaves: Vec<Time> = (0..ways.len()).map(end_of).collect();
        for link in self.links.iter().filter(|link| self.operations[link.from].is_blocking) {
            leaves[link.from] = leaves[link.from].max(placements[link.to].start - link.lag);
        }

        let mut occupations = Vec::with_capacity(ways.len());
        for (operation, entry) in self.operations.iter().enumerate() {
            let Placement { start, copy } = placements[operation];
            let begin = start - ways[operation].setup;
            occupations.extend(ways[operation].machine.map(|machine| Occupation {
                operation,
                need: None,
                machine,
                copy,
                begin,
                end: leaves[operation],
                families: entry.families,
            }));
            let copies = choices.need_copies.get(operation).map_or(&[][..], Vec::as_slice);
            occupations.extend(entry.needs.iter().enumerate().map(|(position, need)| Occupation {
                operation,
                need: Some(position),
                machine: need.machine,
                copy: copies.get(position).copied().unwrap_or(1),
                begin,
                end: match need.until {
                    Until::Start => start,
                    Until::EndOf(last) => end_of(last),
                },
                families: need.families,
            }));
        }
        occupations.retain(|occupation| occupation.end > occupation.begin);
        occupations
    }
}
