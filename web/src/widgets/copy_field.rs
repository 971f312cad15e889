//! A text to take away, such as a link: a field that holds it, and a button that copies it.

use rondo_formats::SAFE_LINK_LENGTH;
use rondo_model::say;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::platform::browser::{copy_to_clipboard, focus_and_select};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) id: &'static str,
    pub(crate) label: &'static str,
    /// What its button says.
    pub(crate) action: &'static str,
    pub(crate) text: String,
    #[prop_or_default]
    pub(crate) is_primary: bool,
}

#[component]
pub(crate) fn CopyField(Props { id, label, action, text, is_primary }: &Props) -> Html {
    let field = use_node_ref();
    // The text that was last to be copied, and whether that worked.
    let copying = use_state_eq(|| None::<(String, bool)>);
    let onclick = {
        let (field, setter, text) = (field.clone(), copying.setter(), text.clone());
        move |_| {
            let (field, setter, copied) = (field.clone(), setter.clone(), text.clone());
            let done = move |has_worked: bool| {
                if let Some(field) = field.cast::<HtmlInputElement>().filter(|_| !has_worked) {
                    focus_and_select(&field);
                }
                setter.set(Some((copied.clone(), has_worked)));
            };
            copy_to_clipboard(&text, done.into());
        }
    };
    let news = copying.as_ref().filter(|(copied, _)| copied == text).map(|&(_, has_worked)| {
        if has_worked { say!("Copied.") } else { say!("Copy it from here.") }
    });
    html! {
        <div class="copy-field">
            <label for={*id}>{*label}</label>
            <input id={*id} ref={field} type="text" readonly=true value={text.clone()} />
            <button class={classes!(is_primary.then_some("primary"))} {onclick}>{*action}</button>
            <span role="status">{news}</span>
        </div>
    }
}

/// What to say of a link that may not arrive whole, or of one that could not be made.
pub(crate) fn link_warning(link: Option<&str>) -> Option<String> {
    match link {
        None => Some(
            say!("This shop is too large to be shared this way. Send the file instead.").to_owned(),
        ),
        Some(link) if link.len() > SAFE_LINK_LENGTH => Some(say!(
            "This one has {length} characters, and mail or chat may cut it. The file is safer.",
            length = link.len()
        )),
        Some(_) => None,
    }
}
