//! Edits of a shop that has every key of a cell.

use rondo_model::{Choices, Time};

use super::*;

const TURN_FOOT: usize = 3;
const SPRAY_FOOT: usize = 4;
const CURE_FOOT: usize = 5;
const PACK: usize = 6;

fn cell() -> OpenShop {
    let file = include_str!("../../../../tests/fixtures/finishing-cell.json");
    OpenShop::new(Draft::parse(file).unwrap()).unwrap()
}

fn machines(open_shop: &OpenShop) -> Vec<&str> {
    open_shop.shop().machines.iter().map(|machine| &*machine.id).collect()
}

fn through(open_shop: &OpenShop, operation: usize) -> Option<&str> {
    open_shop.shop().operations[operation].needs[0].through.as_deref()
}

#[test]
fn writing_every_cell_of_the_table_again_changes_nothing() {
    let cell = cell();
    for column in Column::ALL {
        let texts = (0..).zip(self::column(&cell, column));
        let cells = texts.map(|(row, text)| Cell { row, column, text }).collect();
        assert_eq!(after(&cell, Edit::SetCells(cells)), cell, "{column:?}");
    }
}

#[test]
fn alternatives_and_needs_follow_what_is_renamed() {
    let renamed = after(&cell(), set(CURE_FOOT, Column::Name, "bake"));
    assert_eq!(through(&renamed, SPRAY_FOOT), Some("bake"));
    let renamed = after(&renamed, Edit::RenameMachine(1, "spare".into()));
    let renamed = after(&renamed, Edit::RenameMachine(2, "Jo".into()));
    let named = machines_named_by(&renamed.shop().operations[TURN_FOOT]);
    assert_eq!(Vec::from_iter(named), ["lathe", "spare", "Jo"]);
}

#[test]
fn a_machine_stays_while_anything_names_it_or_it_has_changeovers() {
    let moved = after(&cell(), set(PACK, Column::Machine, "old lathe"));
    let moved_back = after(&moved, set(PACK, Column::Machine, "bench"));
    assert_eq!(machines(&moved_back), machines(&cell()));
    let removed = after(&cell(), Edit::Remove(Selection::of([1, TURN_FOOT, SPRAY_FOOT])));
    assert_eq!(machines(&removed), ["lathe", "setter", "booth", "oven", "rack", "bench"]);
}

#[test]
fn an_operation_whose_machine_is_deleted_moves_to_its_alternative_and_needs_of_it_go() {
    let without_lathe = after(&cell(), Edit::Remove(Selection::Machine(0)));
    let row = [Column::Machine, Column::Duration, Column::Setup];
    assert_eq!(
        row.map(|column| column.text(without_lathe.shop(), TURN_FOOT)),
        ["old lathe", "14", "4"]
    );
    let without_setter = after(&cell(), Edit::Remove(Selection::Machine(2)));
    assert_eq!(without_setter.shop().operations[TURN_FOOT].needs, []);
    let without_old_lathe = after(&cell(), Edit::Remove(Selection::Machine(1)));
    assert_eq!(without_old_lathe.shop().operations[TURN_FOOT].alternatives, []);
}

#[test]
fn a_need_lasts_as_far_as_the_operations_that_are_left_still_lead() {
    let mut draft = cell().draft();
    draft.shop.operations[SPRAY_FOOT].needs[0].through = Some("pack".into());
    let longer = OpenShop::new(draft).unwrap();
    let without = |operation| after(&longer, Edit::Remove(Selection::of([operation])));
    assert_eq!(through(&without(PACK), SPRAY_FOOT), Some("cure foot"));
    assert_eq!(through(&without(CURE_FOOT), SPRAY_FOOT), None);
    assert_eq!(through(&without(0), SPRAY_FOOT - 1), Some("pack"));
    let refusal = longer.edited(Edit::Remove(Selection::Arrow(3))).unwrap_err();
    assert!(refusal.message.contains("\"rack\""), "{}", refusal.message);
}

#[test]
fn a_copy_has_its_machines_and_its_needs_last_through_the_copies() {
    let excerpt = cell().excerpt(&Selection::of([TURN_FOOT, SPRAY_FOOT, CURE_FOOT])).unwrap();
    assert_eq!(excerpt.shop().machines, cell().shop().machines[..6]);
    let pasted = after(&cell(), Edit::Insert(excerpt, Point::default()));
    assert_eq!(through(&pasted, 8), Some("cure foot 2"));
    assert_eq!(through(&cell().excerpt(&Selection::of([SPRAY_FOOT])).unwrap(), 0), None);
}

#[test]
fn a_new_lag_keeps_the_longest_wait_and_must_not_pass_it() {
    let lags = |edit| {
        let edited = after(&cell(), edit);
        let arrow = edited.shop().precedences.iter().find(|arrow| arrow.to == "cure knob").unwrap();
        (arrow.lag, arrow.max_lag)
    };
    let set_lag = |text: &str| Edit::SetLag { arrow: 1, text: text.into() };
    let ten = Some(Time::from(10));
    assert_eq!(lags(set_lag("-3")), (Time::from(-3), ten));
    assert_eq!(lags(set(2, Column::Predecessors, "spray knob+5")), (Time::from(5), ten));
    assert!(cell().edited(set_lag("11")).is_err() && cell().edited(set_lag("-5")).is_err());
}

#[test]
fn choices_move_with_their_operations_and_machines() {
    let mut chosen = Choices::default();
    chosen.ways = vec![0, 0, 0, 1];
    chosen.need_copies = vec![vec![1], vec![5], vec![], vec![1], vec![2]];
    chosen.rotations = vec![vec![], vec![], vec![], vec![], vec![3, 1, 2], vec![2, 3, 4, 5, 1]];
    let moved = |edit| moved_choices(cell().shop(), &chosen, after(&cell(), edit).shop());

    let without_first = moved(Edit::Remove(Selection::of([0])));
    assert_eq!((without_first.ways[2], &without_first.need_copies[0]), (1, &vec![5]));
    assert_eq!(moved(Edit::RenameMachine(1, "spare".into())).ways[TURN_FOOT], 1);
    let without_old_lathe = moved(Edit::Remove(Selection::Machine(1)));
    assert_eq!(
        (without_old_lathe.ways[TURN_FOOT], &without_old_lathe.rotations[3]),
        (0, &vec![3, 1, 2])
    );
    let fewer_racks = moved(Edit::SetCopies { machine: 5, text: "4".into() });
    assert_eq!((&fewer_racks.need_copies[1], &fewer_racks.rotations[5]), (&vec![1], &vec![]));
}
