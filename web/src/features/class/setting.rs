//! Setting an exercise: on the open shop or on a ready one, up to the link that students get.

use std::cell::RefCell;
use std::num::ParseIntError;
use std::rc::Rc;

use rondo_class::{Best, meets};
use rondo_formats::{Draft, Target};
use rondo_model::language::translated;
use rondo_model::say;
use yew::prelude::*;

use super::form::{Change, Form, Typed};
use super::ready::{Draw, MOST_DRAWS, READY, is_fit_to_set};
use super::solved::use_solved;
use crate::document::{EXAMPLES, OpenShop, title_of};
use crate::language::Language;
use crate::language::wording::time_in_words;
use crate::platform::address::page_address;
use crate::platform::browser::{download_json, typed_text};
use crate::state::{Action, Embed, HandSchedule, Store};
use crate::widgets::controls::button;
use crate::widgets::copy_field::{CopyField, link_warning};
use crate::widgets::frame_html::frame_html;
use crate::widgets::hand_chart::still_chart;

/// A seed that is not typed is short enough to be read out.
const LARGEST_RANDOM_SEED: f64 = 9_999.0;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub(super) store: Store,
    pub(super) is_shown: bool,
    pub(super) open_shop: OpenShop,
    pub(super) language: Language,
}

#[derive(Default)]
struct Writing {
    /// The place of a ready exercise, or `None` for the open shop.
    ready: Option<usize>,
    draw: Option<Draw>,
    seed_text: String,
    /// For the open shop, and then for each ready exercise, so that looking at another loses nothing.
    typed: [Typed; READY.len() + 1],
    /// The exercise whose link was asked for.
    made: Option<Draft>,
}

impl Writing {
    fn typed(&mut self) -> &mut Typed {
        &mut self.typed[self.ready.map_or(0, |place| place + 1)]
    }

    /// `Ok(None)` if none is typed.
    fn seed(&self) -> Result<Option<u32>, ParseIntError> {
        Some(self.seed_text.trim()).filter(|text| !text.is_empty()).map(str::parse).transpose()
    }

    fn make_variant(&mut self) {
        let any = || 1 + (js_sys::Math::random() * LARGEST_RANDOM_SEED) as u32;
        if let Ok(seed) = self.seed() {
            self.draw = Some(Draw { seed: seed.unwrap_or_else(any), number: 0 });
        }
    }
}

/// Changes the writing, and has it drawn again.
#[derive(Clone)]
struct WritingHandle {
    writing: Rc<RefCell<Writing>>,
    redraw: UseForceUpdateHandle,
}

impl WritingHandle {
    fn on<T: 'static>(&self, change: impl Fn(&mut Writing, T) + 'static) -> Callback<T> {
        let WritingHandle { writing, redraw } = self.clone();
        Callback::from(move |value| {
            change(&mut writing.borrow_mut(), value);
            redraw.force_update();
        })
    }
}

