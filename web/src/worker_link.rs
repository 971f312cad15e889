//! The page's end of the web worker. A worker that fails is dropped, and the next request starts
//! a new one.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::{Interval, Timeout};
use rondo_worker::{BUILD, Request, Response};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};

use crate::state::{Action, Wanted};
use crate::store::Store;

/// From an edit to its search.
const PAUSE_MILLISECONDS: u32 = 150;
/// A worker that is killed raises no event, so one that owes a report and is silent for long is
/// taken for dead. Beats are counted rather than time, which also passes while the computer sleeps.
const BEAT_MILLISECONDS: u32 = 500;
const SILENT_BEATS: usize = 6;
const OPERATIONS_PER_EXTRA_BEAT: usize = 400;

const NOT_LOADED: &str = "The solver could not be loaded. Check the connection, then press Solve.";
const CRASHED: &str =
    "The solver stopped unexpectedly. Your shop is untouched: press Solve to try again.";
const OTHER_BUILD: &str =
    "The page and its solver come from different releases. Reload the page, holding Shift.";

pub(crate) struct WorkerLink {
    store: Store,
    /// The wait before the current search is asked for.
    pause: RefCell<Option<Timeout>>,
    silent_beats: Cell<usize>,
    connection: RefCell<Option<Connection>>,
}

struct Connection {
    worker: Worker,
    /// Until the worker is ready: the requests that wait for it.
    starting: Option<Vec<Request>>,
    _listeners: [EventListener; 2],
    _watchdog: Interval,
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl WorkerLink {
    pub(crate) fn new(store: Store) -> WorkerLink {
        WorkerLink {
            store,
            pause: RefCell::default(),
            silent_beats: Cell::new(0),
            connection: RefCell::default(),
        }
    }

    /// To be called whenever the state has a new search.
    pub(crate) fn follow_search(self: &Rc<Self>) {
        if self.store.read().search.wanted != Wanted::AfterPause {
            return self.ask();
        }
        // The old search has nothing more to say, and must not keep the worker busy.
        self.send(Request::Stop);
        let link = self.clone();
        self.pause.replace(Some(Timeout::new(PAUSE_MILLISECONDS, move || link.ask())));
    }

    pub(crate) fn stop(self: &Rc<Self>) {
        if self.pause.borrow().is_some() {
            self.ask();
        }
        self.send(Request::Stop);
    }

    fn ask(self: &Rc<Self>) {
        self.pause.take();
        self.silent_beats.set(0);
        let request = self.store.read().request();
        self.send(request);
    }

    fn beat(&self) {
        let (is_running, operations) = {
            let state = self.store.read();
            (state.search.is_running(), state.sheet.positions.len())
        };
        let owes_report = is_running && self.is_ready() && self.pause.borrow().is_none();
        self.silent_beats.set(if owes_report { self.silent_beats.get() + 1 } else { 0 });
        if self.silent_beats.get() > SILENT_BEATS + operations / OPERATIONS_PER_EXTRA_BEAT {
            self.fail(CRASHED);
        }
    }

    fn send(self: &Rc<Self>, request: Request) {
        if self.try_send(request).is_err() {
            self.fail(NOT_LOADED);
        }
    }

    fn try_send(self: &Rc<Self>, request: Request) -> Result<(), JsValue> {
        let mut slot = self.connection.borrow_mut();
        let connection = match &mut *slot {
            Some(connection) => connection,
            None => slot.insert(self.connect()?),
        };
        match &mut connection.starting {
            Some(waiting) => waiting.push(request),
            None => connection.worker.post_message(&serde_wasm_bindgen::to_value(&request)?)?,
        }
        Ok(())
    }

    fn connect(self: &Rc<Self>) -> Result<Connection, JsValue> {
        let worker = Worker::new(&format!("./solver-loader.js?build={BUILD}"))?;
        let [heard, failed, watched] = std::array::from_fn(|_| Rc::downgrade(self));
        let watchdog = Interval::new(BEAT_MILLISECONDS, move || {
            drop(watched.upgrade().inspect(|link| link.beat()))
        });
        let listeners = [
            EventListener::new(&worker, "message", move |event| {
                let data = event.unchecked_ref::<MessageEvent>().data();
                heard.upgrade().inspect(|link| link.hear(data));
            }),
            EventListener::new(&worker, "error", move |_| {
                failed
                    .upgrade()
                    .inspect(|link| link.fail(if link.is_ready() { CRASHED } else { NOT_LOADED }));
            }),
        ];
        Ok(Connection {
            worker,
            starting: Some(Vec::new()),
            _listeners: listeners,
            _watchdog: watchdog,
        })
    }

    fn is_ready(&self) -> bool {
        self.connection.borrow().as_ref().is_some_and(|connection| connection.starting.is_none())
    }

    fn hear(self: &Rc<Self>, data: JsValue) {
        self.silent_beats.set(0);
        match serde_wasm_bindgen::from_value(data) {
            Ok(Response::Ready { build }) if build == BUILD => {
                let starting = self
                    .connection
                    .borrow_mut()
                    .as_mut()
                    .and_then(|connection| connection.starting.take());
                starting.into_iter().flatten().for_each(|request| self.send(request));
            }
            Ok(Response::Ready { .. }) | Err(_) => self.fail(OTHER_BUILD),
            Ok(response) => self.store.send(Action::Hear(response)),
        }
    }

    fn fail(&self, message: &str) {
        self.connection.take();
        self.store.send(Action::WorkerFailed {
            message: message.to_owned(),
            worth_retrying: message == CRASHED,
        });
    }
}
