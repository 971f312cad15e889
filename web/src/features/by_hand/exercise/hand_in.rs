//! Signing an answer, and taking it away as a link or a file.

use rondo_model::say;
use yew::prelude::*;

use super::score::verdict;
use crate::features::files::save_file;
use crate::platform::address::page_address;
use crate::platform::browser::typed_text;
use crate::state::{Action, Store};
use crate::widgets::copy_field::{CopyField, link_warning};

pub(super) fn hand_in(store: &Store) -> Html {
    let state = store.read();
    let (tone, words) = verdict(&state);
    let link = state.draft_to_share().to_link(&page_address());
    let saver = store.clone();
    html! {
        <div class="hand-in">
            <p><strong class={tone}>{words}</strong></p>
            <Signature store={store.clone()} />
            if state.open_shop.student.is_some() {
                <p>{say!("Nothing is sent from here. Give your teacher the link or the file: each holds your name and your schedule as it is now.")}</p>
                if let Some(link) = &link {
                    <CopyField id="answer-link" label={say!("Link")} action={say!("Copy the link")} text={link.clone()} is_primary=true />
                }
                <p class="caution">{link_warning(link.as_deref())}</p>
                <button onclick={move |_| save_file(&saver)}>{say!("Download the file")}</button>
            } else {
                <p class="quiet">{say!("Sign with your name, and your link and your file appear here.")}</p>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct SignatureProps {
    store: Store,
}

/// It keeps the text as it is typed. The name that is saved has no space at its ends.
#[component]
fn Signature(SignatureProps { store }: &SignatureProps) -> Html {
    let typed = use_state_eq(|| store.read().open_shop.student.clone().unwrap_or_default());
    let setter = typed.setter();
    let oninput = store.on(move |event: InputEvent| {
        setter.set(typed_text(&event));
        Action::Sign(typed_text(&event))
    });
    html! {
        <label class="captioned">
            {say!("Your name")}
            <input type="text" autofocus={typed.is_empty()} autocomplete="name" maxlength="100" value={(*typed).clone()} {oninput} />
        </label>
    }
}
