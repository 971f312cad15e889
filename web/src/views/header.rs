//! The top of the page: what is open, and the ways to open, save and share.

use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::share::{SharePanel, Shared};
use super::shops::Shops;
use super::{Dialog, counted};
use crate::browser::download;
use crate::files;
use crate::state::{Home, State};
use crate::store::Store;

pub(super) fn save_file(store: &Store) {
    let state = store.read();
    download(state.sheet.model.title(), &state.draft().to_json());
}

#[hook]
pub(crate) fn use_header(store: Store) -> Html {
    let shows_shops = use_state_eq(|| false);
    let shared = use_state(|| None::<Shared>);
    let [opener, saver, sharer] = std::array::from_fn(|_| store.clone());
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        files::open(input.files(), &opener);
        // So that the same file, once mended, can be picked again.
        input.set_value("");
    };
    let (share, share_button) = (shared.setter(), use_node_ref());
    let unshare = {
        let (shared, button) = (shared.setter(), share_button.clone());
        move |()| {
            shared.set(None);
            button.cast::<HtmlElement>().and_then(|button| button.focus().ok());
        }
    };
    let (show, hide) = (shows_shops.setter(), shows_shops.setter());
    let state = store.read();
    let title = state.sheet.model.title();
    // A link that no longer holds what is on the screen is not left there to be copied.
    let shared = (*shared).clone().filter(|shared| shared.sheet == state.sheet);
    html! {
        <header>
            <div class="masthead">
                <span class="brand">{"Rondo"}</span>
                <h1><button class="plain" title="My shops and examples" aria-haspopup="dialog" onclick={move |_| show.set(true)}><span>{title}</span></button></h1>
                <p>{about(&state)}</p>
                <div class="buttons">
                    <label class="button" title="A Rondo problem file (JSON) or OR-Library job-shop text">
                        {"Open"}
                        <input type="file" class="unseen" {onchange} />
                    </label>
                    <button title="Download the shop, its settings and its schedule as JSON" onclick={move |_| save_file(&saver)}>{"Save file"}</button>
                    <button class="primary" ref={share_button} onclick={move |_| share.set(Some(Shared::of(&sharer.read())))}>{"Share"}</button>
                </div>
            </div>
            <div class="contents">
                if let Some(shared) = shared {
                    <SharePanel store={store.clone()} {shared} close={unshare} />
                }
            </div>
            <div class="contents">
                if *shows_shops {
                    <Dialog title="Shops" close={move |()| hide.set(false)}>
                        <Shops store={store.clone()} revision={state.library.revision} open={state.home.id().to_owned()} />
                    </Dialog>
                }
            </div>
        </header>
    }
}

fn about(state: &State) -> String {
    let shop = state.sheet.shop();
    if let Home::Example(example) = state.home {
        return format!("An illustrative example. {}", example.advice);
    }
    let operations = counted(shop.operations.len() as u64, "operation");
    let machines =
        counted(shop.machines.iter().map(|machine| u64::from(machine.copies)).sum(), "machine");
    let saved =
        if state.library.is_saved(state.home.id()) { "saved in this browser" } else { "not saved" };
    format!("{operations}, {machines} · {saved}")
}

/// Stays for as long as it is true.
pub(crate) fn storage_warning(store: &Store) -> Html {
    let saver = store.clone();
    html! {
        if store.read().library.has_unsaved() {
            <aside class="notice error" aria-label="Storage">
                <p role="alert">{"This browser's storage is full or turned off, so your latest changes will go when this tab closes. Download the shop, or delete shops that you no longer need."}</p>
                <button onclick={move |_| save_file(&saver)}>{"Download the file"}</button>
            </aside>
        }
    }
}
