//! Chooses the next decision: the variable most active in recent conflicts, towards its phase.

use super::literal::{Literal, View};
use super::trail::Trail;

/// Activities are scaled down before they can overflow.
const RESCALE_ABOVE: f64 = 1e100;
/// The heap position of a variable that is not in the heap.
const OUTSIDE: u32 = u32::MAX;
/// How many variables stand behind a gate.
const GATED: u8 = 2;

/// A *gate* is a variable of 0 or 1. The variables behind it matter only while it is 1.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gating {
    Free,
    Gate,
    /// Its gate is so many variables before it.
    Behind {
        distance: u8,
    },
}

#[derive(Clone, Copy)]
struct Variable {
    activity: f64,
    /// The value to try first, if the variable is one to decide.
    phase: Option<i64>,
    heap_position: u32,
    gating: Gating,
    /// For a dilemma, the two times that it puts in order. They share in its activity.
    ends: Option<[View; 2]>,
}

pub(super) struct Branching {
    variables: Vec<Variable>,
    /// A binary heap by activity, holding at least every open variable that is to be decided.
    heap: Vec<u32>,
    /// What a conflict adds to an activity. Raising it has the effect of fading all the others.
    increment: f64,
    activity_kept: f64,
}

impl Branching {
    pub(super) fn new(activity_kept: f64) -> Branching {
        Branching { variables: Vec::new(), heap: Vec::new(), increment: 1.0, activity_kept }
    }

    pub(super) fn add_variable(&mut self) {
        self.variables.push(Variable {
            activity: 0.0,
            phase: None,
            heap_position: OUTSIDE,
            gating: Gating::Free,
            ends: None,
        });
    }

    pub(super) fn set_phase(&mut self, variable: View, phase: i64) {
        self.variables[variable.variable()].phase = Some(phase);
        self.reopen(variable);
    }

    /// The variable must have one.
    pub(super) fn phase(&self, variable: View) -> i64 {
        self.variables[variable.variable()].phase.expect("every control has a phase")
    }

    pub(super) fn set_ends(&mut self, variable: View, ends: [View; 2]) {
        self.variables[variable.variable()].ends = Some(ends);
    }

    pub(super) fn has_ends(&self, variable: View) -> bool {
        self.variables[variable.variable()].ends.is_some()
    }

    /// On the scale of [`Branching::increment`].
    pub(super) fn activity(&self, variable: View) -> f64 {
        self.variables[variable.variable()].activity
    }

    pub(super) fn increment(&self) -> f64 {
        self.increment
    }

    /// What the search would give each variable that it decides, if no conflict came between.
    /// One behind a gate that is 0 stays as low as it can be.
    pub(super) fn decided_values(&self) -> Vec<(View, i64)> {
        let value = |index: usize| match self.gate_of(index) {
            Some(gate) if self.variables[gate].phase == Some(0) => Some(i64::MIN),
            _ => self.variables[index].phase,
        };
        let indices = 0..self.variables.len();
        indices.filter_map(|index| Some((View::of_variable(index), value(index)?))).collect()
    }

    pub(super) fn inherit(&mut self, other: &Branching) {
        for (variable, theirs) in self.variables.iter_mut().zip(&other.variables) {
            variable.activity = theirs.activity / other.increment;
        }
        for position in 0..self.heap.len() {
            self.sift_up(position);
        }
    }

    pub(super) fn gate_next_two(&mut self, gate: View) {
        self.variables[gate.variable()].gating = Gating::Gate;
        for distance in 1..=GATED {
            self.variables[gate.variable() + usize::from(distance)].gating =
                Gating::Behind { distance };
        }
    }

    fn gate_of(&self, variable: usize) -> Option<usize> {
        match self.variables[variable].gating {
            Gating::Behind { distance } => Some(variable - usize::from(distance)),
            Gating::Free | Gating::Gate => None,
        }
    }

    /// Puts a variable back among those to decide, and with a gate those behind it.
    pub(super) fn reopen(&mut self, view: View) {
        let is_gate = self.variables[view.variable()].gating == Gating::Gate;
        let last = view.variable() + if is_gate { usize::from(GATED) } else { 0 };
        for index in view.variable()..=last {
            if self.variables[index].phase.is_some()
                && self.variables[index].heap_position == OUTSIDE
            {
                self.heap.push(index as u32);
                self.sift_up(self.heap.len() - 1);
            }
        }
    }

    /// Notes that a variable took part in a conflict.
    pub(super) fn bump(&mut self, view: View) {
        for end in self.variables[view.variable()].ends.into_iter().flatten() {
            self.variables[end.variable()].activity += self.increment;
        }
        let variable = &mut self.variables[view.variable()];
        variable.activity += self.increment;
        if variable.heap_position != OUTSIDE {
            let position = variable.heap_position as usize;
            self.sift_up(position);
        }
    }

    /// Makes later conflicts count for more than earlier ones.
    pub(super) fn decay(&mut self) {
        self.increment /= self.activity_kept;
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
            let is_shut = |&gate: &usize| trail.lower(View::of_variable(gate)) == 0;
            let next = self.gate_of(top).filter(is_shut).unwrap_or(top);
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
        let variable = self.heap[position];
        let activity = self.activity_at(position);
        while position > 0 && self.activity_at((position - 1) / 2) < activity {
            self.place(self.heap[(position - 1) / 2], position);
            position = (position - 1) / 2;
        }
        self.place(variable, position);
    }

    fn sift_down(&mut self) {
        let Some(&variable) = self.heap.first() else { return };
        let activity = self.activity_at(0);
        let mut position = 0;
        loop {
            let mut child = 2 * position + 1;
            if child + 1 < self.heap.len() && self.activity_at(child + 1) > self.activity_at(child)
            {
                child += 1;
            }
            if child >= self.heap.len() || self.activity_at(child) <= activity {
                break;
            }
            self.place(self.heap[child], position);
            position = child;
        }
        self.place(variable, position);
    }
}
