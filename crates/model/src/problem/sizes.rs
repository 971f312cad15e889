//! Holds a shop to the limits on how many things it has.

use std::collections::BTreeSet;

use crate::{Machine, ProblemError, Shop, limits};

pub(super) fn check_sizes(shop: &Shop) -> Result<(), ProblemError> {
    if shop.operations.is_empty() {
        return Err(ProblemError::NoOperations);
    }
    if shop.operations.len() > limits::OPERATIONS {
        return Err(ProblemError::TooManyOperations(shop.operations.len()));
    }
    if shop.precedences.len() > limits::PRECEDENCES {
        return Err(ProblemError::TooManyPrecedences(shop.precedences.len()));
    }
    let occupations = shop.operations.iter().map(|entry| {
        usize::from(entry.machine.is_some()) + entry.alternatives.len() + entry.needs.len()
    });
    let occupations = occupations.sum();
    if occupations > limits::OCCUPATIONS {
        return Err(ProblemError::TooManyOccupations(occupations));
    }
    let rows = shop.machines.iter().flat_map(|machine| machine.changeovers.values());
    let changeovers = rows.map(|row| row.len()).sum();
    if changeovers > limits::CHANGEOVERS {
        return Err(ProblemError::TooManyChangeovers(changeovers));
    }
    shop.machines.iter().try_for_each(check_machine)
}

fn check_machine(machine: &Machine) -> Result<(), ProblemError> {
    let Machine { id, copies, rotate, changeovers } = machine;
    if !(1..=limits::COPIES).contains(copies) {
        return Err(ProblemError::Copies { machine: id.clone(), copies: *copies });
    }
    if *rotate && !changeovers.is_empty() {
        return Err(ProblemError::RotatesWithChangeovers { machine: id.clone() });
    }
    // Families that the table does not name need no changeover, so they cost nothing to have.
    let mut families = BTreeSet::from_iter(changeovers.keys());
    families.extend(changeovers.values().flat_map(|row| row.keys()));
    if families.len() > limits::FAMILIES {
        return Err(ProblemError::TooManyFamilies { machine: id.clone() });
    }
    Ok(())
}
