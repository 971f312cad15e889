//! The form that opens over a box: its name, its machine, its duration and the machine's copies.

use std::rc::Rc;

use rondo_chart::Rectangle;
use rondo_model::say;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::controller::{Editor, Mode};
use super::inspector::label_of;
use super::suggestions::suggestions_for;
use crate::document::{Cell, Column, Edit, machine_called};
use crate::language::wording::sentence;
use crate::platform::browser::{focus, focus_and_select};
use crate::state::UndoStep;

const COLUMNS: [Column; 4] = [Column::Name, Column::Machine, Column::Duration, Column::Copies];
/// Places in [`COLUMNS`].
const MACHINE: usize = 1;
const COPIES: usize = 3;
/// As in the stylesheet.
const WIDTH: f64 = 216.0;
const HEIGHT: f64 = 135.0;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) editor: Rc<Editor>,
    pub(super) operation: usize,
    pub(super) undo_step: UndoStep,
    /// The box, in the pane.
    pub(super) area: Rectangle,
}

/// Why what was typed was refused.
#[derive(Clone, PartialEq)]
struct FormError {
    cause: String,
    /// The place in [`COLUMNS`] of the field to mend, if one alone is at fault.
    field: Option<usize>,
}

#[component]
pub(super) fn InPlace(props: &Props) -> Html {
    let Props { operation: row, undo_step, .. } = *props;
    let editor = props.editor.clone();
    let form = use_node_ref();
    let error = use_state_eq(|| None::<FormError>);
    let inputs = use_memo((), |()| COLUMNS.map(|_| NodeRef::default()));
    let texts = use_memo((), |()| {
        COLUMNS.map(|column| column.text(editor.store.read().open_shop.shop(), row))
    });
    // The fields are filled once and then left to the browser. The first is filled last, and so
    // keeps the focus.
    use_effect_with((inputs.clone(), texts.clone()), |(inputs, texts)| {
        for (input, text) in inputs.iter().zip(texts.iter()).rev() {
            let Some(input) = input.cast::<HtmlInputElement>() else { continue };
            input.set_value(text);
            focus_and_select(&input);
        }
    });

    use_effect_with((inputs.clone(), (*error).clone()), |(inputs, error)| {
        if let Some(FormError { field: Some(field), .. }) = error {
            focus(&inputs[*field]);
        }
    });

    // The copies on show are those of the machine that is typed.
    let oninput = {
        let editor = editor.clone();
        let inputs = inputs.clone();
        move |event: InputEvent| {
            let typed_in = event.target_unchecked_into::<HtmlInputElement>();
            if inputs[MACHINE].cast().as_ref() == Some(&typed_in)
                && let Some(copies) = inputs[COPIES].cast::<HtmlInputElement>()
            {
                copies.set_value(&copies_of(&editor, &typed_in.value()));
            }
        }
    };

    // Says whether the form is now closed.
    let commit = {
        let editor = editor.clone();
        let inputs = inputs.clone();
        let error = error.setter();
        move || {
            if editor.mode() != (Mode::Typing { operation: row, undo_step }) {
                return false;
            }
            let typed: Vec<String> = (inputs.iter())
                .map(|input| {
                    input.cast().map(|input: HtmlInputElement| input.value()).unwrap_or_default()
                })
                .collect();
            let mut unchanged = <[String; 4]>::clone(&texts);
            unchanged[COPIES] = copies_of(&editor, &typed[MACHINE]);
            let cells = (COLUMNS.into_iter().zip(typed).zip(unchanged))
                .filter(|((_, text), old)| text != old)
                .map(|((column, text), _)| Cell { row, column, text });
            let cells: Vec<Cell> = cells.collect();
            let open_shop = editor.store.read().open_shop.clone();
            let is_refused =
                |cells: &[Cell]| open_shop.edited(Edit::SetCells(cells.to_vec())).is_err();
            let faulty = (is_refused(&cells).then_some(&cells)).and_then(|cells| {
                cells.iter().find(|&cell| is_refused(std::slice::from_ref(cell)))
            });
            // A faulty cell is tried alone, so that its refusal does not speak of rows and columns.
            let tried = faulty.map_or(cells.clone(), |cell| vec![cell.clone()]);
            match editor.store.try_edit(Edit::SetCells(tried), undo_step) {
                Ok(()) => {
                    editor.set_mode(Mode::Selecting);
                    error.set(None);
                    true
                }
                Err(cause) => {
                    let field = faulty
                        .and_then(|cell| COLUMNS.iter().position(|&column| column == cell.column));
                    error.set(Some(FormError { cause, field }));
                    false
                }
            }
        }
    };
    let onkeydown = {
        let editor = editor.clone();
        let commit = commit.clone();
        move |event: KeyboardEvent| {
            match event.key().as_str() {
                "Enter" if !event.is_composing() => {
                    let is_closed = commit();
                    if !is_closed {
                        return;
                    }
                }
                "Escape" => editor.give_up_typing(),
                _ => return,
            }
            event.prevent_default();
            editor.focus();
        }
    };
    let onfocusout = {
        let form = form.clone();
        move |event: FocusEvent| {
            let next =
                event.related_target().and_then(|target| target.dyn_into::<web_sys::Node>().ok());
            // Leaving for another window to look something up is not leaving the form.
            let stays = form.cast::<Element>().is_some_and(|form| {
                form.contains(next.as_ref())
                    || form.contains(gloo::utils::document().active_element().as_deref())
            });
            if !stays {
                commit();
            }
        }
    };
    let size = editor.camera().size;
    let left = (props.area.x - 8.0).min(size.x - WIDTH - 4.0).max(4.0);
    let top = (props.area.y - 8.0).min(size.y - HEIGHT - 4.0).max(4.0);
    html! {
        <div class="in-place" ref={form} role="group" aria-label={say!("Edit the operation")} style={format!("left:{left}px;top:{top}px")} {oninput} {onkeydown} {onfocusout}>
            for (column, input) in COLUMNS.into_iter().zip(inputs.iter()) {
                <label>
                    <span>{label_of(column)}</span>
                    <input ref={input} type="text" autocomplete="off" enterkeyhint="done" list={suggestions_for(column)} inputmode={column.is_numeric().then_some("decimal")} />
                </label>
            }
            <div>{for error.iter().map(|error| html! { <p class="field-error" role="alert">{sentence(&error.cause)}</p> })}</div>
        </div>
    }
}

/// What the field of copies shows for a machine's name. A new machine has one.
fn copies_of(editor: &Editor, machine: &str) -> String {
    match machine_called(editor.store.read().open_shop.shop(), machine) {
        Some(machine) => machine.copies.to_string(),
        None if machine.trim().is_empty() => String::new(),
        None => 1.to_string(),
    }
}
