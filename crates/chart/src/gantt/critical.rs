//! The critical chain: operations that each wait for the one before, from the set's first start
//! to its last end. Each waits for an input, for a machine or a person that an operation of any set
//! has just freed, or so that its part need not wait too long for the next step.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use rondo_model::cell::{Cell, Until};
use rondo_model::{Problem, Quoted, Time, say};

use super::rows::Rows;
use super::spans::{Span, folded};
use super::timeline::Occurrence;
use super::timing::Timing;
use crate::time_in_words;

/// An operation that keeps one of the strong set from starting any sooner.
#[derive(Clone, Copy)]
struct Blocker {
    operation: usize,
    hold: Hold,
    /// If that is by way of a machine, the span that leaves it and the span that takes it.
    handover: Option<[usize; 2]>,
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
    /// The next needs a machine or a person that it frees in some other way: by letting go of a
    /// need, by taking a waiting part off it, or only after a changeover.
    Release { machine: usize, changeover: Time },
    /// The next supplies it, and may not end sooner, or the part would wait too long.
    LongestWait,
}

impl Hold {
    /// What is said of the operation that is held up by the one at the position `by`.
    pub fn in_words(self, problem: &Problem, by: usize) -> String {
        let other = Quoted(&problem.operations()[by].id);
        match (self.cause, self.set) {
            (HoldCause::Input, 0) => say!("needs the output of {other}", other),
            (HoldCause::Input, _) => say!("needs the output of {other} from an earlier set", other),
            (HoldCause::Machine, 0) => say!("waits for {other} to leave the machine", other),
            (HoldCause::Machine, _) => {
                say!("waits for {other} of another set to leave the machine", other)
            }
            (HoldCause::LongestWait, _) => {
                say!("cannot start sooner, or its part would wait too long for {other}", other)
            }
            (HoldCause::Release { machine, changeover }, set) => {
                let machine = Quoted(&problem.machines()[machine].id);
                let wait = match set {
                    0 => say!("waits for {other} to free {machine}", other, machine),
                    _ => say!("waits for {other} of another set to free {machine}", other, machine),
                };
                if changeover == Time::ZERO {
                    return wait;
                }
                let time = time_in_words(changeover, problem.shop());
                say!("{wait}, and then for a changeover of {time}", wait, time)
            }
        }
    }
}

/// The operation that a candidate for the chain holds up, and how.
#[derive(Clone, Copy)]
struct Follower {
    operation: usize,
    blocked_by: Blocker,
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
    pub(super) fn new(cell: &Cell, timing: &Timing, rows: &Rows) -> CriticalChain {
        let spans = &timing.spans;
        let blockers = blockers(cell, timing, rows);

        // A search backwards from the last ends, until it reaches the first start. Holds within the
        // strong set go to the front of the queue, so the chain crosses the fewest other sets.
        let is_last = |&operation: &usize| spans[operation].end == timing.flow_time;
        let mut queue: VecDeque<(usize, Option<Follower>)> =
            (0..blockers.len()).filter(is_last).map(|operation| (operation, None)).collect();
        let mut holds_up = BTreeMap::new();
        while let Some((operation, follower)) = queue.pop_front() {
            if holds_up.contains_key(&operation) {
                continue;
            }
            holds_up.insert(operation, follower);
            if spans[operation].start == Time::ZERO {
                return CriticalChain::starting_at(operation, &holds_up, spans);
            }
            for &blocker in &blockers[operation] {
                let entry = (blocker.operation, Some(Follower { operation, blocked_by: blocker }));
                if blocker.hold.set == 0 { queue.push_front(entry) } else { queue.push_back(entry) }
            }
        }
        CriticalChain::default()
    }

    fn starting_at(
        first: usize,
        holds_up: &BTreeMap<usize, Option<Follower>>,
        spans: &[Span],
    ) -> CriticalChain {
        let mut chain = CriticalChain::default();
        let mut next = Some(first);
        while let Some(operation) = next {
            let follower = holds_up[&operation];
            let holds_next = follower.map(|follower| follower.blocked_by.hold);
            chain.steps.push(ChainStep { operation, holds_next });
            chain.bars.insert(Occurrence { span: operation, set: 0 });
            if let Some(Follower { blocked_by: Blocker { hold, handover, .. }, .. }) = follower {
                chain.bars.insert(Occurrence { span: operation, set: hold.set });
                for (span, set) in handover.into_iter().flatten().zip([hold.set, 0]) {
                    if spans[span].need.is_some() {
                        chain.bars.insert(Occurrence { span, set });
                    }
                }
            }
            next = follower.map(|follower| follower.operation);
        }
        chain
    }

