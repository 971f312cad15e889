//! The By hand view: bars to move, the checker's verdict, and the optimum to compare with.

mod moving;
mod snapping;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use rondo_chart::gantt::Timing;
use rondo_model::{Outcome, Status, Violation, say};
use yew::prelude::*;

use crate::document::Edit;
use crate::language::wording::sentence;
use crate::state::{Action, HandSchedule, SearchRecord, State, Store};
use crate::widgets::controls::{button, checkbox};
use crate::widgets::lit::{LitOperation, PointedIn};
use crate::widgets::scene::Scene;
use crate::widgets::sketch::{Conflicts, Sketch, SketchEvent};
use moving::{Drag, follow};

/// More violations than this would not be read.
const MOST_LISTED: usize = 30;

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
    let problem = hand_schedule.problem();
    let violations: &[Violation] = match &hand_schedule.verdict {
        Ok(_) => &[],
        Err(violations) => violations,
    };
    let may_have_buffer = |operation: usize| {
        hand_schedule.settings.buffer_cost_of(&problem.operations()[operation]).is_some()
    };
    let timing = Rc::new(Timing::sketch(
        problem,
        &hand_schedule.settings,
        &hand_schedule.schedule,
        &Default::default(),
        &may_have_buffer,
    ));
    let fixed_times = state.lesson.and_then(|step| step.fixed_times.clone());
    let times = drag.borrow().as_ref().map(|drag| drag.times.clone()).or(fixed_times.clone());
    let on_event = {
        let store = store.clone();
        let light = light.clone();
        Callback::from(move |event: SketchEvent| {
            let pointed_at = event.operation;
            let before = drag.borrow().clone();
            let after = follow(&store, before, event);
            let lit = after.as_ref().map(|drag| drag.operation).or(pointed_at);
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
    let copy_solution =
        solution.map(|solution| on_click(Edit::PlaceByHand(solution.schedule().clone())));
    html! {
        <div class="by-hand">
            // The step that folds is about the period, which the objective would only confuse.
            <div class="verdicts" hidden={fixed_times.is_some()}>
                {standing(&state, hand_schedule)}
                {hide}
                {button(say!("Start again"), "", start_again)}
                {button(say!("Copy the solution"), "", copy_solution)}
            </div>
            <Sketch scene={scene.clone()} {timing} conflicts={conflicts(hand_schedule, violations)} {times} {on_event} />
            <div class="violations" role="status" tabindex="0" aria-label={say!("What the checker says")}>
                if violations.is_empty() {
                    <p class="quiet">{say!("Drag a bar, or move it with the arrow keys: with Shift up to its neighbour, with Ctrl by a whole period, up and down to another copy.")}</p>
                } else {
                    <ul>{for violations.iter().take(MOST_LISTED).map(|violation| html! { <li>{sentence(violation)}</li> })}</ul>
                }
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
    let yours = own.map_or(say!("not valid").to_owned(), |own| format!("{own:.4}"));
    let theirs = match best {
        _ if state.open_shop.hides_solution => say!("hidden").to_owned(),
        Some(best) => format!("{best:.4}"),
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

/// The violations that can be lit in the chart. They name their operations, which the chart knows
/// by position.
fn conflicts(hand_schedule: &HandSchedule, violations: &[Violation]) -> Conflicts {
    let position = |id: &String| {
        hand_schedule
            .problem()
            .operations()
            .iter()
            .position(|operation| &operation.id == id)
            .unwrap_or(0)
    };
    let mut conflicts = Conflicts::default();
    for violation in violations.iter().take(MOST_LISTED) {
        match violation {
            Violation::Overlap { first, second, .. } => {
                conflicts.overlaps.push([first, second].map(position))
            }
            Violation::OverlapsItself { operation } => {
                conflicts.overlaps.push([position(operation); 2])
            }
            Violation::InputNotReady { operation, input, .. } => {
                conflicts.early_starts.push([input, operation].map(position))
            }
            _ => {}
        }
    }
    conflicts
}
