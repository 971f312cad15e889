//! The upper pane, where the shop is drawn or typed.

mod activity;
mod camera;
mod canvas;
mod cell_facts;
mod clipboard;
mod controller;
mod drawing;
mod help;
mod in_place;
mod inspector;
mod keys;
mod listeners;
mod overlay;
mod pointer;
mod pointer_state;
mod shortcuts;
mod table;

use std::rc::Rc;

use rondo_model::say;
use yew::prelude::*;

use crate::document::{OpenShop, Refusal, Selection};
use crate::language::wording::sentence;
use crate::state::{Action, Store};
use crate::widgets::controls::tabs;
use crate::widgets::dialog::Dialog;
use crate::widgets::lit::LitOperation;
use crate::widgets::scene::Scene;
use crate::widgets::zoom::zoom_buttons;
use canvas::use_canvas;
use controller::{Editor, Mode};
use inspector::Inspector;
use shortcuts::use_shortcuts;
use table::Table;

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Graph,
    Table,
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
    pub(crate) open_shop: OpenShop,
    pub(crate) selection: Selection,
    pub(crate) refusal: Option<Rc<Refusal>>,
    /// `None` on an empty canvas.
    pub(crate) scene: Option<Scene>,
    pub(crate) lit: Option<LitOperation>,
    pub(crate) light: Callback<Option<LitOperation>>,
    /// What the side panel shows while nothing is selected.
    pub(crate) goal: Html,
    /// The button that makes this pane fill the window.
    pub(crate) enlarge: Html,
    pub(crate) is_enlarged: bool,
}

#[component]
pub(crate) fn EditorPane(props: &Props) -> Html {
    let redraw = use_force_update();
    let editor = use_memo((), |()| Editor::new(props.store.clone(), props.light.clone(), redraw));
    let tab = use_state_eq(|| Tab::Graph);
    let shows_help = use_state_eq(|| false);
    use_shortcuts(editor.clone(), shows_help.setter());
    let canvas = use_canvas(editor.clone(), props.scene.clone(), props.lit);

    let on_click = |act: fn(&Editor)| {
        let editor = editor.clone();
        Callback::from(move |_: MouseEvent| act(&editor))
    };
    // With no `act` it looks disabled, and keeps the focus.
    let tool = |name: &'static str, meaning: &'static str, act: Option<Callback<MouseEvent>>| {
        html! { <button class="plain" title={meaning} aria-disabled={act.is_none().to_string()} onclick={act}>{name}</button> }
    };
    let undo = props.store.read().history.can_undo().then(|| props.store.on(|_| Action::Undo));
    let redo = props.store.read().history.can_redo().then(|| props.store.on(|_| Action::Redo));
    let count = props.open_shop.operation_count();
    let connecting = matches!(editor.mode(), Mode::ChoosingSource | Mode::Connecting { .. });
    let zoom = {
        let stepped = editor.clone();
        let fitted = editor.clone();
        zoom_buttons(
            say!("Zoom of the graph"),
            editor.camera().zoom,
            editor.camera().zooms(editor.graph().extent()),
            move |direction| stepped.step_zoom(direction),
            move || fitted.fit(),
        )
    };
    {
        let editor = editor.clone();
        use_effect_with(props.is_enlarged, move |_| editor.follow_size());
    }
    let shows_table = *tab == Tab::Table;
    let set_tab = tab.setter();
    let help = shows_help.setter();
    let close_help = shows_help.setter();
    let is_inspecting = props.selection != Selection::Nothing;
    html! {
        <>
        <section class={classes!("pane", "graph", shows_table.then_some("tabled"))} aria-label={say!("Editor")}>
            <div class="toolbar">
                {tabs(&[(Tab::Graph, say!("Graph")), (Tab::Table, say!("Table"))], *tab, Callback::from(move |tab| set_tab.set(tab)))}
                <div class="tools drawing">
                    {tool(say!("Add"), say!("Add an operation (N, or double-click the canvas)"), Some(on_click(|editor| editor.add(None, None))))}
                    <button class="plain" title={say!("Draw an arrow: choose one operation, then the next (C)")} aria-pressed={connecting.to_string()} aria-disabled={(count < 2).to_string()} onclick={on_click(Editor::toggle_connecting)}>{say!("Connect")}</button>
                    {tool(say!("Lay out"), say!("Arrange the boxes in layers (L)"), (count > 0).then(|| on_click(Editor::lay_out)))}
                </div>
                <div class="tools">
                    {tool(say!("Undo"), say!("Undo the last change"), undo)}
                    {tool(say!("Redo"), say!("Make it again"), redo)}
                </div>
                {zoom}
                <div class="tools last">
                    {props.enlarge.clone()}
                    <button class="plain" aria-label={say!("Keys and gestures")} title={say!("Keys and gestures (?)")} onclick={move |_| help.set(true)}>{"?"}</button>
                </div>
            </div>
            {canvas}
            <div class="contents">
                if shows_table {
                    <Table editor={editor.clone()} valid_shop={props.open_shop.valid_shop.clone()} />
                }
            </div>
            <div class="contents">
                if let Some(refusal) = &props.refusal {
                    <div class="refusal">
                        <p role="alert">{sentence(&say!("not changed: {cause}", cause = refusal.message))}</p>
                        <button class="plain" aria-label={say!("Close")} onclick={props.store.on(|_| Action::DismissNotice)}>{"✕"}</button>
                    </div>
                }
            </div>
            <div class="contents">
                if *shows_help {
                    <Dialog title={say!("Keys and gestures")} close={move |()| close_help.set(false)}>{help::help()}</Dialog>
                }
            </div>
        </section>
        <aside class={classes!("pane", "side", is_inspecting.then_some("inspecting"))} aria-label={say!("Details")}>
            <Inspector editor={editor.clone()} valid_shop={props.open_shop.valid_shop.clone()} selection={props.selection.clone()} />
            <div class="contents">
                if !is_inspecting {
                    {props.goal.clone()}
                }
            </div>
        </aside>
        </>
    }
}
