//! The manual, a chapter at a time. The file worker has its text, which is in English.

use rondo_files::{Job, Response};
use rondo_model::say;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::features::files::run_file_job;
use crate::language::Language;
use crate::language::wording::sentence;
use crate::platform::browser::target_element;
use crate::state::Store;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) store: Store,
}

/// Where the reader is, as in `model/cells`.
fn chapter_and_section(place: &str) -> (&str, &str) {
    place.split_once('/').unwrap_or((place, ""))
}

#[component]
pub(super) fn Manual(Props { store }: &Props) -> Html {
    let chapters = [
        ("page", say!("Using the page")),
        ("improve", say!("Improve")),
        ("recipes", say!("Recipes")),
        ("teaching", say!("Teaching")),
        ("class", say!("Exercises and marks")),
        ("model", say!("The model")),
        ("tables", say!("Tables")),
        ("formats", say!("File formats")),
        ("command-line", say!("Command line")),
        ("paper", say!("The paper and the code")),
    ];
    let place = use_state_eq(|| chapters[0].0.to_owned());
    let text = use_state_eq(|| None::<Result<AttrValue, String>>);
    let (chapter, section) = chapter_and_section(&place);
    {
        let (store, text) = (store.clone(), text.setter());
        use_effect_with(chapter.to_owned(), move |chapter| {
            let show = Callback::from(move |response| match response {
                Response::Manual(markup) => text.set(Some(Ok(markup.into()))),
                Response::Refused { cause, .. } => text.set(Some(Err(cause))),
                _ => {}
            });
            run_file_job(&store, Job::Manual(chapter.clone()), show);
        });
    }
    use_effect_with((section.to_owned(), (*text).clone()), |(section, _)| {
        let id =
            if section.is_empty() { "chapter".to_owned() } else { format!("manual-{section}") };
        if let Some(heading) = gloo::utils::document().get_element_by_id(&id) {
            heading.scroll_into_view();
        }
    });
    let go_to = place.setter();
    let onchange =
        move |event: Event| go_to.set(event.target_unchecked_into::<HtmlSelectElement>().value());
    let go_to = place.setter();
    let follow_link = move |event: MouseEvent| {
        let link = target_element(&event).and_then(|target| target.closest("a").ok()?);
        if let Some(address) = link.and_then(|link| link.get_attribute("href")) {
            event.prevent_default();
            go_to.set(address.trim_start_matches('#').to_owned());
        }
    };
    html! {
        <>
            <p class="chapters">
                <label for="chapter">{say!("Chapter")}</label>
                <select id="chapter" {onchange}>
                    for (name, title) in chapters {
                        <option key={format!("{name} {}", name == chapter)} value={name} selected={name == chapter}>{title}</option>
                    }
                </select>
                if store.read().language != Language::English {
                    <span class="quiet">{say!("The manual is in English.")}</span>
                }
            </p>
            {match &*text {
                // The markup is made from the project's own files when Rondo is built.
                Some(Ok(markup)) => html! { <div class="prose" lang="en" onclick={follow_link}>{Html::from_html_unchecked(markup.clone())}</div> },
                Some(Err(cause)) => html! { <p role="alert">{sentence(cause)}</p> },
                None => html! { <p class="quiet">{say!("Loading…")}</p> },
            }}
        </>
    }
}
