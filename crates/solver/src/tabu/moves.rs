//! The moves along a critical path, each with an estimate of the lateness after it.
//!
//! A task of a critical block goes to the block's start or end, or its first or last task goes
//! inside: the neighbourhood of Balas and Vazacopoulos (1998), as widened by Zhang and others (2007).
//! A critical task may also go to another copy of its machine.

use fastrand::Rng;

use super::graph::{Graph, Node};
use crate::instance::Instance;

/// In a longer block, only about this many tasks are tried, as each try goes over the block.
const TRIED_IN_BLOCK: usize = 12;
/// The same for the whole of a long path.
const TRIED_BLOCKS: usize = 24;
/// For how many steps a move may not be undone.
const TENURE: std::ops::Range<u32> = 2..9;
const MEMORY: usize = 1 << 14;

/// `task` goes right after `after`. On its own copy, it passes the tasks at `passed` in the path.
#[derive(Clone)]
struct Move {
    task: usize,
    after: usize,
    passed: std::ops::Range<usize>,
    is_forward: bool,
}

pub(super) struct Mover {
    path: Vec<u32>,
    heads: Vec<i64>,
    /// By a hash of two nodes, the step until which the first may not go before the second, or
    /// on to its copy.
    forbidden: Vec<u32>,
    step: u32,
    /// The best move that is allowed, with its estimate and how many were as good.
    best: Option<(i64, u32, Move)>,
    /// Any move, and how many it was drawn from.
    fallback: Option<(u32, Move)>,
    record: i64,
}

fn slot(first: usize, second: usize) -> usize {
    ((first as u32).wrapping_mul(0x9E37_79B1).wrapping_add(second as u32).wrapping_mul(0x85EB_CA6B)
        >> 18) as usize
        % MEMORY
}

impl Mover {
    pub(super) fn new() -> Mover {
        Mover {
            path: Vec::new(),
            heads: Vec::new(),
            forbidden: vec![0; MEMORY],
            step: 0,
            best: None,
            fallback: None,
            record: 0,
        }
    }

    /// Makes the best move on a critical path through `through`.
    /// A forbidden move is allowed if it promises less lateness than `record`.
    pub(super) fn step(
        &mut self,
        instance: &Instance,
        graph: &mut Graph,
        through: usize,
        record: i64,
        random: &mut Rng,
    ) {
        (self.step, self.record) = (self.step.wrapping_add(1), record);
        self.trace_path(graph, through, random);
        let mut first = 0;
        let blocks = (1..self.path.len())
            .filter(|&place| {
                graph.nodes[self.path[place] as usize].previous == self.path[place - 1]
            })
            .count()
            / 3;
        while first < self.path.len() {
            let follows = |&place: &usize| {
                graph.nodes[self.path[place] as usize].previous == self.path[place - 1]
            };
            let last = (first + 1..self.path.len()).take_while(follows).last().unwrap_or(first);
            if blocks <= TRIED_BLOCKS || random.u32(..blocks as u32) < TRIED_BLOCKS as u32 {
                self.try_block(instance, graph, first, last, random);
            }
            first = last + 1;
        }
        let fallback = self.fallback.take().map(|(_, any)| any);
        let Some(chosen) = self.best.take().map(|(.., best)| best).or(fallback) else {
            return graph.balance();
        };

        let until = self.step.wrapping_add(random.u32(TENURE));
        if chosen.passed.is_empty() {
            self.forbidden[slot(chosen.task, graph.nodes[chosen.task].ring as usize)] = until;
        }
        for &other in &self.path[chosen.passed] {
            let (first, second) = if chosen.is_forward {
                (chosen.task, other as usize)
            } else {
                (other as usize, chosen.task)
            };
            self.forbidden[slot(first, second)] = until;
        }
        graph.relocate(chosen.task, chosen.after);
    }

    fn trace_path(&mut self, graph: &mut Graph, through: usize, random: &mut Rng) {
        self.path.clear();
        let mut current = Some(through);
        while let Some(task) = current {
            self.path.push(task as u32);
            let Node { head, previous, setup, .. } = graph.nodes[task];
            let input = graph
                .inputs
                .of(task)
                .find(|arc| graph.nodes[arc.task as usize].head + arc.length == head);
            let on_copy = ((previous as usize) < graph.count
                && graph.end(previous) + setup == head)
                .then_some(previous);
            current = either(on_copy, input.map(|arc| arc.task), random);
        }
        self.path.reverse();
        current = Some(through);
        self.path.pop();
        while let Some(task) = current {
            self.path.push(task as u32);
            let Node { tail, next, duration, .. } = graph.nodes[task];
            let output = graph
                .outputs
                .of(task)
                .find(|arc| graph.nodes[arc.task as usize].tail + arc.length == tail);
            let on_copy = ((next as usize) < graph.count
                && duration + graph.whole_tail(next) == tail)
                .then_some(next);
            current = either(on_copy, output.map(|arc| arc.task), random);
        }
        graph.work += 4 * self.path.len() as u64;
    }

    fn try_block(
        &mut self,
        instance: &Instance,
        graph: &mut Graph,
        first: usize,
        last: usize,
        random: &mut Rng,
    ) {
        let length = last - first + 1;
        for place in first..=last {
            if length > TRIED_IN_BLOCK && random.u32(..length as u32) >= TRIED_IN_BLOCK as u32 {
                continue;
            }
            if place < last {
                self.try_within(graph, place, last, true, random);
            }
            if place > first && length > 2 {
                self.try_within(graph, first, place, false, random);
            }
            if first < place && place < last {
                if place > first + 1 {
                    self.try_within(graph, first, place, true, random);
                }
                if place + 1 < last {
                    self.try_within(graph, place, last, false, random);
                }
            }
            self.try_other_copies(instance, graph, self.path[place] as usize, random);
        }
    }

