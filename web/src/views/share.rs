//! The share link: copied, shown, and warned about if it is long.

use std::rc::Rc;

use rondo_formats::SAFE_LINK_LENGTH;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::header::save_file;
use crate::lifecycle::page_address;
use crate::sheet::Sheet;
use crate::state::State;
use crate::store::Store;

/// One press of Share.
#[derive(Clone)]
pub(super) struct Shared {
    pub(super) sheet: Sheet,
    /// `None` if it would be too large to open.
    link: Rc<Option<String>>,
    has_schedule: bool,
}

impl PartialEq for Shared {
    fn eq(&self, other: &Shared) -> bool {
        Rc::ptr_eq(&self.link, &other.link)
    }
}

impl Shared {
    pub(super) fn of(state: &State) -> Shared {
        let draft = state.draft();
        let link = Rc::new(draft.to_link(&page_address()));
        Shared { sheet: state.sheet.clone(), link, has_schedule: draft.schedule.is_some() }
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) store: Store,
    pub(super) shared: Shared,
    pub(super) close: Callback<()>,
}

#[component]
pub(super) fn SharePanel(Props { store, shared, close }: &Props) -> Html {
    let (field, is_copied) = (use_node_ref(), use_state_eq(|| false));
    {
        let (field, is_copied) = (field.clone(), is_copied.setter());
        use_effect_with(shared.clone(), move |shared| {
            let Some((field, link)) = field.cast::<HtmlInputElement>().zip((*shared.link).clone())
            else {
                return;
            };
            let _ = field.focus();
            field.select();
            field.set_scroll_left(0);
            // A page that is not served securely has no clipboard.
            let clipboard = gloo::utils::window().navigator().clipboard();
            if !clipboard.is_undefined() {
                let copying = wasm_bindgen_futures::JsFuture::from(clipboard.write_text(&link));
                yew::platform::spawn_local(async move { is_copied.set(copying.await.is_ok()) });
            }
        });
    }
    let warning = match shared.link.as_deref() {
        None => {
            Some("This shop is too large to be shared this way. Send the file instead.".to_owned())
        }
        Some(link) if link.len() > SAFE_LINK_LENGTH => Some(format!(
            "This one has {} characters, and mail or chat may cut it. The file is safer.",
            link.len()
        )),
        Some(_) => None,
    };
    let contents = if shared.has_schedule {
        "the shop, its settings and its schedule"
    } else {
        "the shop and its settings"
    };
    let (saver, closer) = (store.clone(), close.clone());
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            closer.emit(());
        }
    };
    html! {
        <div class="notice share" {onkeydown}>
            if let Some(link) = (*shared.link).clone() {
                <label for="link">{"Link"}</label>
                <input id="link" ref={field} type="text" readonly=true value={link} />
                <span role="status">{format!("{} It holds {contents}; nothing goes to a server.", if *is_copied { "Copied." } else { "Copy it from here." })}</span>
            }
            <button onclick={close.reform(|_| ())}>{"Done"}</button>
            if let Some(warning) = warning {
                <div class="caution">
                    <p role="status">{warning}</p>
                    <button onclick={move |_| save_file(&saver)}>{"Download the file"}</button>
                </div>
            }
        </div>
    }
}
