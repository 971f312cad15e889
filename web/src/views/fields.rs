//! The two kinds of field in the settings.

use gloo::timers::callback::Timeout;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

/// Long enough to type the next digit.
const PAUSE_MILLISECONDS: u32 = 400;

/// A choice among values, each with its name in the markup and its words on the screen.
pub(crate) fn select<T: Copy + PartialEq + 'static>(
    id: &'static str,
    choices: &'static [(T, &'static str, &'static str)],
    current: T,
    disabled: bool,
    choose: Callback<T>,
) -> Html {
    let onchange = move |event: Event| {
        let name = event.target_unchecked_into::<HtmlSelectElement>().value();
        choices.iter().filter(|choice| choice.1 == name).for_each(|choice| choose.emit(choice.0));
    };
    html! {
        <select {id} {disabled} {onchange}>
            for &(value, name, words) in choices {
                <option value={name} selected={value == current}>{words}</option>
            }
        </select>
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) id: &'static str,
    pub(crate) initial: String,
    #[prop_or_default]
    pub(crate) placeholder: &'static str,
    #[prop_or_default]
    pub(crate) disabled: bool,
    /// Takes the text, or says what is wrong with it.
    pub(crate) submit: Callback<String, Result<(), String>>,
}

/// A number that is submitted after a pause in the typing, on Enter, and on leaving the field.
#[component]
pub(crate) fn NumberField(props: &Props) -> Html {
    let text = use_state(|| props.initial.clone());
    let error = use_state_eq(|| None::<String>);
    let pause = use_mut_ref(|| None::<Timeout>);
    // Another setting may change during the pause, so the callback is looked up after it.
    let latest = use_mut_ref(|| props.submit.clone());
    *latest.borrow_mut() = props.submit.clone();

    let submit = {
        let error = error.setter();
        move |text: String| {
            let submit = latest.borrow().clone();
            error.set(submit.emit(text).err());
        }
    };
    let oninput = {
        let (text, pause, submit) = (text.setter(), pause.clone(), submit.clone());
        move |event: InputEvent| {
            let (typed, submit) =
                (event.target_unchecked_into::<HtmlInputElement>().value(), submit.clone());
            text.set(typed.clone());
            pause.replace(Some(Timeout::new(PAUSE_MILLISECONDS, move || submit(typed))));
        }
    };
    let onchange = move |event: Event| {
        pause.take();
        submit(event.target_unchecked_into::<HtmlInputElement>().value());
    };
    let error_id = format!("{}-error", props.id);
    let error = error.as_ref().filter(|_| !props.disabled);
    html! {
        <>
            <input
                id={props.id}
                type="text"
                inputmode="decimal"
                autocomplete="off"
                value={(*text).clone()}
                placeholder={props.placeholder}
                disabled={props.disabled}
                aria-invalid={error.is_some().to_string()}
                aria-describedby={error.map(|_| error_id.clone())}
                {oninput}
                {onchange}
            />
            if let Some(message) = error {
                <p id={error_id} class="field-error" role="alert">{format!("Not applied: {message}.")}</p>
            }
        </>
    }
}
