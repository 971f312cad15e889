//! The state, talking to a real worker task and a stand-in for storage, with no browser.

mod backup;
mod cells;
mod examples;
mod exercises;
mod proof;
mod saving;
mod solving;

use std::sync::atomic::{AtomicU32, Ordering};

use rondo_model::{CheckedSchedule, Settings, Time};
use rondo_solver::TradeOff;
use rondo_worker::{Response, Task};

use super::*;
use crate::document::{Cell, Column};
use crate::platform::storage::MemoryStorage;

/// A tab, with the storage of its browser and its own.
fn tab_with(lasting: &Rc<MemoryStorage>, own: &Rc<MemoryStorage>) -> State {
    static MADE: AtomicU32 = AtomicU32::new(0);
    let make_id = || format!("{:06}", MADE.fetch_add(1, Ordering::Relaxed));
    let library = Library::new(lasting.clone(), own.clone(), Box::new(make_id));
    if library.last_open().is_none() {
        library.note_open("bar-stool");
    }
    State::new(library, Language::English)
}

/// A browser with no saved shop, in which the Bar stool example was last open.
pub(crate) fn first_visit() -> State {
    tab_with(&Rc::default(), &Rc::default())
}

/// Everything that a worker says about the state's search.
fn answers(state: &State) -> Vec<Response> {
    let mut task = Task::default();
    let mut answers = Vec::from_iter(task.receive(state.request(Default::default())));
    while task.is_running() {
        answers.extend(task.run_slice(|| 0.0));
    }
    answers
}

fn hear(state: &mut State, answers: Vec<Response>) {
    answers.into_iter().for_each(|answer| state.apply(Action::WorkerAnswered(Box::new(answer))));
}

pub(crate) fn solve(state: &mut State) -> Option<CheckedSchedule> {
    let answers = answers(state);
    hear(state, answers);
    state.current()?.schedule().cloned()
}

/// Chooses a proved point of the trade-off as its view does, and gives the point's period.
pub(crate) fn choose_proved_point(state: &mut State, curve: Curve) -> Time {
    let problem = state.open_shop.problem().unwrap().clone();
    let result = state.current().unwrap().schedule().unwrap();
    let mut curves = TradeOff::new(problem, state.open_shop.settings.clone(), result, 1).unwrap();
    while !curves.run(u64::MAX) {}
    let points = match curve {
        Curve::ByPeriod => curves.periods(),
        Curve::Front => curves.front(),
    };
    let point = points.unwrap().pop().unwrap();
    assert!(point.proved && point.schedule != *result);
    let period = point.schedule.period().unwrap();
    let source = ResultSource::TradeOff { curve, proved: true };
    let shown = ShownResult::valid(state.open_shop.valid_shop.clone(), point.schedule, source);
    state.apply(Action::Preview(Rc::new(shown)));
    period
}

pub(crate) fn solved_example() -> State {
    let mut state = first_visit();
    solve(&mut state);
    state
}

pub(crate) fn solved(file: &str) -> State {
    let mut state = first_visit();
    open(&mut state, file);
    solve(&mut state);
    state
}

fn open(state: &mut State, text: &str) {
    let file = PickedFile { name: "shop.txt".into(), bytes: text.as_bytes().into() };
    let job =
        rondo_files::Job::Read { bytes: text.into(), choices: Default::default(), layout: None };
    state.apply(Action::OpenFile(file.answered(
        &Default::default(),
        None,
        rondo_files::answer(job),
    )));
}

fn configure(state: &mut State, change: impl FnOnce(&mut Settings)) {
    let mut settings = state.open_shop.settings.clone();
    change(&mut settings);
    state.apply(Action::Edit(Edit::Configure(settings)));
}

fn set(state: &mut State, row: usize, column: Column, text: &str) {
    state
        .edit(Edit::SetCells(vec![Cell { row, column, text: text.into() }]), UndoStep::New)
        .unwrap();
}

fn error(state: &State) -> &str {
    match &state.notice {
        Some(Notice::Error(message)) => message,
        other => panic!("expected an error, got {other:?}"),
    }
}
