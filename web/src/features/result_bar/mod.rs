//! The answer: a sentence, its figures and what is proved of them, for people and for scripts.

mod answer;
mod details;
mod remarks;
mod verdict;

use rondo_model::{CheckedSchedule, Shop, say};
use rondo_worker::Activity;
use yew::prelude::*;

pub(crate) use answer::sentences as answer_sentences;

use crate::language::terms::meaning_of;
use crate::language::wording::{sets_in_progress, time_in_words};
use crate::state::{Action, Store, View};
use crate::widgets::popover::Popover;

pub(crate) fn result_bar(store: &Store, stop: Callback<()>) -> Html {
    let state = &*store.read();
    let shown = state.displayed();
    let schedule = shown.and_then(|shown| shown.schedule());
    // Scripts must never read figures that answer other settings.
    let is_stale = state.displays_stale();
    let current = state.exportable();
    let is_running = state.search.is_running();
    let solve_hint = (state.search.activity == Activity::Paused)
        .then_some(say!("Carry on from where the search stopped"));
    let sentences = answer::sentences(state);
    let why = html! {
        if schedule.is_some() && !state.is_by_hand() {
            {" "}<button class="link" onclick={store.on(|_| Action::ShowView(View::Why))}>{say!("Why?")}</button>
        }
    };
    html! {
        <section
            class={classes!("result", is_stale.then_some("stale"))}
            aria-label={say!("Result")}
            data-status={verdict::status(state).map_or("solving".to_owned(), |status| status.to_string())}
            data-period={current.and_then(CheckedSchedule::period).map(|period| period.to_string())}
            data-period-bound={state.period_bound().map(|bound| bound.to_string())}
            data-flow-time={current.map(|schedule| schedule.flow_time().to_string())}
            data-objective={current.map(|schedule| schedule.objective().to_string())}
        >
            <p class="answer">
                <strong>{for sentences[0].split_inclusive(": ").map(|clause| html! { <span>{clause}</span> })}</strong>{" "}<span>{sentences[1..].join(" ")}</span>{why}
            </p>
            <p class="verdict">
                <strong role="status">{verdict::headline(state)}</strong>
                <span>{verdict::detail(state)}</span>
            </p>
            <div class="figures-line">
                if let Some((shown, schedule)) = shown.zip(schedule) {
                    <dl>{figures(schedule, shown.valid_shop.shop())}</dl>
                    <Popover name={say!("Details")} class="details"><details::Details store={store.clone()} /></Popover>
                    <button class="plain" title={say!("Keep this result, to compare later ones with it")} aria-disabled={is_stale.to_string()} onclick={(!is_stale).then(|| store.on(|_| Action::Pin))}>{say!("Pin")}</button>
                }
            </div>
            // Unlike a disabled button, these keep the focus once they have been pressed.
            <div class="actions">
                <button aria-disabled={is_running.to_string()} title={solve_hint} onclick={store.on(|_| Action::Solve)}>{say!("Solve")}</button>
                <button aria-disabled={(!is_running).to_string()} onclick={stop.reform(|_| ())}>{say!("Stop")}</button>
            </div>
            <div class="contents">{remarks::point(store)}</div>
            <div class="contents">{remarks::rounded_period(store)}</div>
            <div class="contents">{remarks::pinned(store)}</div>
            <div class="contents">{remarks::warnings(state)}</div>
        </section>
    }
}

fn figures(schedule: &CheckedSchedule, shop: &Shop) -> Html {
    let buffers = schedule.lots().iter().filter(|&&lots| lots > 0).count();
    let figures = [
        (say!("Period"), schedule.period().map(|period| time_in_words(period, shop))),
        (say!("Flow time"), Some(time_in_words(schedule.flow_time(), shop))),
        (say!("Sets in progress"), sets_in_progress(schedule)),
        (say!("Buffers"), (buffers > 0).then(|| buffers.to_string())),
    ];
    let figure = |(name, value): (&'static str, Option<String>)| {
        Some(html! { <div title={meaning_of(name)}><dt>{name}</dt><dd>{value?}</dd></div> })
    };
    figures.into_iter().filter_map(figure).collect()
}
