//! Taking operations out of a shop.

use std::collections::HashSet;

use rondo_formats::Draft;
use rondo_model::Problem;

use super::needs::shorten_needs;

/// Removes all other operations, with their arrows, their positions and their starts by hand.
pub(super) fn keep_operations(
    draft: &mut Draft,
    problem: Option<&Problem>,
    keeps: impl Fn(usize) -> bool,
) {
    let Some(problem) = problem else { return };
    shorten_needs(&mut draft.shop, problem, &keeps);
    retain_by_index(&mut draft.shop.operations, &keeps);
    retain_by_index(&mut draft.positions, &keeps);
    if let Some(placed_by_hand) = &mut draft.attempt {
        retain_by_index(&mut placed_by_hand.placements, &keeps);
    }
    let shop = &mut draft.shop;
    let ids: HashSet<&String> = shop.operations.iter().map(|operation| &operation.id).collect();
    shop.precedences.retain(|arrow| ids.contains(&arrow.from) && ids.contains(&arrow.to));
}

fn retain_by_index<T>(items: &mut Vec<T>, keeps: impl Fn(usize) -> bool) {
    let all = std::mem::take(items).into_iter().enumerate();
    *items = all.filter(|&(index, _)| keeps(index)).map(|(_, item)| item).collect();
}
