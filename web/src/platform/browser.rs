//! Small services of the browser that several parts of the page need.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use rondo_chart::{Point, Rectangle};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{
    ClipboardEvent, Element, Event, EventTarget, FocusOptions, HtmlAnchorElement, HtmlElement,
    HtmlInputElement, MouseEvent, ResizeObserver, SvgElement,
};

const OPENED_EXTENSIONS: [&str; 6] = ["json", "csv", "tsv", "txt", "xlsx", "ods"];
const LONGEST_FILE_NAME: usize = 80;
/// A download that has begun no longer needs its address.
const DOWNLOAD_MILLISECONDS: u32 = 60_000;

/// Listens for as long as the result is kept. Unlike gloo's usual listener, it may prevent the
/// event's default action.
pub(crate) fn listen(
    target: &EventTarget,
    kind: &'static str,
    handle: impl FnMut(&Event) + 'static,
) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(target, kind, options, handle)
}

/// Where a pointer event happened, in the window.
pub(crate) fn client_point(event: &MouseEvent) -> Point {
    Point { x: event.client_x().into(), y: event.client_y().into() }
}

/// A point of the window, measured from an element's corner.
pub(crate) fn within(element: &Element, client: Point) -> Point {
    let place = place_of(element);
    client * magnification(element).recip() - Point { x: place.x, y: place.y }
}

/// Where an element lies in the window, in the element's own pixels.
pub(crate) fn place_of(element: &Element) -> Rectangle {
    // A browser that has this property measures in the window's pixels, and an older one in the element's.
    let zoom = js_sys::Reflect::get(element, &"currentCSSZoom".into());
    let zoom = zoom.ok().and_then(|zoom| zoom.as_f64()).unwrap_or(1.0);
    let place = element.get_bounding_client_rect();
    let [x, y, width, height] =
        [place.x(), place.y(), place.width(), place.height()].map(|length| length / zoom);
    Rectangle { x, y, width, height }
}

/// How many of the window's pixels make one of the element's. The presenter enlarges them.
pub(crate) fn magnification(element: &Element) -> f64 {
    let style = gloo::utils::window().get_computed_style(element).ok().flatten();
    let zoom = style.and_then(|style| style.get_property_value("--zoom").ok());
    zoom.map(|zoom| js_sys::parse_float(&zoom)).filter(|zoom| zoom.is_finite()).unwrap_or(1.0)
}

pub(crate) fn prefers_reduced_motion() -> bool {
    let query = gloo::utils::window().match_media("(prefers-reduced-motion: reduce)");
    query.ok().flatten().is_some_and(|query| query.matches())
}

pub(crate) fn target_element(event: &Event) -> Option<Element> {
    event.target()?.dyn_into().ok()
}

/// Whether the event happened within something that `selector` matches.
pub(crate) fn happened_in(event: &Event, selector: &str) -> bool {
    target_element(event)
        .is_some_and(|target| target.closest(selector).is_ok_and(|found| found.is_some()))
}

/// The number that an attribute such as `data-index` holds.
pub(crate) fn number_in<T: std::str::FromStr>(element: &Element, attribute: &str) -> Option<T> {
    element.get_attribute(attribute)?.parse().ok()
}

/// Gives an element the focus, if it is on the page.
pub(crate) fn focus(node: &yew::NodeRef) {
    if let Some(element) = node.cast::<HtmlElement>() {
        let _ = element.focus();
    }
}

/// Gives a field the focus, with its text selected so that typing replaces it.
pub(crate) fn focus_and_select(field: &HtmlInputElement) {
    let _ = field.focus();
    field.select();
}

/// Gives a part of a chart the focus, and does not scroll to it. The charts bring their own parts
/// into sight, in ways that the browser knows nothing of.
pub(crate) fn focus_without_scrolling(part: &Element) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = part.unchecked_ref::<SvgElement>().focus_with_options(&options);
}

/// Has the field that is being typed in submit its text, as leaving it would.
pub(crate) fn commit_typing() {
    if let Some(focused) = gloo::utils::document().active_element()
        && let Some(field) = focused.dyn_ref::<HtmlInputElement>()
    {
        let _ = field.blur();
    }
}

/// What the field or the text area that an event comes from holds.
pub(crate) fn typed_text(event: &Event) -> String {
    let value = event.target().and_then(|field| js_sys::Reflect::get(&field, &"value".into()).ok());
    value.and_then(|value| value.as_string()).unwrap_or_default()
}

/// Tells `done` whether it worked. A page that is not served securely has no clipboard.
pub(crate) fn copy_to_clipboard(text: &str, done: yew::Callback<bool>) {
    let clipboard = gloo::utils::window().navigator().clipboard();
    if clipboard.is_undefined() {
        done.emit(false);
        return;
    }
    let copying = wasm_bindgen_futures::JsFuture::from(clipboard.write_text(text));
    yew::platform::spawn_local(async move { done.emit(copying.await.is_ok()) });
}

pub(crate) fn clipboard_text(event: &Event) -> Option<String> {
    event.dyn_ref::<ClipboardEvent>()?.clipboard_data()?.get_data("text/plain").ok()
}

/// `ending` follows the title in the file's name.
pub(crate) fn download(title: &str, ending: &str, content: Blob) {
    let Ok(anchor) = gloo::utils::document().create_element("a") else { return };
    let anchor: HtmlAnchorElement = anchor.unchecked_into();
    let address = ObjectUrl::from(content);
    // A shop with no name of its own is named after its file, whose extension must not stay.
    let stem =
        title.rsplit_once('.').filter(|(_, extension)| OPENED_EXTENSIONS.contains(extension));
    let name: String =
        stem.map_or(title, |(stem, _)| stem).chars().take(LONGEST_FILE_NAME).collect();
    anchor.set_href(&address);
    anchor.set_download(&format!("{name}{ending}"));
    anchor.click();
    Timeout::new(DOWNLOAD_MILLISECONDS, move || drop(address)).forget();
}

pub(crate) fn download_json(title: &str, text: &str) {
    download(title, ".json", Blob::new_with_options(text, Some("application/json")));
}

/// Watches an element's size for as long as it is kept.
pub(crate) struct SizeWatch {
    observer: Option<ResizeObserver>,
    _resized: Closure<dyn Fn()>,
}

/// Calls `resized` now, and whenever the element's size changes.
pub(crate) fn watch_size(element: &Element, resized: impl Fn() + 'static) -> SizeWatch {
    resized();
    let resized = Closure::<dyn Fn()>::new(resized);
    let observer = ResizeObserver::new(resized.as_ref().unchecked_ref()).ok();
    if let Some(observer) = &observer {
        observer.observe(element);
    }
    SizeWatch { observer, _resized: resized }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        if let Some(observer) = &self.observer {
            observer.disconnect();
        }
    }
}
