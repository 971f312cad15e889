//! The side panel's fields for whatever is selected.

mod arrow;
mod form;
mod machine;
mod operations;
mod repeats;
mod rules;

use std::rc::Rc;

use rondo_model::say;
use yew::prelude::*;

use super::controller::{Editor, Tab};
use crate::document::{OpenShop, Selection};
use crate::language::wording::operations_in_words;
pub(super) use form::label_of;
use form::{Form, Opened, focus_soon};

pub(super) fn focus_first_field() {
    focus_soon(".inspector input".to_owned());
}

/// A new key gives new fields, so that text typed for one thing is never left in another's.
pub(super) fn key_of(selection: &Selection) -> String {
    match *selection {
        Selection::Arrow(arrow) => format!("arrow {arrow}"),
        Selection::Machine(machine) => format!("machine {machine}"),
        _ => format!("from {:?}", (selection.operations().next(), selection.single())),
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) editor: Rc<Editor>,
    pub(super) open_shop: OpenShop,
    pub(super) selection: Selection,
    pub(super) tab: Tab,
}

#[component]
pub(super) fn Inspector(Props { editor, open_shop, selection, tab }: &Props) -> Html {
    let opened = use_state_eq(|| Opened::Nothing);
    let form = Form { editor, open_shop, shop: open_shop.shop(), opened };
    let (name, title, fields) = match *selection {
        Selection::Nothing => return Html::default(),
        Selection::Arrow(arrow) => {
            (say!("Selected arrow"), say!("Arrow").to_owned(), arrow::fields(&form, arrow))
        }
        Selection::Machine(machine) => (
            say!("Selected machine"),
            say!("Machine").to_owned(),
            machine::fields(&form, machine, *tab),
        ),
        Selection::Operations(_) => {
            let title = match selection.operations().count() {
                1 => say!("Operation").to_owned(),
                count => operations_in_words(count),
            };
            (say!("Selected operations"), title, operations::fields(&form, selection))
        }
    };
    let on_click = |act: fn(&Editor)| {
        let editor = editor.clone();
        Callback::from(move |_: MouseEvent| act(&editor))
    };
    let close = on_click(|editor| editor.select(Selection::Nothing, None));
    html! {
        <div class="inspector" role="group" aria-label={name}>
            <div class="caption">
                <h2>{title}</h2>
                if selection.has_operations() {
                    <button class="plain" onclick={on_click(Editor::duplicate)}>{say!("Duplicate")}</button>
                }
                <button class="plain" onclick={on_click(Editor::remove)}>{say!("Delete")}</button>
                <button class="plain remove" aria-label={say!("Back to the goal")} title={say!("Back to the goal")} onclick={close}>{"✕"}</button>
            </div>
            <div class="entries">{fields}</div>
        </div>
    }
}
