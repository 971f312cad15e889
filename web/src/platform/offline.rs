//! Has the service worker keep this release, for when there is no network.

use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{MessageEvent, ServiceWorkerContainer, ServiceWorkerRegistration};
use yew::Callback;

use super::translations::FRENCH_ADDRESS;

/// Tells `kept` once all of the release is kept. The page works without that, so a refusal is no error.
pub(crate) fn keep_release(kept: Callback<()>) {
    // A page that is not served securely has no service worker, and a sandboxed one is refused it.
    let workers = js_sys::Reflect::get(&gloo::utils::window().navigator(), &"serviceWorker".into());
    let Some(workers) = workers.ok().filter(|workers| !workers.is_undefined()) else { return };
    let workers: ServiceWorkerContainer = workers.unchecked_into();
    EventListener::new(&workers, "message", move |answer| {
        if answer.unchecked_ref::<MessageEvent>().data() == true {
            kept.emit(());
        }
    })
    .forget();
    // The service worker of an earlier release may not answer, so the one that replaces it is asked too.
    if workers.controller().is_some() {
        let same_workers = workers.clone();
        EventListener::new(&workers, "controllerchange", move |_| ask(same_workers.clone()))
            .forget();
    }
    ask(workers);
}

fn ask(workers: ServiceWorkerContainer) {
    yew::platform::spawn_local(async move { _ = post_release(&workers).await });
}

/// `None` if the browser refuses at any step.
async fn post_release(workers: &ServiceWorkerContainer) -> Option<()> {
    JsFuture::from(workers.register("./service-worker.js")).await.ok()?;
    let registration = JsFuture::from(workers.ready().ok()?).await.ok()?;
    // Trunk names the page's script after its content, so that name tells the release.
    let script = gloo::utils::document()
        .query_selector("link[rel=modulepreload]")
        .ok()??
        .get_attribute("href")?;
    let message =
        js_sys::Array::of3(&script.into(), &rondo_worker::BUILD.into(), &FRENCH_ADDRESS.into());
    registration.unchecked_into::<ServiceWorkerRegistration>().active()?.post_message(&message).ok()
}
