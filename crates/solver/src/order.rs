//! Puts positions, of tasks or occupations or groups, in the order of a number for each.

/// From the least key, and of equal keys as they stood. Each key is worked out once, and every
/// caller shares one copy of the sorting code, which is large.
pub(crate) fn order_by(positions: &mut [usize], key: impl Fn(usize) -> i64) {
    let mut keyed: Vec<(i64, usize)> =
        positions.iter().map(|&position| (key(position), position)).collect();
    sort_keyed(&mut keyed);
    for (position, (_, sorted)) in positions.iter_mut().zip(keyed) {
        *position = sorted;
    }
}

fn sort_keyed(keyed: &mut [(i64, usize)]) {
    keyed.sort_by_key(|&(key, _)| key);
}
