//! A problem with its settings applied, its defaults written out and its names resolved.
//!
//! It holds the definitions only, and is internal to Rondo's crates.
#![allow(missing_docs, reason = "what its name does not say of a field is documented")]

use std::collections::HashMap;

use crate::{Cost, Link, Problem, Settings, Time};

/// Operations and machines have the positions that they have in the problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    pub machines: Vec<CellMachine>,
    pub operations: Vec<CellOperation>,
    pub links: Vec<Link>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CellMachine {
    pub copies: u32,
    pub rotates: bool,
    /// By the family before and the family after. Those that take no time are left out.
    pub changeovers: HashMap<(Family, Family), Time>,
}

/// Equal numbers stand for equal names. Having no family is having the one with the empty name.
pub type Family = u32;

/// The family that an occupation needs its copy to be in, and the one that it leaves it in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Families {
    pub begin: Family,
    pub end: Family,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CellOperation {
    /// Its own machine and times, and then its alternatives.
    pub ways: Vec<Way>,
    pub needs: Vec<CellNeed>,
    pub is_blocking: bool,
    pub families: Families,
    /// Whether a maximum lag, a blocking input or a need that lasts through it rules out a buffer.
    pub is_tied: bool,
    /// `None` if it is tied, or may have no buffer for another reason.
    pub buffer_cost: Option<Cost>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Way {
    pub machine: Option<usize>,
    pub duration: Time,
    pub setup: Time,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CellNeed {
    pub machine: usize,
    pub until: Until,
    pub families: Families,
}

/// When a need is let go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Until {
    /// When the setup is over.
    Start,
    /// At the end of this operation: its own, or a later one.
    EndOf(usize),
}

impl CellMachine {
    pub fn changeover(&self, before: Families, after: Families) -> Time {
        self.changeovers.get(&(before.end, after.begin)).copied().unwrap_or_default()
    }
}

impl Cell {
    pub fn new(problem: &Problem, settings: &Settings) -> Cell {
        let mut family_numbers = HashMap::new();
        let mut family = |name: &str| -> Family {
            let next = family_numbers.len() as Family;
            *family_numbers.entry(name.to_owned()).or_insert(next)
        };
        let machine_at = positions(problem.machines().iter().map(|machine| &machine.id));
        let operation_at = positions(problem.operations().iter().map(|entry| &entry.id));

        let mut machines = Vec::new();
        for machine in problem.machines() {
            let mut changeovers = HashMap::new();
            for (before, row) in &machine.changeovers {
                let before = family(before);
                let timed = row.iter().filter(|&(_, &time)| time > Time::ZERO);
                changeovers.extend(timed.map(|(after, &time)| ((before, family(after)), time)));
            }
            let rotates = settings.rotates(machine);
            machines.push(CellMachine { copies: machine.copies, rotates, changeovers });
        }

        let mut operations = Vec::new();
        for (position, entry) in problem.operations().iter().enumerate() {
            let [begin, end] = entry.family_names().map(&mut family);
            let families = Families { begin, end };
            let own = Way {
                machine: problem.machine_of(position),
                duration: entry.duration,
                setup: entry.setup,
            };
            let others = entry.alternatives.iter().map(|other| Way {
                machine: Some(machine_at[other.machine.as_str()]),
                duration: other.duration.unwrap_or(own.duration),
                setup: other.setup.unwrap_or(own.setup),
            });
            let needs = entry.needs.iter().map(|need| CellNeed {
                machine: machine_at[need.machine.as_str()],
                until: match (need.during, &need.through) {
                    (Some(_), _) => Until::Start,
                    (None, Some(last)) => Until::EndOf(operation_at[last.as_str()]),
                    (None, None) => Until::EndOf(position),
                },
                families: (need.family.as_deref().map(&mut family))
                    .map_or(families, |own| Families { begin: own, end: own }),
            });
            operations.push(CellOperation {
                ways: std::iter::once(own).chain(others).collect(),
                needs: needs.collect(),
                is_blocking: entry.blocking || settings.blocking,
                families,
                is_tied: false,
                buffer_cost: settings.buffer_cost_of(entry),
            });
        }

        let links = problem.links().iter().map(|&link| Link {
            max_lag: if settings.no_wait { Some(link.lag) } else { link.max_lag },
            ..link
        });
        let mut cell = Cell { machines, operations, links: links.collect() };
        cell.tie(problem.precedence_order());
        cell
    }

    fn tie(&mut self, order: &[usize]) {
        let count = self.operations.len();
        let mut is_tied = vec![false; count];
        for link in &self.links {
            is_tied[link.to] |= link.max_lag.is_some() || self.operations[link.from].is_blocking;
        }
        let spans: Vec<(usize, usize)> = (self.operations.iter().enumerate())
            .flat_map(|(first, entry)| entry.needs.iter().map(move |need| (first, need.until)))
            .filter_map(|(first, until)| match until {
                Until::EndOf(last) if last != first => Some((first, last)),
                _ => None,
            })
            .collect();
        let mut links: Vec<&Link> = self.links.iter().collect();
        let mut rank = vec![0; count];
        for (position, &operation) in order.iter().enumerate() {
            rank[operation] = position;
        }
        links.sort_by_key(|link| rank[link.from]);
        // A bit stands for a span, so two passes over the links follow 128 of them.
        for spans in spans.chunks(u128::BITS as usize) {
            let [mut begins, mut after_first, mut up_to_last] =
                [(); 3].map(|()| vec![0_u128; count]);
            for (bit, &(first, last)) in spans.iter().enumerate() {
                begins[first] |= 1 << bit;
                up_to_last[last] |= 1 << bit;
            }
            for link in &links {
                after_first[link.to] |= begins[link.from] | after_first[link.from];
            }
            for link in links.iter().rev() {
                up_to_last[link.from] |= up_to_last[link.to];
            }
            for (operation, is_tied) in is_tied.iter_mut().enumerate() {
                *is_tied |= after_first[operation] & up_to_last[operation] != 0;
            }
        }
        for (operation, is_tied) in self.operations.iter_mut().zip(is_tied) {
            operation.is_tied = is_tied;
            operation.buffer_cost = operation.buffer_cost.filter(|_| !is_tied);
        }
    }
}

fn positions<'a>(ids: impl Iterator<Item = &'a String>) -> HashMap<&'a str, usize> {
    ids.enumerate().map(|(position, id)| (id.as_str(), position)).collect()
}
