//! The critical chain: operations that each wait for the one before, from the set's first start
//! to its last end. Each waits for an input, or for a machine that an operation of any set has
//! just left. It knows only the paper's model.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use rondo_model::{CheckedSchedule, Problem, Time};

use super::spans::folded;
use super::timeline::Occurrence;
use crate::wait::wait;

/// A bar that ends just as an operation of the strong set can begin.
#[derive(Clone, Copy)]
struct Blocker {
    operation: usize,
    hold: Hold,
}

/// How one operation of the chain holds up the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hold {
    /// The set in which it does so.
    pub set: i64,
    pub cause: HoldCause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HoldCause {
    /// The next needs its output.
    Input,
    /// The next needs its machine.
    Machine,
}

/// The operation that a candidate for the chain holds up, and how.
#[derive(Clone, Copy)]
struct Follower {
    operation: usize,
    hold: Hold,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ChainStep {
    pub operation: usize,
    /// `None` for the last.
    pub holds_next: Option<Hold>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct CriticalChain {
    /// The chain's operations in the strong set, and the bars of other sets that hold them up.
    bars: BTreeSet<Occurrence>,
    pub(super) steps: Vec<ChainStep>,
}

impl CriticalChain {
    /// Empty if the set could end sooner with nothing but its slack removed.
    pub(super) fn new(problem: &Problem, schedule: &CheckedSchedule) -> CriticalChain {
        let start = |operation: usize| schedule.placements()[operation].start;
        let blockers = blockers(problem, schedule);

        // A search backwards from the last ends, until it reaches the first start. Holds within the
        // strong set go to the front of the queue, so the chain crosses the fewest other sets.
        let is_last = |&operation: &usize| {
            start(operation) + problem.operations()[operation].duration == schedule.flow_time()
        };
        let mut queue: VecDeque<(usize, Option<Follower>)> =
            (0..blockers.len()).filter(is_last).map(|operation| (operation, None)).collect();
        let mut holds_up = BTreeMap::new();
        while let Some((operation, follower)) = queue.pop_front() {
            if holds_up.contains_key(&operation) {
                continue;
            }
            holds_up.insert(operation, follower);
            if start(operation) == Time::ZERO {
                return CriticalChain::starting_at(operation, &holds_up);
            }
            for &Blocker { operation: blocker, hold } in &blockers[operation] {
                let entry = (blocker, Some(Follower { operation, hold }));
                if hold.set == 0 { queue.push_front(entry) } else { queue.push_back(entry) }
            }
        }
        CriticalChain::default()
    }

    fn starting_at(first: usize, holds_up: &BTreeMap<usize, Option<Follower>>) -> CriticalChain {
        let mut chain = CriticalChain::default();
        let mut next = Some(first);
        while let Some(operation) = next {
            let follower = holds_up[&operation];
            chain
                .steps
                .push(ChainStep { operation, holds_next: follower.map(|follower| follower.hold) });
            chain.bars.insert(Occurrence { span: operation, set: 0 });
            if let Some(Follower { hold, .. }) = follower {
                chain.bars.insert(Occurrence { span: operation, set: hold.set });
            }
            next = follower.map(|follower| follower.operation);
        }
        chain
    }

    pub(super) fn includes(&self, operation: usize) -> bool {
        self.marks(operation, 0)
    }

    pub(super) fn crosses_sets(&self) -> bool {
        self.bars.iter().any(|bar| bar.set != 0)
    }

    pub(super) fn marks(&self, operation: usize, set: i64) -> bool {
        self.bars.contains(&Occurrence { span: operation, set })
    }
}

/// For each operation of the strong set, the bars that end just as it can begin.
fn blockers(problem: &Problem, schedule: &CheckedSchedule) -> Vec<Vec<Blocker>> {
    let operations = problem.operations();
    let placements = schedule.placements();
    let end = |operation: usize| placements[operation].start + operations[operation].duration;
    let period = schedule.period().map(Time::thousandths);
    let folded = |time: Time| folded(time, schedule.period());
    let set_apart = |gap: Time| period.map_or(0, |period| (gap.thousandths() / period) as i64);
    let mut blockers = vec![Vec::new(); operations.len()];

    let holders = (0..operations.len())
        .filter(|&operation| operations[operation].machine_time() > Time::ZERO);
    let place = |operation: usize, time: Time| {
        (problem.machine_of(operation), placements[operation].copy, folded(time))
    };
    let leaving: BTreeMap<_, usize> =
        holders.clone().map(|operation| (place(operation, end(operation)), operation)).collect();
    for operation in holders {
        let begin = placements[operation].start - operations[operation].setup;
        if let Some(&before) = leaving.get(&place(operation, begin)) {
            blockers[operation].push(Blocker {
                operation: before,
                hold: Hold { set: set_apart(begin - end(before)), cause: HoldCause::Machine },
            });
        }
    }
    // Inputs come last, so that they are tried first.
    for link in problem.links() {
        let wait = wait(schedule, link);
        if wait <= Time::ZERO && folded(wait) == 0 {
            blockers[link.to].push(Blocker {
                operation: link.from,
                hold: Hold { set: set_apart(wait), cause: HoldCause::Input },
            });
        }
    }
    blockers
}
