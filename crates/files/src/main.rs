//! The worker's entry point. The page starts one for each file, and ends it on its answer.

use gloo::events::EventListener;
use rondo_files::{Request, Response, answer};
use rondo_model::language::speak;
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(response: &Response) {
    scope().post_message(&serde_wasm_bindgen::to_value(response).unwrap_throw()).unwrap_throw();
}

fn main() {
    EventListener::new(&scope(), "message", |event| {
        let request = serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data());
        let Request { catalogue, job } = request.unwrap_throw();
        speak(catalogue.leak());
        post(&answer(job));
    })
    .forget();
    post(&Response::Ready { build: rondo_worker::BUILD.to_owned() });
}
