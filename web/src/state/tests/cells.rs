//! Shops that go beyond the paper's model.

use rondo_formats::Draft;
use rondo_model::{Copies, Period, Status};
use rondo_worker::Request;

use super::*;

const CELL: &str = include_str!("../../../../tests/fixtures/finishing-cell.json");

fn solved_cell(mut state: State) -> (State, CheckedSchedule) {
    open(&mut state, CELL);
    let schedule = solve(&mut state).unwrap();
    (state, schedule)
}

#[test]
fn a_cell_is_solved_and_comes_back_whole_from_storage_and_from_a_link() {
    let (lasting, own) = (Rc::default(), Rc::default());
    let (state, schedule) = solved_cell(tab_with(&lasting, &own));
    assert_eq!((schedule.period(), schedule.flow_time()), (Some(20.into()), 66.into()));
    assert_eq!((state.proof(), state.period_bound()), (Proof::Optimal, Some(20.into())));
    assert!(state.current().unwrap().period_cause.is_some());

    let mut receiver = first_visit();
    receiver.apply(Action::OpenLink(state.draft_to_share().to_link("").unwrap()));
    for other in [tab_with(&lasting, &own), receiver] {
        assert_eq!(*other.open_shop.shop(), Draft::parse(CELL).unwrap().shop);
        assert_eq!(other.current().unwrap().schedule(), Some(&schedule));
        assert_eq!(other.period_bound(), None, "only a search can bound the period");
    }
}

#[test]
fn the_search_after_an_edit_starts_with_the_last_choices_and_undo_brings_every_key_back() {
    let (mut state, schedule) = solved_cell(first_visit());
    set(&mut state, 6, Column::Duration, "5");
    let Request::Solve { start, .. } = state.request(Default::default()) else { panic!() };
    assert_eq!(start.unwrap().choices, *schedule.choices());
    assert_eq!(solve(&mut state).unwrap().flow_time(), 65.into());

    state.apply(Action::Edit(Edit::Remove(Selection::Machine(5))));
    assert!(solve(&mut state).is_some());
    state.apply(Action::Undo);
    state.apply(Action::Undo);
    assert_eq!(*state.open_shop.shop(), Draft::parse(CELL).unwrap().shop);
}

#[test]
fn a_period_that_does_not_fit_has_a_reason_and_no_bound() {
    let (mut state, _) = solved_cell(first_visit());
    configure(&mut state, |settings| settings.period = Period::Fixed(19.into()));
    assert_eq!(solve(&mut state), None);
    assert_eq!(state.current().unwrap().outcome.status(), Status::Infeasible);
    assert_eq!(state.period_bound(), None);
}

#[test]
fn by_hand_carries_on_when_a_setting_leaves_the_papers_model() {
    let changes: [fn(&mut Settings); 3] = [
        |settings| settings.blocking = true,
        |settings| settings.no_wait = true,
        |settings| settings.copies = Copies::Rotate,
    ];
    for change in changes {
        let mut state = solved_example();
        state.apply(Action::ShowView(View::ByHand));
        assert!(state.hand_schedule.is_some());
        configure(&mut state, change);
        assert_eq!(state.hand_schedule.unwrap().settings, state.open_shop.settings);
    }
}

#[test]
fn an_attempt_in_the_file_of_a_cell_keeps_its_choices_over_an_edit() {
    let (mut state, schedule) = solved_cell(first_visit());
    let mut draft = state.open_shop.draft();
    draft.attempt = Some(schedule.schedule().clone());
    draft.attempt_choices = schedule.choices().clone();
    open(&mut state, &draft.to_json());
    state.apply(Action::Edit(Edit::Remove(Selection::of([0]))));
    let saved = Draft::parse(&state.draft().to_json()).unwrap();
    assert_eq!(saved.attempt_choices.ways[..3], [0, 0, 1]);
    let rack = |copies: &Vec<u32>| copies.first().copied().unwrap_or(1);
    let racks = [0, 3].map(|spray| saved.attempt_choices.need_copies.get(spray).map_or(1, rack));
    assert_eq!(racks, [1, 4].map(|spray| schedule.choices().need_copies[spray][0]));
}

#[test]
fn a_mistyped_family_in_a_table_is_warned_of_once() {
    let mut state = first_visit();
    let headings = "Operation,Machine,Duration,After,Family,Changeover from,Changeover to";
    open(&mut state, &format!("{headings}\na,mixer,15,,white,,\n,mixer,,,,white,whte (40)"));
    assert_eq!(state.warnings.len(), 1);
    assert!(state.warnings[0].contains("whte"));
}
