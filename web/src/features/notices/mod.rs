//! The bars under the header: an error, some news, a question about a file, or full storage.

use rondo_formats::table::Choices;
use rondo_model::say;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::features::files::{self, save_file};
use crate::platform::browser::focus;
use crate::state::{Action, Notice, Store};

/// A longer list would only stall the page. The command line can pick any.
const MOST_CHOICES: usize = 1_000;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) notice: Option<Notice>,
    pub(crate) store: Store,
}

#[component]
pub(crate) fn NoticeBar(Props { notice, store }: &Props) -> Html {
    let choice = use_node_ref();
    {
        let choice = choice.clone();
        use_effect_with(notice.clone(), move |_| {
            focus(&choice);
        });
    }
    let dismiss = store.on(|_| Action::DismissNotice);
    match notice {
        None => Html::default(),
        Some(Notice::Error(message)) => html! {
            <aside class="notice error">
                // A list of faults may scroll, which the keyboard must be able to do.
                <p role="alert" tabindex={message.contains('\n').then_some("0")}>{message}</p>
                <button onclick={dismiss}>{say!("Dismiss")}</button>
            </aside>
        },
        Some(Notice::News(message)) => html! {
            <aside class="notice news">
                <p role="status">{message}</p>
                <button onclick={dismiss}>{say!("Dismiss")}</button>
            </aside>
        },
        Some(Notice::ChooseInstance { file, instances }) => {
            let question = say!(
                "{file} holds {count} instances. Which one?",
                file = file.name,
                count = instances.len()
            );
            let file = file.clone();
            let chosen = choice.clone();
            let store = store.clone();
            let open = Callback::from(move |_| {
                let instance = chosen.cast::<HtmlSelectElement>().map(|select| select.value());
                files::read(&store, file.clone(), Choices { instance, columns: None }, None);
            });
            html! {
                <aside class="notice">
                    <p role="alert">{question}</p>
                    <select aria-label={say!("Instance")} ref={choice}>
                        for (position, name) in instances.iter().take(MOST_CHOICES).enumerate() {
                            <option value={name.clone()} selected={position == 0}>{name}</option>
                        }
                    </select>
                    <button class="primary" onclick={open}>{say!("Open instance")}</button>
                    <button onclick={dismiss}>{say!("Cancel")}</button>
                </aside>
            }
        }
    }
}

/// Stays for as long as it is true.
pub(crate) fn storage_warning(store: &Store) -> Html {
    let saver = store.clone();
    html! {
        if store.read().library.has_unsaved() {
            <aside class="notice error" aria-label={say!("Storage")}>
                <p role="alert">{say!("This browser's storage is full or turned off, so your latest changes will go when this tab closes. Download the shop, or delete shops that you no longer need.")}</p>
                <button onclick={move |_| save_file(&saver)}>{say!("Download the file")}</button>
            </aside>
        }
    }
}
