//! What a schedule decides beside its starts and its own copies.

use serde::{Deserialize, Serialize};

use crate::{Problem, Settings};

/// The machines, the copies of needs and the rotations of a [`Schedule`](crate::Schedule).
///
/// Each list may be left short, or empty. Then an operation is on its own machine, a need is on
/// copy 1, and each copy does the same in every set.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Choices {
    /// For each operation: 0 for its own machine, 1 for its first alternative, and so on.
    pub ways: Vec<usize>,
    /// For each operation, the copy of each of its needs in set 0, from 1.
    pub need_copies: Vec<Vec<u32>>,
    /// For each machine, a permutation of its copies, from 1: what one set does on copy `c`, the
    /// next does on the `c`-th entry.
    pub rotations: Vec<Vec<u32>>,
}

impl Choices {
    /// Writes out what was left short, but for the rotations of machines that cannot rotate.
    pub(crate) fn fill_in(&mut self, problem: &Problem, settings: &Settings) {
        let (operations, machines) = (problem.operations(), problem.machines());
        self.ways.resize(self.ways.len().max(operations.len()), 0);
        self.need_copies.resize(self.need_copies.len().max(operations.len()), Vec::new());
        for (copies, operation) in self.need_copies.iter_mut().zip(operations) {
            copies.resize(copies.len().max(operation.needs.len()), 1);
        }
        self.rotations.resize(self.rotations.len().max(machines.len()), Vec::new());
        for (rotation, machine) in self.rotations.iter_mut().zip(machines) {
            if rotation.is_empty() && settings.rotates(machine) {
                rotation.extend(1..=machine.copies);
            }
        }
    }
}
