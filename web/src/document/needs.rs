//! Needs that last through a later operation.

use std::collections::{HashMap, HashSet};

use rondo_model::{Problem, Shop};

/// The operations that a need of `first` could last through, in the order of their arrows.
pub(crate) fn later_operations(problem: &Problem, first: usize) -> Vec<usize> {
    let mut successors = vec![Vec::new(); problem.operations().len()];
    for link in problem.links() {
        successors[link.from].push(link.to);
    }
    let ahead = reached(first, &successors, |_| true);
    let order = problem.precedence_order().iter().copied();
    order.filter(|&other| other != first && ahead.contains(&other)).collect()
}

/// To be called on the shop of `problem`, before it loses the operations that it does not keep. A
/// need whose last operation goes, or can no longer be reached, then ends with the latest one on the
/// way there that still can.
pub(super) fn shorten_needs(shop: &mut Shop, problem: &Problem, keeps: impl Fn(usize) -> bool) {
    let operations = problem.operations();
    let mut successors = vec![Vec::new(); operations.len()];
    let mut predecessors = successors.clone();
    for link in problem.links() {
        predecessors[link.to].push(link.from);
        if keeps(link.to) {
            successors[link.from].push(link.to);
        }
    }
    let position: HashMap<&String, usize> =
        operations.iter().map(|operation| &operation.id).zip(0..).collect();
    let rank: HashMap<usize, usize> = problem.precedence_order().iter().copied().zip(0..).collect();

    for (first, operation) in shop.operations.iter_mut().enumerate() {
        for need in operation.needs.iter_mut().filter(|_| keeps(first)) {
            let Some(last) = need.through.as_ref().map(|id| position[id]) else { continue };
            let is_between = |other: usize| (rank[&first]..=rank[&last]).contains(&rank[&other]);
            let ahead = reached(first, &successors, is_between);
            let behind = reached(last, &predecessors, is_between);
            let latest = ahead.intersection(&behind).max_by_key(|other| rank[other]);
            need.through =
                latest.filter(|&&other| other != first).map(|&other| operations[other].id.clone());
        }
    }
}

/// `from`, and all that its `neighbours` lead to by way of operations that are `allowed`.
fn reached(
    from: usize,
    neighbours: &[Vec<usize>],
    allowed: impl Fn(usize) -> bool,
) -> HashSet<usize> {
    let mut reached = HashSet::from([from]);
    let mut pending = vec![from];
    while let Some(operation) = pending.pop() {
        let next = neighbours[operation].iter().copied();
        pending.extend(next.filter(|&next| allowed(next) && reached.insert(next)));
    }
    reached
}