#[component]
pub(super) fn Setting(Props { store, is_shown, open_shop, language }: &Props) -> Html {
    let handle =
        WritingHandle { writing: use_mut_ref(Writing::default), redraw: use_force_update() };
    // It begins with the shop that was opened last. The example that the page opens with is a plain
    // chain, which leaves a student nothing to decide.
    let home = store.read().home.id().to_owned();
    let last_home = use_mut_ref(String::new);
    if last_home.replace(home.clone()) != home {
        let mut writing = handle.writing.borrow_mut();
        (writing.ready, writing.draw) = ((home == EXAMPLES[0].id).then_some(0), None);
    }
    let (ready, draw) = (handle.writing.borrow().ready, handle.writing.borrow().draw);
    let ready_shop = use_memo((ready, draw, *language), |_| Some(READY[ready?].shop(draw)));
    let shop = (*ready_shop).as_ref().unwrap_or(open_shop);
    let refusal = match shop.problem() {
        Some(_) => HandSchedule::refusal(shop),
        None => {
            Some(say!("The open shop has no operations yet. Draw some, or take a ready exercise."))
        }
    };
    let solved = use_solved(Some(shop).filter(|_| *is_shown && refusal.is_none()));

    let is_unfit =
        draw.is_some() && matches!(&solved, Some(Ok(solved)) if !is_fit_to_set(shop, solved));
    let next_draw = draw.map(|draw| Draw { number: draw.number + 1, ..draw });
    let next_draw = next_draw.filter(|next| is_unfit && next.number < MOST_DRAWS);
    let take_draw = handle.on(|writing, draw| writing.draw = Some(draw));
    use_effect_with(next_draw, move |next| next.iter().for_each(|&next| take_draw.emit(next)));
    if !is_shown {
        return Html::default();
    }

    // The error says why the link cannot be made, or not yet.
    let best = match (refusal, solved) {
        (Some(refusal), _) => Err(refusal.to_owned()),
        (_, Some(Err(cause))) => Err(cause),
        (_, Some(Ok(solved))) if !is_unfit => Ok(solved.best()),
        _ if is_unfit && next_draw.is_none() => {
            Err(say!("This seed gives no good variant. Try another.").to_owned())
        }
        _ => Err(say!("Solving…").to_owned()),
    };
    let typed = handle.writing.borrow_mut().typed().clone();
    let instructions = ready.map_or("", |place| translated(READY[place].instructions));
    let form = Form::new(shop, instructions, &typed);
    let target = best.as_ref().ok().map(|&best| form.target(best));
    let fault = target.as_ref().and_then(|target| target.as_ref().err());
    let settled = target.clone().and_then(Result::ok).zip(best.clone().ok());
    let exercise = settled.map(|(target, best)| form.exercise(target, best));
    let made = exercise.clone().filter(|now| handle.writing.borrow().made.as_ref() == Some(now));
    let make = exercise.map(|exercise| {
        let (store, show) = (store.clone(), handle.on(|writing, made| writing.made = Some(made)));
        Callback::from(move |_: MouseEvent| {
            store.send(Action::KeepExercise(exercise.to_json()));
            show.emit(exercise.clone());
        })
    });
    let start = best.as_ref().ok().and_then(|best| start_of(shop, *best));
    html! {
        <div class="setting">
            {sources(&handle, open_shop)}
            <section class="writing" aria-label={say!("The exercise")}>
                {form.fields(fault.map(String::as_str), &handle.on(|writing, change: Change| change(writing.typed())))}
                <div class="contents">
                    if let Some(made) = made {
                        {for_students(made, *language)}
                    } else {
                        {button(say!("Make the link"), "primary", make)}
                    }
                </div>
            </section>
            <section class="start" aria-label={say!("What the student starts from")}>
                <h2>{say!("What the student starts from")}</h2>
                <p class="facts-of-start" role="status">
                    {match (&best, &start) {
                        (Ok(best), Some(start)) => facts(start, *best, settled.map(|(target, _)| target)),
                        (best, _) => html! { <>{best.clone().err()}</> },
                    }}
                </p>
                <div class="contents">{for start.map(|start| still_chart(&start, say!("What the student starts from")))}</div>
                <div class="contents">{ready.map(|_| variants(&handle))}</div>
            </section>
        </div>
    }
}

fn start_of(shop: &OpenShop, best: Best) -> Option<Rc<HandSchedule>> {
    HandSchedule::of(&OpenShop { placed_by_hand: None, ..shop.clone() }, best.period)
}

