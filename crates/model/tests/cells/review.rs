//! What is found for a schedule of a cell that gives little more than its starts.

use rondo_model::{
    Alternative, GivenChoices, Operation, Problem, Review, Settings, Shop, Starts, Time, Violation,
    review_with,
};

use crate::{bakery, set_changeover, shop};

fn reviewed(shop: Shop, period: Option<i64>, starts: &[i64], given: &GivenChoices) -> Review {
    let placements = starts.iter().map(|&start| (start.into(), None)).collect();
    let starts = Starts { period: period.map(Time::from), placements };
    review_with(&Problem::new(shop).unwrap(), &Settings::default(), &starts, given)
}

#[test]
fn bare_starts_fold_as_far_as_ovens_in_turn_allow() {
    let review = reviewed(bakery(), None, &[0, 15, 75], &GivenChoices::default());
    assert_eq!(
        (review.period, review.folded_period, review.span_period),
        (Some(20.into()), Some(20.into()), 60.into())
    );
    assert!(review.verdict.is_ok() && !review.may_fold_further);
    let two_in_turn =
        GivenChoices { rotations: vec![None, Some(vec![2, 1, 3])], ..GivenChoices::default() };
    assert_eq!(reviewed(bakery(), None, &[0, 15, 75], &two_in_turn).folded_period, Some(30.into()));
}

#[test]
fn the_span_and_the_folded_period_leave_room_for_the_changeover_back() {
    let mut booth = shop(&[("booth", 1)], &[("spray", "booth", 2)], &[]);
    booth.operations[0].family = Some("red".into());
    set_changeover(&mut booth.machines[0], "red", "red", 3);
    let review = reviewed(booth, None, &[0], &GivenChoices::default());
    assert_eq!((review.span_period, review.folded_period), (5.into(), Some(5.into())));
}

#[test]
fn a_machine_that_the_operation_does_not_offer_is_a_violation() {
    let given = GivenChoices { machines: vec![Some("oven".into())], ..GivenChoices::default() };
    let wrong = Violation::WrongMachine { operation: "mix".into(), machine: "oven".into() };
    assert_eq!(reviewed(bakery(), Some(20), &[0, 15, 75], &given).verdict, Err(vec![wrong]));
}

/// One operation more than there are machines, all at once, each of which may have any machine.
fn too_many_at_once(machines: usize, second_start: i64) -> Review {
    let names = Vec::from_iter((0..machines).map(|machine| machine.to_string()));
    let mut crowd = shop(&Vec::from_iter(names.iter().map(|name| (name.as_str(), 1))), &[], &[]);
    for number in 0..=machines {
        let mut operation = Operation::new(number.to_string(), 5.into());
        operation.machine = Some(names[0].clone());
        operation.alternatives.extend(names[1..].iter().map(Alternative::new));
        crowd.operations.push(operation);
    }
    let mut starts = vec![0; machines + 1];
    starts[1] = second_start;
    reviewed(crowd, Some(10), &starts, &GivenChoices::default())
}

#[test]
fn a_search_that_gives_up_says_so() {
    assert!(too_many_at_once(14, 5).verdict.is_ok());
    let small = too_many_at_once(4, 0);
    assert_eq!(
        (small.is_undecided(), small.may_fold_further, small.folded_period),
        (false, false, None)
    );
    assert!(matches!(small.verdict.unwrap_err()[..], [Violation::CopyTaken { .. }]));
    let large = too_many_at_once(14, 0);
    assert!(large.is_undecided() && large.may_fold_further);
    assert!(matches!(
        large.verdict.unwrap_err()[..],
        [Violation::ChoicesNotFound, Violation::CopyTaken { .. }]
    ));
}
