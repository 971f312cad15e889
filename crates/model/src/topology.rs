//! Puts operations in an order that follows the precedences, or finds the loop that prevents it,
//! and tells which come after which.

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

/// A pair whose second operation does not come after its first. The pairs are sorted by their first.
pub(crate) fn first_without_path(
    order: &[usize],
    links: &[Link],
    pairs: &[(usize, usize)],
) -> Option<(usize, usize)> {
    if pairs.is_empty() {
        return None;
    }
    let mut successors = vec![Vec::new(); order.len()];
    links.iter().for_each(|link| successors[link.from].push(link.to));
    let by_first: Vec<_> = pairs.chunk_by(|one, other| one.0 == other.0).collect();
    // A bit stands for a first operation, so one pass over the links follows 128 of them.
    by_first.chunks(u128::BITS as usize).find_map(|groups| {
        let [mut own_bit, mut comes_after] = [(); 2].map(|()| vec![0_u128; order.len()]);
        for (bit, group) in groups.iter().enumerate() {
            own_bit[group[0].0] = 1 << bit;
        }
        for &operation in order {
            let passed_on = own_bit[operation] | comes_after[operation];
            if passed_on != 0 {
                successors[operation].iter().for_each(|&next| comes_after[next] |= passed_on);
            }
        }
        let mut pairs = groups.iter().copied().flatten().copied();
        pairs.find(|&(first, last)| comes_after[last] & own_bit[first] == 0)
    })
}
