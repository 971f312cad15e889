//! Spreads a machine type's operations over its copies by the greedy rule of the paper's §5.

use crate::order::order_by;

/// The copy, from 0, of each of `sizes`, which are all positive.
///
/// One copy after the other takes the largest sizes that still fit under a common capacity. What
/// is left over then goes to the least loaded copy.
pub(crate) fn greedy_split(sizes: &[i64], copies: usize) -> Vec<usize> {
    let total: i64 = sizes.iter().sum();
    let mut unplaced: Vec<usize> = (0..sizes.len()).collect();
    order_by(&mut unplaced, |operation| -sizes[operation]);
    // The capacity P of (5.6): the mean load, or the largest size if that is more.
    let mean_load = num_integer::div_ceil(total, copies as i64);
    let capacity = sizes.iter().copied().fold(mean_load, i64::max);

    let mut copy_of = vec![0; sizes.len()];
    let mut loads = vec![0; copies.min(sizes.len())];
    for (copy, load) in loads.iter_mut().enumerate() {
        let Some(&largest) = unplaced.first() else { break };
        // An operation of at least the mean load M, (5.5), has a copy to itself.
        let alone = sizes[largest] * copies as i64 >= total;
        let room = if alone { sizes[largest] } else { capacity };
        unplaced.retain(|&operation| {
            let fits = *load + sizes[operation] <= room;
            if fits {
                *load += sizes[operation];
                copy_of[operation] = copy;
            }
            !fits
        });
    }
    for leftover in unplaced {
        let lightest = (0..loads.len()).rev().min_by_key(|&copy| loads[copy]);
        let lightest = lightest.expect("there is a copy");
        loads[lightest] += sizes[leftover];
        copy_of[leftover] = lightest;
    }
    copy_of
}

#[cfg(test)]
mod tests {
    use super::greedy_split;

    fn subsets(sizes: &[i64], copies: usize) -> Vec<Vec<i64>> {
        let mut subsets = vec![Vec::new(); copies];
        for (&size, copy) in sizes.iter().zip(greedy_split(sizes, copies)) {
            subsets[copy].push(size);
        }
        subsets
    }

    #[test]
    fn a_leftover_goes_to_the_last_of_the_least_loaded_copies() {
        // The capacity is 24 ÷ 2 = 12. Both copies stop at 10, and 4 is left over.
        assert_eq!(subsets(&[5, 5, 5, 5, 4], 2), [vec![5, 5], vec![5, 5, 4]]);
    }

    #[test]
    fn each_copy_takes_the_largest_sizes_that_still_fit() {
        assert_eq!(subsets(&[1, 7, 2, 6, 4], 2), [vec![1, 7, 2], vec![6, 4]]);
    }

    #[test]
    fn an_operation_of_at_least_the_mean_load_stays_alone() {
        // The mean is 8 and the capacity 12, so 3 would fit beside 9.
        assert_eq!(subsets(&[12, 9, 3], 3), [vec![12], vec![9], vec![3]]);
    }

    #[test]
    fn the_papers_examples_give_the_subsets_that_it_prints() {
        let first = [vec![10, 4], vec![10, 3, 1], vec![10, 1], vec![8, 6], vec![8, 6], vec![8, 7]];
        assert_eq!(subsets(&[10, 10, 10, 8, 8, 8, 7, 6, 6, 4, 3, 1, 1], 6), first);
        assert_eq!(
            subsets(&[11, 10, 9, 7, 5, 4, 3, 2], 3),
            [vec![11, 5], vec![10, 7], vec![9, 4, 3, 2]]
        );
    }

    #[test]
    fn equal_sizes_keep_their_order() {
        assert_eq!(greedy_split(&[2, 2, 2, 2], 2), [0, 0, 1, 1]);
    }
}
