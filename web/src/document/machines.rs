//! Keeps a shop's machines in step with the operations that name them: as their own machine, as an
//! alternative or as a need.

use std::collections::HashSet;

use rondo_formats::table::names::folded;
use rondo_model::{Copies, Engine, Machine, Operation, Quoted, Settings, Shop, say};

use super::spellings::Spellings;

/// Every machine that an operation may hold.
pub(crate) fn machines_named_by(operation: &Operation) -> impl Iterator<Item = &String> {
    let alternatives = operation.alternatives.iter().map(|other| &other.machine);
    let needs = operation.needs.iter().map(|need| &need.machine);
    operation.machine.iter().chain(alternatives).chain(needs)
}

pub(super) fn machines_in_use(shop: &Shop) -> HashSet<&String> {
    shop.operations.iter().flat_map(machines_named_by).collect()
}

fn names_of_machines(operation: &mut Operation) -> impl Iterator<Item = &mut String> {
    let alternatives = operation.alternatives.iter_mut().map(|other| &mut other.machine);
    let needs = operation.needs.iter_mut().map(|need| &mut need.machine);
    operation.machine.iter_mut().chain(alternatives).chain(needs)
}

/// The machine that a typed name stands for, if the shop has it.
pub(crate) fn machine_called<'a>(shop: &'a Shop, name: &str) -> Option<&'a Machine> {
    let key = folded(name);
    let exact = shop.machines.iter().find(|machine| machine.id == name.trim());
    exact.or_else(|| shop.machines.iter().find(|machine| folded(&machine.id) == key))
}

/// Adds each machine that an operation names and the shop does not have yet. A name that is only
/// another way to type a machine's, such as `Saw` for `saw`, is put right instead.
pub(super) fn add_named_machines(shop: &mut Shop) {
    let mut spellings = Spellings::of(shop.machines.iter().map(|machine| &machine.id));
    for name in shop.operations.iter_mut().flat_map(names_of_machines) {
        if !spellings.settle(name) {
            shop.machines.push(Machine::new(&*name));
        }
    }
}

/// Copies that are added to a single machine take turns, unless its changeovers or the paper's
/// methods rule that out. One that already had several keeps what was chosen for them.
pub(super) fn set_copies(machine: &mut Machine, copies: u32, settings: &Settings) {
    if (machine.copies > 1) != (copies > 1) {
        let is_for_the_paper = settings.engine == Engine::Paper || settings.copies == Copies::Paper;
        machine.rotate = copies > 1 && machine.changeovers.is_empty() && !is_for_the_paper;
    }
    machine.copies = copies;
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

/// A position past the last adds a machine.
pub(super) fn name_machine(shop: &mut Shop, machine: usize, name: String) -> Result<(), String> {
    let key = folded(&name);
    let mut others = shop.machines.iter().enumerate().filter(|&(other, _)| other != machine);
    let is_unchanged = shop.machines.get(machine).is_some_and(|machine| machine.id == name);
    if let Some((_, other)) = others.find(|(_, other)| !is_unchanged && folded(&other.id) == key) {
        return Err(say!("another machine is called {name}", name = Quoted(&other.id)));
    }
    let Some(machine) = shop.machines.get_mut(machine) else {
        shop.machines.push(Machine::new(name));
        return Ok(());
    };
    let old = std::mem::replace(&mut machine.id, name.clone());
    for id in shop.operations.iter_mut().flat_map(names_of_machines).filter(|id| **id == old) {
        id.clone_from(&name);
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
