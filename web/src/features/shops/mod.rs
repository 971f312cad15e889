//! The list of saved shops, and the gallery.

mod safekeeping;

use rondo_formats::Draft;
use rondo_model::language::translated;
use rondo_model::say;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::document::{EXAMPLES, title_of};
use crate::features::files::template_button;
use crate::language::wording::{operations_in_words, sentence};
use crate::platform::browser::{download_json, focus, focus_and_select};
use crate::platform::ids::creation_date;
use crate::state::{Action, Entry, Safekeeping, Store};
use safekeeping::SafekeepingPanel;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
    /// The library's, which tells when to read it again.
    pub(crate) revision: u32,
    /// The id of the open shop.
    pub(crate) open: String,
    pub(crate) safekeeping: Safekeeping,
}

#[component]
pub(crate) fn Shops(Props { store, revision, open, safekeeping }: &Props) -> Html {
    let entries = use_memo(*revision, |_| store.read().library.entries());
    let deleted = store.read().deleted.last().map(|deleted| match Draft::parse(&deleted.text) {
        Ok(draft) => say!("Deleted “{title}”.", title = title_of(&draft.shop)),
        Err(_) => say!("Deleted an unreadable shop.").to_owned(),
    });
    // The button that deleted a shop is gone and the focus with it, so Undo takes that.
    let undo = use_node_ref();
    let count = store.read().deleted.len();
    let count_before = use_mut_ref(|| count);
    use_effect_with((undo.clone(), count), move |(undo, count)| {
        if count_before.replace(*count) < *count {
            focus(undo);
        }
    });
    html! {
        <div class="shops">
            <section aria-labelledby="my-shops">
                <div class="subheading">
                    <h3 id="my-shops">{say!("My shops")}</h3>
                    <button class="primary closes" onclick={store.on(|_| Action::OpenEmpty)}>{say!("New shop")}</button>
                    {template_button(store, "closes")}
                </div>
                <div class="deleted" role="status">
                    if let Some(deleted) = deleted {
                        <p>{deleted}</p>
                        <button ref={undo} onclick={store.on(|_| Action::RestoreDeleted)}>{say!("Undo delete")}</button>
                    }
                </div>
                <ul>
                    for entry in entries.iter() {
                        <Row key={entry.id.clone()} store={store.clone()} entry={entry.clone()} is_open={entry.id == *open} />
                    }
                </ul>
                <SafekeepingPanel store={store.clone()} safekeeping={*safekeeping} has_shops={!entries.is_empty()} />
            </section>
            <section aria-labelledby="examples">
                <div class="subheading"><h3 id="examples">{say!("Examples")}</h3><p class="quiet">{say!("Illustrative: the figures are invented.")}</p></div>
                <ul class="gallery">
                    for example in EXAMPLES {
                        <li>
                            <button class="closes" aria-current={(example.id == open).then_some("true")} onclick={store.on(move |_| Action::OpenExample(example))}>
                                <strong>{translated(example.topic)}</strong>
                                <span>{translated(example.title)}</span>
                            </button>
                        </li>
                    }
                </ul>
            </section>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct RowProps {
    store: Store,
    entry: Entry,
    is_open: bool,
}

#[component]
fn Row(RowProps { store, entry, is_open }: &RowProps) -> Html {
    let is_renaming = use_state_eq(|| false);
    let field = use_node_ref();
    let rename_button = use_node_ref();
    let title =
        entry.content.as_ref().map_or(say!("Unreadable shop"), |summary| &summary.title).to_owned();
    let name = entry.content.as_ref().map(|summary| summary.name.clone()).unwrap_or_default();
    {
        let field = field.clone();
        let name = name.clone();
        use_effect_with(*is_renaming, move |_| {
            let Some(field) = field.cast::<HtmlInputElement>() else { return };
            field.set_value(&name);
            focus_and_select(&field);
        });
    }
    let with_id = |action: fn(String) -> Action| {
        let id = entry.id.clone();
        store.on(move |_: MouseEvent| action(id.clone()))
    };
    let onblur = {
        let store = store.clone();
        let id = entry.id.clone();
        let is_renaming = is_renaming.setter();
        move |event: FocusEvent| {
            let name = event.target_unchecked_into::<HtmlInputElement>().value();
            store.send(Action::RenameSaved { id: id.clone(), name });
            is_renaming.set(false);
        }
    };
    let onkeydown = {
        let rename_button = rename_button.clone();
        move |event: KeyboardEvent| {
            match event.key().as_str() {
                "Enter" if !event.is_composing() => {}
                "Escape" => event.target_unchecked_into::<HtmlInputElement>().set_value(&name),
                _ => return,
            }
            event.prevent_default();
            // Leaving the field is what submits it.
            focus(&rename_button);
        }
    };
    let rename = is_renaming.setter();
    let save = {
        let store = store.clone();
        let id = entry.id.clone();
        move |_| {
            if let Some(text) = store.read().library.load(&id) {
                download_json(say!("Unreadable shop"), &text);
            }
        }
    };
    let about = match &entry.content {
        Ok(summary) => {
            let mut about = operations_in_words(summary.operation_count);
            if let Some(date) = creation_date(&entry.id, store.read().language) {
                about += &format!(" · {date}");
            }
            if *is_open {
                about += say!(" · open");
            }
            if !entry.is_saved {
                about += say!(" · not saved");
            }
            about
        }
        Err(cause) => sentence(&say!("kept as it is: {cause}", cause)),
    };
    html! {
        <li class={classes!("shop", is_open.then_some("open"))}>
            <div class="about">
                if *is_renaming {
                    <input ref={field} type="text" aria-label={say!("New name")} {onblur} {onkeydown} />
                } else if entry.content.is_ok() {
                    <button class="closes" onclick={with_id(Action::OpenSaved)}><strong>{&title}</strong><span>{about}</span></button>
                } else {
                    <p><strong>{&title}</strong><span>{about}</span></p>
                }
            </div>
            <div class="buttons" role="group" aria-label={title.clone()}>
                if entry.content.is_ok() {
                    <button class="plain" ref={rename_button} onclick={move |_| rename.set(true)}>{say!("Rename")}</button>
                    <button class="plain" onclick={with_id(Action::DuplicateSaved)}>{say!("Duplicate")}</button>
                } else {
                    <button class="plain" onclick={save}>{say!("Download")}</button>
                }
                <button class="plain" onclick={with_id(Action::DeleteSaved)}>{say!("Delete")}</button>
            </div>
        </li>
    }
}
