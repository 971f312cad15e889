//! Where a bar stops, what it takes along, and what is said of it.

use std::rc::Rc;

use rondo_chart::Direction::{Left, Right};
use rondo_formats::Draft;
use rondo_model::Time;

use super::arrangement::{Arrangement, Place};
use super::snapping::Stride::{GridStep, NextEdge};
use super::snapping::{snapped, stepped};
use crate::document::EXAMPLES;
use crate::state::tests::{first_visit, solved};
use crate::state::{Action, HandSchedule, State, View};
use crate::widgets::faults;
use crate::widgets::sketch::Grip;

fn by_hand(file: &str) -> State {
    let mut state = solved(file);
    state.apply(Action::ShowView(View::ByHand));
    state
}

fn placed(state: &State) -> Rc<HandSchedule> {
    state.hand_schedule.clone().unwrap()
}

fn change(state: &mut State, change: impl FnOnce(&mut Arrangement)) {
    let before = placed(state);
    let mut new = Arrangement::of(&before);
    change(&mut new);
    state.apply(Action::Edit(new.into_edit()));
}

fn bar(operation: usize) -> Grip {
    Grip { operation, need: None, set: 0 }
}

/// At a period of 20, the saw has `cut` from 0 to 4.5, and `trim`, which has a setup of 1, from 10
/// to 12.
fn hand_schedule() -> Rc<HandSchedule> {
    let file = r#"{"rondo": 1, "machines": [{"id": "saw"}], "settings": {"period": 20},
        "operations": [{"id": "cut", "machine": "saw", "duration": 4.5},
            {"id": "trim", "machine": "saw", "duration": 2, "setup": 1}],
        "precedences": [{"from": "cut", "to": "trim", "lag": 3}],
        "attempt": {"period": 20, "operations": [{"id": "cut", "start": 0}, {"id": "trim", "start": 10}]}}"#;
    placed(&by_hand(file))
}

#[test]
fn a_dragged_bar_snaps_to_its_input_to_any_repetition_of_a_neighbour_and_else_to_the_grid() {
    let snap = |wanted| snapped(&hand_schedule(), &[1], wanted, 0.4).to_string();
    assert_eq!([7.8, 5.2, 17.7, 45.8, 13.04].map(snap), ["7.5", "5.5", "18", "45.5", "13"]);
}

#[test]
fn a_key_moves_a_bar_by_a_tick_or_up_to_the_next_edge() {
    let moved = [(Left, GridStep), (Right, GridStep), (Left, NextEdge), (Right, NextEdge)]
        .map(|(way, stride)| stepped(&hand_schedule(), &[1], way, stride));
    assert_eq!(moved, ["9.9", "10.1", "7.5", "18"].map(|time| time.parse::<Time>().unwrap()));
}

/// `spray` starts as `turn` ends, `touch up` within 5 of that, and `bake` needs a rack.
const CELL: &str = r#"{"rondo": 2, "settings": {"period": 30},
    "machines": [{"id": "old"}, {"id": "lathe"}, {"id": "booth", "changeovers": {"a": {"b": 3}, "b": {"a": 4}}},
        {"id": "oven", "copies": 3, "rotate": true}, {"id": "rack", "copies": 2}],
    "operations": [
        {"id": "turn", "machine": "lathe", "duration": 6, "alternatives": [{"machine": "old", "duration": 9}]},
        {"id": "spray", "machine": "booth", "duration": 5, "family": "a"},
        {"id": "touch up", "machine": "booth", "duration": 2, "family": "b", "needs": [{"machine": "rack"}]},
        {"id": "bake", "machine": "oven", "duration": 50}],
    "precedences": [{"from": "turn", "to": "spray", "max_lag": 0},
        {"from": "spray", "to": "touch up", "max_lag": 5}, {"from": "touch up", "to": "bake"}]}"#;

#[test]
fn a_cell_starts_with_one_set_in_its_given_order_and_its_copies_in_turn() {
    let first = placed(&by_hand(CELL));
    let starts: Vec<_> = first.schedule.placements.iter().map(|placed| placed.start).collect();
    assert_eq!(starts, [0, 6, 14, 16].map(Time::from));
    assert_eq!(first.checked().unwrap().choices().rotations[3], [2, 3, 1]);
}

