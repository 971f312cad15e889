//! Which exercise the answers are marked against: one that is saved here, or a link or a file.

use rondo_formats::Draft;
use rondo_model::say;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::document::{OpenShop, signed_title};
use crate::features::files::bytes_of;
use crate::language::wording::full_stop;
use crate::platform::browser::typed_text;
use crate::platform::ids::creation_date;
use crate::state::State;
use crate::widgets::name_list::NameList;

/// An exercise, with what the list calls it.
#[derive(Clone, PartialEq)]
pub(super) struct Listed {
    pub(super) name: String,
    pub(super) exercise: OpenShop,
}

/// The newest first, and each once. Those that are known only from a signed answer come last, as its
/// shop may have been altered.
pub(super) fn saved_exercises(state: &State) -> Vec<Listed> {
    let (unsigned, signed): (Vec<_>, Vec<_>) =
        state.saved_exercises().partition(|(_, saved)| saved.student.is_none());
    let mut listed: Vec<Listed> = Vec::new();
    for (id, saved) in unsigned.into_iter().chain(signed) {
        let title = signed_title(saved.shop(), saved.student.as_deref());
        let exercise = saved.without_work();
        if exercise.problem().is_some() && listed.iter().all(|other| other.exercise != exercise) {
            let date = creation_date(&id, state.language).map(|date| format!(" ({date})"));
            let name = format!("{}. {title}{}", listed.len() + 1, date.unwrap_or_default());
            listed.push(Listed { name, exercise });
        }
    }
    listed
}

fn read(text: &str) -> Result<Listed, String> {
    let text = text.trim_start_matches('\u{feff}');
    if !rondo_formats::is_link(text) && !text.trim_start().starts_with('{') {
        return Err(say!("it is neither a link nor a file of Rondo's").to_owned());
    }
    let draft = Draft::parse(text).map_err(|error| error.to_string())?;
    let exercise = OpenShop::new(draft).map_err(|error| error.to_string())?;
    exercise.problem().ok_or(say!("the shop has no operations"))?;
    Ok(Listed { name: exercise.title().to_owned(), exercise: exercise.without_work() })
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) saved: Vec<Listed>,
    pub(super) chosen: Option<Listed>,
    pub(super) choose: Callback<Listed>,
}

#[component]
pub(super) fn ExerciseChoice(Props { saved, chosen, choose }: &Props) -> Html {
    let link = use_state_eq(String::new);
    let error = use_state_eq(|| None::<String>);
    let take = {
        let (error, choose) = (error.setter(), choose.clone());
        Callback::from(move |read: Result<Listed, String>| {
            error.set(read.as_ref().err().cloned());
            read.into_iter().for_each(|listed| choose.emit(listed));
        })
    };
    let oninput = {
        let (link, error, take) = (link.setter(), error.setter(), take.clone());
        move |event: InputEvent| {
            let text = typed_text(&event);
            if text.trim().is_empty() {
                error.set(None)
            } else {
                take.emit(read(&text))
            }
            link.set(text);
        }
    };
    let on_file = {
        let take = take.clone();
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
            input.set_value("");
            let take = take.clone();
            yew::platform::spawn_local(async move {
                let bytes = bytes_of(&file.into()).await;
                take.emit(bytes.and_then(|bytes| read(&String::from_utf8_lossy(&bytes))));
            });
        }
    };
    let is_chosen =
        |listed: &Listed| chosen.as_ref().is_some_and(|chosen| chosen.exercise == listed.exercise);
    let given = chosen.iter().filter(|_| !saved.iter().any(is_chosen));
    let listed: Vec<Listed> = given.chain(saved).cloned().collect();
    let names: Vec<String> = listed.iter().map(|listed| listed.name.clone()).collect();
    let place = listed.iter().position(is_chosen);
    let link_setter = link.setter();
    let choose = take.reform(move |place: usize| {
        link_setter.set(String::new());
        Ok(listed[place].clone())
    });
    html! {
        <section class="exercise-choice" aria-labelledby="set-exercise">
            <h2 id="set-exercise">{say!("The exercise that was set")}</h2>
            if let Some(chosen) = place {
                <NameList label={say!("Exercise")} {names} {chosen} {choose} />
            } else {
                <p class="quiet">{say!("None is saved in this browser.")}</p>
            }
            <div class="buttons">
                <input type="text" aria-label={say!("Link of the exercise")} placeholder={say!("Paste its link")} aria-invalid={error.is_some().to_string()} value={(*link).clone()} {oninput} />
                <label class="button">{say!("Open its file")}<input type="file" class="unseen" onchange={on_file} /></label>
            </div>
            if let Some(cause) = &*error {
                <p class="field-error" role="alert">{full_stop(say!("Cannot open {name}: {cause}", name = say!("the exercise"), cause))}</p>
            }
        </section>
    }
}
