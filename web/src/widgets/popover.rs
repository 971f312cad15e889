//! A button that shows a small panel over the page, until the user turns to something else.

use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::platform::browser::{focus, happened_in, listen};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// On its button.
    pub(crate) name: &'static str,
    pub(crate) class: &'static str,
    /// A click on any part with the class `closes` closes the panel.
    pub(crate) children: Html,
}

#[component]
pub(crate) fn Popover(Props { name, class, children }: &Props) -> Html {
    let is_open = use_state_eq(|| false);
    let (whole, button) = (use_node_ref(), use_node_ref());
    {
        let (whole, close) = (whole.clone(), is_open.setter());
        use_effect_with(*is_open, move |&is_open| {
            let close_if_outside = move |event: &Event| {
                let target = event.target();
                let target = target.as_ref().and_then(JsCast::dyn_ref);
                if whole.get().is_some_and(|whole| !whole.contains(target)) {
                    close.set(false);
                }
            };
            let listeners = is_open.then(|| {
                ["pointerdown", "focusin"]
                    .map(|kind| listen(&gloo::utils::window(), kind, close_if_outside.clone()))
            });
            move || drop(listeners)
        });
    }
    let close = {
        let (button, is_open) = (button.clone(), is_open.setter());
        move || {
            is_open.set(false);
            focus(&button);
        }
    };
    let onkeydown = {
        let (close, is_open) = (close.clone(), *is_open);
        move |event: KeyboardEvent| {
            if is_open && event.key() == "Escape" {
                event.stop_propagation();
                close();
            }
        }
    };
    let onclick = move |event: MouseEvent| {
        if happened_in(&event, ".closes") {
            close();
        }
    };
    let toggle = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    html! {
        <div ref={whole} class={classes!("popover", *class)} {onkeydown}>
            <button ref={button} class="plain" aria-expanded={is_open.to_string()} onclick={toggle}>{*name}</button>
            if *is_open {
                <div class="panel" {onclick}>{children.clone()}</div>
            }
        </div>
    }
}
