//! The periodic graph, opened so that it has no cycles.
//!
//! Each copy works through its tasks within a window one period long, and a task's *shift* says
//! how long after that window it runs for its own set. Whatever leads back in time (the return
//! from a copy's last task to its first, a lag into a task with a greater shift) gets a *seam*:
//! a moment that becomes a deadline on one side and a release on the other.
//!
//! What is left is a job shop with releases and deadlines, one of them the flow time that is aimed
//! at. Its *lateness* is the most by which a deadline is missed, and at 0 it is a periodic schedule.
//! Moving each seam to where both sides are equally late keeps the seams from getting in the way.

mod arcs;
mod build;
mod relocate;

use std::ops::Range;

use fastrand::Rng;

use crate::instance::{PlainInstance, Repetition};
use crate::plan::Draft;
use crate::random::index_below;
use arcs::{Arcs, larger};
pub(super) use relocate::Direction;

/// A lag that leads back in time: `from` starts by `moment`, and `to` no sooner than `length` after
/// it.
struct Seam {
    from: usize,
    to: usize,
    length: i64,
    moment: i64,
}

/// A task, or the *ring* that closes the order of a copy: it stands before the copy's first task
/// and after its last. A ring's head is when its window opens. A node fills one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Node {
    /// The earliest start.
    pub(super) head: i64,
    /// Head plus tail is the lateness of the worst path through it.
    pub(super) tail: i64,
    pub(super) duration: i64,
    pub(super) setup: i64,
    /// The head that it has with nothing before it.
    least_head: i64,
    /// The tail that it has with nothing after it.
    least_tail: i64,
    /// Its neighbours on its copy.
    pub(super) previous: u32,
    pub(super) next: u32,
    /// Where it is in the topological order.
    position: u32,
    /// The ring of its copy.
    pub(super) ring: u32,
}

/// The tasks come first among the nodes, then a ring for those with no copy, then one for each copy.
pub(super) struct Graph {
    pub(super) nodes: Vec<Node>,
    task_count: usize,
    pub(super) inputs: Arcs,
    pub(super) outputs: Arcs,
    seams: Vec<Seam>,
    /// For each task.
    shifts: Vec<i64>,
    /// The tasks, each after all that lead to it.
    order: Vec<u32>,
    /// For each task, the rings of all the copies that it may take.
    pub(super) possible_rings: Vec<Range<u32>>,
    /// By node. Only those of the rings are used.
    pub(super) loads: Vec<i64>,
    lots: Vec<i64>,
    pub(super) repetition: Repetition,
    /// The flow time that is aimed at.
    pub(super) aim: i64,
    /// By node, and all false between two moves. Kept, like `displaced`, to save allocating it.
    is_displaced: Vec<bool>,
    displaced: Vec<u32>,
    /// Whether the seams were balanced at the last move.
    was_balanced: bool,
    pub(super) work: u64,
}

/// The greatest lateness, and a task on a path that has it.
pub(super) struct Worst {
    pub(super) lateness: i64,
    pub(super) task: usize,
}

/// Where within its slack a task is put.
#[derive(Clone, Copy)]
pub(super) enum Timing {
    /// With no lateness, these starts are a schedule.
    Earliest,
    /// In the middle, which favours neither end of its window.
    Centred,
}

impl Graph {
    #[inline]
    pub(super) fn is_task(&self, node: u32) -> bool {
        (node as usize) < self.task_count
    }

    /// Moves each seam to where its two sides are equally late. That never makes the lateness worse.
    pub(super) fn balance(&mut self) {
        for (node, shift) in self.nodes.iter_mut().zip(&self.shifts) {
            node.least_head = -shift;
            node.least_tail = node.duration + shift - self.aim;
        }
        let nodes = &mut self.nodes;
        for seam in &mut self.seams {
            seam.moment = half(nodes[seam.from].head - seam.length - nodes[seam.to].tail);
            nodes[seam.from].least_tail = nodes[seam.from].least_tail.max(-seam.moment);
            nodes[seam.to].least_head = nodes[seam.to].least_head.max(seam.moment + seam.length);
        }
        if let Repetition::Every(period) = self.repetition {
            for ring in self.task_count + 1..nodes.len() {
                let first = nodes[nodes[ring].next as usize];
                let last = nodes[nodes[ring].previous as usize];
                let opening = match self.loads[ring] {
                    0 => 0,
                    _ => half(last.head + last.duration - period - first.setup - first.tail),
                };
                nodes[ring].head = opening;
                nodes[ring].tail = -opening - period;
            }
        }
        self.work += (self.task_count / 2 + self.seams.len()) as u64;
        self.refresh(0, self.task_count - 1);
    }