    /// The task at `first` goes after the one at `last`, or the one at `last` before that at `first`.
    fn try_within(
        &mut self,
        graph: &mut Graph,
        first: usize,
        last: usize,
        is_forward: bool,
        random: &mut Rng,
    ) {
        let (opener, closer) = (self.path[first], self.path[last]);
        let (before, behind) =
            (graph.nodes[opener as usize].previous, graph.nodes[closer as usize].next);
        // A path that would close a cycle would show in the heads or the tails.
        let is_safe = if is_forward {
            let closer_tail = graph.nodes[closer as usize].tail;
            graph.outputs.of(opener as usize).all(|arc| {
                let output = &graph.nodes[arc.task as usize];
                arc.task != closer && output.tail - output.duration < closer_tail
            })
        } else {
            graph.inputs.of(closer as usize).all(|arc| {
                arc.task != opener && graph.nodes[arc.task as usize].head < graph.end(opener)
            })
        };
        if !is_safe {
            return;
        }
        let (task, passed) =
            if is_forward { (opener, first + 1..last + 1) } else { (closer, first..last) };
        let others = self.path[passed.clone()].iter().copied();
        let sequence = (!is_forward)
            .then_some(task)
            .into_iter()
            .chain(others.clone())
            .chain(is_forward.then_some(task));

        let mut free_at = graph.end(before);
        self.heads.clear();
        for member in sequence.clone() {
            let node = &graph.nodes[member as usize];
            let head = graph.ready(member as usize).max(free_at + node.setup);
            self.heads.push(head);
            free_at = head + node.duration;
        }
        let (mut tail_behind, mut estimate) = (graph.whole_tail(behind), i64::MIN);
        for (member, head) in sequence.rev().zip(self.heads.iter().rev()) {
            let node = &graph.nodes[member as usize];
            let tail = graph.due(member as usize).max(node.duration + tail_behind);
            (estimate, tail_behind) = (estimate.max(head + tail), tail + node.setup);
        }
        graph.work += 6 + 3 * self.heads.len() as u64;
        let is_forbidden = others.into_iter().any(|other| {
            let (first, second) = if is_forward { (other, task) } else { (task, other) };
            self.forbidden[slot(first as usize, second as usize)] > self.step
        });
        let after = if is_forward { closer } else { before };
        self.consider(
            Move { task: task as usize, after: after as usize, passed, is_forward },
            estimate,
            is_forbidden,
            random,
        );
    }

    /// It goes among tasks that start before it and tasks that start after, which closes no cycle.
    fn try_other_copies(
        &mut self,
        instance: &Instance,
        graph: &mut Graph,
        task: usize,
        random: &mut Rng,
    ) {
        let Some(resource) = instance.tasks[task]
            .resource
            .filter(|&resource| instance.resources[resource].copies > 1)
        else {
            return;
        };
        let node = graph.nodes[task];
        let ring = graph.first_rings[resource]
            + random.u32(..instance.resources[resource].copies as u32) as usize;
        if ring == node.ring as usize
            || instance
                .period
                .is_some_and(|period| graph.loads[ring] + node.setup + node.duration > period)
        {
            return;
        }
        let (ready, due) = (graph.ready(task), graph.due(task));
        let latest_input =
            graph.inputs.of(task).map(|arc| graph.nodes[arc.task as usize].head).max();
        let (mut after, mut best) = (ring as u32, None);
        loop {
            let next = graph.nodes[after as usize].next;
            let is_last = next as usize == ring;
            if is_last || latest_input.is_none_or(|input| graph.nodes[next as usize].head > input) {
                let estimate = ready.max(graph.end(after) + node.setup)
                    + due.max(node.duration + graph.whole_tail(next));
                best = best.into_iter().chain([(estimate, after)]).min();
            }
            graph.work += 1;
            if is_last || graph.nodes[next as usize].head >= node.head + node.duration {
                break;
            }
            after = next;
        }
        if let Some((estimate, after)) = best {
            let is_forbidden = self.forbidden[slot(task, ring)] > self.step;
            self.consider(
                Move { task, after: after as usize, passed: 0..0, is_forward: true },
                estimate,
                is_forbidden,
                random,
            );
        }
    }

    fn consider(&mut self, candidate: Move, estimate: i64, is_forbidden: bool, random: &mut Rng) {
        if is_forbidden && estimate >= self.record {
            let drawn_from = self.fallback.as_ref().map_or(1, |(count, _)| count + 1);
            let kept = self.fallback.take().filter(|_| random.u32(..drawn_from) > 0);
            return self.fallback = Some((drawn_from, kept.map_or(candidate, |(_, kept)| kept)));
        }
        match &mut self.best {
            Some((best, ..)) if *best < estimate => {}
            Some((best, ties, kept)) if *best == estimate => {
                *ties += 1;
                if random.u32(..*ties) == 0 {
                    *kept = candidate;
                }
            }
            _ => self.best = Some((estimate, 1, candidate)),
        }
    }
}

fn either(one: Option<u32>, other: Option<u32>, random: &mut Rng) -> Option<usize> {
    let (one, other) =
        if one.is_some() && other.is_some() && random.bool() { (other, one) } else { (one, other) };
    one.or(other).map(|task| task as usize)
}
