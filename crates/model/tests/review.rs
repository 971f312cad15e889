//! The three periods of bare starts, and the verdict on them.

use rondo_model::{Machine, Operation, Problem, Review, Settings, Shop, Starts, Time, review};

/// Operations on one machine, each with its start and its duration.
fn reviewed(copies: u32, operations: &[(i64, i64)], period: Option<i64>) -> Review {
    let mut shop = Shop::default();
    shop.machines.push(Machine::new("m"));
    shop.machines[0].copies = copies;
    for (index, &(_, duration)) in operations.iter().enumerate() {
        shop.operations.push(Operation::new(index.to_string(), duration.into()));
        shop.operations[index].machine = Some("m".into());
    }
    let placements = operations.iter().map(|&(start, _)| (start.into(), None)).collect();
    review(
        &Problem::new(shop).unwrap(),
        &Settings::default(),
        &Starts { period: period.map(Time::from), placements },
    )
}

#[test]
fn gaps_let_a_schedule_fold_from_9_to_5() {
    let review = reviewed(1, &[(0, 2), (4, 1), (8, 1)], None);
    assert_eq!(
        (review.span_period, review.folded_period, review.period),
        (9.into(), Some(5.into()), Some(5.into()))
    );
    assert!(review.verdict.is_ok());
}

#[test]
fn the_folded_period_is_the_first_that_the_checker_accepts() {
    let mut folds = 0;
    for seed in 0..2_000_i64 {
        let digit = |place: u32, base: i64| (seed * 7919 + 13).pow(2) / 10_i64.pow(place) % base;
        let later = (0..digit(0, 5) as u32)
            .map(|index| (4 + 8 * i64::from(index) + digit(index + 1, 7), 1 + digit(index + 5, 3)));
        let operations: Vec<(i64, i64)> = [(0, 2)].into_iter().chain(later).collect();
        let first = (1..50).find(|&period| reviewed(1, &operations, Some(period)).verdict.is_ok());
        let review = reviewed(1, &operations, None);
        assert_eq!(review.folded_period, first.map(Time::from), "{operations:?}");
        folds += usize::from(first.is_some_and(|first| Time::from(first) < review.span_period));
    }
    assert!(folds > 1_000, "{folds}");
}

#[test]
fn every_pair_that_overlaps_is_listed_once() {
    let review = reviewed(1, &[(0, 9), (1, 5), (2, 9)], Some(10));
    assert_eq!((review.verdict.unwrap_err().len(), review.folded_period), (3, None));
    let crowd = reviewed(1, &[(0, 1); 3_000], Some(3_000)).verdict.unwrap_err();
    assert_eq!(
        (crowd.len(), crowd[10_000].to_string()),
        (10_001, "more operations overlap than can be listed".into())
    );
}

#[test]
fn copies_that_are_left_out_are_chosen_even_where_the_first_fit_fails() {
    // The last runs on into the first of the next period, so the third must share with the first.
    // The second keeps it from that copy, unless it gives that up itself.
    assert!(reviewed(2, &[(0, 2), (3, 3), (5, 2), (6, 5)], Some(10)).verdict.is_ok());
    assert!(reviewed(2, &[(0, 2), (1, 3), (5, 2), (6, 5)], Some(10)).verdict.is_ok());
    // Five in a ring, each of which meets the next, need three copies.
    assert!(reviewed(2, &[(0, 2), (1, 3), (3, 2), (4, 3), (6, 5)], Some(10)).verdict.is_err());
    assert!(reviewed(2, &[(0, 3), (2, 2), (5, 3), (3, 3), (7, 4)], Some(10)).verdict.is_err());
}
