//! The By hand view: bars to move, the checker's verdict, and the optimum to compare with.

mod arrangement;
mod faults;
mod moving;
mod snapping;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use rondo_chart::gantt::Timing;
use rondo_model::{Outcome, Status, say};
use yew::prelude::*;

use crate::document::Edit;
use crate::language::wording::sentence;
use crate::state::{Action, HandSchedule, SearchRecord, State, Store};
use crate::widgets::controls::{button, checkbox};
use crate::widgets::lit::{LitOperation, PointedIn};
use crate::widgets::scene::Scene;
use crate::widgets::sketch::{Sketch, SketchEvent};
use moving::{Drag, follow};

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
    let drag = use_mut_ref(|| None::<Drag>);
    let redraw = use_force_update();
    let state = store.read();
    let hide = checkbox(
        say!("Hide the solution"),
        say!("Also in the other views, and in links"),
        *hides_solution,
        store.on(|hides| Action::Edit(Edit::HideSolution(hides))),
    );
    let Some(hand_schedule) = hand_schedule else {
        let reason = match (state.why_not_by_hand(), state.current().map(|shown| &shown.outcome)) {
            (Some(reason), _) => reason.to_owned(),
            (_, Some(Outcome::Unscheduled(reason))) if !state.search.is_running() => {
                sentence(reason)
            }
            _ => say!("The bars appear once the period is known.").to_owned(),
        };
        return html! { <div class="by-hand"><div class="verdicts"><p class="standing">{reason}</p>{hide}</div></div> };
    };
    let HandSchedule { settings, cell, schedule, choices, .. } = &**hand_schedule;
    let may_have_buffer = |operation: usize| cell.operations[operation].buffer_cost.is_some();
    let timing = Rc::new(Timing::sketch(
        hand_schedule.problem(),
        settings,
        schedule,
        choices,
        &may_have_buffer,
    ));
    let fixed_times = state.lesson.and_then(|step| step.fixed_times.clone());
    let times = drag.borrow().as_ref().map(|drag| drag.times.clone()).or(fixed_times.clone());
    let on_event = {
        let store = store.clone();
        let light = light.clone();
        Callback::from(move |event: SketchEvent| {
            let pointed_at = event.grip.map(|grip| grip.operation);
            let before = drag.borrow().clone();
            let after = follow(&store, before, event);
            let lit = after.as_ref().map(|drag| drag.grip.operation).or(pointed_at);
            light.emit(lit.map(|operation| LitOperation::strong(PointedIn::OtherView, operation)));
            if drag.replace(after.clone()) != after {
                redraw.force_update();
            }
        })
    };
    let on_click = |edit: Edit| store.on(move |_| Action::Edit(edit.clone()));
    let start_again =
        state.open_shop.placed_by_hand.is_some().then(|| on_click(Edit::RestartByHand));
    let solution = state.current().and_then(|shown| shown.schedule()).filter(|_| !hides_solution);
    let copy_solution = solution.map(|solution| {
        on_click(Edit::PlaceByHand(solution.schedule().clone(), solution.choices().clone()))
    });
    html! {
        <div class="by-hand">
            // The step that folds is about the period, which the objective would only confuse.
            <div class="verdicts" hidden={fixed_times.is_some()}>
                {standing(&state, hand_schedule)}
                {hide}
                {button(say!("Start again"), "", start_again)}
                {button(say!("Copy the solution"), "", copy_solution)}
            </div>
            <Sketch scene={scene.clone()} {timing} conflicts={faults::conflicts(hand_schedule)} {times} {on_event} />
            <div class="violations" role="status" tabindex="0" aria-label={say!("What the checker says")}>
                <ul>{for faults::in_words(hand_schedule).into_iter().map(|words| html! { <li>{words}</li> })}</ul>
                <p class="quiet">{instructions(hand_schedule)}</p>
            </div>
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
            <strong class="praise">{praise}</strong>
        </p>
    }
}

/// The gestures, as far as the shop has a use for them.
fn instructions(HandSchedule { cell, schedule, .. }: &HandSchedule) -> String {
    let mut sentences = vec![say!(
        "Drag a bar, or move it with the arrow keys: with Shift up to its neighbour, with Ctrl by a whole period, up and down to another copy."
    )];
    if cell.operations.iter().any(|operation| operation.ways.len() > 1) {
        sentences.push(say!("It also goes to the row of another machine that can do it."));
    }
    let takes_turns = cell.machines.iter().any(|machine| machine.rotates && machine.copies > 1);
    if takes_turns && schedule.period.is_some() {
        sentences.push(say!(
            "To change how copies take turns, drag a +1 bar to another copy, or press Shift with up or down."
        ));
    }
    sentences.join(" ")
}