#[test]
fn no_example_of_a_cell_with_a_choice_of_orders_starts_at_its_optimum() {
    for id in ["tended-cell", "plating-line", "product-wheel", "batch-plant"] {
        let state = by_hand(EXAMPLES.iter().find(|example| example.id == id).unwrap().file);
        assert!(!faults::in_words(&placed(&state)).is_empty(), "{id}");
    }
}

#[test]
fn steps_with_no_waiting_move_together_and_stop_at_a_longest_wait_or_a_changeover() {
    let first = placed(&by_hand(CELL));
    let train = Arrangement::of(&first).train(1);
    assert_eq!(train, [1, 0]);
    assert_eq!(stepped(&first, &train, Left, NextEdge), 4.into());
    assert_eq!(stepped(&first, &[2], Right, NextEdge), 16.into());
    assert_eq!(snapped(&first, &[2], 29.4, 1.0), 30.into());
}

#[test]
fn each_broken_rule_of_a_cell_is_named_in_the_times_of_the_chart() {
    let mut state = by_hand(CELL);
    change(&mut state, |new| {
        new.move_train(&[0, 1, 2, 3], 100.into());
        new.move_train(&[2], 112.into());
        new.move_train(&[0], 99.into());
        new.hand_on(bar(3), 1);
    });
    let faults = faults::in_words(&placed(&state));
    let expected =
        ["free for only 1", "of machine \"oven\" until 166", "longest wait allowed is 0"];
    assert_eq!(faults.len(), expected.len(), "{faults:?}");
    for (fault, words) in faults.iter().zip(expected) {
        assert!(fault.contains(words), "{fault}");
    }
}

#[test]
fn the_machine_the_copy_of_a_need_and_the_rotation_go_with_a_link() {
    let mut state = by_hand(CELL);
    change(&mut state, |new| {
        let need = Grip { need: Some(0), ..bar(2) };
        assert_eq!((new.places(bar(0)).len(), new.places(need).len()), (2, 2));
        new.put(bar(0), Place { machine: Some(0), copy: 1 });
        new.move_train(&[0], (-3).into());
        new.put(need, Place { machine: Some(4), copy: 2 });
        new.hand_on(bar(3), 3);
    });
    let link = state.draft_to_share().to_link("").unwrap();
    assert!(Draft::parse(&link).unwrap().schedule.is_none());
    let mut receiver = first_visit();
    receiver.apply(Action::OpenLink(link));
    let received = placed(&receiver);
    let choices = received.checked().unwrap().choices();
    assert_eq!((choices.ways[0], &*choices.need_copies[2]), (1, &[2][..]));
    assert_eq!(choices.rotations[3], [3, 2, 1]);
}

#[test]
fn choices_that_the_shop_does_not_offer_are_left_out() {
    let attempt = r#""attempt": {"period": 30, "rotations": {"oven": [1, 1, 7], "rack": [2, 1]}, "operations": [
        {"id": "turn", "start": 0}, {"id": "spray", "start": 6},
        {"id": "touch up", "start": 14, "need_copies": [9]}, {"id": "bake", "start": 16}]}, "settings""#;
    let choices = &placed(&by_hand(&CELL.replace(r#""settings""#, attempt))).choices;
    assert_eq!(choices.rotations[3..], [vec![1, 2, 3], Vec::new()]);
    assert_eq!(choices.need_copies[2], [2]);
}

#[test]
fn an_overlap_names_its_copy_where_there_are_several() {
    let mut state = by_hand(
        r#"{"rondo": 1, "machines": [{"id": "press", "copies": 2}], "operations": [
            {"id": "a", "machine": "press", "duration": 4}, {"id": "b", "machine": "press", "duration": 4}]}"#,
    );
    change(&mut state, |new| new.put(bar(0), Place { machine: Some(0), copy: 2 }));
    assert_eq!(
        faults::in_words(&placed(&state)),
        [r#"Operations "a" and "b" overlap on copy 2 of machine "press"."#]
    );
}
