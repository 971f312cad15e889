//! The lesson. Each step opens a small shop in the page itself, and its panel takes the place of
//! the goal panel.

mod cell_readings;
mod controls;
mod orders;
mod readings;
mod setups;
mod steps;

use std::ops::Range;

use rondo_model::language::translated;
use rondo_model::say;
use wasm_bindgen::JsCast;
use yew::prelude::*;

pub(crate) use setups::{first_step, step_beside, step_with_id};

use crate::platform::address::step_link;
use crate::state::{Action, StepSetup, Store};
use crate::widgets::controls::button;
use setups::{SECOND_CHAPTER, place_of};
use steps::{STEPS, Step};

const CURRENT_STEP: &str = ".lesson h2";

/// Gives each step's heading the focus. The panel is drawn anew for each step, and whatever had the
/// focus goes with the old one. A frame that is not in use leaves the focus alone, as taking it would
/// scroll the course page.
#[hook]
pub(crate) fn use_step_focus(step: Option<&'static StepSetup>, is_in_frame: bool) {
    use_effect_with(step, move |_| {
        let document = gloo::utils::document();
        if (!is_in_frame || document.has_focus() == Ok(true))
            && let Ok(Some(heading)) = document.query_selector(CURRENT_STEP)
        {
            let _ = heading.unchecked_ref::<web_sys::HtmlElement>().focus();
        }
    });
}

/// `None` outside the lesson.
pub(crate) fn lesson_panel(store: &Store) -> Option<Html> {
    let state = store.read();
    let setup = state.lesson?;
    let index = place_of(setup);
    let step = &STEPS[index];
    let go_to = |step| store.on(move |_| Action::OpenLessonStep(step));
    let link = |(other, step): (usize, &Step)| {
        html! {
            <a href={step_link(step.setup.id, state.language)} title={translated(step.title)} aria-label={format!("{}. {}", other + 1, translated(step.title))}
                aria-current={(other == index).then_some("step")}>{other + 1}</a>
        }
    };
    let onward = match step_beside(setup, 1) {
        Some(next) => button(say!("Next"), "primary", Some(go_to(next))),
        None if state.embed.is_some() => button(say!("Next"), "primary", None),
        None => button(say!("Finish"), "primary", Some(store.on(|_| Action::LeaveLesson))),
    };
    let chapters =
        [(say!("The paper"), 0..SECOND_CHAPTER), (say!("Real cells"), SECOND_CHAPTER..STEPS.len())];
    let chapter_link = |(number, (name, places)): (usize, &(&str, Range<usize>))| {
        html! {
            <a href={step_link(STEPS[places.start].setup.id, state.language)} aria-current={places.contains(&index).then_some("true")}>
                {format!("{}. {name}", ["I", "II"][number])}
            </a>
        }
    };
    let in_chapter =
        |&(other, _): &(usize, &Step)| (other < SECOND_CHAPTER) == (index < SECOND_CHAPTER);
    // The first chapter's readings reason as the paper does, and the step's shop may have been edited.
    let reading = if index < SECOND_CHAPTER && state.open_shop.is_cell() {
        say!("This shop now goes beyond the paper's model, which this chapter is about.").to_owned()
    } else {
        (step.reading)(&state).unwrap_or_else(|| "…".to_owned())
    };
    Some(html! {
        <section class="pane lesson" aria-label={say!("Lesson")}>
            <div class="text">
                <div class="lesson-heading">
                    <h2 tabindex="-1">{format!("{}. {}", index + 1, translated(step.title))}</h2>
                    <p role="group" aria-label={say!("Chapters")}>{for chapters.iter().enumerate().map(chapter_link)}</p>
                </div>
                <p>{translated(step.text)}</p>
                <p><strong>{say!("Try it:")}</strong>{" "}{translated(step.task)}</p>
                <div class="trial">{controls::control(store, &step.control)}</div>
                <p class="reading" role="status">{reading}</p>
            </div>
            <nav aria-label={say!("Steps of the lesson")}>
                {button(say!("Previous"), "", step_beside(setup, -1).map(go_to))}
                <div>{for STEPS.iter().enumerate().filter(in_chapter).map(link)}</div>
                {onward}
            </nav>
        </section>
    })
}
