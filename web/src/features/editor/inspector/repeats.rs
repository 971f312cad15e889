//! How many times an operation's job is made in each period.

use rondo_model::{Problem, say};
use yew::prelude::*;

use super::form::{Content, Entry, Form, Opened, Rules};
use crate::document::{Edit, Repeats, Selection};
use crate::state::Action;

const FIELD: &str = "repeats";

/// Adds the count of a job that is repeated. For any other, it gives the button that repeats it.
pub(super) fn add_to(rules: &mut Rules, form: &Form, problem: &Problem, operation: usize) -> Html {
    let repeats = Repeats::of(problem);
    let count = repeats.count(operation);
    let repeat = move |count: usize| Edit::Repeat { operation, text: count.to_string() };
    if count == 1 {
        let onclick = form.on_click(Opened::Nothing, Some(repeat(2)), format!("#{FIELD}"));
        return html! {
            <button title={say!("Make it several times in each period, for a mix such as 3 A and 2 B")} {onclick}>{say!("Repeat this job")}</button>
        };
    }
    let store = &form.editor.store;
    let step = |name: &'static str, sign: &'static str, count: usize| {
        html! { <button class="step" aria-label={name} title={name} onclick={store.on(move |_| Action::Edit(repeat(count)))}>{sign}</button> }
    };
    let entry = Entry::new(FIELD, say!("Times in each period"), count.to_string(), Content::Number);
    let counterparts = Selection::of(repeats.counterparts(operation));
    let select = store.on(move |_| Action::Select(counterparts.clone()));
    let content = html! {
        <>
            {form.field(entry, move |text| Edit::Repeat { operation, text })}
            {step(say!("Once less"), "−", count - 1)}
            {step(say!("Once more"), "+", count + 1)}
            <p class="advice">
                <button class="link" title={say!("Otherwise a change is to this repeat alone.")} onclick={select}>{say!("Change this step in every repeat")}</button>
            </p>
        </>
    };
    rules.shown.push(form.rule(FIELD, say!("Repeats"), content, repeat(1)));
    Html::default()
}
