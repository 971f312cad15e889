//! Puts operations in an order that follows the precedences, or finds the loop that prevents it.

use crate::Time;

/// A [`Precedence`](crate::Precedence) between two positions in
/// [`Problem::operations`](crate::Problem::operations).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The operation that supplies.
    pub from: usize,
    /// The operation that is supplied.
    pub to: usize,
    /// The least wait between the two.
    pub lag: Time,
    /// The longest wait between the two.
    pub max_lag: Option<Time>,
}

/// The order, or a loop in the direction of its links, from its first-listed operation.
pub(crate) fn order_or_loop(count: usize, links: &[Link]) -> Result<Vec<usize>, Vec<usize>> {
    let mut successors = vec![Vec::new(); count];
    let mut waiting_for = vec![0_usize; count];
    for link in links {
        successors[link.from].push(link.to);
        waiting_for[link.to] += 1;
    }
    let mut order: Vec<usize> = (0..count).filter(|&index| waiting_for[index] == 0).collect();
    let mut next = 0;
    while let Some(&operation) = order.get(next) {
        next += 1;
        for &successor in &successors[operation] {
            waiting_for[successor] -= 1;
            if waiting_for[successor] == 0 {
                order.push(successor);
            }
        }
    }
    match waiting_for.iter().position(|&waiting| waiting > 0) {
        None => Ok(order),
        Some(stuck) => Err(loop_behind(stuck, links, &waiting_for)),
    }
}

/// Each stuck operation waits for another stuck one, so walking backwards must come round.
fn loop_behind(stuck: usize, links: &[Link], waiting_for: &[usize]) -> Vec<usize> {
    let mut blocker = vec![0; waiting_for.len()];
    for link in links.iter().filter(|link| waiting_for[link.from] > 0) {
        blocker[link.to] = link.from;
    }
    let on_loop = (0..waiting_for.len()).fold(stuck, |operation, _| blocker[operation]);
    let mut members: Vec<usize> = std::iter::successors(Some(on_loop), |&operation| {
        Some(blocker[operation]).filter(|&previous| previous != on_loop)
    })
    .collect();
    members.reverse();
    let first = (0..members.len()).min_by_key(|&position| members[position]);
    members.rotate_left(first.unwrap_or(0));
    members
}