    /// The head that its lags alone give a task.
    #[inline(always)]
    pub(super) fn head_by_lags(&self, task: usize) -> i64 {
        self.inputs.longest(task, self.nodes[task].least_head, |input| self.nodes[input].head)
    }

    /// The tail that its lags alone give a task.
    #[inline(always)]
    pub(super) fn tail_by_lags(&self, task: usize) -> i64 {
        self.outputs.longest(task, self.nodes[task].least_tail, |output| self.nodes[output].tail)
    }

    #[inline]
    pub(super) fn end(&self, node: u32) -> i64 {
        self.nodes[node as usize].head + self.nodes[node as usize].duration
    }

    /// Its tail, counted from the beginning of its setup.
    #[inline]
    pub(super) fn whole_tail(&self, node: u32) -> i64 {
        self.nodes[node as usize].setup + self.nodes[node as usize].tail
    }

    /// Works out the heads from position `first` on, and the tails from position `last` back.
    fn refresh(&mut self, first: usize, last: usize) {
        let nodes = &mut self.nodes[..];
        for task in self.order[first..].iter().map(|&task| task as usize) {
            let node = &nodes[task];
            let before = &nodes[node.previous as usize];
            let least = larger(node.least_head, before.head + before.duration + node.setup);
            nodes[task].head = self.inputs.longest(task, least, |input| nodes[input].head);
        }
        for task in self.order[..=last].iter().rev().map(|&task| task as usize) {
            let node = &nodes[task];
            let after = &nodes[node.next as usize];
            let least = larger(node.least_tail, node.duration + after.setup + after.tail);
            nodes[task].tail = self.outputs.longest(task, least, |output| nodes[output].tail);
        }
        self.work += (self.task_count - first + last) as u64;
    }

    /// The task is the first to have that lateness from a random place on. Drawing evenly among them
    /// would need a branch for every task, which cannot be predicted.
    pub(super) fn worst(&mut self, random: &mut Rng) -> Worst {
        self.work += self.task_count as u64 / 3;
        let tasks = &self.nodes[..self.task_count];
        let lateness_of = |node: &Node| node.head + node.tail;
        let lateness = tasks.iter().map(lateness_of).fold(i64::MIN, larger);
        let place = index_below(tasks.len(), random);
        let task = (place..tasks.len())
            .chain(0..place)
            .find(|&task| lateness_of(&tasks[task]) == lateness);
        Worst { lateness, task: task.expect("some task is the latest") }
    }

    pub(super) fn set_aim(&mut self, aim: i64) {
        self.aim = aim;
        self.balance();
    }

    pub(super) fn draft(&mut self, instance: PlainInstance, timing: Timing) -> Draft {
        self.work += self.task_count as u64;
        let start = |(node, shift): (&Node, &i64)| match timing {
            Timing::Earliest => shift + node.head,
            Timing::Centred => shift + half(node.head - node.tail),
        };
        let owners = instance.shop.occupations.iter().map(|occupation| occupation.owner);
        let copy = |task: usize| self.nodes[task].ring - self.possible_rings[task].start;
        Draft {
            starts: self.nodes.iter().zip(&self.shifts).map(start).collect(),
            copies: owners.map(copy).collect(),
            lots: self.lots.clone(),
        }
    }
}

/// Rounded down, also below 0, so that it does not matter where time is counted from.
#[inline]
fn half(time: i64) -> i64 {
    time.div_euclid(2)
}
