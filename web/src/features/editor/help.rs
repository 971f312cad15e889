//! The list of gestures and keys.

use rondo_model::language::translated;
use rondo_model::{phrase, say};
use yew::prelude::*;

/// The rows of the table: what is done, how with the pointer, and how with the keyboard. Keys stand
/// between backticks, and `Mod` is Ctrl or ⌘.
const WAYS: [[&str; 3]; 15] = [
    [
        phrase!("Add an operation"),
        phrase!("Double-click the canvas"),
        phrase!("`N`, or `A` to add one after the selected"),
    ],
    [
        phrase!("Edit it in place"),
        phrase!("Double-click it"),
        phrase!("`Enter`, then `Tab` between its fields"),
    ],
    [
        phrase!("Connect two"),
        phrase!("Drag from the handle, or click it and then the other"),
        phrase!("`C`, the arrow keys, `Enter`"),
    ],
    [
        phrase!("Select"),
        phrase!("Click a box, an arrow or a machine"),
        phrase!("Arrow keys, or `PgUp` and `PgDn`"),
    ],
    [
        phrase!("Select several"),
        phrase!("Drag a frame, or Shift-click"),
        phrase!("`Mod` with the arrow keys, or `Mod+A`"),
    ],
    [phrase!("Select an arrow"), phrase!("Click it"), phrase!("`E` goes round those of a box")],
    [phrase!("Move"), phrase!("Drag"), phrase!("`Shift` with the arrow keys")],
    [phrase!("Delete"), phrase!("Delete, in the side panel"), phrase!("`Delete` or `Backspace`")],
    [phrase!("Duplicate"), phrase!("Duplicate, in the side panel"), phrase!("`Mod+D`")],
    [phrase!("Copy, cut, paste"), "", phrase!("`Mod+C`, `Mod+X`, `Mod+V`")],
    [phrase!("Undo, redo"), phrase!("Undo and Redo"), phrase!("`Mod+Z`, `Shift+Mod+Z`")],
    [phrase!("Lay out"), phrase!("Lay out"), phrase!("`L`")],
    [
        phrase!("Pan"),
        phrase!("Wheel, Space and drag, or swipe"),
        phrase!("The view follows the selection"),
    ],
    [phrase!("Zoom"), phrase!("Mod and the wheel, or pinch"), phrase!("`+` and `-`")],
    [phrase!("See it all"), phrase!("Fit"), phrase!("`Shift+1`")],
];

pub(super) fn help() -> Html {
    let is_apple =
        gloo::utils::window().navigator().user_agent().is_ok_and(|agent| agent.contains("Mac"));
    let words = |text: &'static str| {
        let text = translated(text).replace("Mod", if is_apple { "⌘" } else { "Ctrl" });
        let part = |(index, part): (usize, &str)| {
            if index % 2 == 1 {
                html! { <kbd>{part}</kbd> }
            } else {
                html! { {part} }
            }
        };
        text.split('`').enumerate().map(part).collect::<Html>()
    };
    html! {
        <table class="keys" tabindex="0">
            <thead><tr><th scope="col">{say!("To")}</th><th scope="col">{say!("Pointer")}</th><th scope="col">{say!("Keys")}</th></tr></thead>
            <tbody>
                for [aim, pointer, keys] in WAYS {
                    <tr><th scope="row">{translated(aim)}</th><td>{words(pointer)}</td><td>{words(keys)}</td></tr>
                }
            </tbody>
        </table>
    }
}
