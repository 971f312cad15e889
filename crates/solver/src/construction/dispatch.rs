//! List scheduling: whenever a copy is free, it takes its most urgent waiting task.
//!
//! To be periodic, a copy must finish within a period of its opening, so it can only idle for
//! period − load. When that has run out and nothing is waiting, it *borrows* a task whose input
//! is not ready: in the steady state, that task belongs to an earlier set.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::instance::{Instance, Unit};

/// Borrowing looks at this many tasks, which keeps a dispatch near linear time.
const BORROWING_CANDIDATES: usize = 48;

pub(super) struct Rules<'a> {
    /// For each task. The highest goes first.
    pub(super) urgency: &'a [i64],
    /// The tasks that are given a buffer, and so wait for nothing.
    pub(super) is_buffered: &'a [bool],
    /// `None` for one set alone.
    pub(super) folding: Option<Folding<'a>>,
}

impl Rules<'_> {
    fn is_awaited(&self, first: usize, second: usize) -> bool {
        !self.is_buffered[second]
            && self
                .folding
                .as_ref()
                .is_none_or(|folding| folding.parts[first] == folding.parts[second])
    }
}

pub(super) struct Folding<'a> {
    pub(super) period: i64,
    /// For each copy, the time before which it takes nothing.
    pub(super) openings: &'a [i64],
    /// For each task, its part of the set. The parts run side by side, each for a different set,
    /// so a task only waits for the inputs in its own part.
    pub(super) parts: &'a [i64],
    /// Whether idle time counts from the opening, rather than from the first task.
    pub(super) opens_on_time: bool,
    /// How bad it is to borrow a task and start it at a time.
    pub(super) regret: &'a dyn Fn(usize, i64) -> i128,
}

/// At equal times, tasks arrive before a copy chooses among them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    Arrival(usize),
    Choice(usize),
}

#[derive(Default)]
struct Queue {
    waiting: BinaryHeap<(i64, Reverse<usize>)>,
    /// Most urgent first. May still hold tasks that are placed.
    borrowable: Vec<usize>,
    free_at: i64,
    idle_left: i64,
    /// When it must start something if it is to finish within the period.
    deadline: Option<i64>,
}

struct Dispatcher<'a> {
    instance: &'a Instance,
    rules: &'a Rules<'a>,
    unit_of: Vec<Option<usize>>,
    events: BinaryHeap<Reverse<(i64, Event)>>,
    queues: Vec<Queue>,
    missing_inputs: Vec<usize>,
    ready: Vec<i64>,
    starts: Vec<Option<i64>>,
}

/// Starts that keep clear of each other on every copy. Without folding they also keep the
/// precedences; with it, borrowed tasks are early by whole periods.
pub(super) fn dispatch(instance: &Instance, units: &[Unit], rules: &Rules) -> Vec<i64> {
    let count = instance.tasks.len();
    let awaited = |task: usize| {
        let inputs = instance.tasks[task].inputs.iter();
        inputs.filter(|input| rules.is_awaited(input.task, task)).count()
    };
    let mut dispatcher = Dispatcher {
        instance,
        rules,
        unit_of: vec![None; count],
        events: BinaryHeap::new(),
        queues: Vec::new(),
        missing_inputs: (0..count).map(awaited).collect(),
        ready: vec![0; count],
        starts: vec![None; count],
    };
    units.iter().enumerate().for_each(|(index, unit)| dispatcher.open(index, unit));
    for (index, task) in instance.tasks.iter().enumerate() {
        if dispatcher.missing_inputs[index] == 0 {
            dispatcher.announce(-task.setup, Event::Arrival(index));
        }
    }
    while let Some(Reverse((now, event))) = dispatcher.events.pop() {
        match event {
            Event::Arrival(task) => dispatcher.arrive(task, now),
            Event::Choice(unit) => dispatcher.choose(unit, now),
        }
    }
    dispatcher.starts.into_iter().flatten().collect()
}

impl Dispatcher<'_> {
    fn announce(&mut self, time: i64, event: Event) {
        self.events.push(Reverse((time, event)));
    }

    fn open(&mut self, index: usize, unit: &Unit) {
        unit.tasks.iter().for_each(|&task| self.unit_of[task] = Some(index));
        let mut queue = Queue { free_at: i64::MIN, ..Queue::default() };
        if let Some(folding) = &self.rules.folding {
            queue.free_at = folding.openings[index];
            queue.idle_left = folding.period - unit.load;
            queue.deadline = folding.opens_on_time.then_some(queue.free_at + queue.idle_left);
            queue.borrowable = unit.tasks.clone();
            queue.borrowable.sort_by_cached_key(|&task| -self.rules.urgency[task]);
            for time in [queue.free_at].into_iter().chain(queue.deadline) {
                self.announce(time, Event::Choice(index));
            }
        }
        self.queues.push(queue);
    }

    fn arrive(&mut self, task: usize, now: i64) {
        match self.unit_of[task] {
            _ if self.starts[task].is_some() => {}
            Some(unit) => {
                self.queues[unit].waiting.push((self.rules.urgency[task], Reverse(task)));
                self.announce(now, Event::Choice(unit));
            }
            None => self.place(task, now),
        }
    }

    fn choose(&mut self, unit: usize, now: i64) {
        let queue = &mut self.queues[unit];
        if now < queue.free_at {
            return;
        }
        let waiting = queue.waiting.pop().map(|(_, Reverse(task))| task);
        let starving = queue.deadline.is_some_and(|deadline| now >= deadline);
        let Some(task) = waiting.or_else(|| starving.then(|| self.borrow(unit, now))?) else {
            return;
        };
        let queue = &mut self.queues[unit];
        if let Some(deadline) = queue.deadline {
            queue.idle_left = deadline - now;
        }
        queue.free_at = now + self.instance.tasks[task].size();
        queue.deadline = self.rules.folding.as_ref().map(|_| queue.free_at + queue.idle_left);
        for time in [queue.free_at].into_iter().chain(queue.deadline) {
            self.announce(time, Event::Choice(unit));
        }
        self.place(task, now + self.instance.tasks[task].setup);
    }

    fn borrow(&mut self, unit: usize, now: i64) -> Option<usize> {
        let folding = self.rules.folding.as_ref()?;
        let borrowable = &mut self.queues[unit].borrowable;
        let unplaced =
            std::iter::from_fn(|| borrowable.pop()).filter(|&task| self.starts[task].is_none());
        let candidates: Vec<usize> = unplaced.take(BORROWING_CANDIDATES).collect();
        borrowable.extend(candidates.iter().rev());
        let regret = |&task: &usize| (folding.regret)(task, now + self.instance.tasks[task].setup);
        candidates.into_iter().min_by_key(regret)
    }

    fn place(&mut self, task: usize, start: i64) {
        self.starts[task] = Some(start);
        for output in &self.instance.tasks[task].outputs {
            let follower = output.task;
            if !self.rules.is_awaited(task, follower) {
                continue;
            }
            self.ready[follower] = self.ready[follower].max(start + output.delay);
            self.missing_inputs[follower] -= 1;
            if self.missing_inputs[follower] == 0 {
                // Time never runs backwards here, though a setup could have begun before now.
                let begin = self.ready[follower] - self.instance.tasks[follower].setup;
                self.announce(begin.max(start), Event::Arrival(follower));
            }
        }
    }
}
