//! List scheduling: whenever a copy is free, it takes its most urgent waiting task.
//!
//! To be periodic, a copy must finish within a period of its opening, so it can only idle for
//! period − load. When that has run out and nothing is waiting, it *borrows* a task whose input
//! is not ready: in the steady state, that task belongs to an earlier set.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::instance::{Lag, MachineCopy, PlainInstance};
use crate::order::order_by;

pub(super) struct Rules<'a> {
    /// For each task. The highest goes first.
    pub(super) urgency: &'a [i64],
    /// The tasks that are given a buffer, and so wait for nothing.
    pub(super) is_buffered: &'a [bool],
    /// `None` for one set alone.
    pub(super) folding: Option<Folding<'a>>,
}

impl Rules<'_> {
    fn is_awaited(&self, lag: &Lag) -> bool {
        let is_in_one_part = |folding: &Folding| folding.parts[lag.from] == folding.parts[lag.to];
        !self.is_buffered[lag.to] && self.folding.as_ref().is_none_or(is_in_one_part)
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
    pub(super) regret: &'a dyn Fn(usize, i64) -> Regret,
    /// How many of its least urgent tasks a copy looks at when it must borrow.
    pub(super) borrowing_candidates: usize,
}

/// What borrowing a task leads to. The least is chosen, so any buffer comes before any delay.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Regret {
    Buffer { weight: i128 },
    Delay { flow: i64 },
}

/// At equal times, tasks arrive before a copy chooses among them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    /// The task's setup could begin.
    Arrival { task: usize },
    /// The copy may be able to take a task.
    Choice { copy: usize },
}

/// A task that has arrived. The greatest is the most urgent, and of those the first in the shop.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    urgency: i64,
    task: Reverse<usize>,
}

#[derive(Default)]
struct CopyState {
    waiting: BinaryHeap<Waiting>,
    /// Most urgent first. May still hold tasks that have started.
    borrowable: Vec<usize>,
    free_at: i64,
    idle_left: i64,
    /// When it must start something if it is to finish within the period.
    deadline: Option<i64>,
}

struct Dispatcher<'a> {
    instance: PlainInstance<'a>,
    rules: &'a Rules<'a>,
    /// For each task that holds a resource, the position of its copy in `copies`.
    copy_of: Vec<Option<usize>>,
    copies: Vec<CopyState>,
    /// With their times, the earliest first.
    events: BinaryHeap<Reverse<(i64, Event)>>,
    /// For each task, how many of the inputs that it waits for have not started.
    missing_inputs: Vec<usize>,
    /// For each task, when those that have started are ready.
    ready: Vec<i64>,
    starts: Vec<Option<i64>>,
}

/// Starts that keep clear of each other on every copy. Without folding they also keep the lags;
/// with it, borrowed tasks are early by whole periods.
pub(super) fn dispatch(
    instance: PlainInstance,
    machine_copies: &[MachineCopy],
    rules: &Rules,
) -> Vec<i64> {
    let count = instance.task_count();
    let awaited = |inputs: &[Lag]| inputs.iter().filter(|lag| rules.is_awaited(lag)).count();
    let mut dispatcher = Dispatcher {
        instance,
        rules,
        copy_of: vec![None; count],
        copies: Vec::new(),
        events: BinaryHeap::new(),
        missing_inputs: instance.shop.tasks.iter().map(|task| awaited(&task.inputs)).collect(),
        ready: vec![0; count],
        starts: vec![None; count],
    };
    for machine_copy in machine_copies {
        dispatcher.open(machine_copy);
    }
    for task in 0..count {
        if dispatcher.missing_inputs[task] == 0 {
            dispatcher.announce(-instance.setup(task), Event::Arrival { task });
        }
    }
    while let Some(Reverse((now, event))) = dispatcher.events.pop() {
        match event {
            Event::Arrival { task } => dispatcher.arrive(task, now),
            Event::Choice { copy } => dispatcher.choose(copy, now),
        }
    }
    dispatcher.starts.into_iter().map(|start| start.expect("the lags have no loop")).collect()
}

