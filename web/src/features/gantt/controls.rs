//! The choices of what the Gantt chart draws.

use rondo_chart::Colouring;
use rondo_model::{phrase, say};
use yew::prelude::*;

use crate::widgets::controls::{Choice, Select, checkbox};
use crate::widgets::gantt_drawing::Layers;
use crate::widgets::popover::Popover;

const COLOURINGS: &[Choice<Colouring>] = &[
    Choice { value: Colouring::Job, name: "job", words: phrase!("job") },
    Choice { value: Colouring::Machine, name: "machine", words: phrase!("machine") },
    Choice { value: Colouring::Set, name: "set", words: phrase!("set") },
];

pub(super) fn controls(
    layers: &UseStateHandle<Layers>,
    colouring: Colouring,
    set_colouring: Callback<Colouring>,
) -> Html {
    let current = **layers;
    let setter = layers.setter();
    let set_layers = Callback::from(move |layers| setter.set(layers));
    let arrows = checkbox(
        say!("Arrows"),
        say!("Follow one set from operation to operation"),
        current.arrows,
        set_layers.reform(move |arrows| Layers { arrows, ..current }),
    );
    let critical = checkbox(
        say!("Critical chain"),
        say!("The operations that decide the flow time: each waits for the one before"),
        current.critical,
        set_layers.reform(move |critical| Layers { critical, ..current }),
    );
    html! {
        <Popover name={say!("Options")} class="options">
            {arrows}
            {critical}
            <span>
                <label for="colouring">{say!("Colour by")}</label>
                {Select::new("colouring", COLOURINGS, colouring).on_change(set_colouring)}
            </span>
        </Popover>
    }
}
