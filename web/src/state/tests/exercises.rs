//! A student's work on an exercise.

use rondo_class::as_exercise;
use rondo_formats::{Draft, Exercise};

use super::*;

fn link_to(instructions: &str) -> String {
    let shop = Draft::parse(include_str!("../../../lesson/bracket.json")).unwrap();
    let task = Exercise { instructions: instructions.to_owned(), ..Exercise::default() };
    as_exercise(shop, task, Some(7.into())).to_link("page").unwrap()
}

/// Moves the last operation, which ends the set.
fn delay(state: &mut State, time: i64) {
    let bars = state.hand_schedule.clone().unwrap();
    let mut schedule = bars.schedule.clone();
    schedule.placements[4].start = schedule.placements[4].start + time.into();
    state.apply(Action::Edit(Edit::PlaceByHand(schedule, bars.choices.clone())));
}

fn flow_time_after(state: &mut State, link: &str) -> String {
    state.apply(Action::OpenLink(link.to_owned()));
    state.exportable().unwrap().flow_time().to_string()
}

#[test]
fn each_link_finds_its_own_work_under_whatever_name_that_was_signed() {
    let (mut state, links) = (first_visit(), [link_to("one"), link_to("two")]);
    for (link, time, name) in [(&links[0], 1, "A. B."), (&links[1], 2, "A")] {
        assert_eq!(flow_time_after(&mut state, link), "15");
        assert_eq!(state.earlier_work, None);
        delay(&mut state, time);
        state.apply(Action::Sign(name.to_owned()));
    }
    assert_eq!(links.map(|link| flow_time_after(&mut state, &link)), ["16", "17"]);
    assert_eq!(state.earlier_work, Some(EarlierWork::Resumed));
    assert_eq!(state.library.ids().len(), 2);
}

#[test]
fn a_link_that_was_shared_before_any_move_finds_it_too() {
    let mut state = first_visit();
    flow_time_after(&mut state, &link_to(""));
    let passed_on = state.draft_to_share().to_link("page").unwrap();
    delay(&mut state, 1);
    assert_eq!(flow_time_after(&mut state, &passed_on), "16");
}

#[test]
fn an_answer_that_a_teacher_opens_is_saved_once_under_its_name_and_is_not_resumed() {
    let (mut student, mut teacher) = (first_visit(), first_visit());
    flow_time_after(&mut student, &link_to(""));
    delay(&mut student, 3);
    student.apply(Action::Sign(" Zoé ".to_owned()));
    let answer = student.draft_to_share().to_link("page").unwrap();
    let opened = [&answer, &answer, &link_to("")].map(|link| flow_time_after(&mut teacher, link));
    assert_eq!(opened, ["18", "18", "15"]);
    let titles = teacher.library.entries().into_iter().map(|entry| entry.content.unwrap().title);
    assert_eq!(Vec::from_iter(titles), ["Bracket", "Bracket – Zoé"]);
}

#[test]
fn the_shop_is_locked_and_undo_takes_back_neither_the_name_nor_the_look_at_the_solution() {
    let mut state = first_visit();
    flow_time_after(&mut state, &link_to(""));
    for edit in [Edit::HideSolution(false), Edit::Configure(Settings::default()), Edit::LayOut] {
        assert!(state.edit(edit, UndoStep::New).unwrap_err().message.contains("locked"));
    }
    delay(&mut state, 1);
    for action in [Action::ShowSolution, Action::Sign("A".to_owned()), Action::Undo] {
        state.apply(action);
    }
    solve(&mut state);
    let shared = state.draft_to_share();
    assert!(shared.solution_shown && shared.student.is_some() && shared.schedule.is_none());
    assert_eq!(state.exportable().unwrap().flow_time(), 15.into());
}

#[test]
fn work_that_goes_on_from_an_answer_is_found_again_and_remembers_the_solution() {
    let (mut phone, mut laptop) = (first_visit(), first_visit());
    flow_time_after(&mut phone, &link_to(""));
    delay(&mut phone, 1);
    phone.apply(Action::Sign("A".to_owned()));
    let answer = phone.draft_to_share().to_link("page").unwrap();
    flow_time_after(&mut laptop, &link_to(""));
    laptop.apply(Action::ShowSolution);

    assert_eq!(flow_time_after(&mut laptop, &answer), "16");
    delay(&mut laptop, 1);
    let later = laptop.home.id().to_owned();
    assert!(laptop.draft_to_share().solution_shown);
    // An answer's link always shows that answer, and points to the later work.
    assert_eq!(flow_time_after(&mut laptop, &answer), "16");
    assert_eq!(laptop.earlier_work, Some(EarlierWork::Elsewhere(later)));
    assert_eq!(flow_time_after(&mut laptop, &link_to("")), "17");
}
