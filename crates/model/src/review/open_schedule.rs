//! A written schedule, sorted into what it gives and what it leaves open.

use super::Starts;
use super::window::Claim;
use crate::cell::{Cell, Until, Way};
use crate::occupation::Timing;
use crate::rotation::Rotation;
use crate::{Choices, GivenChoices, Placement, Problem, Time};

pub(super) struct OpenSchedule<'a> {
    pub(super) cell: &'a Cell,
    /// As written, with copy 1 where none is.
    pub(super) placements: Vec<Placement>,
    /// As written, with the defaults for the rest.
    pub(super) choices: Choices,
    /// For each operation, the ways that it may have, the shortest first. Never empty.
    pub(super) ways: Vec<Vec<usize>>,
    /// For each machine, the operations that may hold it, and through which of their needs.
    pub(super) users: Vec<Vec<(usize, Option<usize>)>>,
    /// So long that no set meets the next, whatever is chosen.
    pub(super) endless_period: Time,
    has_copy: Vec<bool>,
    has_need_copies: Vec<bool>,
    timing: Timing<'a>,
}

impl<'a> OpenSchedule<'a> {
    /// There must be a start for each operation. A way that would end after `latest_end` is passed over.
    pub(super) fn new(
        problem: &Problem,
        cell: &'a Cell,
        starts: &Starts,
        given: &GivenChoices,
        latest_end: Option<Time>,
    ) -> OpenSchedule<'a> {
        let placements = Vec::from_iter(
            starts
                .placements
                .iter()
                .map(|&(start, copy)| Placement { start, copy: copy.unwrap_or(1) }),
        );
        let entries = || problem.operations().iter().enumerate();
        let mut ways = fitting_ways(cell, &placements, latest_end);
        for (operation, entry) in entries() {
            if let Some(way) = given.way(operation, entry) {
                ways[operation] = vec![way];
            }
        }
        let mut users = vec![Vec::new(); cell.machines.len()];
        for (operation, entry) in cell.operations.iter().enumerate() {
            for machine in ways[operation].iter().filter_map(|&way| entry.ways[way].machine) {
                users[machine].push((operation, None));
            }
            for (position, need) in entry.needs.iter().enumerate() {
                users[need.machine].push((operation, Some(position)));
            }
        }
        OpenSchedule {
            cell,
            choices: given.or_defaults(problem.shop()),
            ways,
            users,
            endless_period: endless_period(cell, &placements),
            has_copy: starts.placements.iter().map(|(_, copy)| copy.is_some()).collect(),
            has_need_copies: entries()
                .map(|(index, entry)| given.copies_of_needs(index, entry).is_some())
                .collect(),
            timing: Timing::new(cell, &placements),
            placements,
        }
    }

    /// The first way that each operation may have.
    pub(super) fn first_ways(&self) -> Vec<usize> {
        self.ways.iter().map(|ways| ways[0]).collect()
    }

    /// What a machine is held for if the operations have these ways.
    pub(super) fn claims(&self, machine: usize, ways: &[usize]) -> Vec<Claim> {
        let way_of = |operation: usize| self.cell.operations[operation].ways[ways[operation]];
        let claim = |&(operation, need): &(usize, Option<usize>)| {
            let held = self.timing.occupation(operation, need, way_of, &self.choices)?;
            let is_given = if need.is_some() {
                self.has_need_copies[operation]
            } else {
                self.has_copy[operation]
            };
            (held.machine == machine).then_some(Claim { held, is_given })
        };
        self.users[machine].iter().filter_map(claim).collect()
    }

    /// The operations whose way is open and bears on this use of a machine.
    pub(super) fn deciders(
        &self,
        (operation, need): (usize, Option<usize>),
    ) -> impl Iterator<Item = usize> {
        let last = match need.map(|need| self.cell.operations[operation].needs[need].until) {
            Some(Until::EndOf(last)) if last != operation => Some(last),
            _ => None,
        };
        std::iter::once(operation).chain(last).filter(|&decider| self.ways[decider].len() > 1)
    }

    /// `None` if it is left open. One that is not valid counts as fixed copies: the checker names it.
    pub(super) fn rotation(&self, machine: usize) -> Option<Rotation> {
        let entry = &self.cell.machines[machine];
        match self.choices.rotations.get(machine).filter(|following| !following.is_empty()) {
            Some(following) => Rotation::new(following, entry.copies)
                .or_else(|| Some(Rotation::fixed(entry.copies))),
            None if entry.rotates && entry.copies > 1 => None,
            None => Some(Rotation::fixed(entry.copies)),
        }
    }
}

/// The ways of each operation that its start, its copy and its successors' starts allow. Of one that
/// has none, all of them: the schedule is not valid, and the checker will say why.
fn fitting_ways(
    cell: &Cell,
    placements: &[Placement],
    latest_end: Option<Time>,
) -> Vec<Vec<usize>> {
    let mut earliest_ends = vec![None; placements.len()];
    let mut latest_ends = vec![latest_end; placements.len()];
    for link in &cell.links {
        let next_start = placements[link.to].start;
        let earliest = link.max_lag.map(|max_lag| next_start - max_lag);
        earliest_ends[link.from] = earliest_ends[link.from].max(earliest);
        if cell.operations[link.to].buffer_cost.is_none() {
            let latest = latest_ends[link.from].get_or_insert(next_start - link.lag);
            *latest = (*latest).min(next_start - link.lag);
        }
    }
    let fitting = |(operation, &Placement { start, copy }): (usize, &Placement)| {
        let ways = &cell.operations[operation].ways;
        let fits = |Way { machine, duration, .. }: Way| {
            copy <= machine.map_or(1, |machine| cell.machines[machine].copies)
                && earliest_ends[operation] <= Some(start + duration)
                && latest_ends[operation].is_none_or(|latest| start + duration <= latest)
        };
        let mut positions: Vec<usize> = (0..ways.len()).collect();
        if ways.iter().copied().any(fits) {
            positions.retain(|&way| fits(ways[way]));
        }
        positions.sort_by_key(|&way| ways[way].duration);
        positions
    };
    placements.iter().enumerate().map(fitting).collect()
}

fn endless_period(cell: &Cell, placements: &[Placement]) -> Time {
    fn longest(times: impl Iterator<Item = Time>) -> Time {
        times.max().unwrap_or_default()
    }
    let starts = || placements.iter().map(|placement| placement.start);
    let ways = || cell.operations.iter().flat_map(|operation| &operation.ways);
    // A blocked part leaves at most a duration after its successor starts, as no lag is more negative.
    longest(starts()) - starts().min().unwrap_or_default()
        + longest(ways().map(|way| way.setup))
        + longest(ways().map(|way| way.duration))
        + longest(cell.machines.iter().flat_map(|machine| machine.changeovers.values().copied()))
        + Time::from(1)
}
