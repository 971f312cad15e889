//! The list of gestures and keys.

use yew::prelude::*;

/// What is done, then with the pointer, then with the keyboard. Keys stand between backticks.
const WAYS: [[&str; 3]; 15] = [
    ["Add an operation", "Double-click the canvas", "`N`, or `A` to add one after the selected"],
    ["Edit it in place", "Double-click it", "`Enter`, then `Tab` between its fields"],
    [
        "Connect two",
        "Drag from the handle, or click it and then the other",
        "`C`, the arrow keys, `Enter`",
    ],
    ["Select", "Click a box, an arrow or a machine", "Arrow keys, or `PgUp` and `PgDn`"],
    ["Select several", "Drag a frame, or Shift-click", "`Mod` with the arrow keys, or `Mod+A`"],
    ["Select an arrow", "Click it", "`E` goes round those of a box"],
    ["Move", "Drag", "`Shift` with the arrow keys"],
    ["Delete", "Delete, under the canvas", "`Delete` or `Backspace`"],
    ["Duplicate", "Duplicate, under the canvas", "`Mod+D`"],
    ["Copy, cut, paste", "", "`Mod+C`, `Mod+X`, `Mod+V`"],
    ["Undo, redo", "Undo and Redo", "`Mod+Z`, `Shift+Mod+Z`"],
    ["Lay out", "Lay out", "`L`"],
    ["Pan", "Wheel, Space and drag, or swipe", "The view follows the selection"],
    ["Zoom", "Mod and the wheel, or pinch", "`+` and `-`"],
    ["See it all", "Fit", "`Shift+1`"],
];

pub(super) fn help() -> Html {
    let is_apple =
        gloo::utils::window().navigator().user_agent().is_ok_and(|agent| agent.contains("Mac"));
    let words = |text: &str| {
        let text = text.replace("Mod", if is_apple { "⌘" } else { "Ctrl" });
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
            <thead><tr><th scope="col">{"To"}</th><th scope="col">{"Pointer"}</th><th scope="col">{"Keys"}</th></tr></thead>
            <tbody>
                for [aim, pointer, keys] in WAYS {
                    <tr><th scope="row">{aim}</th><td>{words(pointer)}</td><td>{words(keys)}</td></tr>
                }
            </tbody>
        </table>
    }
}