impl Dispatcher<'_> {
    fn announce(&mut self, time: i64, event: Event) {
        self.events.push(Reverse((time, event)));
    }

    /// A copy chooses when it comes free, and again when it can idle no longer.
    fn announce_choices(&mut self, copy: usize) {
        self.announce(self.copies[copy].free_at, Event::Choice { copy });
        if let Some(deadline) = self.copies[copy].deadline {
            self.announce(deadline, Event::Choice { copy });
        }
    }

    fn open(&mut self, machine_copy: &MachineCopy) {
        let copy = self.copies.len();
        let mut tasks: Vec<usize> = self.instance.shop.tasks_on(machine_copy).collect();
        for &task in &tasks {
            self.copy_of[task] = Some(copy);
        }
        let Some(folding) = &self.rules.folding else {
            self.copies.push(CopyState { free_at: i64::MIN, ..CopyState::default() });
            return;
        };
        order_by(&mut tasks, |task| -self.rules.urgency[task]);
        let free_at = folding.openings[copy];
        let idle_left = folding.period - machine_copy.load;
        self.copies.push(CopyState {
            waiting: BinaryHeap::new(),
            borrowable: tasks,
            free_at,
            idle_left,
            deadline: folding.opens_on_time.then_some(free_at + idle_left),
        });
        self.announce_choices(copy);
    }

    fn arrive(&mut self, task: usize, now: i64) {
        let was_borrowed = self.starts[task].is_some();
        match self.copy_of[task] {
            _ if was_borrowed => {}
            Some(copy) => {
                let urgency = self.rules.urgency[task];
                self.copies[copy].waiting.push(Waiting { urgency, task: Reverse(task) });
                self.announce(now, Event::Choice { copy });
            }
            None => self.start(task, now),
        }
    }

    fn choose(&mut self, copy: usize, now: i64) {
        let state = &mut self.copies[copy];
        if now < state.free_at {
            return;
        }
        let must_start = state.deadline.is_some_and(|deadline| now >= deadline);
        let chosen = match state.waiting.pop() {
            Some(Waiting { task: Reverse(task), .. }) => Some(task),
            None if must_start => self.borrow(copy, now),
            None => None,
        };
        let Some(task) = chosen else { return };
        let start = now + self.instance.setup(task);
        let state = &mut self.copies[copy];
        if let Some(deadline) = state.deadline {
            state.idle_left = deadline - now;
        }
        state.free_at = start + self.instance.shop.tasks[task].duration();
        state.deadline = self.rules.folding.is_some().then_some(state.free_at + state.idle_left);
        self.announce_choices(copy);
        self.start(task, start);
    }

    /// `None` if the copy has done all its tasks.
    fn borrow(&mut self, copy: usize, now: i64) -> Option<usize> {
        let folding = self.rules.folding.as_ref()?;
        let borrowable = &mut self.copies[copy].borrowable;
        // Taking them off the list drops those that have started, so each is passed over only once.
        let unstarted =
            std::iter::from_fn(|| borrowable.pop()).filter(|&task| self.starts[task].is_none());
        let candidates: Vec<usize> = unstarted.take(folding.borrowing_candidates).collect();
        borrowable.extend(candidates.iter().rev());
        let regret = |&task: &usize| (folding.regret)(task, now + self.instance.setup(task));
        candidates.into_iter().min_by_key(regret)
    }

    fn start(&mut self, task: usize, start: i64) {
        self.starts[task] = Some(start);
        let Dispatcher { instance, rules, .. } = *self;
        for lag in instance.shop.tasks[task].outputs.iter().filter(|lag| rules.is_awaited(lag)) {
            self.ready[lag.to] = self.ready[lag.to].max(start + lag.length);
            self.missing_inputs[lag.to] -= 1;
            if self.missing_inputs[lag.to] == 0 {
                // Time never runs backwards here, though a setup could have begun before now.
                let begin = self.ready[lag.to] - instance.setup(lag.to);
                self.announce(begin.max(start), Event::Arrival { task: lag.to });
            }
        }
    }
}
