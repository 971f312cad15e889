//! The keys that work anywhere on the page, except in a dialog or in text that is being typed.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::controller::Editor;
use crate::platform::browser::{happened_in, listen};
use crate::state::Action;
use crate::widgets::keys::undo_or_redo_of;

#[hook]
pub(super) fn use_shortcuts(editor: Rc<Editor>, show_help: UseStateSetter<bool>) {
    use_effect_with((), move |()| {
        let listener = listen(&gloo::utils::window(), "keydown", move |event| {
            let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
            if happened_in(event, "dialog, .in-place, .typed") {
                return;
            }
            if let Some(action) = undo_or_redo_of(event) {
                undo_or_redo(&editor, event, action);
            } else if event.key() == "?" && !happened_in(event, "input") {
                show_help.set(true);
            }
        });
        move || drop(listener)
    });
}

fn undo_or_redo(editor: &Editor, event: &KeyboardEvent, action: Action) {
    event.prevent_default();
    // The box that has the focus may be about to go.
    let had_focus = happened_in(event, "[data-view=graph]");
    editor.store.send(action);
    if had_focus {
        editor.focus();
    }
}
