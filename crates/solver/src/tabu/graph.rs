//! The periodic graph, cut open so that it has no cycles.
//!
//! Each copy works through its tasks within a window one period long, and a task's *turn* says
//! how many periods after that window it runs for its own set. Whatever leads back in time (the
//! return from a copy's last task to its first, a precedence into a later turn) is cut at some
//! moment, which becomes a deadline on one side and a release on the other.
//!
//! What is left is a job shop with releases and deadlines, one of them the flow time that is aimed
//! at. Its *lateness* is the most by which a deadline is missed, and at 0 it is a periodic schedule.
//! Moving each cut to where both sides are equally late keeps the cuts from getting in the way.

use fastrand::Rng;

use super::arcs::{Arc, Arcs, larger};
use crate::instance::{Instance, Task};

/// Stands for "no constraint", and stays far from overflow.
const NEVER: i64 = i64::MIN / 4;

/// Starts that may overlap or come too soon, with the choices that go with them.
#[derive(Clone)]
pub(super) struct Rough {
    pub(super) starts: Vec<i64>,
    pub(super) copies: Vec<u32>,
    pub(super) lots: Vec<i64>,
}

/// A precedence that is cut: `from` starts by `moment`, and `to` no sooner than `length` after it.
struct Cut {
    from: usize,
    to: usize,
    length: i64,
    moment: i64,
}

/// A task, or the *ring* that closes the order of a copy. A ring's head is when its window opens.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Node {
    /// The earliest start.
    pub(super) head: i64,
    /// Head plus tail is the lateness of the worst path through it.
    pub(super) tail: i64,
    pub(super) duration: i64,
    pub(super) setup: i64,
    /// The head and the tail that it has with no arcs.
    release: i64,
    deadline: i64,
    pub(super) previous: u32,
    pub(super) next: u32,
    /// Its place in the topological order.
    place: u32,
    pub(super) ring: u32,
}

/// The tasks come first among the nodes, then a ring for those with no copy, then one for each copy.
pub(super) struct Graph {
    pub(super) nodes: Vec<Node>,
    pub(super) count: usize,
    pub(super) inputs: Arcs,
    pub(super) outputs: Arcs,
    cuts: Vec<Cut>,
    /// The turn of each task, as a time.
    shifts: Vec<i64>,
    order: Vec<u32>,
    /// For each resource, the ring of its first copy.
    pub(super) first_rings: Vec<usize>,
    /// By node, for the rings.
    pub(super) loads: Vec<i64>,
    lots: Vec<i64>,
    period: Option<i64>,
    pub(super) aim: i64,
    is_marked: Vec<bool>,
    displaced: Vec<u32>,
    pub(super) work: u64,
}

/// Where the windows of the copies are put.
#[derive(Clone, Copy)]
pub(super) enum Windows {
    /// Every task keeps turn 0, however long its copy then takes.
    Unfolded,
    /// Each holds as many of its copy's tasks as it can, which cuts few precedences.
    Fullest,
    /// All open at this time.
    At(i64),
}

impl Graph {
    pub(super) fn new(
        instance: &Instance,
        rough: &Rough,
        windows: Windows,
        aim: i64,
        random: &mut Rng,
    ) -> Graph {
        let count = instance.tasks.len();
        let mut first_rings = Vec::new();
        let rings = instance.resources.iter().fold(count + 1, |ring, resource| {
            first_rings.push(ring);
            ring + resource.copies
        });
        let closed = |ring: usize| Node {
            head: NEVER,
            tail: NEVER,
            previous: ring as u32,
            next: ring as u32,
            ..Node::default()
        };
        let mut nodes: Vec<Node> = (0..rings).map(closed).collect();
        for (index, task) in instance.tasks.iter().enumerate() {
            let ring = task
                .resource
                .map_or(count, |resource| first_rings[resource] + rough.copies[index] as usize);
            nodes[index] = Node {
                duration: task.duration,
                setup: task.setup,
                ring: ring as u32,
                ..closed(count)
            };
        }
        let shifts = shifts(instance, rough, windows, random);
        let folded: Vec<i64> =
            rough.starts.iter().zip(&shifts).map(|(start, shift)| start - shift).collect();
        let mut order: Vec<u32> = instance.order.iter().map(|&task| task as u32).collect();
        // Of two that start together, the one that takes no time is first.
        order.sort_by_cached_key(|&task| {
            2 * folded[task as usize] + i64::from(nodes[task as usize].duration > 0)
        });
        order.iter().zip(0..).for_each(|(&task, place)| nodes[task as usize].place = place);

        let (mut inputs, mut outputs, mut cuts) = (Vec::new(), Vec::new(), Vec::new());
        for (to, task) in instance
            .tasks
            .iter()
            .enumerate()
            .filter(|&(to, _)| instance.charges_each_lot || rough.lots[to] == 0)
        {
            for input in &task.inputs {
                let from = input.task;
                let length = input.delay + shifts[from]
                    - shifts[to]
                    - rough.lots[to] * instance.period.unwrap_or(0);
                if length >= input.delay && nodes[from].place < nodes[to].place {
                    inputs.push((to, Arc { task: from as u32, length }));
                    outputs.push((from, Arc { task: to as u32, length }));
                } else {
                    cuts.push(Cut {
                        from,
                        to,
                        length,
                        moment: (folded[from] + folded[to] - length) >> 1,
                    });
                }
            }
        }
        let mut graph = Graph {
            work: 25 * (count + inputs.len()) as u64,
            inputs: Arcs::new(count, inputs),
            outputs: Arcs::new(count, outputs),
            loads: vec![0; rings],
            lots: rough.lots.clone(),
            period: instance.period,
            is_marked: vec![false; rings],
            displaced: Vec::new(),
            nodes,
            count,
            cuts,
            shifts,
            order,
            first_rings,
            aim,
        };
        for place in 0..count {
            let task = graph.order[place] as usize;
            let ring = graph.nodes[task].ring as usize;
            if ring > count {
                graph.link(task, graph.nodes[ring].previous as usize);
            }
            (graph.nodes[task].head, graph.nodes[task].tail) = (folded[task], -folded[task]);
        }
        graph.balance();
        graph
    }

