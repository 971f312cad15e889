//! What arranges the two panes: the divider between them, Enlarge, and the tabs of the views.

use rondo_model::say;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::presenter::start_presenting;
use crate::state::{Action, Pane, Store, View};
use crate::widgets::controls::tabs;
use crate::widgets::popover::Popover;

/// The stylesheet makes the editor this high, within limits of its own.
const HEIGHT_PROPERTY: &str = "--editor-height";
const PIXELS_FOR_A_KEY: f64 = 32.0;

pub(super) fn enlarge_button(store: &Store, pane: Pane, enlarged: Option<Pane>) -> Html {
    let (name, label) = match (pane, enlarged == Some(pane)) {
        (_, true) => (say!("Shrink"), say!("Shrink, to show both panes")),
        (Pane::Editor, false) => (say!("Enlarge"), say!("Enlarge the editor")),
        (Pane::Views, false) => (say!("Enlarge"), say!("Enlarge the view")),
    };
    let onclick = store.on(move |_| Action::ToggleEnlarged(pane));
    html! { <button class="plain enlarge" aria-label={label} title={label} {onclick}>{name}</button> }
}

pub(super) fn view_tabs(store: &Store) -> Html {
    let state = store.read();
    let (tabbed, others): (Vec<_>, Vec<_>) = (state.views().iter())
        .map(|&view| (view, view.name()))
        .partition(|&(view, _)| state.has_tab(view));
    let item = |(view, name): (View, &'static str)| {
        html! { <button class="plain closes" onclick={store.on(move |_| Action::ShowView(view))}>{name}</button> }
    };
    let presenter = store.clone();
    html! {
        <div class="view-tabs">
            {tabs(&tabbed, state.view, store.on(Action::ShowView))}
            <Popover name={say!("More")} class="more">
                {for others.into_iter().map(item)}
                <button class="plain closes present" title={say!("Full screen and large type, for a projector")} onclick={move |_| start_presenting(&presenter)}>{say!("Present")}</button>
            </Popover>
        </div>
    }
}

fn editor() -> Option<Element> {
    gloo::utils::document().query_selector(".pane.graph").ok()?
}

fn editor_height() -> f64 {
    editor().map_or(0.0, |editor| editor.get_bounding_client_rect().height())
}

/// The editor's share of the window's height, in per cent.
fn editor_share() -> u32 {
    let window = gloo::utils::document_element().client_height().max(1);
    ((100.0 * editor_height() / f64::from(window)) as u32).min(100)
}

/// It is written straight into the document, so that a drag draws nothing but the two charts.
/// `None` gives the usual height.
fn set_editor_height(height: Option<f64>) {
    let style = gloo::utils::document_element().unchecked_into::<HtmlElement>().style();
    let _ = style.set_property(
        HEIGHT_PROPERTY,
        &height.map(|pixels| format!("{}px", pixels as i32)).unwrap_or_default(),
    );
}

/// Dragging it, or the arrow keys, move room from one pane to the other.
#[component]
pub(super) fn Divider() -> Html {
    let share = use_state_eq(|| 0);
    // While it is dragged: the editor's height, less the pointer's.
    let grip = use_mut_ref(|| None::<f64>);
    let resize = {
        let share = share.setter();
        move |height| {
            set_editor_height(height);
            share.set(editor_share());
        }
    };
    let onpointerdown = {
        let grip = grip.clone();
        move |event: PointerEvent| {
            grip.replace(Some(editor_height() - f64::from(event.client_y())));
            let _ =
                event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
        }
    };
    let onpointermove = {
        let (grip, resize) = (grip.clone(), resize.clone());
        move |event: PointerEvent| {
            if let Some(grip) = *grip.borrow() {
                resize(Some(grip + f64::from(event.client_y())));
            }
        }
    };
    let release = Callback::from(move |_: PointerEvent| _ = grip.take());
    let onkeydown = {
        let resize = resize.clone();
        move |event: KeyboardEvent| {
            match event.key().as_str() {
                "ArrowUp" => resize(Some(editor_height() - PIXELS_FOR_A_KEY)),
                "ArrowDown" => resize(Some(editor_height() + PIXELS_FOR_A_KEY)),
                "Enter" => resize(None),
                _ => return,
            }
            event.prevent_default();
        }
    };
    let measure = share.setter();
    html! {
        <div class="divider" role="separator" tabindex="0" aria-label={say!("Height of the editor")} title={say!("Drag to resize")} aria-valuenow={share.to_string()}
            onfocus={move |_| measure.set(editor_share())} ondblclick={move |_| resize(None)}
            {onpointerdown} {onpointermove} onpointerup={release.clone()} onpointercancel={release} {onkeydown}
        />
    }
}
