//! The upper pane, where the shop is drawn or typed.

mod activity;
mod camera;
mod canvas;
mod changeovers;
mod clipboard;
mod controller;
mod drawing;
mod figure;
mod framing;
mod help;
mod in_place;
mod inspector;
mod keys;
mod listeners;
mod machines;
mod overlay;
mod pointer;
mod pointer_state;
mod sheet;
mod shortcuts;
mod suggestions;
mod table;
mod toolbar;

use std::convert::identity;
use std::rc::Rc;

use rondo_model::say;
use yew::prelude::*;

pub(crate) use figure::GraphFigure;

use crate::document::{OpenShop, Refusal, Selection};
use crate::language::wording::sentence;
use crate::state::{Action, Store};
use crate::widgets::dialog::Dialog;
use crate::widgets::lit::LitOperation;
use crate::widgets::on_demand::{part, use_part};
use crate::widgets::scene::Scene;
use canvas::use_canvas;
use clipboard::paste_question;
use controller::{Editor, Tab};
use inspector::Inspector;
use machines::Machines;
use shortcuts::use_shortcuts;
use suggestions::Suggestions;
use table::Table;
use toolbar::toolbar;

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
    let shows_help = use_state_eq(|| false);
    use_shortcuts(editor.clone(), shows_help.setter());
    let canvas = use_canvas(editor.clone(), props.scene.clone(), props.lit);

    {
        let editor = editor.clone();
        use_effect_with(props.is_enlarged, move |_| editor.follow_size());
    }
    let tab = editor.tab();
    let sheet = use_part(&SHEET, tab != Tab::Graph);
    let keys = use_part(&KEYS, *shows_help);
    let help = shows_help.setter();
    let close_help = shows_help.setter();
    let is_inspecting = props.selection != Selection::Nothing;
    let inspector = use_part(&INSPECTOR, is_inspecting);
    // Whoever comes to the editor is about to select something, so the download can begin.
    let has_been_reached = use_state_eq(|| false);
    let _ = use_part(&INSPECTOR, *has_been_reached);
    let setter = has_been_reached.setter();
    let reach = Callback::from(move |()| setter.set(true));
    html! {
        <>
        <section onpointerover={reach.reform(|_| ())} onfocusin={reach.reform(|_| ())} class={classes!("pane", "graph", (tab != Tab::Graph).then_some("tabled"))} aria-label={say!("Editor")}>
            {toolbar(&editor, props.enlarge.clone(), Callback::from(move |_| help.set(true)))}
            {canvas}
            <div class="contents">
                {sheet.map_or_else(identity, |draw| draw(&editor, props))}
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
                    {keys.map_or_else(identity, |draw| draw(Callback::from(move |()| close_help.set(false))))}
                }
            </div>
            <div class="contents">{paste_question(&editor)}</div>
            <Suggestions valid_shop={props.open_shop.valid_shop.clone()} />
        </section>
        <aside class={classes!("pane", "side", is_inspecting.then_some("inspecting"))} aria-label={say!("Details")}>
            <div class="contents">
                {inspector.map_or_else(identity, |draw| draw(&editor, props))}
            </div>
            <div class="contents">
                if !is_inspecting {
                    {props.goal.clone()}
                }
            </div>
        </aside>
        </>
    }
}

part!(SHEET: fn(&Rc<Editor>, &Props) -> Html = sheet_of_tab);

/// Nothing while the graph is shown.
fn sheet_of_tab(editor: &Rc<Editor>, Props { open_shop, selection, .. }: &Props) -> Html {
    match editor.tab() {
        Tab::Graph => Html::default(),
        Tab::Table => html! { <Table editor={editor.clone()} open_shop={open_shop.clone()} /> },
        Tab::Machines => html! {
            <Machines editor={editor.clone()} open_shop={open_shop.clone()} selection={selection.clone()} />
        },
    }
}

part!(INSPECTOR: fn(&Rc<Editor>, &Props) -> Html = inspector_of_selection);

fn inspector_of_selection(editor: &Rc<Editor>, Props { open_shop, selection, .. }: &Props) -> Html {
    html! {
        if *selection != Selection::Nothing {
            <Inspector key={inspector::key_of(selection)} editor={editor.clone()} open_shop={open_shop.clone()} selection={selection.clone()} tab={editor.tab()} />
        }
    }
}

part!(KEYS: fn(Callback<()>) -> Html = keys_dialog);

fn keys_dialog(close: Callback<()>) -> Html {
    html! { <Dialog title={say!("Keys and gestures")} {close}>{help::help()}</Dialog> }
}
