//! Carries what a schedule has chosen over an edit of its shop.

use std::collections::HashMap;

use rondo_model::{Choices, Need, Operation, Shop};

/// Where each operation of `new` stood in `old`.
pub(crate) fn earlier_operations(old: &Shop, new: &Shop) -> Vec<Option<usize>> {
    earlier_positions(&old.operations, &new.operations, |operation| &operation.id)
}

/// An item is known by its name, or if it was renamed, by its place.
fn earlier_positions<T>(old: &[T], new: &[T], name: fn(&T) -> &String) -> Vec<Option<usize>> {
    let by_name: HashMap<&String, usize> = old.iter().map(name).zip(0..).collect();
    let earlier = |(place, item)| {
        by_name.get(name(item)).copied().or((old.len() == new.len()).then_some(place))
    };
    new.iter().enumerate().map(earlier).collect()
}

/// The `chosen` of `old`, by the positions of `new`. What `new` does not offer takes its default.
pub(crate) fn moved_choices(old: &Shop, chosen: &Choices, new: &Shop) -> Choices {
    let machines = earlier_positions(&old.machines, &new.machines, |machine| &machine.id);
    let earlier_names: HashMap<&String, &String> = (new.machines.iter().zip(&machines))
        .filter_map(|(machine, &earlier)| Some((&machine.id, &old.machines[earlier?].id)))
        .collect();
    let earlier_name = |machine: &String| earlier_names.get(machine).copied();
    let copies = copies_by_name(new);

    let mut choices = Choices::default();
    for (operation, earlier) in new.operations.iter().zip(earlier_operations(old, new)) {
        let way = earlier.and_then(|earlier| {
            let machine = ways(&old.operations[earlier]).nth(*chosen.ways.get(earlier)?)?;
            ways(operation).position(|other| other.and_then(earlier_name) == machine)
        });
        let need_copy = |need: &Need| {
            let is_same = |other: &Need| Some(&other.machine) == earlier_name(&need.machine);
            let place = old.operations[earlier?].needs.iter().position(is_same)?;
            let copy = *chosen.need_copies.get(earlier?)?.get(place)?;
            (copy <= *copies.get(&need.machine)?).then_some(copy)
        };
        choices.ways.push(way.unwrap_or(0));
        choices
            .need_copies
            .push(operation.needs.iter().map(|need| need_copy(need).unwrap_or(1)).collect());
    }
    for (machine, earlier) in new.machines.iter().zip(machines) {
        let rotation = earlier.and_then(|earlier| chosen.rotations.get(earlier).cloned());
        let has_same_copies = |rotation: &Vec<u32>| rotation.len() == machine.copies as usize;
        choices.rotations.push(rotation.filter(has_same_copies).unwrap_or_default());
    }
    choices
}

/// The machine of each way to do an operation.
pub(super) fn ways(operation: &Operation) -> impl Iterator<Item = Option<&String>> {
    let others = operation.alternatives.iter().map(|other| Some(&other.machine));
    [operation.machine.as_ref()].into_iter().chain(others)
}

pub(super) fn copies_by_name(shop: &Shop) -> HashMap<&String, u32> {
    shop.machines.iter().map(|machine| (&machine.id, machine.copies)).collect()
}
