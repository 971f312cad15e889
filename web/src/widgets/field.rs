//! A text field whose text may be refused.

use gloo::timers::callback::Timeout;
use rondo_model::say;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use crate::language::wording::full_stop;

/// Long enough to type the next digit.
const PAUSE_MILLISECONDS: u32 = 400;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) id: AttrValue,
    /// What the document holds.
    pub(crate) value: String,
    /// Its name, if no label gives one.
    #[prop_or_default]
    pub(crate) label: Option<AttrValue>,
    #[prop_or_default]
    pub(crate) placeholder: AttrValue,
    /// The id of a list of suggestions.
    #[prop_or_default]
    pub(crate) list: Option<&'static str>,
    #[prop_or_default]
    pub(crate) is_numeric: bool,
    /// Whether a pause in the typing submits it too.
    #[prop_or_default]
    pub(crate) is_live: bool,
    #[prop_or_default]
    pub(crate) disabled: bool,
    /// Takes the text, or says what is wrong with it.
    pub(crate) submit: Callback<String, Result<(), String>>,
}

/// Text that is submitted on Enter and on leaving the field. Text that is refused stays, with the
/// reason, until it is mended or Escape is pressed.
#[component]
pub(crate) fn Field(props: &Props) -> Html {
    let node = use_node_ref();
    // What was typed, until the document has it. A busy page may get Enter before it has drawn
    // the field again, so the handlers share the text and do not keep a copy from their drawing.
    let typed = use_mut_ref(|| None::<String>);
    let redraw = use_force_update();
    let error = use_state_eq(|| None::<String>);
    let pause = use_mut_ref(|| None::<Timeout>);
    // The document may change during the pause, so the callback is looked up after it.
    let latest = use_mut_ref(|| props.submit.clone());
    *latest.borrow_mut() = props.submit.clone();
    let forget = {
        let (typed, redraw) = (typed.clone(), redraw.clone());
        let error = error.setter();
        let pause = pause.clone();
        move || {
            pause.take();
            if typed.take().is_some() {
                redraw.force_update();
            }
            error.set(None);
        }
    };
    {
        // A new value from elsewhere replaces what was typed, unless the user is still typing.
        let node = node.clone();
        let forget = forget.clone();
        use_effect_with(props.value.clone(), move |_| {
            if node.cast::<Element>() != gloo::utils::document().active_element() {
                forget();
            }
        });
    }

    // Says whether the text was taken.
    let submit = {
        let error = error.setter();
        move |text: String| {
            let submit = latest.borrow().clone();
            let result = submit.emit(text);
            error.set(result.clone().err());
            result.is_ok()
        }
    };
    let oninput = {
        let (typed, redraw) = (typed.clone(), redraw.clone());
        let pause = pause.clone();
        let submit = submit.clone();
        let is_live = props.is_live;
        move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlInputElement>().value();
            typed.replace(Some(text.clone()));
            redraw.force_update();
            if is_live {
                let submit = submit.clone();
                pause.replace(Some(Timeout::new(PAUSE_MILLISECONDS, move || _ = submit(text))));
            }
        }
    };
    // Says whether the document now has what the field shows.
    let finish = {
        let forget = forget.clone();
        let typed = typed.clone();
        move || {
            pause.take();
            let text = typed.borrow().clone();
            let is_taken = text.is_none_or(&submit);
            if is_taken {
                forget();
            }
            is_taken
        }
    };
    let onkeydown = {
        let finish = finish.clone();
        let typed = typed.clone();
        move |event: KeyboardEvent| match event.key().as_str() {
            "Enter" if !event.is_composing() => {
                let is_taken = finish();
                // In the table, Enter would otherwise move on from the refused text.
                if !is_taken {
                    event.stop_propagation();
                }
            }
            "Escape" if typed.borrow().is_some() => forget(),
            _ => {}
        }
    };
    let typed = typed.borrow().clone();
    let error_id = format!("{}-error", props.id);
    let error = error.as_ref().filter(|_| !props.disabled);
    html! {
        <>
            <input
                ref={node}
                id={props.id.clone()}
                class={classes!(typed.is_some().then_some("typed"))}
                type="text"
                inputmode={props.is_numeric.then_some("decimal")}
                autocomplete="off"
                spellcheck="false"
                list={props.list}
                value={typed.as_ref().unwrap_or(&props.value).clone()}
                placeholder={props.placeholder.clone()}
                disabled={props.disabled}
                aria-label={props.label.clone()}
                aria-invalid={error.is_some().to_string()}
                aria-describedby={error.map(|_| error_id.clone())}
                {oninput}
                {onkeydown}
                onblur={move |_| _ = finish()}
            />
            <div class="contents">
                if let Some(message) = error {
                    <p id={error_id} class="field-error" role="alert">{full_stop(say!("Not applied: {message}", message))}</p>
                }
            </div>
        </>
    }
}