fn sources(handle: &WritingHandle, open_shop: &OpenShop) -> Html {
    let chosen = handle.writing.borrow().ready;
    let source = |place: Option<usize>, name: String, about: &str| {
        let onclick = handle.on(move |writing, _| (writing.ready, writing.draw) = (place, None));
        html! {
            <li><button aria-pressed={(chosen == place).to_string()} {onclick}><strong>{name}</strong><span>{about}</span></button></li>
        }
    };
    let ready = READY.iter().enumerate().map(|(place, ready)| {
        let name = format!("{}. {}", place + 1, translated(ready.topic));
        source(Some(place), name, ready.shop(None).title())
    });
    html! {
        <section class="sources" aria-label={say!("Shop")}>
            <h2>{say!("Your own")}</h2>
            <ul>{source(None, say!("The open shop").to_owned(), open_shop.title())}</ul>
            <h2>{say!("Ready to set, from easy to hard")}</h2>
            <ul>{for ready}</ul>
        </section>
    }
}

fn variants(handle: &WritingHandle) -> Html {
    let oninput = handle.on(|writing, event: InputEvent| writing.seed_text = typed_text(&event));
    let is_seed = handle.writing.borrow().seed().is_ok();
    let make = is_seed.then(|| handle.on(|writing, _| writing.make_variant()));
    html! {
        <div class="variants">
            {button(say!("Make a variant"), "", make)}
            <label for="seed">{say!("Seed")}</label>
            <input id="seed" type="text" inputmode="numeric" maxlength="9" aria-invalid={(!is_seed).to_string()} placeholder={say!("any")} value={handle.writing.borrow().seed_text.clone()} {oninput} />
            <p class="field-error" role="status">{(!is_seed).then_some(say!("A seed is a whole number, such as 42."))}</p>
            <p class="quiet">{say!("It has other durations, and a proved optimum that the start misses. The same seed always gives the same variant.")}</p>
        </div>
    }
}

/// How far the start is from the best, and whether that leaves anything to do.
fn facts(start: &HandSchedule, best: Best, target: Option<Target>) -> Html {
    let in_words = |time| time_in_words(time, start.valid_shop.shop());
    let period = best
        .period
        .map(|period| say!("The period is fixed at {period}.", period = in_words(period)));
    let own = match start.checked() {
        Some(valid) => say!(
            "The start has an objective of {objective}, and a flow time of {flow_time}.",
            objective = format!("{:#.4}", valid.objective()),
            flow_time = in_words(valid.flow_time())
        ),
        None => say!("The start is not valid: mending it is the exercise.").to_owned(),
    };
    let is_met = start.checked().zip(target).and_then(|(valid, target)| {
        meets(target, valid.flow_time(), valid.objective(), Some(best))
    });
    html! {
        <>
            {period}{" "}{own}{" "}{best.in_words(start.valid_shop.shop())}{" "}
            if is_met == Some(true) {
                <strong class="caution">{say!("The start already meets the target, so students have nothing to do. Take a ready exercise, or a shop whose operations compete for a machine.")}</strong>
            }
        </>
    }
}

fn for_students(exercise: Draft, language: Language) -> Html {
    let link = exercise.to_link(&page_address());
    let (title, file) = (title_of(&exercise.shop).to_owned(), exercise.to_json());
    let frame = link.as_ref().map(|link| frame_html(Embed::Exercise, link, &title, language));
    html! {
        <div class="made">
            if let Some((link, frame)) = link.clone().zip(frame) {
                <CopyField id="exercise-link" label={say!("Link for students")} action={say!("Copy the link")} text={link} is_primary=true />
                <CopyField id="exercise-html" label={say!("HTML for a course page")} action={say!("Copy the HTML")} text={frame} />
            }
            <p class="caution">{link_warning(link.as_deref())}</p>
            <div class="buttons">
                <button onclick={move |_| download_json(&title, &file)}>{say!("Download the file")}</button>
                if let Some(href) = link {
                    <a class="button" {href} target="_blank" rel="noopener">{say!("Try it as a student")}</a>
                }
            </div>
            <p class="quiet">{say!("It is saved in this browser, ready for marking. Students cannot change the shop.")}</p>
        </div>
    }
}
