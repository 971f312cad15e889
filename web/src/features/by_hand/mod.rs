//! The By hand view: bars to move, the checker's verdict, and the optimum to compare with. A student's
//! screen, in `exercise`, is built from the same parts.

mod arrangement;
mod board;
mod exercise;
mod moving;
mod nudge;
mod remarks;
mod snapping;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use rondo_model::{Status, say};
use yew::prelude::*;

pub(crate) use exercise::exercise_screen;

use crate::document::Edit;
use crate::state::{Action, HandSchedule, SearchRecord, State, Store};
use crate::widgets::controls::{button, checkbox};
use crate::widgets::faults;
use crate::widgets::lit::{LitOperation, PointedIn};
use crate::widgets::scene::Scene;
use crate::widgets::sketch::Grip;
use board::Board;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
    pub(crate) scene: Scene,
    pub(crate) hand_schedule: Option<Rc<HandSchedule>>,
    pub(crate) hides_solution: bool,
    /// Tells when the optimum may have changed.
    pub(crate) search: SearchRecord,
    pub(crate) light: Callback<Option<LitOperation>>,
}

#[component]
pub(crate) fn ByHand(
    Props { store, scene, hand_schedule, hides_solution, light, .. }: &Props,
) -> Html {
    let state = store.read();
    let hide = checkbox(
        say!("Hide the solution"),
        say!("Also in the other views, and in links"),
        *hides_solution,
        store.on(|hides| Action::Edit(Edit::HideSolution(hides))),
    );
    let Some(hand_schedule) = hand_schedule else {
        return html! { <div class="by-hand"><div class="verdicts"><p class="standing">{state.why_no_bars()}</p>{hide}</div></div> };
    };
    let times = state.lesson.and_then(|step| step.fixed_times.clone());
    let on_point = light.reform(|grip: Option<Grip>| {
        grip.map(|grip| LitOperation::strong(PointedIn::OtherView, grip.operation))
    });
    let on_click = |edit: Edit| store.on(move |_| Action::Edit(edit.clone()));
    let start_again =
        state.open_shop.placed_by_hand.is_some().then(|| on_click(Edit::RestartByHand));
    let solution = state.current().and_then(|shown| shown.schedule()).filter(|_| !hides_solution);
    let copy_solution = solution.map(|solution| {
        on_click(Edit::CopySolution(solution.schedule().clone(), solution.choices().clone()))
    });
    let is_about_the_period = times.is_some();
    html! {
        <div class="by-hand">
            // The step that folds is about the period, which the objective would only confuse.
            <div class="verdicts" hidden={is_about_the_period}>
                {standing(&state, hand_schedule)}
                {hide}
                {button(say!("Start again"), "", start_again)}
                {button(say!("Copy the solution"), "", copy_solution)}
            </div>
            <Board store={store.clone()} scene={scene.clone()} hand_schedule={hand_schedule.clone()} {times} {on_point} />
            {remarks::remarks(hand_schedule, Html::default(), faults::in_words(hand_schedule))}
        </div>
    }
}

/// The user's objective beside the solver's.
fn standing(state: &State, hand_schedule: &HandSchedule) -> Html {
    let own = hand_schedule.checked().map(|schedule| schedule.objective());
    let best =
        state.current().and_then(|shown| shown.schedule()).map(|schedule| schedule.objective());
    let is_proved = state.current().is_some_and(|shown| shown.outcome.status() == Status::Optimal);
    let yours = own.map_or(say!("not valid").to_owned(), |own| format!("{own:#.4}"));
    let theirs = match best {
        _ if state.open_shop.hides_solution => say!("hidden").to_owned(),
        Some(best) => format!("{best:#.4}"),
        None if state.search.is_running() => "…".to_owned(),
        None => say!("none").to_owned(),
    };
    let praise = match own.zip(best) {
        Some((own, best)) if own == best && state.open_shop.solution_shown => {
            Some(say!("As good as the solution, which was shown."))
        }
        Some((own, best)) if is_proved && own == best => {
            Some(say!("✓ You have reached the optimum."))
        }
        Some((own, best)) if !is_proved && own < best => {
            Some(say!("✓ You have beaten the solver's best so far."))
        }
        _ => None,
    };
    // A search that ended with nothing found and nothing proved leaves the optimum open.
    let is_infeasible =
        state.current().is_some_and(|shown| shown.outcome.status() == Status::Infeasible);
    let is_awaited = best.is_none() && state.search.is_running();
    let name =
        if is_proved || is_infeasible || is_awaited { say!("Optimum") } else { say!("Best found") };
    html! {
        <p class="standing" role="status">
            <span>{say!("Your objective")}{" "}<strong>{yours}</strong></span>
            <span>{name}{" "}<strong>{theirs}</strong></span>
            <strong class={if state.open_shop.solution_shown { "caution" } else { "praise" }}>{praise}</strong>
        </p>
    }
}