    /// Moves each cut to where its two sides are equally late. That never makes the lateness worse.
    pub(super) fn balance(&mut self) {
        for (node, shift) in self.nodes.iter_mut().zip(&self.shifts) {
            (node.release, node.deadline) = (-shift, node.duration + shift - self.aim);
        }
        for cut in &mut self.cuts {
            cut.moment = (self.nodes[cut.from].head - cut.length - self.nodes[cut.to].tail) >> 1;
            self.nodes[cut.from].deadline = self.nodes[cut.from].deadline.max(-cut.moment);
            self.nodes[cut.to].release = self.nodes[cut.to].release.max(cut.moment + cut.length);
        }
        for ring in self.count + 1..self.nodes.len() {
            let Some(period) = self.period else { break };
            let (first, last) = (
                self.nodes[self.nodes[ring].next as usize],
                self.nodes[self.nodes[ring].previous as usize],
            );
            let opening = match self.loads[ring] {
                0 => 0,
                _ => (last.head + last.duration - period - first.setup - first.tail) >> 1,
            };
            (self.nodes[ring].head, self.nodes[ring].tail) = (opening, -opening - period);
        }
        self.work += (self.count / 2 + self.cuts.len()) as u64;
        self.refresh(0, self.count - 1);
    }

    /// The head that its precedences alone give a task.
    #[inline(always)]
    pub(super) fn ready(&self, task: usize) -> i64 {
        self.inputs.longest(task, self.nodes[task].release, |input| self.nodes[input].head)
    }

