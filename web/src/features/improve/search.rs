//! Has a worker of its own look for changes that help, for as long as the view is shown.

use std::cell::RefCell;
use std::rc::Rc;

use rondo_model::{Outcome, Settings};
use rondo_worker::{Activity, AdviceList, Finding, KnownResult, Report, Request, Response};
use yew::prelude::*;

use crate::document::ValidShop;
use crate::language::wording::sentence;
use crate::platform::workers::{Connection, SIDE_SEARCH, WorkerFault, start_side_solver};
use crate::state::{State, Store};

/// What the advice is about. It is looked for anew whenever this changes.
///
/// The page's schedule is no part of it: advice beats every schedule of the shop, so a better one
/// does not outdate it.
#[derive(Clone, PartialEq)]
pub(super) struct Question {
    pub(super) valid_shop: Rc<ValidShop>,
    pub(super) settings: Settings,
    /// A proof lets smaller gains count.
    pub(super) is_proved: bool,
}

#[derive(Clone, PartialEq)]
pub(super) enum Stage {
    Looking,
    /// By the user or the time limit. It can go on.
    Paused,
    Finished,
    Failed(String),
}

/// Where the search stands.
pub(super) struct Search {
    question: Option<Question>,
    worker: Option<Connection>,
    /// Going on takes a new one, so that a late report of the pause is passed over.
    number: u32,
    pub(super) list: Rc<AdviceList>,
    pub(super) stage: Stage,
    pub(super) seconds: f64,
    /// It pauses once it has taken so many seconds.
    pub(super) allowed: f64,
}

impl Search {
    fn about(question: Option<Question>) -> Search {
        let list = Rc::default();
        Search {
            question,
            worker: None,
            number: SIDE_SEARCH,
            list,
            stage: Stage::Looking,
            seconds: 0.0,
            allowed: 1.0,
        }
    }

    fn stop(&mut self) {
        self.stage = Stage::Paused;
        self.send(Request::Stop);
    }

    fn go_on(&mut self, seconds: f64) {
        self.stage = Stage::Looking;
        self.number += 1;
        self.allowed = self.seconds + seconds;
        self.send(Request::Resume { search: self.number, seconds });
    }

    fn send(&self, request: Request) {
        if let Some(worker) = &self.worker {
            worker.send(request);
        }
    }

    fn take_answer(&mut self, answer: Result<Response, WorkerFault>) {
        match answer {
            Ok(Response::Report { search, report }) if search == self.number => {
                let Report { seconds, state, finding, .. } = report;
                self.seconds = seconds;
                match state {
                    // One that was on its way must not undo a stop.
                    Activity::Running => {}
                    Activity::Paused => self.stage = Stage::Paused,
                    Activity::Finished => self.stage = Stage::Finished,
                }
                if let Some(Finding::Advice(list)) = finding {
                    self.list = Rc::new(list);
                }
            }
            Ok(Response::Failed { message, .. }) => self.stage = Stage::Failed(sentence(&message)),
            Ok(_) => {}
            Err(fault) => self.stage = Stage::Failed(fault.message().to_owned()),
        }
    }
}

/// The view's handle on its search.
#[derive(Clone)]
pub(super) struct SearchHandle {
    pub(super) search: Rc<RefCell<Search>>,
    store: Store,
    redraw: UseForceUpdateHandle,
}

#[hook]
pub(super) fn use_search(store: &Store, question: Option<Question>) -> SearchHandle {
    let search = use_mut_ref(|| Search::about(None));
    let handle = SearchHandle { search, store: store.clone(), redraw: use_force_update() };
    // Advice for another version of the shop must not be drawn even once.
    if handle.search.borrow().question != question {
        handle.search.replace(Search::about(question.clone()));
    }
    let own = handle.clone();
    use_effect_with(question, move |_| {
        own.start();
        // The worker's listener holds the handle, so the worker would otherwise never be dropped.
        move || drop(own.search.borrow_mut().worker.take())
    });
    handle
}

impl SearchHandle {
    fn start(&self) {
        let Some(question) = self.search.borrow().question.clone() else { return };
        let seconds = self.store.read().time_limit.into();
        let request = Request::Improve {
            search: SIDE_SEARCH,
            shop: question.valid_shop.shop().clone(),
            settings: question.settings.clone(),
            known: known_result(&self.store.read()),
            seconds,
        };
        self.search.replace(Search { allowed: seconds, ..Search::about(Some(question)) });
        let own = self.clone();
        let on_answer = move |answer| {
            own.search.borrow_mut().take_answer(answer);
            own.redraw.force_update();
        };
        let worker = start_side_solver(request, on_answer.into());
        self.search.borrow_mut().worker = worker;
    }

    /// Stops a search that is under way, goes on with one that is paused, and begins a failed one anew.
    pub(super) fn stop_or_go_on(&self) {
        let stage = self.search.borrow().stage.clone();
        match stage {
            Stage::Looking => self.search.borrow_mut().stop(),
            Stage::Paused => self.search.borrow_mut().go_on(self.store.read().time_limit.into()),
            Stage::Failed(_) => self.start(),
            Stage::Finished => {}
        }
        self.redraw.force_update();
    }
}

fn known_result(state: &State) -> Option<KnownResult> {
    let Outcome::Scheduled { schedule, bound, optimal, .. } = &state.current()?.outcome else {
        return None;
    };
    Some(KnownResult {
        schedule: schedule.schedule().clone(),
        choices: schedule.choices().clone(),
        bound: *bound,
        optimal: *optimal,
        // That is the bound of what is displayed, which is the result unless there is a preview.
        least_period: state.period_bound(),
    })
}
