//! What happens to the page from outside: a link in its address, other tabs, being closed.

use std::rc::Rc;

use rondo_model::{Quoted, say};
use wasm_bindgen::JsCast;
use web_sys::{Event, StorageEvent};
use yew::prelude::*;

use crate::features::lesson::{first_step, step_with_id};
use crate::language::Language;
use crate::platform::address::{self, Fragment};
use crate::platform::browser::{commit_typing, listen};
use crate::platform::storage::{MemoryStorage, Storage};
use crate::platform::{ids, storage};
use crate::state::{Action, Embed, Library, State, Store, shop_id_in};

fn library() -> Library {
    // A frame neither reads the visitor's shops nor adds to them.
    let (lasting, of_tab): (Rc<dyn Storage>, Rc<dyn Storage>) = match embed() {
        Some(_) => (Rc::new(MemoryStorage::default()), Rc::new(MemoryStorage::default())),
        None => (storage::lasting(), storage::of_tab()),
    };
    Library::new(lasting, of_tab, Box::new(ids::new_id))
}

fn embed() -> Option<Embed> {
    Embed::named(&address::embedded_view()?)
}

/// That of the address, or else the one that was last chosen, or else the browser's.
pub(crate) fn wanted_language() -> Language {
    let of_browser = || gloo::utils::window().navigator().language().as_deref().map(Language::of);
    address::language().or(library().language()).or_else(of_browser).unwrap_or_default()
}

/// What to do once the page has tried to download a language.
pub(super) fn change_to(language: Language) -> Action {
    if language.is_at_hand() {
        return Action::SetLanguage(language);
    }
    let message =
        say!("The French text could not be loaded. Check the connection, then try again.");
    Action::ShowError(message.to_owned())
}

pub(super) fn first_state() -> State {
    let wanted = wanted_language();
    let language = if wanted.is_at_hand() { wanted } else { Language::English };
    let mut state = State::new(library(), language);
    if let Some(action) = asked_by_address() {
        state.apply(action);
    }
    match (embed(), address::embedded_view()) {
        (Some(embed), _) => state.apply(Action::Embed(embed)),
        (None, Some(view)) => state.apply(Action::ShowError(say!(
            "The address asks to embed {view}. The views that can be embedded are {views}.",
            view = Quoted(&view),
            views = Embed::ALL.map(Embed::name).join(", ")
        ))),
        (None, None) => {}
    }
    if language != wanted {
        state.apply(change_to(wanted));
    }
    state
}

fn asked_by_address() -> Option<Action> {
    match address::take_fragment() {
        Some(Fragment::LessonStep(id)) => Some(Action::OpenLessonStep(step_with_id(&id))),
        _ if embed() == Some(Embed::Lesson) => Some(Action::OpenLessonStep(first_step())),
        Some(Fragment::ShareLink(link)) => Some(Action::OpenLink(link)),
        None => None,
    }
}

#[hook]
pub(super) fn use_lifecycle(store: Store) {
    use_effect_with(store, |store| {
        let on = |kind: &'static str, handle: fn(&Store, &Event)| {
            let store = store.clone();
            listen(&gloo::utils::window(), kind, move |event| handle(&store, event))
        };
        let listeners = [
            on("hashchange", |store, _| {
                if let Some(action) = asked_by_address() {
                    commit_typing();
                    store.send(action);
                }
            }),
            on("storage", |store, event| follow_other_tab(store, event.unchecked_ref())),
            // A phone may end a hidden page with no further word.
            on("visibilitychange", |store, _| {
                if gloo::utils::document().hidden() {
                    save(store);
                }
            }),
            // iOS never fires `beforeunload`.
            on("pagehide", |store, _| save(store)),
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

fn follow_other_tab(store: &Store, event: &StorageEvent) {
    let Some(key) = event.key().filter(|_| store.read().embed.is_none()) else { return };
    let Some(id) = shop_id_in(&key) else { return };
    // What was typed belongs to the version that it was typed in.
    let typing = gloo::utils::document().query_selector(".typed:focus, .in-place :focus");
    if typing.is_ok_and(|field| field.is_some()) && store.read().home.id() == id {
        commit_typing();
    }
    store.send(Action::ChangedInOtherTab(id.to_owned()));
}

fn save(store: &Store) {
    commit_typing();
    store.send(Action::SaveSchedule);
}
