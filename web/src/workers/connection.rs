//! One web worker, which ends when this is dropped.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use rondo_worker::{BUILD, Request, Response};
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker};
use yew::Callback;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    NotLoaded,
    Crashed,
    OtherBuild,
}

impl Fault {
    pub(crate) fn message(self) -> &'static str {
        match self {
            Fault::NotLoaded => {
                "The solver could not be loaded. Check the connection, then press Solve."
            }
            Fault::Crashed => {
                "The solver stopped unexpectedly. Your shop is untouched: press Solve to try again."
            }
            Fault::OtherBuild => {
                "The page and its solver come from different releases. Reload the page, holding Shift."
            }
        }
    }
}

pub(crate) struct Connection {
    worker: Worker,
    /// Until the worker is ready: the requests that wait for it.
    waiting: Rc<RefCell<Option<Vec<Request>>>>,
    _listeners: [EventListener; 2],
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

fn post(worker: &Worker, request: &Request) {
    let message =
        serde_wasm_bindgen::to_value(request).expect("a request holds only text and small numbers");
    // A worker that does not get it falls silent, and is replaced for that.
    let _ = worker.post_message(&message);
}

impl Connection {
    pub(crate) fn new(hear: Callback<Result<Response, Fault>>) -> Result<Connection, Fault> {
        let worker = Worker::new(&format!("./solver-loader.js?build={BUILD}"))
            .map_err(|_| Fault::NotLoaded)?;
        let waiting = Rc::new(RefCell::new(Some(Vec::new())));
        let on_message = {
            let (worker, waiting, hear) = (worker.clone(), waiting.clone(), hear.clone());
            move |event: &web_sys::Event| match serde_wasm_bindgen::from_value(
                event.unchecked_ref::<MessageEvent>().data(),
            ) {
                Ok(Response::Ready { build }) if build == BUILD => {
                    waiting
                        .take()
                        .into_iter()
                        .flatten()
                        .for_each(|request| post(&worker, &request));
                }
                Ok(Response::Ready { .. }) | Err(_) => hear.emit(Err(Fault::OtherBuild)),
                Ok(response) => hear.emit(Ok(response)),
            }
        };
        let starting = waiting.clone();
        let on_error = move |_: &web_sys::Event| {
            let fault = if starting.borrow().is_some() { Fault::NotLoaded } else { Fault::Crashed };
            hear.emit(Err(fault));
        };
        let listeners = [
            EventListener::new(&worker, "message", on_message),
            EventListener::new(&worker, "error", on_error),
        ];
        Ok(Connection { worker, waiting, _listeners: listeners })
    }

    pub(crate) fn is_ready(&self) -> bool {
        self.waiting.borrow().is_none()
    }

    pub(crate) fn send(&self, request: Request) {
        match &mut *self.waiting.borrow_mut() {
            Some(waiting) => waiting.push(request),
            None => post(&self.worker, &request),
        }
    }
}
