//! The solver's schedule, which a student sees only after being told that the teacher will know.

use rondo_model::say;
use yew::prelude::*;

use super::times::needed_times;
use crate::document::Edit;
use crate::state::{Action, HandSchedule, Store};
use crate::widgets::hand_chart::{scene_of, timing_of};
use crate::widgets::sketch::{Conflicts, Sketch};

/// `go_back` returns to the student's own schedule.
pub(super) fn solution(store: &Store, go_back: Callback<()>) -> Html {
    let state = store.read();
    if !state.open_shop.solution_shown {
        return html! {
            <div class="waiting">
                <p>{say!("If you look at the solution, your answer will say so. That cannot be undone.")}</p>
                <div class="buttons">
                    <button class="primary" onclick={go_back.reform(|_| ())}>{say!("Keep trying")}</button>
                    <button onclick={store.on(|_| Action::ShowSolution)}>{say!("Show the solution")}</button>
                </div>
            </div>
        };
    }
    let found = state.current().and_then(|shown| shown.schedule()).zip(state.best());
    let drawn = found.and_then(|(found, best)| {
        let copy = Edit::CopySolution(found.schedule().clone(), found.choices().clone());
        let copied = state.open_shop.edited(copy.clone()).ok()?.open_shop;
        Some((HandSchedule::of(&copied, best.period)?, copy, best))
    });
    let Some((solution, copy, best)) = drawn else {
        let words = if state.search.is_running() {
            say!("Solving…")
        } else {
            say!("There is no schedule to show.")
        };
        return html! { <p class="waiting">{words}</p> };
    };
    let copier = store.clone();
    let take = move |_| {
        copier.send(Action::Edit(copy.clone()));
        go_back.emit(());
    };
    html! {
        <>
            <Sketch scene={scene_of(&solution)} timing={timing_of(&solution)} conflicts={Conflicts::default()} times={Some(needed_times(&solution))} label={say!("The solution")} is_for_thumbs=true />
            <div class="about-solution">
                <p>{best.in_words(state.open_shop.shop())}</p>
                <button onclick={take}>{say!("Copy the solution")}</button>
                if state.embed.is_none() {
                    <button onclick={store.on(|_| Action::OpenUnlocked)}>{say!("Edit a copy of the shop")}</button>
                }
            </div>
        </>
    }
}
