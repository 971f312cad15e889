//! Work is not lost: not to another tab, full storage, a damaged entry or a slip.

use super::*;
use crate::platform::storage::Storage;

fn rename(state: &mut State, name: &str) {
    state.apply(Action::Edit(Edit::Rename(name.into())));
}

fn titles(state: &State) -> Vec<String> {
    let title = |entry: crate::state::Entry| {
        entry.content.map_or("unreadable".into(), |summary| summary.title)
    };
    state.library.entries().into_iter().map(title).collect()
}

/// Two tabs that have the same saved shop open.
fn two_tabs() -> (Rc<MemoryStorage>, State, State) {
    let storage = Rc::default();
    let mut first = tab_with(&storage, &Rc::default());
    rename(&mut first, "shared");
    let second = tab_with(&storage, &Rc::default());
    assert_eq!(first.home.id(), second.home.id());
    (storage, first, second)
}

#[test]
fn an_example_is_saved_from_its_first_edit_and_comes_back_with_its_schedule() {
    let storage = Rc::default();
    let mut state = tab_with(&storage, &Rc::default());
    solve(&mut state);
    assert_eq!(titles(&state), [""; 0]);
    set(&mut state, 0, Column::Duration, "6");
    let schedule = solve(&mut state);
    let later = tab_with(&storage, &Rc::default());
    assert_eq!(
        (&later.open_shop, later.current().unwrap().outcome.schedule()),
        (&state.open_shop, schedule.as_ref())
    );
}

#[test]
fn a_tab_takes_over_what_another_did_and_can_undo_it() {
    let (_, mut first, mut second) = two_tabs();
    set(&mut first, 0, Column::Duration, "6");
    second.apply(Action::ChangedInOtherTab(first.home.id().to_owned()));
    assert_eq!(second.open_shop, first.open_shop);
    second.apply(Action::Undo);
    assert_eq!(
        (Column::Duration.text(second.open_shop.shop(), 0), titles(&second).len()),
        ("5".into(), 1)
    );
}

#[test]
fn tabs_that_miss_each_others_news_keep_both_versions() {
    let (_, mut first, mut second) = two_tabs();
    rename(&mut first, "first");
    solve(&mut second);
    assert_eq!(titles(&second), ["first"], "a schedule alone overwrites nothing");
    rename(&mut second, "second");
    assert_eq!(titles(&first), ["second", "first"]);
    assert!(matches!(second.notice, Some(Notice::News(_))));
}

#[test]
fn another_tabs_schedule_is_no_conflict() {
    let (_, mut first, mut second) = two_tabs();
    solve(&mut second);
    rename(&mut first, "first");
    assert_eq!(titles(&first), ["first"]);
}

#[test]
fn an_edit_survives_a_schedule_from_a_tab_that_had_not_seen_it() {
    let (storage, mut first, mut second) = two_tabs();
    let id = first.home.id().to_owned();
    solve(&mut second);
    let late = second.library.load(&id).unwrap();
    rename(&mut first, "first");
    storage.put(&format!("rondo.shop.{id}"), &late);
    first.apply(Action::ChangedInOtherTab(id.clone()));
    second.apply(Action::ChangedInOtherTab(id));
    assert_eq!(titles(&first), ["first"]);
    assert_eq!(second.open_shop, first.open_shop);
}

#[test]
fn an_undo_in_another_tab_is_followed_even_once_it_has_a_schedule() {
    let (_, mut first, mut second) = two_tabs();
    let id = first.home.id().to_owned();
    rename(&mut first, "first");
    second.apply(Action::ChangedInOtherTab(id.clone()));
    second.apply(Action::Undo);
    solve(&mut second);
    first.apply(Action::ChangedInOtherTab(id));
    assert_eq!(titles(&first), ["shared"]);
    assert_eq!(first.open_shop, second.open_shop);
}

#[test]
fn with_no_room_work_waits_in_the_tab_until_there_is() {
    let (storage, own) = Default::default();
    let mut state = tab_with(&storage, &own);
    rename(&mut state, "old");
    let old = state.home.id().to_owned();
    storage.is_full.set(true);
    state.apply(Action::OpenEmpty);
    rename(&mut state, "new");
    state.apply(Action::OpenSaved(old.clone()));

    let mut reloaded = tab_with(&storage, &own);
    assert!(reloaded.library.has_unsaved());
    assert_eq!(titles(&reloaded), ["new", "old"]);
    storage.is_full.set(false);
    reloaded.apply(Action::DeleteSaved(old));
    assert_eq!(titles(&tab_with(&storage, &Rc::default())), ["new"]);
}

#[test]
fn work_that_waits_for_room_never_replaces_another_tabs() {
    let (storage, mut first, mut second) = two_tabs();
    storage.is_full.set(true);
    rename(&mut first, "first");
    storage.is_full.set(false);
    rename(&mut second, "second");
    first.apply(Action::ChangedInOtherTab(second.home.id().to_owned()));
    rename(&mut first, "first again");
    assert_eq!(titles(&second), ["first again", "second"]);
}

#[test]
fn a_damaged_entry_is_reported_and_kept_as_it_is() {
    let (storage, mut first, _) = two_tabs();
    let key = format!("rondo.shop.{}", first.home.id());
    storage.put(&key, "{\"rondo\": 1, \"mach");
    assert!(error(&tab_with(&storage, &Rc::default())).contains("kept as it is"));
    rename(&mut first, "mine");
    assert_eq!(titles(&first), ["mine", "unreadable"]);
    assert_eq!(storage.get(&key).unwrap(), "{\"rondo\": 1, \"mach");
}

#[test]
fn deleting_the_open_shop_opens_another_and_can_be_undone() {
    let (_, mut state, _) = two_tabs();
    solve(&mut state);
    let id = state.home.id().to_owned();
    state.apply(Action::DuplicateSaved(id.clone()));
    state.apply(Action::DeleteSaved(id));
    assert_eq!(
        (titles(&state), state.open_shop.title()),
        (vec!["shared (copy)".into()], "shared (copy)")
    );
    state.apply(Action::RestoreDeleted);
    assert_eq!(titles(&state), ["shared (copy)", "shared"]);
}
