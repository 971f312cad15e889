//! Small services of the browser that several parts of the page need.

use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use rondo_chart::Point;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{
    ClipboardEvent, Element, Event, HtmlAnchorElement, HtmlInputElement, ResizeObserver,
};

const LONGEST_FILE_NAME: usize = 80;
/// A download that has begun no longer needs its address.
const DOWNLOAD_MILLISECONDS: u32 = 60_000;

/// A point of the window, measured from an element's corner.
pub(crate) fn within(element: &Element, client: Point) -> Point {
    let corner = element.get_bounding_client_rect();
    client - Point { x: corner.x(), y: corner.y() }
}

/// Has the field that is being typed in submit its text, as leaving it would.
pub(crate) fn commit_typing() {
    let focused = gloo::utils::document().active_element();
    focused.and_then(|focused| focused.dyn_into::<HtmlInputElement>().ok()?.blur().ok());
}

pub(crate) fn clipboard_text(event: &Event) -> Option<String> {
    event.dyn_ref::<ClipboardEvent>()?.clipboard_data()?.get_data("text/plain").ok()
}

pub(crate) fn download(title: &str, text: &str) -> Option<()> {
    let address = ObjectUrl::from(Blob::new_with_options(text, Some("application/json")));
    let anchor: HtmlAnchorElement =
        gloo::utils::document().create_element("a").ok()?.unchecked_into();
    let name: String = title.trim_end_matches(".json").chars().take(LONGEST_FILE_NAME).collect();
    anchor.set_href(&address);
    anchor.set_download(&format!("{name}.json"));
    anchor.click();
    Timeout::new(DOWNLOAD_MILLISECONDS, move || drop(address)).forget();
    Some(())
}

/// Watches for as long as it is kept.
pub(crate) struct SizeWatch {
    observer: Option<ResizeObserver>,
    _resized: Closure<dyn Fn()>,
}

/// Calls `resized` now, and whenever the element's size changes.
pub(crate) fn watch_size(element: &Element, resized: impl Fn() + 'static) -> SizeWatch {
    resized();
    let resized = Closure::<dyn Fn()>::new(resized);
    let observer = ResizeObserver::new(resized.as_ref().unchecked_ref()).ok();
    observer.iter().for_each(|observer| observer.observe(element));
    SizeWatch { observer, _resized: resized }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.iter().for_each(ResizeObserver::disconnect);
    }
}
