//! The page's address, which may carry a shared shop, a step of the lesson, a language, and the one
//! view that a frame is to show.

use wasm_bindgen::JsValue;

use crate::language::Language;

const LESSON: &str = "#lesson";
const LANGUAGE: &str = "lang=";
const EMBED: &str = "embed=";

/// What the part of the address after `#` asks for.
pub(crate) enum Fragment {
    /// With the id of the step, which may be one that does not exist.
    LessonStep(String),
    ShareLink(String),
}

/// The address up to its `?`, and the parameters that follow.
fn parts() -> (String, Vec<String>) {
    let address = gloo::utils::window().location().href().unwrap_or_default();
    let address = address.split('#').next().unwrap_or_default();
    let (path, query) = address.split_once('?').unwrap_or((address, ""));
    let parameters = query.split('&').filter(|parameter| !parameter.is_empty());
    (path.to_owned(), parameters.map(str::to_owned).collect())
}

fn parameter(start: &str) -> Option<String> {
    parts().1.iter().find_map(|parameter| Some(parameter.strip_prefix(start)?.to_owned()))
}

/// The page's address with this view and this language, if any, and without its fragment.
pub(crate) fn address_with(embed: Option<&str>, language: Option<Language>) -> String {
    let (path, mut parameters) = parts();
    parameters.retain(|other| !other.starts_with(LANGUAGE) && !other.starts_with(EMBED));
    parameters.extend(embed.map(|view| format!("{EMBED}{view}")));
    parameters.extend(language.map(|language| format!("{LANGUAGE}{}", language.tag())));
    if parameters.is_empty() { path } else { format!("{path}?{}", parameters.join("&")) }
}

/// The address of the whole page. It has no language, which would be forced on whoever gets a link.
pub(crate) fn page_address() -> String {
    address_with(None, None)
}

pub(crate) fn step_fragment(step_id: &str) -> String {
    format!("{LESSON}/{step_id}")
}

/// In a frame, it leads to the step in that frame.
pub(crate) fn step_link(step_id: &str, language: Language) -> String {
    address_with(embedded_view().as_deref(), Some(language)) + &step_fragment(step_id)
}

/// Changes the address bar, and adds no entry to the browser's history.
pub(crate) fn replace(address: &str) {
    if let Ok(history) = gloo::utils::window().history() {
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(address));
    }
}

pub(crate) fn language() -> Option<Language> {
    parameter(LANGUAGE).as_deref().map(Language::of)
}

/// As it is written, so it may be the name of no view.
pub(crate) fn embedded_view() -> Option<String> {
    parameter(EMBED)
}

/// With its `#`, or empty.
pub(crate) fn fragment() -> String {
    gloo::utils::window().location().hash().unwrap_or_default()
}

/// Reads the fragment, and takes a share link out of the address. A reload then shows the shop as
/// it has become, and does not add a second copy of it. A frame saves nothing, and so keeps its link.
pub(crate) fn take_fragment() -> Option<Fragment> {
    let fragment = fragment();
    if let Some(id) = fragment.strip_prefix(LESSON) {
        return Some(Fragment::LessonStep(id.trim_matches('/').to_owned()));
    }
    // A line break that a mail program added arrives escaped.
    let fragment = js_sys::decode_uri_component(&fragment).map_or(fragment, String::from);
    let link = format!("page{fragment}");
    if !rondo_formats::is_link(&link) {
        return None;
    }
    if embedded_view().is_none() {
        replace(&page_address());
    }
    Some(Fragment::ShareLink(link))
}
