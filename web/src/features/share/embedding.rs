//! The part of Share that gives the HTML for a course page.

use rondo_model::{phrase, say};
use yew::prelude::*;

use super::{LinkPurpose, ShareRequest, blank_exercise};
use crate::platform::address::step_fragment;
use crate::state::{Embed, State, Store, View};
use crate::widgets::controls::{Choice, Select};
use crate::widgets::copy_field::{CopyField, link_warning};
use crate::widgets::frame_html::frame_html;

const fn choice(value: Embed, words: &'static str) -> Choice<Embed> {
    Choice { value, name: value.name(), words }
}

const VIEWS: &[Choice<Embed>] = &[
    choice(Embed::Gantt, phrase!("Gantt chart")),
    choice(Embed::Wheel, phrase!("Wheel")),
    choice(Embed::Graph, phrase!("Graph")),
    choice(Embed::Exercise, phrase!("Exercise")),
    choice(Embed::Lesson, phrase!("Lesson")),
];

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) store: Store,
    pub(super) request: ShareRequest,
}

/// The view that is nearest to what is on the screen.
fn likeliest(state: &State, purpose: LinkPurpose) -> Embed {
    if purpose == LinkPurpose::Exercise || state.open_shop.exercise.is_some() {
        Embed::Exercise
    } else if state.lesson.is_some() {
        Embed::Lesson
    } else if state.view == View::Wheel {
        Embed::Wheel
    } else {
        Embed::Gantt
    }
}

#[component]
pub(super) fn Embedding(Props { store, request }: &Props) -> Html {
    let chosen = use_state_eq(|| None::<Embed>);
    let state = store.read();
    let embed = chosen.unwrap_or(likeliest(&state, request.purpose));
    let link = match embed {
        Embed::Lesson => Some(state.lesson.map(|step| step_fragment(step.id)).unwrap_or_default()),
        Embed::Exercise => blank_exercise(&state).to_link(""),
        _ => state.draft_to_share().to_link(""),
    };
    let title = if embed == Embed::Lesson { say!("Lesson") } else { state.open_shop.title() };
    let setter = chosen.setter();
    html! {
        <div class="embedding">
            <label for="embedded-view">{say!("View")}</label>
            {Select::new("embedded-view", VIEWS, embed).on_change(Callback::from(move |embed| setter.set(Some(embed))))}
            if let Some(link) = link {
                <CopyField id="frame-html" label="HTML" action={say!("Copy the HTML")} text={frame_html(embed, &link, title, state.language)} />
            } else {
                <p class="caution">{link_warning(None)}</p>
            }
        </div>
    }
}
