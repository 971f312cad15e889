//! Searches, and what is shown of them.

use rondo_chart::Point;
use rondo_model::{Buffers, Status, Time};
use rondo_worker::{Activity, Finding, Report, Request};

use super::*;
use crate::state::shown_result::Carrier;

fn without_buffers(state: &mut State) {
    configure(state, |settings| settings.buffers = Buffers::None);
}

fn kill_worker(state: &mut State) {
    state.apply(Action::WorkerFailed { message: "gone".into(), worth_retrying: true });
}

#[test]
fn a_bad_file_leaves_the_shop_its_result_and_its_search_alone() {
    let mut state = solved_example();
    let before = (state.open_shop.clone(), state.shown.clone(), state.search.clone());
    open(&mut state, "3 2\n0 3 1 2\n");
    assert_eq!(
        error(&state),
        "Cannot open shop.txt: line 1: 3 jobs are announced, and the file has 1."
    );
    assert_eq!((state.open_shop, state.shown, state.search), before);
}

#[test]
fn a_result_is_stale_from_an_edit_until_the_next_one() {
    let mut state = solved_example();
    without_buffers(&mut state);
    assert!(state.stale && state.shown.is_some() && state.search.is_running());
    assert_eq!((state.search.launch, state.draft().schedule), (Launch::AfterPause, None));
    assert!(solve(&mut state).unwrap().lots().iter().all(|&lots| lots == 0));
}

#[test]
fn moving_a_box_or_renaming_the_shop_starts_no_search() {
    let mut state = solved_example();
    let search = state.search.clone();
    state.apply(Action::Edit(Edit::Move(Selection::of([1]), Point { x: 5.0, y: 5.0 })));
    state.apply(Action::Edit(Edit::Rename("Stool".into())));
    assert_eq!((&state.search, state.current().unwrap().valid_shop.title()), (&search, "Stool"));
}

#[test]
fn a_search_starts_from_the_last_schedule_by_name() {
    let mut state = first_visit();
    let last = solve(&mut state).unwrap();
    state.apply(Action::Edit(Edit::Remove(Selection::of([0, 1]))));
    state.apply(Action::Edit(Edit::Add { corner: None, after: None }));
    let Request::Solve { start: Some(start), .. } = state.request(Default::default()) else {
        panic!("a start")
    };
    let kept = last.placements()[2..].iter().copied().map(Some);
    assert_eq!(start.placements, Vec::from_iter(kept.chain([None])));
}

#[test]
fn a_late_answer_never_replaces_a_newer_one() {
    let mut state = first_visit();
    let late = answers(&state);
    open(&mut state, "1 1\n0 7");
    solve(&mut state);
    hear(&mut state, late);
    assert_eq!(state.current().unwrap().outcome.schedule().unwrap().flow_time(), Time::from(7));
    assert_eq!(state.notice, None);
}

#[test]
fn a_schedule_that_fails_the_checker_is_not_shown() {
    let mut state = first_visit();
    let before = state.shown.clone();
    let mut answers = answers(&state);
    let Some(Response::Report { report, .. }) = answers.last_mut() else { panic!("a report") };
    let Some(Finding::Scheduled { schedule, .. }) = &mut report.finding else {
        panic!("a schedule")
    };
    schedule.placements.iter_mut().for_each(|placement| placement.start = Time::ZERO);
    hear(&mut state, answers);
    assert!(error(&state).starts_with("The checker refused"));
    assert_eq!(state.shown, before);
}

#[test]
fn a_failed_worker_keeps_a_current_result_and_a_search_is_tried_again_once() {
    let mut state = solved_example();
    kill_worker(&mut state);
    assert_eq!(state.current().unwrap().outcome.status(), Status::Optimal);
    without_buffers(&mut state);
    kill_worker(&mut state);
    assert!(state.search.is_running() && error(&state).contains("a new one took over"));
    kill_worker(&mut state);
    assert_eq!((&state.shown, state.search.is_running()), (&None, false));
}

#[test]
fn solve_resumes_a_paused_search_and_restarts_a_finished_one() {
    let mut state = solved_example();
    state.apply(Action::Solve);
    let Request::Solve { search, .. } = state.request(Default::default()) else {
        panic!("a new search")
    };
    let report =
        Report { least_period: None, seconds: 1.0, state: Activity::Paused, finding: None };
    state.apply(Action::WorkerAnswered(Box::new(Response::Report { search, report })));
    state.apply(Action::Solve);
    assert_eq!(
        state.request(Default::default()),
        Request::Resume { search: search + 1, seconds: 10.0 }
    );
}

#[test]
fn a_shop_that_needs_other_settings_opens_and_says_which() {
    let mut state = solved_example();
    open(
        &mut state,
        r#"{"rondo": 1, "machines": [], "operations": [{"id": "dry", "duration": 3}]}"#,
    );
    solve(&mut state);
    assert_eq!(state.open_shop.shop().operations[0].id, "dry");
    assert!(error(&state).contains("give the period as a number"));
}

#[test]
fn a_links_claim_stays_the_senders_until_it_is_proved_here() {
    let link = solved_example().draft().to_link("page").unwrap();
    let mut state = first_visit();
    state.apply(Action::OpenLink(link));
    let shown = state.current().unwrap().clone();
    assert_eq!(
        shown.source,
        ResultSource::Carried { carrier: Carrier::ShareLink, claims_optimal: true }
    );
    assert_eq!(
        (shown.outcome.status(), state.request(Default::default())),
        (Status::Feasible, Request::Stop)
    );
    state.apply(Action::Solve);
    assert_eq!(solve(&mut state).as_ref(), shown.schedule());
    assert_eq!(state.current().unwrap().outcome.status(), Status::Optimal);
}

#[test]
fn a_halted_search_stays_stopped_and_still_takes_the_workers_last_word() {
    let mut state = first_visit();
    let (search, last) = (state.search.number, answers(&state));
    state.apply(Action::MarkStopped(search));
    let report = rondo_worker::Report {
        least_period: None,
        seconds: 0.1,
        state: rondo_worker::Activity::Running,
        finding: None,
    };
    hear(&mut state, vec![Response::Report { search, report }]);
    assert!(!state.search.is_running());
    hear(&mut state, last);
    assert_eq!(state.current().unwrap().outcome.status(), rondo_model::Status::Optimal);
}
