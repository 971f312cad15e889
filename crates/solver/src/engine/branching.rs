//! Chooses the next decision: the variable most active in recent conflicts, towards its phase.

use super::literal::{Literal, View};
use super::trail::Trail;

const DECAY: f64 = 0.93;
const RESCALE_ABOVE: f64 = 1e100;
const OUTSIDE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Variable {
    activity: f64,
    /// The value to try first, if the variable is one to decide.
    phase: Option<i64>,
    heap_position: u32,
    /// How many variables back its gate is, or 0 if it has none.
    gate: u8,
    is_gate: bool,
}

pub(super) struct Branching {
    variables: Vec<Variable>,
    /// A binary heap by activity, holding at least every open variable that is to be decided.
    heap: Vec<u32>,
    increment: f64,
}

impl Branching {
    pub(super) fn new() -> Branching {
        Branching { variables: Vec::new(), heap: Vec::new(), increment: 1.0 }
    }

    pub(super) fn add_variable(&mut self) {
        self.variables.push(Variable {
            activity: 0.0,
            phase: None,
            heap_position: OUTSIDE,
            gate: 0,
            is_gate: false,
        });
    }

    pub(super) fn set_phase(&mut self, variable: View, phase: i64) {
        self.variables[variable.variable()].phase = Some(phase);
        self.reopen(variable);
    }

    /// Starts from what another engine over the same variables found to matter.
    pub(super) fn inherit(&mut self, other: &Branching) {
        for (variable, theirs) in self.variables.iter_mut().zip(&other.variables) {
            variable.activity = theirs.activity / other.increment;
        }
        (0..self.heap.len()).for_each(|position| self.sift_up(position));
    }

    pub(super) fn gate_next_two(&mut self, gate: View) {
        self.variables[gate.variable()].is_gate = true;
        (1..=2).for_each(|back| self.variables[gate.variable() + back].gate = back as u8);
    }

    pub(super) fn reopen(&mut self, view: View) {
        let gated = if self.variables[view.variable()].is_gate { 2 } else { 0 };
        for index in view.variable()..=view.variable() + gated {
            if self.variables[index].phase.is_some()
                && self.variables[index].heap_position == OUTSIDE
            {
                self.heap.push(index as u32);
                self.sift_up(self.heap.len() - 1);
            }
        }
    }

    pub(super) fn bump(&mut self, view: View) {
        let variable = &mut self.variables[view.variable()];
        variable.activity += self.increment;
        if variable.heap_position != OUTSIDE {
            let position = variable.heap_position as usize;
            self.sift_up(position);
        }
    }

    /// Makes later conflicts count for more than earlier ones.
    pub(super) fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > RESCALE_ABOVE {
            self.variables.iter_mut().for_each(|variable| variable.activity /= RESCALE_ABOVE);
            self.increment /= RESCALE_ABOVE;
        }
    }

    /// Gives `None` once every variable to decide has one value left.
    pub(super) fn next_decision(&mut self, trail: &Trail) -> Option<Literal> {
        loop {
            let top = *self.heap.first()? as usize;
            // A gate is decided before what stands behind it.
            let gate = top - usize::from(self.variables[top].gate);
            let next = if trail.lower(View::of_variable(gate)) == 0 { gate } else { top };
            let view = View::of_variable(next);
            let (lower, upper) = (trail.lower(view), trail.upper(view));
            if let Some(phase) = self.variables[next].phase.filter(|_| lower < upper) {
                let value = phase.clamp(lower, upper);
                return Some(if value > lower {
                    view.at_least(value)
                } else {
                    view.at_most(value)
                });
            }
            self.variables[top].heap_position = OUTSIDE;
            self.heap.swap_remove(0);
            self.sift_down();
        }
    }

    fn activity_at(&self, position: usize) -> f64 {
        self.variables[self.heap[position] as usize].activity
    }

    fn place(&mut self, variable: u32, position: usize) {
        self.heap[position] = variable;
        self.variables[variable as usize].heap_position = position as u32;
    }

    fn sift_up(&mut self, mut position: usize) {
        let (variable, activity) = (self.heap[position], self.activity_at(position));
        while position > 0 && self.activity_at((position - 1) / 2) < activity {
            self.place(self.heap[(position - 1) / 2], position);
            position = (position - 1) / 2;
        }
        self.place(variable, position);
    }

    fn sift_down(&mut self) {
        let Some(&variable) = self.heap.first() else { return };
        let (activity, mut position) = (self.activity_at(0), 0);
        loop {
            let mut child = 2 * position + 1;
            if child + 1 < self.heap.len() && self.activity_at(child + 1) > self.activity_at(child)
            {
                child += 1;
            }
            if child >= self.heap.len() || self.activity_at(child) <= activity {
                return self.place(variable, position);
            }
            self.place(self.heap[child], position);
            position = child;
        }
    }
}
