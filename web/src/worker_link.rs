//! The page's end of the web worker. A worker that fails is dropped, and the next request starts
//! a new one.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use rondo_worker::{BUILD, Request, Response};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use crate::state::Action;

const NOT_LOADED: &str = "The solver could not be loaded. Check the connection, then press Solve.";
const CRASHED: &str =
    "The solver stopped unexpectedly. Your shop is untouched: press Solve to try again.";
const OTHER_BUILD: &str =
    "The page and its solver come from different releases. Reload the page, holding Shift.";

pub(crate) struct WorkerLink {
    dispatch: Callback<Action>,
    connection: RefCell<Option<Connection>>,
}

struct Connection {
    worker: Worker,
    /// Until the worker is ready: the requests that wait for it.
    starting: Option<Vec<Request>>,
    _listeners: [EventListener; 2],
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl WorkerLink {
    pub(crate) fn new(dispatch: Callback<Action>) -> WorkerLink {
        WorkerLink { dispatch, connection: RefCell::new(None) }
    }

    pub(crate) fn send(self: &Rc<Self>, request: Request) {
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
        let (heard, failed) = (Rc::downgrade(self), Rc::downgrade(self));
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
        Ok(Connection { worker, starting: Some(Vec::new()), _listeners: listeners })
    }

    fn is_ready(&self) -> bool {
        self.connection.borrow().as_ref().is_some_and(|connection| connection.starting.is_none())
    }

    fn hear(self: &Rc<Self>, data: JsValue) {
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
            Ok(response) => self.dispatch.emit(Action::Hear(response)),
        }
    }

    fn fail(&self, message: &str) {
        self.connection.take();
        self.dispatch.emit(Action::WorkerFailed(message.to_owned()));
    }
}
