//! Validates the machines that an operation names beside its own: its alternatives and its needs.

use std::collections::HashSet;

use super::{Positions, Problem, nearest_machine, nearest_operation};
use crate::topology::first_without_path;
use crate::{Operation, ProblemError, Shop};

/// Gives the first and the last operation of each need that lasts through another.
pub(super) fn resolve_needs(
    shop: &Shop,
    machines: &Positions,
    operations: &Positions,
) -> Result<Vec<(usize, usize)>, ProblemError> {
    let mut spans = Vec::new();
    for (first, entry) in shop.operations.iter().enumerate() {
        check_further_machines(shop, entry, machines)?;
        for need in &entry.needs {
            let Some(through) = &need.through else { continue };
            let (operation, machine) = (entry.id.clone(), need.machine.clone());
            if need.during.is_some() {
                return Err(ProblemError::DuringWithThrough { operation, machine });
            }
            let Some(&last) = operations.get(through.as_str()) else {
                return Err(ProblemError::UnknownThrough {
                    operation,
                    machine,
                    missing: through.clone(),
                    suggestion: nearest_operation(shop, through),
                });
            };
            spans.push((first, last));
        }
    }
    Ok(spans)
}

fn check_further_machines(
    shop: &Shop,
    entry: &Operation,
    machines: &Positions,
) -> Result<(), ProblemError> {
    let alternatives = entry.alternatives.iter().map(|other| ("alternatives", &other.machine));
    let needs = entry.needs.iter().map(|need| ("needs", &need.machine));
    let mut named = HashSet::new();
    for (key, name) in alternatives.chain(needs) {
        if !machines.contains_key(name.as_str()) {
            return Err(ProblemError::UnknownFurtherMachine {
                operation: entry.id.clone(),
                key,
                machine: name.clone(),
                suggestion: nearest_machine(shop, name),
            });
        }
        if entry.machine.as_ref() == Some(name) || !named.insert(name) {
            let (operation, machine) = (entry.id.clone(), name.clone());
            return Err(ProblemError::MachineNamedTwice { operation, machine });
        }
    }
    Ok(())
}

impl Problem {
    /// The last operation of each span must come after its first.
    pub(super) fn check_spans(&self, spans: &[(usize, usize)]) -> Result<(), ProblemError> {
        let Some((first, last)) = first_without_path(&self.order, &self.links, spans) else {
            return Ok(());
        };
        let (entry, through) = (&self.operations()[first], &self.operations()[last].id);
        let need = entry.needs.iter().find(|need| need.through.as_ref() == Some(through));
        Err(ProblemError::ThroughIsNotLater {
            operation: entry.id.clone(),
            machine: need.map(|need| need.machine.clone()).unwrap_or_default(),
            through: through.clone(),
        })
    }
}
