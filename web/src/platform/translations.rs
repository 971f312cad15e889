//! Downloads a language's catalogue, so that only its readers pay for it.

use js_sys::{Array, Object};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::Response;

use crate::language::{Language, learn_french};

pub(super) const FRENCH_ADDRESS: &str = concat!("./fr.json?version=", env!("RONDO_FRENCH"));

/// [`Language::is_at_hand`] then says whether it worked.
pub(crate) async fn download(language: Language) {
    if !language.is_at_hand()
        && let Some(pairs) = french_pairs().await
    {
        learn_french(&pairs);
    }
}

async fn french_pairs() -> Option<Vec<(String, String)>> {
    let fetching = JsFuture::from(gloo::utils::window().fetch_with_str(FRENCH_ADDRESS));
    let response = Some(fetching.await.ok()?.unchecked_into::<Response>()).filter(Response::ok)?;
    let catalogue: Object = JsFuture::from(response.json().ok()?).await.ok()?.dyn_into().ok()?;
    let pair = |entry: wasm_bindgen::JsValue| {
        let entry: Array = entry.unchecked_into();
        Some((entry.get(0).as_string()?, entry.get(1).as_string()?))
    };
    Object::entries(&catalogue).iter().map(pair).collect()
}