    pub(super) fn includes(&self, operation: usize) -> bool {
        self.marks(operation, 0)
    }

    /// Whether `to` comes straight after `from`, and waits for its output.
    pub(super) fn passes(&self, from: usize, to: usize) -> bool {
        let is_that = |pair: &[ChainStep]| {
            (pair[0].operation, pair[1].operation) == (from, to)
                && pair[0].holds_next.is_some_and(|hold| hold.cause == HoldCause::Input)
        };
        self.includes(from) && self.includes(to) && self.steps.windows(2).any(is_that)
    }

    pub(super) fn marks(&self, span: usize, set: i64) -> bool {
        self.bars.contains(&Occurrence { span, set })
    }
}

/// How many whole periods there are in `time`.
fn sets_in(time: Time, period: Option<Time>) -> i64 {
    period.map_or(0, |period| (time.thousandths() / period.thousandths()) as i64)
}

/// For each operation of the strong set, all that keeps it from starting sooner.
fn blockers(cell: &Cell, timing: &Timing, rows: &Rows) -> Vec<Vec<Blocker>> {
    let mut blockers = machine_blockers(cell, timing, rows);
    // Inputs come last, so that they are tried first.
    for link in &cell.links {
        let wait = timing.wait(link);
        let blocker = |operation, set, cause| Blocker {
            operation,
            hold: Hold { set, cause },
            handover: None,
        };
        if link.max_lag == Some(wait + link.lag) {
            blockers[link.from].insert(0, blocker(link.to, 0, HoldCause::LongestWait));
        }
        if wait <= Time::ZERO && folded(wait, timing.period) == 0 {
            let set = sets_in(wait, timing.period);
            blockers[link.to].push(blocker(link.from, set, HoldCause::Input));
        }
    }
    blockers
}

/// For each operation, those that free a copy just as it takes it.
fn machine_blockers(cell: &Cell, timing: &Timing, rows: &Rows) -> Vec<Vec<Blocker>> {
    let Timing { spans, period, .. } = timing;
    let holders = (spans.iter().enumerate())
        .filter_map(|(index, span)| Some((index, span, span.place?.machine)))
        .filter(|(_, span, _)| span.begin < span.release);
    // Each copy of a round does what its first does, so many periods later. So two moments are the
    // same moment on the same copy, in some pair of sets, exactly if they have the same key.
    let key = |span: usize, time: Time| {
        let (round, place) = rows.turns.seat(rows.strong_lanes[span]);
        let length = period.map(|period| period * rows.copies_in_turn(span) as i64);
        (round, folded(time - period.unwrap_or_default() * place as i64, length))
    };
    let leaving: BTreeMap<_, usize> =
        holders.clone().map(|(index, span, _)| (key(index, span.free()), index)).collect();
    let releasers = releasers(cell, spans);

    let mut blockers = vec![Vec::new(); cell.operations.len()];
    for (taking, taker, machine) in holders {
        let Some(&left) = leaving.get(&key(taking, taker.begin)) else { continue };
        let leaver = &spans[left];
        let set = sets_in(taker.begin - leaver.free(), *period);
        let changeover = leaver.free() - leaver.release;
        let is_plain = leaver.need.or(taker.need).is_none() && changeover == Time::ZERO;
        for &operation in &releasers[left] {
            let cause = match is_plain && operation == leaver.operation {
                true => HoldCause::Machine,
                false => HoldCause::Release { machine, changeover },
            };
            let (hold, handover) = (Hold { set, cause }, Some([left, taking]));
            blockers[taker.operation].push(Blocker { operation, hold, handover });
        }
    }
    blockers
}

/// For each span, the operations whose start or end lets its copy go.
fn releasers(cell: &Cell, spans: &[Span]) -> Vec<Vec<usize>> {
    let of_span =
        |span: &Span| match span.need.map(|need| cell.operations[span.operation].needs[need].until)
        {
            Some(Until::EndOf(last)) => vec![last],
            _ if span.end < span.release => Vec::new(),
            _ => vec![span.operation],
        };
    let mut releasers: Vec<Vec<usize>> = spans.iter().map(of_span).collect();
    for link in cell.links.iter().filter(|link| cell.operations[link.from].is_blocking) {
        if spans[link.to].start - link.lag == spans[link.from].release {
            releasers[link.from].push(link.to);
        }
    }
    releasers
}
