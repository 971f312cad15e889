//! Keeps a shop's machines in step with the operations that name them: as their own machine, as an
//! alternative or as a need.

use std::collections::HashSet;

use rondo_model::{Machine, Operation, Quoted, Shop, say};

/// Every machine that an operation may hold.
pub(crate) fn machines_named_by(operation: &Operation) -> impl Iterator<Item = &String> {
    let alternatives = operation.alternatives.iter().map(|other| &other.machine);
    let needs = operation.needs.iter().map(|need| &need.machine);
    operation.machine.iter().chain(alternatives).chain(needs)
}

pub(super) fn machines_in_use(shop: &Shop) -> HashSet<&String> {
    shop.operations.iter().flat_map(machines_named_by).collect()
}

/// Adds each machine that an operation has as its own and the shop does not have yet.
pub(super) fn add_named_machines(shop: &mut Shop) {
    let mut known: HashSet<String> =
        shop.machines.iter().map(|machine| machine.id.clone()).collect();
    let named = shop.operations.iter().filter_map(|operation| operation.machine.as_ref());
    shop.machines.extend(named.filter(|&id| known.insert(id.clone())).map(Machine::new));
}

/// A machine goes when its last operation leaves it, unless the user has said more of it than its
/// name.
pub(super) fn drop_idle_machines(shop: &mut Shop, before: &Shop) {
    let mut left = machines_in_use(before);
    let used = machines_in_use(shop);
    left.retain(|id| !used.contains(id));
    shop.machines
        .retain(|machine| !left.contains(&machine.id) || *machine != Machine::new(&machine.id));
}

pub(super) fn rename_machine(shop: &mut Shop, machine: usize, name: String) -> Result<(), String> {
    let old = std::mem::replace(&mut shop.machines[machine].id, name.clone());
    if shop.machines.iter().filter(|machine| machine.id == name).count() > 1 {
        return Err(say!("another machine is called {name}", name = Quoted(&name)));
    }
    for operation in &mut shop.operations {
        let alternatives = operation.alternatives.iter_mut().map(|other| &mut other.machine);
        let needs = operation.needs.iter_mut().map(|need| &mut need.machine);
        let named = operation.machine.iter_mut().chain(alternatives).chain(needs);
        for id in named.filter(|id| **id == old) {
            id.clone_from(&name);
        }
    }
    Ok(())
}

pub(super) fn remove_machine(shop: &mut Shop, machine: usize) {
    let id = shop.machines.remove(machine).id;
    for operation in &mut shop.operations {
        operation.alternatives.retain(|other| other.machine != id);
        operation.needs.retain(|need| need.machine != id);
        if operation.machine.take_if(|own| *own == id).is_some() {
            move_to_first_alternative(operation);
        }
    }
}

/// The operation takes that machine's times, and its other alternatives keep theirs.
fn move_to_first_alternative(operation: &mut Operation) {
    if operation.alternatives.is_empty() {
        return;
    }
    let first = operation.alternatives.remove(0);
    for other in &mut operation.alternatives {
        other.duration = other.duration.or(first.duration.and(Some(operation.duration)));
        other.setup = other.setup.or(first.setup.and(Some(operation.setup)));
    }
    operation.machine = Some(first.machine);
    operation.duration = first.duration.unwrap_or(operation.duration);
    operation.setup = first.setup.unwrap_or(operation.setup);
}
