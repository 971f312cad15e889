//! Has the service worker keep this release, for when there is no network.

use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::ServiceWorkerRegistration;

use super::translations::FRENCH_ADDRESS;

/// The page works without it, so a browser that refuses gets no message.
pub(crate) fn keep_release() {
    yew::platform::spawn_local(async { _ = ask_service_worker().await });
}

/// `None` if the browser refuses at any step.
async fn ask_service_worker() -> Option<()> {
    // A page that is not served securely has no service worker, and a sandboxed one is refused it.
    let navigator = gloo::utils::window().navigator();
    js_sys::Reflect::get(&navigator, &"serviceWorker".into())
        .ok()
        .filter(|container| !container.is_undefined())?;
    JsFuture::from(navigator.service_worker().register("./service-worker.js")).await.ok()?;
    let registration = JsFuture::from(navigator.service_worker().ready().ok()?).await.ok()?;
    // Trunk names the page's script after its content, so that name tells the release.
    let script = gloo::utils::document()
        .query_selector("link[rel=modulepreload]")
        .ok()??
        .get_attribute("href")?;
    let message =
        js_sys::Array::of3(&script.into(), &rondo_worker::BUILD.into(), &FRENCH_ADDRESS.into());
    registration.unchecked_into::<ServiceWorkerRegistration>().active()?.post_message(&message).ok()
}
