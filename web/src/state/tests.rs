//! The reducer, talking to a real worker task with no browser between them.

use rondo_model::{Buffers, Status, Time};
use rondo_worker::{Finding, Task};

use super::*;

/// Everything that a worker says about the state's search.
fn answers(state: &State) -> Vec<Response> {
    let mut task = Task::default();
    let mut answers = Vec::from_iter(task.receive(state.request()));
    while task.is_running() {
        answers.extend(task.take_turn(|| 0.0));
    }
    answers
}

fn hear(state: &mut State, answers: Vec<Response>) {
    answers.into_iter().for_each(|answer| state.apply(Action::Hear(answer)));
}

fn solve(state: &mut State) {
    let answers = answers(state);
    hear(state, answers);
}

fn solved_example() -> State {
    let mut state = State::with_example();
    solve(&mut state);
    state
}

fn open(state: &mut State, text: &str) {
    let file = PickedFile { name: "shop.txt".into(), bytes: text.as_bytes().into() };
    state.apply(Action::Open { file, instance: None });
}

fn without_buffers(state: &mut State) {
    let mut settings = state.settings.clone();
    settings.buffers = Buffers::None;
    state.apply(Action::Configure(settings));
}

fn error(state: &State) -> &str {
    match &state.notice {
        Some(Notice::Error(message)) => message,
        other => panic!("expected an error, got {other:?}"),
    }
}

#[test]
fn the_example_shows_overlapping_sets_and_one_buffer_with_nothing_to_warn_of() {
    let state = solved_example();
    let Some(Outcome::Scheduled { schedule, optimal: true, warnings, .. }) =
        state.outcome.as_deref()
    else {
        panic!("the example should be proved");
    };
    assert!(Some(schedule.flow_time()) > schedule.period());
    assert_eq!((schedule.lots().iter().sum::<u64>(), warnings.len()), (1, 0));
    assert!(!state.search.is_running());
}

#[test]
fn a_bad_file_leaves_the_shop_its_result_and_its_search_alone() {
    let before = solved_example();
    let mut state = before.clone();
    open(&mut state, "3 2\n0 3 1 2\n");
    assert_eq!(
        error(&state),
        "Cannot open shop.txt: line 1: 3 jobs are announced, and the file has 1."
    );
    assert_eq!(
        (&state.shop, &state.outcome, &state.search),
        (&before.shop, &before.outcome, &before.search)
    );
}

#[test]
fn a_result_is_stale_from_a_change_of_settings_until_the_next_one() {
    let mut state = solved_example();
    without_buffers(&mut state);
    assert!(state.stale && state.outcome.is_some() && state.search.is_running());
    solve(&mut state);
    assert!(!state.stale);
    assert!(state.outcome.unwrap().schedule().unwrap().lots().iter().all(|&lots| lots == 0));
}

#[test]
fn a_late_answer_never_replaces_a_newer_one() {
    let mut state = State::with_example();
    let late = answers(&state);
    open(&mut state, "1 1\n0 7");
    solve(&mut state);
    hear(&mut state, late);
    assert_eq!(state.outcome.unwrap().schedule().unwrap().flow_time(), Time::from(7));
    assert_eq!(state.notice, None);
}

#[test]
fn a_schedule_that_fails_the_checker_is_not_shown() {
    let mut state = State::with_example();
    let mut answers = answers(&state);
    let Some(Response::Report { report, .. }) = answers.last_mut() else { panic!("a report") };
    let Some(Finding::Scheduled { schedule, .. }) = &mut report.finding else {
        panic!("a schedule")
    };
    schedule.placements.iter_mut().for_each(|placement| placement.start = Time::ZERO);
    hear(&mut state, answers);
    assert!(error(&state).starts_with("The checker refused"));
    assert_eq!(state.outcome, None);
}

#[test]
fn a_failed_worker_keeps_a_current_result_and_drops_a_stale_one() {
    let mut state = solved_example();
    state.apply(Action::WorkerFailed("gone".into()));
    assert_eq!(state.outcome.as_ref().map(|outcome| outcome.status()), Some(Status::Optimal));
    without_buffers(&mut state);
    state.apply(Action::WorkerFailed("gone".into()));
    assert_eq!((&state.outcome, state.search.is_running()), (&None, false));
}

#[test]
fn solve_resumes_a_paused_search_and_restarts_a_finished_one() {
    let mut state = solved_example();
    state.apply(Action::Solve);
    assert!(matches!(state.request(), Request::Solve { search: 1, .. }));
    let report = Report { seconds: 1.0, state: Activity::Paused, finding: None };
    state.apply(Action::Hear(Response::Report { search: 1, report }));
    state.apply(Action::Solve);
    assert_eq!(state.request(), Request::Resume { search: 2, seconds: 10.0 });
}

#[test]
fn a_shop_that_needs_other_settings_opens_and_says_which() {
    let mut state = solved_example();
    open(
        &mut state,
        r#"{"rondo": 1, "machines": [], "operations": [{"id": "dry", "duration": 3}]}"#,
    );
    solve(&mut state);
    assert_eq!(state.shop.problem.operations()[0].id, "dry");
    assert!(error(&state).contains("give the period as a number"));
}
