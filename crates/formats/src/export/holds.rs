//! The occupations that a schedule may have, whichever machines it chooses.

use std::collections::BTreeMap;

use rondo_model::Time;
use rondo_model::cell::{Cell, CellOperation, Families, Until, Way};

/// An occupation that some schedule has. It begins with its operation's setup.
#[derive(Clone, Copy)]
pub(super) struct Hold {
    pub(super) operation: usize,
    pub(super) source: Source,
    pub(super) end: End,
    pub(super) families: Families,
    /// It lasts at least so long, unless another way is chosen. If that is zero, it may hold nothing.
    pub(super) shortest: Time,
    /// Whether starts or other choices can make it longer.
    pub(super) varies: bool,
}

/// Each has a position among its operation's ways or needs.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Way(usize),
    Need(usize),
}

#[derive(Clone, Copy)]
pub(super) enum End {
    At(Until),
    /// When the last successor takes the part.
    Leaving,
}

/// The holds of one machine, or of one copy if the copies are settled.
pub(super) struct Group {
    pub(super) machine: usize,
    pub(super) holds: Vec<Hold>,
    pub(super) rule: Rule,
    /// How many copies the holds may use.
    pub(super) copies: usize,
    /// The number of the first of those.
    pub(super) first_copy: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rule {
    /// Each hold keeps to one copy, and overlaps no other there.
    Fixed,
    /// The same, with a changeover between direct neighbours.
    Changeovers,
    /// No more holds are under way than there are copies.
    Rotating,
}

/// The least and the greatest of a time over an operation's ways.
pub(super) fn range(operation: &CellOperation, time: impl Fn(&Way) -> Time) -> (Time, Time) {
    let times = || operation.ways.iter().map(&time);
    (times().min().unwrap_or_default(), times().max().unwrap_or_default())
}

/// `copies` has each operation's copy, if they are not to be chosen.
pub(super) fn groups(cell: &Cell, copies: Option<&[u32]>) -> Vec<Group> {
    let mut blocks = vec![false; cell.operations.len()];
    for link in &cell.links {
        blocks[link.from] = cell.operations[link.from].is_blocking;
    }
    let mut holders = BTreeMap::<(usize, Option<u32>), Vec<Hold>>::new();
    for (operation, &blocks) in blocks.iter().enumerate() {
        let holds = of_ways(cell, operation, blocks).chain(of_needs(cell, operation));
        for (machine, hold) in holds.filter(|(_, hold)| hold.varies || hold.shortest > Time::ZERO) {
            holders
                .entry((machine, copies.map(|copies| copies[operation])))
                .or_default()
                .push(hold);
        }
    }
    let group = |((machine, copy), holds): ((usize, Option<u32>), Vec<Hold>)| {
        let entry = &cell.machines[machine];
        let available = if copy.is_some() { 1 } else { entry.copies as usize };
        let (rule, copies) = match entry.changeovers.is_empty() {
            true if entry.rotates && available > 1 => (Rule::Rotating, available),
            true => (Rule::Fixed, available.min(holds.len())),
            false => (Rule::Changeovers, available.min(holds.len())),
        };
        Group { machine, holds, rule, copies, first_copy: copy.unwrap_or(1) }
    };
    holders.into_iter().map(group).collect()
}

fn of_ways(cell: &Cell, operation: usize, blocks: bool) -> impl Iterator<Item = (usize, Hold)> {
    let entry = &cell.operations[operation];
    entry.ways.iter().enumerate().filter_map(move |(position, way)| {
        let hold = Hold {
            operation,
            source: Source::Way(position),
            end: if blocks { End::Leaving } else { End::At(Until::EndOf(operation)) },
            families: entry.families,
            shortest: way.setup + way.duration,
            varies: blocks,
        };
        Some((way.machine?, hold))
    })
}

fn of_needs(cell: &Cell, operation: usize) -> impl Iterator<Item = (usize, Hold)> {
    let entry = &cell.operations[operation];
    let setups = range(entry, |way| way.setup);
    let sizes = range(entry, |way| way.setup + way.duration);
    entry.needs.iter().enumerate().map(move |(position, need)| {
        let (shortest, varies) = match need.until {
            Until::Start => (setups.0, setups.0 < setups.1),
            Until::EndOf(last) if last == operation => (sizes.0, sizes.0 < sizes.1),
            // With negative lags, the last operation may start along with this one.
            Until::EndOf(last) => {
                (setups.0 + range(&cell.operations[last], |way| way.duration).0, true)
            }
        };
        let (source, end) = (Source::Need(position), End::At(need.until));
        (need.machine, Hold { operation, source, end, families: need.families, shortest, varies })
    })
}
