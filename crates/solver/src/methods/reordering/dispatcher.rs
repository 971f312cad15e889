//! Whenever a copy is free, it takes the most urgent operation that is ready and that it has time for.
//!
//! When it can idle no longer and has none, it takes one that is not ready. That one belongs to an
//! earlier set, and so costs its chain a turn.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::ring::held_if_unbound;
use super::segment::{Segment, Taking};
use super::stakes::Stakes;
use crate::instance::{CompiledShop, Lag};
use crate::plan::Layout;

/// A copy looks at no more than so many operations for its next.
const CANDIDATES: usize = 24;

/// For each operation.
pub(super) struct Priorities {
    /// The stages of a set run side by side, each for a different set. So an operation waits only for
    /// the inputs of its own stage.
    pub(super) stages: Vec<i64>,
    /// The highest goes first.
    pub(super) urgency: Vec<i64>,
}

/// At equal times, operations arrive before a copy chooses among them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    Arrival { operation: usize },
    Choice { segment: usize },
}

#[derive(Clone, Copy)]
enum Status {
    /// It is to be placed as this occupation of this segment.
    InSegment {
        segment: usize,
        occupation: usize,
    },
    /// It holds nothing, so it starts as soon as it is ready.
    Unhindered,
    Placed,
}

struct Dispatcher<'a> {
    shop: &'a CompiledShop,
    period: i64,
    priorities: &'a Priorities,
    stakes: Stakes,
    layout: Layout,
    segments: Vec<Segment>,
    /// For each segment, its occupations that are ready, the most urgent first.
    waiting: Vec<Vec<usize>>,
    events: BinaryHeap<Reverse<(i64, Event)>>,
    /// For each operation.
    statuses: Vec<Status>,
    missing_inputs: Vec<usize>,
    ready: Vec<i64>,
}

/// Gives the operations of the segments new places. The layout then still fits the period.
pub(super) fn dispatch(
    shop: &CompiledShop,
    period: i64,
    layout: Layout,
    segments: Vec<Segment>,
    priorities: &Priorities,
    stakes: Stakes,
) -> Layout {
    let count = shop.operation_count;
    let status = |operation| {
        if held_if_unbound(shop, &layout, operation) == Some(0) {
            Status::Unhindered
        } else {
            Status::Placed
        }
    };
    let mut statuses: Vec<Status> = (0..count).map(status).collect();
    for (segment, Segment { rest, .. }) in segments.iter().enumerate() {
        for &occupation in rest {
            statuses[shop.occupations[occupation].owner] =
                Status::InSegment { segment, occupation };
        }
    }
    let mut dispatcher = Dispatcher {
        shop,
        period,
        stakes,
        priorities,
        layout,
        waiting: vec![Vec::new(); segments.len()],
        segments,
        events: BinaryHeap::new(),
        statuses,
        missing_inputs: vec![1; count],
        ready: vec![0; count],
    };
    dispatcher.open();
    while let Some(Reverse((now, event))) = dispatcher.events.pop() {
        match event {
            Event::Arrival { operation } => dispatcher.arrive(operation, now),
            Event::Choice { segment } => dispatcher.choose(segment, now),
        }
    }
    dispatcher.layout
}

impl<'a> Dispatcher<'a> {
    /// The lags to those that wait for an operation.
    fn awaited(&self, operation: usize) -> impl Iterator<Item = &'a Lag> + use<'a> {
        let (shop, stages) = (self.shop, &self.priorities.stages);
        let outputs = shop.tasks_of(operation).flat_map(move |task| &shop.tasks[task].outputs);
        outputs.filter(move |lag| stages.get(lag.to) == Some(&stages[operation]))
    }

    fn open(&mut self) {
        let operations = 0..self.shop.operation_count;
        for operation in operations.clone() {
            self.awaited(operation).for_each(|lag| self.missing_inputs[lag.to] += 1);
        }
        for operation in operations {
            self.supply(operation, 0);
            if let Status::Placed = self.statuses[operation] {
                let end = self.layout.end(self.shop, operation);
                self.pass_on(operation, end.rem_euclid(self.period) - end);
            }
        }
        (0..self.segments.len()).for_each(|segment| self.announce_choices(segment));
    }

    /// Tells those that wait for an operation when it is done, counting its times `shift` later.
    fn pass_on(&mut self, operation: usize, shift: i64) {
        for lag in self.awaited(operation) {
            self.supply(lag.to, self.layout.starts[lag.from] + shift + lag.length);
        }
    }

    fn supply(&mut self, operation: usize, time: i64) {
        self.ready[operation] = self.ready[operation].max(time);
        self.missing_inputs[operation] -= 1;
        if self.missing_inputs[operation] == 0 {
            let setup = match self.statuses[operation] {
                Status::InSegment { occupation, .. } => self.setup(occupation),
                Status::Unhindered | Status::Placed => 0,
            };
            self.events
                .push(Reverse((self.ready[operation] - setup, Event::Arrival { operation })));
        }
    }

    fn setup(&self, occupation: usize) -> i64 {
        let held = &self.shop.occupations[occupation];
        self.layout.starts[held.owner] - held.begin.at(&self.layout.starts)
    }

    /// A copy chooses when it comes free, and again when it can idle no longer.
    fn announce_choices(&mut self, segment: usize) {
        let Segment { free_at, deadline, .. } = self.segments[segment];
        self.events
            .extend([free_at, deadline].map(|time| Reverse((time, Event::Choice { segment }))));
    }

    fn arrive(&mut self, operation: usize, now: i64) {
        match self.statuses[operation] {
            Status::InSegment { segment, occupation } => {
                let urgency =
                    |index: usize| self.priorities.urgency[self.shop.occupations[index].owner];
                let waiting = &mut self.waiting[segment];
                let position =
                    waiting.partition_point(|&other| urgency(other) >= urgency(occupation));
                waiting.insert(position, occupation);
                self.events.push(Reverse((now, Event::Choice { segment })));
            }
            Status::Unhindered => self.place(operation, now),
            Status::Placed => {}
        }
    }

    fn choose(&mut self, index: usize, now: i64) {
        let (shop, segment) = (self.shop, &self.segments[index]);
        if now < segment.free_at {
            return;
        }
        let taking = |&occupation: &usize| {
            let size = shop.occupations[occupation].length(&self.layout.starts);
            segment.taking(shop, occupation, size, now)
        };
        let owner = |occupation: usize| shop.occupations[occupation].owner;
        if let Some(taking) = self.waiting[index].iter().take(CANDIDATES).find_map(taking) {
            self.take(index, taking);
        } else if now >= segment.deadline
            && let Some(taking) = (segment.rest.iter().take(CANDIDATES).filter_map(taking))
                .min_by_key(|taking| self.stakes.of(owner(taking.occupation)))
        {
            self.stakes.lose_a_turn(shop, owner(taking.occupation));
            self.take(index, taking);
        }
    }

    fn take(&mut self, segment: usize, taking: Taking) {
        let Taking { occupation, begin, .. } = taking;
        self.segments[segment].take(taking);
        self.waiting[segment].retain(|&other| other != occupation);
        self.announce_choices(segment);
        self.place(self.shop.occupations[occupation].owner, begin + self.setup(occupation));
    }

    fn place(&mut self, operation: usize, start: i64) {
        self.layout.delay(self.shop, operation, start - self.layout.starts[operation]);
        self.statuses[operation] = Status::Placed;
        self.pass_on(operation, 0);
    }
}
