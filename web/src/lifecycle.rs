//! What happens to the page from outside: a link in its address, other tabs, being closed.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Event, StorageEvent};
use yew::prelude::*;

use crate::browser::commit_typing;
use crate::library::{Library, id_in};
use crate::state::{Action, State};
use crate::store::Store;

pub(crate) fn first_state() -> State {
    let mut state = State::new(Library::in_browser());
    if let Some(link) = take_link() {
        state.apply(Action::OpenLink(link));
    }
    state
}

/// The link leaves the address, so that a reload shows the shop as it is then, and adds no second one.
fn take_link() -> Option<String> {
    let window = gloo::utils::window();
    let fragment = window.location().hash().ok()?;
    // A line break that a mail program added arrives escaped.
    let link = js_sys::decode_uri_component(&fragment).map_or(fragment, String::from);
    let link = Some(link).filter(|link| rondo_formats::is_link(&format!("page{link}")))?;
    let _ =
        window.history().ok()?.replace_state_with_url(&JsValue::NULL, "", Some(&page_address()));
    Some(format!("page{link}"))
}

pub(crate) fn page_address() -> String {
    let address = gloo::utils::window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().to_owned()
}

#[hook]
pub(crate) fn use_lifecycle(store: Store) {
    use_effect_with(store, |store| {
        let on = |kind: &'static str, handle: fn(&Store, &Event)| {
            let (store, options) = (store.clone(), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(&gloo::utils::window(), kind, options, move |event| {
                handle(&store, event)
            })
        };
        let listeners = [
            on("hashchange", |store, _| {
                if let Some(link) = take_link() {
                    commit_typing();
                    store.send(Action::OpenLink(link));
                }
            }),
            on("storage", |store, event| {
                if let Some(id) =
                    event.unchecked_ref::<StorageEvent>().key().as_deref().and_then(id_in)
                {
                    // What was typed belongs to the version that it was typed in.
                    let typing =
                        gloo::utils::document().query_selector(".typed:focus, .in-place :focus");
                    if typing.is_ok_and(|field| field.is_some()) && store.read().home.id() == id {
                        commit_typing();
                    }
                    store.send(Action::Reread(id.to_owned()));
                }
            }),
            // A phone may end a hidden page with no further word.
            on("visibilitychange", |store, _| {
                if gloo::utils::document().hidden() {
                    save(store);
                }
            }),
            on("beforeunload", |store, event| {
                save(store);
                if store.read().library.has_unsaved() {
                    event.prevent_default();
                }
            }),
        ];
        move || drop(listeners)
    });
}

fn save(store: &Store) {
    commit_typing();
    store.send(Action::Save);
}
