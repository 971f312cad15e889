//! The choices of a schedule as someone wrote them, which may leave any out.

use crate::{Choices, Operation, Shop, Violation};

/// What a written schedule says beside its [`Starts`](crate::Starts). Each list may be left short.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct GivenChoices {
    /// For each operation, the id of the machine that does it.
    pub machines: Vec<Option<String>>,
    /// For each operation, the copy of each of its needs in set 0.
    pub need_copies: Vec<Option<Vec<u32>>>,
    /// For each machine, its rotation.
    pub rotations: Vec<Option<Vec<u32>>>,
}

impl GivenChoices {
    /// What is wrong with them that [`Choices`] cannot hold, and so the checker would not see.
    pub fn faults(&self, shop: &Shop) -> Vec<Violation> {
        let mut faults = Vec::new();
        for (entry, machine) in shop.operations.iter().zip(&self.machines) {
            if let Some(machine) = machine.as_ref().filter(|id| way_on(entry, id).is_none()) {
                let (operation, machine) = (entry.id.clone(), machine.clone());
                faults.push(Violation::WrongMachine { operation, machine });
            }
        }
        for (entry, copies) in shop.operations.iter().zip(&self.need_copies) {
            let needs = entry.needs.len();
            if let Some(given) = copies.as_ref().map(Vec::len).filter(|&given| given != needs) {
                faults.push(Violation::WrongNeedCount {
                    operation: entry.id.clone(),
                    given,
                    needs,
                });
            }
        }
        for (machine, rotation) in shop.machines.iter().zip(&self.rotations) {
            if rotation.as_ref().is_some_and(Vec::is_empty) {
                faults.push(Violation::NotARotation {
                    machine: machine.id.clone(),
                    copies: machine.copies,
                });
            }
        }
        faults
    }

    /// With the default for whatever is left out or among the [`GivenChoices::faults`]. Each list
    /// stops after its last entry that is not the default.
    pub fn or_defaults(&self, shop: &Shop) -> Choices {
        let operations = || shop.operations.iter().enumerate();
        let ways = operations().map(|(index, entry)| self.way(index, entry).unwrap_or(0));
        let need_copies = operations()
            .map(|(index, entry)| self.copies_of_needs(index, entry).unwrap_or_default().to_vec());
        let rotations = self.rotations.iter().map(|rotation| rotation.clone().unwrap_or_default());
        Choices {
            ways: trimmed(ways),
            need_copies: trimmed(need_copies),
            rotations: trimmed(rotations),
        }
    }

    pub(crate) fn way(&self, index: usize, operation: &Operation) -> Option<usize> {
        way_on(operation, self.machines.get(index)?.as_ref()?)
    }

    pub(crate) fn copies_of_needs(&self, index: usize, operation: &Operation) -> Option<&[u32]> {
        self.need_copies
            .get(index)?
            .as_deref()
            .filter(|copies| copies.len() == operation.needs.len())
    }
}

fn way_on(operation: &Operation, machine: &String) -> Option<usize> {
    let others = operation.alternatives.iter().map(|other| Some(&other.machine));
    std::iter::once(operation.machine.as_ref()).chain(others).position(|id| id == Some(machine))
}

fn trimmed<T: Default + PartialEq>(entries: impl Iterator<Item = T>) -> Vec<T> {
    let mut entries: Vec<T> = entries.collect();
    while entries.pop_if(|last| *last == T::default()).is_some() {}
    entries
}
