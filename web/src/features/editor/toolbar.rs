//! The bar over the editor: its tabs, and its tools.

use std::rc::Rc;

use rondo_model::say;
use yew::prelude::*;

use super::controller::{Editor, Mode, Tab};
use crate::state::Action;
use crate::widgets::controls::tabs;
use crate::widgets::zoom::zoom_buttons;

/// Outlines on a square of 16.
const PLUS: &str = "M8 3v10M3 8h10";
const ARROW: &str = "M2 8h11M9 4l4 4-4 4";
const ROWS: &str = "M2 3h4v3H2zM10 3h4v3h-4zM2 10h4v3H2zM6 4.5h4M6 11.5h6V6";
const BACK: &str = "M6 3 3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H6";
const FORWARD: &str = "m10 3 3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H10";

fn icon(outline: &'static str) -> Html {
    html! { <svg class="tool-icon" viewBox="0 0 16 16" aria-hidden="true"><path d={outline} /></svg> }
}

/// With no `onclick` it looks disabled, and keeps the focus.
fn tool(
    outline: &'static str,
    name: &'static str,
    meaning: &'static str,
    is_pressed: Option<bool>,
    onclick: Option<Callback<MouseEvent>>,
) -> Html {
    html! {
        <button aria-label={name} title={meaning} aria-pressed={is_pressed.map(|is| is.to_string())} aria-disabled={onclick.is_none().to_string()} {onclick}>
            {icon(outline)}<span>{name}</span>
        </button>
    }
}

pub(super) fn toolbar(editor: &Rc<Editor>, enlarge: Html, show_help: Callback<MouseEvent>) -> Html {
    let on_click = |is_possible: bool, act: fn(&Editor)| {
        let editor = editor.clone();
        is_possible.then(|| Callback::from(move |_: MouseEvent| act(&editor)))
    };
    let undo =
        on_click(editor.store.read().history.can_undo(), |editor| editor.store.send(Action::Undo));
    let redo =
        on_click(editor.store.read().history.can_redo(), |editor| editor.store.send(Action::Redo));
    let graph = editor.graph();
    let count = graph.areas().len();
    let is_connecting = matches!(editor.mode(), Mode::ChoosingSource | Mode::Connecting { .. });
    let (stepped, fitted, tabbed) = (editor.clone(), editor.clone(), editor.clone());
    let zoom = zoom_buttons(
        say!("Zoom of the graph"),
        editor.camera().zoom,
        editor.camera().zooms(graph.extent()),
        move |direction| stepped.step_zoom(direction),
        move || fitted.fit(),
    );
    let names = [
        (Tab::Graph, say!("Graph")),
        (Tab::Table, say!("Table")),
        (Tab::Machines, say!("Machines")),
    ];
    html! {
        <div class="toolbar">
            {tabs(&names, editor.tab(), Callback::from(move |tab| tabbed.show(tab)))}
            <div class="tools drawing">
                {tool(PLUS, say!("Add"), say!("Add an operation (N, or double-click the canvas)"), None, on_click(true, |editor| editor.add(None, None)))}
                {tool(ARROW, say!("Connect"), say!("Draw an arrow: choose one operation, then the next (C)"), Some(is_connecting), on_click(count > 1, Editor::toggle_connecting))}
                {tool(ROWS, say!("Lay out"), say!("Arrange the boxes in layers (L)"), None, on_click(count > 0, Editor::lay_out))}
            </div>
            <div class="tools history">
                {tool(BACK, say!("Undo"), say!("Undo the last change"), None, undo)}
                {tool(FORWARD, say!("Redo"), say!("Make it again"), None, redo)}
            </div>
            {zoom}
            <div class="tools last">
                <button class="plain" aria-label={say!("Keys and gestures")} title={say!("Keys and gestures (?)")} onclick={show_help}>{"?"}</button>
                {enlarge}
            </div>
        </div>
    }
}