    /// The same for its tail.
    #[inline(always)]
    pub(super) fn due(&self, task: usize) -> i64 {
        self.outputs.longest(task, self.nodes[task].deadline, |output| self.nodes[output].tail)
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

    /// Works out the heads from place `first` on, and the tails from place `last` back.
    fn refresh(&mut self, first: usize, last: usize) {
        let nodes = &mut self.nodes[..];
        for task in self.order[first..].iter().map(|&task| task as usize) {
            let (node, before) = (&nodes[task], &nodes[nodes[task].previous as usize]);
            let free = larger(node.release, before.head + before.duration + node.setup);
            nodes[task].head = self.inputs.longest(task, free, |input| nodes[input].head);
        }
        for task in self.order[..=last].iter().rev().map(|&task| task as usize) {
            let (node, after) = (&nodes[task], &nodes[nodes[task].next as usize]);
            let free = larger(node.deadline, node.duration + after.setup + after.tail);
            nodes[task].tail = self.outputs.longest(task, free, |output| nodes[output].tail);
        }
        self.work += (self.count - first + last) as u64;
    }

    /// The lateness, and a task at the start of a path that has it.
    pub(super) fn lateness(&mut self, random: &mut Rng) -> (i64, usize) {
        let (mut worst, mut chosen, mut ties) = (i64::MIN, 0, 0);
        self.work += self.count as u64 / 3;
        for (task, node) in self.nodes[..self.count].iter().enumerate() {
            let lateness = node.head + node.tail;
            if lateness > worst {
                (worst, chosen, ties) = (lateness, task, 1);
            } else if lateness == worst {
                ties += 1;
                chosen = if random.u32(..ties) == 0 { task } else { chosen };
            }
        }
        (worst, chosen)
    }

    fn link(&mut self, task: usize, after: usize) {
        let next = std::mem::replace(&mut self.nodes[after].next, task as u32);
        self.nodes[next as usize].previous = task as u32;
        let ring = if after < self.count { self.nodes[after].ring } else { after as u32 };
        self.nodes[task] = Node { previous: after as u32, next, ring, ..self.nodes[task] };
        self.loads[ring as usize] += self.nodes[task].setup + self.nodes[task].duration;
    }

    /// Puts a task right after a node, on whichever copy that is. This must close no cycle.
    pub(super) fn relocate(&mut self, task: usize, after: usize) {
        let Node { previous, next, ring, setup, duration, place, .. } = self.nodes[task];
        (self.nodes[previous as usize].next, self.nodes[next as usize].previous) = (next, previous);
        self.loads[ring as usize] -= setup + duration;
        self.link(task, after);

        let place_of =
            |node: u32| ((node as usize) < self.count).then(|| self.nodes[node as usize].place);
        let lower = place_of(after as u32).filter(|&other| other > place);
        let upper = place_of(self.nodes[task].next).filter(|&other| other < place);
        match (lower, upper) {
            (Some(last), _) => self.reorder(task, place as usize, last as usize, true),
            (_, Some(first)) => self.reorder(task, first as usize, place as usize, false),
            _ => {}
        }
        self.refresh(upper.unwrap_or(place) as usize, lower.unwrap_or(place) as usize);
        if self.period.is_some() {
            self.balance();
        }
    }

    /// Within places `first..=last`, moves the task and all that must follow it to the end, or
    /// with all that must precede it to the start.
    fn reorder(&mut self, task: usize, first: usize, last: usize, to_end: bool) {
        let mut kept = 0;
        let place_at = |offset: usize| if to_end { first + offset } else { last - offset };
        for offset in 0..=last - first {
            let other = self.order[place_at(offset)] as usize;
            let (mut arcs, neighbour) = match to_end {
                true => (self.inputs.of(other), self.nodes[other].previous),
                false => (self.outputs.of(other), self.nodes[other].next),
            };
            if other == task
                || self.is_marked[neighbour as usize]
                || arcs.any(|arc| self.is_marked[arc.task as usize])
            {
                self.is_marked[other] = true;
                self.displaced.push(other as u32);
            } else {
                (self.order[place_at(kept)], self.nodes[other].place) =
                    (other as u32, place_at(kept) as u32);
                kept += 1;
            }
        }
        for (offset, other) in (kept..).zip(self.displaced.drain(..)) {
            (self.order[place_at(offset)], self.nodes[other as usize].place) =
                (other, place_at(offset) as u32);
            self.is_marked[other as usize] = false;
        }
        self.work += (last - first) as u64;
    }

    pub(super) fn set_aim(&mut self, aim: i64) {
        self.aim = aim;
        self.balance();
    }

    /// With no lateness, the earliest starts are a schedule. Otherwise each task is put in the
    /// middle of its slack, which favours neither end of its window.
    pub(super) fn rough(&mut self, instance: &Instance, is_on_time: bool) -> Rough {
        self.work += self.count as u64;
        let start = |(node, shift): (&Node, &i64)| {
            shift + if is_on_time { node.head } else { (node.head - node.tail) >> 1 }
        };
        let copy = |(task, node): (&Task, &Node)| {
            task.resource.map_or(0, |resource| node.ring - self.first_rings[resource] as u32)
        };
        Rough {
            starts: self.nodes.iter().zip(&self.shifts).map(start).collect(),
            copies: instance.tasks.iter().zip(&self.nodes).map(copy).collect(),
            lots: self.lots.clone(),
        }
    }
}

fn shifts(instance: &Instance, rough: &Rough, windows: Windows, random: &mut Rng) -> Vec<i64> {
    let mut shifts = vec![0; rough.starts.len()];
    let Some(period) = instance.period else { return shifts };
    let shift =
        |task: usize, opening: i64| (rough.starts[task] - opening).div_euclid(period) * period;
    match windows {
        Windows::Unfolded => {}
        Windows::At(opening) => {
            shifts = (0..shifts.len()).map(|task| shift(task, opening)).collect()
        }
        Windows::Fullest => {
            for unit in instance.units(&rough.copies) {
                let mut starts: Vec<i64> =
                    unit.tasks.iter().map(|&task| rough.starts[task]).collect();
                starts.sort_by_cached_key(|&start| start);
                let held = |first: usize| {
                    starts.partition_point(|&start| start < starts[first] + period) - first
                };
                let fullest =
                    (0..starts.len()).map(|first| (held(first), random.u32(..), first)).max();
                let opening = fullest.map_or(0, |(.., first)| starts[first]);
                unit.tasks.iter().for_each(|&task| shifts[task] = shift(task, opening));
            }
        }
    }
    shifts
}
