//! Moves a task to another position on a copy, and repairs the topological order around it.

use super::Graph;

/// Which way a task moves through an order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::methods::tabu) enum Direction {
    Forward,
    Backward,
}

impl Graph {
    /// Puts a task right after a node, on whichever copy that is. This must close no cycle.
    pub(in crate::methods::tabu) fn relocate(&mut self, task: usize, after: u32) {
        self.unlink(task);
        self.link(task, after);

        let own = self.nodes[task].position as usize;
        let position_of =
            |node: u32| self.is_task(node).then(|| self.nodes[node as usize].position as usize);
        let last = position_of(after).map_or(own, |other| other.max(own));
        let first = position_of(self.nodes[task].next).map_or(own, |other| other.min(own));
        if last > own {
            self.reorder(task, own, last, Direction::Forward);
        } else if first < own {
            self.reorder(task, first, own, Direction::Backward);
        }
        // Balancing goes over the whole graph. It does nearly as well at every second move, and with the
        // heads and tails from before that move.
        self.was_balanced = !self.was_balanced && self.repetition.period().is_some();
        if self.was_balanced {
            self.balance();
        } else {
            self.refresh(first, last);
        }
    }

    fn unlink(&mut self, task: usize) {
        let node = self.nodes[task];
        self.nodes[node.previous as usize].next = node.next;
        self.nodes[node.next as usize].previous = node.previous;
        self.loads[node.ring as usize] -= node.setup + node.duration;
    }

    pub(super) fn link(&mut self, task: usize, after: u32) {
        let next = std::mem::replace(&mut self.nodes[after as usize].next, task as u32);
        self.nodes[next as usize].previous = task as u32;
        let ring = self.nodes[after as usize].ring;
        let node = &mut self.nodes[task];
        node.previous = after;
        node.next = next;
        node.ring = ring;
        self.loads[ring as usize] += node.setup + node.duration;
    }

    /// Within positions `first..=last`, moves the task forward to the end with all that must
    /// follow it, or backward to the start with all that must precede it.
    fn reorder(&mut self, task: usize, first: usize, last: usize, direction: Direction) {
        let position_at = |offset: usize| match direction {
            Direction::Forward => first + offset,
            Direction::Backward => last - offset,
        };
        let mut kept = 0;
        for offset in 0..=last - first {
            let other = self.order[position_at(offset)] as usize;
            let (mut arcs, neighbour) = match direction {
                Direction::Forward => (self.inputs.of(other), self.nodes[other].previous),
                Direction::Backward => (self.outputs.of(other), self.nodes[other].next),
            };
            if other == task
                || self.is_displaced[neighbour as usize]
                || arcs.any(|arc| self.is_displaced[arc.task as usize])
            {
                self.is_displaced[other] = true;
                self.displaced.push(other as u32);
            } else {
                self.order[position_at(kept)] = other as u32;
                self.nodes[other].position = position_at(kept) as u32;
                kept += 1;
            }
        }
        for (offset, other) in (kept..).zip(self.displaced.drain(..)) {
            self.order[position_at(offset)] = other;
            self.nodes[other as usize].position = position_at(offset) as u32;
            self.is_displaced[other as usize] = false;
        }
        self.work += (last - first) as u64;
    }
}
