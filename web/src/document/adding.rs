//! Adding operations to a shop.

use std::collections::HashMap;

use rondo_model::{Precedence, Shop, say};

use super::cells::new_operation;
use super::machines::add_named_machines;
use super::namer::Namer;
use super::spellings::Spellings;

/// Adds an operation. It has a machine from the start, so that a first drawing has a period and a
/// chart at once.
pub(super) fn add(shop: &mut Shop, after: Option<usize>) {
    let ids = shop.operations.iter().map(|operation| operation.id.clone());
    let mut operation = new_operation(&mut Namer::among(ids));
    let last_used = shop.operations.iter().rev().find_map(|operation| operation.machine.clone());
    operation.machine = Some(last_used.unwrap_or_else(|| format!("{} 1", say!("machine"))));
    if let Some(input) = after.map(|input| &shop.operations[input]) {
        operation.job.clone_from(&input.job);
        shop.precedences.push(Precedence::new(&input.id, &operation.id));
    }
    shop.operations.push(operation);
    add_named_machines(shop);
}

pub(super) fn insert(shop: &mut Shop, other: &Shop) {
    let mut namer = Namer::among(shop.operations.iter().map(|operation| operation.id.clone()));
    let ids: HashMap<&String, String> = other
        .operations
        .iter()
        .map(|operation| (&operation.id, namer.like(&operation.id)))
        .collect();
    for mut operation in other.operations.iter().cloned() {
        operation.id = ids[&operation.id].clone();
        for last in operation.needs.iter_mut().filter_map(|need| need.through.as_mut()) {
            *last = ids[last].clone();
        }
        shop.operations.push(operation);
    }
    for mut precedence in other.precedences.iter().cloned() {
        precedence.from = ids[&precedence.from].clone();
        precedence.to = ids[&precedence.to].clone();
        shop.precedences.push(precedence);
    }
    let known = Spellings::of(shop.machines.iter().map(|machine| &machine.id));
    shop.machines.extend(other.machines.iter().filter(|machine| !known.has(&machine.id)).cloned());
    add_named_machines(shop);
}
