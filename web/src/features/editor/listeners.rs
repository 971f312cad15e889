//! Connects the browser's events to the editor.

use std::rc::Rc;

use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, EventTarget, KeyboardEvent, PointerEvent};

use super::controller::Editor;
use crate::document::Selection;
use crate::platform::browser::{self, clipboard_text, happened_in, number_in, target_element};

/// Listens for as long as the result is kept.
pub(super) fn listen(canvas: &Element, editor: &Rc<Editor>) -> Vec<EventListener> {
    let on = |target: &EventTarget, kind: &'static str, handle: fn(&Editor, &Event)| {
        let editor = editor.clone();
        browser::listen(target, kind, move |event| handle(&editor, event))
    };
    let window = gloo::utils::window();
    let paster = editor.clone();
    vec![
        on(canvas, "pointerdown", |editor, event| editor.press(event.unchecked_ref())),
        on(canvas, "pointermove", |editor, event| editor.slide(event.unchecked_ref())),
        on(canvas, "pointerup", |editor, event| editor.release(event.unchecked_ref())),
        on(canvas, "pointercancel", |editor, event| editor.release(event.unchecked_ref())),
        on(canvas, "pointerleave", |editor, event| leave(editor, event.unchecked_ref())),
        on(canvas, "dblclick", |editor, event| editor.double_click(event.unchecked_ref())),
        on(canvas, "wheel", |editor, event| editor.wheel(event.unchecked_ref())),
        // The editor decides where the focus goes.
        on(canvas, "mousedown", |_, event| event.prevent_default()),
        on(canvas, "touchend", |_, event| {
            if event.cancelable() {
                event.prevent_default()
            }
        }),
        on(canvas, "focusin", take_focus),
        on(canvas, "focusout", |editor, _| editor.light(None)),
        on(&window, "keydown", key),
        on(&window, "keyup", |editor, event| {
            if event.unchecked_ref::<KeyboardEvent>().key() == " " {
                editor.set_space_held(false);
            }
        }),
        on(&window, "blur", |editor, _| editor.set_space_held(false)),
        on(&window, "copy", copy),
        on(&window, "cut", copy),
        browser::listen(&window, "paste", move |event| {
            if let Some(text) = clipboard_text(event).filter(|_| has_clipboard(&paster)) {
                paster.paste(text);
            }
        }),
    ]
}

/// The canvas takes the clipboard when it has the focus, and when it shows while nothing has.
fn has_clipboard(editor: &Editor) -> bool {
    let Some(canvas) = editor.canvas.cast::<Element>() else { return false };
    let focused =
        gloo::utils::document().active_element().filter(|focused| focused.tag_name() != "BODY");
    focused.map_or(canvas.client_width() > 0, |focused| canvas.contains(Some(&focused)))
}

/// Gives the canvas a key that was pressed anywhere on the page, if it was meant for it.
fn key(editor: &Editor, event: &Event) {
    let key: &KeyboardEvent = event.unchecked_ref();
    let Some(target) = target_element(event) else { return };
    let name = key.key();
    let scrolls = name == " " || name.starts_with("Arrow") || name.starts_with("Page");
    let is_command = matches!(name.as_str(), "Delete" | "Backspace")
        || matches!(name.as_bytes(), [letter] if letter.is_ascii_alphabetic());
    let is_for_canvas = if happened_in(event, "[data-view=graph]") {
        true
    } else if target.tag_name() == "BODY" {
        // With nothing focused, keys that scroll the page still do.
        !scrolls || editor.selection() != Selection::Nothing || is_hovered(editor)
    } else {
        // A click on these leaves the focus there, and the user's mind on the canvas.
        is_command && happened_in(event, ".graph .toolbar, h1, [data-view=gantt]")
    };
    let shows = editor.canvas.cast::<Element>().is_some_and(|canvas| canvas.client_width() > 0);
    if is_for_canvas && shows && editor.key(key) {
        event.prevent_default();
    }
}

fn is_hovered(editor: &Editor) -> bool {
    editor.canvas.cast::<Element>().is_some_and(|canvas| canvas.matches(":hover") == Ok(true))
}

/// Text that is selected elsewhere on the page comes first.
fn copy(editor: &Editor, event: &Event) {
    let selected = gloo::utils::window().get_selection().ok().flatten();
    if has_clipboard(editor) && selected.is_none_or(|text| text.type_() != "Range") {
        editor.copy(event.unchecked_ref());
    }
}

/// A finger leaves as soon as it lifts, and would never get to read the figures.
fn leave(editor: &Editor, event: &PointerEvent) {
    if event.pointer_type() != "touch" {
        editor.light(None);
    }
}

/// A box that Tab or a script has focused is selected.
fn take_focus(editor: &Editor, event: &Event) {
    let Some(target) = target_element(event) else { return };
    let Some(operation) = number_in(&target, "data-index") else { return };
    if !editor.selection().has(operation) {
        editor.pointers.borrow_mut().was_used_last = false;
        editor.select(Selection::of([operation]), Some(operation));
        editor.reveal(operation);
        editor.light(Some(operation));
    }
}
